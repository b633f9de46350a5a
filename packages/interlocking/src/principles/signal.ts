import { all, any, type Expr, eq, firstOf, more, not, prev, when } from '../equations/expression.ts';
import { ASPECTS, aspectCode } from '../logic.ts';
import type { Transit } from '../plan/plan.ts';
import { type Route, signalsOf } from '../site/routes.ts';
import type { Frame } from './frame.ts';
import { lampProving } from './lamp-proving.ts';

const [DARK, STOP] = [aspectCode('dark'), aspectCode('stop')];
const PERMISSIVE = ASPECTS.slice(STOP + 1);

/** A signal shows what its routes offer it, through `<id>.offered.<aspect>`, unless something holds it at stop. */
export function signal(frame: Frame, id: string, transit: Transit): void {
  const { net, site } = frame;
  const tram = site.kind === 'tram';
  const offers = PERMISSIVE.map((aspect): [Expr, Expr] => [net.anyOf(`${id}.offered.${aspect}`), aspectCode(aspect)]);
  const stop = frame.command(`signal.stop ${id}`, id, { counted: 'stop', restricts: true });
  const resume = frame.command(`signal.resume ${id}`, id);
  net.anyOf(`${id}.retried`, resume);
  // Only a person takes a person's stop back: `<id>.renewed` has no term that a vehicle or a timetable can work.
  const stopped = net.latch(`${id}.stopped`, {
    set: stop,
    reset: net.anyOf(`${id}.renewed`, resume),
    kept: true,
    says: { true: `an operator has put ${id} to stop, until signal.resume ${id}` },
  });
  const permissive = net.allOf(`${id}.permissive`, 'site.normal', 'site.watched', offeredBy(frame, id), not(stopped));

  const lit: Expr = !tram || any('site.normal', 'site.testing');
  const atRest = when(lit, STOP, DARK);
  net.choice(`${id}.aspect`, ASPECTS, when(permissive, firstOf(offers, STOP), atRest), { initial: tram ? DARK : STOP });
  frame.output(`${id}.aspect`, tram ? DARK : STOP, { labels: ASPECTS, needsHeartbeat: true });
  frame.element(id, 'signal', ['aspect']);
  lampProving(frame, id);
  passingAtStop(frame, id, transit);
  frame.element(id, 'signal', ['stopped']);
}

/**
 * Whether anything offers the signal an aspect. It is written as a choice, so that an explanation speaks of the one
 * route that is set or asked for, and not of all that might be.
 */
function offeredBy({ net, site }: Frame, id: string): Expr {
  const routes = [...site.routes.values()].filter((route) => signalsOf(route).some(([signal]) => signal === id));
  const selfSetting = routes.filter(
    (route) => route.set_by !== 'operator' || [...site.buttons.values()].some(({ asks }) => asks.includes(route.id)),
  );
  const offer = (route: Route): Expr =>
    route.signal === id && site.signals.get(id)?.call_on
      ? when(`${route.id}.by_call_on`, `${route.id}.calls_on`, `${route.id}.clears.${id}`)
      : `${route.id}.clears.${id}`;
  // Neither of these can be true with no route held. They are there for their words.
  const waiting = routes.map(({ id: route }): [Expr, Expr] => [`${route}.wanted`, `${route}.self_set`]);
  const leftHand = [...site.routes.values()]
    .filter(({ signal, entry }) => signal === id && entry.signal === undefined)
    .map(({ id: way, name, entry }): [Expr, string] => [
      `${way}.held`,
      `${name} leads from ${entry.from.section}, which has no signal, so its train needs signal.authorise ${id}`,
    ]);
  const unasked = any(
    ...selfSetting.map((route) => `${route.id}.wanted`),
    selfSetting.length === 0 &&
      net.flag(`${id}.routed`, false, { false: [...leftHand, [true, `no route is set from ${id}`]] }),
  );
  const automatic = net.find(`${id}.automatic`)?.name;
  return firstOf(
    [...routes.map((route): [Expr, Expr] => [`${route.id}.held`, offer(route)]), ...waiting],
    automatic ?? unasked,
  );
}

/** A spoken order lets one vehicle pass at stop. Any other that does is recorded. A dark signal is not at stop. */
function passingAtStop(frame: Frame, id: string, transit: Transit): void {
  const { net, site } = frame;
  const passed = net.flag(`${id}.passed`, `${transit.id}.arrives`);
  const showing = net.flag(`${id}.was_permissive`, more(prev(`${id}.aspect`), STOP), { true: `${id} is not at stop` });
  net.anyOf(`${transit.id}.expected`, `${id}.permissive`);
  const allowedMove = site.signals.get(id)?.may_pass_at_stop;
  if (allowedMove !== undefined)
    frame.condition(`${id}.allowed_move`, allowedMove, ['signals', id, 'may_pass_at_stop']);
  // A track circuit feels the leading axle, and so puts the signal back before the pantograph reaches its contacts.
  const circuit = site.sections.get(transit.to.section)?.circuit;
  const nosePast: Expr =
    circuit !== undefined &&
    net.latch(`${id}.nose_past`, {
      set: all(showing, `${circuit}.detects`),
      reset: any(prev(passed), not(`${circuit}.detects`)),
    });
  net.anyOf(`${id}.may_be_passed`, allowedMove !== undefined && `${id}.allowed_move`, nosePast);
  // It may have passed before the lost link put the signal back.
  const inAGap = site.kind === 'railway' && prev(`${transit.to.section}.stale`);
  const excused = any(prev(`${id}.authorised`), `${id}.may_be_passed`, inAGap);
  const spad = net.flag(`${id}.spad`, all(passed, eq(prev(`${id}.aspect`), STOP), not(excused)));
  frame.event(spad, 'spad', id, `${id} was passed at stop`);
}
