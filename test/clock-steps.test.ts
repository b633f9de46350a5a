import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { jetstreamManager } from '@nats-io/jetstream';
import { EVENTS_STREAM, encode, readStream, subjects } from '@signalbox/bus';
import { expect, test } from 'vitest';
import { childrenOf, isAlive, signalbox } from './support/cli.ts';
import { connectHmi, sign } from './support/operators.ts';
import { railwayField, SITE, startRun, watchRailway } from './support/railway-run.ts';
import { until } from './support/until.ts';
import { steppedClock } from './support/wall-clock.ts';

const HOURS = 3600;
const refused = (why) => ({ result: 'refused', why: expect.stringMatching(why) });

/** The threads of a process stop one by one. */
async function freeze(pid) {
  process.kill(pid, 'SIGSTOP');
  const isStopped = (task) => /\) T /.test(readFileSync(`/proc/${pid}/task/${task}/stat`, 'utf8'));
  await until('the process to stop', () => readdirSync(`/proc/${pid}/task`).every(isStopped));
}

async function startOnSteppedClock(context, settings = {}) {
  const clock = steppedClock(context);
  const { file, config } = await railwayField(context, { stale_after: '3s', ...settings });
  const run = await startRun(context, file, { env: clock.env }).ready();
  const { bus, value } = await watchRailway(context, file);
  await run.wait('the site', () => value('site', 'state') === 'normal');
  const draft = (command, more = {}) => {
    const expires = clock.now() + 50_000;
    return { v: 1, id: randomUUID(), user: 'anna', reason: 'a test', expires, command, ...more };
  };
  const send = async (request, subject = subjects.command(SITE)) =>
    (await bus.request(subject, encode(request), { timeout: 30_000 })).json();
  return {
    clock,
    run,
    file,
    config,
    value,
    draft,
    send,
    pidOf: (title) => childrenOf(run.pid).find((child) => child.title.includes(title)).pid,
    /** Gives the request, once it has been accepted. */
    async give(command) {
      const request = draft(command);
      expect(await send(request), command).toMatchObject({ result: 'accepted' });
      return request;
    },
    async acted() {
      const events = [];
      for await (const message of readStream(await jetstreamManager(bus), EVENTS_STREAM, subjects.event(SITE)))
        events.push(message.json());
      return events.filter(({ kind }) => kind === 'command').map(({ command }) => command);
    },
  };
}

test('no command acts again after a step of the clock, a takeover or a restart', {
  timeout: 120_000,
}, async (context) => {
  const { clock, run, file, value, draft, send, give, acted } = await startOnSteppedClock(context, {
    logic: { workers: 2 },
  });
  await run.wait('a hot standby', () => value('logic', 'standby'));
  const given = [await give('point.lock P2'), await give('point.unlock P2'), await give('signal.stop A')];
  const entry = await give('log.note');
  const early = draft('point.lock P1', { expires: clock.now() + 3 * HOURS * 1000 + 55_000 });
  const late = draft('point.lock P1', { expires: clock.now() - HOURS * 1000 + 55_000 });
  expect([await send(early), await send(late)]).toMatchObject([refused(/ahead/), refused(/expired/)]);

  const first = value('logic', 'pid');
  process.kill(first, 'SIGSTOP');
  clock.set(3 * HOURS);
  await run.wait('the takeover', () => value('logic', 'pid') !== first);
  await give('point.lock P3');
  expect(await send(early)).toMatchObject(refused(/already/));
  process.kill(first, 'SIGCONT');
  await run.wait('the first worker to be the standby', () => value('logic', 'standby'));
  await give('point.unlock P3');
  expect(value('P2', 'secured')).toBe(false);

  const second = value('logic', 'pid');
  for (const pid of [first, second]) process.kill(pid, 'SIGKILL');
  await run.wait('a restart', () => !isAlive(second) && ![first, second].includes(value('logic', 'pid')));
  // Each comes again at the very time at which it was given.
  for (const request of [...given, entry, late]) {
    clock.set(Math.round((request.expires - 50_000 - Date.now()) / 1000));
    expect(await send(request), request.command).toMatchObject(refused(/already/));
  }
  await give('point.lock P4');
  expect(await acted()).toEqual([
    ...given.map(({ command }) => command),
    'point.lock P3',
    'point.unlock P3',
    'point.lock P4',
  ]);
  expect((await signalbox(['replay', file])).stdout).toMatch(/ 0 differences\n$/);

  const alarmCommand = (request) => send(request, subjects.alarmCommand(SITE));
  const acknowledgement = draft('alarm.ack all');
  const { why = '' } = await alarmCommand(acknowledgement);
  expect(why).not.toMatch(/already been given|expir/);
  clock.set(3 * HOURS);
  await alarmCommand(draft('alarm.ack all'));
  clock.set(Math.round((acknowledgement.expires - 50_000 - Date.now()) / 1000));
  expect(await alarmCommand(acknowledgement)).toMatchObject(refused(/already been given/));
});

test('a command that expires in a queue does not act, though the clock is set back meanwhile', {
  timeout: 120_000,
}, async (context) => {
  const { clock, run, file, config, draft, send, acted, pidOf } = await startOnSteppedClock(context);
  let behindSeconds = 0;
  for (const title of ['signalbox logic', 'nats-server']) {
    const pid = pidOf(title);
    await freeze(pid);
    const queued = ['signal.auto A on', 'point.lock P2', 'log.note'].map((command) =>
      send(draft(command, { expires: clock.now() + 1000 })),
    );
    await pause(2200);
    behindSeconds += 30;
    clock.set(-behindSeconds);
    process.kill(pid, 'SIGCONT');
    expect(await Promise.all(queued), title).toMatchObject(Array(3).fill(refused(/expired/)));
    // Until its queue has drained, the worker gives no credit for the steps, and may refuse a new command too.
    await until('a new command to act', async () => (await send(draft('point.lock P1'))).result === 'accepted');
  }

  await signalbox(['user', 'add', file, 'scada', '--role', 'admin', '--no-password']);
  const key = (await signalbox(['user', 'key', 'add', file, 'scada'])).stdout.trim();
  const hmi = await connectHmi(`mqtt://127.0.0.1:${config.mqtt.port}`, SITE);
  context.onTestFinished(() => hmi.client.endAsync(true));
  const signed = (command, lastsMs) =>
    sign(key, SITE, { id: randomUUID(), user: 'scada', expires: clock.now() + lastsMs, command });
  const held = [];
  // The supervisor's process holds the MQTT broker.
  for (const pid of [pidOf('signalbox bridge'), run.pid]) {
    await freeze(pid);
    held.push(signed('point.lock P2', 1000));
    const reply = hmi.send(held.at(-1));
    await pause(1100);
    behindSeconds += 30;
    clock.set(-behindSeconds);
    await pause(2000);
    process.kill(pid, 'SIGCONT');
    expect(await reply).toMatchObject(refused(/expired/));
    await until(
      'a new command to act',
      async () => (await hmi.send(signed('point.lock P1', 50_000))).result === 'accepted',
    );
  }
  clock.set(HOURS);
  await hmi.send(signed('point.lock P1', 50_000));
  clock.set(-behindSeconds);
  expect(await hmi.send(held.at(-1))).toMatchObject(refused(/already/));
  expect(await acted()).toEqual(Array(5).fill('point.lock P1'));
});
