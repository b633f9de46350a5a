import type { Link, OutputValue, Point } from './driver.ts';

/**
 * Outputs are written again this often, and the heartbeat follows. So a device that restarted, or whose watchdog
 * tripped, is put right even where its connection never broke.
 */
export const REFRESH_AFTER_MS = 90;
/** A device with more outputs has them refreshed in turn, in at most so many rounds. A change never waits its turn. */
const REFRESHED_TOGETHER = 12;
const MOST_ROUNDS = 4;
/** After so long without a heartbeat the watchdog may have tripped, and all outputs go before the next. */
const MAY_HAVE_TRIPPED_MS = 400;
/** Fits a signed 16-bit register, and is even so that the lowest bit alternates across the wrap. */
const LAST_BEAT = 32766;

export function refreshedTogether(outputs: number): number {
  return Math.max(REFRESHED_TOGETHER, Math.ceil(outputs / MOST_ROUNDS));
}

export interface Wanted {
  /** What the output should hold at this instant, after `invert`. */
  valueFor(point: Point): OutputValue;
  /** Whether those values come from a live logic. */
  fresh(): boolean;
  /** Whether values that the device has taken are not to be written again. */
  leavesAlone?(): boolean;
}

/** Keeps one link's outputs at what is wanted now. There is one write at a time and no queue: only the present is sent. */
export class OutputWriter {
  readonly problems = new Map<Point, string>();
  heartbeatProblem: string | undefined;
  private readonly sent = new Map<Point, OutputValue>();
  private refreshedAtMs = Number.NEGATIVE_INFINITY;
  private beats = 0;
  private beatAtMs = Number.NEGATIVE_INFINITY;
  private nextRefreshed = 0;
  private running: Promise<void> | undefined;
  private failed = false;

  constructor(
    private readonly link: Link,
    private readonly outputs: Point[],
    private readonly wanted: Wanted,
    private readonly lost: (error: unknown) => void,
  ) {}

  /** Writes whatever has changed or is due. Resolves when nothing is left to write, or the link has failed. */
  update(): Promise<void> {
    if (!this.running && !this.failed && this.isDue()) this.running = this.run();
    return this.running ?? Promise.resolve();
  }

  private isDue(): boolean {
    return this.outputs.length > 0 && (this.refreshIsDue() || this.outputs.some((point) => this.hasChanged(point)));
  }

  private refreshIsDue(): boolean {
    if (performance.now() - this.refreshedAtMs < REFRESH_AFTER_MS) return false;
    return this.problems.size > 0 || !this.wanted.leavesAlone?.();
  }

  private hasChanged(point: Point): boolean {
    return this.sent.get(point) !== this.wanted.valueFor(point);
  }

  private takeTurn(): Set<Point> {
    const { outputs, nextRefreshed: from } = this;
    const to = from + refreshedTogether(outputs.length);
    this.nextRefreshed = to < outputs.length ? to : 0;
    this.refreshedAtMs = performance.now();
    return new Set(this.refreshedAtMs - this.beatAtMs > MAY_HAVE_TRIPPED_MS ? outputs : outputs.slice(from, to));
  }

  private async run(): Promise<void> {
    try {
      do {
        const refreshed = this.refreshIsDue() ? this.takeTurn() : undefined;
        await this.write(this.outputs.filter((point) => refreshed?.has(point) || this.hasChanged(point)));
        if (refreshed) await this.catchUpBeforeBeat(refreshed);
        if (refreshed && this.problems.size === 0 && this.wanted.fresh()) await this.beat();
      } while (this.isDue());
    } catch (error) {
      this.failed = true;
      this.lost(error);
    }
    this.running = undefined;
  }

  /** A write that the device was slow to answer is old, and the beat would have a tripped watchdog show it. */
  private async catchUpBeforeBeat(refreshed: Set<Point>): Promise<void> {
    if (performance.now() - this.beatAtMs <= MAY_HAVE_TRIPPED_MS) return;
    let due = this.outputs.filter((point) => !refreshed.has(point) || this.hasChanged(point));
    for (; due.length > 0; due = this.outputs.filter((point) => this.hasChanged(point))) await this.write(due);
  }

  private async write(points: Point[]): Promise<void> {
    const note = (point: Point): OutputValue => {
      const value = this.wanted.valueFor(point);
      this.sent.set(point, value);
      return value;
    };
    // A row that is refused before its value is asked for must also wait for a change or the next refresh.
    points.forEach(note);
    const refused = await this.link.write(points, note);
    for (const point of points) {
      const problem = refused.get(point);
      if (problem === undefined) this.problems.delete(point);
      else this.problems.set(point, problem);
    }
  }

  private async beat(): Promise<void> {
    this.beats = (this.beats % LAST_BEAT) + 1;
    this.beatAtMs = performance.now();
    this.heartbeatProblem = await this.link.beat(this.beats);
  }
}
