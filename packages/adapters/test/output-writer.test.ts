import { afterEach, expect, test, vi } from 'vitest';
import { OutputWriter } from '../src/output-writer.ts';

afterEach(() => vi.useRealTimers());

test('many outputs are refreshed in turns, but all at once before a heartbeat that ends a pause', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const outputs = Array.from({ length: 40 }, (_, number) => ({ number, value: 0 }));
  const log = [];
  const link = {
    write: async (points) => log.push(points.map(({ number }) => number)) && new Map(),
    beat: async () => void log.push('beat'),
  };
  const writer = new OutputWriter(link, outputs, { valueFor: ({ value }) => value, fresh: () => true }, expect.fail);
  const after = async (ms) => {
    vi.advanceTimersByTime(ms);
    await writer.update();
    return log.splice(0);
  };
  const all = outputs.map(({ number }) => number);
  expect(await after(0)).toEqual([all, 'beat']);

  const rounds = [await after(100), await after(100), await after(100), await after(100)];
  expect(rounds.map(([, beat]) => beat)).toEqual(Array(4).fill('beat'));
  expect(rounds.flatMap(([written]) => written).sort((one, other) => one - other)).toEqual(all);

  outputs[39].value = 1;
  expect(await after(1)).toEqual([[39]]);
  expect(await after(600)).toEqual([all, 'beat']);
});

test('a proceed that a frozen device answers late is put right before the heartbeat can show it', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const signal = { value: 2 };
  const log = [];
  const link = {
    async write([point], valueFor) {
      if (log.push(valueFor(point)) > 1) return new Map();
      vi.advanceTimersByTime(450);
      signal.value = 1;
      return new Map();
    },
    beat: async () => void log.push('beat'),
  };
  await new OutputWriter(link, [signal], { valueFor: ({ value }) => value, fresh: () => true }, expect.fail).update();
  expect(log.slice(0, 3)).toEqual([2, 1, 'beat']);
});
