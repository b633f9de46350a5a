import { possibleHolds, standingHolds } from '@signalbox/runtime';
import { readScenarios, runScenario, VirtualRig } from '@signalbox/simulator';
import { expect, test } from 'vitest';
import { shipped, siteIds } from '../../../test/support/sites.ts';

const sites = Object.fromEntries(siteIds.map((id) => [id, shipped(id)]));

async function after(id, steps) {
  const { site, logic } = sites[id];
  const rig = new VirtualRig(site, logic);
  const [scenario] = readScenarios(`- { name: x, steps: [${steps.map((step) => `{ ${step} }`)}] }`, 'x', site, logic);
  expect(await runScenario(scenario, rig)).toBeUndefined();
  return rig.run;
}

const holdIn = (run, name, id) => standingHolds(run.logic, run.elements([id])).find(({ hold }) => hold === name);

const LOST = ['move: { t: [a_w1, a_w2] }', 'set: { a_w2: false }', 'wait: 6s'];
const FAILED = ['set: { SR2.failed: true }', 'wait: 1s'];
const TURNED_BACK = [
  'command: section.reset a_e3 occupied',
  'set: { a_e3: true }',
  'wait: 1s',
  'set: { a_e2: true }',
  'wait: 1s',
  'set: { a_e3: false }',
  'wait: 5s',
  'command: signal.authorise S482a',
  'set: { a_e3: true }',
  'wait: 1s',
  'set: { a_e2: false }',
  'wait: 5s',
];
const CASES = [
  ['lost', 'babatpuszta', 'a_w2', LOST],
  ['doubted', 'babatpuszta', 'a_w3', LOST],
  ['suspect', 'babatpuszta', 'a_e2', ['break: a_e2', 'wait: 1s']],
  ['blocked', 'moricz', 'track_I', ['command: section.block track_I']],
  ['stopped', 'margit-hid', 'A', ['command: signal.stop A']],
  ['on_order', 'keleti', 'A', ['command: signal.authorise A']],
  ['line_stopped', 'babatpuszta', 'a_east', ['command: line.stop a_east']],
  ['against', 'babatpuszta', 'a_east', TURNED_BACK],
  [
    'taken',
    'babatpuszta',
    'a_west',
    ['command: line.working a_west through', 'command: route.set A_a', 'wait: 10s', 'command: route.cancel A_a'],
  ],
  ['clamped', 'babatpuszta', 'P1', ['command: point.clamp P1']],
  ['secured', 'keleti', 'V3', ['command: point.lock V3']],
  ['trailed', 'moricz', 'V1', ['break: V1_area', 'hand: { V1: diverging }', 'wait: 3s', 'mend: V1_area']],
  ['left_off', 'fogaskereku', 'derailer', ['command: point.throw derailer off', 'wait: 9s']],
  ['switched_off', 'fogaskereku', 'LC4', ['command: crossing.off LC4']],
  ['dark', 'babatpuszta', 'SR2', [...FAILED, 'command: crossing.dark SR2']],
  ['crossing_fault', 'babatpuszta', 'SR2', [...FAILED, 'set: { SR2.failed: false }', 'wait: 1s']],
  ['closed_by_hand', 'babatpuszta', 'SR2', ['command: crossing.close SR2']],
  ['excluded', 'fogaskereku', 'erdei', ['command: loop.exclude erdei up', 'wait: 9s']],
  [
    'turning',
    'fogaskereku',
    'erdei',
    ['command: section.reset erdei_up occupied', 'command: loop.turn erdei up', 'wait: 9s'],
  ],
];

test.for(CASES)(
  '%s at %s: explain names each way out of it at %s, and each ends it',
  async ([name, site, id, steps]) => {
    const run = await after(site, steps);
    for (const command of holdIn(run, name, id).ends) {
      expect(run.explainElement(id)).toContain(command);
      expect(
        holdIn(await after(site, [...steps, `command: ${command}`, 'wait: 9s']), name, id),
        command,
      ).toBeUndefined();
    }
  },
);

test('every hold that a shipped site can have is tried above, and none stands at rest', async () => {
  const possible = siteIds.flatMap((id) => possibleHolds(sites[id].logic).map(({ hold }) => hold));
  expect(new Set(possible)).toEqual(new Set(CASES.map(([name]) => name)));
  for (const id of siteIds) {
    const run = await after(id, ['wait: 1s']);
    expect(standingHolds(run.logic, run.elements())).toEqual([]);
  }
});

test('G14: a contact that an alarm names is explained, by itself and at its sections', async () => {
  const run = await after('margit-hid', [
    'pulse: [HON1_1, HON1_2, HFK1]',
    'wait: 20s',
    'pulse: [HFK2, HON3_1, HON3_2]',
  ]);
  for (const id of ['HON2_1', 'gauntlet']) expect(run.explainElement(id)).toContain('HON2_1 did not close');
  expect(run.explainElement('HON1_1')).toContain('No passage has shown it to have failed');
  expect(run.explainElement('constructor')).toBeUndefined();
});
