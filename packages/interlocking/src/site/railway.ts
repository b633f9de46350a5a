import type { YamlFile } from '../files/yaml-file.ts';
import { type Heading, OUTSIDE, type Plan, type Transit, transitsOutOf } from '../plan/plan.ts';
import { mustKnow } from './known.ts';
import type { SiteFile } from './schema.ts';

/** Open line between the site and a neighbouring station, worked in one direction at a time. */
export interface Line {
  id: string;
  /** From the site outwards. */
  sections: string[];
  /** The heading of a train that leaves the site by it. */
  outwards: Heading;
  atFirst: Heading;
  /** The other line of the same track. */
  partner?: string;
}

export interface Crossing {
  id: string;
  closedBy: 'routes' | 'trains';
  ownSignals: string[];
  /** The sections in which it lies. */
  sections: string[];
  /** The boundaries over which trains come to those. */
  approaches: Transit[];
}

/** A depot or a stabling siding. Its track circuit cannot tell one train from several, and trains enter on sight. */
export const holdsSeveral = ({ kind, sections }: Pick<SiteFile, 'kind' | 'sections'>, section: string): boolean =>
  kind === 'railway' && (sections.get(section)?.holds ?? 1) > 1;

const RAILWAY_ONLY = ['derailers', 'crossings', 'lines', 'loops', 'repeaters'] as const;

export function checkRailway(site: SiteFile, plan: Plan, source: YamlFile): void {
  const stray = RAILWAY_ONLY.find((key) => site[key].size > 0);
  if (site.kind === 'tram' && stray) source.fail([stray], `"${stray}" need track circuits. Write "kind: railway".`);
  for (const [id, { of }] of site.repeaters) mustKnow(source, ['repeaters', id], 'signal', of, plan.signals.keys());
  for (const [id, { circuit }] of site.sections) {
    if (site.kind === 'railway' && circuit !== undefined)
      source.fail(['sections', id], `On a railway, ${id} is itself a track circuit. Remove "circuit".`);
  }
}

export function readLines(site: SiteFile, plan: Plan, source: YamlFile): Map<string, Line> {
  const lines = new Map<string, Line>();
  const [rising, falling] = site.settings.directions;
  for (const [id, entry] of site.lines) {
    const path = ['lines', id];
    for (const section of entry.sections) mustKnow(source, [...path, 'sections'], 'section', section, plan.sections);
    mustKnow(source, [...path, 'direction'], 'direction', entry.direction, [rising, falling]);
    const others = [...site.lines.keys()].filter((other) => other !== id);
    if (entry.continues !== undefined) mustKnow(source, [...path, 'continues'], 'other line', entry.continues, others);
    const exits = entry.sections.flatMap((section) => transitsOutOf(plan, section));
    const [edge, second] = exits.filter(({ to }) => to.section === OUTSIDE);
    const sections = edge ? [edge.from.section] : [];
    for (let more = true; edge && more; ) {
      const inner = exits.find(({ heading, to }) => heading === edge.heading && to.section === sections[0]);
      more = inner !== undefined && !sections.includes(inner.from.section);
      if (inner && more) sections.unshift(inner.from.section);
    }
    if (!edge || second || sections.length !== entry.sections.length) {
      const remedy = 'List the sections of one two-way track, from the site to the edge of the plan.';
      return source.fail([...path, 'sections'], `These sections are not one line. ${remedy}`);
    }
    const partner = entry.continues ?? others.find((other) => site.lines.get(other)?.continues === id);
    lines.set(id, { id, sections, outwards: edge.heading, atFirst: entry.direction === rising ? 1 : -1, partner });
  }
  return lines;
}

export function readCrossings(site: SiteFile, plan: Plan, source: YamlFile): Map<string, Crossing> {
  for (const id of plan.crossings.keys()) {
    if (!site.crossings.has(id))
      source.fail(
        ['crossings'],
        `Nothing closes ${id}. Add "${id}: { closed_by: trains }" or the like to "crossings".`,
      );
  }
  return new Map(
    [...site.crossings].map(([id, entry]) => {
      mustKnow(source, ['crossings', id], 'crossing on the plan', id, plan.crossings.keys());
      const sections = [...new Set(plan.crossings.get(id)?.map(({ stretch }) => stretch.section))];
      const approaches = plan.transits.filter(
        ({ regular, from, to }) => regular && sections.includes(to.section) && !sections.includes(from.section),
      );
      const beforeIt = approaches.flatMap(({ signal }) => signal ?? []);
      for (const signal of entry.own_signals) mustKnow(source, ['crossings', id], 'signal before it', signal, beforeIt);
      return [id, { id, closedBy: entry.closed_by, ownSignals: entry.own_signals, sections, approaches }];
    }),
  );
}
