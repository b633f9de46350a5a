import { GapWatch, type InputFrame, type OutputFrame } from '@signalbox/bus';
import type { OutputValue, Point } from './driver.ts';

/** In good health an output frame echoes an input frame no older than this. Any more is taken off its life. */
const USUAL_ECHO_AGE_MS = 200;

/** What a point keeps while its new value waits to be confirmed. With no value, or past its time, it is safe. */
interface Kept {
  value: OutputValue | undefined;
  untilMs: number;
}

/** The outputs that one site's logic has asked of one device, for as long as they may be believed. */
export class HeldOutputs {
  /** The highest seen in a frame, whether or not that was obeyed. */
  heard = 0;
  /** That of the site's lease when the adapter started. */
  leased = 0;
  /** How many gaps the frames have had. The logic is told, and confirms its outputs against this number. */
  gaps = 0;
  private frame: OutputFrame | undefined;
  private kept: Map<string, Kept> | undefined;
  private readonly link: GapWatch;
  private freshUntilMs = Number.NEGATIVE_INFINITY;
  /** When each recent input frame was sent, by its `seq`, oldest first. */
  private readonly sentAtMs = new Map<number, number>();

  constructor(
    private readonly boot: string,
    private readonly staleAfterMs: number,
  ) {
    this.link = new GapWatch(staleAfterMs);
  }

  get epoch(): number {
    return Math.max(this.heard, this.leased);
  }

  get led(): InputFrame['led'] {
    return this.frame && { epoch: this.frame.epoch, since: this.frame.since ?? 0 };
  }

  inputsSent(seq: number, nowMs: number): void {
    this.sentAtMs.set(seq, nowMs);
    for (const [older, atMs] of this.sentAtMs) {
      if (nowMs - atMs <= this.staleAfterMs) break;
      this.sentAtMs.delete(older);
    }
  }

  /** Gives whether the frame is obeyed. */
  offer(frame: OutputFrame, nowMs: number): boolean {
    if (frame.epoch < this.epoch) return false;
    this.heard = frame.epoch;
    const echoedAtMs = frame.boot === this.boot ? this.sentAtMs.get(frame.echo) : undefined;
    if (echoedAtMs === undefined || nowMs - echoedAtMs > this.staleAfterMs) return false;
    if (this.fresh(nowMs) && frame.epoch === this.frame?.epoch && frame.seq <= this.frame.seq) return false;
    if (this.link.heard(nowMs) || !this.fresh(nowMs)) this.gaps++;
    const isConfirmed = frame.after === this.gaps;
    if (isConfirmed) this.link.gotOver();
    this.kept = isConfirmed ? undefined : this.keptAgainst(frame, nowMs);
    this.frame = frame;
    this.freshUntilMs = Math.min(nowMs, echoedAtMs + USUAL_ECHO_AGE_MS) + this.staleAfterMs;
    return true;
  }

  holdsBack(nowMs: number): boolean {
    return this.fresh(nowMs) && Boolean(this.kept?.size);
  }

  fresh(nowMs: number): boolean {
    return nowMs < this.freshUntilMs;
  }

  /** Before `invert`. Absent when nothing fresh is held for this output. */
  valueFor({ point }: Pick<Point, 'point'>, nowMs: number): OutputValue | undefined {
    const values = this.frame?.values;
    if (!values || !this.fresh(nowMs) || !Object.hasOwn(values, point)) return undefined;
    const kept = this.kept?.get(point);
    if (!kept) return values[point];
    return nowMs < kept.untilMs ? kept.value : undefined;
  }

  /**
   * A frame that may rest on old inputs can restrict, and can keep up what stands, so a busy machine drops no signal.
   * For whatever else it permits, it is as if it had not come.
   */
  private keptAgainst({ permits = [], values }: OutputFrame, nowMs: number): Map<string, Kept> {
    const kept = new Map<string, Kept>();
    const permitted = new Set(this.frame?.permits);
    for (const point of permits) {
      const value = this.valueFor({ point }, nowMs);
      if (value === values[point]) continue;
      const untilMs = this.kept?.get(point)?.untilMs ?? (permitted.has(point) ? this.freshUntilMs : Infinity);
      kept.set(point, { value, untilMs });
    }
    return kept;
  }
}
