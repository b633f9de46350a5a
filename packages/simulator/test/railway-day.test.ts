import { expect, test } from 'vitest';
import { MINUTE_MS, siteText, withLogic } from './shipped.ts';

const HOUR_MS = 60 * MINUTE_MS;
const [rack, mainLine] = [siteText('fogaskereku'), siteText('babatpuszta')];
const FULL_LINE = rack.replace(/fleet: \[.*\]/, (fleet) =>
  fleet.replace(']', ', szechenyi_start_II, erdei_start_up, erdei_start_down, svabhegy_start_up, orgonas_start_down]'),
);

/** Requires that neither the simulator nor the logic saw anything amiss, and gives each car's number of trips. */
function runWell(run, commands, ms, eachStep?) {
  for (const text of commands) {
    expect(run.rig.commandNow(text), text).toMatchObject({ accepted: true });
  }
  const before = run.rig.events.length;
  run.pass(ms, eachStep);
  expect(run.mishaps).toEqual([]);
  const amiss = ['fault', 'spad', 'unauthorised', 'trailed', 'alarm'];
  expect(run.rig.events.slice(before).filter(({ kind }) => amiss.includes(kind))).toEqual([]);
  return run.traffic.vehicles.map(
    ({ name }) => run.news.filter(({ kind, vehicle }) => kind === 'reverses' && vehicle === name).length,
  );
}

test('F9: a day in automatic mode keeps every car running, within the limits for its gradient and points', () => {
  const run = withLogic(rack, 1);
  const fastest = { up: 0, down: 0, steep: 0, diverging: 0 };
  const halted = new Set();
  const trips = runWell(run, ['site.mode automatic'], 19 * HOUR_MS, () => {
    for (const { heading, nose, speed, haltedMs, front } of run.traffic.vehicles) {
      const overPoint = front.track === 'erdei_down_track' && nose > 1610;
      const where = heading === 1 ? 'up' : overPoint ? 'diverging' : nose > 450 && nose < 2750 ? 'steep' : 'down';
      fastest[where] = Math.max(fastest[where], Math.round(speed * 3.6));
      if (haltedMs > 0 && front.section.startsWith('line')) halted.add(`${front.section} ${heading}`);
    }
  });
  expect(Math.min(...trips)).toBeGreaterThan(40);
  expect(run.rig.value('site.mode')).toBe('automatic');
  expect(fastest).toEqual({ up: 30, down: 25, steep: 20, diverging: 15 });
  expect(halted.size).toBe(8);
});

test.for(['manual', 'automatic'])('F9, F10: eight cars on the line never lock each other in %s mode', (mode) => {
  expect(Math.min(...runWell(withLogic(FULL_LINE, 1), [`site.mode ${mode}`], 2 * HOUR_MS))).toBeGreaterThan(2);
});

test.for([
  ['automatic', ['erdei up']],
  ['automatic', ['adonis down', 'svabhegy up']],
  ['manual', ['orgonas down']],
])('F4: in %s mode trains run through %s, leaving the left-hand track by order', ([mode, loops]) => {
  const run = withLogic(rack, 1);
  const commands = [...loops.map((loop) => `loop.exclude ${loop}`), `site.mode ${mode}`];
  expect(Math.min(...runWell(run, commands, 2 * HOUR_MS))).toBeGreaterThan(3);
  expect(run.rig.value('counter.authorise')).toBeGreaterThan(4);
});

test('a driver passes a signal at stop on a spoken order, and creeps over points that are not locked', () => {
  const run = withLogic(rack.replace(/ {2}operator:[^$]*/, '  operator: []\n'), 1);
  const [car] = run.traffic.vehicles;
  run.rig.commandNow('signal.authorise varosmajor_start_I');
  expect(run.pass(MINUTE_MS, () => car.nose > 61)).toBe(true);
  // The order locks them, until it is taken back.
  run.rig.commandNow('signal.stop varosmajor_start_I');
  expect(run.pass(MINUTE_MS, () => car.nose > 90)).toBe(true);
  expect(car.speed * 3.6).toBeCloseTo(5, 0);
  expect(run.mishaps).toEqual([]);
});

test('the judge sees a train on a crossing whose barriers are up', () => {
  const run = withLogic(rack, 1);
  run.pass(HOUR_MS, () => {
    run.rig.field.crossings.get('LC4').closed = false;
    return run.mishaps.length > 0;
  });
  expect(run.mishaps).toMatchObject([{ kind: 'open-crossing' }]);
});

test('two hours of the main line pass both crossings with their barriers down', () => {
  const run = withLogic(mainLine, 1);
  runWell(run, [], 2 * HOUR_MS);
  expect(run.news.filter(({ kind }) => kind === 'leaves').length).toBeGreaterThan(30);
});

test.for([
  ['fleet: [varosmajor_start_I,', 'fleet: [varosmajor_strat_I,', /There is no signal varosmajor_strat_I/],
  ['fleet: [varosmajor_start_I,', 'fleet: [varosmajor_start_I, depot_in_I,', /already stands in varosmajor_I/],
  ['lengths: [30]', 'lengths: [70]', /Only 60 m of plain track/],
  ['in: [erdei_up,', 'in: [erdie_up,', /There is no section erdie_up/],
])('%s miswritten as %s is refused', ([right, wrong, message]) => {
  expect(() => withLogic(rack.replace(right, wrong), 1)).toThrow(new RegExp(`site.yaml:\\d+: .*${message.source}`));
});
