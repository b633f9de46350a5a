import { type Logic, type Site, type Watched, watch } from '@signalbox/interlocking';
import { seededRandom } from '../traffic/random.ts';
import {
  DISTURBANCES,
  type DisturbanceKind,
  oneAtATime,
  planDisturbances,
  type Targets,
  targetsOf,
  USUAL_DISTURBANCES,
} from './disturbances.ts';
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
  /** Signals passed on a spoken order, and failed vehicles that another has coupled to. */
  orders: number;
  rescues: number;
  /** Those that really happened. One that needs a vehicle lapses if none comes. */
  disturbances: Record<DisturbanceKind, number>;
}

export interface SoakOptions {
  onTick?: TickListener;
  /** Where absent, the usual ones. With none, any alarm is a failure. */
  kinds?: readonly DisturbanceKind[];
  /** Lets another failure come on top of a detector that misses vehicles. */
  overlap?: boolean;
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
    for (const kind of DISTURBANCES) if (!(options.kinds ?? USUAL_DISTURBANCES).includes(kind)) this.targets[kind] = [];
    this.random = seededRandom(seed);
    const disturbances = Object.fromEntries(DISTURBANCES.map((kind) => [kind, 0])) as SoakTotals['disturbances'];
    this.totals = { ms: 0, normalMs: 0, served: 0, overruns: 0, orders: 0, rescues: 0, disturbances };
  }

  /** Works the next shift, or its first `mostMs`, and gives what failed in it. */
  workShift(mostMs = SHIFT_MS): Failed[] {
    const { site, watched, totals } = this;
    const seed = Math.floor(this.random() * 2 ** 32);
    const planned = planDisturbances(this.targets, SHIFT_MS, this.random);
    const disturbances = this.options.overlap ? planned : oneAtATime(planned);
    const shift: Shift = {
      seed,
      ms: Math.min(mostMs, SHIFT_MS),
      disturbances,
      quiet: this.options.kinds?.length === 0,
    };
    const { rig, ms, findings } = workShift(site, watched, shift, this.options);
    const workedMs = Math.min(ms, shift.ms);
    totals.ms += workedMs;
    totals.normalMs += Math.min(rig.verdicts.normalMs, workedMs);
    for (const count of ['served', 'overruns', 'orders', 'rescues'] as const) totals[count] += rig.verdicts[count];
    for (const kind of rig.happened) totals.disturbances[kind]++;
    return findings.map((finding) => ({ shift, finding }));
  }

  shrink(failed: Failed): Generator<Failed> {
    return shrink(this.site, this.watched, failed);
  }
}
