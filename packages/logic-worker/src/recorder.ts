import type { JetStreamManager } from '@nats-io/jetstream';
import type { CommandRequest, SeenCommands } from '@signalbox/bus';
import type { Hold } from '@signalbox/journal';
import { meaningOf, pack, type SavedState, type SnapshotRecord } from '@signalbox/journal';
import type { LogicEvent, Marks, SiteRun, Taken, TickResult } from '@signalbox/runtime';
import type { Books, BooksPage } from './books.ts';
import type { EventLog } from './event-log.ts';
import { type JournalOptions, JournalWriter } from './journal/writer.ts';
import { MANY_SITES } from './settings.ts';
import { within } from './waiting.ts';

/** A record that has waited this long is noted outside the journal, for a restart to find. */
export const BEHIND_AFTER_MS = 250;
const ALARM_AFTER_MS = 2000;
/** With no timer running, a state hash says only that the site still runs. From many sites that is most of the journal. */
const STILL_HASH_EVERY_MS = 10_000;
const CLOSE_WITHIN_MS = 700;

export interface Recorded {
  run: SiteRun;
  marks: Marks;
  commands: SeenCommands;
  epoch: () => number;
  hold: () => Hold;
  switchedOn: () => boolean;
}

export interface RecordedTick {
  /** Resolves true once all of the tick is stored. */
  stored: Promise<boolean>;
  /** For a tick that stepped a counter: resolves once a crash could no longer take the step back. */
  counted?: Promise<unknown>;
}

/** Decides what a running site stores, and when: in the journal, the events stream and the books. */
export class Recorder {
  readonly journal: JournalWriter;
  private recorded = { tick: 0, told: 0, epoch: 0 };
  private savedKept = '';
  private booksFailing = false;
  private relieved = false;

  constructor(
    manager: JetStreamManager,
    private readonly options: JournalOptions,
    private readonly events: EventLog,
    private readonly books: Books,
    private readonly site: Recorded,
  ) {
    this.journal = new JournalWriter(manager, options);
  }

  snapshot(cause: SnapshotRecord['cause'], why?: string): void {
    const { run, marks, commands, hold, switchedOn } = this.site;
    const state = pack({
      run: run.snapshot(),
      marks,
      commands: commands.saved(),
      hold: hold(),
      switchedOn: switchedOn(),
    } satisfies SavedState);
    const equations = this.options.equations.hash;
    const record = { kind: 'snapshot', ...this.place(), cause, why, equations, hash: run.hash(), state } as const;
    void this.journal.write(record).then((stored) => {
      if (stored && cause === 'power') void this.books.forgetRestore();
      if (stored) void this.saveBooks();
    });
  }

  /** Most ticks have nothing to store, and give nothing. */
  tick({ input, marks }: Taken, { events, verdict, changed, outputsChanged }: TickResult): RecordedTick | undefined {
    const { tick } = this.site.run;
    const epoch = this.site.epoch();
    const news = input.readings || input.pulses || input.gap || input.declareEmpty || input.command || input.clock;
    // Nobody hears of a new count before it is safe, or a crash could make the counter go back before their eyes.
    const counted =
      verdict?.accepted && verdict.counted ? Promise.resolve().then(() => this.secure(journaled)) : undefined;
    const told = events.length > 0 && this.events.fromTick({ events, tick, epoch, time: Date.now() }, counted);
    const nowTold = this.recorded.told < this.recorded.tick && this.events.told(tick) > this.recorded.told;
    // A timer that runs out has no input to record, yet a standby must not be left showing what was before it.
    const shows = outputsChanged || changed.length > 0;
    if (!news && !shows && !marks && !told && !nowTold && epoch === this.recorded.epoch) return undefined;
    const journaled: Promise<boolean> = this.writeTick(news ? input : undefined, marks);
    if (!verdict) return { stored: journaled };
    return { stored: this.allStored(journaled, told), counted };
  }

  request(
    { v: _version, lapses: _lapses, timetable: _timetable, ...request }: CommandRequest,
    untimely?: true,
  ): Promise<boolean> {
    return this.allStored(this.journal.write({ kind: 'command', ...this.place(), ...request, untimely }));
  }

  hold(hold: Hold, event: LogicEvent): Promise<boolean> {
    const journaled = this.journal.write({ kind: 'hold', ...this.place(), hold });
    return this.allStored(journaled, this.events.record(event, this.secure(journaled)));
  }

  /** `isFollowed` says that a standby counts on a record each second. */
  everySecond(nowMs: number, isFollowed: boolean): void {
    const { run } = this.site;
    const unrecordedMs = (run.tick - this.recorded.tick) * run.logic.tickMs;
    const mayWait = this.options.sites > MANY_SITES && !isFollowed && run.stillFor === Number.POSITIVE_INFINITY;
    if (this.journal.needsSnapshot(nowMs)) this.snapshot('periodic');
    else if (unrecordedMs > (mayWait ? STILL_HASH_EVERY_MS : 0)) void this.writeTick();
    // While the journal keeps up, the books follow it and are never ahead of it.
    const keptChanged = this.journal.isBehind(BEHIND_AFTER_MS, nowMs) && this.keptText() !== this.savedKept;
    if (keptChanged || this.booksFailing) void this.saveBooks();
  }

  /** Keeps the note outside the journal true, and gives what is wrong with storing, if anything is. */
  watch(nowMs: number): string | undefined {
    const behind = this.journal.isBehind(BEHIND_AFTER_MS, nowMs);
    // A note left by the last run stands until this run's first snapshot is stored.
    if (behind || this.journal.stored > 0) void this.books.noteJournalBehind(behind);
    if (this.journal.isBehind(ALARM_AFTER_MS, nowMs)) return this.journal.problem ?? 'the NATS server does not answer';
    return this.booksFailing ? 'the data folder cannot be written' : this.events.problem;
  }

  noteUnrecorded(): Promise<unknown> {
    return Promise.all([this.books.noteJournalBehind(this.journal.isBehind(0, Infinity)), this.saveBooks()]);
  }

  /** `sound` is false where the run ended in a way that must not be resumed. */
  async close(sound: boolean): Promise<void> {
    await within(CLOSE_WITHIN_MS / 2, this.events.close(CLOSE_WITHIN_MS));
    if (sound) void this.writeTick();
    await this.journal.close(CLOSE_WITHIN_MS);
    const behind = !sound || this.journal.isBehind(0, performance.now());
    await within(CLOSE_WITHIN_MS, Promise.all([this.books.noteJournalBehind(behind), this.saveBooks()]));
  }

  /** Gives the standby the last tick. The records are sent by both, and the books are now the standby's. */
  async handOn(): Promise<void> {
    void this.writeTick();
    this.relieved = true;
    await this.journal.close(CLOSE_WITHIN_MS);
  }

  /** Lets go without another word, because the journal and the books are now another worker's. */
  abandon(): Promise<void> {
    this.relieved = true;
    return this.journal.close(0);
  }

  /** Resolves once a record is in the journal or, if that is slow, once the books hold what it says. */
  private async secure(journaled: Promise<boolean>): Promise<void> {
    if (!(await within(BEHIND_AFTER_MS, journaled))) await within(ALARM_AFTER_MS, this.noteUnrecorded());
  }

  /** The books come last, so that they are never ahead of a journal that keeps up. */
  private async allStored(...records: (Promise<boolean> | boolean)[]): Promise<boolean> {
    return (await Promise.all(records)).every(Boolean) && this.saveBooks();
  }

  private place(): { epoch: number; tick: number } {
    return { epoch: this.site.epoch(), tick: this.site.run.tick };
  }

  private writeTick(input?: Taken['input'], marks?: Marks): Promise<boolean> {
    const { run } = this.site;
    this.recorded = { ...this.place(), told: this.events.told(run.tick) };
    return this.journal.write({ kind: 'tick', ...this.recorded, input, marks, hash: run.hash() });
  }

  private keptText(): string {
    return JSON.stringify(this.site.run.kept());
  }

  private async saveBooks(): Promise<boolean> {
    if (this.relieved) return false;
    const saved = await this.books.save((): BooksPage => {
      this.savedKept = this.keptText();
      const { run, commands, epoch, hold } = this.site;
      const record = this.journal.stored || this.options.after;
      const unfiled = this.events.faultBook.unfiled();
      const meaning = meaningOf(run.logic);
      return { epoch: epoch(), record, meaning, kept: run.kept(), commands: commands.saved(), hold: hold(), unfiled };
    });
    this.booksFailing = !saved;
    return saved;
  }
}
