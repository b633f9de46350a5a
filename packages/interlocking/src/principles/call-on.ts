import { all, any, type Expr, eq, none, not, prev } from '../equations/expression.ts';
import { aspectCode } from '../logic.ts';
import type { Route } from '../site/routes.ts';
import { commandName, type Frame } from './frame.ts';
import { runs } from './line-direction.ts';
import { routeCommand } from './route-commands.ts';
import { crossingsBeyond } from './route-signals.ts';

const CAUTION = 'Confirm that the way is really clear.';

/**
 * Call-on locks a route over sections that may show occupied, and admits one vehicle on sight. Gives the equation that
 * is true as it is ordered. Other principles add to `<route>.may_call_on` and `<route>.calls_on`.
 */
export function callOn(frame: Frame, one: Route): Expr {
  const { net, site } = frame;
  const { id, signal, sections } = one;
  const setting = site.signals.get(signal)?.call_on;
  if (!setting) {
    frame.neverAllowed(`route.call-on ${one.name}`, one.name, `${signal} has no call-on aspect`);
    net.flag(`${id}.by_call_on`, false);
    return false;
  }
  const crossings = crossingsBeyond(frame, one, 0);
  const ordinaryWouldDo = net.flag(
    `${id}.ordinary_would_do`,
    all(
      `${id}.way_clear`,
      none(prev(`${signal}.proceed_lamp_failed`), ...crossings.map((crossing) => prev(`${crossing}.faulty`))),
    ),
    { true: `${signal} needs no call-on, since its way is clear` },
  );
  const elsewhere = [...site.routes.values()].filter(
    (other) => other.signal !== signal && site.signals.get(other.signal)?.call_on,
  );
  const allowed = net.allOf(
    `${id}.may_call_on`,
    `${id}.settable`,
    `${id}.unopposed`,
    ...one.points.map(({ point }) => not(`${point.id}.lost`)),
    ...elsewhere.map((other) => not(prev(`${other.id}.calling`))),
    !setting.only_if_needed || not(ordinaryWouldDo),
  );
  const order = routeCommand(frame, one, 'call-on', { allowed, counted: 'call-on', caution: CAUTION });
  const setOrdinarily = all(`${id}.granted`, not(order));
  const byCallOn = net.latch(`${id}.by_call_on`, {
    set: order,
    reset: any(not(`${id}.held`), setOrdinarily),
    says: { true: `${id} was set for a call-on` },
  });

  const appeared = net.latch(`${id}.call_on_appeared`, {
    set: eq(prev(`${signal}.aspect`), aspectCode('call-on')),
    reset: any(order, not(byCallOn)),
  });
  const timeUp = net.timer(`${id}.call_on_time_up`, appeared, setting.lasts);
  const lapsed = all(timeUp, setting.lapses === 'always' || `${sections[0]}.occupied`);
  const lampFailed = all(`${signal}.not_following`, eq(`${signal}.commanded`, aspectCode('call-on')));
  const calling = net.latch(`${id}.calling`, {
    set: order,
    reset: any(
      not(byCallOn),
      `${id}.in_use`,
      `${id}.cancelled`,
      commandName(`signal.stop ${signal}`),
      lapsed,
      lampFailed,
    ),
    says: { true: `${signal} is giving a call-on`, false: `no call-on stands for ${id}` },
  });
  const shows = net.allOf(
    `${id}.calls_on`,
    calling,
    `${id}.stands`,
    `${id}.points_in_place`,
    ...crossings.map((crossing) => any(`${crossing}.closed`, `${crossing}.faulty`)),
  );
  if (one.release_lamp !== undefined) releaseLamp(frame, one, one.release_lamp);
  net.anyOf(`${signal}.offered.call-on`, shows);
  if (site.kind !== 'tram') return order;
  const admitted = net.latch(`${id}.admitted`, {
    set: all(prev(shows), `${one.entry.id}.arrives`),
    reset: not(prev(byCallOn)),
  });
  for (const section of sections) net.anyOf(`${section}.admits_more`, admitted);
  return order;
}

/**
 * A lamp at the far end tells the driver that the line beyond is theirs. With a train coming the other way, on any
 * track, a call-on is given only once that lamp is lit.
 */
function releaseLamp(frame: Frame, { id, sections, entry }: Route, lamp: string): void {
  const { net, site } = frame;
  const lines = [...site.lines.values()].filter(({ outwards }) => outwards === entry.heading);
  const beyond = lines.find((line) => line.sections.includes(sections.at(-1) ?? ''));
  const mayLight = all(`${sections.at(-1)}.clear`, beyond === undefined || `${beyond.id}.accepts`);
  const inwards = lines.map((line) =>
    any(all(not(runs(line, entry.heading)), not(`${line.id}.all_clear`)), `${line.id}.oncoming`),
  );
  const opposed = net.flag(`${id}.opposed`, any(...inwards), { true: 'a train may be coming from the other side' });
  const stands = any(`${id}.calling`, all(`${id}.by_call_on`, `${id}.in_use`));
  const lit = net.flag(`${lamp}.lit`, all('site.normal', stands, `${id}.stands`, `${id}.points_in_place`, mayLight));
  net.allOf(`${id}.may_call_on`, any(not(opposed), mayLight));
  net.allOf(`${id}.calls_on`, any(not(opposed), all(lit, prev(lit))));
  frame.output(lit, false);
  frame.element(lamp, 'lamp', ['lit']);
}
