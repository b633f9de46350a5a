import { all, any, type Expr, firstOf, none, not, prev } from '../equations/expression.ts';
import { sectionsToNextSignal } from '../plan/paths.ts';
import { OUTSIDE, type Transit } from '../plan/plan.ts';
import type { Crossing } from '../site/railway.ts';
import { areSteady } from './fouling.ts';
import type { Frame } from './frame.ts';
import { holdsSection } from './route-release.ts';
import { mayBeHeading } from './track-section.ts';

const STATES = ['open', 'closing', 'closed', 'opening', 'fault'] as const;

/** A level crossing is held open, and so closes when anything fails. Signals read `<id>.closed` and `<id>.faulty`. */
export function levelCrossing(frame: Frame, crossing: Crossing): void {
  const { net, site } = frame;
  const { id, sections, approaches, closedBy } = crossing;
  const routes = [...site.routes.values()].flatMap((route) => {
    const index = route.sections.findLastIndex((section) => sections.includes(section));
    return index < 0 ? [] : [holdsSection(route, index)];
  });
  const routed = net.flag(`${id}.routed`, any(...routes), { true: `a route leads over ${id}` });
  const onOrder = sections.map((section) => net.anyOf(`${section}.ordered`));
  const byHand = net.latch(`${id}.closed_by_hand`, {
    set: frame.command(`crossing.close ${id}`, id, { restricts: true }),
    reset: frame.command(`crossing.open ${id}`, id, { allowed: none(prev(routed), ...onOrder.map(prev)) }),
    kept: true,
  });
  const coming = approaches.map(({ from: { section }, heading }) =>
    any(mayBeHeading(frame, section, heading, 'occupied'), section !== OUTSIDE && `${section}.overdue`),
  );
  const ordered = approaches.flatMap(({ signal }) => (signal === undefined ? [] : [`${signal}.authorised`]));
  const onIt = sections.flatMap((section) => [not(`${section}.clear`), `${section}.unsteady`]);
  const led = [routed, ...onOrder];
  const open = net.flag(
    `${id}.open`,
    none(byHand, 'site.settling', ...onIt, ...ordered, ...(closedBy === 'routes' ? led : coming)),
  );
  frame.output(open, false, { needsHeartbeat: true });

  const { provedOpen, provedClosed, faulty } = supervise(frame, id, isBusy(frame, crossing, routed));
  net.flag(
    `${id}.closed`,
    all(
      not(faulty),
      net.flag(`${id}.down`, all(not(open), provedClosed), {
        false: [
          [open, `nothing has called for ${id} to close`],
          [true, `${id} is not proved closed`],
        ],
      }),
    ),
  );
  const states: [Expr, Expr][] = [
    [faulty, 4],
    [all(open, provedOpen), 0],
    [open, 3],
    [provedClosed, 2],
  ];
  net.choice(`${id}.state`, STATES, firstOf(states, 1));
  frame.element(
    id,
    'crossing',
    ['state', 'closed_by_hand'],
    ['proved_open', 'proved_closed', 'failed'].map((wire) => `${id}.${wire}`),
  );
  for (const signal of crossing.ownSignals) unroutedTrain(frame, id, signal, routed);
}

/**
 * A reset lifts the barriers for a moment, so no train may be near. One that has stood at the crossing's own signal
 * for the approach time is no danger, and could otherwise never be got moving again.
 */
function isBusy(frame: Frame, { id, sections, approaches, closedBy, ownSignals }: Crossing, routed: string): Expr {
  const { net, site } = frame;
  const before = closedBy === 'routes' ? [] : approaches.filter(({ from }) => from.section !== OUTSIDE);
  const stood = before.map(({ from, heading, signal }) => {
    if (signal === undefined || !ownSignals.includes(signal)) return false;
    const held = all(
      mayBeHeading(frame, from.section, heading, 'occupied'),
      none(prev(`${signal}.permissive`), prev(`${signal}.authorised`)),
    );
    return net.timer(`${id}.stood_at.${signal}`, held, site.settings.approach_locking);
  });
  return any(
    all(prev(routed), none(...stood)),
    ...sections.map((section) => `${section}.occupied`),
    ...before.map(({ from }, index) => all(`${from.section}.occupied`, not(stood[index] ?? false))),
  );
}

/** A fault holds until it is mended and reset. One of the link alone ends with it. */
function supervise(frame: Frame, id: string, busy: Expr): { provedOpen: Expr; provedClosed: Expr; faulty: string } {
  const { net, site } = frame;
  const wires = ['proved_open', 'proved_closed', 'failed'].map((wire) => frame.input(`${id}.${wire}`, 'level'));
  const [provedOpen = false, provedClosed = false, failed = false] = wires.map(({ reading, stale }) =>
    all(reading, not(stale)),
  );
  const unread = any(...wires.map(({ stale }) => stale));
  const late = net.timer(`${id}.late`, none(prev(`${id}.open`), provedClosed, unread), site.settings.crossing_closes);
  const wrong = net.flag(`${id}.wrong`, any(failed, late, all(provedOpen, provedClosed)), {
    true: [
      [failed, `${id} still reports a fault`],
      [late, `${id} has still not closed`],
      [true, `${id} is proved both open and closed`],
    ],
  });
  const reset = frame.command(`crossing.reset ${id}`, id, { allowed: none(wrong, busy), counted: 'reset' });
  const latched = net.latch(`${id}.fault_held`, {
    set: wrong,
    reset,
    kept: true,
    says: { true: `${id} is in a fault, until crossing.reset ${id}` },
  });
  frame.alarm(latched, id, 'crossing-fault', `${id} is in a fault`);
  return { provedOpen, provedClosed, faulty: net.flag(`${id}.faulty`, any(latched, unread)) };
}

/** The crossing's own signal also clears for a train that came without a route, as on a spoken order. */
function unroutedTrain(frame: Frame, id: string, signal: string, routed: string): void {
  const { net, site } = frame;
  const transit = site.plan.signals.get(signal) as Transit;
  const coming = mayBeHeading(frame, transit.from.section, transit.heading, 'train');
  const approached = net.flag(`${signal}.approached`, coming, { false: `no train is known to be coming to ${signal}` });
  const beyond = sectionsToNextSignal(transit);
  const clears = net.allOf(
    `${signal}.automatic`,
    approached,
    not(routed),
    `${id}.closed`,
    `${signal}.protected_ahead`,
    ...beyond.map((section) => `${section}.clear`),
    areSteady(frame, beyond),
  );
  net.anyOf(`${signal}.offered.proceed`, clears);
  net.anyOf(`${signal}.retried`, all(approached, not(prev(approached))));
}
