import { all, any, type Expr, eq, howMany, less, more, none, not, prev, sum, when } from '../equations/expression.ts';
import { formatDuration } from '../files/duration.ts';
import { SITE_INPUTS } from '../logic.ts';
import { OUTSIDE, transitsOutOf } from '../plan/plan.ts';
import type { Route } from '../site/routes.ts';
import { askedByTrain } from './automatic-working.ts';
import type { Frame } from './frame.ts';
import { inForce } from './loop-exclusion.ts';
import { inPlace } from './point.ts';
import { routeCommand } from './route-commands.ts';

/** Who asks for a route and whose turn it is. Gives the equation that is true in the tick in which it is granted. */
export function routeRequest(frame: Frame, route: Route, conflicts: Route[], callOn: Expr): string {
  const { net, site } = frame;
  const { id, entry } = route;
  const approach = entry.from.section;
  const available = `${id}.available`;
  if (
    (route.set_by !== 'operator' || route.after_check_in !== undefined) &&
    (approach === OUTSIDE || site.kind !== 'tram')
  ) {
    const remedy = `no counted section lies before ${route.signal}. Add one.`;
    site.source.fail(['routes', id], `${id} waits for a check-in, but ${remedy}`);
  }
  if (route.after_check_in !== undefined) net.allOf(available, waitedLongEnough(frame, route, route.after_check_in));

  const set = routeCommand(frame, route, 'set', { allowed: available, caution: site.settings.look_first });
  const ordered = net.flag(`${id}.ordered`, any(set, callOn, net.anyOf(`${id}.taken_along`)));
  net.anyOf(`${route.signal}.renewed`, set, callOn);
  const stands = standing(frame, route);
  const byVehicle = any(
    net.anyOf(`${id}.pressed_for`),
    route.set_by === 'approach' && `${approach}.counted`,
    stands,
    askedByTrain(frame, route),
  );
  const wanted = net.flag(`${id}.wanted`, all(byVehicle, inForce(route), 'site.normal'));
  net.flag(`${id}.asked_for`, all(wanted, route.set_by !== 'standing' || `${approach}.counted`));
  const setByVehicle = net.latch(`${id}.set_by_vehicle`, {
    set: `${id}.granted`,
    reset: any(ordered, not(`${id}.held`)),
  });
  if (route.set_by !== 'standing' && site.kind === 'tram')
    net.anyOf(`${id}.withdrawn`, all(prev(setByVehicle), not(byVehicle)));

  // Nobody is there to cancel a vehicle's route, so it holds nothing while it waits for a point that it cannot throw.
  const fixedPoints = route.points.filter(({ point }) => point.kind !== 'driven').map(inPlace);
  // Nor does it while its signal is held at stop.
  const unheld = not(prev(`${route.signal}.stopped`));
  const waiting = net.flag(`${id}.waiting`, all(wanted, unheld, ...fixedPoints));

  // Vehicles' routes wait out any tick with a command, and go in the order of the route table. Through an excluded
  // loop a route takes others along, and may so conflict with any.
  const order = [...site.routes.values()];
  const rivals = (site.loops.size > 0 ? order : conflicts).filter(
    (other) => order.indexOf(other) < order.indexOf(route),
  );
  const first = all(noCommand(frame), none(...rivals.map((other) => `${other.id}.self_set`)));
  // A route put back only by a passing fault is still locked, and may clear again without waiting out the approach time.
  const idleOrLapsed = any(not(prev(`${id}.held`)), all(prev(`${id}.cancelled`), not(prev(`${id}.cancelled_by_hand`))));
  const onlyStandingInTheWay = conflicts.map((other) => other.set_by === 'standing' || not(prev(`${other.id}.held`)));
  net.flag(`${id}.ready`, all(waiting, `${id}.settable`, `${id}.way_clear`, ...onlyStandingInTheWay));
  if (order.some((other) => other.set_by !== 'standing' && other.gives_way_to.includes(id))) {
    const standingAside = conflicts.map(
      (other) => other.set_by !== 'standing' || any(not(prev(`${other.id}.held`)), `${other.id}.stands_aside`),
    );
    net.flag(`${id}.could_go`, all(`${id}.ready`, ...standingAside));
  }
  takeTurns(frame, route);
  const selfSet = net.flag(
    `${id}.self_set`,
    all(waiting, available, idleOrLapsed, net.allOf(`${id}.has_turn`), first),
    {
      true: [
        [prev(`${id}.locked`), `${route.name} is set`],
        [true, `${route.name} is being set`],
      ],
    },
  );
  return net.flag(`${id}.granted`, any(ordered, selfSet));
}

function noCommand({ net }: Frame): string {
  const name = 'site.no_command';
  return net.find(name) ? name : net.flag(name, eq(SITE_INPUTS.command, 0), { false: 'a command is being taken' });
}

/**
 * A standing route sets itself whenever its points lie for it. Until a vehicle comes, it is given up at once to a
 * driver's call and to the routes that it gives way to; to a hand throw it is given up even then.
 */
function standing({ net }: Frame, route: Route): Expr {
  const { id, signal, entry } = route;
  if (route.set_by !== 'standing') return false;
  const approach = entry.from.section;
  const driven = route.points.filter(({ point }) => point.kind === 'driven');
  net.anyOf(`${id}.yielding`, none(`${id}.in_use`, `${approach}.occupied`));
  const called = any(...driven.map(({ point, position }) => net.anyOf(`${point.id}.taken_from.${position}`)));
  const needed = net.flag(
    `${id}.stands_aside`,
    all(not(`${approach}.occupied`), any(...route.gives_way_to.map((other) => `${other}.ready`))),
    { true: `${route.gives_way_to.join(' or ')} goes first` },
  );
  net.anyOf(`${id}.given_up`, called, needed, ...driven.map(({ point }) => `${point.id}.by_hand`));
  net.anyOf(`${signal}.retried`, `${approach}.entered`);
  net.allOf(`${id}.has_turn`, none(needed, called));
  return all(...driven.map((needs) => all(inPlace(needs), net.allOf(`${needs.point.id}.at_rest`))));
}

/**
 * A route gives way to those that it names, unless they are waiting for something else. It goes next after one that it
 * takes turns with.
 */
function takeTurns(frame: Frame, route: Route): void {
  const { net, site } = frame;
  const { id } = route;
  const others = (ids: string[]): Route[] => ids.flatMap((other) => site.routes.get(other) ?? []);
  const checkOuts = others(route.takes_turn_after).flatMap(({ run }) => {
    const last = run.stretches.at(-1);
    return transitsOutOf(site.plan, last?.section ?? '').filter(({ from }) => from === last);
  });
  const next = net.latch(`${id}.goes_next`, {
    set: any(...checkOuts.map((transit) => `${transit.id}.leaves`)),
    reset: any(`${route.entry.id}.arrives`, not(`${id}.wanted`), prev(`${route.signal}.stopped`)),
    says: { true: `it is the turn of ${id}` },
  });
  for (const other of others(route.takes_turn_after)) net.allOf(`${other.id}.has_turn`, not(next));
  for (const other of route.set_by === 'standing' ? [] : others(route.gives_way_to)) {
    const first = net.flag(`${id}.yields.${other.id}`, all(`${other.id}.could_go`, not(next)), {
      true: `${other.id} goes first`,
    });
    net.allOf(`${id}.has_turn`, not(first));
  }
}

/** Each vehicle in the queue has a timer of its own. They are used in a ring, whose front moves on as one leaves. */
function waitedLongEnough(frame: Frame, { id, entry }: Route, ms: number): string {
  const { net, site } = frame;
  const approach = entry.from.section;
  const size = site.sections.get(approach)?.holds ?? 1;
  const front = `${id}.queue_front`;
  const movesOn = all(`${approach}.left`, more(prev(`${approach}.count`), 0));
  net.number(front, size - 1, when(all(movesOn, eq(prev(front), size - 1)), 0, sum(prev(front), howMany(movesOn))));
  const slots = Array.from({ length: size }, (_, slot) => slot);
  const ready = slots.map((slot) => {
    const filled = any(...slots.map((at) => all(eq(front, at), less((slot - at + size) % size, `${approach}.count`))));
    const vacated = all(movesOn, eq(prev(front), slot));
    return all(eq(front, slot), net.timer(`${id}.queue_${slot}`, all(filled, not(vacated)), ms));
  });
  const words = `no vehicle has waited ${formatDuration(ms)} in ${approach}`;
  return net.flag(`${id}.waited`, any(...ready), { false: words });
}
