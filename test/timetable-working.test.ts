import { SiteRun } from '@signalbox/runtime';
import { expect, test } from 'vitest';
import { HEADER, logic, MINUTE_MS, metAt, railway, read, SHIPPED } from './support/timetable.ts';

const FOUR_CARS = ['varosmajor_start_I', 'varosmajor_start_II', 'szechenyi_start_I', 'szechenyi_start_II'];
const alarms = ({ events }) => events('alarm', 'alarm-cleared').map(({ kind, alarm }) => `${kind} ${alarm}`);

/** The dispatcher takes 03-01's route away at the top, so that it does not come. */
function withTrainHeld() {
  const line = railway(SHIPPED);
  line.until('down5_I.state', 'requested');
  line.give('route.cancel down5_I');
  line.until('svabhegy_up.train', '01-01');
  line.world.pass(2 * MINUTE_MS);
  return line;
}

test('F12: a number follows its train through every section, and changes with the trip', () => {
  const { world, rig, until } = railway(SHIPPED);
  until('varosmajor_throat.train', '01-01');
  const seen = new Set();
  world.pass(15 * MINUTE_MS, () => {
    for (const id of logic.railway.sections) if (rig.value(`${id}.train`) === '01-01') seen.add(id);
    const { section } = world.traffic.vehicles[0].front;
    if (rig.value(`${section}.occupied`) && !/^01-0[12]$/.test(rig.value(`${section}.train`)))
      seen.add(`lost in ${section}`);
    if (logic.railway.sections.some((id) => rig.value(`${id}.train`) && !rig.value(`${id}.occupied`)))
      seen.add('left behind');
    return rig.value('szechenyi_II.train') === '01-02' || rig.value('szechenyi_I.train') === '01-02';
  });
  expect([...seen].filter((id) => id.includes(' '))).toEqual([]);
  expect(seen.size).toBe(23);
});

test('F8, F13: a train waits at its crossing however late the other is, with its delay shown and alarms raised', () => {
  const line = withTrainHeld();
  const { world, rig, give } = line;
  expect(rig.run.explainSignal('svabhegy_start_up')).toContain('01-01 waits to cross 03-01');
  expect(rig.run.explainSignal('szechenyi_start_I')).toContain('the dispatcher has cancelled the route');
  world.pass(17 * MINUTE_MS);
  expect(alarms(line)).toEqual([]);
  world.pass(6 * MINUTE_MS);
  expect(alarms(line)).toEqual(['alarm late-03', 'alarm late-01', 'alarm standstill']);
  expect(rig.value('svabhegy_up.delay')).toBeGreaterThan(22.5 * 60);
  expect(rig.value('svabhegy_up.train')).toBe('01-01');

  give('route.set down5_I');
  world.pass(60 * MINUTE_MS);
  expect(alarms(line).slice(3, 4)).toEqual(['alarm-cleared standstill']);
  expect(rig.run.snapshot().traffic.alarms).toEqual([]);
});

test('F19: the timetable asks for no route for a failed train, and sends one that is turned back the other way', () => {
  const { world, rig, give, runOf, refusal } = withTrainHeld();
  give('section.block svabhegy_up');
  give('train.cancel 03-01');
  world.pass(10_000);
  expect(rig.run.explainSignal('svabhegy_start_up')).toContain('01-01 stands in svabhegy_up, which is blocked');
  give('loop.turn svabhegy up');
  give('section.unblock svabhegy_up');
  world.pass(10_000);
  expect(rig.run.explainSignal('svabhegy_start_up')).toContain('01-01 is to turn back');
  expect(refusal('train.number svabhegy_up 01-03')).toMatch(/runs the other way/);
  give('train.number svabhegy_up 01-02');
  world.pass(10_000);
  expect([runOf('01-01').state, runOf('01-02').state]).toEqual(['cancelled', 'running']);
  expect(rig.run.explainSignal('svabhegy_start_down')).toContain('01-02 leaves at 05:24:30');
  give('train.number svabhegy_up 20-01');
  world.pass(10_000);
  expect(['up5_I', 'up5_II', 'down4'].map((route) => rig.value(`${route}.state`))).toEqual(['idle', 'idle', 'set']);
});

test('F8: the dispatcher moves a crossing, but not behind a train nor so as to lock the line', () => {
  const line = withTrainHeld();
  const { give, refusal, events, runOf } = line;
  expect(refusal('crossing.move 01-01 03-01 adonis')).toBe('01-01 has passed adonis');
  expect(refusal('crossing.move 01-01 02-01 adonis')).toMatch(/run the same way/);
  expect(refusal('crossing.move 01-01 09-01 adonis')).toMatch(/not in today's timetable/);
  expect(refusal('crossing.move 01-01 03-01')).toMatch(/Write crossing.move TRAIN TRAIN STATION/);
  expect(refusal('crossing.move 02-01 03-01 szechenyi')).toMatch(/would wait at .* Move that crossing first/);
  expect(refusal('crosing.move 01-01 03-01 erdei')).toMatch(/Did you mean crossing.move/);
  give('crossing.move 1-1 3-1 Széchenyi-hegy');
  expect(events('crossing-moved')).toMatchObject([
    { train: '01-01', with: '03-01', from: 'svabhegy', to: 'szechenyi' },
  ]);
  line.world.pass(4 * MINUTE_MS);
  expect(runOf('01-01').state).toBe('arrived');
});

test('F8, F12: a special train gets a path between the others, and holds none of them up', () => {
  const { world, give, refusal, events, runOf, report } = railway(SHIPPED, undefined, { fleet: FOUR_CARS });
  give('train.number szechenyi_II 10-01');
  expect(refusal('train.special 04-01 szechenyi 5:13')).toMatch(/regular train's number/);
  expect(refusal('train.special 10-01 szechenyi 4:13')).toMatch(/has passed/);
  const [, time] = /in each other's way. The next path is at (\S+)/.exec(refusal('train.special 10-01 szechenyi 5:06'));
  give(`train.special 10-01 szechenyi ${time}`);
  expect(events('special-train')).toMatchObject([{ train: '10-01', text: expect.stringContaining('crossing 02-01') }]);
  world.pass(60 * MINUTE_MS);
  const special = runOf('10-01');
  expect(special).toMatchObject({ kind: 'special', state: 'arrived' });
  for (const { train, station } of special.crossings) expect(metAt(special, runOf(train))).toBe(station);
  expect(Math.max(...report().runs.map(({ delay }) => delay))).toBeLessThan(60);
});

test('F8: nobody waits for a train that is cancelled, or for which there is no car', () => {
  const { world, give, runOf, events } = railway(SHIPPED, undefined, { fleet: FOUR_CARS.slice(0, 2) });
  give('train.cancel 02-01');
  world.pass(25 * MINUTE_MS);
  expect(events('train-cancelled').map(({ text }) => text)).toEqual([
    '02-01 is cancelled: by order of scenario',
    '03-01 is cancelled: there is no train for it at szechenyi',
  ]);
  expect([runOf('01-01').state, runOf('01-02').state]).toEqual(['arrived', 'running']);
});

test('F9: where a route set by hand would lock trains that wait for their crossings, one crossing is given up', () => {
  const csv = `${HEADER}1-1,varosmajor,5:00,orgonas 3-1 / erdei 4-1,5:40\n3-1,szechenyi,5:00,,5:15\n4-1,szechenyi,5:04,,5:40\n`;
  const { world, give, report, events, until } = railway(csv, undefined, { fleet: FOUR_CARS.slice(1) });
  // Sent ahead of its turn, 04-01 stands in the way of the train that 01-01 is waiting for.
  until('szechenyi_II.train', '04-01');
  give('route.set down5_II');
  world.pass(60 * MINUTE_MS);
  expect(events('crossing-moved')).toMatchObject([{ text: expect.stringContaining('cannot come while') }]);
  expect(report().runs.map(({ state }) => state)).toEqual(new Array(3).fill('arrived'));
});

test.for([
  ['is no longer given the time', (rig) => rig.setClock()],
  ['clock has been put back', (rig) => rig.setClock(Date.parse('2026-06-10T04:00+02:00'))],
  ['null', (rig) => rig.run.traffic.state.trains.push(null)],
])('F11: a timetable function that fails (%s) drops the site to automatic, and disturbs no train', ([why, spoil]) => {
  const line = railway(SHIPPED);
  line.until('line2.train', '01-01');
  spoil(line.rig);
  line.world.pass(15_000);
  expect(line.rig.value('site.mode')).toBe('automatic');
  expect(line.events('timetable-failed')).toMatchObject([{ why: expect.stringContaining(why) }]);
  expect(alarms(line)).toEqual(['alarm timetable-failed']);
  expect(line.rig.value('up2.state')).toBe('in-use');
  line.until('svabhegy_up.occupied', true);
  expect(line.world.mishaps).toEqual([]);
});

test('F9, F12: in automatic mode the timetable sets nothing, and still numbers the trains', () => {
  const { world, events } = railway(SHIPPED, undefined, { mode: 'automatic' });
  world.pass(30 * MINUTE_MS);
  expect(events('command').filter(({ user }) => user === 'timetable')).toEqual([]);
  expect(events('arrival').map(({ train }) => train)).toContain('01-01');
});

test('F13: a new timetable leaves the trains under way alone', () => {
  const { world, rig, until, report } = railway(SHIPPED);
  until('line2.train', '01-01');
  rig.loadTimetable(read(`${HEADER}01-02,szechenyi,5:20,,5:35\n`));
  world.pass(40 * MINUTE_MS);
  expect(report().runs.map(({ train, state }) => `${train} ${state}`)).toEqual(['01-01 arrived', '01-02 arrived']);
});

test('F12: after a loss of power the timetable is kept, and a train under way can be given its number back', async () => {
  const { world, rig, give, refusal, until, runOf } = railway(SHIPPED);
  until('adonis_up.train', '01-01');
  world.pass(10_000);
  await rig.losePower();
  world.pass(1000);
  expect([rig.value('adonis_up.train'), rig.value('timetable.trains')]).toEqual(['', 150]);
  expect(refusal('train.number line1 01-01')).toMatch(/no train is in line1/);
  expect(refusal('train.number adonis_up 03-01')).toMatch(/runs the other way/);
  for (const text of ['train.number adonis_up 01-01', 'site.off', 'site.on', 'site.mode computer']) give(text);
  world.pass(15 * MINUTE_MS);
  expect(runOf('01-01').state).toBe('arrived');
});

test('the same inputs give the same state, from a snapshot taken at any moment', () => {
  const { world, rig, give } = railway(SHIPPED);
  const step = rig.run.step.bind(rig.run);
  const restored = () => SiteRun.restore(logic, JSON.parse(JSON.stringify(rig.run.snapshot())));
  let copy = restored();
  rig.run.step = (input) => {
    while (copy.tick < rig.run.tick) expect(copy.step().events).toEqual([]);
    const [result, again] = [step(input), copy.step(JSON.parse(JSON.stringify(input)))];
    if (result.changed.length > 0) expect([again, copy.hash()]).toEqual([result, rig.run.hash()]);
    if (result.events.length > 0) copy = restored();
    return result;
  };
  give('crossing.move 01-01 03-01 adonis');
  world.pass(25 * MINUTE_MS);
  expect(copy.traffic.report()).toEqual(rig.run.traffic.report());
  expect(copy.traffic.report().runs[0].state).toBe('arrived');
});

test('G12: the timetable does not undo a stop, and starts its train once that is taken back', () => {
  const { world, rig, give, until } = railway(SHIPPED);
  give('signal.stop orgonas_start_up');
  until('orgonas_up.train', '01-01');
  expect(world.pass(5 * MINUTE_MS, () => rig.value('up2.state') !== 'idle')).toBe(false);
  expect(rig.run.explainSignal('orgonas_start_up')).toContain('until signal.resume orgonas_start_up');
  give('signal.resume orgonas_start_up');
  until('line2.train', '01-01');
});
