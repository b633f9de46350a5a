import { jetstreamManager } from '@nats-io/jetstream';
import {
  type CommandReply,
  type CommandRequest,
  EXPIRES_WITHIN_MS,
  FORGOTTEN,
  MESSAGE_VERSION,
  needEventsStream,
  Outbox,
  SeenCommands,
  type SiteEvent,
  type StateFrame,
  subjects,
  untimelyId,
} from '@signalbox/bus';
import * as z from 'zod';
import type { BusLink } from '../bus-link.ts';
import { News } from '../news.ts';
import type { Plant } from '../plant.ts';
import { Stored, type Storing } from '../stored.ts';
import { type Alarm, byUrgency, type Condition } from './alarm.ts';
import { type SavedBoard, savedBoard } from './board.ts';
import { type Outcome, obey } from './orders.ts';
import { bearsOnAlarms, type EventDraft, SiteAlarms } from './site-alarms.ts';
import type { Links } from './watch.ts';

const MOST_EVENTS_WAITING = 10_000;
const MOST_EVENTS_REMEMBERED = 1000;
const MOST_UNEXPIRED_COMMANDS = 5000;

const streamPlace = z.object({ seq: z.int(), created: z.string(), time: z.number() });
/** How far the events stream has been read. `created` tells the stream from a later one. */
export type StreamPlace = z.infer<typeof streamPlace>;

/** One file, so that the place in the stream and the alarms that came from it are never out of step. */
const memory = z.object({
  place: streamPlace.optional(),
  heard: z.array(z.string()),
  /** Ids in the clear, as the first release kept them. */
  commands: z.array(z.tuple([z.string(), z.number()])),
  seen: z.record(z.string(), z.number()).optional(),
  sites: z.array(z.tuple([z.string(), savedBoard])),
});

export type AlarmRequest = Omit<CommandRequest, 'v'>;

/** Every site's alarms. A reader needs only `list` and `changed`; the rest is for what feeds them. */
export class Alarms {
  /** A site's whole list, after any change to it. */
  readonly changed = new News<[site: string, alarms: readonly Alarm[]]>();
  place: StreamPlace | undefined;
  /** False while the events that were missed are being read: the present must come after them. */
  caughtUp = false;
  private readonly sites = new Map<string, SiteAlarms>();
  private readonly shown = new Map<string, readonly Alarm[]>();
  private readonly stored: Stored<z.infer<typeof memory>>;
  /** An event is heard as it goes by and again from the stream, and counts once. */
  private heard = new Set<string>();
  /** By site and id. */
  private readonly commands = new SeenCommands();
  private readonly opened: Promise<Outbox>;
  private outbox: Outbox | undefined;
  private waiting = 0;

  constructor(
    private readonly context: Storing,
    bus: BusLink,
    private readonly plant: Plant,
  ) {
    this.stored = new Stored(context, 'alarms', memory);
    this.opened = bus.connection.then(async (connection) => {
      const manager = await jetstreamManager(connection, { checkAPI: false });
      const prepare = (): Promise<void> => needEventsStream(manager);
      this.outbox = new Outbox(manager.jetstream(), { limit: MOST_EVENTS_WAITING, prepare });
      return this.outbox;
    });
  }

  /** One site's alarms or all, the most urgent first. */
  list(site?: string): readonly Alarm[] {
    return site === undefined ? [...this.shown.values()].flat().sort(byUrgency) : (this.shown.get(site) ?? []);
  }

  get problem(): string | undefined {
    return this.stored.problem;
  }

  async load(): Promise<void> {
    const saved = await this.stored.read();
    this.place = saved?.place;
    this.heard = new Set(saved?.heard);
    for (const [key, expires] of saved?.commands ?? []) this.commands.add(key, expires);
    this.commands.addAll(saved?.seen ?? {});
    this.watchSites(new Map(saved?.sites));
  }

  /** After the plant has taken up other sites. Every alarm of a site that stays is kept as it is. */
  reload(): void {
    this.watchSites(new Map([...this.sites].map(([name, { board }]) => [name, board.saved()])));
  }

  private watchSites(boards: Map<string, SavedBoard>): void {
    this.sites.clear();
    this.shown.clear();
    for (const site of this.context.settings.sites) {
      const view = this.plant.sites.get(site.name);
      if (!view) continue;
      const alarms = new SiteAlarms(site, view, boards.get(site.name), (event) => this.record(site.name, event));
      this.sites.set(site.name, alarms);
      this.shown.set(site.name, alarms.list());
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.save(), this.outbox?.close(300)]);
  }

  takeFrame(frame: StateFrame): void {
    if (this.caughtUp) this.sites.get(frame.site)?.takeFrame(frame);
  }

  takeRoads(site: string, standing: Condition[]): void {
    if (this.caughtUp) this.sites.get(site)?.board.takeList('road', standing, Date.now());
  }

  takeEvent(event: SiteEvent): void {
    const { site, kind, element, alarm, time } = event;
    const key = [site, kind, element, alarm, time].join(' ');
    if (!bearsOnAlarms(event) || this.heard.has(key)) return;
    this.heard.add(key);
    const [oldest = ''] = this.heard;
    if (this.heard.size > MOST_EVENTS_REMEMBERED) this.heard.delete(oldest);
    this.sites.get(site)?.takeEvent(event);
  }

  /** Changes are told only from here and by commands, so a cause and its consequences appear together. */
  look(links: Links): void {
    for (const site of this.sites.values()) site.look(links, performance.now(), Date.now());
    if (this.publish()) void this.save();
  }

  /** Carries out an alarm command of someone whose authority has been checked, and records it either way. */
  async command(site: string, request: AlarmRequest): Promise<CommandReply> {
    const { id, user, via, reason } = request;
    const command = request.command.trim().split(/\s+/).join(' ');
    const given = { id, user, via, command, reason };
    const outcome = this.act(site, { ...request, command });
    if ('why' in outcome) {
      const { why, unknown } = outcome;
      const text = `${command} by ${user} was refused: ${why}`;
      this.record(site, { kind: 'refused', element: 'site', ...given, why, text });
      await this.save();
      return { v: MESSAGE_VERSION, id, result: 'refused', why, unknown };
    }
    const element = (outcome.alarms.length === 1 && outcome.alarms[0]?.element) || 'site';
    const alarms = outcome.alarms.map((alarm) => alarm.id);
    this.record(site, { kind: 'command', element, ...given, alarms, text: `${command} by ${user}` });
    this.publish();
    await this.save();
    const why = this.problem && `it has acted, but a restart would undo it: ${this.problem}`;
    return { v: MESSAGE_VERSION, id, result: 'accepted', why };
  }

  save(): Promise<void> {
    return this.stored.write({
      place: this.place,
      heard: [...this.heard],
      commands: [],
      seen: this.commands.saved(),
      sites: [...this.sites].map(([name, { board }]) => [name, board.saved()]),
    });
  }

  private act(site: string, request: AlarmRequest): Outcome {
    const now = Date.now();
    const board = this.sites.get(site)?.board;
    if (!board) return { why: 'this gateway has no such site' };
    const { commands } = this;
    const { expires } = request;
    const id = `${site} ${request.id}`;
    const hasRoom = commands.makeRoom(now, MOST_UNEXPIRED_COMMANDS);
    const hasExpired = Math.min(expires, request.lapses ?? Infinity) <= now;
    if (hasExpired || expires > now + EXPIRES_WITHIN_MS) {
      if (hasRoom) commands.add(untimelyId({ id, expires }), Math.min(expires, now));
      const ahead = `its expiry lies more than ${EXPIRES_WITHIN_MS / 1000} s ahead; check the clocks`;
      return { why: hasExpired ? 'it has expired' : ahead };
    }
    if (commands.has(id) || commands.has(untimelyId({ id, expires }))) {
      return { why: 'a command with this id has already been given' };
    }
    if (commands.mayHaveForgotten(expires)) return { why: FORGOTTEN };
    if (!hasRoom) return { why: 'too many commands are being given; try again shortly' };
    commands.add(id, expires);
    return obey(board, request, now);
  }

  private publish(): boolean {
    const changed = [...this.sites].filter(([, { board }]) => board.changed);
    for (const [name, site] of changed) {
      site.board.changed = false;
      this.shown.set(name, site.list());
      this.changed.tell(name, this.list(name));
    }
    return changed.length > 0;
  }

  private record(site: string, draft: EventDraft): void {
    const event: SiteEvent = { v: MESSAGE_VERSION, site, time: Date.now(), ...draft };
    const failed = (): void => this.context.log.error({ event }, 'an event could not be stored');
    if (this.waiting >= MOST_EVENTS_WAITING) {
      failed();
      return;
    }
    this.waiting++;
    void this.opened.then(async (outbox) => {
      if (!(await outbox.store(subjects.event(site), event))) failed();
      this.waiting--;
    });
  }
}
