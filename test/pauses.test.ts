import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { signalbox } from './support/cli.ts';
import { startPauses } from './support/pauses.ts';
import { PROCEED, railwayField, STOP, startRun, watchRailway } from './support/railway-run.ts';
import { seeded } from './support/traffic-run.ts';

// `npm run bench -- pauses` does the same 200 times, and also with the protocols the other way round and a standby.
test('after a pause of any vital process, the bus or a device, no proceed is written into an occupied section', {
  timeout: 120_000,
}, async (context) => {
  const { trial, site } = await startPauses(context, { cabinet: 'modbus-tcp', signals: 'opcua' });
  const random = seeded(1);
  for (const [victim, kind] of [
    ['logic worker', 'dropped'],
    ['NATS', 'dropped'],
    ['NATS', 'cleared'],
    ["track circuits' adapter", 'dropped'],
    ["track circuits' device", 'cleared'],
    ["signals' adapter", 'cleared'],
    ["signals' device", 'dropped'],
  ]) {
    expect(await trial(victim, kind, random), `${victim}, ${kind}`).toBe(0);
  }
  expect(site.state.alarms.map(({ alarm }) => alarm)).not.toContain('unconfirmed-inputs');
});

test('a proceed that is asked for during a gap waits for it to end, and is not taken for a failed lamp', async (context) => {
  const field = await railwayField(context, { stale_after: '10s' });
  const run = await startRun(context, field.file).ready();
  const site = await watchRailway(context, field.file);
  await run.wait('proceed', () => field.aspect() === PROCEED);
  await site.give('line.stop a_west');
  await run.wait('stop', () => field.aspect() === STOP);
  process.kill(field.devicePids.cabinet, 'SIGSTOP');
  await pause(800);
  expect(await site.give('line.resume a_west')).toMatchObject({ result: 'accepted' });
  await pause(1800);
  expect(field.aspect()).toBe(STOP);
  process.kill(field.devicePids.cabinet, 'SIGCONT');
  await run.wait('proceed', () => field.aspect() === PROCEED);
  expect(site.state.alarms.map(({ alarm }) => alarm)).not.toContain('proceed-lamp');
  expect((await signalbox(['replay', field.file])).stdout).toMatch(/ 0 differences\n$/);
});
