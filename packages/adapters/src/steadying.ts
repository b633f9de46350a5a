import type { Value } from '@signalbox/bus';
import { tidy } from './conversion.ts';
import type { Point } from './driver.ts';

/** One row's reading: what it means, the number that it was on the wire where that differs, or why it has no value. */
export interface Reading {
  value: Value | null;
  raw?: number;
  problem?: string;
}

/** Holds back the changes that a row's deadband and debounce say are noise. A bad reading is never held back. */
export class Steadying {
  private readonly shown = new Map<Point, Value | null>();
  /** The newest reading of each row that has left its shown value, and when it left. */
  private readonly waiting = new Map<Point, { reading: Reading; sinceMs: number }>();

  /** Nothing is known of the time in which the link was down, so the first reading after it is taken as it is. */
  forget(): void {
    this.shown.clear();
    this.waiting.clear();
  }

  /** Gives whether the reading is to be shown now. */
  passes(point: Point, reading: Reading, atMs: number): boolean {
    if (!point.deadband && !point.debounceMs) return true;
    const shown = this.shown.get(point) ?? null;
    const { value } = reading;
    if (shown !== null && value !== null) {
      if (value === shown || withinBand(value, shown, point.deadband)) {
        this.waiting.delete(point);
        return false;
      }
      // A vehicle must never be hidden or late, so only a detector's release waits.
      if (point.debounceMs && !(point.tally && value)) {
        // The time runs on through further changes, or an input that never settles would keep its old value for ever.
        this.waiting.set(point, { reading, sinceMs: this.waiting.get(point)?.sinceMs ?? atMs });
        return false;
      }
    }
    this.waiting.delete(point);
    this.shown.set(point, value);
    return true;
  }

  /** Whether the row shows an older value than was last read. */
  isWaiting(point: Point): boolean {
    return this.waiting.has(point);
  }

  /** The readings that have now waited long enough. */
  due(atMs: number, among: (point: Point) => boolean = () => true): [Point, Reading][] {
    const due: [Point, Reading][] = [];
    for (const [point, { reading, sinceMs }] of this.waiting) {
      if (atMs - sinceMs < (point.debounceMs ?? 0) || !among(point)) continue;
      this.waiting.delete(point);
      this.shown.set(point, reading.value);
      due.push([point, reading]);
    }
    return due;
  }
}

function withinBand(value: Value, shown: Value, deadband = 0): boolean {
  if (typeof value !== 'number' || typeof shown !== 'number') return false;
  return value < tidy(shown + deadband) && value > tidy(shown - deadband);
}
