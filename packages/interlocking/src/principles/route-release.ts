import { all, any, type Expr, none, not, prev, when } from '../equations/expression.ts';
import { sectionsInRear } from '../plan/paths.ts';
import { isJunction, OUTSIDE } from '../plan/plan.ts';
import { holdsSeveral } from '../site/railway.ts';
import { type Route, signalsOf } from '../site/routes.ts';
import { commandName, type Frame } from './frame.ts';
import { routeCommand } from './route-commands.ts';

/** Whether the route still holds its section of this number, from 0. */
export const holdsSection = ({ id, sections }: Route, index: number): Expr =>
  all(`${id}.held`, not(`${id}.behind.${sections[index]}`));

/** The number of the route's last point area. A train stays in its last section, where a circuit goes on seeing it. */
const lastAreaOf = ({ site }: Frame, { sections }: Route): number =>
  sections
    .slice(0, site.kind === 'railway' ? -1 : undefined)
    .findLastIndex((section) => isJunction(site.plan, section));

/**
 * A railway remembers through a loss of power which routes had cleared. One that then has a train short of its last
 * points is in use again, and cancelled. Gives the equation that is true in that tick.
 */
export function throughPowerLoss(frame: Frame, one: Route): Expr {
  const { net, site } = frame;
  const { id, sections } = one;
  const lastArea = lastAreaOf(frame, one);
  if (site.kind !== 'railway' || lastArea < 0) return false;
  const remembered = all(prev(`${id}.promised`), not(prev(`${id}.held`)));
  const given = any(`${id}.had_cleared`, `${id}.in_use`);
  net.flag(`${id}.promised`, when(`${id}.held`, given, all(remembered, 'site.settling')), undefined, { kept: true });
  const onIt = any(
    ...sections.slice(0, lastArea + 1).map((section) => any(`${section}.present`, `${section}.awaited`)),
  );
  return net.flag(`${id}.revived`, all(remembered, onIt));
}

/** Whether the train that a route found on it after a loss of power is in its section of this number, or further on. */
export const foundBeyond = ({ id, sections }: Route, index: number, revived: Expr): Expr =>
  revived !== false && all(prev(`${id}.revived`), any(...sections.slice(index).map((section) => `${section}.present`)));

/** Gives what frees a route: its vehicle having run through it, or a cancellation that can surprise no driver. */
export function routeRelease(frame: Frame, one: Route, granted: string, revived: Expr): Expr {
  const { net, site } = frame;
  const { id, signal, entry } = one;
  const wasHeld = net.flag(`${id}.was_held`, prev(`${id}.held`), { false: `${one.name} is not set` });
  const entered = all(wasHeld, `${entry.id}.arrives`);
  const mayHaveEntered = site.kind === 'railway' && entry.from.section !== OUTSIDE && `${entry.id}.due`;
  const running = any(entered, prev(`${id}.in_use`), mayHaveEntered);
  net.latch(`${id}.in_use`, {
    set: any(entered, revived),
    reset: not(`${id}.held`),
    says: { true: `${one.name} is in use` },
  });

  const cancel = routeCommand(frame, one, 'cancel', {
    allowed: any(wasHeld, prev(`${id}.asked_for`)),
    restricts: true,
  });
  const release = routeCommand(frame, one, 'release', { allowed: wasHeld, counted: 'release' });
  const over = any(granted, all(not(wasHeld), not(revived)));
  // `signal.resume` at a signal on the way takes the cancellation back, for the train that is on the route.
  const onTheWay = signalsOf(one).flatMap(([later, index]) =>
    index > 0 ? [commandName(`signal.resume ${later}`)] : [],
  );
  const resumed = all(
    any(...onTheWay),
    prev(`${id}.in_use`),
    'site.normal',
    `${id}.unopposed`,
    not(prev(`${id}.releasing`)),
  );
  const byHand = net.flag(`${id}.cancelling`, any(cancel, release));
  const lapses = any(not('site.normal'), revived);
  const cancelled = net.latch(`${id}.cancelled`, {
    set: any(byHand, lapses, net.anyOf(`${id}.withdrawn`)),
    reset: any(over, resumed),
    says: {
      true: [
        [`${id}.releasing`, `${one.name} is being released`],
        [`${id}.cancelled_by_hand`, `${one.name} has been cancelled`],
        [`${id}.lapsed`, `${one.name} lapsed when the site left normal`],
        [site.kind === 'tram' && `${id}.in_use`, `${one.name} is in use`],
        [true, `${one.name} is no longer asked for`],
      ],
    },
  });
  net.latch(`${id}.cancelled_by_hand`, { set: byHand, reset: not(cancelled) });
  net.latch(`${id}.lapsed`, { set: lapses, reset: not(cancelled) });
  const releasing = net.latch(`${id}.releasing`, { set: release, reset: over });

  // A driver who has seen the signal clear may be unable to stop, so the route stays locked for the approach time.
  const hadCleared = net.latch(`${id}.had_cleared`, {
    set: entry.signal === undefined || prev(`${signal}.permissive`),
    reset: not(wasHeld),
  });
  const inRear = sectionsInRear(entry, site.settings.approach_sections);
  const approaching = any(
    net.anyOf(`${id}.approached_from_afar`),
    ...inRear.map((section) => section === OUTSIDE || `${section}.occupied`),
  );
  const time = site.settings.approach_locking;
  const timedOut = net.timer(`${id}.approach_timed_out`, cancelled, time);
  return any(
    all(cancelled, none(running, releasing), any(not(all(hadCleared, approaching)), timedOut)),
    net.timer(`${id}.release_timed_out`, releasing, time),
    all(net.anyOf(`${id}.given_up`), not(running)),
    behindTheVehicle(frame, one, revived),
    // Dark signals protect nothing, and a count that has gone wrong would hold the points for ever.
    all(running, site.kind === 'tram', not('site.normal')),
  );
}

/** Sections are let go one by one, in order. Gives whether the last point area is among them. */
function behindTheVehicle(frame: Frame, one: Route, revived: Expr): Expr {
  const { net, site } = frame;
  const { id, sections, run, entry } = one;
  const railway = site.kind === 'railway';
  const lastArea = lastAreaOf(frame, one);
  const wasInUse = prev(`${id}.in_use`);
  let soFar: Expr = wasInUse;
  let reached: Expr = wasInUse;
  const { section: rear } = entry.from;
  // Other trains may stay behind in a depot, and then only the train's going on shows that it is out.
  const isOut =
    !railway || rear === OUTSIDE || any(`${rear}.clear`, holdsSeveral(site, rear) && not(`${entry.id}.spanned`));
  let through = all(wasInUse, isOut);
  sections.forEach((section, index) => {
    const onward = run.transits[index + 1];
    let left: Expr = railway ? not(`${section}.occupied`) : `${section}.clear`;
    // A track circuit can lose a train, so going clear counts only once the next one has seen it arrive.
    if (railway && onward) {
      const next = onward.to.section;
      // Where it ran through the next one unseen, that is known in the tick in which it shows beyond.
      const shows = any(`${next}.detects`, `${next}.tail_unseen`);
      const set = any(all(reached, shows), foundBeyond(one, index + 1, revived));
      reached = net.latch(`${id}.reached.${next}`, { set, reset: not(wasInUse) });
      left = all(left, reached);
    }
    // After a call-on the section may go on showing occupied, and the contacts must speak for it.
    if (!railway && onward) left = any(left, all(prev(`${id}.by_call_on`), `${onward.id}.leaves`));
    const set = index <= lastArea && all(soFar, left);
    soFar = net.latch(`${id}.behind.${section}`, { set, reset: not(wasInUse) });
    if (index === lastArea) through = soFar;
  });
  return through;
}
