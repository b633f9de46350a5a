import { Histogram, nextOnGrid, reportMetrics } from '@signalbox/bus';

/** Long enough for a poll on the same grid to be answered, and its frame to cross the bus. */
const AFTER_POLL_MS = 5;

/** When the tick after the one due at `dueMs`, and begun at `nowMs`, is due. */
export function nextDue(dueMs: number, nowMs: number, tickMs: number): number {
  // Jitter within a tick is made up, so that time does not drift. Whole ticks that were lost stay lost: running them
  // in a burst would cut short every delay that they count.
  return dueMs + (Math.floor((nowMs - dueMs) / tickMs) + 1) * tickMs;
}

let lastPhase = 0;
/** A site's place in every period, from 0 to 1. Steps of the golden ratio spread any number of sites evenly over the ticks. */
export function nextPhase(): number {
  lastPhase = (lastPhase + 0.618_033_988_75) % 1;
  return lastPhase;
}

/** Calls back at a fixed period on the monotonic clock. */
export class Ticker {
  /** How many ticks began a whole period or more after their time. */
  lateTicks = 0;
  /** The time by which those have put the tick count behind the clock. */
  lostMs = 0;
  /** The number of the tick that is due next, or is running. */
  turn = 0;
  private readonly durations = new Histogram();
  private readonly lateness = new Histogram();
  private readonly stopReporting: () => void;
  private dueMs: number;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly tickMs: number,
    private readonly tick: (nowMs: number) => void,
  ) {
    this.dueMs = nextOnGrid(performance.now(), tickMs, AFTER_POLL_MS);
    this.stopReporting = reportMetrics(() => [
      ['tick_period_seconds', tickMs / 1000],
      ['tick_duration_seconds', this.durations.value],
      ['tick_lateness_seconds', this.lateness.value],
      ['late_ticks_total', this.lateTicks],
      ['tick_lost_seconds_total', this.lostMs / 1000],
    ]);
    this.arm();
  }

  /** Whether a site that has news may take the next tick now. Once that is overdue, other frames may lie unread. */
  isOpen(nowMs: number): boolean {
    return this.timer !== undefined && nowMs < this.dueMs;
  }

  stop(): void {
    this.stopReporting();
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private arm(): void {
    // By way of setImmediate, frames that are already in the socket are read before the tick and not after it.
    this.timer = setTimeout(() => setImmediate(this.fire), Math.floor(this.dueMs - performance.now()));
  }

  private readonly fire = (): void => {
    if (!this.timer) return;
    const nowMs = performance.now();
    // Timers count whole milliseconds, so this one aims at the last before the tick's time and not the first after it.
    if (nowMs >= this.dueMs - Math.min(1, this.tickMs / 2)) {
      const dueMs = nextDue(this.dueMs, Math.max(nowMs, this.dueMs), this.tickMs);
      if (nowMs - this.dueMs >= this.tickMs) {
        this.lateTicks++;
        this.lostMs += dueMs - this.dueMs - this.tickMs;
      }
      this.lateness.observeMs(Math.max(0, nowMs - this.dueMs));
      this.dueMs = dueMs;
      this.tick(nowMs);
      this.turn++;
      this.durations.observeMs(performance.now() - nowMs);
    }
    if (this.timer) this.arm();
  };
}
