import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { buildLogic, formatDuration, suggest } from '@signalbox/interlocking';
import {
  DISTURBANCES,
  type DisturbanceKind,
  type Failed,
  Soak,
  type SoakTotals,
  scenarioOf,
  USUAL_DISTURBANCES,
} from '@signalbox/simulator';
import { DEFAULT_TICK_MS } from './deployment/schema.ts';
import { writeResult } from './files/result-file.ts';
import { interruption } from './simulation/interruption.ts';
import { loadSiteFolder } from './site-folder.ts';
import { plain } from './table.ts';
import { UsageError } from './usage-error.ts';

export interface SoakOptions {
  seed: number;
  hours: number;
  out: string;
  json?: boolean;
  /** Kinds of disturbance between commas, or `none`. Where absent, the usual ones. */
  faults?: string;
  overlap?: boolean;
}

const HOUR_MS = 3_600_000;
const PROGRESS_EVERY_MS = 5000;

const hoursIn = (ms: number): number => Number((ms / HOUR_MS).toFixed(2));

/** Soaks a site up to its first failure, prints the result, and says whether there was none. */
export async function soakFolder(idOrPath: string, options: SoakOptions): Promise<boolean> {
  const { seed, hours, out, json, faults, overlap } = options;
  const { id, site } = loadSiteFolder(idOrPath);
  const soak = new Soak(site, buildLogic(site, DEFAULT_TICK_MS), seed, {
    kinds: kindsIn(faults),
    overlap,
  });
  const { totals } = soak;
  const goOn = pacer(interruption());
  const wantedMs = Math.round(hours * HOUR_MS);
  let found: Failed[] = [];
  do found = soak.workShift(wantedMs - totals.ms);
  while (
    found.length === 0 &&
    totals.ms < wantedMs &&
    (await goOn(`${hoursIn(totals.ms)} of ${hours} hours, ${totals.served} journeys`))
  );

  const failures = [];
  for (let failed of found) {
    const { id: what } = failed.finding;
    const file = join(out, `${id}.soak-${seed}.${what}.yaml`);
    // Written before it is shrunk too, so that a night's find is safe however the shrinking ends.
    writeResult(file, scenarioOf(failed));
    for (failed of soak.shrink(failed)) if (!(await goOn(`shrinking ${what}: ${sizeOf(failed)}`))) break;
    failures.push({ ...failed, file: writeResult(file, scenarioOf(failed)) });
  }

  if (json) {
    const { ms, normalMs, ...counts } = totals;
    const listed = failures.map(({ finding: { id, by, text }, file }) => ({ id, by, text, scenario: file }));
    const times = { hours: hoursIn(ms), normal_hours: hoursIn(normalMs) };
    console.log(JSON.stringify({ site: id, seed, ...times, ...counts, failed: listed.length, failures: listed }));
    return failures.length === 0;
  }
  console.log(describe(totals));
  for (const failed of failures) {
    console.log(`FAIL ${failed.finding.id}: ${plain(failed.finding.text)}`);
    console.log(`     shrunk to ${sizeOf(failed)}; see it with: signalbox test ${idOrPath} ${failed.file}`);
  }
  console.log(`${hoursIn(totals.ms)} hours, ${failures.length} failed`);
  return failures.length === 0;
}

function kindsIn(list = 'usual'): DisturbanceKind[] {
  const words = list
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.join() === 'none') return [];
  if (words.length === 0)
    throw new UsageError('--faults names nothing. Write "none", or kinds such as "deaden,order".');
  return words.flatMap((word) => {
    if (word === 'usual') return USUAL_DISTURBANCES;
    if (word === 'all') return DISTURBANCES;
    const kind = DISTURBANCES.find((one) => one === word.replaceAll('-', '_'));
    if (word === 'none') throw new UsageError(`--faults: "${word}" goes with no other word. Remove it.`);
    if (!kind)
      throw new UsageError(`--faults: there is no disturbance "${plain(word)}". ${suggest(word, DISTURBANCES)}`);
    return kind;
  });
}

/** Between two pieces of work: shows progress now and then, lets Ctrl-C be heard, and says whether to go on. */
function pacer(interrupted: AbortSignal): (progress: string) => Promise<boolean> {
  let shownAtMs = Number.NEGATIVE_INFINITY;
  return async (progress) => {
    if (performance.now() - shownAtMs >= PROGRESS_EVERY_MS) {
      shownAtMs = performance.now();
      process.stderr.write(`${progress}…\n`);
    }
    await setImmediate();
    return !interrupted.aborted;
  };
}

function sizeOf({ shift: { ms, disturbances } }: Failed): string {
  return `${formatDuration(ms)} and ${disturbances.length} disturbance${disturbances.length === 1 ? '' : 's'}`;
}

function describe({ ms, normalMs, served, overruns, orders, rescues, disturbances }: SoakTotals): string {
  const kinds = Object.entries(disturbances).map(([kind, count]) => `${count} ${kind}`);
  return [
    `journeys      ${served}`,
    `normal        ${Math.round((100 * normalMs) / Math.max(1, ms))}% of the time`,
    `disturbances  ${kinds.join(', ')}`,
    `orders        ${orders} signals passed on one, and ${rescues} failed vehicles rescued`,
    `overruns      ${overruns}, of signals that went back too late to stop at`,
  ].join('\n');
}
