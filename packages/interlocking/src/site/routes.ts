import type { YamlFile } from '../files/yaml-file.ts';
import { type Run, runsThrough } from '../plan/paths.ts';
import type { Leg, Plan, Transit } from '../plan/plan.ts';
import { mustKnow } from './known.ts';
import type { Point, Position } from './points.ts';
import type { RouteEntry, SiteFile } from './schema.ts';

/** A point as a route needs it. */
export interface NeededPoint {
  point: Point;
  position: Position;
  /** The place of its section among the route's. Absent for one that only protects the route's flank. */
  within?: number;
}

export interface LoopTrack {
  word: string;
  section: string;
  /** How the points at both ends lie for it. */
  points: { point: Point; position: Leg }[];
}

export interface Loop {
  id: string;
  tracks: [LoopTrack, LoopTrack];
  /** Its two tracks and two point areas. */
  own: string[];
  /** The single line on either side, as far as the next stations. */
  lines: string[];
}

export interface Route extends Omit<RouteEntry, 'points'> {
  /** The prefix of its equations. */
  id: string;
  /** What operators call it. The ways that excluded loops give a route all share its name. */
  name: string;
  /** Whether each of these loops must be excluded to that track, or must not, for this way to be the route's. */
  inForce: { loop: Loop; track: LoopTrack; is: boolean }[];
  endsIn?: Loop;
  /** The boundary at its signal. */
  entry: Transit;
  /** Its way over the plan, from the stretch before its signal. */
  run: Run;
  points: NeededPoint[];
}

/** Lays each line of the route table over the plan. */
export function readRoutes(
  site: SiteFile,
  plan: Plan,
  points: Map<string, Point>,
  source: YamlFile,
): Map<string, Route> {
  const routes = new Map<string, Route>();
  for (const [id, route] of site.routes) {
    const path = ['routes', id];
    mustKnow(source, [...path, 'signal'], 'signal', route.signal, plan.signals.keys());
    for (const key of ['sections', 'also_clear'] as const) {
      for (const section of route[key]) mustKnow(source, [...path, key], 'section', section, plan.sections);
    }
    for (const key of ['excludes', 'gives_way_to', 'takes_turn_after'] as const) {
      const others = [...site.routes.keys()].filter((other) => other !== id);
      for (const other of route[key]) mustKnow(source, [...path, key], 'other route', other, others);
    }
    if (route.automatic !== undefined && site.kind === 'tram')
      source.fail([...path, 'automatic'], 'This needs track circuits. At a tram site, write "set_by: approach".');
    if (route.release_lamp !== undefined && !site.signals.get(route.signal)?.call_on)
      source.fail(
        [...path, 'release_lamp'],
        `${route.signal} has no call-on to release. Add "call_on" under "signals".`,
      );
    const entry = plan.signals.get(route.signal) as Transit;
    const run = wayOf(id, route, entry, source);
    routes.set(id, {
      ...route,
      id,
      name: id,
      inForce: [],
      entry,
      run,
      points: neededPoints(id, route, run, points, source),
    });
  }
  return routes;
}

function wayOf(id: string, route: RouteEntry, entry: Transit, source: YamlFile): Run {
  const runs = runsThrough(entry, route.sections);
  const contradiction = (run: Run): Run['points'][number] | undefined =>
    run.points.find((point) => (route.points.get(point.id) ?? point.leg) !== point.leg);
  const run = runs.find((one) => !contradiction(one));
  if (run) return run;
  const wrong = runs[0] && contradiction(runs[0]);
  if (wrong) source.fail(['routes', id, 'points'], `${id} runs over ${wrong.id} ${wrong.leg}. Write that here.`);
  const remedy = `List them as a vehicle meets them, beginning with ${entry.to.section}.`;
  return source.fail(
    ['routes', id, 'sections'],
    `No track leads from ${route.signal} through these sections. ${remedy}`,
  );
}

function neededPoints(
  id: string,
  route: RouteEntry,
  run: Run,
  points: Map<string, Point>,
  source: YamlFile,
): NeededPoint[] {
  const path = ['routes', id, 'points'];
  for (const { id: passed, leg, facing } of run.points) {
    const { kind, detected } = points.get(passed) as Point;
    if (!route.points.has(passed) && (kind === 'driven' || (facing && detected)))
      source.fail(path, `${id} runs over ${passed}. Add "${passed}: ${leg}" to its points.`);
  }
  for (const { id: derailer, guards } of points.values()) {
    const passed = run.transits.some(({ from, to }) => from.section === guards || to.section === guards);
    if (passed && route.points.get(derailer) !== 'off')
      source.fail(path, `${id} runs over ${derailer}. Add "${derailer}: off" to its points.`);
  }
  return [...route.points].map(([name, position]) => {
    mustKnow(source, path, 'point', name, points.keys());
    const point = points.get(name) as Point;
    if (!point.detected) source.fail(path, `${name} is not detected, so no route can depend on it. Remove it here.`);
    if (!point.positions.includes(position))
      source.fail(path, `${name} is never ${position}. Write ${point.positions.join(' or ')}.`);
    const partner = point.together.find((other) => (route.points.get(other) ?? position) !== position);
    if (partner) source.fail(path, `${name} and ${partner} move together. Give them the same position.`);
    const within = route.sections.indexOf(point.section ?? '');
    const onTheWay = within >= 0 && run.points.some((passed) => passed.id === name);
    return { point, position, within: onTheWay ? within : undefined };
  });
}

/** The signals that a route's vehicle meets, each with the number of the section that it leads into. */
export const signalsOf = ({ run }: Route): [signal: string, index: number][] =>
  run.transits.flatMap(({ signal }, index): [string, number][] => (signal === undefined ? [] : [[signal, index]]));

/** Whether this is a railway whose drivers take the speed over a turnout from the aspect. */
export const hasDivergingAspect = ({ kind, routes }: { kind: string; routes: Map<string, Route> }): boolean =>
  kind === 'railway' && [...routes.values()].some(({ aspect }) => aspect === 'diverging');

/** Routes conflict where they share a section or need a point differently, or where the table says so for either. */
export function conflictsOf(routes: Map<string, Route>, route: Route): Route[] {
  const differ = (one: NeededPoint, other: NeededPoint): boolean =>
    one.point.together.includes(other.point.id) && one.position !== other.position;
  return [...routes.values()].filter(
    (other) =>
      other !== route &&
      (other.sections.some((section) => route.sections.includes(section) || route.also_clear.includes(section)) ||
        other.also_clear.some((section) => route.sections.includes(section)) ||
        other.points.some((theirs) => route.points.some((ours) => differ(ours, theirs))) ||
        other.excludes.includes(route.name) ||
        route.excludes.includes(other.name)),
  );
}
