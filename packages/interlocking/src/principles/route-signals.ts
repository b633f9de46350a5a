import { all, any, type Expr, none, not, prev, when } from '../equations/expression.ts';
import type { Aspect } from '../logic.ts';
import { holdsSeveral } from '../site/railway.ts';
import { hasDivergingAspect, type Route, signalsOf } from '../site/routes.ts';
import { areSteady } from './fouling.ts';
import { commandName, type Frame } from './frame.ts';
import { inPlace } from './point.ts';
import { foundBeyond, holdsSection } from './route-release.ts';
import { signalAfter } from './signal-ahead.ts';

/** Whether a vehicle may be signalled into the section. A depot takes one more on sight, whatever stands in it. */
export const admits = ({ site }: Frame, section: string): Expr =>
  holdsSeveral(site, section) ? not(`${section}.stale`) : `${section}.clear`;

/** The route's sections from a signal on it to the next. */
const sectionsBeyond = (route: Route, index: number): string[] =>
  route.sections.slice(index, signalsOf(route).find(([, at]) => at > index)?.[1]);

/** The table gives the first signal's aspect. A later one shows `diverging` for a turnout, where drivers know that aspect. */
function aspectAt({ site }: Frame, route: Route, index: number): Aspect {
  if (index === 0) return route.aspect;
  const turnsOff = route.run.points.some(
    ({ id, facing, leg }) =>
      facing && leg === 'diverging' && sectionsBeyond(route, index).includes(site.points.get(id)?.section ?? ''),
  );
  return turnsOff && hasDivergingAspect(site) ? 'diverging' : 'proceed';
}

/** The level crossings that a route's signal protects: those before the next signal on the route. */
export function crossingsBeyond({ site }: Frame, route: Route, index: number): string[] {
  const sections = sectionsBeyond(route, index);
  return [...site.crossings.values()].flatMap(({ id, sections: own }) =>
    own.some((one) => sections.includes(one)) ? [id] : [],
  );
}

/**
 * A route clears every signal on its way. Until the vehicle has started they all depend on the whole route; after that
 * each depends only on what lies beyond it.
 */
export function routeSignals(frame: Frame, one: Route, conflicts: Route[], revived: Expr): void {
  const { net, site } = frame;
  const { id, sections, run } = one;
  const ours = signalsOf(one).map(([signal]) => signal);
  const theirs = new Set(conflicts.flatMap((other) => signalsOf(other).map(([signal]) => signal)));
  const noneIs = (property: string): Expr =>
    none(...[...theirs].filter((signal) => !ours.includes(signal)).map((signal) => `${signal}.${property}`));
  // Once it has cleared, a lamp that goes out later served a route that may stand with this one, and is no danger.
  const othersAtStop = when(prev(`${id}.stands`), noneIs('uncommanded'), noneIs('stray'));
  // A route that is found in use after a loss of power was not granted, so nothing has kept this one out of its way.
  const alone = site.kind !== 'railway' || none(...conflicts.map((other) => `${other.id}.held`));
  const stands = net.flag(
    `${id}.stands`,
    all(`${id}.locked`, not(`${id}.cancelled`), `${id}.unordered`, alone, othersAtStop),
  );
  const ordinary = not(`${id}.by_call_on`);
  const whole = net.allOf(`${id}.whole`, not(`${id}.in_use`), `${id}.way_clear`, `${id}.points_in_place`);

  for (const [signal, index] of signalsOf(one)) {
    let proved: Expr = whole;
    if (index > 0) {
      // Kept at stop, a signal whose stop lamp has failed goes on trying it, and so shows when it is mended.
      if (site.kind === 'railway') net.allOf(whole, not(`${signal}.cannot_stop`));
      const clear = all(...sections.slice(index).map((section) => admits(frame, section)));
      const passed = net.latch(`${id}.passed.${signal}`, {
        set: any(all(`${id}.in_use`, `${run.transits[index]?.id}.arrives`), foundBeyond(one, index, revived)),
        // What was taken for the train may have been a false occupancy.
        reset: any(not(`${id}.held`), all(commandName(`signal.resume ${signal}`), clear)),
        says: { true: `the track beyond ${signal} has been occupied since ${one.name} came into use` },
      });
      const points = one.points.filter(({ within }) => (within ?? index) >= index).map(inPlace);
      proved = all(any(whole, `${id}.in_use`), clear, ...points, not(passed), holdsSection(one, index));
    }
    const ahead = site.kind === 'railway' ? signalAfter(one, index) : undefined;
    const closed = crossingsBeyond(frame, one, index).map((crossing) => `${crossing}.closed`);
    const clears = net.allOf(
      `${id}.clears.${signal}`,
      stands,
      ordinary,
      proved,
      areSteady(frame, sections.slice(index)),
      ...closed,
      ahead === undefined || not(`${ahead}.cannot_stop`),
    );
    net.anyOf(`${signal}.offered.${aspectAt(frame, one, index)}`, clears);
    const anew = all(`${id}.granted`, any(not(prev(`${id}.held`)), `${id}.ordered`));
    net.anyOf(`${signal}.retried`, all(anew, ordinary));
  }
}
