import { randomUUID } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jetstreamManager } from '@nats-io/jetstream';
import { connectBus, EVENTS_STREAM, encode, subjects } from '@signalbox/bus';
import pino from 'pino';
import { startNats } from '../../../test/support/nats.ts';
import { until } from '../../../test/support/until.ts';
import { JOURNAL_STREAM, replayJournal, startLogicWorker } from '../src/index.ts';

const log = pino({ level: process.env.SIGNALBOX_LOG ?? 'silent' });
const given = (number) => ['eq', 'site.command', number];

/** A yard that counts trams in. Its signal shows proceed while the count is known and nobody has stopped it. */
export function yard({ padding = 0, mostTrams = 1000, words = 'S is stopped' } = {}) {
  const equations = [
    { name: 'site.command', max: 4 },
    ...['site.gap', 'site.declared_empty', 'IN.reading', 'IN.pulse'].map((name) => ({ name })),
    { name: 'IN.stale', initial: 1 },
    { name: 'always', expr: true },
    { name: 'yard.known', expr: ['all', ['not', 'site.gap'], ['any', ['prev', 'yard.known'], 'site.declared_empty']] },
    { name: 'yard.trams', max: mostTrams, expr: ['sum', ['prev', 'yard.trams'], ['if', 'IN.pulse', 1, 0]] },
    { name: 'yard.long_known', expr: 'yard.known', ticks: 100_000 },
    { name: 'S.may_release', expr: ['prev', 'S.stopped'], says: { false: 'it is not stopped' } },
    {
      name: 'S.stopped',
      kept: true,
      expr: ['all', ['not', given(2)], ['any', ['prev', 'S.stopped'], given(1)]],
      says: { true: words },
    },
    { name: 'S.proceed', expr: ['all', 'yard.known', ['not', 'IN.stale'], ['not', 'S.stopped']] },
    // Words that do not compress, to make the equations large.
    { name: 'padding', expr: false, says: { true: Array.from({ length: padding / 36 }, randomUUID).join('') } },
  ];
  return {
    format: 1,
    site: 'yard',
    tickMs: 10,
    equations,
    inputs: [{ name: 'IN', kind: 'contact' }],
    outputs: [{ name: 'S.proceed', safe: false, needsHeartbeat: true, optional: false }],
    elements: [
      { id: 'yard', kind: 'section', properties: ['known', 'trams'], inputs: ['IN'] },
      { id: 'S', kind: 'signal', properties: ['proceed', 'stopped'], inputs: [] },
    ],
    commands: [
      { text: 'signal.stop S', element: 'S', allowed: 'always', counted: 'stop', restricts: true },
      { text: 'signal.release S', element: 'S', allowed: 'S.may_release', counted: 'release', restricts: false },
      { text: 'yard.greet', element: 'yard', allowed: 'always', restricts: false },
    ],
    events: [{ when: 'IN.pulse', kind: 'arrival', element: 'yard', text: 'a tram came in' }],
    alarms: [],
  };
}

export function siteSettings(name, logic = yard()) {
  const wire = (point) => ({ point, name: point, device: 'cabinet' });
  return { name, logic, inputs: [wire('IN')], outputs: [wire('S.proceed')], switchOn: true };
}

/** A real worker on a real NATS server, with this end playing the adapter and the operator of site `one`. */
export async function startRig(context, overrides = {}) {
  const nats = await startNats();
  const dataFolder = mkdtempSync(join(tmpdir(), 'signalbox-worker-'));
  const connection = await connectBus(nats.bus, 'test', log);
  const manager = await jetstreamManager(connection);
  const listen = (subject, take) => connection.subscribe(subject, { callback: (_, message) => take(message.json()) });
  const adapter = { boot: 'boot', seq: 0, epoch: 0, tally: { edges: 0, reading: 0, doubts: 0 } };
  let worker = null;

  const rig = {
    nats,
    dataFolder,
    connection,
    manager,
    adapter,
    outputs: [],
    states: [],
    elements: {},
    send(site = 'one') {
      const { boot, epoch, led, tally } = adapter;
      const frame = { v: 1, site, device: 'cabinet', boot, seq: ++adapter.seq, time: Date.now(), epoch, led };
      const image = { quality: 'good', values: { IN: false }, tallies: { IN: tally } };
      connection.publish(subjects.inputs(site, 'cabinet'), encode({ ...frame, ...image }));
    },
    tram() {
      adapter.tally.edges++;
      adapter.tally.reading++;
      rig.send();
    },
    async start(changes = {}) {
      const defaults = { bus: nats.bus, dataFolder, tickMs: 10, staleAfterMs: 2000, journalMaxBytes: 2 ** 26 };
      rig.elements = {};
      worker = await startLogicWorker({ ...defaults, sites: [siteSettings('one')], ...overrides, ...changes }, log);
      await until('the first full state', () => rig.elements.counter);
      // The state comes before the streams are made, and a command that cannot be stored within 2 s is refused.
      const holdsRecords = (stream) => manager.streams.info(stream).then(({ state }) => state.messages > 0);
      await until('the journal', () => holdsRecords(JOURNAL_STREAM).catch(() => false));
      return worker;
    },
    async stop() {
      await worker.stop();
      if (!connection.isClosed())
        await Promise.race([connection.flush().catch(() => {}), new Promise((go) => setTimeout(go, 200))]);
    },
    value(name) {
      const [element, property] = name.split('.');
      return rig.elements[element]?.properties[property];
    },
    sees: (name, value) => until(`${name} to be ${value}`, () => rig.value(name) === value),
    async command(command, fields = {}) {
      const request = { v: 1, id: randomUUID(), user: 'anna', expires: Date.now() + 30_000, command, ...fields };
      return (await connection.request(subjects.command('one'), encode(request), { timeout: 10_000 })).json();
    },
    async stored(stream) {
      const { first_seq, last_seq } = (await manager.streams.info(stream)).state;
      const messages = [];
      for (let seq = Math.max(first_seq, 1); seq <= last_seq; seq++) {
        const message = await manager.streams.getMessage(stream, { seq });
        if (message) messages.push({ ...message.json(), seq, subject: message.subject });
      }
      return messages;
    },
    events: async (kind) => (await rig.stored(EVENTS_STREAM)).filter((event) => event.kind === kind),
    async replay() {
      const findings = [];
      const [result] = await replayJournal(connection, (finding) => findings.push(finding));
      return { ...result, texts: findings.filter(({ differs }) => differs).map(({ text }) => text) };
    },
    async startNatsAgain() {
      await nats.start();
      await until('the connection', () =>
        connection.rtt().then(
          () => true,
          () => false,
        ),
      );
    },
    /** Copies the store, and gives the function that puts the copy back. */
    async backUp() {
      const copy = join(dataFolder, 'backup');
      await nats.kill();
      cpSync(nats.store, copy, { recursive: true });
      await rig.startNatsAgain();
      return async () => {
        await nats.kill();
        rmSync(nats.store, { recursive: true });
        cpSync(copy, nats.store, { recursive: true });
        await rig.startNatsAgain();
      };
    },
  };
  listen(subjects.outputs('one', 'cabinet'), (frame) => {
    rig.outputs.push(frame);
    adapter.epoch = Math.max(adapter.epoch, frame.epoch);
  });
  listen(subjects.state('one'), (frame) => {
    rig.states.push(frame);
    Object.assign(rig.elements, frame.elements);
  });
  await connection.flush();
  const sender = setInterval(rig.send, 30);
  context.onTestFinished(async () => {
    clearInterval(sender);
    await worker?.stop();
    await connection.close();
    await nats.close();
    rmSync(dataFolder, { recursive: true, force: true });
  });
  return rig;
}
