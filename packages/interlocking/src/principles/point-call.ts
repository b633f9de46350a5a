import { all, any, type Expr, eq, none, not, prev, when } from '../equations/expression.ts';
import { findRuns, runFrom } from '../plan/paths.ts';
import { type PlanPoint, type Transit, transitsInto, transitsOutOf } from '../plan/plan.ts';
import { codeOf, otherThan, type Point } from '../site/points.ts';
import { hadVehicle } from './counted-ways.ts';
import type { Frame } from './frame.ts';
import { isBlind } from './missed-contact.ts';
import { sendPoint } from './point-machine.ts';

/**
 * A driver calls a point by sled or radio. The call is ignored, not stored, while it would move the point under or in
 * front of another tram. A route that merely stands over the point gives it up: see `<id>.taken_from.<position>`.
 */
export function pointCalls(frame: Frame, one: Point): void {
  const { net } = frame;
  const { id, calls } = one;
  const barred = any(
    ...(calls?.barred_by ?? []).map((section) => when('site.normal', `${section}.occupied`, `${section}.detects`)),
  );
  const heeded: Expr =
    calls !== undefined && frame.condition(`${id}.heeds_calls`, calls.when, ['points', id, 'calls', 'when']);
  const backedOver = backing(frame, one);
  const unbarred = all(
    heeded,
    `${id}.workable`,
    `${id}.clear`,
    none(
      barred,
      backedOver,
      mayBeOnItUnseen(frame, one),
      ...one.together.flatMap((member) => [`${member}.secured`, prev(net.anyOf(`${member}.pinned`))]),
    ),
  );
  const free = net.flag(`${id}.free_for_calls`, unbarred);
  const readable = [calls?.straight ?? [], calls?.diverging ?? []].map(
    (inputs) => inputs.length === 0 || any(...inputs.map((input) => not(`${input}.stale`))),
  );
  // A site lights its blue lamp by this, so that the lamp promises no more than the sled will do.
  net.flag(`${id}.takes_calls`, all(free, ...readable));
  const [straight, diverging] = (['straight', 'diverging'] as const).map((leg) =>
    any(...(calls?.[leg] ?? []).map((call) => frame.button(call))),
  ) as [Expr, Expr];
  const called = [all(straight, not(diverging)), all(diverging, not(straight))].map((call, index) => {
    const position = one.positions[index] ?? one.normal;
    const accepted = net.flag(`${id}.called.${position}`, all(call, free));
    sendPoint(frame, one, position, accepted);
    for (const member of one.together) net.anyOf(`${member}.taken_from.${otherThan(one, position)}`, accepted);
    return accepted;
  });
  if (one.returns) returning(frame, one, any(...called), barred);
}

/** The boundaries of the point's section at which a vehicle is running towards, or away from, its facing end. */
function boundaries({ site }: Frame, { id, section = '' }: Point): { facing: PlanPoint['facing']; toes: Transit[] } {
  const { facing } = site.plan.points.get(id) as PlanPoint;
  return { facing, toes: transitsOutOf(site.plan, section).filter(({ heading }) => heading !== facing) };
}

/** With the contacts before the point dead, a tram that is counted before them may already stand on it. */
function mayBeOnItUnseen(frame: Frame, one: Point): Expr {
  if (one.section === undefined || frame.site.kind !== 'tram') return false;
  const { facing } = boundaries(frame, one);
  const ways = transitsInto(frame.site.plan, one.section).filter(({ heading }) => heading === facing);
  return any(...ways.map((way) => all(isBlind(frame, way), hadVehicle(frame, way.from))));
}

/** A tram that has backed out over the point keeps it as it lies, until it has gone forward again. */
function backing(frame: Frame, one: Point): Expr {
  const { net } = frame;
  if (one.section === undefined) return false;
  const ways = boundaries(frame, one).toes.filter((transit) => transit.backing);
  const backedOver = any(...ways.map((transit) => prev(`${transit.id}.came`)));
  net.anyOf(`${one.id}.locked`, net.anyOf(`${one.id}.backed_over`, backedOver));
  return backedOver;
}

/** The point goes back to its normal position behind each tram that has run through it the other way. */
function returning(frame: Frame, one: Point, called: Expr, barred: Expr): void {
  const { net, site } = frame;
  const { id, normal, section = '' } = one;
  const { facing } = boundaries(frame, one);
  const turnedOut = transitsInto(site.plan, section)
    .filter(({ heading }) => heading === facing)
    .flatMap(({ from, heading }) => findRuns(runFrom(from, heading), ({ transits }) => transits.length === 2))
    .filter(({ points }) => points.some((passed) => passed.id === id && passed.leg !== normal))
    .map(({ transits }) => `${transits[1]?.id}.leaves`);
  const overruled = any(called, `${id}.by_hand`, `${id}.thrown_from_desk`, `${id}.reserved.${otherThan(one, normal)}`);
  const due = net.latch(`${id}.return_due`, {
    set: any(...new Set(turnedOut)),
    reset: any(
      `${id}.is_${normal}`,
      eq(prev(`${id}.target`), codeOf(one, normal)),
      all(overruled, `${id}.clear`, not(prev(`${id}.locked`))),
    ),
  });
  // With the signals dark nothing stops the next tram, whose driver has already seen how the point lies.
  const inTime = any('site.normal', not(barred));
  sendPoint(frame, one, normal, all(due, inTime, `${id}.throwable.${normal}`));
  net.allOf(`${id}.at_rest`, not(prev(due)));
}
