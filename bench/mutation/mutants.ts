import { buildLogic, conflictsOf, type Logic, otherThan, readSite, type Site, watch } from '@signalbox/interlocking';
import type { Scenario } from '@signalbox/simulator';
import { parse, stringify } from 'yaml';
import { DEFAULT_TICK_MS } from '../../packages/gateway/src/deployment/schema.ts';
import { readTextFile } from '../../packages/gateway/src/files/text-file.ts';
import { loadSiteFolder, shippedSites } from '../../packages/gateway/src/site-folder.ts';
import { loadScenarios } from '../../packages/gateway/src/site-tests.ts';
import { principleTerms, without } from './terms.ts';

export const KINDS = ['section', 'point', 'position', 'flank', 'excludes', 'conflict', 'term'] as const;
export type Kind = (typeof KINDS)[number];

export interface Built {
  site: Site;
  logic: Logic;
  /** The signals whose properties are likeliest to break, and so are tried first. */
  suspects?: string[];
}

export interface Original extends Built {
  id: string;
  folder: string;
  scenarios: Scenario[];
}

export interface Mutant {
  /** A term has the same at every site. */
  id: string;
  kind: Kind;
  of: Original;
  /** Throws the InputError that `check` would give. */
  build(): Built;
}

/** Smallest site first. */
export function allMutants(sites = shippedSites()): Mutant[] {
  const originals = sites.map((id): Original => {
    const loaded = loadSiteFolder(id);
    const logic = buildLogic(loaded.site, DEFAULT_TICK_MS);
    // Random traffic is slow, and what it catches is a matter of luck.
    const scenarios = loadScenarios(loaded, logic).filter(({ start }) => start.traffic === undefined);
    return { ...loaded, logic, scenarios };
  });
  return originals
    .sort((one, other) => one.logic.equations.length - other.logic.equations.length)
    .flatMap((of) => {
      const terms = [...principleTerms(of.site, of.logic)];
      return [...ofTable(of), ...ofConflicts(of), ...terms.map(([term, drop]) => ofLogic(of, 'term', term, drop))];
    });
}

const ofLogic = (of: Original, kind: Kind, what: string, mutate: () => Logic, suspects?: string[]): Mutant => ({
  id: kind === 'term' ? `term ${what}` : `${of.id} ${kind} ${what}`,
  kind,
  of,
  build: () => ({ site: of.site, logic: mutate(), suspects }),
});

/** Edits of the site file, as an engineer might make them. */
function ofTable(of: Original): Mutant[] {
  const file = parse(readTextFile(`${of.folder}/site.yaml`));
  return [...of.site.routes.values()].flatMap((route) => {
    if (route.id !== route.name) return [];
    const entry = file.routes[route.id];
    const edit = (kind: Kind, what: string, change: object): Mutant => ({
      id: `${of.id} ${kind} ${route.id}: ${what}`,
      kind,
      of,
      build() {
        const edited = { ...file, routes: { ...file.routes, [route.id]: { ...entry, ...change } } };
        const site = readSite(stringify(edited, { aliasDuplicateObjects: false }), 'site.yaml');
        const logic = buildLogic(site, DEFAULT_TICK_MS);
        watch(site, logic);
        return { site, logic, suspects: [route.signal] };
      },
    });
    const dropEach = (kind: Kind, key: 'sections' | 'also_clear' | 'excludes'): Mutant[] =>
      route[key].map((name) => edit(kind, name, { [key]: route[key].filter((other) => other !== name) }));
    return [
      ...dropEach('section', 'sections'),
      ...dropEach('flank', 'also_clear'),
      ...dropEach('excludes', 'excludes'),
      ...route.points.flatMap(({ point, position, within }) => [
        edit(within === undefined ? 'flank' : 'point', point.id, {
          points: { ...entry.points, [point.id]: undefined },
        }),
        edit('position', point.id, { points: { ...entry.points, [point.id]: otherThan(point, position) } }),
      ]),
    ];
  });
}

/** A route is granted, and both signals clear, although a conflicting one is held, in whichever of their ways. */
function ofConflicts(of: Original): Mutant[] {
  const ways = [...of.site.routes.values()];
  return [...new Set(ways.map(({ name }) => name))].flatMap((name) => {
    const ours = ways.filter((way) => way.name === name);
    const conflicts = ours.flatMap((way) => conflictsOf(of.site.routes, way)).filter((other) => other.name !== name);
    return [...new Set(conflicts.map((other) => other.name))].map((other) => {
      const terms = conflicts.flatMap((way) => (way.name === other ? `not,prev,${way.id}.held` : []));
      // A railway's aspects look for the conflict again, from both sides.
      const pair = ways.filter((way) => way.name === name || way.name === other);
      const seenAgain = (equation: string, term: string): boolean =>
        pair.some(
          (one) =>
            equation === `${one.id}.stands` &&
            pair.some((way) => way.name !== one.name && term === `not,${way.id}.held`),
        );
      const drops = (equation: string, term: string): boolean =>
        seenAgain(equation, term) || (ours.some(({ id }) => equation === `${id}.unopposed`) && terms.includes(term));
      return ofLogic(
        of,
        'conflict',
        `${name}: ${other}`,
        () =>
          without(
            of.logic,
            ({ name: equation }) => /\.(stands|unopposed)$/.test(equation) && ((term) => drops(equation, String(term))),
          ),
        ways.flatMap((way) => (way.id === name || way.id === other ? way.signal : [])),
      );
    });
  });
}
