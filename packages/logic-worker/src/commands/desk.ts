import { randomUUID } from 'node:crypto';
import {
  asSpokenOrder,
  type CommandReply,
  type CommandRequest,
  DESK_COMMANDS,
  EXPIRES_WITHIN_MS,
  FORGOTTEN,
  MESSAGE_VERSION,
  MOST_COMMANDS_REMEMBERED,
  promptReceipt,
  queueGauge,
  type ReadBookCommand,
  type Receipt,
  readBookCommand,
  type SeenCommands,
  untimelyId,
} from '@signalbox/bus';
import { type Hold, timetable } from '@signalbox/journal';
import { COUNTERS, type GivenCommand, type LogicEvent, type SiteRun } from '@signalbox/runtime';
import type { Bookkeeper } from '../logbooks/bookkeeper.ts';
import { VIA_BOOKS } from '../logbooks/from-events.ts';
import { within } from '../waiting.ts';
import { CONFIRM_WITHIN_MS, Confirmations } from './confirmations.ts';
import { LAPSED, lapseOf, untimeliness } from './deadline.ts';
import { HANDOVER, type HeldSite, Holder, UNHELD } from './holder.ts';
import { CommandQueue, type Pending } from './queue.ts';
import { Restrictions } from './restrictions.ts';

/** The longest that a command which permits something may wait, whether for the store or for its tick. */
const WAITS_AT_MOST_MS = 2000;
const RESTRICTION_STORED_WITHIN_MS = 500;
const MOST_COMMANDS_IN_HAND = 32;

/** What the desk needs of its site. */
export interface DeskSite extends HeldSite {
  /** Resolves at the site's first tick. */
  running: Promise<SiteRun>;
  /** Resolves true once the command, and so its id, is stored. */
  storeRequest(request: CommandRequest, untimely?: true): Promise<boolean>;
  /** Resolves true once the event is stored, and with it any fault-book entry that it makes. */
  record(event: LogicEvent): Promise<boolean>;
  books: Pick<Bookkeeper, 'enter' | 'objection'>;
  /** Why the fault book cannot be written, while that is so. */
  faultBookProblem(): string | undefined;
  /** Sees that a restart would not resume from a journal that lacks what has been done. */
  noteUnrecorded(): Promise<unknown>;
}

type Answer = Omit<CommandReply, 'v' | 'id'>;

interface Kind {
  restricts?: boolean;
  counted?: string;
  caution?: string;
  entry?: ReadBookCommand;
  /** Carries out a command of the desk's own: resolves true once it is stored, or gives why it is refused. */
  own?: (request: CommandRequest, run: SiteRun) => Promise<boolean> | string;
}

/** Takes a site's commands: their expiry, at most once, who holds the site, G10, and what is stored when. */
export class CommandDesk {
  readonly restrictions = new Restrictions();
  private readonly queue = new CommandQueue();
  private readonly confirmations = new Confirmations();
  private readonly holder: Holder;
  private inHand = 0;
  private storingUntimely = 0;

  constructor(
    private readonly site: DeskSite,
    private readonly seen: SeenCommands,
    hold: Hold = UNHELD,
  ) {
    this.holder = new Holder(site, this.queue, hold);
  }

  get hold(): Hold {
    return this.holder.hold;
  }

  get idle(): boolean {
    return this.inHand === 0;
  }

  /** Gives no reply for a command that has acted but is not stored: neither answer would be true. */
  async handle(request: CommandRequest, receipt: Receipt = promptReceipt()): Promise<CommandReply | undefined> {
    const unlessBlank = (text?: string): string | undefined => (text?.trim() ? text : undefined);
    const answer = await this.answer(
      {
        ...request,
        command: request.command.trim().split(/\s+/).join(' '),
        reason: unlessBlank(request.reason),
        told: unlessBlank(request.told),
        ...asSpokenOrder(request.command, unlessBlank(request.reason)),
      },
      receipt,
    );
    return answer && { v: MESSAGE_VERSION, id: request.id, ...answer };
  }

  /** Carries out what a replaced worker restricted, unless it may have been given here too. */
  async inherit(requests: CommandRequest[]): Promise<void> {
    const unheard = requests.filter((request) => {
      const kind = this.kindOf(request.command);
      const mayHaveActed = this.seen.has(request.id) || this.seen.mayHaveForgotten(request.expires);
      return 'restricts' in kind && kind.restricts && !mayHaveActed;
    });
    for (const { id, expires } of unheard) this.seen.add(id, expires);
    this.inHand++;
    await Promise.all(unheard.map((request) => this.restrict(request)));
    this.inHand--;
  }

  /** A command that follows from the books. Resolves once it is stored, or with why it did not act. */
  async giveForBooks(text: string, user: string): Promise<string | undefined> {
    const found = this.site.findCommand(text);
    const lane = 'restricts' in found && found.restricts ? 'restricting' : 'permitting';
    this.inHand++;
    const outcome = await this.queue.act(lane, { id: randomUUID(), text, user, via: VIA_BOOKS });
    this.inHand--;
    if ('dropped' in outcome) return outcome.dropped;
    if (!outcome.verdict.accepted) return outcome.verdict.why;
    return (await within(WAITS_AT_MOST_MS, outcome.stored)) ? undefined : 'it has acted, but is not yet recorded';
  }

  /** The command for this tick. Those that restrict go first. */
  next(nowMs: number): Pending | undefined {
    return this.queue.next(nowMs);
  }

  /** Refuses whatever has not yet acted. */
  close(): void {
    this.queue.close();
  }

  private kindOf(text: string): Kind | { unknown: string } {
    if (text === HANDOVER) return { unknown: `${HANDOVER} is given by the gateway itself. Use ${DESK_COMMANDS.take}.` };
    if (text === DESK_COMMANDS.take) return { own: (request) => this.holder.take(request) };
    if (text === DESK_COMMANDS.release) return { own: (request) => this.holder.release(request) };
    if (text.split(' ')[0] === DESK_COMMANDS.reason) return { own: (request, run) => this.addReason(request, run) };
    const entry = readBookCommand(text);
    if (entry) return 'unknown' in entry ? entry : { entry };
    const found = this.site.findCommand(text);
    return 'internal' in found && found.internal ? { unknown: `${text} is given by the gateway itself.` } : found;
  }

  private async answer(request: CommandRequest, receipt: Receipt): Promise<Answer | undefined> {
    const kind = this.kindOf(request.command);
    if ('unknown' in kind) return { ...this.refuse(request, kind.unknown), unknown: true };
    const isRepeated = this.seen.has(request.id) || this.seen.has(untimelyId(request));
    const untimely = untimeliness(request, receipt);
    if (untimely && !isRepeated) void this.rememberUntimely(request);
    if (untimely || isRepeated)
      return this.refuse(request, untimely ?? 'a command with this id has already been given');
    // Where a new stop cannot be told from an old one, the safe side is to obey it.
    if (!kind.restricts && this.seen.mayHaveForgotten(request.expires)) return this.refuse(request, FORGOTTEN);
    // Room is held back, so that a flood of other commands cannot keep a stop out.
    if (!this.hasRoom(kind.restricts ? 2 : 1))
      return this.refuse(request, 'too many commands are being given; try again shortly');
    this.seen.add(request.id, request.expires);
    this.inHand++;
    queueGauge('command').depth++;
    try {
      return await (kind.restricts ? this.restrict(request) : this.permit(request, kind, lapseOf(request, receipt)));
    } finally {
      this.inHand--;
      queueGauge('command').depth--;
    }
  }

  private hasRoom(times: number): boolean {
    return (
      this.inHand < MOST_COMMANDS_IN_HAND * times && this.seen.makeRoom(Date.now(), MOST_COMMANDS_REMEMBERED * times)
    );
  }

  /** The same message must not act if it comes again when the clock suits it. */
  private async rememberUntimely(request: CommandRequest): Promise<void> {
    if (!this.hasRoom(1)) return;
    this.seen.add(untimelyId(request), Math.min(request.expires, Date.now()));
    // Those that are being stored take no room from the commands in hand, and are bounded all the same.
    if (this.storingUntimely >= MOST_COMMANDS_IN_HAND) return;
    this.storingUntimely++;
    await this.site.storeRequest(request, true);
    this.storingUntimely--;
  }

  private async restrict(request: CommandRequest): Promise<Answer> {
    // Its id goes out together with its tick, so that a standby does not take it for done without having seen it act.
    const outcome = await this.queue.act('restricting', givenOf(request), () => void this.site.storeRequest(request));
    if ('dropped' in outcome) return this.refuse(request, outcome.dropped);
    const { verdict } = outcome;
    if (!verdict.accepted) return { result: 'refused', why: verdict.why };
    this.restrictions.keep(request, performance.now());
    const accepted = { result: 'accepted', counter: verdict.counted, count: verdict.count } as const;
    const taken = this.holder.fallsTo(request) && this.holder.take(request);
    const [stored] = (await within(RESTRICTION_STORED_WITHIN_MS, Promise.all([outcome.stored, taken]))) ?? [];
    if (stored) return accepted;
    await within(WAITS_AT_MOST_MS, this.site.noteUnrecorded());
    return { ...accepted, why: 'it has acted, and will be recorded when the journal can be written' };
  }

  private async permit(
    asked: CommandRequest,
    { counted, caution, own, entry }: Kind,
    hasLapsed: () => boolean,
  ): Promise<Answer | undefined> {
    const run = await within(WAITS_AT_MOST_MS, this.site.running);
    if (!run) return this.refuse(asked, 'the site is still waiting for its devices');
    const request = asked.confirms ? this.confirmations.confirm(asked) : asked;
    if (typeof request === 'string') return this.refuse(asked, request);
    // Stored even where it is then refused, or the same message could come again after a restart, and act.
    if (!(await within(WAITS_AT_MOST_MS, this.site.storeRequest(request)))) {
      const why = 'it cannot be recorded; until the journal can be written, commands may only restrict';
      return this.refuse(request, why);
    }
    const inTheBooks = await this.site.books.objection(request);
    if (inTheBooks !== undefined) return this.refuse(request, inTheBooks);
    if (hasLapsed()) return this.refuse(request, LAPSED);
    if (entry) return this.enter(entry, request, run, hasLapsed);
    if (own) {
      const stored = own(request, run);
      if (typeof stored === 'string') return this.refuse(request, stored);
      return (await within(EXPIRES_WITHIN_MS, stored)) ? { result: 'accepted' } : undefined;
    }

    const asksFirst = counted !== undefined && !request.confirms;
    const takes = this.holder.fallsTo(request);
    const why =
      this.holder.objection(request) ??
      (counted && !request.reason ? 'it is a counted command and needs a reason' : undefined) ??
      (counted ? this.site.faultBookProblem() : undefined) ??
      // Asked ahead of the tick, so that what would be refused is neither confirmed nor takes the site.
      (asksFirst || takes ? run.refusal(request.command, givenOf(request).timetable) : undefined);
    if (why !== undefined) return this.refuse(request, why);
    if (asksFirst) {
      this.confirmations.ask(request);
      const asking = `it is a counted command: confirm it within ${CONFIRM_WITHIN_MS / 1000} s`;
      return { result: 'confirm', why: caution ? `${asking}. ${caution}` : asking };
    }
    return this.act(request, hasLapsed, takes && this.holder.take(request));
  }

  private async act(request: CommandRequest, hasLapsed: () => boolean, taken: unknown): Promise<Answer | undefined> {
    const lapsesAtMs = performance.now() + WAITS_AT_MOST_MS;
    const outcome = await this.queue.act('permitting', givenOf(request), (nowMs) =>
      nowMs > lapsesAtMs || hasLapsed() ? LAPSED : this.holder.objection(request),
    );
    if ('dropped' in outcome) return this.refuse(request, outcome.dropped);
    const { verdict } = outcome;
    if (!verdict.accepted) {
      await within(WAITS_AT_MOST_MS, outcome.stored);
      return { result: 'refused', why: verdict.why };
    }
    const [stored] = (await within(EXPIRES_WITHIN_MS, Promise.all([outcome.stored, taken]))) ?? [];
    return stored ? { result: 'accepted', counter: verdict.counted, count: verdict.count } : undefined;
  }

  private async enter(
    command: ReadBookCommand,
    request: CommandRequest,
    run: SiteRun,
    hasLapsed: () => boolean,
  ): Promise<Answer | undefined> {
    const restrict = async (text: string): Promise<string | undefined> => {
      const outcome = await this.queue.act('restricting', { ...givenOf(request), text });
      if ('dropped' in outcome) return outcome.dropped;
      if (!outcome.verdict.accepted) return outcome.verdict.why;
      this.restrictions.keep({ ...request, command: text }, performance.now());
      return (await within(WAITS_AT_MOST_MS, outcome.stored))
        ? undefined
        : 'the lock has acted, but is not yet recorded';
    };
    const entry = await this.site.books.enter(command, request, { run, holder: this.holder, restrict, hasLapsed });
    if (typeof entry === 'string') return this.refuse(request, entry);
    return entry === undefined ? undefined : { result: 'accepted', entry };
  }

  /** A stop does not wait for its reason, and an entry is never changed, so the reason follows as an entry of its own. */
  private addReason({ id, user, via, command, reason, told }: CommandRequest, run: SiteRun): Promise<boolean> | string {
    const [, name, digits] = /^\S+ (\S+) ([1-9]\d*)$/.exec(command) ?? [];
    const counter = COUNTERS.find((known) => known === name);
    if (!counter) return `write ${DESK_COMMANDS.reason} COUNTER COUNT; the counters are ${COUNTERS.join(', ')}`;
    const [count, reached] = [Number(digits), run.kept().counters[counter] ?? 0];
    if (count > reached) return `the ${counter} counter stands at ${reached}`;
    if (!reason) return 'it needs a reason';
    const text = `${user} gave the reason for ${counter} number ${count}`;
    const given = { id, user, via, command, reason, told };
    return this.site.record({ kind: 'reason', element: 'counter', ...given, counter, count, text });
  }

  private refuse({ id, user, via, command, reason }: CommandRequest, why: string): Answer {
    const found = this.site.findCommand(command);
    const element = 'element' in found ? found.element : 'site';
    const text = `${command} by ${user} was refused: ${why}`;
    void this.site.record({ kind: 'refused', element, id, user, via, command, reason, why, text });
    return { result: 'refused', why };
  }
}

function givenOf({ id, command: text, user, via, reason, told, ...rest }: CommandRequest): GivenCommand {
  return { id, text, user, via, reason, told, timetable: timetable.safeParse(rest.timetable).data };
}
