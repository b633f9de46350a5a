import { Kvm } from '@nats-io/kv';
import { BOOKS_STREAM, connectBus, EVENTS_STREAM, LEASES, LEASES_STREAM, readLease, subjects } from '@signalbox/bus';
import { busSettingsOf, loadDeployment } from '@signalbox/gateway';
import { JOURNAL_STREAM, journalSubject } from '@signalbox/journal';
import pino from 'pino';
import { expect, test } from 'vitest';
import { childrenOf, signalbox } from './support/cli.ts';
import { composeCluster, NODES, STREAMS, storeOf } from './support/cluster.ts';
import { DARK, PROCEED, plainField, STOP } from './support/field.ts';
import { watchSite } from './support/field-run.ts';
import { watchForStalls } from './support/stalls.ts';
import { runTraffic } from './support/traffic-run.ts';

const SITE = 'margit-hid';

test('no signal, count or command notices the loss of any one node, with its worker or as the leader', {
  timeout: 240_000,
}, async (context) => {
  const field = await plainField(context);
  // A takeover has a share of this, so the test holds on a busy machine too. It is shorter than any election.
  const cluster = await composeCluster(context, field, { patience: '3s' });
  const { start, wait, running } = cluster;
  const workers = { 'logic-1': 'nats-1', [`logic-2 --sites ${SITE}`]: 'nats-2' };
  const adapters = ['adapter --devices cabinet', 'adapter --devices signals'];
  await Promise.all([...NODES, ...Object.keys(workers), ...adapters, 'bridge'].map(start));
  const hmi = await watchSite(`mqtt://127.0.0.1:${cluster.config.mqtt.port}`);
  const run = await runTraffic(context, { file: cluster.file, field, wait });
  const store = await storeOf(cluster, run.bus);
  const active = () =>
    Object.keys(workers).find((name) =>
      childrenOf(running[name].pid).some(({ pid }) => pid === run.value('logic', 'pid')),
    );
  const leased = async () => (await readLease(run.bus, SITE, 500).catch(() => {}))?.lease?.epoch === run.state.epoch;
  const whole = async () => {
    await store.copies(3);
    await wait('a hot standby', () => run.value('logic', 'standby') && run.value('logic', 'journal') === 'good');
  };

  // A machine dies, with the active worker and the leader of the leases.
  await whole();
  const first = active();
  await store.lead(workers[first], LEASES_STREAM);
  await cluster.kill(first, workers[first]);
  await wait('the standby to take over', () => run.value('logic', 'standby') === false);
  await store.ledByOtherThan(workers[first]);
  await wait('the lease to be written after all', leased);
  await start(workers[first]);
  await start(first);

  // The other worker's node falls silent, with its sockets open.
  await whole();
  const second = active();
  expect(second).not.toBe(first);
  process.kill(running[workers[second]].pid, 'SIGSTOP');
  await running[second].printed(/another worker has taken this site over/);
  await store.ledByOtherThan(workers[second]);
  process.kill(running[workers[second]].pid, 'SIGCONT');

  // The node of the adapters and the bridge dies, as the journal's leader.
  await whole();
  await store.lead('nats-3', JOURNAL_STREAM);
  await cluster.kill('nats-3');
  await store.ledByOtherThan('nats-3');
  const count = run.value('counter', 'reset') ?? 0;
  await wait('a command that must be stored first', () => run.value('counter', 'reset') > count);

  const { problems, trams, acknowledged, takeovers } = await run.finish();
  expect(problems).toEqual([]);
  expect(takeovers).toBeGreaterThanOrEqual(2);
  expect(Math.min(trams, acknowledged)).toBeGreaterThan(2);
  const last = (await store.info(EVENTS_STREAM)).state.last_seq;
  await wait('the last event on MQTT', () => hmi.events.at(-1).seq >= last);
  expect(hmi.events.map(({ seq }) => seq)).toEqual(hmi.events.map((_, index) => hmi.events[0].seq + index));
  expect(await signalbox(['status', cluster.file])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/SIGNALBOX_JOURNAL is up to date on 2 of 3 NATS servers/),
  });
  const reloaded = await signalbox(['reload', cluster.fileOf(adapters[0])]);
  expect(reloaded).toMatchObject({ status: 0, stdout: expect.stringMatching(/no site was interrupted/) });

  // With one node left nothing is stored, and the trams go on.
  const shown = field.aspects.length;
  await cluster.kill('nats-1');
  await field.tram.checkIn();
  await wait('the alarm', () => run.value('logic', 'journal') === 'failing');
  await wait('a proceed', () => field.cabinet.get('A.aspect') === PROCEED);
  expect(field.aspects.slice(shown)).toMatchObject([{ signal: 'A', aspect: PROCEED }]);
  for (const { output } of Object.values(running)) expect(output).not.toMatch(/permissions violation/i);
});

test('streams with one copy get three; with every node lost the outputs are safe in 1 s, and the site comes back', {
  timeout: 240_000,
}, async (context) => {
  const field = await plainField(context);
  const cluster = await composeCluster(context, field, { patience: '5s', stale_after: '500ms' });
  const { start, wait, running } = cluster;
  await Promise.all(NODES.map(start));
  const bus = await connectBus(busSettingsOf(loadDeployment(cluster.file)), 'test', pino({ level: 'silent' }));
  context.onTestFinished(() => bus.close());
  const store = await storeOf(cluster, bus);
  const shows = (aspect) => wait(`aspect ${aspect} at A`, () => field.cabinet.get('A.aspect') === aspect);

  // As a restore leaves them.
  const { manager } = store;
  const add = (name, subject) => manager.streams.add({ name, subjects: [subject], num_replicas: 1 }).catch(() => {});
  await wait('the events stream', () => add(EVENTS_STREAM, subjects.event('*')));
  await wait('the journal', () => add(JOURNAL_STREAM, journalSubject('*', '*')));
  await new Kvm(bus).create(LEASES, { replicas: 1 });
  await manager.jetstream().publish(subjects.event('earlier'), 'from the one copy');
  const states = [];
  bus.subscribe(subjects.state(SITE), { callback: (_, message) => states.push(message.json().elements.site) });
  await Promise.all(['logic-1', 'adapter'].map(start));
  await wait('the site to be normal', () => states.some((site) => site?.properties.state === 'normal'));
  await field.tram.checkIn();
  await field.tram.checkIn();
  await store.copies(3);
  for (const stream of STREAMS.filter((name) => name !== BOOKS_STREAM))
    await wait(`${stream} on every disk`, () => NODES.every((node) => cluster.hasOnDisk(node, stream)));
  await shows(PROCEED);

  const ranFor = watchForStalls();
  await cluster.kill(...NODES);
  const lostAtMs = performance.now();
  await shows(DARK);
  expect(ranFor(lostAtMs, field.aspects.findLast(({ signal }) => signal === 'A').atMs)).toBeLessThan(1000);
  const before = field.aspects.length;
  await field.tram.enter();
  await Promise.all(NODES.map(start));
  await shows(STOP);
  await store.copies(3);

  // The logic starts before the cluster can answer, and on a machine that has never run the site.
  await store.caughtUp(SITE);
  process.kill(running['logic-1'].pid, 'SIGTERM');
  await running['logic-1'].ended;
  await cluster.kill('nats-1', 'nats-3');
  const starting = start('logic-2');
  await running['logic-2'].printed(/waiting for most of the NATS servers/);
  await Promise.all([start('nats-1'), start('nats-3'), starting]);
  await running['logic-2'].printed(/the logic (resumed|knows nothing)/);
  expect(running['logic-2'].output).toMatch(/resumed from the journal/);
  await shows(STOP);
  expect(field.aspects.slice(before).filter(({ aspect }) => aspect === PROCEED)).toEqual([]);
  await field.tram.checkOut();
  await shows(PROCEED);
  const earliest = await wait('the events', () =>
    manager.streams.getMessage(EVENTS_STREAM, { seq: 1 }).catch(() => {}),
  );
  expect(earliest.string()).toBe('from the one copy');
  await store.caughtUp(SITE);
  expect((await signalbox(['replay', cluster.file])).stdout).toMatch(
    /first start\n.*resumed.*\n\d+ ticks, 0 differences/,
  );
});
