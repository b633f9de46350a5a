import { randomUUID } from 'node:crypto';
import { GapWatch, gapAfterMs, type InputFrame, signOfLifeMs } from '@signalbox/bus';
import type { SiteSettings } from './settings.ts';

/** How long beyond `stale_after` the inputs may stay unconfirmed before that is an alarm. */
const ALARM_AFTER_MS = 5000;
const TIMERS_STOP_AT_MOST_MS = 3000;

/** A device that has inputs of the logic. */
interface Source {
  device: string;
  points: string[];
  link: GapWatch;
  frame?: InputFrame;
  token: string;
  askedAtMs: number;
  /** No answer counts before this. */
  notBeforeMs: number;
}

export type AskToReread = (device: string, token: string, points: string[]) => void;

/**
 * Knows whether all that the logic believes was read after the last gap. No clock can say how long a frame has lain in
 * a socket, so after a gap each adapter is sent a new token, and repeats it only once it has read its device again.
 */
export class Freshness {
  private isConfirmed = false;
  private readonly sources = new Map<string, Source>();
  /** The last frame of each device that has outputs, for the gaps that its adapter has counted. */
  private readonly driven = new Map<string, InputFrame | undefined>();
  /** When each adapter that is holding an output back last said so. */
  private readonly holdingBack = new Map<string, number>();
  /** Once every device has answered, the ticks until the logic has taken those answers. */
  private ticksToGo: number | undefined;
  /** Ticks, and not time, so that a stall of our own is not blamed on a device. */
  private ticksUnconfirmed = 0;
  private ticksHeldBack = 0;

  constructor(
    { inputs, outputs }: Pick<SiteSettings, 'inputs' | 'outputs'>,
    private readonly staleAfterMs: number,
    private readonly ask: AskToReread,
  ) {
    for (const { device } of outputs) this.driven.set(device, undefined);
    // A site that drives nothing has nothing to hold back.
    for (const { device, point } of outputs.length > 0 ? inputs : []) {
      const link = new GapWatch(staleAfterMs);
      const source = this.sources.get(device) ?? { device, points: [], link, token: '', askedAtMs: 0, notBeforeMs: 0 };
      this.sources.set(device, source);
      source.points.push(point);
    }
  }

  /** Whether it has nothing to do in a tick. */
  get rests(): boolean {
    return this.isConfirmed && this.holdingBack.size === 0;
  }

  /** What an output frame for the device may give as its `after`. */
  after(device: string): number | undefined {
    return this.isConfirmed ? this.driven.get(device)?.gaps : undefined;
  }

  accept(frame: InputFrame, nowMs: number): void {
    const source = this.sources.get(frame.device);
    if (source) {
      const { heardAtMs } = source.link;
      const isNewAdapter = source.frame?.boot !== frame.boot;
      source.frame = frame;
      if (source.link.heard(nowMs) || isNewAdapter) this.doubt(source, nowMs);
      // The adapter before it may still be there, which its next frame would show.
      if (isNewAdapter) source.notBeforeMs = Math.max(source.notBeforeMs, heardAtMs + gapAfterMs(this.staleAfterMs));
      if (!this.isCurrent(source, nowMs)) this.withdraw();
    }
    if (!this.driven.has(frame.device) || frame.contested) return;
    const last = this.driven.get(frame.device);
    this.driven.set(frame.device, frame);
    if (frame.holdsBack) this.holdingBack.set(frame.device, nowMs);
    else this.holdingBack.delete(frame.device);
    if (last?.boot === frame.boot && last.gaps === frame.gaps) return;
    this.withdraw();
    for (const one of this.sources.values()) this.doubt(one, nowMs);
  }

  /** To be called in each tick, once it has taken its inputs. Gives whether they have just been confirmed. */
  review(nowMs: number, backlog: number): boolean {
    this.ticksUnconfirmed++;
    let allCurrent = true;
    for (const source of this.sources.values()) {
      if (this.isCurrent(source, nowMs)) continue;
      allCurrent = false;
      const isOwed = source.frame?.answers !== undefined && source.frame.answers !== source.token;
      if (!isOwed || nowMs - source.askedAtMs < signOfLifeMs(this.staleAfterMs)) continue;
      source.askedAtMs = nowMs;
      this.ask(source.device, source.token, source.points);
    }
    if (!allCurrent) this.withdraw();
    else this.ticksToGo = Math.min(backlog, Math.max(0, (this.ticksToGo ?? Infinity) - 1));
    if (this.ticksToGo !== 0) return false;
    this.ticksUnconfirmed = 0;
    if (this.isConfirmed) return false;
    this.isConfirmed = true;
    for (const { link } of this.sources.values()) link.gotOver();
    return true;
  }

  /**
   * Whether a tick that only counts time should be left out, since an adapter is holding an output back. The logic would
   * otherwise time that wait, and blame a lamp or a point for it. A wait that does not end stops no timer for good.
   */
  stopsTimers(nowMs: number, tickMs: number): boolean {
    for (const [device, atMs] of this.holdingBack)
      if (nowMs - atMs > this.staleAfterMs) this.holdingBack.delete(device);
    const isHeldBack = this.holdingBack.size > 0;
    this.ticksHeldBack = isHeldBack ? this.ticksHeldBack + 1 : 0;
    return isHeldBack && this.ticksHeldBack * tickMs <= TIMERS_STOP_AT_MOST_MS;
  }

  /** The words of an alarm, while no signal has been able to clear for too long. */
  problem(nowMs: number, tickMs: number): string | undefined {
    if (this.ticksUnconfirmed * tickMs < this.staleAfterMs + ALARM_AFTER_MS) return undefined;
    const owing = [...this.sources.values()].filter((source) => !this.isCurrent(source, nowMs));
    const devices = owing.map(({ device }) => device).join(', ') || 'the devices';
    return `no signal can clear, because the inputs of ${devices} have not been confirmed since a gap`;
  }

  private doubt(source: Source, nowMs: number): void {
    // An adapter of an earlier release cannot be asked. It is given the time to have sent a new frame.
    if (source.frame && source.frame.answers === undefined) source.notBeforeMs = nowMs + gapAfterMs(this.staleAfterMs);
    source.token = randomUUID().slice(0, 13);
    source.askedAtMs = Number.NEGATIVE_INFINITY;
    this.withdraw();
  }

  private withdraw(): void {
    this.isConfirmed = false;
    this.ticksToGo = undefined;
  }

  /** A stale device is no hindrance, since the logic takes the worst for its inputs. */
  private isCurrent({ frame, link, token, notBeforeMs }: Source, nowMs: number): boolean {
    if (!frame || frame.quality === 'stale' || nowMs - link.heardAtMs > this.staleAfterMs) return true;
    return !link.isSilent(nowMs) && nowMs >= notBeforeMs && (frame.answers ?? token) === token;
  }
}
