import { EXPIRES_WITHIN_MS, isAlarmCommand, QueueTime, type Receipt, sendCommand, timeLeftMs } from '@signalbox/bus';
import type { Alarms } from '../alarms/alarms.ts';
import type { BusLink } from '../bus-link.ts';
import type { Plant } from '../plant.ts';
import type { Storing } from '../stored.ts';
import type { Accounts, User } from '../users/accounts.ts';
import { authorise } from '../users/roles.ts';
import { type CommandBody, isSignedWith, type ReplyId, readCommand } from './body.ts';
import { type Refusal, RefusalLog } from './refusals.ts';
import { SpentSignatures } from './spent.ts';

/** More than the desk takes, so this is reached only while a logic is not answering. */
const MOST_UNANSWERED_EACH = 200;

/** Why a command did not act, for an interface that has status codes of its own. */
export type Cause = 'malformed' | 'unproven' | 'forbidden' | 'no-site' | 'busy' | 'unavailable' | 'refused';

export interface Answered {
  /** It has no `result` where the logic gave no answer: the command may have acted, or not. */
  reply: {
    id: ReplyId;
    result?: 'accepted' | 'refused' | 'confirm';
    why?: string;
    counter?: string;
    count?: number;
    entry?: number;
  };
  cause?: Cause;
}

/** A command as it came in. `via` names the interface in the records. */
export interface Arrival {
  site: string;
  via: string;
  payload: Buffer;
  /** What `timetable.load` loads. */
  timetable?: object;
}

interface Opened extends Arrival {
  id: ReplyId;
  body: CommandBody;
  receipt: Receipt;
}

/** The one way from any northbound interface to the logic: who it is, whether they may, and a record either way. */
export class CommandGate {
  readonly queueTime = new QueueTime();
  private readonly refusals: RefusalLog;
  private readonly spent: SpentSignatures;
  private readonly unanswered = new Map<string, number>();
  /** By signature. */
  private readonly inHand = new Map<string, Promise<Answered>>();

  constructor(
    private readonly context: Storing,
    private readonly bus: BusLink,
    private readonly accounts: Accounts,
    private readonly alarms: Pick<Alarms, 'command'>,
    private readonly plant: Pick<Plant, 'sites'>,
  ) {
    this.refusals = new RefusalLog(bus);
    this.spent = new SpentSignatures(context);
  }

  load(): Promise<void> {
    return this.spent.load();
  }

  close(): Promise<void> {
    this.queueTime.stop();
    return this.refusals.close();
  }

  /** For an interface that knows its caller. `user` is absent for one who has not signed in. */
  async give(arrival: Arrival, user: User | undefined): Promise<Answered> {
    if (!user) {
      const why = 'sign in, or send a valid key as "Authorization: Bearer KEY"';
      return this.refuse({ ...arrival, ...readCommand(arrival.payload), why }, 'unproven');
    }
    const opened = this.open(arrival, user.name);
    if ('reply' in opened) return opened;
    if (opened.body.user !== undefined && this.accounts.named(opened.body.user)?.name !== user.name) {
      return this.refuse({ ...opened, user: user.name, why: `you are ${user.name}; leave "user" out` }, 'forbidden');
    }
    return this.forward(opened, user);
  }

  /** For an interface that others can read and write. `objection` is asked once the signature is known to be good. */
  async giveSigned(arrival: Arrival, objection?: () => Promise<string | undefined>): Promise<Answered> {
    const opened = this.open(arrival);
    if ('reply' in opened) return opened;
    const { site, body } = opened;
    if (!body.user || !body.signature) {
      return this.refuse({ ...opened, why: 'a command needs a "user" and a "signature"' }, 'unproven');
    }
    const user = this.accounts.named(body.user);
    if (!user?.keys.some(({ secret }) => isSignedWith(secret, site, body))) {
      const why = this.accounts.problem ?? 'the signature is not that of a key of this user';
      return this.refuse({ ...opened, why }, 'unproven');
    }

    const signature = body.signature.toLowerCase();
    const refuse = (why: string): Answered => this.refuse({ ...opened, user: user.name, why }, 'refused');
    if (!this.spent.spend(user.name, signature, body.expires)) {
      // The first is answered first, since its sender takes the first reply with this id for the answer.
      await this.inHand.get(signature);
      // Anyone can repeat a message, so this one proves nothing about who sent it.
      const why = (await objection?.()) ?? 'a command with this id has already been given';
      return this.refuse({ ...opened, why }, 'refused');
    }
    if (body.expires <= Date.now()) {
      const why = (await objection?.()) ?? 'it has expired';
      await this.spent.save();
      return this.refuse({ ...opened, why }, 'refused');
    }
    const answered = (async (): Promise<Answered> => {
      const why = await objection?.();
      const answer = why === undefined ? await this.forward(opened, user) : refuse(why);
      if (answer.cause) await this.spent.save();
      return answer;
    })();
    this.inHand.set(signature, answered);
    return answered.finally(() => this.inHand.delete(signature));
  }

  private open(arrival: Arrival, user?: string): Opened | Answered {
    const read = readCommand(arrival.payload);
    const site = this.context.settings.sites.find(({ name }) => name === arrival.site);
    const refuse = (why: string, cause: Cause): Answered => this.refuse({ ...arrival, ...read, user, why }, cause);
    if (!site) return refuse('this gateway has no such site', 'no-site');
    if (!site.hasLogic && !('body' in read && isAlarmCommand(read.body.command))) {
      return refuse('this site is only monitored, and takes no commands but those for its alarms', 'no-site');
    }
    return 'why' in read ? refuse(read.why, 'malformed') : { ...arrival, ...read, receipt: this.queueTime.receipt() };
  }

  private async forward(opened: Opened, user: User): Promise<Answered> {
    const { site, via, id, body, receipt } = opened;
    const { name } = user;
    const refuse = (why: string, cause: Cause): Answered => this.refuse({ ...opened, user: name, why }, cause);
    const authority = authorise(user, site, body.command, this.plant.sites.get(site)?.elements.values());
    if (typeof authority === 'string') return refuse(authority, 'forbidden');
    // The logic goes by its clock, and knows nothing of the time for which a command was held up before the bridge.
    const leftMs = Math.min(timeLeftMs(body.expires, receipt), EXPIRES_WITHIN_MS - receipt.queuedMs);
    if (body.expires > Date.now() && receipt.atMs + leftMs <= performance.now())
      return refuse('it has expired', 'refused');
    // Alarms are the bridge's own, and must be answerable when the logic or NATS is what has failed.
    const isOurs = isAlarmCommand(body.command);
    // A command is never kept for a connection that may come back.
    if (this.bus.problem && !isOurs) return refuse(`the logic cannot be reached: ${this.bus.problem}`, 'unavailable');
    const unanswered = this.unanswered.get(name) ?? 0;
    if (unanswered >= MOST_UNANSWERED_EACH) return refuse('too many of your commands await an answer', 'busy');

    this.unanswered.set(name, unanswered + 1);
    const { signature: _signature, ...fields } = body;
    const request = { ...fields, ...authority, user: name, via, timetable: opened.timetable };
    const answer = isOurs
      ? await this.alarms.command(site, request)
      : await sendCommand(await this.bus.connection, site, request);
    this.unanswered.set(name, (this.unanswered.get(name) ?? 1) - 1);
    if (answer === 'absent') return refuse("the site's logic is not running", 'unavailable');
    if (answer === 'silent') {
      const why = 'no answer came from the logic. The command may have acted: look at the site before you repeat it';
      return { reply: { id, why }, cause: 'unavailable' };
    }
    const { result, why, counter, count, entry, unknown } = answer;
    const cause = result !== 'refused' ? undefined : unknown ? 'malformed' : 'refused';
    return { reply: { id, result, why, counter, count, entry }, cause };
  }

  private refuse(refusal: Refusal & { id: ReplyId }, cause: Cause): Answered {
    if (this.context.settings.sites.some(({ name }) => name === refusal.site)) this.refusals.record(refusal);
    return { reply: { id: refusal.id, result: 'refused', why: refusal.why }, cause };
  }
}
