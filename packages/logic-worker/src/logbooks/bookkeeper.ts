import { JetStreamApiError, type JetStreamManager } from '@nats-io/jetstream';
import {
  type BookSettings,
  type BookVerb,
  type CommandRequest,
  type ElementState,
  type EntryDraft,
  hasRunOut,
  inForce,
  type Ledger,
  type NumberedEntry,
  OPEN_LISTS,
  type ReadBookCommand,
  type StandingAlarm,
  stepDone,
} from '@signalbox/bus';
import type { LogicEvent, SiteRun } from '@signalbox/runtime';
import type { Holder } from '../commands/holder.ts';
import type { EventLog } from '../event-log.ts';
import { messageOf, within } from '../waiting.ts';
import { crossingOutages, standingOrders } from './crossing-outages.ts';
import { demandsAt, demandsOn, drivers, papersLacking } from './drivers.ts';
import { dutyLog } from './duty-log.ts';
import { faults } from './faults.ts';
import { entryFor, GATEWAY } from './from-events.ts';
import { handover } from './handover.ts';
import { type Give, groundsFor, Holds, holdsOf, isLifting, objectionToLifting } from './holds.ts';
import { isolations } from './isolations.ts';
import { lineClear } from './line-clear.ts';
import { LockWatch } from './locks.ts';
import { openingStep } from './opening.ts';
import { orders, reissue } from './orders.ts';
import { objectionToUnlocking, overrunText, permits } from './permits.ts';
import { Shelf } from './shelf.ts';
import { readSiteTime } from './site-time.ts';
import { Refusal, type Writer } from './writing.ts';

const LOOK_EVERY_MS = 1000;
/** While nothing happens at a site and nothing in its books runs by the clock, only one look in so many is taken. */
const QUIET_LOOKS = 60;
/** An event is heard a little before it is stored. */
const LOOKS_AFTER_AN_EVENT = 2;
const READ_WITHIN_MS = 2000;
/** Longer than any entry but a handover, which would crowd the events stream. */
const LONGEST_TOLD = 3000;

/** The desk turns `rescue.order` into a command of the logic, whose entry makes itself. */
const WRITERS: Record<Exclude<BookVerb, 'rescue.order'>, Writer> = {
  ...dutyLog,
  ...drivers,
  ...isolations,
  ...crossingOutages,
  ...lineClear,
  ...faults,
  ...orders,
  ...permits,
  ...handover,
  'opening.done': openingStep,
};

/** What an entry may need of the site's desk. */
export interface AtDesk {
  run: SiteRun;
  holder: Pick<Holder, 'hold' | 'objection' | 'fallsTo' | 'take'>;
  /** Gives the logic a command that restricts. Resolves once that is stored, or with why it did not act. */
  restrict(command: string): Promise<string | undefined>;
  /** Whether it is too late for the command, which may have waited for its turn. */
  hasLapsed(): boolean;
}

/** Keeps one site's operating books, off the tick's path and one entry at a time. The logic never waits for it. */
export class Bookkeeper {
  private readonly shelf: Shelf;
  private readonly timer = setInterval(() => this.look(), LOOK_EVERY_MS).unref();
  private readonly locks = new LockWatch();
  private readonly holds: Holds;
  private turn: Promise<unknown> = Promise.resolve();
  private looking = false;
  private looksOwed = LOOKS_AFTER_AN_EVENT;
  private looksPassed = Math.floor(Math.random() * QUIET_LOOKS);
  private closed = false;
  /** The overrun alarms that this run has raised, with what says that each is stored. */
  private readonly raised = new Map<number, Promise<boolean>>();

  constructor(
    manager: JetStreamManager,
    site: string,
    private readonly settings: BookSettings,
    private readonly events: Pick<EventLog, 'record' | 'alarm'>,
    /** Gives nothing before the site's first tick. */
    private readonly run: () => SiteRun | undefined,
    give: Give,
    private readonly clock: () => number = Date.now,
  ) {
    this.shelf = new Shelf(manager, site);
    this.holds = new Holds(run, give);
    this.look();
  }

  /** Gives the entry's number once it is on disk, or why there is none, or nothing where that is not known. */
  enter(command: ReadBookCommand, request: CommandRequest, desk: AtDesk): Promise<number | string | undefined> {
    return this.inTurn(async () => {
      let draft: EntryDraft | undefined;
      try {
        const open = await this.bringUpToDate();
        const now = this.clock();
        const afterwards: string[] = [];
        draft = await this.draft(command, request, desk, open, now, afterwards);
        const before = inForce(open, now);
        const { seq, kind, to = '' } = await this.add(open, draft, now);
        // The entry comes first: a crash may leave a hold with no record, but never a record with no hold.
        await within(READ_WITHIN_MS, this.holds.follow(before, open, now, afterwards, request.user));
        await this.clearOverruns(open, now);
        const { holder } = desk;
        const taking =
          kind === 'handover'
            ? holder.take({ ...request, user: to, role: 'operator', reason: `handover ${seq}` })
            : command.who === 'holder' && holder.fallsTo(request) && holder.take({ ...request, reason: undefined });
        // The entry stands either way, and a journal that is slow must not hold the books up.
        await within(READ_WITHIN_MS, Promise.resolve(taking));
        return seq;
      } catch (error) {
        if (error instanceof Refusal) return error.message;
        const mayBeStored = draft && !(error instanceof JetStreamApiError);
        return mayBeStored ? undefined : `the books take no entries: ${messageOf(error)}`;
      }
    });
  }

  /** Why the books speak against a command to the logic. */
  async objection({ command, reason }: CommandRequest): Promise<string | undefined> {
    const [verb, point = ''] = command.split(' ');
    const unlocks = verb === 'point.unlock' && !reason;
    const demands = demandsOn(this.run(), command);
    if (!unlocks && !isLifting(command) && demands.length === 0) return undefined;
    // An entry that is being written counts too, and so does a train that has just used one up.
    const read = (): Promise<Ledger> => (demands.length > 0 ? this.bringUpToDate() : this.shelf.read(this.clock()));
    const open = await within(
      READ_WITHIN_MS,
      this.inTurn(read).catch(() => undefined),
    );
    if (!open)
      return reason ? undefined : `the ${unlocks ? 'permits' : 'books'} cannot be read just now, so it needs a reason`;
    if (unlocks) return objectionToUnlocking(open.permits, point);
    return objectionToLifting(inForce(open, this.clock()), command) ?? papersLacking(open, demands, this.clock());
  }

  /** An explanation of the logic's, with the records behind the holds of which it speaks, and any entry that is lacking. */
  withGrounds(element: string, text: string): string {
    const { open } = this.shelf;
    if (!open) return text;
    const lacking = papersLacking(open, demandsAt(this.run(), element), this.clock());
    return [text, ...groundsFor(inForce(open, this.clock()), element, text), lacking].filter(Boolean).join('. ');
  }

  /** The alarms of overrun permits that have been raised, by this run or an earlier one, and still stand. */
  alarms(): StandingAlarm[] {
    const { permits = [], overruns = [] } = this.shelf.open ?? {};
    return permits
      .filter(
        (permit) => hasRunOut(permit, this.clock()) && (overruns.includes(permit.seq) || this.raised.has(permit.seq)),
      )
      .map((permit) => ({
        element: 'books',
        alarm: overrunAlarm(permit.seq),
        text: overrunText(permit, this.settings.timeZone),
      }));
  }

  /** How much stands open, for HMIs. It goes by the clock, so an overrun shows even when nothing can be stored. */
  element(): ElementState {
    const { open } = this.shelf;
    if (!open) return { kind: 'books', quality: 'stale', properties: {} };
    const now = this.clock();
    const standing = inForce(open, now);
    const properties = {
      ...Object.fromEntries(OPEN_LISTS.map((list) => [list, standing[list].length])),
      overdue: standing.permits.filter(({ overdue }) => overdue).length,
      opening_left: this.settings.opening.filter(({ step }) => !stepDone(open, step, now)).length,
      handover_to: open.handover?.to ?? '',
      last_entry: open.seq,
    };
    return { kind: 'books', quality: 'good', properties };
  }

  /** An event of the site is on its way to the store. */
  stir(): void {
    this.looksOwed = LOOKS_AFTER_AN_EVENT;
  }

  /** Makes the entries that are due. It does so by itself too. */
  catchUp(): Promise<unknown> {
    return this.inTurn(async () => {
      const open = await this.bringUpToDate();
      await within(READ_WITHIN_MS, this.holds.keep(open, this.clock()));
    });
  }

  close(): void {
    this.closed = true;
    clearInterval(this.timer);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }

  private look(): void {
    const { open } = this.shelf;
    // Whether or not the store answers, since a cover must end on time.
    void this.holds.keep(open, this.clock());
    const timed = open && [open.permits, open.restrictions, open.overruns, open.covers];
    const byTheClock = !timed || timed.some((list) => list.length > 0) || this.locks.any;
    if (this.looking || !(++this.looksPassed % QUIET_LOOKS === 0 || byTheClock || this.looksOwed > 0)) return;
    this.looking = true;
    this.looksOwed = Math.max(0, this.looksOwed - 1);
    const watch = (problem?: string): unknown =>
      this.events.alarm('books', problem && `the books take no entries: ${problem}`, 'the books take entries again');
    void this.catchUp()
      .then(
        () => watch(),
        (error) => {
          this.stir();
          // A server that does not answer at all is the journal's alarm.
          if (error instanceof JetStreamApiError) watch(error.message);
        },
      )
      .finally(() => {
        this.looking = false;
      });
  }

  /** Makes the entries that events and the clock call for. They are made from what is stored, so a crash loses none. */
  private async bringUpToDate(): Promise<Ledger> {
    const now = this.clock();
    const open = await this.shelf.read(now);
    const overruns = this.raiseOverruns(open, now);
    const unguarded = this.locks.withoutPermit(this.run(), open.permits, now);
    this.events.alarm('lock-without-permit', unguarded, 'every locked point has a permit');
    for await (const { event, place } of this.shelf.newEvents(open)) {
      const draft = entryFor(event, open, this.settings);
      if (draft) await this.add(open, { ...draft, event: place }, this.clock());
    }
    for (const restriction of open.restrictions.filter((one) => hasRunOut(one, now))) {
      await this.add(open, reissue(restriction, now, this.settings.timeZone), now);
    }
    for (const draft of standingOrders(inForce(open, now), now, this.settings.timeZone))
      await this.add(open, draft, now);
    for (const { about, text, stored } of overruns) {
      if (await within(READ_WITHIN_MS, stored))
        await this.add(open, { book: 'duty', kind: 'permit-overrun', about, text }, now);
    }
    await this.clearOverruns(open, now);
    if (this.shelf.isDueForward(open, now)) await this.shelf.bringForward(open, now);
    return open;
  }

  /** The alarm goes before its entry, so that full books cannot hold it back. A crash between the two repeats it. */
  private raiseOverruns(open: Ledger, now: number): { about: number; text: string; stored: Promise<boolean> }[] {
    const overdue = open.permits.filter((permit) => hasRunOut(permit, now) && !open.overruns.includes(permit.seq));
    return overdue.map((permit) => {
      const text = overrunText(permit, this.settings.timeZone);
      const stored = this.raised.get(permit.seq) ?? this.events.record(overrunEvent('alarm', permit.seq, text));
      this.raised.set(permit.seq, stored);
      return { about: permit.seq, text, stored };
    });
  }

  private async clearOverruns(open: Ledger, now: number): Promise<void> {
    let cleared = false;
    for (const seq of new Set([...open.overruns, ...this.raised.keys()])) {
      const permit = open.permits.find((one) => one.seq === seq);
      if (permit && hasRunOut(permit, now)) continue;
      const text = `permit ${seq} has been ${permit ? 'extended' : 'ended'}`;
      await within(READ_WITHIN_MS, this.events.record(overrunEvent('alarm-cleared', seq, text)));
      open.overruns = open.overruns.filter((other) => other !== seq);
      this.raised.delete(seq);
      cleared = true;
    }
    // No entry says that an alarm was cleared, so only the ledger can remember it.
    if (cleared) await this.shelf.bringForward(open, now);
  }

  private async draft(
    { verb, given, who, needs }: ReadBookCommand,
    request: CommandRequest,
    { run, holder, restrict, hasLapsed }: AtDesk,
    open: Ledger,
    now: number,
    afterwards: string[],
  ): Promise<EntryDraft> {
    const { id, user, via, reason: words } = request;
    const { settings } = this;
    const why =
      (hasLapsed() ? 'it lapsed before it could be entered' : undefined) ??
      (who === 'holder' ? holder.objection(request) : undefined) ??
      (needs && !words ? `it needs ${needs}, in "reason" (--text on the command line)` : undefined);
    if (why !== undefined) throw new Refusal(why);
    const when = given.when === undefined ? undefined : readSiteTime('when', given.when, now, settings.timeZone);
    const draft = await WRITERS[verb as keyof typeof WRITERS]({
      ...{ request, given, words, now, open, settings, run },
      when: when ?? now,
      by: given.by ?? user,
      standing: inForce(open, now),
      holder: holder.hold.holder,
      findEntry: (seq) => this.shelf.find(seq),
      async lock(point) {
        const problem = await restrict(`point.lock ${point}`);
        if (problem !== undefined) throw new Refusal(`${point} could not be locked: ${problem}`);
      },
      afterwards: (command) => afterwards.push(command),
    });
    const problem = await this.holds.impose(holdsOf(draft), user);
    if (problem !== undefined) throw new Refusal(problem);
    // With its place among the events, so that a restart does not find again a fault that has been mended since.
    return { when, ...draft, words, id, user, via, event: open.event };
  }

  private async add(open: Ledger, draft: EntryDraft, now: number): Promise<NumberedEntry> {
    if (this.closed) throw new Refusal('the logic is stopping');
    const entry = await this.shelf.add(open, { ...draft, user: draft.user ?? GATEWAY }, now);
    const { seq, kind, element, text, about, user, words } = entry;
    const told = {
      book: draft.book,
      entry: seq,
      entry_kind: kind,
      about,
      user,
      words,
      text: text.slice(0, LONGEST_TOLD),
    };
    void this.events.record({ kind: 'entry', element, ...told });
    return entry;
  }
}

const overrunAlarm = (permit: number): string => `overrun-${permit}`;

function overrunEvent(kind: 'alarm' | 'alarm-cleared', permit: number, text: string): LogicEvent {
  return { kind, element: 'books', alarm: overrunAlarm(permit), permit, text };
}
