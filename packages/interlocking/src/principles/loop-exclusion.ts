import { all, any, type Expr, eq, firstOf, none, not, prev, when } from '../equations/expression.ts';
import type { Loop, LoopTrack, Route } from '../site/routes.ts';
import type { Site } from '../site/site.ts';
import type { Frame } from './frame.ts';
import { sendPoint } from './point-machine.ts';

const excludedTo = (loop: Loop, track: LoopTrack): Expr => eq(`${loop.id}.excluded`, loop.tracks.indexOf(track) + 1);

/** Whether this is the way that the route takes as the loops now stand. */
export const inForce = (route: Route): Expr =>
  all(...route.inForce.map(({ loop, track, is }) => (is ? excludedTo(loop, track) : not(excludedTo(loop, track)))));

/**
 * An excluded loop has both points locked to one track, and is open line. That also takes trains past one that has
 * failed on the other track. To turn a train back, the loop is excluded to the track on which it stands until it has gone.
 */
export function loopExclusion(frame: Frame, loop: Loop): void {
  const { net, site } = frame;
  const { id, tracks, own, lines } = loop;
  const touching = [...site.routes.values()].filter((route) => route.sections.some((section) => own.includes(section)));
  const unrouted = none(...touching.map((route) => prev(`${route.id}.held`)));
  const was = net.flag(`${id}.was_excluded`, not(eq(prev(`${id}.excluded`), 0)), {
    true: 'it is already excluded',
    false: 'it is not excluded',
  });
  const around = [...own, ...lines];
  const doubted = net.flag(`${id}.doubted`, any(...around.map((section) => `${section}.suspect`)));
  const areas = own.filter((section) => !tracks.some((track) => track.section === section));
  const isEmpty = (section: string): Expr => any(`${section}.clear`, all(prev(doubted), prev(`${section}.suspect`)));
  // No route leads into a blocked section, so whatever stands there is in nobody's way.
  const isAside = (section: string): Expr => any(isEmpty(section), prev(`${section}.blocked`));

  const turns: string[] = [];
  const orders = tracks.map((track, index): [Expr, Expr] => {
    const obtainable = track.points.map(({ point, position }) =>
      any(`${point.id}.lies.${position}`, `${point.id}.may_go.${position}`),
    );
    const others = [...tracks.flatMap(({ section }) => (section === track.section ? [] : section)), ...lines];
    const ready = net.flag(
      `${id}.may_lock.${track.word}`,
      all('site.normal', not(was), ...areas.map(isEmpty), ...others.map(isAside), unrouted, ...obtainable),
    );
    const exclude = frame.command(`loop.exclude ${id} ${track.word}`, id, {
      allowed: all(ready, isEmpty(track.section)),
      counted: 'force',
      countedWhen: doubted,
    });
    const stands = net.flag(`${id}.has_train.${track.word}`, `${track.section}.train`, {
      false: `no train is known to stand in ${track.section}`,
    });
    const turn = frame.command(`loop.turn ${id} ${track.word}`, id, {
      allowed: all(ready, stands, ...areas.map((section) => `${section}.clear`)),
    });
    turns.push(turn);
    const order = any(exclude, turn);
    for (const { point, position } of track.points) {
      sendPoint(frame, point, position, all(order, not(`${point.id}.lies.${position}`)));
      // Only an exclusion that is counted as a force may move a point under an occupation.
      net.anyOf(`${point.id}.forcing.${position}`, all(exclude, prev(doubted)));
      const held = net.flag(`${id}.holds.${point.id}.${position}`, excludedTo(loop, track));
      net.anyOf(`${point.id}.reserved.${position}`, held);
      net.anyOf(
        `${point.id}.locked`,
        net.latch(`${held}.home`, { set: `${point.id}.lies.${position}`, reset: not(held) }),
      );
    }
    return [order, index + 1];
  });
  const turning = prev(`${id}.turning`);
  const atRest = net.flag(
    `${id}.at_rest`,
    all(was, unrouted, none(...throughRoutes(site, loop)), ...areas.map(isEmpty)),
  );
  const vacated = all(...tracks.map(({ section }) => isAside(section)));
  const include = frame.command(`loop.include ${id}`, id, { allowed: all(atRest, any(vacated, turning)) });
  // A blocked track may be the one on which the train still stands.
  const hasGone = tracks.map(({ section }, index) => all(eq(prev(`${id}.excluded`), index + 1), `${section}.clear`));
  const ends = any(include, all(turning, 'site.normal', atRest, any(...hasGone)));
  net.latch(`${id}.turning`, { set: any(...turns), reset: ends, kept: true });
  const words = ['none', ...tracks.map(({ word }) => word)];
  net.choice(`${id}.excluded`, words, firstOf([...orders, [ends, 0]], prev(`${id}.excluded`)), { kept: true });
  frame.element(id, 'loop', ['excluded', 'turning']);
}

/** A train that has passed through keeps the loop excluded until it is off the line beyond. */
const throughRoutes = ({ routes }: Site, { lines }: Loop): Expr[] =>
  [...routes.values()]
    .filter((route) => route.sections.some((section) => lines.includes(section)))
    .map((route) => prev(`${route.id}.held`));

const onwardFrom = ({ routes }: Site, route: Route): Route[] =>
  [...routes.values()].filter(
    ({ entry }) => entry.from.section === route.sections.at(-1) && entry.heading === route.entry.heading,
  );

/** No train may stop in an excluded loop to wait for the line, so a route into it takes the next route with it. */
export function throughRunning(frame: Frame, route: Route): void {
  const { net, site } = frame;
  const { id, endsIn } = route;
  if (!endsIn) return;
  const through = not(eq(`${endsIn.id}.excluded`, 0));
  const onward = onwardFrom(site, route);
  // One that is already set is kept, and else the first that can be.
  const kept = (next: Route): Expr => all(prev(`${next.id}.held`), `${next.id}.available`);
  const cases = (outcome: (next: Route) => Expr): [Expr, Expr][] => [
    ...onward.map((next): [Expr, Expr] => [kept(next), outcome(next)]),
    ...onward.map((next): [Expr, Expr] => [all(inForce(next), `${next.id}.available`), outcome(next)]),
  ];
  const possible = any(...onward.map((next) => when(inForce(next), `${next.id}.available`, false)));
  net.allOf(`${id}.available`, when(through, possible, true));
  const set = onward.map((next): [Expr, Expr] => [`${next.id}.held`, all(`${next.id}.stands`, `${next.id}.whole`)]);
  const unset = net.flag(`${id}.goes_on`, false, { false: `no route leads on from ${endsIn.id}, which is excluded` });
  net.allOf(`${id}.whole`, when(through, firstOf(set, unset), true));

  for (const next of onward) {
    const chosen = firstOf(
      cases((one) => one === next),
      false,
    );
    const taken = net.flag(`${id}.takes.${next.id}`, all(`${id}.granted`, through, chosen));
    net.anyOf(`${next.id}.taken_along`, taken);
    const tied = net.latch(`${id}.tied.${next.id}`, { set: taken, reset: none(taken, prev(`${id}.held`)) });
    const calledOff = all(prev(tied), prev(`${id}.cancelled`), not(prev(`${id}.in_use`)));
    net.anyOf(`${next.id}.withdrawn`, calledOff);
    net.anyOf(`${next.id}.approached_from_afar`, all(prev(tied), prev(`${id}.held`)));
  }
}

/** A train on the left-hand track has no starting signal. It leaves on a spoken order, given for the signal beside it. */
export function leftHandDeparture(frame: Frame, route: Route): void {
  const { net } = frame;
  const { id, entry, signal } = route;
  if (entry.signal !== undefined) return;
  const leaves = net.flag(`${id}.leaves_left`, all(prev(`${id}.held`), `${entry.id}.arrives`));
  const unordered = net.flag(`${id}.left_unordered`, all(leaves, not(prev(`${signal}.authorised`))));
  frame.event(
    unordered,
    'unauthorised',
    signal,
    `A train left ${entry.from.section} with no order recorded for ${signal}`,
  );
}
