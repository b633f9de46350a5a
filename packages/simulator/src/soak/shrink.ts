import type { Site, Watched } from '@signalbox/interlocking';
import { Document, visit } from 'yaml';
import type { PlannedDisturbance } from './disturbances.ts';
import { type Finding, type Shift, workShift } from './shift.ts';

/** Of simulated time, so that a failure shrinks to the same file on every machine. */
const EFFORT_MS = 40 * 3_600_000;
const OTHER_SEEDS = 12;
/** How long before the first disturbance the traffic may begin. */
const LEADS_MS = [20_000, 60_000, 180_000, 600_000];
/** Without one of its disturbances, the same failure may come a little later. */
const SLACK_MS = 120_000;

export interface Failed {
  shift: Shift;
  finding: Finding;
}

/** Gives ever smaller shifts with the same kind of finding: after each try, the best so far. */
export function* shrink(site: Site, watched: Watched, failed: Failed): Generator<Failed> {
  let best = cut(failed);
  let spentMs = 0;
  function* attempt(shift: Shift): Generator<Failed, boolean> {
    if (spentMs > EFFORT_MS) return false;
    const { ms, findings } = workShift(
      site,
      watched,
      { ...shift, quiet: failed.shift.quiet },
      { sought: failed.finding },
    );
    const finding = findings.find(({ id }) => id === failed.finding.id);
    spentMs += ms;
    if (finding) best = cut({ shift, finding });
    yield best;
    return finding !== undefined;
  }
  function* dropDisturbances(): Generator<Failed> {
    for (let size = best.shift.disturbances.length; size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
      for (let from = 0; from < best.shift.disturbances.length; ) {
        const { seed, ms, disturbances } = best.shift;
        if (!(yield* attempt({ seed, ms: ms + SLACK_MS, disturbances: disturbances.toSpliced(from, size) })))
          from += size;
      }
    }
  }
  function* beginLater(): Generator<Failed> {
    const { seed, ms, disturbances } = best.shift;
    for (const leadMs of LEADS_MS) {
      const savedMs = (disturbances[0]?.atMs ?? ms) - leadMs;
      const earlier = disturbances.map((one) => ({ ...one, atMs: one.atMs - savedMs }));
      for (let other = 0; other <= OTHER_SEEDS && savedMs > SLACK_MS; other++)
        if (yield* attempt({ seed: other || seed, ms: ms - savedMs + SLACK_MS, disturbances: earlier })) return;
    }
  }
  yield best;
  yield* dropDisturbances();
  const before = best;
  yield* beginLater();
  if (best !== before) yield* dropDisturbances();
}

function cut({ shift, finding }: Failed): Failed {
  const disturbances = shift.disturbances.filter(({ atMs }) => atMs < finding.atMs);
  return { finding, shift: { seed: shift.seed, ms: finding.atMs, disturbances } };
}

/** The scenario file that works this shift, and fails by its finding. */
export function scenarioOf({ shift, finding }: Failed): string {
  const spelt = (ms: number): string => `${ms / 1000}s`;
  let atMs = 0;
  const waitUntil = (endMs: number): object[] => {
    const ms = endMs - atMs;
    atMs = endMs;
    return ms > 0 ? [{ wait: spelt(ms) }] : [];
  };
  const step = ({ kind, target, forMs }: PlannedDisturbance): object => ({
    disturb: { [kind]: target, ...(kind !== 'command' && { for: spelt(forMs) }) },
  });
  const steps = [
    ...shift.disturbances.flatMap((one) => [...waitUntil(one.atMs), step(one)]),
    ...waitUntil(shift.ms),
    finding.by !== 'property' ? { no_mishap: finding.id } : { safe: finding.id },
  ];
  const name = finding.by !== 'property' ? `no ${finding.id} in traffic` : finding.text;
  const document = new Document([{ name, start: { traffic: shift.seed }, steps }]);
  document.commentBefore = ` Found by a soak: ${finding.by !== 'property' ? finding.text : `${finding.id} is violated`}.`;
  visit(document, {
    Pair(_key, { key, value }) {
      if (['disturb', 'start'].includes(String(key))) Object.assign(value as object, { flow: true });
    },
  });
  return document.toString({ lineWidth: 120 });
}
