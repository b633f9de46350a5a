import { expect, test } from 'vitest';
import { until } from '../../../test/support/until.ts';
import { authorise } from '../src/users/roles.ts';
import { bench } from './bench.ts';
import { staffed } from './desk.ts';

/** The bridge with one operator, and a logic that accepts whatever reaches it. */
async function desk(context, kind = 'aedes') {
  const rig = await bench(context, kind);
  const { reached, signed } = await staffed(rig);
  const hmi = await rig.broker.subscriber('signalbox/+/command/reply');
  const ask = async (payload, { site = 'yard', retain = false } = {}) => {
    const count = hmi.heard.length;
    await hmi.send(`${site}/command`, payload, retain);
    return JSON.parse((await until('a reply', () => hmi.heard[count])).text);
  };
  return { rig, hmi, reached, ask, signed };
}

const refused = (id, why) => ({ id, result: 'refused', why: expect.stringMatching(why) });

test.for(['aedes', 'mosquitto'])('on %s, a retained command never acts, old or live', async (kind, context) => {
  const { rig, hmi, reached, ask, signed } = await desk(context, kind);
  await hmi.send('yard/command', signed({ id: 'old' }), true);
  await rig.start();
  expect(await until('a reply', () => hmi.last('yard/command/reply'))).toEqual(refused('old', /retained/));
  expect(await ask(signed({ id: 'plain' }))).toEqual({ id: 'plain', result: 'accepted' });
  for (const id of [1, 2, 3, 4, 5])
    expect(await ask(signed({ id }), { retain: true })).toEqual(refused(id, /retained/));
  expect(await ask(signed({ id: 6, reason: null, told: 'control' }))).toEqual({ id: 6, result: 'accepted' });
  expect(reached).toMatchObject([{ id: 'plain' }, { id: '6', role: 'operator', via: 'mqtt', told: 'control' }]);
  expect(hmi.heard).toHaveLength(8);
});

test('on Mosquitto, a late command is refused, and one that comes twice acts once', async (context) => {
  const { rig, hmi, reached, ask, signed } = await desk(context, 'mosquitto');
  const online = await rig.broker.subscriber('signalbox/status');
  await rig.start();
  await until('the bridge to be online', () => online.last('status')?.online);
  expect(await ask(signed({ id: 'late', expires: Date.now() - 1 }))).toEqual(refused('late', /expired/));
  const twice = signed({ id: 'twice' });
  await Promise.all([hmi.send('yard/command', twice), hmi.send('yard/command', twice)]);
  await until('both replies', () => hmi.heard.length === 3);
  expect(hmi.on('yard/command/reply').slice(1)).toEqual([
    { id: 'twice', result: 'accepted' },
    refused('twice', /already/),
  ]);
  expect(reached.map(({ id }) => id)).toEqual(['twice']);
});

test('a message that is no command is told why, and a flood of them leaves few records', async (context) => {
  const { rig, hmi, reached, ask, signed } = await desk(context);
  await rig.start();
  const twoLines = signed({ id: 'c3', reason: 'one\ntwo' });
  for (const [payload, id, why] of [
    ['', null, /not a JSON object/],
    [{ command: 'site.off' }, null, /needs "id"/],
    [{ id: 'c2' }, 'c2', /needs "command"/],
    [{ ...twoLines, command: 'site.off\none', reason: 'two' }, 'c3', /one line/],
    [{ ...twoLines, signature: 'zz' }, 'c3', /signature/],
    [{ ...twoLines, user: '__proto__' }, 'c3', /signature/],
  ]) {
    expect(await ask(payload)).toEqual(refused(id, why));
  }
  expect(await ask(twoLines, { site: 'elsewhere' })).toEqual(refused('c3', /no such site/));
  await Promise.all(Array.from({ length: 194 }, () => hmi.send('yard/command', '{')));
  await until('every reply', () => hmi.heard.length === 201);
  const stored = async () => (await rig.manager.streams.info('SIGNALBOX_EVENTS')).state.messages;
  await until('the records', async () => (await stored()) === 60);
  await rig.stop();
  expect((await rig.manager.streams.getMessage('SIGNALBOX_EVENTS', { seq: 61 })).json()).toMatchObject({ count: 140 });
  expect(reached).toEqual([]);
});

test('a command given while NATS is away is refused, not kept for its return', async (context) => {
  const { rig, reached, ask, signed } = await desk(context);
  await rig.start();
  await rig.nats.kill();
  await until('the bridge to notice', async () => !(await rig.health()).parts.nats.ok);
  const command = signed({ id: 'c1' });
  expect(await ask(command)).toEqual(refused('c1', /cannot be reached/));
  await rig.nats.start();
  await until('a command to get through', async () => (await ask(signed({}))).result === 'accepted');
  expect(await ask({ ...command, signature: command.signature.toUpperCase() })).toEqual(refused('c1', /already/));
  expect(reached).toHaveLength(1);
});

test.for([
  [{ yard: 'maintainer' }, ' point.unlock  P', 'maintainer'],
  [{ yard: 'maintainer' }, 'point.throw P straight', undefined],
  [{ yard: 'operator' }, 'point.unlock P', 'operator'],
  [{ '*': 'admin' }, 'point.unlock P', 'maintainer'],
  [{ yard: 'maintainer' }, 'output.force S.aspect stop', 'maintainer'],
  [{ '*': 'admin' }, 'route.set R', 'admin'],
  [{ '*': 'admin', yard: 'viewer' }, 'signal.stop S', undefined],
  ...['signal.stop S', 'section.block T', 'point.clamp P', 'crossing.off X'].flatMap((command) => [
    [{ yard: 'maintainer' }, command, 'maintainer'],
    [{ yard: 'viewer' }, command, undefined],
  ]),
  ...['signal.resume S', 'section.unblock T', 'point.unclamp P', 'crossing.on X', 'crossing.dark X'].flatMap(
    (command) => [
      [{ yard: 'maintainer' }, command, undefined],
      [{ '*': 'admin' }, command, 'admin'],
    ],
  ),
])('with the roles %j, "%s" is given as %s', ([roles, command, role]) => {
  expect(authorise({ name: 'someone', roles }, 'yard', command).role).toBe(role);
});

test.for(['lost', 'doubted'])('G11: while a section is %s, only who works the traffic resets one', (property) => {
  const givenAs = (role, stands) =>
    authorise({ name: 'someone', roles: { yard: role } }, 'yard', 'section.reset T clear', [
      { properties: { [property]: stands } },
    ]);
  expect(givenAs('maintainer', false)).toEqual({ role: 'maintainer' });
  expect(givenAs('maintainer', true)).toBe('a train is lost at yard, so section.reset needs an operator');
  expect(['operator', 'admin'].map((role) => givenAs(role, true).role)).toEqual(['operator', 'admin']);
});
