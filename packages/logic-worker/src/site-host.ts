import type { Msg, Subscription } from '@nats-io/transport-node';
import { commandRequest, decode, InputFrameReader, isFirstHand, type Receipt, subjects } from '@signalbox/bus';
import { lastRecordNumber, StoredEquations } from '@signalbox/journal';
import type { Logger } from 'pino';
import { Books } from './books.ts';
import { Pace } from './pace.ts';
import { type Past, recover, takeOver } from './recovery.ts';
import type { SiteSettings } from './settings.ts';
import type { SiteContext } from './site-context.ts';
import { answerCommand, answerExplain, answerRuns } from './site-requests.ts';
import { SiteWorker } from './site-worker.ts';
import { bequeath, takeBequest } from './standby/bequest.ts';
import { workerSubjects } from './standby/messages.ts';
import type { Peer } from './standby/peers.ts';
import { Standby } from './standby/standby.ts';
import { Tenure } from './standby/tenure.ts';
import { messageOf, within } from './waiting.ts';

/** After a failure, and after losing the site to a worker that we cannot hear. */
const START_AGAIN_AFTER_MS = 5000;
/** Each of the two looks that a takeover takes, before it goes on without. */
const LOOK_WITHIN_MS = 60;
const LOOK_AFTER_A_BREAK_WITHIN_MS = 2000;
const MOST_COMMANDS_KEPT = 64;

/** Joins one site to the bus, as its worker or its standby, and keeps whatever goes wrong in it away from the others. */
export class SiteHost {
  worker: SiteWorker | undefined;
  vacantSinceMs = performance.now();
  handedOnAtMs = Number.NEGATIVE_INFINITY;
  private standby: Standby | undefined;
  /** The epoch that was won, until there is a worker to run under it. */
  private won: number | undefined;
  private claiming = false;
  private holder: Peer | undefined;
  private lastHolder: { peer: Peer; epoch: number } | undefined;
  /** Commands that came while another ran the site, in case it never answers them. */
  private overheard: { message: Msg; receipt: Receipt }[] = [];
  private claimsFromMs = 0;
  private stopped = false;
  private warned = false;
  private ending: Promise<void> | undefined;
  private pace: Pace | undefined;
  private readonly frames = new InputFrameReader();
  private readonly books: Books;
  private readonly tenure: Tenure;
  private readonly subscriptions: Subscription[];

  constructor(
    private readonly context: SiteContext,
    readonly site: SiteSettings,
    private readonly log: Logger,
  ) {
    this.books = new Books(context.settings.dataFolder, site.name, log);
    this.tenure = new Tenure(context.leases, context.peers, site.name, log);
    // Packing them takes longer than a takeover may.
    StoredEquations.of(site.logic);
    const listen = (subject: string, take: (message: Msg) => unknown): Subscription =>
      context.connection.subscribe(subject, {
        callback: (error, message) => {
          const answer = async (): Promise<unknown> => error ?? take(message);
          answer().catch((problem) => log.warn({ subject, problem: messageOf(problem) }, 'could not answer'));
        },
      });
    this.subscriptions = [
      context.connection.subscribe(subjects.inputs(site.name, '*'), {
        callback: (error, frame) => void (!error && isFirstHand(frame) && this.hear(frame)),
      }),
      listen(subjects.command(site.name), (request) => this.command(request)),
      listen(subjects.explain(site.name), (request) => this.answers && answerExplain(request, this.worker)),
      listen(subjects.runs(site.name), (request) => this.answers && answerRuns(request, this.worker)),
      listen(subjects.event(site.name), () => this.worker?.bookkeeper.stir()),
      listen(workerSubjects.sync(site.name), () => this.worker?.sync()),
      listen(workerSubjects.restrictions(site.name), (request) => {
        this.pace?.wake();
        return this.worker && takeBequest(request, this.worker);
      }),
    ];
  }

  /** Present while the site is ours. */
  get epoch(): number | undefined {
    return this.worker?.epoch ?? this.won;
  }

  get starting(): boolean {
    return this.claiming;
  }

  get hot(): boolean {
    return this.standby?.hot ?? false;
  }

  /** It runs here or elsewhere, or has failed to start. */
  get taken(): boolean {
    return this.worker !== undefined || this.holder !== undefined || this.claimsFromMs > performance.now();
  }

  /** There is nothing left for this worker to catch up on. */
  get settled(): boolean {
    return this.standby?.synced ?? true;
  }

  /** With no other worker about, a refusal is better than no answer. */
  private get answers(): boolean {
    return this.worker !== undefined || (!this.holder && !this.standby && this.context.peers.live.size === 0);
  }

  tick(nowMs: number, turn: number): void {
    try {
      this.pace?.tick(nowMs, turn);
    } catch (error) {
      this.fail(error);
    }
  }

  see(holder: Peer | undefined, nowMs: number): void {
    if (holder) {
      this.lastHolder = { peer: holder, epoch: holder.holds.get(this.site.name) ?? 0 };
      this.claimsFromMs = 0;
      this.handedOnAtMs = Number.NEGATIVE_INFINITY;
    }
    if (holder || this.epoch !== undefined) this.vacantSinceMs = nowMs;
    this.holder = holder;
  }

  standbys(any: boolean, hot: string | undefined): void {
    this.worker?.haveStandby(any, hot !== undefined);
  }

  follow(wanted: boolean, nowMs: number): void {
    if (this.claiming) return;
    if (wanted) this.standby ??= new Standby(this.context, this.site, this.books, () => this.standbyChanged());
    else this.stopFollowing();
    this.standby?.keepInStep(nowMs);
  }

  claim(nowMs: number): void {
    if (this.claiming || this.stopped || nowMs < this.claimsFromMs) return;
    this.claiming = true;
    this.take()
      .catch((error) => this.fail(error))
      .finally(() => {
        this.claiming = false;
        this.context.changed();
      });
  }

  /** Leaves the site to its standby, between two ticks and with the outputs as they are. Says whether it could. */
  handOn(nowMs: number, urgently = false): boolean {
    if (!this.worker || !(urgently || this.worker.mayHandOn)) return false;
    this.log.info('handing the site to its standby');
    this.handedOnAtMs = nowMs;
    this.end('handed on');
    this.vacantSinceMs = nowMs;
    this.claimsFromMs = nowMs + this.context.peers.leaseMs;
    return true;
  }

  yield(): void {
    this.log.error('another worker has taken this site over, so this one leaves it');
    if (this.worker) this.worker.superseded = true;
    void bequeath(this.context.connection, this.site.name, this.worker?.desk.restrictions.all ?? []);
    this.end('superseded');
    this.claimsFromMs = performance.now() + START_AGAIN_AFTER_MS;
  }

  /** No event tells of a change to a lease, so each is looked at in turn. */
  async keepLease(): Promise<void> {
    const { worker } = this;
    if (worker) worker.raiseEpoch(await this.tenure.keep(worker.epoch).catch(() => 0));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    for (const subscription of this.subscriptions) subscription.unsubscribe();
    this.stopFollowing();
    const held = this.epoch !== undefined;
    this.end('stopped');
    await Promise.all([
      this.ending,
      held &&
        within(
          3 * LOOK_WITHIN_MS,
          this.tenure.giveUp().catch(() => {}),
        ),
    ]);
  }

  private async take(): Promise<void> {
    const { context, site, lastHolder } = this;
    const gaveUp = lastHolder && context.peers.live.get(lastHolder.peer.id)?.holds.has(site.name) === false;
    const wanted = (): boolean => !this.stopped && !this.holder;
    const ready = (): boolean => this.standby?.ready ?? false;
    const released = gaveUp ? lastHolder.peer.id : undefined;
    const epoch = await this.tenure.claim(lastHolder?.epoch ?? 0, released, wanted, ready);
    if (epoch === undefined) return;
    this.won = epoch;
    context.peers.tell();
    const past =
      (await this.inherit()) ??
      (await recover(context.manager, site.name, site.logic, this.books, context.leases.clustered));
    if (this.won === undefined || this.stopped) return;
    this.worker = new SiteWorker(context, site, past, epoch, this.books, this.log);
    this.pace = new Pace(this.worker);
    this.won = undefined;
    this.stopFollowing();
    this.standbys(context.peers.live.size > 0, undefined);
    // What the last worker may have refused without a record must not act now.
    const fromMs = gaveUp ? 0 : (lastHolder?.peer.heardAtMs ?? 0) + context.peers.beatMs;
    for (const { message, receipt } of this.overheard.splice(0)) {
      const id = decode(commandRequest, message.data)?.id ?? '';
      if (past.handover && receipt.atMs >= fromMs && !past.commands.has(id))
        void this.command(message, receipt).catch(() => {});
    }
  }

  /** What the standby has followed, unless the journal shows that it missed something. */
  private async inherit(): Promise<Past | undefined> {
    const { context, site, standby } = this;
    if (!standby?.hot) return undefined;
    // Once our word is out, the last worker stores nothing more, and all that it has acknowledged has reached us.
    await new Promise(setImmediate);
    await within(
      LOOK_WITHIN_MS,
      context.connection.flush().catch(() => {}),
    );
    const stored = await within(
      standby.unbroken ? LOOK_WITHIN_MS : LOOK_AFTER_A_BREAK_WITHIN_MS,
      lastRecordNumber(context.manager, site.name).catch(() => undefined),
    );
    if (stored === undefined && !standby.unbroken) return undefined;
    const switchedOn = (await this.books.read()).switchedOn;
    const followed = await standby.conclude();
    if (!followed || (followed.tail.follower.last?.number ?? 0) < (stored ?? 0)) return undefined;
    return takeOver(followed.tail, followed.handover, switchedOn);
  }

  private standbyChanged(): void {
    if (this.standby?.switchedOn && this.site.switchOn) void this.books.spendSwitchOn();
    this.context.changed();
  }

  private stopFollowing(): void {
    if (!this.standby) return;
    this.standby.close();
    this.standby = undefined;
    this.context.changed();
  }

  private hear({ data, subject }: Msg): void {
    const taker = this.worker ?? this.standby;
    const frame = taker && this.frames.read(subject, data);
    const nowMs = performance.now();
    try {
      if (frame?.site === this.site.name) taker?.accept(frame, nowMs);
      else if (taker && !this.warned) {
        this.warned = true;
        this.log.warn({ subject }, 'dropping input frames that this release cannot read');
      }
    } catch (error) {
      this.fail(error);
    }
    if (this.worker?.superseded) this.yield();
    if (this.worker?.restsFor !== 0) return;
    this.pace?.wake();
    const turn = this.worker.wantsTickNow ? this.context.openTurn(nowMs) : undefined;
    if (turn !== undefined) this.tick(nowMs, turn);
  }

  private async command(message: Msg, receipt = this.context.queueTime.receipt()): Promise<void> {
    const { peers, settings } = this.context;
    const { worker } = this;
    const atMs = performance.now();
    if (this.answers) {
      await peers.doubt(atMs, settings.tickMs);
      this.pace?.wake();
      if (this.worker === worker) await answerCommand(message, receipt, worker);
      return;
    }
    const recent = this.overheard
      .filter((one) => atMs - one.receipt.atMs < peers.leaseMs * 2)
      .slice(1 - MOST_COMMANDS_KEPT);
    this.overheard = [...recent, { message, receipt }];
  }

  private fail(error: unknown): void {
    this.log.error({ err: error }, "the site's logic failed; its outputs are safe, and it will start afresh");
    this.worker?.events.record({ kind: 'failed', element: 'site', text: `the logic failed: ${messageOf(error)}` });
    this.stopFollowing();
    this.end('failed');
    this.claimsFromMs = performance.now() + START_AGAIN_AFTER_MS;
  }

  private end(how: Parameters<SiteWorker['stop']>[0]): void {
    const { worker } = this;
    this.pace?.wake();
    this.worker = this.won = this.pace = undefined;
    this.context.changed();
    if (worker)
      this.ending = worker
        .stop(how)
        .catch((error) => this.log.error({ err: error }, 'could not stop the site cleanly'));
  }
}
