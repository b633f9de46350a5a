import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hashPassword, makeKey } from '@signalbox/hmi-bridge';
import { parse } from 'csv-parse/sync';
import ModbusRTU from 'modbus-serial';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startSimulation } from '../packages/gateway/src/simulation/simulation.ts';
import { loadSiteFolder } from '../packages/gateway/src/site-folder.ts';
import { changeUsers } from '../packages/gateway/src/users/users-file.ts';
import { signalbox } from './support/cli.ts';
import { scada, signIn } from './support/opcua-client.ts';
import { bodyOf, connectHmi, sign } from './support/operators.ts';
import { freePort } from './support/ports.ts';
import { quickCopy } from './support/quick-site.ts';
import { connectHost } from './support/sparkplug-host.ts';
import { until } from './support/until.ts';

const [SITE, SIGNAL] = ['babatpuszta', 'S442a'];
const PASSWORD = 'a long enough password';
const folder = mkdtempSync(join(tmpdir(), 'signalbox-holds-'));
const keys = { anna: makeKey(''), fitter: makeKey('') };
const master = new ModbusRTU();
let [simulation, file, hmi, host, clients, opcua, conditions, map] = [];

const get = async (path) => (await fetch(`${simulation.stack.urls.http}${path}`)).json();
const explained = async (element) => (await get(`/api/sites/${SITE}/explain/${element}`)).text;
const signed = (command) => sign(keys.anna.secret, SITE, bodyOf(command, { user: 'anna' }));

async function post(command, fields = {}, user = 'anna') {
  const headers = { authorization: `Bearer ${keys[user].secret}` };
  const body = JSON.stringify(bodyOf(command, fields));
  return (
    await fetch(`${simulation.stack.urls.http}/api/sites/${SITE}/commands`, { method: 'POST', headers, body })
  ).json();
}

async function counted(command, reason) {
  const { id } = await post(command, { reason });
  expect(await post(command, { confirms: id })).toMatchObject({ result: 'accepted' });
}

async function liveElements() {
  const { body } = await fetch(`${simulation.stack.urls.http}/api/live`);
  let text = '';
  for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    const [, picture] = /^data: (.*"feed":"elements".*)\n/m.exec(text) ?? [];
    if (picture) return JSON.parse(picture).items;
  }
}

/** How each interface reads one property of an element. */
const READERS = {
  http: async (id, property) => (await liveElements())[id]?.properties[property],
  mqtt: (id, property) => hmi.state[id]?.[property],
  sparkplug: (id, property) => host.value(SITE, `${id}/${property}`),
  opcua: async (id, property) => (await opcua.read(`${SITE}/${id}/${property}`)).value.value,
  async modbus(id, property) {
    const { unit, address } = map.find(({ tag }) => tag === `${id}/${property}`);
    master.setID(Number(unit));
    return (await master.readHoldingRegisters(Number(address), 1)).data[0] === 1;
  },
};

async function showsEverywhere(name, value) {
  for (const [via, read] of Object.entries(READERS))
    await until(`${name} to be ${value} over ${via}`, async () => (await read(...name.split('.'))) === value, 20_000);
}

/** Each gives a command, and then its result. */
const GIVERS = {
  http: async (command) => (await post(command)).result,
  'command line': async (command) => /^accepted/.exec((await signalbox(['command', file, SITE, command])).stdout)?.[0],
  mqtt: async (command) => (await hmi.send(signed(command))).result,
  async sparkplug(command) {
    const body = signed(command);
    await host.write(SITE, { name: 'Command', value: JSON.stringify(body) });
    await until('the reply', () => host.value(SITE, 'Reply')?.includes(body.id));
    return JSON.parse(host.value(SITE, 'Reply')).result;
  },
  opcua: async (command) => (await opcua.call(`${SITE}/${SIGNAL}`, `${SITE}/#Command/${command}`, '', '', '')).result,
};

beforeAll(async () => {
  const siteFile = join(quickCopy(SITE, folder), 'site.yaml');
  writeFileSync(
    siteFile,
    readFileSync(siteFile, 'utf8').replace('settings:\n', 'settings:\n  train_lost: 1s\n  lamp_proving: 20s\n'),
  );
  const ports = { opcua: { port: await freePort() }, modbus: { port: await freePort() } };
  const more = { ...ports, sparkplug: { group: 'Trams', node: 'Buda' }, stale_after: '10s' };
  simulation = await startSimulation([loadSiteFolder(join(folder, SITE))], { poll: '30ms', more });
  const { deployment, logFile } = simulation;
  ({ file } = deployment);
  const password = await hashPassword(PASSWORD);
  await changeUsers(deployment, (users) =>
    users.push(
      { name: 'anna', roles: { '*': 'operator' }, password, keys: [keys.anna] },
      { name: 'fitter', roles: { '*': 'maintainer' }, keys: [keys.fitter] },
    ),
  );
  [hmi, host] = await Promise.all([
    connectHmi(deployment.mqtt.url, SITE),
    connectHost(deployment.mqtt.url, { protocolVersion: 4 }),
  ]);
  await host.askRebirth();
  map = parse((await signalbox(['modbus', 'map', file])).stdout, { columns: true });
  await master.connectTCP('127.0.0.1', ports.modbus);

  await until('the OPC UA server', async () => (await get('/healthz')).parts['opcua-server']?.ok, 90_000);
  clients = scada(folder, `opc.tcp://127.0.0.1:${ports.opcua.port}`);
  await clients.connect().catch(() => {});
  const [, thumbprint] = await until('its thumbprint', () =>
    /cert trust \S+ (\w{40})/.exec(readFileSync(logFile, 'utf8')),
  );
  await signalbox(['cert', 'trust', file, thumbprint]);
  opcua = await signIn(await clients.connect(), 'anna', PASSWORD);
  conditions = await opcua.events('i=2253');
  await until('the block to clear', () => hmi.state[SIGNAL]?.aspect === 'proceed', 30_000);
}, 240_000);

afterAll(async () => {
  master.destroy(() => {});
  for (const one of [hmi, host]) one?.client.end(true);
  await clients?.close();
  await simulation?.stop();
  rmSync(folder, { recursive: true, force: true });
});

test.for(Object.keys(GIVERS))('G12: a stop shows on every interface until signal.resume comes by %s', async (via) => {
  expect(await post(`signal.stop ${SIGNAL}`, {}, 'fitter')).toMatchObject({ result: 'accepted' });
  await showsEverywhere(`${SIGNAL}.stopped`, true);
  expect((await post(`signal.resume ${SIGNAL}`, {}, 'fitter')).why).toContain('needs an operator');
  expect(await GIVERS[via](`signal.resume ${SIGNAL}`)).toBe('accepted');
  await showsEverywhere(`${SIGNAL}.stopped`, false);
  await until('the signal to clear', () => hmi.state[SIGNAL].aspect === 'proceed');
  const isRecord = (event) =>
    event.kind === 'command' && event.command === `signal.resume ${SIGNAL}` && event.via === via;
  await until('its event', () => hmi.events.some(isRecord));
});

test('G11, G13, G14: a lost train and an order reach every interface, the alarms, explain and the books', async () => {
  const [{ field }] = simulation.sites;
  for (const [section, occupied] of [
    ['a_w1', true],
    ['a_w2', true],
    ['a_w1', false],
  ]) {
    field.hold(section, occupied);
    await until(`${section} to follow`, () => hmi.state[section].occupied === occupied);
  }
  field.hold('a_w2', false);
  await counted('signal.authorise B', 'a works train');
  for (const command of ['section.block a_e3', 'point.clamp P1', 'crossing.off SR2', 'signal.stop C'])
    expect(await post(command, {}, 'fitter'), command).toMatchObject({ result: 'accepted' });
  const holds = ['a_w2.lost', 'a_w3.doubted', 'B.on_order', 'b_east.against', 'a_e3.blocked', 'P1.clamped'];
  for (const name of [...holds, 'SR2.switched_off']) await showsEverywhere(name, true);

  for (const id of ['a_w2/lost-train', 'a_w3/dead-detector', 'SR2/uncovered']) {
    const alarm = await until(id, async () => (await get('/api/alarms')).alarms.find((one) => one.id === id));
    expect(alarm).toMatchObject({ priority: 'high', active: true });
    await until(`${id} as a condition`, () =>
      conditions.some((one) => one['ActiveState.Id'] && one.Message.text === alarm.text),
    );
    await until(`${id} over Sparkplug`, () =>
      host.changes.some(({ name, value }) => name === 'Event' && value.includes(alarm.text)),
    );
  }

  expect((await signalbox(['explain', file, SITE, 'a_w2'])).stdout).toMatch(
    /has lost a train; .*section.reset a_w2 clear/,
  );
  expect(await explained('b_east')).toMatch(/against its direction; .*line.resume b_east/);
  expect(await explained('b_x')).toMatch(/an order to pass B .*signal.stop B/);

  await until('the faults', async () => {
    const { faults } = await get(`/api/sites/${SITE}/books`);
    return ['a_w2', 'a_w3'].every((id) => faults.some(({ element }) => element === id));
  });
  expect(await post('handover.offer bela')).toMatchObject({ result: 'accepted' });
  const { text } = (await get(`/api/sites/${SITE}/books`)).handover;
  for (const words of [
    'a_w2 has lost a train',
    'C has been put to stop',
    'B has its way held by an order',
    'not seen to work: a_w3',
  ])
    expect(text).toContain(words);

  const reset = 'section.reset a_w2 clear';
  expect((await post(reset, { reason: 'mended' }, 'fitter')).why).toContain('needs an operator');
  await counted(reset, 'the driver reports from the next station');
  for (const name of ['a_w2.lost', 'a_w3.doubted']) await showsEverywhere(name, false);
  expect(host.breaches).toEqual([]);
});
