// The benchmarks use this too, so it imports nothing of vitest's.
import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { jetstreamManager } from '@nats-io/jetstream';
import { connectBus, EVENTS_STREAM, readStream, sendCommand, subjects } from '@signalbox/bus';
import { busSettingsOf, loadDeployment, PACKAGE_ROOT } from '@signalbox/gateway';
import pino from 'pino';
import { deploymentOn, PROCEED, STOP, simulatedField } from './field.ts';
import { until } from './until.ts';

const PROGRAM = join(PACKAGE_ROOT, 'bin/signalbox.js');
const SITE = 'margit-hid';

export function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/**
 * `signalbox run` on Margaret Bridge, with trams running through and counted commands being given all the while. The
 * caller disturbs it, and `finish` lists all that an undisturbed run would not have shown.
 */
export async function startTrafficRun(context, { watchdog = false, ...settings } = {}) {
  const field = await simulatedField(context, { opcua: false, watchdog });
  await field.switchOn();
  const folder = mkdtempSync(join(tmpdir(), 'signalbox-test-'));
  context.onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const { files } = await deploymentOn(field, settings);
  mkdirSync(join(folder, 'site'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const file = join(folder, 'gateway.yaml');
  const gateway = spawn(process.execPath, [PROGRAM, 'run', file]);
  const ended = once(gateway, 'exit');
  context.onTestFinished(async () => gateway.kill() && (await ended));
  let output = '';
  for (const stream of [gateway.stdout, gateway.stderr]) {
    stream.on('data', (text) => {
      output = (output + text).slice(-20_000);
    });
  }
  const wait = (what, condition) =>
    until(what, condition, 40_000).catch((error) => {
      throw new Error(`${error.message}\n${output}`);
    });
  await wait('the stack', () => /^ready/m.test(output));
  return { ...(await runTraffic(context, { file, field, wait })), gateway };
}

/** The trams, the commands and the checks, on a stack that is already running. */
export async function runTraffic(context, { file, field, wait }) {
  const bus = await connectBus(busSettingsOf(loadDeployment(file)), 'test', pino({ level: 'silent' }));
  context.onTestFinished(() => bus.close());
  const problems = [];
  const state = { epoch: 0, elements: {} };
  const value = (element, property) => state.elements[element]?.properties[property];
  bus.subscribe(subjects.state(SITE), {
    callback: (_error, message) => {
      const { epoch, elements } = message.json();
      if (epoch < state.epoch) return;
      if (elements.counter?.properties.stop < value('counter', 'stop')) problems.push('a counter went back');
      Object.assign(state, { epoch, elements: { ...state.elements, ...elements } });
    },
  });
  const shows = (aspect) => wait(`aspect ${aspect} at A`, () => field.cabinet.get('A.aspect') === aspect);
  await wait('normal', () => value('site', 'state') === 'normal');
  await shows(STOP);
  const aspectsBefore = field.aspects.length;

  let [going, trams] = [true, 0];
  const runTrams = async () => {
    for (; going; trams++) {
      await field.tram.checkIn();
      await shows(PROCEED);
      await pause(1000);
      if (field.cabinet.get('A.aspect') !== PROCEED) problems.push(`A dropped in front of tram ${trams}`);
      await field.tram.enter();
      await wait(
        'one tram in the gauntlet',
        () => value('gauntlet', 'count') === 1 && value('approach_A', 'count') === 0,
      );
      await field.tram.checkOut();
      await wait('an empty site', () => value('gauntlet', 'count') === 0 && value('exit_north', 'count') === 0);
    }
  };
  const acknowledged = [];
  const give = async (command, more = {}) => {
    const request = {
      id: randomUUID(),
      user: 'test',
      expires: Date.now() + 50_000,
      command,
      reason: 'a test',
      ...more,
    };
    const reply = await sendCommand(bus, SITE, request);
    if (reply.result === 'accepted') acknowledged.push(request);
    return { ...request, result: reply.result };
  };
  const inHand = new Set();
  const giveCommands = async () => {
    for (let turn = 0; going; turn++, await pause(150)) {
      // Some are in hand at every moment. One that restricts, one that must be stored first, and one sent again.
      const giving = [
        () => give('signal.stop B'),
        () => give('section.reset approach_B clear').then(({ id, command }) => give(command, { confirms: id })),
        () => acknowledged.length > 0 && give(acknowledged.at(-1).command, acknowledged.at(-1)),
      ][turn % 3]();
      inHand.add(giving);
      void Promise.resolve(giving).then(() => inHand.delete(giving));
    }
  };
  const busy = Promise.all([runTrams(), giveCommands()]).catch((error) => problems.push(error.message));

  return {
    file,
    field,
    bus,
    state,
    value,
    wait,
    async finish() {
      going = false;
      await busy;
      // A command that died with its worker is never answered.
      await Promise.race([Promise.all(inHand), pause(1500)]);
      const seen = field.aspects.slice(aspectsBefore).map(({ signal, aspect }) => `${signal}${aspect}`);
      if (seen.join('') !== `A${PROCEED}A${STOP}`.repeat(trams))
        problems.push(`${trams} trams saw the aspects ${seen.join(' ')}`);
      const events = [];
      for await (const message of readStream(await jetstreamManager(bus), EVENTS_STREAM, subjects.event(SITE)))
        events.push(message.json());
      problems.push(...events.filter(({ kind }) => kind === 'fault' || kind === 'spad').map(({ text }) => text));
      const acted = events.filter(({ kind }) => kind === 'command');
      const times = (list, id) => list.filter((one) => one.id === id).length;
      for (const { id } of acknowledged) {
        if (times(acted, id) !== 1 || times(acknowledged, id) !== 1)
          problems.push(`an acknowledged command acted ${times(acted, id)} times`);
      }
      for (const counter of ['stop', 'reset']) {
        const counts = acted.filter((event) => event.counter === counter).map(({ count }) => count);
        if (counts.some((count, index) => count !== index + 1) || counts.length !== value('counter', counter)) {
          problems.push(`the counter ${counter} stands at ${value('counter', counter)} after ${counts.join(' ')}`);
        }
      }
      const replay = await new Promise((resolve) =>
        execFile(process.execPath, [PROGRAM, 'replay', file], (_error, stdout) => resolve(stdout)),
      );
      if (!/ ticks, 0 differences\n$/.test(replay)) problems.push(replay);
      return {
        problems,
        trams,
        acknowledged: acknowledged.length,
        takeovers: replay.match(/standby took over/g)?.length ?? 0,
      };
    },
  };
}

/** Waits for a hot standby, and at a seeded moment sends the active worker a signal. Gives the time until another runs. */
export async function disturbActive(run, random, signal = 'SIGKILL') {
  await run.wait('a hot standby', () => run.value('logic', 'standby'));
  await pause(random() * 1000);
  const [pid, sentAtMs] = [run.value('logic', 'pid'), performance.now()];
  process.kill(pid, signal);
  await run.wait('the standby to take over', () => run.value('logic', 'pid') !== pid);
  return { pid, tookMs: performance.now() - sentAtMs };
}
