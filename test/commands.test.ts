import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { loadDeployment, startStack } from '@signalbox/gateway';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { signalbox } from './support/cli.ts';
import { deploymentOn, plainField } from './support/field.ts';
import { bodyOf, connectHmi, sign } from './support/operators.ts';
import { until } from './support/until.ts';

// One stack serves the whole file, and each test leaves it as the next one needs it.
const SITE = 'margit-hid';
const ROLES = {
  early: `${SITE}=operator`,
  late: 'operator',
  fitter: `${SITE}=maintainer`,
  guest: 'viewer',
  neighbour: 'hut=admin',
};
const folder = mkdtempSync(join(tmpdir(), 'signalbox-test-'));
const file = join(folder, 'gateway.yaml');
const keys = {};
const cleanups = [];
let [stack, hmi] = [null, null];

const refused = (why) => ({ result: 'refused', why: expect.stringMatching(why) });
const accepted = { result: 'accepted' };
const signed = (user, command, fields = {}) => sign(keys[user], SITE, bodyOf(command, { user, ...fields }));
const give = (user, command, fields = {}) => hmi.send(signed(user, command, fields));
const log = async (...flags) => JSON.parse((await signalbox(['log', file, '--json', ...flags])).stdout);
const shows = (element, property, value) =>
  until(`${element}.${property} to be ${value}`, () => hmi.state[element]?.[property] === value, 30_000);

async function post(user, body, site = SITE) {
  const headers = { authorization: `Bearer ${keys[user]}` };
  const url = `${stack.urls.http}/api/sites/${site}/commands`;
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) });
  return { status: response.status, ...(await response.json()) };
}

beforeAll(async () => {
  const field = await plainField({ onTestFinished: (cleanup) => cleanups.push(cleanup) });
  const sites = { [SITE]: { logic: './site', switch_on: true }, hut: { io: 'hut.csv' } };
  const { files } = await deploymentOn(field, { patience: '5s', sites });
  mkdirSync(join(folder, 'site'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, 'hut.csv'), 'point,device,address\ndoor,cabinet,di:0');
  stack = await startStack(loadDeployment(file), { logFile: join(folder, 'stack.log') });
  // All at once, and with the stack running.
  await Promise.all(
    Object.entries(ROLES).map(async ([name, role]) => {
      await signalbox(['user', 'add', file, name, '--role', role, '--no-password']);
      keys[name] = (await signalbox(['user', 'key', 'add', file, name])).stdout.trim();
    }),
  );
  hmi = await connectHmi(stack.urls.mqtt, SITE);
  await shows('site', 'state', 'normal');
}, 120_000);

afterAll(async () => {
  hmi?.client.end(true);
  await stack?.stop();
  await Promise.all(cleanups.map((cleanup) => cleanup()));
  rmSync(folder, { recursive: true, force: true });
});

test('a wrong, expired, retained, malformed, oversized or unauthorised command changes nothing and gets a reason', async () => {
  const off = (fields = {}) => signed('early', 'site.off', fields);
  const overMqtt = [
    [signed('early', 'site.of'), /Did you mean/],
    [signed('early', 'site.on'), /it is not off/],
    [signed('early', 'site.handover'), /given by the gateway itself/],
    [signed('early', 'section.reset gauntlet occupied'), /needs a reason/],
    [off({ expires: Date.now() - 1 }), /expired/],
    [off({ expires: Date.now() + 600_000 }), /more than 60 s ahead/],
    [{ ...signed('early', 'site.on'), command: 'site.off' }, /signature/],
    [{ ...off(), told: 'added on the way' }, /signature/],
    [{ ...signed('guest', 'site.off'), user: 'early' }, /signature/],
    [sign(keys.late, 'hut', bodyOf('site.off', { user: 'late' })), /signature/],
    [bodyOf('site.off'), /"user" and a "signature"/],
    [signed('guest', 'signal.stop A'), /guest is a viewer/],
    [signed('neighbour', 'signal.stop A'), /neighbour has no role at margit-hid/],
    [signed('fitter', 'site.off'), /needs an operator/],
    [off({ expires: 'soon' }), /"expires"/],
    ['site.off', /not a JSON object/],
    [off({ reason: 'x'.repeat(2001) }), /at most 2000/],
    [off({ reason: 'x'.repeat(500_000) }), /the limit is 16384/],
  ];
  for (const [body, why] of overMqtt) expect(await hmi.send(body)).toMatchObject(refused(why));
  expect(await hmi.send(off(), { retain: true })).toMatchObject(refused(/retained/));
  expect(await hmi.send('', { retain: true })).toMatchObject(refused(/not a JSON object/));

  const overHttp = [
    ['nobody', bodyOf('site.off'), 401, /sign in/],
    ['guest', bodyOf('site.off'), 403, /viewer/],
    ['neighbour', bodyOf('site.off'), 403, /no role/],
    ['late', bodyOf('site.off', { user: 'early' }), 403, /you are late/],
    ['late', bodyOf('site.off', { expires: 1 }), 409, /expired/],
    ['late', bodyOf('site.of'), 400, /Did you mean/],
    ['late', ['site.off'], 400, /not a JSON object/],
    ['late', bodyOf('site.off', { reason: 'x'.repeat(3_000_000) }), 413, /the limit is 16384/],
  ];
  for (const [user, body, status, why] of overHttp) {
    expect(await post(user, body)).toMatchObject({ status, ...refused(why) });
  }
  expect(await post('late', bodyOf('site.off'), 'elsewhere')).toMatchObject({ status: 404, result: 'refused' });

  const refusals = () => hmi.events.filter(({ kind }) => kind === 'refused');
  await until('each to be recorded', () => refusals().length === overMqtt.length + overHttp.length + 2);
  expect(refusals().filter(({ user }) => user === 'guest')).toMatchObject([{ via: 'mqtt' }, { via: 'http' }]);
  expect(refusals().find(({ why }) => /signature/.test(why))).toMatchObject({ claimed: 'early' });
  expect(hmi.events.filter(({ kind }) => kind === 'command' || kind === 'holder')).toEqual([]);
  expect(hmi.state).toMatchObject({ site: { state: 'normal' }, desk: { holder: '' }, counter: { stop: 0, reset: 0 } });
});

test('one operator holds the site, others can still restrict, and taking over is explicit and recorded', async () => {
  const order = { reason: 'lamp failed', told: 'duty manager' };
  const first = signed('early', 'signal.authorise A', order);
  expect(await hmi.send(first)).toMatchObject({ id: first.id, result: 'confirm' });
  const confirmed = await give('early', 'signal.authorise A', { confirms: first.id });
  expect(confirmed).toMatchObject({ ...accepted, counter: 'authorise', count: 1 });
  await shows('desk', 'holder', 'early');

  expect(await post('late', bodyOf('site.off'))).toMatchObject({ status: 409, ...refused(/early holds .*site.take/) });
  expect(await give('late', 'site.release')).toMatchObject(refused(/early holds/));
  expect(await give('fitter', 'site.take')).toMatchObject(refused(/needs an operator/));
  expect(await post('late', bodyOf('signal.stop B'))).toMatchObject({ status: 200, ...accepted, count: 1 });
  const reset = bodyOf('section.reset gauntlet clear', { reason: 'line walked' });
  await post('fitter', reset);
  expect(await post('fitter', bodyOf(reset.command, { confirms: reset.id }))).toMatchObject(accepted);
  expect(await signalbox(['command', file, SITE, 'signal.authorise A', '--reason', 'test', '--confirm'])).toMatchObject(
    {
      status: 0,
    },
  );
  expect(hmi.state.desk.holder).toBe('early');

  expect(await give('late', 'site.take')).toMatchObject(accepted);
  expect(await give('early', 'site.off')).toMatchObject(refused(/late holds/));
  expect(await log('--kind', 'holder')).toMatchObject([
    { from: '', to: 'early' },
    { from: 'early', to: 'late', text: 'late took the site over from early' },
  ]);
  // The logic hears of each new holder, and before that holder's first command.
  const given = hmi.events.filter(({ kind, via }) => kind === 'command' && via === 'mqtt');
  expect(given.map(({ text }) => text)).toEqual([
    'site.handover by early',
    'signal.authorise A by early',
    'site.handover by late',
  ]);
  const [entry] = await log('--fault-book', '--kind', 'command');
  expect(entry).toMatchObject({ command: 'signal.authorise A', count: 1, user: 'early', ...order });
  expect(Date.now() - entry.time).toBeLessThan(60_000);
});

test('the command line and HTTP explain a signal in the same words', async () => {
  const { stdout } = await signalbox(['explain', file, SITE, 'B']);
  expect(stdout).toMatch(/^B is at stop: .*an operator has put B to stop/);
  const response = await fetch(`${stack.urls.http}/api/sites/${SITE}/explain/B`);
  expect(await response.json()).toMatchObject({ text: stdout.trim() });
  expect(await signalbox(['explain', file, SITE, 'Z'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/A, B/),
  });
});

test('what was overheard cannot be repeated, whether it acted or was refused, even after a restart', async () => {
  const [acted, overHttp, turnedAway] = [
    signed('late', 'signal.stop A'),
    bodyOf('signal.stop A'),
    signed('late', 'site.off'),
  ];
  expect(await hmi.send(acted)).toMatchObject({ ...accepted, count: 2 });
  expect(await hmi.send(acted)).toMatchObject(refused(/already/));
  expect(await post('late', overHttp)).toMatchObject({ ...accepted, count: 3 });
  await stack.restart('logic', async () => {
    await until('the bridge to miss the logic', () => hmi.state.site.quality === 'stale');
    expect(await hmi.send(turnedAway)).toMatchObject(refused(/not running/));
  });
  // Forgotten while it is down, since the new bridge may speak before it is known to be ready.
  await stack.restart('bridge', () => {
    hmi.state = {};
  });
  await shows('desk', 'quality', 'good');
  for (const body of [acted, turnedAway]) expect(await hmi.send(body)).toMatchObject(refused(/already/));
  expect(await post('late', overHttp)).toMatchObject(refused(/already/));
  expect(hmi.state).toMatchObject({ desk: { holder: 'late' }, counter: { stop: 3 } });
});

test('of two operators who command a released site at once, only one gets it', async () => {
  expect(await post('late', bodyOf('site.release'))).toMatchObject(accepted);
  await shows('desk', 'holder', '');
  const users = ['early', 'late'];
  const replies = await Promise.all(users.map((user) => post(user, bodyOf('site.off'))));
  expect(replies.map(({ result }) => result).sort()).toEqual(['accepted', 'refused']);
  await shows('desk', 'holder', users[replies.findIndex(({ result }) => result === 'accepted')]);
  expect(await post('late', bodyOf('site.take'))).toMatchObject(accepted);
});

test('a revoked key, a lesser role and a removed user act without a restart', async () => {
  await signalbox(['user', 'key', 'revoke', file, keys.early.slice(0, 12)]);
  expect(await give('early', 'signal.stop A')).toMatchObject(refused(/signature/));
  await signalbox(['user', 'role', file, 'fitter', `${SITE}=viewer`]);
  expect(await give('fitter', 'signal.stop A')).toMatchObject(refused(/viewer/));
  await signalbox(['user', 'remove', file, 'fitter']);
  expect(await post('fitter', bodyOf('signal.stop A'))).toMatchObject({ status: 401 });
});

test('after kill -9 among commands, no counter has gone back and no acknowledged entry is lost', {
  timeout: 180_000,
}, async () => {
  const acknowledged = [];
  let giving = true;
  const keepGiving = async (command) => {
    while (giving) {
      // A killed process answers nothing, so nobody waits for it long.
      const ask = (body) => Promise.race([post('late', body).catch(() => ({})), pause(1500, {})]);
      let reply = await ask(bodyOf(command, { reason: 'test' }));
      if (reply.result === 'confirm') reply = await ask(bodyOf(command, { confirms: reply.id }));
      if (reply.result === 'accepted') acknowledged.push({ id: reply.id, counter: reply.counter, count: reply.count });
      else await pause(100);
    }
  };
  const givers = ['signal.stop A', 'section.reset gauntlet clear'].map(keepGiving);
  const flowing = () => {
    const { length } = acknowledged;
    return until('more commands to be accepted', () => acknowledged.length >= length + 6, 40_000);
  };
  for (const parts of [['logic'], ['nats'], ['logic'], ['bridge', 'logic', 'nats']]) {
    await flowing();
    await pause(Math.random() * 30);
    await Promise.all(parts.map((part) => stack.restart(part)));
  }
  await flowing();
  giving = false;
  await Promise.all(givers);

  const book = await log('--fault-book');
  expect(book).toEqual(expect.arrayContaining(acknowledged.map((entry) => expect.objectContaining(entry))));
  for (const counter of ['stop', 'reset']) {
    const counts = book.filter((entry) => entry.counter === counter).map(({ count }) => count);
    expect(counts).toEqual(counts.map((_, index) => index + 1));
    await shows('counter', counter, counts.length);
    const shown = hmi.counts.map((counters) => counters[counter]);
    expect(shown).toEqual(shown.toSorted((one, other) => one - other));
  }
  expect(hmi.state.desk.holder).toBe('late');
});

test('the fault book outlives the journal and the events, and exports inert with the stack stopped', async () => {
  const reason = '=1+1, "tűz"\non the line';
  expect(await give('late', 'counter.reason stop 99999', { reason })).toMatchObject(refused(/stands at/));
  expect(await give('late', 'counter.reason stop 1', { reason, told: '@control' })).toMatchObject(accepted);
  const { servers, user, password } = stack.bus;
  const connection = await connect({ servers, user, pass: password });
  const { streams } = await jetstreamManager(connection);
  for (const stream of ['SIGNALBOX_JOURNAL', 'SIGNALBOX_EVENTS']) await streams.purge(stream);
  await connection.close();
  await stack.stop();

  expect(await log('--fault-book', '--site', SITE, '--since', '1h', '--last', '1')).toMatchObject([{ reason }]);
  expect(await log('--fault-book', '--until', '1h')).toEqual([]);
  expect(await log('--fault-book', '--site', 'hut')).toEqual([]);
  const { stdout } = await signalbox(['log', file, '--fault-book', '--kind', 'reason', '--csv']);
  expect(parse(stdout, { bom: true, columns: true })).toMatchObject([
    { counter: 'stop', count: '1', reason: `'${reason}`, told: "'@control", user: 'late' },
  ]);
});
