import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { startMosquitto, startOutsideNats } from './support/brokers.ts';
import { PROCEED, STOP, simulatedField } from './support/field.ts';
import { runOn, watchSite } from './support/field-run.ts';
import { pymodbusField } from './support/pymodbus-field.ts';
import { watchForStalls } from './support/stalls.ts';

/** Causes a failure while A shows proceed, and expects the device to have dropped it within a second. */
async function expectProceedGone(field, run, fail) {
  await run.shows(PROCEED);
  const before = field.aspects.length;
  const ranFor = watchForStalls();
  const failedAtMs = performance.now();
  fail();
  const change = await run.wait('A to change', () => field.aspects.slice(before).find(({ signal }) => signal === 'A'));
  expect(change.aspect).not.toBe(PROCEED);
  expect(ranFor(failedAtMs, change.atMs)).toBeLessThan(1000);
  await pause(500);
  expect(field.aspects.slice(before).filter(({ aspect }) => aspect === PROCEED)).toEqual([]);
}

const rigs = {
  'our simulator and the embedded brokers': async (context) => ({ field: await simulatedField(context), brokers: {} }),
  'pymodbus, Mosquitto and an outside NATS': async (context) => ({
    field: await pymodbusField(context),
    brokers: { mqtt: await startMosquitto(context), nats: await startOutsideNats(context) },
  }),
};

test.for(Object.keys(rigs))(
  'with %s, late devices are found, and no proceed outlives a pulled cable or a frozen logic',
  async (rig, context) => {
    const { field, brokers } = await rigs[rig](context);
    const run = await runOn(field, brokers);
    await run.says('site', { state: 'fault' });
    await field.switchOn();
    await run.normal();

    await field.tram.checkIn();
    await run.says('A', { aspect: 'proceed' });
    // Without a watchdog, nothing can reach a signal whose own cable is out.
    for (const name of brokers.mqtt ? ['cabinet'] : ['cabinet', 'signals']) {
      await expectProceedGone(field, run, field.cables[name].pullCable);
      field.cables[name].plugCable();
    }
    const [logic] = run.children('signalbox logic');
    await expectProceedGone(field, run, () => process.kill(logic.pid, 'SIGSTOP'));
    process.kill(logic.pid, 'SIGCONT');

    await run.shows(PROCEED);
    await field.tram.enter();
    await run.shows(STOP);
    await run.says('gauntlet', { occupied: true });
    await run.says('road', { request: true });
    await run.wait("B's opposing lamp", () => field.cabinet.get('B_opposing.lit'));
    await field.tram.checkOut();
    await run.says('gauntlet', { occupied: false });
    await run.says('road', { request: false });
    await run.normal();
    expect(field.aspects.filter(({ signal, aspect }) => signal === 'B' && aspect === PROCEED)).toEqual([]);
  },
);

test('a dead MQTT broker holds up no tram, and its retained state is right when it returns', async (context) => {
  const field = await pymodbusField(context);
  const mqtt = await startMosquitto(context);
  await field.switchOn();
  const run = await runOn(field, { mqtt, patience: '5s' });
  await run.normal();

  await mqtt.kill();
  await field.tram.checkIn();
  await run.shows(PROCEED);
  await field.tram.enter();
  await run.shows(STOP);
  await field.tram.checkOut();
  await field.tram.checkIn();
  await run.shows(PROCEED);

  await mqtt.start();
  const retained = async () => {
    const newcomer = await watchSite(mqtt.url);
    await pause(100);
    await newcomer.close();
    return newcomer.retained;
  };
  await expect.poll(retained, { timeout: 15_000 }).toMatchObject({
    status: { online: true },
    'state/site': { state: 'normal', quality: 'good' },
    'state/A': { aspect: 'proceed', quality: 'good' },
    'state/B': { aspect: 'stop' },
    'state/approach_A': { occupied: true },
    'state/gauntlet': { occupied: false },
    'io/A.shown': { value: PROCEED, quality: 'good' },
  });
});
