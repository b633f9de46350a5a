import { all, any, type Expr, eq, firstOf, none, not, prev, when } from '../equations/expression.ts';
import { formatDuration } from '../files/duration.ts';
import type { Words } from '../logic.ts';
import { codeOf, otherThan, type Point, type Position } from '../site/points.ts';
import { areSteady, fouled } from './fouling.ts';
import { commandName, type Frame } from './frame.ts';

/** How long a machine runs on after losing detection, to leave the blades half way. */
const HALF_THROW_MS = 700;

const FORCE_CAUTION = 'Confirm that the point and its approaches are really clear.';

/** For a point that has been sent somewhere. Its machine stops while the point is locked or a vehicle is on it. */
export function throwWords(id: string, position?: Position): Words {
  const thrown = position === undefined ? 'thrown' : `thrown ${position}`;
  return [
    [all(eq(prev(`${id}.drive`), 0), eq(`${id}.drive`, 0)), `${id} is waiting to be ${thrown}`],
    [true, `${id} is being ${thrown}`],
  ];
}

/** Sends a point, and the one paired with it, towards a position. It goes as soon as it is free to. */
export function sendPoint({ net }: Frame, { together }: Point, position: Position, order: Expr): void {
  for (const id of together) net.anyOf(`${id}.sent.${position}`, order);
}

/**
 * A point moves only while no route locks it and nothing stands on it. Other principles add to `<id>.locked`, and to
 * `<id>.reserved.<position>` while they are waiting for it to come home.
 */
export function pointMachine(frame: Frame, one: Point): void {
  const { net, site } = frame;
  const { id, positions, together } = one;
  const labels = ['none', ...positions];
  const ofPair = (property: string): string[] => together.map((member) => `${member}.${property}`);
  maintainersLock(frame, one);
  if (site.kind === 'railway') net.anyOf(`${id}.locked`, 'site.settling');

  net.flag(`${id}.fouled`, fouled(frame, one));
  net.flag(`${id}.was_locked`, prev(net.anyOf(`${id}.locked`)), {
    // An order says for itself how it is ended.
    true: [
      [site.kind === 'railway' && prev('site.settling'), `${id} is locked for the approach time after a loss of power`],
      [
        site.kind === 'tram' && prev(net.anyOf(`${id}.backed_over`)),
        `${id} is locked until the tram that backed over it has gone forward`,
      ],
      [not(prev(net.anyOf(`${id}.ordered`))), `${id} is locked`],
    ],
  });
  const workable = net.flag(`${id}.workable`, none(...ofPair('trailed'), ...ofPair('detected.stale')));
  const unlocked = net.flag(`${id}.unlocked`, all(workable, none(...ofPair('secured'), ...ofPair('was_locked'))));
  const clear = net.flag(`${id}.clear`, none(...ofPair('fouled')));

  const target = `${id}.target`;
  for (const position of positions) {
    const other = otherThan(one, position);
    const leaving = net.flag(`${id}.leaving.${position}`, eq(prev(target), codeOf(one, other)), {
      true: throwWords(id, other),
    });
    net.flag(`${id}.lies.${position}`, all(`${id}.is_${position}`, none(leaving, `${id}.trailed`)));
    net.flag(`${id}.kept_from.${position}`, prev(net.anyOf(`${id}.reserved.${other}`)), {
      true: [...exclusionsOf(frame, id, other), [true, `a route needs ${id} ${other}`]],
    });
    // Until it has lost detection, a point just sent away would look as if it were already back.
    const starting = together.map((member) => all(`${member}.leaving.${position}`, `${member}.is_${position}`));
    const mayGo = net.flag(
      `${id}.may_go.${position}`,
      all(unlocked, none(...ofPair(`kept_from.${position}`), ...starting)),
    );
    net.flag(`${id}.throwable.${position}`, all(mayGo, clear));
    commands(frame, one, position, mayGo);
  }

  const sent = positions.map((position) => net.anyOf(`${id}.sent.${position}`));
  const halted = halting(frame, one, all(unlocked, clear));
  const home = eq(`${id}.position`, prev(target));
  const limit = site.settings.point_throw;
  const overdue = net.timer(`${id}.overdue`, all(not(eq(prev(target), 0)), none(home, ...sent)), limit);
  const orders = sent.map((order, index): [Expr, Expr] => [order, when(eq(`${id}.position`, index + 1), 0, index + 1)]);
  net.choice(target, labels, firstOf([...orders, [any(home, overdue, halted), 0]], prev(target)));

  // A force vouches for one throw. An ordinary one that takes over from it must stop for a vehicle again.
  const forced = positions.map((to) =>
    net.latch(`${id}.forced.${to}`, {
      set: any(
        ...together.map((member) => commandName(`point.force ${member} ${to}`)),
        ...together.map((member) => net.anyOf(`${member}.forcing.${to}`)),
      ),
      reset: not(eq(target, codeOf(one, to))),
    }),
  );
  const under = [...new Set(together.flatMap((member) => site.points.get(member)?.section ?? []))];
  const free = all(workable, none(...ofPair('locked')), any(all(clear, areSteady(frame, under)), ...forced));
  net.choice(`${id}.drive`, labels, when(free, target, 0));
  frame.output(`${id}.drive`, 0, { labels });

  const failed = net.latch(`${id}.failed`, {
    set: overdue,
    reset: any(
      all(not(`${id}.lost`), prev(`${id}.lost`), not(prev(`${id}.detected.stale`))),
      commandName(`point.reset ${id}`),
    ),
    kept: true,
  });
  frame.alarm(failed, id, 'not-home', `${id} was not home in ${formatDuration(limit)}, and has been switched off`);
  if (one.test_throw) testThrow(frame, one);
}

/** The words for each excluded loop that would hold the point in this position. */
const exclusionsOf = ({ site }: Frame, id: string, position: Position): [Expr, string][] =>
  [...site.loops.values()].flatMap((loop) =>
    loop.tracks.flatMap(({ points }, index): [Expr, string][] =>
      points.some((one) => one.point.id === id && one.position === position)
        ? [
            [
              eq(prev(`${loop.id}.excluded`), index + 1),
              `${loop.id} holds ${id} ${position}, until loop.include ${loop.id}`,
            ],
          ]
        : [],
    ),
  );

function commands(frame: Frame, one: Point, position: Position, mayGo: string): void {
  const { id } = one;
  const desk = deskWorks(frame);
  const thrown = frame.command(`point.throw ${id} ${position}`, id, {
    allowed: all(desk, `${id}.throwable.${position}`),
    caution: frame.site.settings.look_first,
  });
  const forced = frame.command(`point.force ${id} ${position}`, id, {
    allowed: all(desk, mayGo),
    counted: 'force',
    caution: FORCE_CAUTION,
  });
  sendPoint(frame, one, position, any(thrown, forced));
  frame.net.anyOf(`${id}.thrown_from_desk`, thrown, forced);
}

/** With a tram site dark, its drivers work the points, and the desk must not move one in front of them. */
const deskWorks = ({ site }: Frame): Expr => site.kind !== 'tram' || 'site.normal';

/** Guards someone working on the point. Routes may still use it as it lies. */
function maintainersLock(frame: Frame, { id }: Point): void {
  const { net } = frame;
  const wasSecured = net.flag(`${id}.was_secured`, prev(`${id}.secured`), { false: 'no maintainer has locked it' });
  const secured = net.latch(`${id}.secured`, {
    set: frame.command(`point.lock ${id}`, id, { restricts: true }),
    reset: frame.command(`point.unlock ${id}`, id, { allowed: wasSecured }),
    kept: true,
    says: { true: `a maintainer has locked ${id}` },
  });
  net.anyOf(`${id}.locked`, secured);
  frame.element(id, 'point', ['secured']);
}

/** Leaves the blades half way, to derail a runaway. Gives the equation that stops the machine. */
function halting(frame: Frame, one: Point, free: Expr): Expr {
  const { net } = frame;
  const { id, positions } = one;
  if (one.may_halt === undefined) {
    frame.neverAllowed(`point.halt ${id}`, id, 'it is not a point that may be left half way');
    return false;
  }
  const may = net.flag(
    `${id}.may_halt`,
    frame.condition(`${id}.may_halt.when`, one.may_halt, ['points', id, 'may_halt']),
    {
      false: `it may be left half way only while ${one.may_halt}`,
    },
  );
  const unreserved = none(...positions.map((position) => `${id}.kept_from.${position}`));
  const order = frame.command(`point.halt ${id}`, id, {
    allowed: all(deskWorks(frame), may, free, unreserved),
    counted: 'force',
  });
  for (const position of positions)
    net.anyOf(`${id}.sent.${otherThan(one, position)}`, all(order, `${id}.is_${position}`));
  const sentAnew = all(any(...positions.map((position) => `${id}.sent.${position}`)), not(order));
  const underWay = net.latch(`${id}.halting`, {
    set: order,
    reset: any(sentAnew, all(eq(prev(`${id}.target`), 0), not(order))),
  });
  return any(all(order, `${id}.lost`), net.timer(`${id}.half_way`, all(underWay, `${id}.lost`), HALF_THROW_MS));
}

/** Whoever takes the desk must see the point go both ways before trusting it. */
function testThrow(frame: Frame, one: Point): void {
  const { net } = frame;
  const { id } = one;
  const untried = one.positions.map((position) =>
    net.latch(`${id}.untried.${position}`, {
      set: 'site.taken_over',
      reset: all(eq(prev(`${id}.drive`), codeOf(one, position)), `${id}.is_${position}`, not('site.taken_over')),
    }),
  );
  const due = net.flag(
    `${id}.test_due`,
    all(any('site.normal', all('site.fault', prev(`${id}.test_due`))), any(...untried)),
  );
  frame.alarm(due, id, 'test-throw', `Throw ${id} both ways, to test it`);
  frame.element(id, 'point', ['test_due']);
}

/** The desk's point commands, for a point that the desk cannot move. */
export function noMachine(frame: Frame, { id, kind, positions }: Point): void {
  frame.net.flag(`${id}.locked`, false);
  const moves = ['throw', 'force'].flatMap((verb) => positions.map((position) => `point.${verb} ${id} ${position}`));
  for (const text of [...moves, ...['halt', 'lock', 'unlock', 'reset'].map((verb) => `point.${verb} ${id}`)])
    frame.neverAllowed(text, id, `it is ${kind}, and has no machine`);
}
