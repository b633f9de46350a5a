import { randomUUID } from 'node:crypto';
import { jetstreamManager } from '@nats-io/jetstream';
import {
  connectBus,
  EVENTS_STREAM,
  readEntries,
  readLedger,
  readStream,
  SeenCommands,
  subjects,
  summaryOf,
} from '@signalbox/bus';
import { SiteRun } from '@signalbox/runtime';
import pino from 'pino';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { startNats } from '../../../test/support/nats.ts';
import { shipped } from '../../../test/support/sites.ts';
import { bookSettingsOf } from '../../gateway/src/deployment/books.ts';
import { CommandDesk } from '../src/commands/desk.ts';
import { EventLog } from '../src/event-log.ts';
import { Bookkeeper } from '../src/logbooks/bookkeeper.ts';

const log = pino({ level: 'silent' });
export const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
export const refused = (why) => ({ result: 'refused', why: expect.stringMatching(why) });

/** One NATS server for the file. Gives the function that opens a shipped site's desk and books, on a clock that the test sets. */
export function booksOnOneServer() {
  const built = new Map();
  let [nats, connection, manager] = [null, null, null];
  beforeAll(async () => {
    nats = await startNats();
    connection = await connectBus(nats.bus, 'test', log);
    manager = await jetstreamManager(connection);
  });
  afterAll(async () => {
    await connection?.close();
    await nats?.close();
  });
  return (id, time = '2026-03-02T04:00+01:00') => {
    if (!built.has(id)) built.set(id, shipped(id));
    return openBooks(manager, built.get(id), Date.parse(time));
  };
}

function openBooks(manager, { site: file, logic }, now) {
  const site = randomUUID();
  const settings = bookSettingsOf({ source: { site: file } });
  const run = SiteRun.afterPowerLoss(logic);
  const events = new EventLog(manager, site, log);
  const keep = () =>
    new Bookkeeper(
      manager,
      site,
      settings,
      events,
      () => run,
      () => rig.now,
    );
  const step = (input) => {
    const result = run.step(input);
    return { ...result, stored: events.fromTick({ events: result.events, tick: run.tick, epoch: 1, time: rig.now }) };
  };
  const rig = {
    now,
    site,
    run,
    manager,
    give: (command, reason = undefined, fields = {}) =>
      desk.handle({
        v: 1,
        id: randomUUID(),
        user: 'anna',
        role: 'operator',
        expires: Date.now() + 30_000,
        command,
        reason,
        ...fields,
      }),
    /** Gives the number of the entry. */
    async write(...given) {
      const reply = await rig.give(...given);
      expect(reply).toMatchObject({ result: 'accepted' });
      return reply.entry;
    },
    async pass(ms) {
      rig.now += ms;
      await keeper.catchUp();
    },
    happens: (event) => events.fromTick({ events: [event], tick: ++run.tick, epoch: 1, time: rig.now }),
    /** A bookkeeper that knows only what is stored. */
    async crash() {
      await keeper.catchUp();
      keeper.close();
      keeper = keep();
      await keeper.catchUp();
    },
    async entries(book, ...kinds) {
      await keeper.catchUp();
      const found = [];
      for await (const entry of readEntries(manager, { site, book, kinds: kinds.length > 0 ? kinds : undefined }))
        found.push(entry);
      return found;
    },
    async standing() {
      await keeper.catchUp();
      return summaryOf(await readLedger(manager, site), settings, rig.now);
    },
    async alarms(name) {
      // Events are stored in order, so all before this one are there.
      await events.record({ kind: 'mark', element: 'site', text: '' });
      const kinds = [];
      for await (const message of readStream(manager, EVENTS_STREAM, subjects.event(site))) {
        if (message.json().alarm === name) kinds.push(message.json().kind);
      }
      return kinds;
    },
    shown: () => keeper.element().properties,
    holder: () => desk.hold.holder,
  };
  let keeper = keep();
  const desk = new CommandDesk(
    {
      running: Promise.resolve(run),
      findCommand: (text) => run.findCommand(text),
      storeRequest: async () => true,
      storeHold: (_hold, event) => events.record(event),
      record: (event) => events.record(event),
      books: { enter: (...given) => keeper.enter(...given), objection: (request) => keeper.objection(request) },
      faultBookProblem: () => undefined,
      noteUnrecorded: async () => undefined,
    },
    new SeenCommands(),
  );
  // Past the first tick, whose loss of power is no part of these tests.
  run.step();
  const ticker = setInterval(() => {
    const pending = desk.next(performance.now());
    if (!pending) return;
    const { verdict, stored } = step({ command: pending.command });
    pending.done(verdict, stored);
  }, 1);
  onTestFinished(async () => {
    clearInterval(ticker);
    keeper.close();
    await events.close(200);
  });
  return rig;
}
