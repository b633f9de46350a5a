import { all, any, type Expr, eq, falls, none, not, prev, rises, when } from '../equations/expression.ts';
import { SITE_INPUTS } from '../logic.ts';
import { sectionsToNextSignal } from '../plan/paths.ts';
import { isJunction, OUTSIDE, type Transit, transitsInto } from '../plan/plan.ts';
import { type OrderWay, ordersAgainst, orderWaysOf, routesAgainst } from '../site/order-ways.ts';
import { otherThan, type Point } from '../site/points.ts';
import { commandName, type Frame } from './frame.ts';
import { runs } from './line-direction.ts';
import { inPlace } from './point.ts';
import { throwWords } from './point-machine.ts';

/**
 * `signal.authorise` records an order that lets one vehicle pass a signal at stop. It holds its way as a route would,
 * but throws nothing and asks nothing of the track circuits, since it is for the day when those have failed.
 */
export function spokenOrders(frame: Frame): void {
  const { site } = frame;
  const ways = orderWaysOf(site);
  for (const [signal, transit] of site.plan.signals) {
    const own = ways.filter((way) => way.signal === signal);
    order(frame, signal, transit, own, carriedOn(frame, signal, transit, ways));
  }
  for (const way of ways) {
    holdWay(frame, way);
    keepOthersOut(frame, way, ways);
  }
}

/** `<signal>.authorised` lasts until the vehicle has passed, and `<signal>.on_order` until it is through. */
function order(frame: Frame, id: string, transit: Transit, ways: OrderWay[], carried: Expr): void {
  const { net, site } = frame;
  // A driver keeps an order through a loss of power. A dark tram site, though, must leave its points to the sleds.
  const kept = site.kind === 'railway' || undefined;
  const given = frame.command(`signal.authorise ${id}`, id, {
    allowed: not(`${id}.was_permissive`),
    counted: 'authorise',
  });
  const ended = any(commandName(`signal.stop ${id}`), SITE_INPUTS.declaredEmpty);
  const leftHand = leftHandWays(frame, transit);
  const used = net.flag(
    `${id}.order_used`,
    all(
      any(prev(`${id}.authorised`), carried !== false && prev(`${id}.order_awaited`)),
      any(...[transit, ...leftHand].map((way) => crossed(frame, way))),
    ),
  );
  const authorised = net.latch(`${id}.authorised`, { set: given, reset: any(all(used, not(given)), ended), kept });
  const besides = leftHand.map((way) => {
    const theirs = all(`${way.id}.lies_for`, `${way.from.section}.present`);
    net.anyOf(`${way.id}.expected`, all(authorised, theirs));
    return theirs;
  });
  net.anyOf(`${transit.id}.expected`, all(authorised, none(...besides)));

  const begins = net.flag(`${id}.order_begins`, any(given, carried !== false && rises(`${id}.order_awaited`)));
  const passed = net.latch(`${id}.order_passed`, { set: used, reset: any(begins, not(prev(`${id}.on_order`))), kept });
  const stillOnIt = ways.map((way) => all(prev(way.id), not(all(...way.sections.map((one) => `${one}.clear`)))));
  const over = any(
    ...ways.map((way) => all(prev(way.id), isThrough(frame, way))),
    none(...stillOnIt),
    site.kind === 'tram' && not(prev('site.normal')),
  );
  net.latch(`${id}.on_order`, { set: begins, reset: any(ended, when(passed, over, none(authorised, carried))), kept });
  frame.element(id, 'signal', ['authorised', 'on_order']);
}

/**
 * No train can be passed in an excluded loop, so an order into one also holds the way on from its starting signal,
 * though it does not let the train pass that. Gives the equation that is true until the train has.
 */
function carriedOn({ net, site }: Frame, id: string, { from, heading }: Transit, ways: OrderWay[]): Expr {
  const loop = [...site.loops.values()].find(({ tracks }) => tracks.some(({ section }) => section === from.section));
  if (!loop) return false;
  const tracks = loop.tracks.map(({ section }) => section);
  const into = ways.filter(({ sections, run }) => run.heading === heading && tracks.includes(sections.at(-1) ?? ''));
  const excluded = not(eq(prev(`${loop.id}.excluded`), 0));
  const coming = net.flag(`${id}.order_coming`, all(excluded, any(...into.map((way) => prev(way.id)))));
  const there = loop.tracks.map(({ section }, index) =>
    all(eq(prev(`${loop.id}.excluded`), index + 1), `${section}.occupied`),
  );
  const awaited = net.latch(`${id}.order_awaited`, {
    set: rises(coming),
    reset: any(none(coming, ...there), `${id}.order_used`, commandName(`signal.stop ${id}`), SITE_INPUTS.declaredEmpty),
    kept: true,
  });
  net.latch(`${id}.order_carried`, {
    set: rises(awaited),
    reset: any(`${id}.authorised`, not(`${id}.on_order`)),
    kept: true,
  });
  return awaited;
}

/** A train on a loop's left-hand track has no starting signal. Its order is given for the signal beside it. */
function leftHandWays({ site }: Frame, { from, to, heading }: Transit): Transit[] {
  const tracks = [...site.loops.values()].map((loop) => loop.tracks.map(({ section }) => section));
  const loop = tracks.find((sections) => sections.includes(from.section)) ?? [];
  return transitsInto(site.plan, to.section).filter(
    (way) => way.signal === undefined && way.heading === heading && loop.includes(way.from.section),
  );
}

/** A false occupancy beyond may have been taken for this train already, which then shows only by leaving. */
function crossed({ site }: Frame, { id, from }: Transit): Expr {
  const followed = site.kind === 'railway' && from.section !== OUTSIDE;
  return any(`${id}.arrives`, followed && all(falls(`${from.section}.detects`), prev(`${id}.spanned`)));
}

/** Whether the order's vehicle has come into its section of this number, from 0. */
function reached(frame: Frame, way: OrderWay, index: number): string {
  const { net, site } = frame;
  const passed = `${way.signal}.order_passed`;
  if (index === 0) return passed;
  const name = `${way.signal}.order_reached.${way.sections.slice(1, index + 1).join('.')}`;
  if (net.find(name)) return name;
  const set = all(reached(frame, way, index - 1), crossed(frame, way.run.transits[index] as Transit));
  return net.latch(name, { set, reset: not(passed), kept: site.kind === 'railway' || undefined });
}

/** Whether the vehicle has left that section for the next. */
function leftBehind(frame: Frame, way: OrderWay, index: number): Expr {
  const section = way.sections[index];
  const onward = way.run.transits[index + 1];
  if (frame.site.kind === 'railway')
    return (
      onward !== undefined && all(reached(frame, way, index + 1), any(not(`${section}.occupied`), `${section}.suspect`))
    );
  // A count that is wrong stays wrong, and the contacts must speak for it.
  return all(reached(frame, way, index), any(`${section}.clear`, onward !== undefined && `${onward.id}.leaves`));
}

function isThrough(frame: Frame, way: OrderWay): Expr {
  const { site } = frame;
  const { sections, run } = way;
  const railway = site.kind === 'railway';
  const lastArea = sections.slice(0, railway ? -1 : undefined).findLastIndex((one) => isJunction(site.plan, one));
  const arrived = reached(frame, way, railway || lastArea < 0 ? sections.length - 1 : lastArea);
  // A rescue is over where it meets the failed train, if a signal stands ahead of the two. They may leave either way.
  const met = run.transits.map(
    ({ id, from }, index) =>
      railway &&
      from.section !== OUTSIDE &&
      run.transits[index + 1]?.signal !== undefined &&
      all(`${id}.joins`, reached(frame, way, index)),
  );
  return any(all(arrived, lastArea < 0 || leftBehind(frame, way, lastArea)), ...met);
}

/** Whether the facing points may lie this way. One with no detection may lie either way. */
function liesSo({ site }: Frame, { run }: OrderWay): Expr {
  const facing = run.points.filter((passed) => passed.facing);
  return all(
    ...facing.map(({ id, leg }) => {
      const point = site.points.get(id) as Point;
      return point.detected
        ? not(`${id}.is_${otherThan(point, leg)}`)
        : point.kind !== 'sprung' || point.normal === leg;
    }),
  );
}

/** The driven points and derailers that it runs over, each with the number of the section that it leads on from. */
function pointsOn({ site }: Frame, { run, sections }: OrderWay): [Point, number][] {
  return [...site.points.values()].flatMap((point): [Point, number][] => {
    const { guards } = point;
    const index = run.points.some(({ id }) => id === point.id)
      ? sections.indexOf(point.section ?? '')
      : run.transits.findIndex(({ from, to }) => from.section === guards || to.section === guards);
    return point.kind === 'driven' && index >= 0 ? [[point, index]] : [];
  });
}

function holdWay(frame: Frame, way: OrderWay): void {
  const { net, site } = frame;
  const { id, signal, run, sections } = way;
  const byHand = run.points.some((passed) => passed.facing && site.points.get(passed.id)?.kind !== 'driven');
  const until = `until its vehicle is through or signal.stop ${signal}`;
  net.latch(id, {
    set: all(
      byHand ? any(`${signal}.authorised`, `${signal}.order_begins`) : `${signal}.order_begins`,
      liesSo(frame, way),
    ),
    reset: not(`${signal}.on_order`),
    kept: site.kind === 'railway' || undefined,
    says: {
      true: [
        [
          net.find(`${signal}.order_carried`)?.name ?? false,
          `an order through an excluded loop holds the way on from ${signal}, ${until}`,
        ],
        [true, `an order to pass ${signal} holds its way, ${until}`],
      ],
    },
  });
  const holds = (index: number): Expr => all(id, not(leftBehind(frame, way, index)));
  sections.forEach((section, index) => {
    net.anyOf(`${section}.locked`, net.anyOf(`${section}.ordered`, holds(index)));
    if (index > 0)
      net.anyOf(`${run.transits[index]?.id}.expected`, all(holds(index - 1), reached(frame, way, index - 1)));
  });
  const lock = (point: Point, held: Expr): void => {
    for (const name of ['locked', 'pinned', 'ordered']) net.anyOf(`${point.id}.${name}`, held);
  };
  const onIt = pointsOn(frame, way);
  for (const [point, index] of onIt) lock(point, holds(index));
  // A point that protects the flank is held once it does so. Until then it may still be thrown there.
  const flank = way.routes
    .flatMap(({ points }) => points)
    .filter(
      ({ point, within }) => point.kind === 'driven' && within === undefined && !onIt.some(([own]) => own === point),
    );
  for (const [protects, point] of new Map(flank.map((needed) => [inPlace(needed), needed.point])))
    lock(point, all(id, protects));
}

function keepOthersOut(frame: Frame, way: OrderWay, ways: OrderWay[]): void {
  const { net, site } = frame;
  const { id, signal, run, sections } = way;
  const routes = routesAgainst(site, way);
  // A route that merely stands, with no vehicle coming, is given up to the order.
  const set = routes.map(({ id: route, set_by: setBy }) => {
    net.allOf(`${route}.unordered`, not(id));
    if (setBy !== 'standing') return prev(`${route}.held`);
    net.anyOf(`${route}.given_up`, id);
    return all(prev(`${route}.held`), not(prev(`${route}.yielding`)));
  });
  const ordered = ordersAgainst(site, way, ways, routes).map((other) => prev(other.id));
  const moving = pointsOn(frame, way).map(([point]) => beingThrown(frame, point));
  frame.command(`signal.authorise ${signal}`, signal, {
    allowed: when(liesSo(frame, way), none(...set, ...ordered, ...moving), true),
  });

  for (const [other, transit] of site.plan.signals) {
    const meets =
      !run.transits.includes(transit) && sectionsToNextSignal(transit).some((one) => sections.includes(one));
    if (meets && net.find(`${other}.automatic`)) net.allOf(`${other}.automatic`, not(id));
  }
  for (const loop of site.loops.values()) {
    if (sections.some((one) => loop.own.includes(one)))
      frame.command(`loop.include ${loop.id}`, loop.id, { allowed: not(prev(id)) });
  }
  for (const line of site.lines.values()) {
    if (!sections.some((one) => line.sections.includes(one))) continue;
    net.anyOf(`${line.id}.promised`, prev(id));
    net.anyOf(`${line.id}.sent_against`, all(id, not(runs(line, run.heading))));
  }
}

function beingThrown({ net }: Frame, { id }: Point): string {
  const name = `${id}.being_thrown`;
  return net.find(name) ? name : net.flag(name, not(eq(prev(`${id}.target`), 0)), { true: throwWords(id) });
}
