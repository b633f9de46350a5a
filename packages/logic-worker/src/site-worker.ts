import {
  type ElementState,
  type Explanation,
  type InputFrame,
  nextOnGrid,
  PLAIN_BOOKS,
  Sources,
  signOfLifeMs,
} from '@signalbox/bus';
import { type JournalRecord, StoredEquations } from '@signalbox/journal';
import { type LogicEvent, SiteInputs, SiteRun, type TickResult, type TrafficReport } from '@signalbox/runtime';
import type { Logger } from 'pino';
import type { Books } from './books.ts';
import { CommandDesk } from './commands/desk.ts';
import { EventLog } from './event-log.ts';
import { explain } from './explain.ts';
import { Freshness } from './freshness.ts';
import { Bookkeeper } from './logbooks/bookkeeper.ts';
import { Publisher } from './publisher.ts';
import { Recorder } from './recorder.ts';
import type { Past } from './recovery.ts';
import type { SiteSettings } from './settings.ts';
import { Shadow } from './shadow.ts';
import type { SiteContext } from './site-context.ts';
import { Rival } from './standby/rival.ts';
import { StateFeed } from './state-feed.ts';
import { SwitchOn } from './switch-on.ts';
import { nextPhase } from './ticker.ts';
import { TimetableFeed } from './timetable.ts';

const STATE_EVERY_MS = 1000;
/** How long the first tick waits for good inputs. A run that is resumed has more to lose by starting without them. */
const WAIT_TO_RESUME_MS = 8000;
const WAIT_TO_START_MS = 2000;
const NOT_IN_SHADOW = { unknown: 'The site is in shadow mode, in which nothing is written or forced.' };

interface Running {
  run: SiteRun;
  recorder: Recorder;
  stateFeed: StateFeed;
}

/** One site from its recovery until it stops: frames and commands in, outputs, state and records out. */
export class SiteWorker {
  readonly desk: CommandDesk;
  readonly events: EventLog;
  readonly bookkeeper: Bookkeeper;
  /** An adapter obeys a worker that came after this one. */
  superseded = false;
  epoch: number;
  private readonly inputs: SiteInputs;
  private readonly sources = new Sources();
  private readonly freshness: Freshness;
  private readonly publisher: Publisher;
  private readonly equations: StoredEquations;
  private readonly timetable: TimetableFeed;
  private readonly shadow: Shadow | undefined;
  private readonly rival: Rival;
  private readonly switchOn: SwitchOn;
  private readonly unheard: Set<string>;
  private readonly devices: Set<string>;
  private readonly startByMs: number;
  private running: Running | undefined;
  private begin: (run: SiteRun) => void = () => undefined;
  /** The highest epoch under which an adapter has been sent outputs, as far as is known before the first tick. */
  private obeyedEpoch = 0;
  private standby: 'none' | 'cold' | 'hot' = 'none';
  private readonly phase = nextPhase();
  private outputsDueMs = 0;
  private stateDueMs = 0;
  private journalProblem: string | undefined;

  constructor(
    private readonly context: SiteContext,
    private readonly site: SiteSettings,
    private readonly past: Past,
    claimedEpoch: number,
    private readonly books: Books,
    private readonly log: Logger,
  ) {
    const marks = 'marks' in past.state ? past.state.marks : undefined;
    this.inputs = new SiteInputs(site.logic, site.inputs, context.settings.staleAfterMs, marks);
    this.publisher = new Publisher(
      context.connection,
      site,
      (device) => this.inputs.echo(device),
      (device) => this.freshness.after(device),
    );
    this.freshness = new Freshness(
      site,
      context.settings.staleAfterMs,
      this.publisher.askToReread.bind(this.publisher),
    );
    this.equations = StoredEquations.of(site.logic);
    this.events = new EventLog(context.manager, site.name, log, () => context.peers.untilInTouch());
    this.timetable = new TimetableFeed(site);
    this.shadow = site.shadow && new Shadow(site, site.shadow, context.settings.staleAfterMs);
    this.devices = new Set(
      [...site.inputs, ...site.outputs, ...(site.shadow?.outputs ?? [])].map((wire) => wire.device),
    );
    this.unheard = new Set(this.devices);
    this.startByMs = past.handover ? 0 : performance.now() + (marks ? WAIT_TO_RESUME_MS : WAIT_TO_START_MS);
    this.epoch = Math.max(claimedEpoch, past.epoch + 1);
    this.rival = new Rival(past, this.epoch, performance.now() + context.settings.staleAfterMs, this.events);
    this.switchOn = new SwitchOn(site.switchOn && !past.switchedOn, books, this.events);
    for (const entry of past.unfiled) void this.events.faultBook.file(entry);
    for (const untold of past.untold) void this.events.fromTick(untold);

    const run = (): SiteRun | undefined => this.running?.run;
    const give = (text: string, user: string): Promise<string | undefined> => this.desk.giveForBooks(text, user);
    this.bookkeeper = new Bookkeeper(context.manager, site.name, site.books ?? PLAIN_BOOKS, this.events, run, give);
    const blank = SiteRun.afterPowerLoss(site.logic);
    this.desk = new CommandDesk(
      {
        running: new Promise((resolve) => {
          this.begin = resolve;
        }),
        findCommand: (text) =>
          site.shadow && text.startsWith('output.force ') ? NOT_IN_SHADOW : blank.findCommand(text),
        storeRequest: async (...asked) => (await this.running?.recorder.request(...asked)) ?? false,
        storeHold: async (hold, event) => {
          this.stateDueMs = 0;
          return (await this.running?.recorder.hold(hold, event)) ?? false;
        },
        record: (event) => this.events.record(event),
        books: this.bookkeeper,
        faultBookProblem: () => this.events.faultBook.problem,
        noteUnrecorded: async () => this.running?.recorder.noteUnrecorded(),
      },
      past.commands,
      past.hold,
    );
    if (past.handover && 'run' in past.state) {
      const { echoes, frames } = past.handover();
      const isEchoed = ({ device, boot, seq }: InputFrame): boolean =>
        echoes[device]?.boot === boot && echoes[device].seq === seq;
      this.inputs.carryOn(
        past.state.run,
        frames.filter(({ frame }) => isEchoed(frame)),
      );
      for (const { frame, atMs } of frames) this.accept(frame, atMs);
    }
  }

  /** A command in hand would be left unanswered. */
  get mayHandOn(): boolean {
    return this.running !== undefined && this.desk.idle;
  }

  /** News need not wait for the tick's time, unless that tick ends a delay, which must not be cut short. */
  get wantsTickNow(): boolean {
    return this.inputs.hasNews && this.running?.run.timerIsDue === false;
  }

  /** How many ticks it need not be called for, up to `restsUntilMs`. Ask again after each frame and each command. */
  get restsFor(): number {
    const isBusy = this.inputs.backlog > 0 || this.rival.isFound || !this.desk.idle || this.switchOn.state !== 'no';
    return isBusy || this.shadow || !this.freshness.rests ? 0 : (this.running?.run.stillFor ?? 0);
  }

  get restsUntilMs(): number {
    return Math.min(this.outputsDueMs, this.stateDueMs, this.inputs.goodUntilMs);
  }

  /** Counts the ticks for which it was not called. */
  rested(ticks: number): void {
    this.running?.run.idle(ticks);
  }

  haveStandby(any: boolean, hot: boolean): void {
    this.standby = hot ? 'hot' : any ? 'cold' : 'none';
    if (hot) this.desk.restrictions.standbyIsInStep(performance.now());
  }

  /** Gives a standby a state to follow from. */
  sync(): void {
    if (this.standby === 'none') this.standby = 'cold';
    this.running?.recorder.snapshot('periodic');
  }

  raiseEpoch(epoch: number): void {
    if (epoch <= this.epoch) return;
    this.epoch = epoch;
    this.context.changed();
  }

  explain(element: string): Explanation {
    const explanation = explain(this.running?.run, element);
    return { ...explanation, text: this.bookkeeper.withGrounds(element, explanation.text) };
  }

  runs(): TrafficReport | undefined {
    return this.running?.run.traffic?.report();
  }

  accept(heard: InputFrame, nowMs: number): void {
    if (!this.devices.has(heard.device)) return;
    const frame = this.sources.vet(heard, nowMs);
    if (this.publisher.bar(frame.device, frame.contested === true)) this.outputsDueMs = 0;
    const obeyed = frame.obeyed ?? frame.epoch;
    const isNew = this.unheard.delete(frame.device) && this.standby === 'none';
    if (!this.running) this.obeyedEpoch = Math.max(this.obeyedEpoch, obeyed);
    // An adapter that has just started knows our own epoch from the lease.
    if (!this.running || isNew) this.raiseEpoch(Math.max(obeyed + 1, frame.epoch > this.epoch ? frame.epoch + 1 : 0));
    else if (frame.epoch > this.epoch) this.superseded = true;
    this.rival.accept(frame, nowMs);
    this.inputs.accept(frame, nowMs);
    this.freshness.accept(frame, nowMs);
    this.shadow?.accept(frame, nowMs);
  }

  tick(nowMs: number): void {
    if (this.switchOn.state === 'waiting' && this.inputs.allGood) void this.switchOn.spend();
    if (!this.running && nowMs < this.startByMs) {
      if (!this.inputs.allGood || this.unheard.size > 0 || this.switchOn.state === 'marking') return;
    }
    this.running ??= this.start();
    const { run, recorder, stateFeed } = this.running;

    const pending = this.desk.next(nowMs);
    const taken = this.inputs.take(nowMs);
    const justConfirmed = this.freshness.review(nowMs, this.inputs.backlog);
    this.switchOn.addTo(taken.input);
    this.rival.addTo(taken.input);
    if (pending) taken.input.command = pending.command;
    this.timetable.addTo(taken.input, run);
    this.shadow?.answerForLamps(taken.input, run, nowMs);
    const stopsTimers = this.freshness.stopsTimers(nowMs, run.logic.tickMs);
    const waits = stopsTimers && run.isSettled && !Object.values(taken.input).some(Boolean);
    const result: TickResult = waits ? { changed: [], outputsChanged: false, events: [] } : run.step(taken.input);
    if (this.shadow) this.report(this.shadow.compare(run, nowMs));

    const outputsDue = nowMs >= this.outputsDueMs;
    // The record goes first, so that the field never shows what a standby has not been told.
    const recorded = recorder.tick(taken, result);
    if (result.outputsChanged) this.publisher.outputsChangedIn(run.tick);
    if (result.outputsChanged || this.outputsDueMs === 0)
      this.publisher.outputs(this.epoch, (name) => run.output(name));
    else if (outputsDue || justConfirmed) this.publisher.outputs(this.epoch);
    if (result.changed.length > 0 || taken.input.readings || run.traffic) stateFeed.mayHaveChanged();
    if (recorded?.counted) void stateFeed.showCounters(recorded.counted);
    if (pending && result.verdict && recorded) pending.done(result.verdict, recorded.stored);

    if (outputsDue) {
      // The last tick before the time is up, not the first after it.
      const { staleAfterMs, tickMs } = this.context.settings;
      this.outputsDueMs = this.nextDue(nowMs, Math.max(tickMs, signOfLifeMs(staleAfterMs) - tickMs));
      this.journalProblem = recorder.watch(nowMs);
      const unwritten = this.journalProblem && `the journal cannot be written: ${this.journalProblem}`;
      this.alarm('journal', unwritten, 'the journal is being written again');
      this.alarm('two-adapters', this.sources.problemSince(nowMs - staleAfterMs), 'each device has one adapter again');
      this.alarm('unconfirmed-inputs', this.freshness.problem(nowMs, tickMs), 'the inputs are confirmed again');
    }
    if (nowMs >= this.stateDueMs) {
      this.stateDueMs = this.nextDue(nowMs, STATE_EVERY_MS);
      const desk: ElementState = { kind: 'desk', quality: 'good', properties: this.desk.hold };
      stateFeed.showAll({ logic: this.health(), desk, books: this.bookkeeper.element() }, [
        ...this.events.alarms(),
        ...this.bookkeeper.alarms(),
        ...(this.shadow?.alarms() ?? []),
      ]);
      recorder.everySecond(nowMs, this.standby !== 'none');
    } else if (result.changed.length > 0) stateFeed.showChanged(result.changed);
  }

  /** A run that has `failed` must not be resumed. */
  async stop(how: 'stopped' | 'failed' | 'superseded' | 'handed on'): Promise<void> {
    this.desk.close();
    this.bookkeeper.close();
    if (how === 'superseded') await this.running?.recorder.abandon();
    else if (how === 'handed on') await this.running?.recorder.handOn();
    else if (this.running) {
      this.publisher.safeOutputs(this.epoch);
      await this.running.recorder.close(how === 'stopped');
    }
    await this.events.close(this.running && how !== 'handed on' ? 0 : 200);
  }

  private nextDue(nowMs: number, periodMs: number): number {
    return nextOnGrid(nowMs, periodMs, this.phase * periodMs);
  }

  private start(): Running {
    const { past, site } = this;
    const { settings, manager, connection } = this.context;
    const unjournaled = 'run' in past.state && this.obeyedEpoch > past.epoch;
    const state = unjournaled ? { lost: 'an adapter has obeyed a run that the journal does not hold' } : past.state;
    const run =
      'run' in state
        ? SiteRun.restore(site.logic, state.run)
        : SiteRun.afterPowerLoss(site.logic, past.kept, past.traffic);
    const recorder: Recorder = new Recorder(
      manager,
      {
        site: site.name,
        equations: this.equations,
        maxBytes: settings.journalMaxBytes,
        sites: settings.sites.length,
        after: past.record + Number(unjournaled),
        made: (record) => this.feed(record, recorder),
      },
      this.events,
      this.books,
      {
        run,
        marks: this.inputs.marks,
        commands: past.commands,
        epoch: () => this.epoch,
        hold: () => this.desk.hold,
        switchedOn: () => past.switchedOn || this.switchOn.hasActed,
      },
    );
    const why = 'lost' in state ? state.lost : undefined;
    for (const record of past.handover?.().unstored ?? []) void recorder.journal.store(record);
    recorder.snapshot(why ? 'power' : past.handover ? 'takeover' : 'resume', why);
    const resumed = past.handover ? 'the standby took over' : 'the logic resumed from the journal';
    const text = why ? `the logic knows nothing of the track: ${why}` : resumed;
    // A first start has lost nothing.
    const cause = why && past.epoch > 0 ? 'power' : undefined;
    this.events.record({ kind: why ? 'started' : 'resumed', element: 'site', cause, text });
    this.log.info({ epoch: this.epoch, tick: run.tick }, text);
    const stateFeed = new StateFeed(
      run,
      this.publisher,
      () => this.epoch,
      () => connection.isClosed(),
    );
    this.begin(run);
    return { run, recorder, stateFeed };
  }

  private feed(record: JournalRecord, { journal }: Recorder): void {
    if (this.standby === 'none') return;
    const stored = (journal.oldestUnstored ?? record.number) - 1;
    this.publisher.feed({
      record,
      stored,
      echoes: this.inputs.allEchoes(),
      unstored: record.kind === 'snapshot' ? journal.unstored : undefined,
    });
  }

  private report(differences: LogicEvent[]): void {
    for (const event of differences) {
      void this.events.record(event);
      this.log.warn({ output: event.output }, event.text);
      // Their alarms go out with the whole state.
      this.stateDueMs = 0;
    }
  }

  private alarm(alarm: string, text: string | undefined, cleared: string): void {
    if (this.events.alarm(alarm, text, cleared)) this.stateDueMs = 0;
  }

  /** Goes out with the state, because an alarm about the store may be unable to reach anyone through the store. */
  private health(): ElementState {
    const journal = this.journalProblem === undefined ? 'good' : 'failing';
    return {
      kind: 'logic',
      quality: 'good',
      properties: {
        journal,
        late_ticks: this.context.lateTicks(),
        standby: this.standby === 'hot',
        pid: process.pid,
        ...(this.shadow && { shadow: true }),
      },
    };
  }
}
