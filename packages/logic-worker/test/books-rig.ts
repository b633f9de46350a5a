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
import { VirtualRig } from '@signalbox/simulator';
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

/**
 * One NATS server for the file. Gives the function that opens a shipped site's desk and books, on a clock that the test
 * sets. With `inService`, the logic has a simulated field and is switched on.
 */
export function booksOnOneServer({ inService = false } = {}) {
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
    return openBooks(manager, built.get(id), Date.parse(time), inService);
  };
}

function openBooks(manager, { site: file, logic }, now, inService) {
  const site = randomUUID();
  const settings = bookSettingsOf({ source: { site: file } });
  const world = inService ? new VirtualRig(file, logic) : undefined;
  const run = world?.run ?? SiteRun.afterPowerLoss(logic);
  const events = new EventLog(manager, site, log);
  const keep = () =>
    new Bookkeeper(
      manager,
      site,
      settings,
      events,
      () => run,
      (...given) => desk.giveForBooks(...given),
      () => rig.now,
    );
  const step = (input) => {
    if (world) Object.assign(world.next, input);
    const result = world ? world.step() : run.step(input);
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
    /** Runs the logic alone for so long, while the books' clock stands. */
    async runFor(ms) {
      const steps = Array.from({ length: ms / logic.tickMs }, () => step({}).stored);
      await Promise.all(steps);
    },
    /** Takes a train from the first of these track circuits to the last. */
    async drive(...sections) {
      for (const [index, section] of sections.entries()) {
        if (section !== 'outside') world.field.hold(section, true);
        await rig.runFor(500);
        if (index > 0) world.field.hold(sections[index - 1], false);
        await rig.runFor(500);
      }
    },
    /** Gives a counted command and confirms it. */
    async counted(command, reason, fields = {}) {
      const asked = await rig.give(command, reason, fields);
      return asked.result === 'confirm' ? rig.give(command, undefined, { confirms: asked.id }) : asked;
    },
    field: world?.field,
    explain: (element) => keeper.withGrounds(element, run.explainElement(element)),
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
