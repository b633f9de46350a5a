import { extend, findRuns, type Run, runFrom } from '../plan/paths.ts';
import { OUTSIDE, type Transit } from '../plan/plan.ts';
import { conflictsOf, type Route, signalsOf } from './routes.ts';
import type { Site } from './site.ts';

/** One way that a spoken order at a signal can take its vehicle, depending on how the points lie. */
export interface OrderWay {
  /** The name of the equation that is true while an order holds it. */
  id: string;
  signal: string;
  /** It begins with the boundary at the signal, so that each of `sections` has the boundary that leads into it. */
  run: Run;
  sections: string[];
  /** The routes that begin at its signal, or pass it, and go the same way. */
  routes: Route[];
}

type Move = Pick<OrderWay, 'signal' | 'run' | 'sections'>;

/** Each way reaches to the next place where a vehicle can be stopped and passed, which is where a route would end. */
export function orderWaysOf(site: Site): OrderWay[] {
  const routes = [...site.routes.values()];
  const loopTracks = [...site.loops.values()].flatMap(({ tracks }) => tracks.map(({ section }) => section));
  const onlyPassed = (signal: string): boolean =>
    !routes.some((route) => route.signal === signal) &&
    routes.some((route) => signalsOf(route).some(([other]) => other === signal));
  const ends = (run: Run): boolean => {
    const next = nextBoundary(run);
    if (!next) return extend(run).length === 0;
    if (!next.regular || next.to.section === OUTSIDE || run.transits.includes(next)) return true;
    const [first] = run.transits as [Transit];
    if (routes.some((route) => route.run.transits.includes(first) && route.run.transits.includes(next))) return false;
    const here = next.from.section;
    if (routes.some((route) => route.sections.at(-1) === here && route.run.heading === run.heading)) return true;
    return loopTracks.includes(here) || (next.signal !== undefined && !onlyPassed(next.signal));
  };
  return [...site.plan.signals].flatMap(([signal, transit]) => {
    if (transit.to.section === OUTSIDE) return [];
    const runs = findRuns({ ...runFrom(transit.to, transit.heading), transits: [transit] }, ends);
    return runs.map((run, index): OrderWay => {
      const way = { signal, run, sections: run.transits.map(({ to }) => to.section) };
      return { ...way, id: `${signal}.order_way_${index + 1}`, routes: routes.filter((one) => leadsOnto(one, way)) };
    });
  });
}

const nextBoundary = ({ stretches, heading }: Run): Transit | undefined =>
  stretches.at(-1)?.end[heading].transits?.[heading];

/** Whether the first passes the signal of the second, or begins there, and they then go the same way. */
function leadsOnto(first: Move, second: Move): boolean {
  const at =
    first.signal === second.signal ? 0 : first.run.transits.findIndex(({ signal }) => signal === second.signal);
  return at >= 0 && first.sections.slice(at).every((section, index) => (second.sections[index] ?? section) === section);
}

/** An order for a vehicle that is on a route or an earlier order, or follows one to its rescue, is no conflict. */
const inLine = (one: Move, other: Move): boolean => leadsOnto(one, other) || leadsOnto(other, one);

/** Nothing can pass on a block line, so two opposing moves meet anywhere on it. */
function meet({ lines }: Site, one: Move, other: Move): boolean {
  const touches = (move: Move, sections: string[]): boolean => move.sections.some((own) => sections.includes(own));
  const onOneLine = [...lines.values()].some(({ sections }) => touches(one, sections) && touches(other, sections));
  return touches(one, other.sections) || (onOneLine && one.run.heading !== other.run.heading);
}

/** What conflicts with the routes that go an order's way conflicts with the order too. */
export function routesAgainst(site: Site, way: OrderWay): Route[] {
  const inherited = new Set(way.routes.flatMap((route) => conflictsOf(site.routes, route)));
  return [...site.routes.values()].filter(
    (route) =>
      !inLine(route, way) &&
      (inherited.has(route) || meet(site, route, way) || route.also_clear.some((one) => way.sections.includes(one))),
  );
}

export function ordersAgainst(site: Site, way: OrderWay, ways: OrderWay[], routes: Route[]): OrderWay[] {
  const takesOne = (other: OrderWay): boolean =>
    other.routes.some((route) => route.signal === other.signal && routes.includes(route));
  return ways.filter(
    (other) => other.signal !== way.signal && !inLine(way, other) && (meet(site, way, other) || takesOne(other)),
  );
}
