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

test.each([
  ['moricz', ['break: V1.detection'], 'A is at stop: V1 is not detected straight'],
  ['moricz', ['move: { t: [approach_A, V1_area, track_I] }'], 'A is at stop: track_I is occupied'],
  ['moricz', ['pulse: [B_exit]'], 'A is at stop: R3 is set; R3 goes first'],
  ['moricz', ['wait: 1s'], "B is at stop: no driver's request stands for R3"],
  ['keleti', ['wait: 1s'], 'A is at stop: no route is set from A'],
  ['keleti', ['command: route.set A_II'], 'A is at stop: V3 is not detected diverging'],
  ['keleti', ['command: site.off'], 'A is dark: the site is off; no route is set from A'],
  ['babatpuszta', ['command: route.set A_a'], 'A is at stop: SR2 is not proved closed'],
  ['babatpuszta', ['wait: 1s'], 'S411a is at stop: a_west is not directed west; S396a does not show stop'],
  ['babatpuszta', ['break: AS463'], 'S462a is at stop: AS463 is in a fault, until crossing.reset AS463'],
  [
    'fogaskereku',
    ['command: route.set up2', 'break: line2'],
    'erdei_home_up is at stop: line2 is occupied, though no train is known to be there',
  ],
])('%s after %j: %s', async (id, steps, words) => {
  expect((await after(id, steps)).explainSignal(words.split(' ')[0])).toBe(words);
});

test.each([
  ['keleti', ['command: section.reset track_I occupied'], 'route.set A_I', 'A_I: track_I is occupied'],
  ['keleti', ['command: route.set A_I'], 'point.throw V3 diverging', 'V3: V3 is locked; a route needs V3 straight'],
  ['keleti', ['wait: 1s'], 'route.call-on A_I', 'A_I: A needs no call-on, since its way is clear'],
  ['keleti', ['wait: 1s'], 'point.throw V1 straight', 'V1: it is sprung, and has no machine'],
  ['babatpuszta', ['wait: 1s'], 'route.set A_b', 'A_b: b_east is not directed east'],
  [
    'fogaskereku',
    ['command: loop.exclude erdei up', 'break: adonis_up'],
    'route.set up2',
    'up2: adonis_up is occupied, though no train is known to be there',
  ],
])('%s after %j refuses %s', async (id, steps, command, words) => {
  expect((await after(id, steps)).refusal(command)).toBe(words);
});

test.each(siteIds)('at %s every signal at stop, and every refusal, has words', async (id) => {
  for (const steps of [['wait: 1s'], ['command: site.off'], ['restart: power']]) {
    const run = await after(id, steps);
    const signals = [...sites[id].site.signals.keys()].map((signal) => run.explainSignal(signal));
    const refusals = run.logic.commands.flatMap(({ text }) => run.refusal(text) ?? []);
    expect([...signals, ...refusals].filter((words) => /: $|no route begins/.test(words))).toEqual([]);
  }
});
