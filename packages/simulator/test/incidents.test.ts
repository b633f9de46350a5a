import { aspectCode, buildLogic, readSite } from '@signalbox/interlocking';
import { describeFailure, readScenarios, runScenario, virtualRigFor } from '@signalbox/simulator';
import { expect, test } from 'vitest';
import { MINUTE_MS, siteText, withLogic, withoutLogic } from './shipped.ts';

const built = new Map();
function shipped(id) {
  if (!built.has(id)) {
    const site = readSite(siteText(id), 'site.yaml');
    built.set(id, { site, logic: buildLogic(site, 10) });
  }
  return built.get(id);
}

function read(id, start, steps) {
  const text = `- name: x\n  start: ${start}\n  steps:\n${steps.map((step) => `    - ${step}\n`).join('')}`;
  return readScenarios(text, 'x.yaml', shipped(id).site, shipped(id).logic)[0];
}

async function after(id, start, ...steps) {
  const scenario = read(id, start, steps);
  const rig = virtualRigFor(shipped(id).site, shipped(id).logic, scenario);
  const failure = await runScenario(scenario, rig);
  expect(failure && describeFailure(scenario, failure)).toBeUndefined();
  return rig;
}

const inTraffic = (id, ...steps) => after(id, '{ traffic: 1 }', ...steps);
const comes = (rig, minutes, until) => expect(rig.passNow(minutes * MINUTE_MS, () => Boolean(until()))).toBe(true);

/** The values that a wire takes from now on. */
function watched({ field }, wire) {
  const values = [];
  field.cabinet.watch((changed, value) => changed === wire && values.push(value));
  return values;
}

test.for([
  ['HON1_1', [false, true]],
  ['HON1_1+HON1_2', [false, false]],
])('with %s broken, a tram works only what is left of the pair', async ([part, worked]) => {
  const rig = await after('margit-hid', '{}', `break: ${part}`);
  const seen = ['HON1_1', 'HON1_2'].map((wire) => watched(rig, wire));
  await runScenario(read('margit-hid', '{}', ['move: { tram: [approach_A] }']), rig);
  expect(seen.map((values) => values.includes(true))).toEqual(worked);
});

test('a track circuit with no shunt shows clear under a train, until it is mended', async () => {
  const start = '{ vehicles: { train: a_w2 } }';
  const shows = async (...steps) => (await after('babatpuszta', start, ...steps)).field.cabinet.get('a_w2');
  expect(await shows('break: a_w2.shunt')).toBe(false);
  expect(await shows('break: a_w2.shunt', 'break: a_w2.shunt', 'mend: a_w2.shunt')).toBe(true);
});

test('no track circuit sees a light vehicle of a scenario', async () => {
  const rig = await after('babatpuszta', '{ light: trolley }', 'move: { trolley: [a_w1, a_w2], train: [a_w1] }');
  expect(['a_w1', 'a_w2'].map((wire) => rig.field.cabinet.get(wire))).toEqual([true, false]);
});

test.for([
  [
    'babatpuszta',
    '{ light: troley }',
    'move: { trolley: [a_w1] }',
    /x\.yaml:2: The light vehicle troley is in neither/,
  ],
  ['keleti', '{ traffic: 1 }', 'disturb: { flicker: any, for: 1s }', /x\.yaml:4: This site has nothing that "flicker"/],
  ['babatpuszta', '{}', 'break: a_w1.shunts', /x\.yaml:4: .*Did you mean a_w1\.shunt/],
])('at %s, %s with %s is refused', ([id, start, step, message]) => {
  expect(() => read(id, start, [step])).toThrow(message);
});

test('a lost shunt waits for a train, and comes back', async () => {
  const rig = await inTraffic('babatpuszta', 'disturb: { unshunt: a_w2, for: 5s }');
  const values = watched(rig, 'a_w2');
  comes(rig, 3, () => values.length === 3);
  expect([values, rig.happened]).toEqual([[true, false, true], ['unshunt']]);
});

test('a lost shunt under a tail waits until the train is within a flicker of the next circuit', async () => {
  const rig = await inTraffic('babatpuszta', 'disturb: { unshunt_tail: any, for: 5s }');
  comes(rig, 3, () => rig.happened.length > 0);
  const [lost] = rig.field.missed;
  rig.passNow(1000);
  const { stretches } = rig.traffic.vehicles.find((one) => one.isIn(lost));
  expect(stretches.at(-1).section).not.toBe(lost);
});

test('an incident that no vehicle comes for is not counted', async () => {
  const rig = await inTraffic('fogaskereku', 'disturb: { fail: depot, for: 5s }', 'wait: 4min');
  expect(rig.happened).toEqual([]);
});

test('an empty track circuit flickers, and ends clear', async () => {
  const rig = await inTraffic('babatpuszta', 'disturb: { flicker: a_e4, for: 5s }');
  const values = watched(rig, 'a_e4');
  await rig.pass(10_000);
  expect(values.length).toBeGreaterThan(4);
  expect(values.at(-1)).toBe(false);
});

test('Z15: a tram that sets back works one contact twice, and then goes on over the pair', async () => {
  const rig = await inTraffic('margit-hid', 'disturb: { set_back: gauntlet, for: 2s }');
  const touched = [];
  rig.field.cabinet.watch((wire, value) => value && /^HON[36]/.test(wire) && touched.push(wire));
  comes(rig, 5, () => touched.length === 4);
  expect(touched).toEqual(['HON3_1', 'HON3_1', 'HON3_1', 'HON3_2']);
});

test('a train that sets back clears the section that it had entered', async () => {
  const rig = await inTraffic('babatpuszta', 'disturb: { set_back: a_w1, for: 5s }');
  const values = watched(rig, 'a_w2');
  comes(rig, 6, () => values.length === 3);
  expect([rig.happened, rig.field.cabinet.get('a_w1')]).toEqual([['set_back'], true]);
});

test('F19: a train that turns back in a loop is talked back to the terminus', async () => {
  const rig = await inTraffic('fogaskereku', 'wait: 2min', 'disturb: { turn_back: orgonas_up, for: 8min }');
  comes(rig, 5, () => rig.happened.includes('turn_back'));
  const car = rig.traffic.vehicles.find((one) => one.isIn('orgonas_up'));
  comes(rig, 20, () => car.isIn('varosmajor_I'));
  expect(rig.verdicts).toMatchObject({ orders: 2, mishaps: [] });
});

test('G13: a train is talked past a signal that is held at stop', async () => {
  const rig = await inTraffic('babatpuszta', 'disturb: { order: A, for: 10min }');
  comes(rig, 10, () => rig.happened.includes('order'));
  comes(rig, 20, () => rig.verdicts.served >= 4);
  expect(rig.verdicts).toMatchObject({ orders: 1, overruns: 0, mishaps: [] });
});

test('B12: a light vehicle has its track to itself, with the crossings closed', async () => {
  const rig = await inTraffic('babatpuszta', 'disturb: { light: a_west, for: 20min }');
  comes(rig, 12, () => rig.happened.includes('light'));
  const onTrack = () => rig.traffic.vehicles.filter(({ front }) => front.track === 'a').map(({ name }) => name);
  const [trolley] = onTrack();
  expect([trolley, rig.value('SR2.closed_by_hand')]).toEqual([expect.stringContaining('trolley'), true]);
  comes(rig, 20, () => onTrack().join() !== trolley);
  expect(onTrack()).not.toContain(trolley);
  comes(rig, 10, () => onTrack().length > 0 && rig.value('SR2.closed_by_hand') === false);
  expect(rig.verdicts.mishaps).toEqual([]);
});

test('F18: a failed train is reached on an order, and pushed away', async () => {
  const rig = await inTraffic('babatpuszta', 'disturb: { fail: a_w2, for: 30min }');
  comes(rig, 3, () => rig.happened.includes('fail'));
  const failed = rig.traffic.vehicles.find((one) => one.failed);
  comes(rig, 25, () => failed.pusher);
  const pair = [failed, failed.pusher];
  comes(rig, 20, () => !pair.some((one) => rig.traffic.vehicles.includes(one)));
  expect(rig.verdicts).toMatchObject({ rescues: 1, overruns: 0, mishaps: [] });
  expect(rig.verdicts.orders).toBeGreaterThan(0);
});

test('B3: neighbours send trains the way that a line is directed, and withhold consent meanwhile', async () => {
  const rig = await inTraffic(
    'babatpuszta',
    'refused: line.direction a_west west',
    'command: line.direction a_east west',
  );
  comes(rig, 1, () => rig.traffic.vehicles.some(({ front, heading }) => front.track === 'a' && heading === -1));
  await rig.pass(1000);
  expect(rig.field.cabinet.get('a_east_consent')).toBe(false);
  comes(rig, 40, () => rig.value('a_east.direction') === 'east');
  expect(rig.verdicts.mishaps).toEqual([]);
});

test('a train that is signalled into an occupied stub stops short, and the judge says that the signal was wrong', () => {
  const text = siteText('fogaskereku').replace(/fleet: .*/, 'fleet: [svabhegy_start_up, szechenyi_start_I]');
  const proceed = aspectCode('proceed');
  const run = withoutLogic(text, { 'svabhegy_start_up.aspect': proceed, 'szechenyi_home.aspect': proceed });
  run.traffic.clear();
  run.pass(10 * MINUTE_MS);
  expect(run.news).toEqual(['car 1 is signalled past szechenyi_home towards car 2 in szechenyi_I']);
  expect(run.traffic.vehicles[0]).toMatchObject({ speed: 0, heldBy: 'car 2' });
});

test('a tram whose call was ignored lets the one in the stub leave first', () => {
  const run = withLogic(siteText('keleti'), 7);
  run.rig.field.deaden('HON6_2');
  run.pass(60 * MINUTE_MS);
  expect(run.rig.value('site.state')).toBe('fault');
  expect(run.mishaps).toEqual([]);
});
