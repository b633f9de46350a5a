import {
  type FrameHead,
  GapWatch,
  gapAfterMs,
  MESSAGE_VERSION,
  type OutputFrame,
  type RereadRequest,
  signOfLifeMs,
} from '@signalbox/bus';
import type { Logger } from 'pino';
import { formatAddress } from './address.ts';
import { toWire } from './conversion.ts';
import { within } from './deadline.ts';
import type { Driver, Link, OutputValue, Point, Sample } from './driver.ts';
import { HeldOutputs } from './held-outputs.ts';
import { InputImage } from './input-image.ts';
import { LinkKeeper } from './link-keeper.ts';
import { OutputWriter } from './output-writer.ts';
import { PollMeter } from './poll-meter.ts';
import { Rereads } from './rereads.ts';
import { type DeviceSettings, whereIs } from './settings.ts';

/** How often `attend` must be called. Every deadline here is kept to within this. */
export const ATTEND_EVERY_MS = 20;
const MOST_PROBLEMS_NAMED = 5;

export interface DeviceContext {
  boot: string;
  staleAfterMs: number;
  publish(head: FrameHead, image: string): void;
  isOnBus(): boolean;
  log: Logger;
}

/** One site's share of the device. */
interface Share {
  site: string;
  held: HeldOutputs;
  rereads: Rereads;
  seq: number;
  sentAtMs: number;
  problem?: string;
  /** As it was last sent, until something in it changes. */
  image?: string;
}

/** One device on the bus: its inputs go out as frames, and its outputs follow fresh frames or else are safe. */
export class DeviceRun {
  private readonly shares = new Map<string, Share>();
  private readonly outputs: Point[];
  private readonly image: InputImage;
  private readonly keeper: LinkKeeper;
  private readonly meter: PollMeter;
  private readonly silenceLimitMs: number;
  private writer: OutputWriter | undefined;
  private link: Link | undefined;
  private readonly readings: GapWatch;
  /** Absent while the inputs are good. */
  private linkProblem: string | undefined = 'not connected yet';
  /** Present while another adapter writes our outputs too. */
  private rivalry: string | undefined;
  private commanded = false;
  private stopping = false;

  constructor(
    private readonly device: DeviceSettings,
    driver: Driver,
    private readonly context: DeviceContext,
  ) {
    const points: Point[] = device.points;
    for (const site of new Set(points.map((point) => point.site))) this.shares.set(site, this.newShare(site));
    this.outputs = points.filter((point) => point.direction === 'output');
    this.image = new InputImage(points, device.minPulseMs);
    // A device that is polled slowly on purpose is not stale between its polls.
    this.silenceLimitMs = Math.max(context.staleAfterMs, device.pollMs + context.staleAfterMs / 2);
    const gapMs = Math.max(gapAfterMs(context.staleAfterMs), device.pollMs + signOfLifeMs(context.staleAfterMs));
    this.readings = new GapWatch(this.silenceLimitMs, gapMs);
    this.meter = new PollMeter(device.name);
    this.keeper = new LinkKeeper(driver, {
      opened: (link, lose) => this.opened(link, lose),
      read: (samples) => this.read(samples),
      polled: (tookMs, busy) => this.meter.polled(tookMs, busy),
      closed: (problem) => {
        this.meter.errors++;
        this.writer = this.link = undefined;
        for (const { rereads } of this.shares.values()) rereads.withdraw();
        this.image.linkLost();
        this.goStale(problem);
      },
    });
  }

  get sites(): string[] {
    return [...this.shares.keys()];
  }

  /** The site whose logic drives this device, if any does. */
  get drivenBy(): string | undefined {
    return this.outputs[0]?.site;
  }

  obeyNoneBelow(site: string, epoch: number): void {
    const share = this.shares.get(site);
    if (share) share.held.leased = epoch;
  }

  obey(frame: OutputFrame): void {
    const share = this.shares.get(frame.site);
    if (!share || frame.device !== this.device.name) return;
    const { held } = share;
    const nowMs = performance.now();
    const [gaps, heldBack] = [held.gaps, held.holdsBack(nowMs)];
    if (held.offer(frame, nowMs)) void this.writer?.update();
    if (held.gaps !== gaps || held.holdsBack(nowMs) !== heldBack) this.send(share);
  }

  reread(site: string, request: RereadRequest): void {
    const rereads = this.shares.get(site)?.rereads;
    rereads?.ask(request);
    if (!this.readings.isSilent(performance.now())) rereads?.pursue();
  }

  contest(problem: string | undefined): void {
    this.rivalry = problem;
    void this.writer?.update();
    for (const share of this.shares.values()) this.send(share);
  }

  attend(): void {
    void this.writer?.update();
    const nowMs = performance.now();
    if (!this.linkProblem && nowMs - this.readings.heardAtMs > this.silenceLimitMs - ATTEND_EVERY_MS) {
      this.goStale(`no answer in ${this.silenceLimitMs} ms`);
    }
    const repeatAfterMs = signOfLifeMs(this.context.staleAfterMs) - 1.5 * ATTEND_EVERY_MS;
    const isOverdue = this.readings.isSilent(nowMs);
    for (const share of this.shares.values()) {
      if ((isOverdue && share.rereads.withdraw()) || nowMs - share.sentAtMs >= repeatAfterMs) this.send(share);
    }
    if (this.commanded === this.fresh() || this.stopping) return;
    this.commanded = !this.commanded;
    if (this.commanded) this.context.log.info('the outputs follow the logic');
    else this.context.log.warn('no fresh outputs from the logic: holding the safe state, with no heartbeat');
  }

  async stop(): Promise<void> {
    this.stopping = true;
    this.meter.stop();
    if (this.writer) await within(this.writer.update(), this.context.staleAfterMs).catch(() => {});
    await this.keeper.stop();
  }

  private newShare(site: string): Share {
    const points: Point[] = this.device.points;
    const rereads = new Rereads(
      points.filter((point) => point.site === site && point.direction === 'input'),
      {
        reread: async (asked) => Boolean(await this.link?.reread(asked)) && this.image.isSettled(asked),
        answered: () => {
          this.readings.gotOver();
          this.send(share);
        },
      },
    );
    const held = new HeldOutputs(this.context.boot, this.context.staleAfterMs);
    const share = { site, held, rereads, seq: 0, sentAtMs: 0 };
    return share;
  }

  private opened(link: Link, lose: (error: unknown) => void): void {
    this.link = link;
    const wanted = {
      valueFor: (point: Point) => this.valueFor(point),
      fresh: () => this.fresh(),
      // Off the bus we cannot know of a replacement, whose signals we would make flicker. The watchdog keeps them safe.
      leavesAlone: () => !this.context.isOnBus() && this.device.heartbeat !== undefined && !this.fresh(),
    };
    this.writer = new OutputWriter(link, this.outputs, wanted, lose);
    void this.writer.update();
  }

  private read(samples: Sample[]): void {
    const nowMs = performance.now();
    // This reading may have been taken at the beginning of the gap that it ends.
    const endsGap = this.readings.heard(nowMs);
    if (samples.some(({ value }) => value === null)) this.meter.errors++;
    const changed = this.image.take(samples, nowMs);
    const recovered = this.linkProblem !== undefined;
    this.linkProblem = undefined;
    for (const share of this.shares.values()) {
      if (changed.has(share.site)) share.image = undefined;
      if ((endsGap && share.rereads.withdraw()) || recovered || share.image === undefined) this.send(share);
      share.rereads.pursue();
    }
  }

  private goStale(problem: string): void {
    if (this.linkProblem === problem) return;
    this.linkProblem = problem;
    for (const share of this.shares.values()) this.send(share);
  }

  private asked(point: Point): OutputValue | undefined {
    return this.stopping || this.rivalry
      ? undefined
      : this.shares.get(point.site)?.held.valueFor(point, performance.now());
  }

  private valueFor(point: Point): OutputValue {
    return toWire(point, this.asked(point) ?? point.safe ?? 0);
  }

  private fresh(): boolean {
    return this.outputs.some((point) => this.asked(point) !== undefined);
  }

  private send(share: Share): void {
    const { site, held } = share;
    const problem = this.problemOf(site);
    if (problem !== share.problem && !this.stopping && share.seq > 0) {
      if (problem) this.context.log.warn({ site, problem }, 'the device has a problem');
      else this.context.log.info({ site }, 'the device is answering');
    }
    share.problem = problem;
    share.seq += 1;
    share.sentAtMs = performance.now();
    held.inputsSent(share.seq, share.sentAtMs);
    share.image ??= this.image.textOf(site);
    const head: FrameHead = {
      v: MESSAGE_VERSION,
      site,
      device: this.device.name,
      boot: this.context.boot,
      seq: share.seq,
      time: Date.now(),
      epoch: held.epoch,
      obeyed: held.heard < held.epoch ? held.heard : undefined,
      led: held.led,
      gaps: held.gaps || undefined,
      holdsBack: held.holdsBack(share.sentAtMs) || undefined,
      answers: share.rereads.answers,
      quality: this.linkProblem || this.rivalry ? 'stale' : 'good',
      contested: this.rivalry ? true : undefined,
      problem,
    };
    this.context.publish(head, share.image);
  }

  private problemOf(site: string): string | undefined {
    const { device, writer } = this;
    if (this.rivalry) return this.rivalry;
    if (this.linkProblem) return `${whereIs(device)}: ${this.linkProblem}`;
    if (this.image.problems.size === 0 && !writer?.problems.size && !writer?.heartbeatProblem) return undefined;
    const describe = (problems: Iterable<[Point, string]>, verb: string): string[] =>
      [...problems]
        .filter(([point]) => point.site === site)
        .map(([point, why]) => `cannot ${verb} ${point.point} at ${formatAddress(point.address)}: ${why}`);
    const all = [...describe(writer?.problems ?? [], 'write'), ...describe(this.image.problems, 'read')];
    if (writer?.heartbeatProblem && device.heartbeat) {
      all.unshift(`cannot write the heartbeat at ${formatAddress(device.heartbeat)}: ${writer.heartbeatProblem}`);
    }
    const unnamed = all.splice(MOST_PROBLEMS_NAMED);
    if (unnamed.length > 0) all.push(`and ${unnamed.length} more`);
    return all.join('; ') || undefined;
  }
}
