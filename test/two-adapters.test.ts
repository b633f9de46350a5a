import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { encode, subjects } from '@signalbox/bus';
import { expect, test } from 'vitest';
import { childrenOf, signalbox } from './support/cli.ts';
import { startNats } from './support/nats.ts';
import { freePort } from './support/ports.ts';
import { PROCEED, railwayField, SITE, STOP, startRun, watchRailway } from './support/railway-run.ts';

const ONLY_ADAPTER = { words: ['--only', 'adapter'] };

async function atProceed(context) {
  const nats = await startNats();
  context.onTestFinished(nats.close);
  const field = await railwayField(context, { nats: nats.bus, stale_after: '2s' });
  const run = await startRun(context, field.file).ready();
  const site = await watchRailway(context, field.file);
  const { cabinet, signals } = field.config.devices;
  const shows = (aspect) => run.wait(`aspect ${aspect}`, () => field.aspect() === aspect);
  await shows(PROCEED);
  const renamed = (text) => text.replaceAll(',cabinet,', ',relays,').replaceAll(',signals,', ',lamps,');
  return {
    field,
    run,
    site,
    shows,
    /** The watchdog is quicker than this `stale_after`, so the logic may have seen the proceed fail, and given it up (G5). */
    clearsAgain: () =>
      run.wait('the signal to clear again', async () => {
        if (site.state.alarms.some(({ alarm }) => alarm === 'proceed-lamp')) {
          await site.give('line.resume a_west');
          await pause(300);
        }
        return field.aspect() === PROCEED;
      }),
    alarm: () => site.state.alarms.find(({ alarm }) => alarm === 'two-adapters'),
    adapterPid: () => childrenOf(run.pid).find(({ title }) => title === 'signalbox adapter')?.pid,
    /** Another deployment of the same devices, in which nothing has the same name. */
    disguised: () =>
      field.deploy(
        {
          devices: { relays: { ...cabinet, host: 'localhost' }, lamps: { ...signals, host: 'localhost' } },
          sites: { other: field.config.sites[SITE] },
        },
        renamed,
      ),
    /** The signal is at stop, and nothing else is written, for longer than the adapters take between announcements. */
    async expectSafe() {
      await shows(STOP);
      const from = field.written.length;
      await pause(1500);
      expect(new Set(field.written.slice(from).map(({ aspect }) => aspect))).toEqual(new Set([STOP]));
    },
  };
}

test('a second adapter is refused before it writes, under any name; a reader and a restart are not', async (context) => {
  const { field, run, site, shows, clearsAgain, alarm, adapterPid, disguised } = await atProceed(context);
  const [first, from] = [adapterPid(), field.written.length];
  for (const [file, message] of [
    [field.deploy(), /The device cabinet already has an adapter on this bus \(process \d+ on .*Stop that one first/],
    [disguised(), /The output coil:0 at localhost:\d+ has two writers: .*relays \(process/],
  ]) {
    const second = startRun(context, file, ONLY_ADAPTER);
    expect(await second.ended).toBe(1);
    expect(second.output.trim().split('\n').at(-1)).toMatch(message);
    expect(second.output).toContain(`process ${first} on`);
    expect(second.output).not.toContain('"stack"');
  }
  const reader = field.deploy(
    { devices: { watch: { ...field.config.devices.cabinet, heartbeat: undefined } }, sites: { hut: { io: 'io.csv' } } },
    () => 'point,device,address\ncrossing,watch,coil:0\n',
  );
  await startRun(context, reader, ONLY_ADAPTER).ready();
  expect(field.written.slice(from).filter(({ aspect }) => aspect !== PROCEED)).toEqual([]);

  const alarms = [];
  site.bus.subscribe(subjects.event(SITE), { callback: (_error, message) => void alarms.push(message.json().alarm) });
  await site.bus.flush();
  process.kill(first, 'SIGKILL');
  await shows(STOP);
  await clearsAgain();
  expect([alarm(), alarms.includes('two-adapters')]).toEqual([undefined, false]);
  expect(run.output).not.toContain('could not start');
});

test('two that meet anyway hold the signal at stop with an alarm, until one has gone', {
  timeout: 120_000,
}, async (context) => {
  const { field, run, site, clearsAgain, alarm, adapterPid, disguised, expectSafe } = await atProceed(context);
  for (const file of [field.deploy(), disguised()]) {
    // One that is frozen cannot object, and must not keep out its replacement.
    process.kill(adapterPid(), 'SIGSTOP');
    const second = await startRun(context, file, ONLY_ADAPTER).ready();
    process.kill(adapterPid(), 'SIGCONT');
    await run.wait('the alarm', alarm);
    await expectSafe();
    expect(site.state.elements.a_w2.quality).toBe('stale');
    const health = await (await fetch(`http://127.0.0.1:${field.config.http.port}/healthz`)).text();
    expect(health).toMatch(/has two writers/);
    await second.stop();
    await run.wait('the alarm to end', () => !alarm());
    await clearsAgain();
  }

  // A source that makes no claim, as an adapter of the first release does not.
  let seq = 0;
  const echo = site.bus.subscribe(subjects.inputs(SITE, 'signals'), {
    callback: (_error, message) => {
      const frame = message.json();
      if (frame.boot !== 'other') site.bus.publish(message.subject, encode({ ...frame, boot: 'other', seq: ++seq }));
    },
  });
  expect((await run.wait('the alarm', alarm)).text).toMatch(/two adapters send the inputs of signals/);
  await expectSafe();
  echo.unsubscribe();
  await clearsAgain();
});

test('an adapter that cannot reach the bus makes the outputs safe once, and then leaves them to one that can', async (context) => {
  const { field, run, clearsAgain } = await atProceed(context);
  const from = field.written.length;
  startRun(context, field.deploy({ nats: { servers: [`nats://127.0.0.1:${await freePort()}`] } }), ONLY_ADAPTER);
  const stops = () => field.written.slice(from).filter(({ aspect }) => aspect === STOP);
  await run.wait('the safe values', () => stops().length > 0);
  await clearsAgain();
  const { length } = field.written;
  await run.wait('ten more writes', () => field.written.length > length + 10);
  expect(stops()).toHaveLength(1);
});

test('a device that a reload brings and another adapter has waits for it, and the rest go on', async (context) => {
  const { field, run, site } = await atProceed(context);
  const { cabinet } = field.config.devices;
  const meter = { devices: { meter: { ...cabinet, heartbeat: undefined } }, sites: { hut: { io: 'hut.csv' } } };
  const [other, list] = [field.deploy(meter), 'point,device,address\ncrossing,meter,coil:0\n'];
  for (const file of [other, field.file]) writeFileSync(join(dirname(file), 'hut.csv'), list);
  const second = await startRun(context, other, ONLY_ADAPTER).ready();
  const boots = new Set();
  site.bus.subscribe(subjects.inputs('hut', 'meter'), {
    callback: (_, message) => void boots.add(message.json().boot),
  });

  const { devices, sites } = field.config;
  const both = { devices: { ...devices, ...meter.devices }, sites: { ...sites, ...meter.sites } };
  const from = field.written.length;
  writeFileSync(field.file, JSON.stringify({ ...field.config, ...both }));
  await signalbox(['reload', field.file]);
  await run.wait('the refusal', () => /The device meter already has an adapter/.test(run.output));
  await run.wait('a frame', () => boots.size > 0);
  expect(boots.size).toBe(1);
  await second.stop();
  await run.wait('the device to be taken up', () => boots.size === 2);
  expect(field.written.slice(from).filter(({ aspect }) => aspect !== PROCEED)).toEqual([]);
});

test('one output that a deployment wires under two names of its host is refused', async (context) => {
  const field = await railwayField(context);
  const { cabinet, signals } = field.config.devices;
  const twin = { ...cabinet, host: 'localhost', heartbeat: 'hr:1001' };
  const file = field.deploy({ devices: { cabinet, signals, twin } }, (text) =>
    text.replace('AS463.open,cabinet,coil:1,', 'AS463.open,twin,coil:0,'),
  );
  const run = startRun(context, file);
  expect(await run.ended).toBe(1);
  expect(run.output).toMatch(/The output coil:0 at .* has two writers/);
  expect(field.written).toEqual([]);
});
