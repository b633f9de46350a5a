import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shipped } from '../../../test/support/sites.ts';
import { SiteRun } from '../src/index.ts';

const { logic } = shipped('margit-hid');
const contacts = logic.inputs.filter(({ kind }) => kind === 'contact').map(({ name }) => name);

function switchedOn() {
  const run = SiteRun.afterPowerLoss(logic);
  const readings = Object.fromEntries(logic.inputs.map(({ name, kind }) => [name, kind === 'code' ? 1 : 0]));
  run.step({ readings });
  run.step({ declareEmpty: true });
  while (run.value('site.state') === 'starting') run.step();
  return run;
}

const happenings = fc.array(fc.tuple(fc.constantFrom(...contacts), fc.nat(700)), { maxLength: 6 });

test('skipping ticks in which nothing can change gives the same bits as stepping each', () => {
  const property = fc.property(happenings, (pulses) => {
    const [skipping, stepping] = [switchedOn(), switchedOn()];
    for (const [contact, ticks] of [['HON4_2', 30], ['HON4_1', 0], ...pulses, ['HON7', 2100]]) {
      for (const run of [skipping, stepping]) run.step({ pulses: [contact] });
      // An empty set of readings is an input, and so forces the step.
      const eventsOf = (run, input) => Array.from({ length: ticks }, () => run.step(input).events.length).join('');
      expect(eventsOf(skipping, {})).toBe(eventsOf(stepping, { readings: {} }));
      expect(skipping.snapshot()).toEqual(stepping.snapshot());
    }
  });
  fc.assert(property, { seed: 4, numRuns: 10 });
});

test('a run restored from a snapshot goes on as the original does', () => {
  const property = fc.property(happenings, (pulses) => {
    const original = switchedOn();
    for (const [contact, ticks] of pulses) {
      original.step({ pulses: [contact] });
      const restored = SiteRun.restore(logic, JSON.parse(JSON.stringify(original.snapshot())));
      for (let tick = 0; tick < ticks; tick++) for (const run of [original, restored]) run.step();
      expect(restored.hash()).toBe(original.hash());
    }
  });
  fc.assert(property, { seed: 5, numRuns: 25 });
});

test('a code that means nothing is a bad reading, never an aspect', () => {
  const run = switchedOn();
  run.step({ readings: { 'A.shown': 17 } });
  expect(run.elements(['A']).A).toMatchObject({ quality: 'bad', properties: { shown: 'dark' } });
});

test('a signal says why it is at stop', () => {
  const run = switchedOn();
  expect(run.explainSignal('A')).toBe('A is at stop: no vehicle is counted in approach_A');
  for (const contact of ['HON4_2', 'HON4_1']) run.step({ pulses: [contact] });
  expect(run.explainSignal('B')).toBe('B is at stop: no vehicle has waited 20 s in approach_B');
  expect(SiteRun.afterPowerLoss(logic).refusal('site.onn')).toContain('Did you mean site.on?');
});

test('says beforehand in which tick a delay ends, and for how long nothing can change', () => {
  const run = switchedOn();
  for (const contact of ['HON4_2', 'HON4_1']) run.step({ pulses: [contact] });
  const moves = [];
  while (run.value('B.aspect') !== 'proceed' && run.tick < 5000) {
    const stillFor = Math.min(run.stillFor, 5000);
    expect(run.idle(stillFor)).toBe(stillFor);
    moves.push({ due: run.timerIsDue, ...run.step() });
  }
  expect(moves.length).toBeLessThan(100);
  expect(moves.slice(-3).some(({ due }) => due)).toBe(true);
  expect(moves.filter(({ due }) => !due).length).toBeGreaterThan(0);
});
