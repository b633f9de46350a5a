import { jetstreamManager } from '@nats-io/jetstream';
import { connectBus, EVENTS_STREAM, encode, ensureEventsStream, Outbox, readStream, subjects } from '@signalbox/bus';
import pino from 'pino';
import { expect, test } from 'vitest';
import { isAlive } from './support/cli.ts';
import { DARK, PROCEED, STOP, simulatedField, unhurried } from './support/field.ts';
import { runOn } from './support/field-run.ts';
import { startNats } from './support/nats.ts';
import { startRelay } from './support/relay.ts';
import { until } from './support/until.ts';

const SITE = 'margit-hid';

async function natsFor(context) {
  const nats = await startNats();
  context.onTestFinished(() => nats.close());
  return nats;
}

async function busFor(context, servers) {
  const bus = await connectBus({ servers }, 'test', pino({ level: 'silent' }));
  context.onTestFinished(() => bus.close());
  return bus;
}

test('a silent server is noticed, tried again past ten times, and then gets each waiting record once', async (context) => {
  const nats = await natsFor(context);
  const relay = await startRelay(Number(new URL(nats.bus.servers[0]).port));
  const bus = await busFor(context, [`nats://127.0.0.1:${relay.port}`]);
  const seen = [];
  void (async () => {
    for await (const { type } of bus.status()) seen.push(type);
  })();
  const manager = await jetstreamManager(bus, { timeout: 1000 });
  const outbox = new Outbox(manager.jetstream(), { limit: 3, prepare: () => ensureEventsStream(manager) });
  context.onTestFinished(() => outbox.close(0));
  const store = (number) => outbox.store(subjects.event(SITE), { number });
  await store(1);

  // The second record is stored, and its acknowledgement never comes.
  relay.toClient = () => {};
  const waiting = [store(2), store(3)];
  await until('the silence to be noticed', () => seen.includes('disconnect'), 10_000);
  relay.toClient = (_data, socket) => socket.destroy();
  waiting.push(store(4));
  expect(await store(5)).toBe(false);
  const direct = await jetstreamManager(await busFor(context, nats.bus.servers));
  expect((await direct.streams.info(EVENTS_STREAM)).state.messages).toBe(2);
  await until('a twelfth try', () => relay.connections > 12, 30_000);
  relay.plugCable();

  expect(await Promise.all(waiting)).toEqual([true, true, true]);
  const stored = [];
  for await (const message of readStream(direct, EVENTS_STREAM, subjects.event(SITE)))
    stored.push(message.json().number);
  expect(stored).toEqual([1, 2, 3, 4]);
});

test('a stream that several want at once is made by the first alone', async (context) => {
  const bus = await busFor(context, (await natsFor(context)).bus.servers);
  const copies = [];
  bus.subscribe('$JS.API.STREAM.CREATE.*', { callback: (_, request) => copies.push(request.json().num_replicas) });
  const managers = await Promise.all([1, 2, 3].map(() => jetstreamManager(bus)));
  await Promise.all(managers.map(ensureEventsStream));
  await bus.flush();
  // A single server refuses three copies.
  expect(copies).toEqual([3, 1]);
});

test('a killed adapter or bridge costs no tram, and a paused worker is fenced out even by an adapter that is new', {
  timeout: 180_000,
}, async (context) => {
  const nats = await natsFor(context);
  // As patient as the gateway, or a stalled machine would put the signals out with no fault of ours.
  const field = await simulatedField(context, { opcua: false, watchdogMs: 2000 });
  await field.switchOn();
  const run = await runOn(unhurried(field), {
    nats: { url: nats.bus.servers[0] },
    patience: '2s',
    tick: '40ms',
    logic: { workers: 2 },
  });
  const bus = await busFor(context, nats.bus.servers);
  const [inputs, outputs] = [[], []];
  bus.subscribe(subjects.inputs(SITE, 'signals'), { callback: (_, message) => inputs.push(message.json()) });
  bus.subscribe(subjects.outputs(SITE, 'signals'), { callback: (_, message) => outputs.push(message.json()) });
  const elements = {};
  bus.subscribe(subjects.state(SITE), { callback: (_, message) => Object.assign(elements, message.json().elements) });
  const siteIs = (state) => run.wait(`the site to be ${state}`, () => elements.site?.properties.state === state);
  const paused = new Set();
  const pause = (pid) => paused.add(pid) && process.kill(pid, 'SIGSTOP');
  const resume = (pid) => paused.delete(pid) && process.kill(pid, 'SIGCONT');
  context.onTestFinished(() => paused.forEach(resume));
  await run.normal();

  // With the supervisor held, no adapter is there to see a tram begin to check in. Only a pulse counter does.
  pause(run.gateway.pid);
  await run.kill('signalbox adapter');
  await run.shows(DARK);
  await field.touch('HON1_1');
  await siteIs('fault');
  resume(run.gateway.pid);
  await siteIs('normal');
  await run.shows(STOP);
  await field.touch('HON1_2');
  await run.shows(PROCEED);

  const shown = field.aspects.length;
  await run.kill('signalbox bridge');
  for (let reports = 0; reports < 2; reports++) {
    const last = run.topics.alive;
    await run.wait('a new bridge to report', () => run.topics.alive !== last);
  }
  expect(field.aspects.slice(shown)).toEqual([]);

  // The worker sleeps through the tram's entry, believing in its proceed.
  await run.says('logic', { standby: true });
  const [{ pid: old }, believed] = [run.topics['state/logic'], outputs.at(-1)];
  pause(old);
  await run.wait('the standby to take over', () => run.topics['state/logic'].pid !== old);
  const [{ pid: heir }, { epoch }] = [run.topics['state/logic'], outputs.at(-1)];
  await field.tram.enter();
  await run.shows(STOP);
  const entered = field.aspects.length;

  // The new adapter has heard no worker at all. The sleeper's last frame is offered to it, with an echo that is fresh.
  pause(heir);
  const { boot } = inputs.at(-1);
  await run.kill('signalbox adapter');
  await run.wait('a new adapter', () => inputs.at(-1).boot !== boot && inputs.at(-1).quality === 'good');
  const from = inputs.length;
  for (let offers = 0; offers < 4; offers++) {
    const last = inputs.at(-1);
    const frame = { ...believed, boot: last.boot, echo: last.seq, seq: believed.seq + 1 + offers };
    bus.publish(subjects.outputs(SITE, 'signals'), encode(frame));
    await run.wait('the next frame', () => inputs.at(-1) !== last);
  }
  expect(field.cabinet.get('A.aspect')).toBe(DARK);
  expect(inputs.at(-1)).toMatchObject({ epoch, obeyed: 0 });

  resume(old);
  await run.wait('the sleeper to give way', () => /another worker has taken this site over/.test(run.gateway.output));
  resume(heir);
  await run.shows(STOP);
  await run.says('gauntlet', { occupied: true });
  await run.says('logic', { standby: true });
  expect([old, heir].every(isAlive)).toBe(true);
  expect(inputs.slice(from).filter((frame) => (frame.obeyed ?? frame.epoch) === believed.epoch)).toEqual([]);
  expect(field.aspects.slice(entered).filter(({ aspect }) => aspect === PROCEED)).toEqual([]);
});
