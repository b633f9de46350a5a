import { expect, test } from 'vitest';
import { Freshness } from '../src/freshness.ts';

/** Two devices with inputs, of which `signals` has the outputs too. Their adapters answer only when told to. */
function site() {
  const tokens = {};
  const wires = ['cabinet', 'signals'].map((device) => ({ device, point: `${device}.in` }));
  const freshness = new Freshness({ inputs: wires, outputs: wires.slice(1) }, 500, (device, token) => {
    tokens[device] = token;
  });
  const frames = Object.fromEntries(
    wires.map(({ device }) => [device, { device, boot: 'boot', quality: 'good', answers: '', gaps: 1 }]),
  );
  const hear = (nowMs, device, changes = {}) => freshness.accept({ ...Object.assign(frames[device], changes) }, nowMs);
  const answer = (nowMs, device) => hear(nowMs, device, { answers: tokens[device] });
  const after = (nowMs, backlog = 0) => {
    freshness.review(nowMs, backlog);
    return freshness.after('signals');
  };
  for (const { device } of wires) hear(0, device);
  expect(after(0)).toBeUndefined();
  for (const { device } of wires) answer(10, device);
  expect(after(10)).toBe(1);
  return { freshness, hear, answer, after };
}

test("one device's silence holds back the outputs on another, until it has been read anew", () => {
  const { hear, answer, after } = site();
  for (const nowMs of [100, 200, 300]) hear(nowMs, 'signals');
  expect(after(300)).toBeUndefined();
  hear(310, 'cabinet');
  expect(after(310)).toBeUndefined();
  answer(320, 'cabinet');
  expect(after(320)).toBe(1);
});

test('an answer that was itself held up confirms nothing', () => {
  const { hear, answer, after } = site();
  hear(50, 'signals', { gaps: 2 });
  after(50);
  for (const device of ['cabinet', 'signals']) answer(400, device);
  expect(after(400)).toBeUndefined();
  for (const device of ['cabinet', 'signals']) answer(410, device);
  expect(after(410)).toBe(2);
});

test('answers count only once the logic has worked through what came before them', () => {
  const { hear, answer, after } = site();
  hear(20, 'cabinet', { answers: '' });
  answer(30, 'cabinet');
  expect([after(30, 2), after(40, 5), after(50, 5)]).toEqual([undefined, undefined, 1]);
});

test('a device that is stale holds nothing back, until it returns', () => {
  const { hear, after } = site();
  hear(20, 'cabinet', { quality: 'stale', answers: '' });
  expect(after(20)).toBe(1);
  for (let nowMs = 100; nowMs <= 600; nowMs += 100) hear(nowMs, 'signals');
  expect(after(600)).toBe(1);
  hear(610, 'cabinet', { quality: 'good' });
  expect(after(610)).toBeUndefined();
});

test('an adapter of the first release, which cannot be asked, is waited for', () => {
  const { hear, after } = site();
  const shown = [20, 100, 180].map((nowMs) => {
    hear(nowMs, 'cabinet', { boot: 'old', answers: undefined });
    hear(nowMs, 'signals');
    return after(nowMs);
  });
  expect(shown).toEqual([undefined, undefined, 1]);
});

test('a device that never answers is named in an alarm', () => {
  const { freshness, hear, after } = site();
  const problems = new Set();
  for (let nowMs = 20; nowMs < 6000; nowMs += 10) {
    hear(nowMs, 'cabinet', { answers: '' });
    hear(nowMs, 'signals');
    after(nowMs);
    problems.add(freshness.problem(nowMs, 10));
  }
  expect([...problems]).toEqual([undefined, expect.stringMatching(/inputs of cabinet have not been confirmed/)]);
});
