import { type Logic, type Site, type Watched, watch } from '@signalbox/interlocking';
import { seededRandom } from '../traffic/random.ts';
import { DISTURBANCES, type DisturbanceKind, planDisturbances, type Targets, targetsOf } from './disturbances.ts';
import type { TickListener } from './linked-logic.ts';
import { type Shift, workShift } from './shift.ts';
import { type Failed, shrink } from './shrink.ts';

/** Each shift begins with a fresh site, which keeps memory flat and bounds what has to be shrunk. */
export const SHIFT_MS = 2 * 3_600_000;

export interface SoakTotals {
  ms: number;
  normalMs: number;
  served: number;
  /** Signals passed because they went back inside the braking distance. */
  overruns: number;
  disturbances: Record<DisturbanceKind, number>;
}

export interface SoakOptions {
  onTick?: TickListener;
}

/** Random traffic and random trouble at one site, a shift at a time. The same seed always gives the same run. */
export class Soak {
  readonly totals: SoakTotals;
  private readonly watched: Watched;
  private readonly targets: Targets;
  private readonly random: () => number;

  constructor(
    private readonly site: Site,
    logic: Logic,
    seed: number,
    private readonly options: SoakOptions = {},
  ) {
    this.watched = watch(site, logic);
    this.targets = targetsOf(site, logic);
    this.random = seededRandom(seed);
    const disturbances = Object.fromEntries(DISTURBANCES.map((kind) => [kind, 0])) as SoakTotals['disturbances'];
    this.totals = { ms: 0, normalMs: 0, served: 0, overruns: 0, disturbances };
  }

  /** Works the next shift, or its first `mostMs`, and gives what failed in it. */
  workShift(mostMs = SHIFT_MS): Failed[] {
    const { site, watched, totals } = this;
    const seed = Math.floor(this.random() * 2 ** 32);
    const disturbances = planDisturbances(this.targets, SHIFT_MS, this.random);
    const shift: Shift = { seed, ms: Math.min(mostMs, SHIFT_MS), disturbances };
    const { rig, ms, findings } = workShift(site, watched, shift, this.options);
    const workedMs = Math.min(ms, shift.ms);
    totals.ms += workedMs;
    totals.normalMs += Math.min(rig.verdicts.normalMs, workedMs);
    totals.served += rig.verdicts.served;
    totals.overruns += rig.verdicts.overruns;
    for (const { kind, atMs } of disturbances) if (atMs < workedMs) totals.disturbances[kind]++;
    return findings.map((finding) => ({ shift, finding }));
  }

  shrink(failed: Failed): Generator<Failed> {
    return shrink(this.site, this.watched, failed);
  }
}
