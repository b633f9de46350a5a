import { all, any, type Expr, eq, firstOf, less, minus, none, not, prev, when } from '../equations/expression.ts';
import { ASPECTS, aspectCode, type Command, type FieldOutput, forceValuesOf, SITE_INPUTS } from '../logic.ts';
import type { Point } from '../site/points.ts';
import type { Frame } from './frame.ts';
import { throwWords } from './point-machine.ts';

const FORCED = 'site.forced';
const COMMAND = SITE_INPUTS.command;

const POSSESSION_CAUTION = 'Confirm that traffic is kept out of the site. Vehicles still run while it is merely off.';

/** An output that may be forced. Its values are the codes of `site.forced` from `first` to `last`. */
interface Test {
  output: FieldOutput;
  values: readonly string[];
  first: number;
  last: number;
  allowed: string;
  point?: Point;
  closesOnly: boolean;
  /** For a signal's output, the values that permit movement. `signal.stop` bars them. */
  permissive?: Pick<Test, 'first' | 'last' | 'allowed'> & { stopped: string };
}

const among = (code: Expr, { first, last }: Pick<Test, 'first' | 'last'>): Expr =>
  all(less(first - 1, code), less(code, last + 1));

/**
 * Under a possession of a site that is off, a maintainer may drive one output at a time, to test a lamp or a point.
 * The commands are told apart by their numbers, so that they do not each cost an equation.
 */
export function outputTest(frame: Frame): void {
  const { net, logic } = frame;
  const possessed = possession(frame);
  const mayForce = net.flag('site.may_force', all('site.is_off', possessed));
  const tests = testsOf(frame, mayForce);

  const offer = (text: string, allowed: string, restricts: boolean, more: Partial<Command> = {}): number =>
    logic.commands.push({ text, element: 'site', allowed, restricts, ...more });
  const forcesFrom = logic.commands.length;
  for (const { output, values, first, allowed, point, permissive } of tests) {
    values.forEach((value, index) => {
      const permit = permissive && first + index >= permissive.first ? permissive.allowed : allowed;
      offer(`output.force ${output.name} ${value}`, permit, false, lookFirst(point));
    });
  }
  const releasesFrom = logic.commands.length;
  const always = net.allOf('site.may_release');
  const releases = tests.map((test) =>
    all(eq(COMMAND, offer(`output.release ${test.output.name}`, always, true)), among(prev(FORCED), test)),
  );
  for (const { output } of tests.filter(({ closesOnly }) => closesOnly))
    frame.neverAllowed(`output.force ${output.name} true`, 'site', 'a crossing may be forced closed, but never open');

  const asked = minus(COMMAND, forcesFrom);
  const points = tests.filter(({ point }) => point);
  const isHeld = (code: Expr): Expr =>
    any(...tests.map(({ permissive }) => permissive !== undefined && all(permissive.stopped, among(code, permissive))));
  const given = net.flag(
    'site.force_given',
    all(
      less(forcesFrom, COMMAND),
      less(COMMAND, releasesFrom + 1),
      mayForce,
      not(isHeld(asked)),
      ...points.map((test) => any(not(among(asked, test)), test.allowed)),
    ),
  );
  const stands = all('site.was_forcing', not(given));
  const ofPoint = any(...points.map((test) => among(prev(FORCED), test)));
  const { force_lapses: lapsesMs, point_throw: throwMs } = frame.site.settings;
  const lapses = net.flag(
    'site.force_lapses',
    all(
      stands,
      any(net.timer('site.force_old', stands, lapsesMs), net.timer('site.throw_old', all(stands, ofPoint), throwMs)),
    ),
  );
  // A point that has been stopped must not start again by itself, behind the vehicle or under someone's hands.
  const cut = net.flag(
    'site.force_cut',
    all(stands, any(not(mayForce), ...points.map((test) => all(among(prev(FORCED), test), not(test.allowed))))),
  );
  const labels = tests.flatMap(({ output, values }) => values.map((value) => `${output.name} ${value}`));
  const stopped = net.flag('site.force_stopped', all(stands, isHeld(prev(FORCED))));
  const kept = all(stands, none(lapses, cut, stopped, ...releases));
  net.choice(
    FORCED,
    ['none', ...labels],
    firstOf(
      [
        [given, asked],
        [kept, prev(FORCED)],
      ],
      0,
    ),
  );
  const forcing = net.flag('site.forcing', less(0, FORCED));
  for (const test of tests) overlay(frame, test, all(forcing, among(FORCED, test)));

  frame.event(lapses, 'force-lapsed', 'site', 'The forced output has lapsed');
  frame.event(cut, 'force-lapsed', 'site', 'The forced point is no longer free, and has been stopped');
  frame.event(stopped, 'force-lapsed', 'site', 'The forced signal has been put to stop');
  frame.alarm(forcing, 'site', 'forced', 'An output is forced');
  frame.element('site', 'site', ['possession', 'forced']);
}

/** It outlives a loss of power, and holds the site off. Gives the equation that is true once it has begun. */
function possession(frame: Frame): string {
  const { net } = frame;
  const forcing = net.flag('site.was_forcing', less(0, prev(FORCED)), {
    true: 'an output is forced; release it first',
  });
  const unrecorded = 'no possession is recorded; give possession.begin first';
  const possessed = net.flag('site.was_possessed', prev('site.possession'), {
    true: 'it is under a possession, until possession.end',
    false: unrecorded,
  });
  const isOff = net.flag('site.is_off', 'site.off', { false: 'it is not switched off' });
  net.latch('site.possession', {
    set: frame.command('possession.begin', 'site', {
      allowed: all(isOff, not(possessed)),
      caution: POSSESSION_CAUTION,
    }),
    reset: frame.command('possession.end', 'site', { allowed: all(possessed, not(forcing)) }),
    kept: true,
    says: { false: unrecorded },
  });
  frame.command('site.on', 'site', { allowed: none(forcing, possessed) });
  return net.flag('site.possessed', all('site.possession', possessed));
}

function testsOf(frame: Frame, mayForce: string): Test[] {
  const { site, logic } = frame;
  let last = 0;
  return logic.outputs.map((output): Test => {
    const id = output.name.slice(0, output.name.lastIndexOf('.'));
    const point = site.points.get(id);
    const closesOnly = site.crossings.has(id) && output.name === `${id}.open`;
    const values = forceValuesOf(output).slice(0, closesOnly ? 1 : undefined);
    const allowed = point ? frame.net.flag(`${id}.may_test`, all(mayForce, prev(freeToTest(frame, point)))) : mayForce;
    const first = last + 1;
    last += values.length;
    const test = { output, values, first, last, allowed, point, closesOnly };
    if (!site.plan.signals.has(id) || output.labels !== ASPECTS) return test;
    const stopped = `${id}.stopped`;
    const unheld = frame.net.flag(`${output.name}.may_test`, all(mayForce, not(stopped)));
    return { ...test, permissive: { first: first + aspectCode('stop') + 1, last, allowed: unheld, stopped } };
  });
}

/** Where the logic cannot know that a point is clear, whoever moves it vouches for that, as with `point.force`. */
function lookFirst(point: Point | undefined): Partial<Command> {
  if (!point || point.section !== undefined) return {};
  return { counted: 'force', caution: `Nothing detects a vehicle on ${point.id}. Confirm that it is really clear.` };
}

/** Stricter than a driver's call: a section of which nothing is known counts as occupied. */
function freeToTest({ net, site }: Frame, { id, together, calls }: Point): string {
  const free = `${id}.free_to_test`;
  const own = together.flatMap((member) => site.points.get(member)?.section ?? []);
  const sections = [...new Set([...own, ...(calls?.barred_by ?? [])])];
  const watched: Expr =
    site.kind !== 'tram' ||
    net.flag(`${id}.watched`, 'site.watched', { false: 'the contacts or the signals cannot be read' });
  const called = net.flag(`${id}.under_way`, less(0, `${id}.target`), { true: throwWords(id) });
  const locks = together.map((member) => `${member}.locked`);
  return net.flag(
    free,
    all(`${id}.unlocked`, watched, none(called, ...locks, ...sections.map((one) => `${one}.occupied`))),
  );
}

function overlay({ net }: Frame, { output, first, point, closesOnly }: Test, forced: Expr): void {
  const code = minus(FORCED, first);
  if (point) {
    const runs = all(forced, `${point.id}.free_to_test`, not(eq(`${point.id}.position`, code)));
    net.override(output.name, (usual) => when(runs, code, usual));
  } else if (closesOnly) {
    net.override(output.name, (usual) => all(usual, not(forced)));
  } else {
    // No repeater or lamp may follow a signal that is only being tested.
    net.override(output.name, (usual) => when(forced, output.labels ? code : eq(code, 1), usual), { unseen: true });
  }
}
