import { describe, expect, test } from 'vitest';
import { shipped, siteIds } from '../../../test/support/sites.ts';
import { CHECKS, checkFor } from './reasons/checks.ts';
import { leavesOf } from './reasons/leaves.ts';
import { workShift } from './reasons/shift.ts';

const FIRST_SEED = Number(process.env.REASONS_SEED ?? 1);
const SHIFTS = Number(process.env.REASONS_SHIFTS ?? 12);
/** Equations that would otherwise be circular read the tick before, so words may be a little behind. */
const TICKS_BEHIND = [0, 1, 2];

/** More than this, a lost link's list of wires aside, and the explanation has strayed from its subject. */
const MOST_REASONS = 25;

const sites = Object.fromEntries(siteIds.map((id) => [id, shipped(id)]));

describe('wordings', () => {
  const leaves = [...new Set(Object.values(sites).flatMap(({ logic }) => leavesOf(logic)))];

  test('each has a check in packages/simulator/test/reasons', () => {
    expect(leaves.filter((words) => !checkFor(words))).toEqual([]);
  });

  test('each check has a wording', () => {
    const used = new Set(leaves.map((words) => checkFor(words)?.pattern));
    expect(Object.keys(CHECKS).filter((pattern) => !used.has(pattern))).toEqual([]);
  });
});

/** The first untrue reason of each kind, with what led to it. */
async function untruthsAt(built, shifts, heard = new Set()) {
  const found = new Map();
  for (let seed = FIRST_SEED; seed < FIRST_SEED + shifts; seed++) {
    await workShift(built, seed, (witness, subject, reasons) => {
      const asked = subject.command ?? `explain ${subject.element}`;
      const note = (kind) => {
        if (found.has(kind)) return;
        const heading = `seed ${seed}, at ${witness.now / 1000} s, ${asked}: ${reasons.join('; ')}`;
        found.set(kind, [`UNTRUE: ${kind}`, heading, ...witness.diary(14)].join('\n  '));
      };
      if (reasons.length > MOST_REASONS && !reasons.some((words) => words.endsWith('cannot be read'))) note('too many');
      if (reasons.length === 0) note(`no reason for ${asked.split(' ')[0]}`);
      for (const words of reasons) {
        const check = checkFor(words);
        heard.add(check?.pattern);
        const held = (ticks) =>
          witness.asOf(witness.now - ticks * built.logic.tickMs, () => check.holds(witness, subject));
        if (!check || !TICKS_BEHIND.some(held)) note(check?.pattern ?? words);
      }
    });
  }
  return [...found.values()];
}

test.each(siteIds)('at %s every signal at stop and every refusal has reasons, and each is true', async (id) => {
  const heard = new Set();
  expect((await untruthsAt(sites[id], SHIFTS, heard)).join('\n')).toBe('');
  // Which rare states a seed reaches changes with the simulator, but a run that reaches few proves little.
  const possible = new Set(leavesOf(sites[id].logic).map((words) => checkFor(words)?.pattern));
  expect(heard.size / possible.size).toBeGreaterThan(0.7);
});

test('the words of a lapse, given for a cancellation and the reverse, are found out', async () => {
  const { site, logic } = sites.keleti;
  const swapped = JSON.stringify(logic).replace(/has been cancelled|lapsed when the site left normal/g, (words) =>
    words.startsWith('has') ? 'lapsed when the site left normal' : 'has been cancelled',
  );
  const found = await untruthsAt({ site, logic: JSON.parse(swapped) }, SHIFTS);
  expect(found.map((report) => report.split('\n')[0]).sort()).toEqual([
    'UNTRUE: _ has been cancelled',
    'UNTRUE: _ lapsed when the site left normal',
  ]);
});
