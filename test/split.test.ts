import { randomUUID } from 'node:crypto';
import { connectBus, EVENTS_STREAM, LEASES_STREAM, sendCommand, subjects } from '@signalbox/bus';
import { busSettingsOf, loadDeployment } from '@signalbox/gateway';
import pino from 'pino';
import { expect, test, vi } from 'vitest';
import { signalbox } from './support/cli.ts';
import { composeCluster, NODES, storeOf } from './support/cluster.ts';
import { PROCEED, plainField, STOP } from './support/field.ts';
import { watchSite } from './support/field-run.ts';
import { splittableNetwork } from './support/network.ts';

const SITE = 'margit-hid';

test('the network splits, with the field on one side and an operator on the other, whose stop is not lost', {
  timeout: 180_000,
}, async (context) => {
  const field = await plainField(context);
  const network = splittableNetwork();
  const cluster = await composeCluster(context, field, { patience: '3s' }, network);
  const { start, wait, running } = cluster;
  cluster.moveTo.adapter = 'nats-2';
  await Promise.all([...NODES, 'logic-1', 'adapter', 'bridge'].map(start));
  await start('logic-2');
  const hmi = await watchSite(`mqtt://127.0.0.1:${cluster.config.mqtt.port}`);
  vi.stubEnv('SIGNALBOX_NATS_FIRST', cluster.config.nats.servers[2]);
  const bus = await connectBus(busSettingsOf(loadDeployment(cluster.file)), 'test', pino({ level: 'silent' }));
  context.onTestFinished(() => bus.close());
  const elements = {};
  bus.subscribe(subjects.state(SITE), { callback: (_, message) => Object.assign(elements, message.json().elements) });
  const store = await storeOf(cluster, bus);
  const shows = (aspect) => wait(`aspect ${aspect} at A`, () => field.cabinet.get('A.aspect') === aspect);
  const give = (command) =>
    sendCommand(bus, SITE, { id: randomUUID(), user: 'anna', expires: Date.now() + 5000, command, reason: 'a test' });
  await store.copies(3);
  // The leader that is cut off comes back with an old copy of the events.
  await store.lead('nats-2', EVENTS_STREAM);
  await store.lead('nats-1', LEASES_STREAM);
  await wait('a hot standby', () => elements.logic?.properties.standby && elements.site.properties.state === 'normal');
  await field.tram.checkIn();
  await shows(PROCEED);
  const shown = field.aspects.length;

  network.cutOff('nats-2');
  await running['logic-2'].printed(/the standby took over/);
  const stop = { id: 'the stop', user: 'anna', command: 'signal.stop A', reason: 'a test' };
  const expires = Date.now() + 1000;
  expect(await sendCommand(bus, SITE, { ...stop, expires })).toMatchObject({ result: 'accepted' });
  await wait('the stop on MQTT', () => hmi.events.some(({ id }) => id === stop.id));
  // The cables hold the command too, and it must have expired when they deliver it.
  await wait('its expiry', () => Date.now() > expires);
  expect(field.aspects.slice(shown)).toEqual([]);

  network.heal();
  await shows(STOP);
  await running['logic-1'].printed(/another worker has taken this site over/);
  await store.copies(3);
  await wait(
    'a command that must be stored',
    async () => (await give('section.reset approach_B clear')).result === 'confirm',
  );
  expect(field.aspects.slice(shown)).toMatchObject([{ signal: 'A', aspect: STOP }]);
  expect(elements).toMatchObject({ site: { properties: { state: 'normal' } }, counter: { properties: { stop: 1 } } });
  await wait(
    'the last event on MQTT',
    async () => hmi.events.at(-1).seq >= (await store.info(EVENTS_STREAM))?.state.last_seq,
  );
  expect(hmi.events.map(({ seq }) => seq)).toEqual(hmi.events.map((_, index) => hmi.events[0].seq + index));
  await store.caughtUp(SITE);
  expect((await signalbox(['replay', cluster.file])).stdout).toMatch(/took over.*\n\d+ ticks, 0 differences/);
});
