import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  describeFailure,
  readScenarios,
  runScenario,
  Soak,
  shownAt,
  USUAL_DISTURBANCES,
  virtualRigFor,
} from '@signalbox/simulator';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { folderWith, signalbox, startSignalbox } from './support/cli.ts';
import { shipped, siteIds } from './support/sites.ts';

const HOUR_MS = 3_600_000;
const PATIENCE = { timeout: 300_000 };
const margit = shipped('margit-hid');

function soaked({ site, logic }, seed, ms) {
  const soak = new Soak(site, logic, seed);
  while (soak.totals.ms < ms) expect(soak.workShift(ms - soak.totals.ms)).toEqual([]);
  return soak.totals;
}

test.for(siteIds)('%s gives service under two seeds, and nothing fails', PATIENCE, (id) => {
  const built = shipped(id);
  for (const seed of [1, 2]) {
    const { served, normalMs, ms, disturbances } = soaked(built, seed, HOUR_MS / 2);
    expect(served).toBeGreaterThanOrEqual(2);
    expect(normalMs).toBeGreaterThan(ms / 4);
    expect(disturbances.command).toBeGreaterThan(0);
  }
});

test('every usual disturbance really happens, at a tram site or on the main line', PATIENCE, () => {
  const soaks = [margit, shipped('babatpuszta')].map(({ site, logic }) => new Soak(site, logic, 5));
  const missing = () =>
    USUAL_DISTURBANCES.filter((kind) => soaks.every(({ totals }) => totals.disturbances[kind] === 0));
  for (let shifts = 0; missing().length > 0 && shifts < 20; shifts++)
    for (const soak of soaks) expect(soak.workShift()).toEqual([]);
  expect(missing()).toEqual([]);
  expect(soaks[0].totals.normalMs).toBeLessThan(soaks[0].totals.ms);
});

test('two detectors that die together are beyond the logic, and the judge sees what comes of it', () => {
  const { site, logic } = shipped('babatpuszta');
  const rig = virtualRigFor(site, logic, { steps: [], start: { traffic: 1 } });
  for (const circuit of ['a_w1', 'a_w2']) rig.field.deaden(circuit);
  rig.disturb({ kind: 'fail', target: 'a_w2', forMs: HOUR_MS });
  rig.passNow(HOUR_MS / 2, () => rig.mishaps('collision').length > 0);
  expect(rig.mishaps('all')).toEqual([
    expect.stringMatching(/is signalled past S396a towards train 1 in a_w2/),
    expect.stringMatching(/^train 1 collides with train \d+ in a_w2/),
  ]);
});

test('a seed always gives the same run, and another seed gives another', () => {
  const [first, again, other] = [4, 4, 5].map((seed) => soaked(margit, seed, HOUR_MS / 10));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

const read = (steps, start = '{ traffic: 1 }') =>
  readScenarios(
    `- name: x\n  start: ${start}\n  steps:\n${steps.map((step) => `    - ${step}\n`).join('')}`,
    'x.yaml',
    margit.site,
    margit.logic,
  )[0];

async function after(...steps) {
  const scenario = read(steps);
  const rig = virtualRigFor(margit.site, margit.logic, scenario);
  const failure = await runScenario(scenario, rig);
  expect(failure && describeFailure(scenario, failure)).toBeUndefined();
  return rig;
}

const fault = (cause, within) => `expect: { site.state: fault, site.cause: ${cause}, within: ${within} }`;
const RESUMES = 'expect: { site.state: normal, within: 4s }';

test.each([
  ['nothing', ['hold: { for: 5min, site.state: normal }']],
  ['command: site.off', ['expect: { site.state: off }', 'expect: { site.state: normal, within: 20min }']],
  ['break: B.stop_lamp, for: 5s', [fault('signal', '2s')]],
  ['stick: HON7, for: 1min', ['expect: { site.state: fault, within: 7s }']],
  ['deaden: HON2_1, for: 5min', ['expect: { site.state: fault, within: 5min }']],
  ['lose: detectors, for: 2s', [fault('link', '1s'), RESUMES]],
  ['delay: equipment, for: 2s', [fault('link', '1s'), RESUMES]],
  ['restart: adapter, for: 2s', [fault('link', '1s'), RESUMES]],
  ['restart: power, for: 2s', [fault('power', '3s')]],
])('the logic feels %s', async (what, steps) => {
  await after(...(what === 'nothing' ? [] : [`disturb: { ${what} }`]), ...steps);
});

test('the signals go dark while the logic is down, and light when it resumes', async () => {
  const rig = await after('disturb: { restart: logic, for: 2s }', 'wait: 1s');
  expect(shownAt(rig.field, 'B')).toBe('dark');
  await rig.pass(3000);
  expect([shownAt(rig.field, 'B'), rig.value('site.state')]).toEqual(['stop', 'normal']);
});

test.each([
  ['disturb: { stick: HON8, for: 1s }', undefined, /x\.yaml:4: .*HON8/],
  ['disturb: { stick: HON7 }', undefined, /x\.yaml:4: .*how long it lasts/],
  ['no_mishap: colision', undefined, /x\.yaml:4: .*Did you mean collision/],
  ['no_mishap: ALL', '{}', /x\.yaml:4: This step needs traffic/],
  ['move: { tram: [approach_A] }', undefined, /x\.yaml:4: This step cannot be taken among traffic/],
])('%s is refused', (step, start, message) => {
  expect(() => read([step], start)).toThrow(message);
});

test(
  'a route that stops short in the table gives a wrong proceed, and a short scenario that repeats it',
  PATIENCE,
  async () => {
    const { text } = shipped('moricz', ['sections: [V2_area, V3_area, track_III]', 'sections: [V2_area]']);
    const cwd = folderWith({ 'mine/site.yaml': text });
    const { status, stdout } = await signalbox(['soak', './mine', '--faults', 'none', '--json'], { cwd, ...PATIENCE });
    const mishap = JSON.parse(stdout).failures.find(({ by }) => by === 'physics');
    expect(status).toBe(1);
    expect(mishap.text).toMatch(/^tram \d+ (collides with|is signalled past [BC] towards) tram \d+ in /);
    expect(parse(readFileSync(join(cwd, mishap.scenario), 'utf8'))[0].steps.length).toBeLessThanOrEqual(4);
    const [wrong, right] = await Promise.all(
      ['./mine', 'moricz'].map((site) => signalbox(['test', site, mishap.scenario], { cwd })),
    );
    expect(wrong).toMatchObject({ status: 1, stdout: expect.stringContaining(mishap.text) });
    expect(right).toMatchObject({ status: 0 });
  },
);

test('a long soak shows progress, and Ctrl-C ends it with its totals', async () => {
  const running = startSignalbox(['soak', 'margit-hid', '--hours', '100000'], { cwd: folderWith() });
  await running.printed(/^2 of 100000 hours, [1-9]\d+ journeys…$/m);
  process.kill(running.pid, 'SIGINT');
  expect(await running.ended).toBe(0);
  await running.printed(/^journeys +[1-9].*^\d+ hours, 0 failed\n$/ms);
});

test('with no faults, an alarm fails the soak, and its scenario repeats that', PATIENCE, async () => {
  const { text } = shipped('margit-hid', ['overstay: 4min', 'overstay: 20s']);
  const cwd = folderWith({ 'mine/site.yaml': text });
  const soak = (site) =>
    signalbox(['soak', site, '--faults', 'none', '--hours', '0.5', '--json'], { cwd, ...PATIENCE });
  const [wrong, right] = await Promise.all([soak('./mine'), soak('margit-hid')]);
  const [failure] = JSON.parse(wrong.stdout).failures;
  expect([wrong.status, right.status, failure.id]).toEqual([1, 0, 'alarm']);
  const repeated = await signalbox(['test', './mine', failure.scenario], { cwd });
  expect(repeated).toMatchObject({ status: 1, stdout: expect.stringContaining(failure.text) });
});

test.for([
  ['dedan', 'Did you mean deaden?'],
  ['none,order', '"none" goes with no other word'],
  [',', 'names nothing'],
])('--faults %s is refused', async ([faults, message]) => {
  const refused = await signalbox(['soak', 'keleti', '--faults', faults], { cwd: folderWith() });
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
