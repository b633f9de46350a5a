import type { Msg, Subscription } from '@nats-io/transport-node';
import { decode, type InputFrame, isFirstHand } from '@signalbox/bus';
import { type JournalRecord, loadEquations, meaningOf, StoredEquations, sameMeaning } from '@signalbox/journal';
import type { Echo, Logic } from '@signalbox/runtime';
import type { Books } from '../books.ts';
import { Tail } from '../journal/tail.ts';
import { MOST_RECORDS_WAITING } from '../journal/writer.ts';
import { BEHIND_AFTER_MS } from '../recorder.ts';
import type { Handover } from '../recovery.ts';
import type { SiteSettings } from '../settings.ts';
import type { SiteContext } from '../site-context.ts';
import { type Feed, feed, workerSubjects } from './messages.ts';

const ASK_AGAIN_AFTER_MS = 500;
/** The active worker says each second which frames it has taken. */
const MOST_FRAMES_KEPT = 512;

/** Follows a site that another worker runs, record by record, and keeps all that it would take to go on from there. */
export class Standby {
  private tail: Tail;
  private following: Promise<void> = Promise.resolve();
  private sameLogic = false;
  private unstored: JournalRecord[] = [];
  private echoes: Record<string, Echo> = {};
  private frames: Handover['frames'] = [];
  private askedAtMs = Number.NEGATIVE_INFINITY;
  private fedAtMs = 0;
  private noted = '';
  private readonly subscription: Subscription;
  private readonly other = new Map<string, Logic | undefined>();

  constructor(
    private readonly context: SiteContext,
    private readonly site: SiteSettings,
    private readonly books: Books,
    private readonly changed: () => void,
  ) {
    this.tail = this.newTail();
    const take = (message: Msg): void => {
      const fed = isFirstHand(message) ? decode(feed, message.data) : undefined;
      if (!fed) return;
      this.fedAtMs = performance.now();
      this.following = this.following.then(() => this.follow(fed));
    };
    this.subscription = context.connection.subscribe(workerSubjects.feed(site.name), {
      callback: (error, message) => void (error || take(message)),
    });
  }

  /** Whether it could take over now with nothing lost. */
  get hot(): boolean {
    return this.tail.follower.inStep && this.sameLogic && this.unstored.length <= MOST_RECORDS_WAITING;
  }

  /** Whether it is in step, though perhaps with logic that is not its own. */
  get synced(): boolean {
    return this.tail.follower.inStep;
  }

  /** Whether the bus has carried all that came after the last record. A break leaves no hole if nothing follows it. */
  get unbroken(): boolean {
    return this.fedAtMs > this.context.peers.deafUntilMs;
  }

  /** Whether it may take over with no word from the store: it is on the same side of any split as the site's adapters. */
  get ready(): boolean {
    const sinceMs = performance.now() - this.context.peers.leaseMs;
    const heard = new Set(this.frames.filter(({ atMs }) => atMs > sinceMs).map(({ frame }) => frame.device));
    const wires = [...this.site.inputs, ...this.site.outputs];
    return this.hot && this.unbroken && wires.every(({ device }) => heard.has(device));
  }

  get switchedOn(): boolean {
    return this.tail.switchedOn;
  }

  accept(frame: InputFrame, atMs: number): void {
    if (this.frames.push({ frame, atMs }) > MOST_FRAMES_KEPT) this.frames.shift();
  }

  keepInStep(nowMs: number): void {
    if (this.synced || nowMs - this.askedAtMs < ASK_AGAIN_AFTER_MS) return;
    this.askedAtMs = nowMs;
    this.context.connection.publish(workerSubjects.sync(this.site.name));
  }

  /** Stops following records. Frames go on being kept until `handover` is called. */
  async conclude(): Promise<{ tail: Tail; handover: () => Handover } | undefined> {
    this.close();
    await this.following;
    if (!this.hot) return undefined;
    return { tail: this.tail, handover: () => ({ unstored: this.unstored, echoes: this.echoes, frames: this.frames }) };
  }

  close(): void {
    this.subscription.unsubscribe();
  }

  private newTail(): Tail {
    return new Tail(async (hash) => {
      const { logic } = this.site;
      if (hash !== StoredEquations.of(logic).hash && !this.other.get(hash)) {
        this.other.clear();
        this.other.set(hash, await loadEquations(this.context.manager, hash).catch(() => undefined));
      }
      const theirs = hash === StoredEquations.of(logic).hash ? logic : this.other.get(hash);
      this.sameLogic = theirs !== undefined && sameMeaning(theirs, logic);
      return theirs;
    });
  }

  private async follow({ record, stored, echoes, unstored }: Feed): Promise<void> {
    const wasHot = this.hot;
    if (record.epoch < (this.tail.follower.last?.epoch ?? 0)) return;
    if (record.kind === 'snapshot' && (!this.synced || record.cause !== 'periodic')) this.tail = this.newTail();
    else if (!this.synced) return;
    await this.tail.take(record);
    if (this.tail.problem) this.tail = this.newTail();
    this.unstored = [...(unstored ?? this.unstored), record].filter(({ number }) => number > stored);
    this.echoes = echoes;
    this.frames = this.frames.filter(({ frame }) => {
      const taken = echoes[frame.device];
      return taken?.boot === frame.boot ? frame.seq >= taken.seq : !taken || !this.isBefore(frame, taken);
    });
    if (this.hot !== wasHot) this.changed();
    this.keepBooks(record, stored);
  }

  /** The active worker's files may be on another machine. Ours must show a journal that is lost or short just as well. */
  private keepBooks({ kind, epoch, number, time }: JournalRecord, stored: number): void {
    const { follower, commands, hold } = this.tail;
    if (!follower.inStep || !follower.run) return;
    const kept = follower.run.kept();
    const behind = time - (this.unstored[0]?.time ?? time) >= BEHIND_AFTER_MS;
    const noted = JSON.stringify([epoch, kept, hold]);
    if (noted === this.noted && !behind && kind !== 'snapshot') return;
    this.noted = noted;
    const meaning = meaningOf(follower.run.logic);
    this.books.saveFollowed({
      epoch,
      record: behind ? number : stored,
      meaning,
      kept,
      commands: commands.saved(),
      hold,
    });
  }

  /** A frame of another run of the adapter is older than the one taken only if that one came after it. */
  private isBefore(frame: InputFrame, { boot }: Echo): boolean {
    const later = this.frames.slice(this.frames.findIndex((kept) => kept.frame === frame));
    return later.some((kept) => kept.frame.device === frame.device && kept.frame.boot === boot);
  }
}
