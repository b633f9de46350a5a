import { expect, test } from 'vitest';
import { HeldOutputs } from '../src/held-outputs.ts';

const frame = (more) => ({ epoch: 1, seq: 1, boot: 'boot', echo: 1, values: { aspect: 2 }, ...more });
const aspect = { point: 'aspect' };

function afterOneInputFrame() {
  const held = new HeldOutputs('boot', 500);
  held.inputsSent(1, 0);
  return held;
}

test('outputs do not outlive the deadline, and a delayed frame gets no new lease of life', () => {
  const prompt = afterOneInputFrame();
  prompt.offer(frame(), 10);
  expect([509, 510].map((nowMs) => prompt.valueFor(aspect, nowMs))).toEqual([2, undefined]);
  const delayed = afterOneInputFrame();
  delayed.offer(frame(), 500);
  expect([699, 700].map((nowMs) => delayed.valueFor(aspect, nowMs))).toEqual([2, undefined]);
  expect(afterOneInputFrame().offer(frame(), 501)).toBe(false);
});

test('a proceed that is overtaken by a stop is not obeyed after it', () => {
  const held = afterOneInputFrame();
  held.offer(frame({ seq: 2, values: { aspect: 1 } }), 10);
  held.offer(frame({ seq: 1 }), 20);
  expect(held.valueFor(aspect, 30)).toBe(1);
});

test('a deposed worker is not obeyed, even when its successor has fallen silent', () => {
  const held = afterOneInputFrame();
  held.offer(frame({ epoch: 2, boot: 'another' }), 10);
  held.inputsSent(2, 5000);
  expect(held.offer(frame({ seq: 9, echo: 2 }), 5010)).toBe(false);
});

test('an output that a frame leaves out has no value, whatever its name', () => {
  const held = afterOneInputFrame();
  held.offer(frame(), 10);
  expect(held.valueFor({ point: 'constructor' }, 20)).toBeUndefined();
});

test('the outputs that were last obeyed are reported, and not those that were only heard', () => {
  const held = afterOneInputFrame();
  held.offer(frame({ since: 7 }), 10);
  held.offer(frame({ epoch: 2, since: 3, boot: 'another' }), 20);
  expect(held.led).toEqual({ epoch: 1, since: 7 });
});

/** A link on which each output frame echoes an input frame of that moment. Aspects above 1 permit. */
function liveLink() {
  const held = new HeldOutputs('boot', 500);
  let seq = 0;
  const send = (nowMs, value, after = undefined) => {
    held.inputsSent(++seq, nowMs);
    held.offer(
      frame({ seq, echo: seq, after, permits: value > 1 ? ['aspect'] : [], values: { aspect: value } }),
      nowMs,
    );
    return held.valueFor(aspect, nowMs);
  };
  return { held, send };
}

test('after a gap, a proceed waits until the logic has confirmed it against that very gap', () => {
  const { held, send } = liveLink();
  expect([send(0, 2), send(10, 2, 1)]).toEqual([undefined, 2]);
  expect([send(2000, 2, 1), send(2001, 2, 1), held.gaps]).toEqual([undefined, undefined, 2]);
  expect([send(2010, 1), send(2300, 2, 2), send(2310, 2, 3)]).toEqual([1, 1, 2]);
});

test('a gap that is shorter than the deadline drops no proceed, and delays no stop', () => {
  const { send } = liveLink();
  send(0, 1);
  send(10, 2, 1);
  expect([450, 550, 650, 750, 850, 950, 1050].map((nowMs) => send(nowMs, 2))).toEqual(Array(7).fill(2));
  expect([send(1060, 1), send(1070, 2), send(1500, 2), send(1900, 2)]).toEqual([1, 1, 1, 1]);
});

test('a proceed that the logic has changed for another lasts no longer than its own frame', () => {
  const { send } = liveLink();
  send(0, 1);
  send(10, 2, 1);
  expect([send(300, 3), send(400, 3), send(509, 3), send(510, 3), send(520, 3, 2)]).toEqual([2, 2, 2, undefined, 3]);
});

test('a link that is never prompt still clears a signal, and is watched closely again once it is', () => {
  const { held, send } = liveLink();
  const shown = [0, 300, 600, 900, 1200].map((nowMs) => send(nowMs, 2, held.gaps));
  expect(shown).toEqual([undefined, undefined, undefined, undefined, 2]);
  for (let nowMs = 1300; nowMs <= 3300; nowMs += 100) send(nowMs, 1, held.gaps);
  expect(send(3600, 2, held.gaps)).toBe(1);
});
