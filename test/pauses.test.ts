import { expect, test } from 'vitest';
import { startPauses } from './support/pauses.ts';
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
