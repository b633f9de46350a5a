import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { askWhy, readLedger } from '@signalbox/bus';
import { loadSiteFolder } from '@signalbox/gateway';
import { JOURNAL_STREAM } from '@signalbox/logic-worker';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startSimulation } from '../packages/gateway/src/simulation/simulation.ts';
import { signalbox } from './support/cli.ts';
import { bodyOf, connectHmi, sign } from './support/operators.ts';
import { quickCopy } from './support/quick-site.ts';
import { until } from './support/until.ts';

// One stack serves the whole file, and each test leaves it as the next one needs it.
const SITE = 'babatpuszta';
const AWKWARD = '=HYPERLINK("http://example.invalid","árvíztűrő")\r\n@SUM(1;2), \'ő\'\n  last line ';
const keys = {};
const folder = mkdtempSync(join(tmpdir(), 'signalbox-test-'));
let [simulation, stack, file, hmi, retained] = [null, null, null, null, null];

const get = (path) => fetch(`${stack.urls.http}/api/sites/${SITE}/${path}`);
const read = async (path) => (await get(path)).json();
const shows = (element, property, value) =>
  until(`${element}.${property} to be ${value}`, () => hmi.state[element]?.[property] === value, 40_000);

async function post(user, command, reason = undefined) {
  const request = { method: 'POST', headers: { authorization: `Bearer ${keys[user]}` } };
  const body = JSON.stringify(bodyOf(command, { reason }));
  const response = await fetch(`${stack.urls.http}/api/sites/${SITE}/commands`, { ...request, body });
  return { status: response.status, ...(await response.json()) };
}

beforeAll(async () => {
  simulation = await startSimulation([loadSiteFolder(quickCopy(SITE, folder))], { poll: '30ms' });
  [stack, file] = [simulation.stack, simulation.deployment.file];
  await Promise.all(
    Object.entries({ anna: 'operator', fitter: 'maintainer' }).map(async ([name, role]) => {
      await signalbox(['user', 'add', file, name, '--role', role, '--no-password']);
      keys[name] = (await signalbox(['user', 'key', 'add', file, name])).stdout.trim();
    }),
  );
  hmi = await connectHmi(stack.urls.mqtt, SITE);
  hmi.client.on('message', (topic, payload) => {
    if (topic === `signalbox/${SITE}/books`) retained = JSON.parse(payload);
  });
  await shows('site', 'state', 'normal');
}, 120_000);

afterAll(async () => {
  hmi?.client.end(true);
  await simulation?.stop();
  rmSync(folder, { recursive: true, force: true });
});

test('F16, B14: an entry by command line, HTTP or MQTT comes back as typed, and is inert in the CSV', async () => {
  const typed = await signalbox(['command', file, SITE, 'log.note', '--text', AWKWARD]);
  expect(typed).toMatchObject({ status: 0, stdout: expect.stringMatching(/^accepted: entry \d+\n$/) });
  expect(await post('fitter', 'log.note', AWKWARD)).toMatchObject({ status: 200, entry: expect.any(Number) });
  const { entry } = await hmi.send(sign(keys.anna, SITE, bodyOf('log.note', { user: 'anna', reason: AWKWARD })));

  const { entries } = await read('books/duty?kind=note');
  expect(entries).toMatchObject(
    ['mqtt', 'http', 'command line'].map((via) => ({ via, text: AWKWARD, words: AWKWARD })),
  );
  expect(await until('its event', () => hmi.events.find((event) => event.entry === entry))).toMatchObject({
    words: AWKWARD,
  });

  const exported = Buffer.from(await (await get('books/duty.csv?kind=note')).arrayBuffer()).toString();
  const rows = parse(exported, { columns: true, bom: true });
  expect(rows.map(({ text }) => text)).toEqual(Array(3).fill(`'${AWKWARD.replace('@', "'@")}`));
  expect(rows.flatMap(Object.values).filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
  expect((await signalbox(['books', file, SITE, 'duty', '--kind', 'note', '--csv'])).stdout).toBe(exported);
});

test('the HTTP routes say what is wrong with a request, and roles hold', async () => {
  expect(await post('fitter', 'order.issue', 'run slowly')).toMatchObject({ status: 403 });
  expect(await post('anna', 'order.isue', 'run slowly')).toMatchObject({ status: 400 });
  expect(await post('anna', 'order.cancel 1', 'no longer')).toMatchObject({ status: 409 });
  for (const query of ['limit=0', 'since=yesterday', 'until=2026-02-30', 'before=-1', 'separator=|', 'kinds=note']) {
    expect((await get(`books/duty?${query}`)).status, query).toBe(400);
  }
  expect((await read('books')).faults).toEqual([]);
  expect((await get('books/guest')).status).toBe(404);
  expect((await read('books/duty?until=2020-01-01')).entries).toEqual([]);
  expect(await read('books/duty?kind=note&since=2020-01-01T05:30+01:00&limit=2&after=')).toMatchObject({
    entries: { length: 2 },
    more: true,
  });
});

test('B13, B10: with the desk lost, the route and the lock stay, and an overrun is told when it is back', async () => {
  expect(await post('anna', 'route.set A_a')).toMatchObject({ result: 'accepted' });
  await shows('A_a', 'state', 'set');
  const { entry } = await post('anna', 'permit.issue until=1s leader=Tóth at=P3 points=P3', 'oiling');
  await stack.restart('bridge', async () => {
    const connection = await connect({ servers: stack.bus.servers, user: stack.bus.user, pass: stack.bus.password });
    const manager = await jetstreamManager(connection);
    await until('the overrun', async () => (await readLedger(manager, SITE)).overruns.includes(entry));
    const told = await Promise.all(['A_a', 'B_b', 'P3'].map((id) => askWhy(connection, SITE, id)));
    await connection.close();
    expect(told).toMatchObject(
      [/state set/, /state idle/, /secured true/].map((one) => ({ text: expect.stringMatching(one) })),
    );
    // The route holds its crossing closed.
    expect(simulation.sites[0].field.cabinet.get('SR2.open')).toBe(false);
    retained = null;
  });
  await until('the alarm', () => hmi.events.some(({ alarm }) => alarm === `overrun-${entry}`));
  expect(await until('the books topic', () => retained)).toMatchObject({ permits: [{ seq: entry, overdue: true }] });
  await shows('books', 'overdue', 1);
  expect(hmi.state).toMatchObject({ site: { state: 'normal' }, A_a: { state: 'set' }, desk: { holder: 'anna' } });
});

test('B11, B16, F21: records by MQTT, HTTP and the command line hold the logic, also when it has lost everything', async () => {
  const byMqtt = (command, reason) => hmi.send(sign(keys.anna, SITE, bodyOf(command, { user: 'anna', reason })));
  const { entry } = await byMqtt('isolation.begin sections=b_w2 asked=Kiss', 'a tree on the wire');
  expect(await post('anna', 'line-clear.give 5513 b_east expected=5min name=Varga checked=Pécel')).toMatchObject({
    status: 200,
  });
  expect(await signalbox(['command', file, SITE, 'clamp.fit', 'P2', 'straight', 'key=Nagy'])).toMatchObject({
    status: 0,
  });
  await shows('b_east', 'expected', '5513');
  await shows('books', 'isolations', 1);
  await until('the books topic', () => retained.isolations.length === 1 && retained.line_clears.length === 1);
  expect((await signalbox(['explain', file, SITE, 'S411b'])).stdout).toMatch(
    `until isolation.end ${entry}: Kiss asked`,
  );

  await stack.restart('logic', async () => {
    const connection = await connect({ servers: stack.bus.servers, user: stack.bus.user, pass: stack.bus.password });
    await (await jetstreamManager(connection)).streams.purge(JOURNAL_STREAM);
    await connection.close();
    rmSync(join(simulation.deployment.dataFolder, 'logic'), { recursive: true });
  });
  await shows('b_east', 'expected', '');
  await shows('b_w2', 'blocked', true);
  await shows('P2', 'clamped', true);
  for (const report of ['clear', 'end']) await post('anna', `isolation.${report} ${entry} name=Kiss`);
  await shows('b_w2', 'blocked', false);
});

test('F16: every entry that was accepted outlives kill -9, and is read with the stack stopped', async () => {
  const orders = [];
  let writing = true;
  const writer = (async () => {
    while (writing) {
      const { entry } = await post('anna', 'log.spoken-order 5512', `order ${orders.length}`).catch(() => ({}));
      if (entry) orders.push(expect.objectContaining({ seq: entry, words: `order ${orders.length}` }));
      else await new Promise((resume) => setTimeout(resume, 100));
    }
  })();
  await until('some entries', () => orders.length >= 5);
  await Promise.all(['nats', 'logic', 'bridge'].map((part) => stack.restart(part)));
  const { length } = orders;
  await until('more entries', () => orders.length >= length + 5, 40_000);
  writing = false;
  await writer;
  await stack.stop();

  const book = JSON.parse((await signalbox(['books', file, SITE, 'duty', '--json'])).stdout);
  expect(book).toEqual(expect.arrayContaining(orders));
  expect(book.filter(({ kind }) => kind === 'permit-overrun')).toHaveLength(1);
  expect((await signalbox(['books', file, SITE])).stdout).toMatch(/Open permits:\n +\d+ +permit for Tóth.*OVERDUE/);
});
