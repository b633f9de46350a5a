import { all, any, type Expr, eq, none, not } from '../../equations/expression.ts';
import { findRuns, runFrom } from '../../plan/paths.ts';
import { isJunction, type Plan, type PlanPoint, type Stretch } from '../../plan/plan.ts';
import type { Point, Position } from '../../site/points.ts';
import { holdsSeveral } from '../../site/railway.ts';
import { hasDivergingAspect } from '../../site/routes.ts';
import type { Exception, Property, Terms } from './property.ts';
import type { ProtectedPath } from './protected-paths.ts';

const implies = (given: Expr, then: Expr): Expr => any(not(given), then);

/** What must be so whenever this signal permits movement. */
export function signalProperties(terms: Terms, id: string, paths: ProtectedPath[]): Property[] {
  const { site } = terms;
  const [permits, ordinary] = [terms.permits(`${id}.aspect`), terms.ordinary(id)];
  const callOn: Exception[] = terms.hasCallOn(id) ? ['call-on'] : [];
  const intoDepot = paths.flatMap(({ sections }): Exception[] =>
    sections.some((one) => holdsSeveral(site, one)) ? ['depot'] : [],
  );
  const onPath = (needs: (path: ProtectedPath) => Expr[]): Expr =>
    all(...paths.map((path) => implies(path.set, all(...needs(path)))));
  const property = (name: string, text: string, holds: Expr, except: Exception[] = []): Property[] =>
    holds === true
      ? []
      : [
          {
            id: `${id}.${name}`,
            text: `${id} ${text}`,
            holds,
            except: [...new Set(['possession', ...except] as const)],
          },
        ];

  const withTheFlow = paths.filter(({ run }) => run.stretches.every(({ headings }) => headings.includes(run.heading)));
  const contacts = terms.logic.inputs.filter(({ kind }) => kind === 'contact').map(({ name }) => name);
  const crossings = [...site.crossings.values()].filter(({ sections }) =>
    paths.some((path) => overlap(path.sections, sections)),
  );
  const isAutomatic = ({ closedBy, ownSignals }: (typeof crossings)[number]): boolean =>
    closedBy === 'trains' && ownSignals.length === 0;
  return [
    ...property('normal', 'permits movement only in normal', implies(permits, terms.is('site.state', 'normal'))),
    ...property(
      'held',
      'permits no movement while an operator holds it at stop',
      implies(permits, not(`${id}.stopped`)),
    ),
    ...property(
      'fresh',
      `permits movement only while its lamps${contacts.length > 0 ? ' and all contacts' : ''} can be read`,
      implies(permits, all(...[`${id}.shown`, ...contacts].map((input) => not(`${input}.stale`)))),
    ),
    ...property(
      'clear',
      'permits movement only with every section of its path clear',
      implies(
        ordinary,
        onPath(({ sections }) => sections.map((section) => holdsSeveral(site, section) || terms.clear(section))),
      ),
      [...callOn, ...intoDepot, ...paths.flatMap(({ endsEarly }) => endsEarly ?? [])],
    ),
    ...property(
      'points',
      'permits movement only with the points of its path detected and locked',
      implies(
        permits,
        all(
          any(...withTheFlow.map(({ set }) => set)),
          onPath((path) => pointsOf(terms, path).map((needed) => held(terms, ...needed))),
        ),
      ),
      paths.flatMap(({ except }) => except),
    ),
    ...property(
      'aspect',
      `never shows ${hasDivergingAspect(site) ? 'proceed, ' : ''}straight or diverging for the other way`,
      onPath((path) => [rightAspect(terms, path)]),
    ),
    ...property(
      'crossings',
      `permits movement over ${crossings.map((crossing) => crossing.id).join(' and ')} only while it is proved closed`,
      implies(
        ordinary,
        onPath(({ sections }) =>
          crossings
            .filter((crossing) => overlap(sections, crossing.sections))
            .map((crossing) => {
              const sound = terms.reads(`${crossing.id}.failed`, false);
              return all(
                sound,
                isAutomatic(crossing) ||
                  all(terms.reads(`${crossing.id}.proved_closed`, true), not(`${crossing.id}.open`)),
              );
            }),
        ),
      ),
      crossings.some(isAutomatic) ? [...callOn, 'automatic-crossing'] : callOn,
    ),
    ...property(
      'direction',
      'permits movement onto a line only in its direction',
      implies(
        ordinary,
        onPath(({ sections, run }) =>
          [...site.lines.values()]
            .filter((line) => overlap(sections, line.sections))
            .map((line) => eq(`${line.id}.direction`, run.heading === 1 ? 0 : 1)),
        ),
      ),
      callOn,
    ),
  ];
}

/** Nothing where no path of the one meets a path of the other. */
export function apart(terms: Terms, ours: ProtectedPath[], theirs: ProtectedPath[]): Property[] {
  const shared = new Set<string>();
  const except = new Set<Exception>(['possession']);
  const clashes = ours.flatMap((one) =>
    theirs.flatMap((other) => {
      const opposed = one.run.heading !== other.run.heading;
      const reach = ({ sections, beyond }: ProtectedPath): string[] => (opposed ? [...sections, ...beyond] : sections);
      const met = reach(one).filter((section) => reach(other).includes(section));
      for (const section of met) shared.add(section);
      const permits = (path: ProtectedPath): Expr => {
        // A driver who is called on goes on sight, but must still have the points to themselves.
        const strict = met.some((section) => path.sections.includes(section) && isJunction(terms.site.plan, section));
        if (!strict && terms.hasCallOn(path.signal)) except.add('call-on');
        return all(strict ? terms.permits(`${path.signal}.aspect`) : terms.ordinary(path.signal), path.set);
      };
      return met.length > 0 ? [all(permits(one), permits(other))] : [];
    }),
  );
  if (clashes.length === 0) return [];
  const [one, other] = [ours[0]?.signal, theirs[0]?.signal];
  const text = `${one} and ${other} never lead onto ${[...shared].join(', ')} together`;
  return [{ id: `${one}.apart.${other}`, text, holds: not(any(...clashes)), except: [...except] }];
}

const overlap = (ours: string[], theirs: string[]): boolean => ours.some((section) => theirs.includes(section));

const held = (terms: Terms, point: Point, position: Position): Expr =>
  all(terms.detected(point, position), `${point.id}.locked`, eq(`${point.id}.drive`, 0));

/** The driven points and derailers on the path and, on a railway, the far end of each crossover that it runs past. */
function pointsOf({ site }: Terms, { run }: ProtectedPath): [Point, Position][] {
  const passed = run.points.flatMap(({ id, leg }): [string, Position][] => {
    const far = site.kind === 'railway' && leg === 'straight' ? farEndOf(site.plan, id) : undefined;
    return far === undefined
      ? [[id, leg]]
      : [
          [id, leg],
          [far, 'straight'],
        ];
  });
  const derailers = [...site.points.values()].filter(({ guards }) =>
    run.transits.some(({ from, to }) => from.section === guards || to.section === guards),
  );
  return [...passed, ...derailers.map(({ id }): [string, Position] => [id, 'off'])].flatMap(
    ([id, position]): [Point, Position][] => {
      const point = site.points.get(id);
      return point?.kind === 'driven' ? [[point, position]] : [];
    },
  );
}

/** A driver takes the speed from the aspect. Where no signal has a diverging one, proceed stands for both ways. */
function rightAspect(terms: Terms, { signal, run }: ProtectedPath): Expr {
  const facing = run.points.filter((point) => point.facing);
  if (facing.length === 0) return true;
  if (!facing.some(({ leg }) => leg === 'diverging')) return not(terms.shows(signal, 'diverging'));
  return none(terms.shows(signal, 'straight'), hasDivergingAspect(terms.site) && terms.shows(signal, 'proceed'));
}

/** A crossover is a branch that runs into another point's branch, with no section of its own between the two. */
function farEndOf({ points }: Plan, id: string): string | undefined {
  const { place, facing } = points.get(id) as PlanPoint;
  const branch = place.onward[facing][1] as Stretch;
  const [run] = findRuns(
    runFrom(branch, facing),
    (way) => way.points.length > 0,
    (way) => way.transits.length < 2,
  );
  const [met] = run?.points ?? [];
  return met && !met.facing && met.leg === 'diverging' ? met.id : undefined;
}
