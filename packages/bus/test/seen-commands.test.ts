import { afterEach, expect, test, vi } from 'vitest';
import { MOST_COMMANDS_REMEMBERED, SeenCommands } from '../src/index.ts';

const [MINUTE, YEAR] = [60_000, 365 * 24 * 3_600_000];
afterEach(() => vi.useRealTimers());

/** Gives a command in each minute of the steady clock, at these times of the wall clock. */
function give(seen, times) {
  vi.useFakeTimers({ toFake: ['performance'] });
  return times.map((now) => {
    vi.advanceTimersByTime(MINUTE);
    expect(seen.makeRoom(now, MOST_COMMANDS_REMEMBERED)).toBe(true);
    const command = { id: crypto.randomUUID(), expires: now + 10_000 };
    seen.add(command.id, command.expires);
    return command;
  });
}
const minutesFrom = (start, length) => Array.from({ length }, (_, minute) => start + minute * MINUTE);

test('every command that was ever given is known again, through steps both ways and a restart, in bounded room', () => {
  const seen = new SeenCommands();
  const given = give(
    seen,
    [50, 51, 20, 50.5].flatMap((year) => minutesFrom(year * YEAR, 2500)),
  );
  const restarted = new SeenCommands();
  restarted.addAll(JSON.parse(JSON.stringify(seen.saved())));
  expect(given.filter(({ id, expires }) => !restarted.has(id) && !restarted.mayHaveForgotten(expires))).toEqual([]);
  expect(Object.keys(seen.saved()).length).toBeLessThan(MOST_COMMANDS_REMEMBERED + 40);
  expect(restarted.mayHaveForgotten(50.5 * YEAR + 2501 * MINUTE)).toBe(false);
});

test('a clock that runs on keeps two hours of ids, and one that jumps ahead loses none of them', () => {
  const seen = new SeenCommands();
  const given = give(seen, [...minutesFrom(YEAR, 1000), 2 * YEAR]);
  expect(given.filter(({ id }) => seen.has(id))).toEqual(given.slice(-120));
});
