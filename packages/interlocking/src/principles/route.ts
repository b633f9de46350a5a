import { all, any, type Expr, eq, firstOf, none, not, prev } from '../equations/expression.ts';
import { codeOf } from '../site/points.ts';
import { conflictsOf, type NeededPoint, type Route } from '../site/routes.ts';
import { ontoLines } from './block-line.ts';
import { callOn } from './call-on.ts';
import type { Frame } from './frame.ts';
import { leftHandDeparture, throughRunning } from './loop-exclusion.ts';
import { inPlace } from './point.ts';
import { sendPoint } from './point-machine.ts';
import { holdsSection, routeRelease, throughPowerLoss } from './route-release.ts';
import { routeRequest } from './route-request.ts';
import { admits, routeSignals } from './route-signals.ts';
import { clearOfUnroutedTrams } from './unrouted-tram.ts';

const STATES = ['idle', 'requested', 'set', 'in-use'] as const;

/**
 * A route is `held` from the tick in which it is granted, which keeps conflicting ones out. It sends its points home,
 * and is `locked` once they are there.
 */
export function route(frame: Frame, one: Route): void {
  const { net, site } = frame;
  const { id } = one;
  const conflicts = conflictsOf(site.routes, one);
  net.allOf(`${id}.way_clear`, ...[...one.sections, ...one.also_clear].map((section) => admits(frame, section)));
  net.allOf(`${id}.way_clear`, clearOfUnroutedTrams(frame, one, conflicts));
  net.allOf(`${id}.points_in_place`, ...one.points.map(inPlace));
  net.allOf(
    `${id}.settable`,
    'site.normal',
    not(prev(`${id}.in_use`)),
    net.allOf(`${id}.unordered`),
    ...one.points.map((needed) => obtainable(frame, needed)),
  );
  net.allOf(`${id}.unopposed`, ...conflicts.map((other) => not(prev(`${other.id}.held`))));
  net.allOf(`${id}.available`, `${id}.settable`, `${id}.way_clear`, `${id}.unopposed`);

  const granted = routeRequest(frame, one, conflicts, callOn(frame, one));
  const revived = throughPowerLoss(frame, one);
  const freed = routeRelease(frame, one, granted, revived);
  const held = net.flag(`${id}.held`, any(granted, revived, all(prev(`${id}.held`), not(freed))), {
    true: [
      [`${id}.releasing`, `${one.name} is being released`],
      [`${id}.in_use`, `${one.name} is in use`],
      [`${id}.cancelled`, `${one.name} is still locked, for a vehicle that may be unable to stop`],
      [`${id}.locked`, `${one.name} is set`],
      [true, `${one.name} is being set`],
    ],
    false: `${one.name} is not set`,
  });
  const locked = net.flag(`${id}.locked`, all(held, any(prev(`${id}.locked`), `${id}.points_in_place`, revived)));
  for (const needed of one.points) if (needed.point.kind === 'driven') holdPoint(frame, one, needed, granted);
  one.sections.forEach((section, index) => {
    net.anyOf(`${section}.locked`, all(locked, holdsSection(one, index)));
  });
  routeSignals(frame, one, conflicts, revived);
  ontoLines(frame, one);
  throughRunning(frame, one);
  leftHandDeparture(frame, one);
  one.run.transits.forEach((transit, index) => {
    net.anyOf(
      `${transit.id}.expected`,
      index === 0 ? all(locked, not(`${id}.in_use`)) : all(`${id}.in_use`, holdsSection(one, index - 1)),
    );
  });
  if (id === one.name) routeState(frame, id);
}

function routeState(frame: Frame, name: string): void {
  const ways = [...frame.site.routes.values()].filter((way) => way.name === name);
  const anyWay = (property: string): Expr => any(...ways.map(({ id }) => `${id}.${property}`));
  const states: [Expr, Expr][] = [
    [anyWay('in_use'), 3],
    [anyWay('locked'), 2],
    [any(anyWay('held'), anyWay('asked_for')), 1],
  ];
  frame.net.choice(`${name}.state`, STATES, firstOf(states, 0));
  frame.element(name, 'route', ['state']);
}

/** Whether the point is in place, or can be expected there shortly. */
function obtainable({ net, site }: Frame, needed: NeededPoint): string {
  const { point, position } = needed;
  const name = `${point.id}.obtainable.${position}`;
  if (net.find(name)) return name;
  if (point.kind === 'driven') {
    // Throwing cannot bring back the detection of a point that already lay this way.
    const undetected = all(`${point.id}.lost`, eq(prev(`${point.id}.lay`), codeOf(point, position)));
    const stays = all(inPlace(needed), none(`${point.id}.kept_from.${position}`));
    return net.flag(name, any(stays, all(`${point.id}.throwable.${position}`, not(undetected))));
  }
  const springsBack = point.kind === 'sprung' && point.normal === position && point.section !== undefined;
  if (!springsBack) return net.flag(name, inPlace(needed));
  const justTrailed = `${name}.just_trailed`;
  const over = net.timer(
    `${justTrailed}.over`,
    all(prev(justTrailed), `${point.section}.clear`),
    site.settings.point_throw,
  );
  net.latch(justTrailed, { set: `${point.section}.detects`, reset: any(over, inPlace(needed)) });
  return net.flag(name, any(inPlace(needed), justTrailed));
}

/** A point on the route's way is let go behind the vehicle, and one on its flank only with the whole route. */
function holdPoint(frame: Frame, one: Route, { point, position, within }: NeededPoint, granted: string): void {
  const { net } = frame;
  const { id } = one;
  const holds = within === undefined ? `${id}.held` : holdsSection(one, within);
  sendPoint(frame, point, position, all(granted, not(`${point.id}.lies.${position}`)));
  net.anyOf(`${point.id}.reserved.${position}`, holds);
  net.anyOf(`${point.id}.locked`, all(holds, `${id}.locked`));
  net.anyOf(`${point.id}.pinned`, all(holds, not(net.anyOf(`${id}.yielding`))));
}
