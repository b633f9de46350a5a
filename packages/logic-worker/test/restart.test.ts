import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from '@signalbox/bus';
import { describe, expect, it } from 'vitest';
import { until } from '../../../test/support/until.ts';
import { siteSettings, startRig, yard } from './rig.ts';

const JOURNAL = 'SIGNALBOX_JOURNAL';

/** A run in which one tram came in and the signal was stopped. */
async function afterARun(context) {
  const rig = await startRig(context);
  await rig.start();
  await rig.sees('S.proceed', true);
  rig.tram();
  await rig.sees('yard.trams', 1);
  await rig.command('signal.stop S', { id: 'the stop' });
  await rig.stop();
  return rig;
}

async function expectPowerLoss(rig, why) {
  const names = ['yard.known', 'yard.trams', 'S.stopped', 'counter.stop'];
  expect(names.map(rig.value)).toEqual([false, 0, true, 1]);
  await until('the event', async () => (await rig.events('started')).some(({ text }) => why.test(text)));
  expect(await rig.command('signal.stop S', { id: 'the stop' })).toMatchObject({ result: 'refused' });
  expect(rig.value('yard.known')).toBe(false);
}

async function rewriteJournal(rig, change) {
  const records = await rig.stored(JOURNAL);
  await rig.manager.streams.purge(JOURNAL);
  for (const { subject, ...record } of records) await rig.manager.jetstream().publish(subject, encode(change(record)));
}

describe.concurrent('a restart', () => {
  it('resumes, counts what passed meanwhile, and replays across it', async (context) => {
    const rig = await afterARun(context);
    rig.tram();
    await rig.start({ sites: [siteSettings('one', yard({ words: 'other words, the same meaning' }))] });
    await rig.sees('yard.trams', 2);
    expect(['yard.known', 'S.stopped', 'counter.stop'].map(rig.value)).toEqual([true, true, 1]);
    expect(rig.states.at(-1).epoch).toBe(2);
    expect(rig.states.every(({ elements }) => (elements.yard?.quality ?? 'good') === 'good')).toBe(true);
    await rig.stop();
    const replay = await rig.replay();
    expect(replay).toMatchObject({ differences: 0, ticks: (await rig.stored(JOURNAL)).at(-1).tick });
    expect(await rig.events('arrival')).toHaveLength(2);
    expect(await rig.events('switch-on')).toHaveLength(1);
  });

  it('gives a gap where closings may have been missed', async (context) => {
    const rig = await afterARun(context);
    Object.assign(rig.adapter, { boot: 'another', tally: { edges: 0, reading: 0, doubts: 0 } });
    await rig.start();
    expect([rig.value('yard.known'), rig.value('yard.trams')]).toEqual([false, 1]);
  });

  it('does not take a lost journal for a first start', async (context) => {
    const rig = await afterARun(context);
    await rig.manager.streams.delete(JOURNAL);
    await rig.start();
    await expectPowerLoss(rig, /journal is missing/);
  });

  it('does not resume over a hole', async (context) => {
    const rig = await afterARun(context);
    await rig.manager.streams.deleteMessage(
      JOURNAL,
      (await rig.stored(JOURNAL)).find(({ input }) => input?.pulses).seq,
    );
    await rig.start();
    await expectPowerLoss(rig, /hole/);
    expect((await rig.replay()).texts).toContainEqual(expect.stringMatching(/hole/));
  });

  it('does not carry state to equations of another meaning, yet replays both runs', async (context) => {
    const rig = await afterARun(context);
    await rig.start({ sites: [siteSettings('one', yard({ mostTrams: 3 }))] });
    await expectPowerLoss(rig, /logic has changed/);
    expect(await rig.replay()).toMatchObject({ differences: 0 });
  });

  it('is not fooled by a store restored from an older copy', async (context) => {
    const rig = await startRig(context);
    await rig.start();
    await rig.sees('S.proceed', true);
    await rig.stop();
    const restore = await rig.backUp();
    await rig.start();
    await rig.command('signal.stop S', { id: 'the stop' });
    await rig.stop();
    await restore();
    await rig.start();
    await expectPowerLoss(rig, /older/);
  });

  it('does not resume where an adapter has obeyed a later run', async (context) => {
    const rig = await afterARun(context);
    rig.adapter.epoch = 5;
    await rig.start();
    await expectPowerLoss(rig, /adapter/);
  });

  it('does not resume without a stop that acted while the store was failing', async (context) => {
    const rig = await startRig(context);
    await rig.start();
    await rig.command('yard.greet');
    await rig.manager.streams.update(JOURNAL, { max_msg_size: 1 });
    await rig.command('signal.stop S', { id: 'the stop' });
    await rig.stop();
    await rig.manager.streams.update(JOURNAL, { max_msg_size: -1 });
    await rig.start();
    await expectPowerLoss(rig, /never reached/);
    expect((await rig.replay()).texts).toContainEqual(expect.stringMatching(/hole/));
  });

  it('writes the fault-book entry that a crash kept out of the events stream', async (context) => {
    const rig = await afterARun(context);
    await rewriteJournal(rig, (record) => (record.kind === 'tick' ? { ...record, told: 0 } : record));
    await rig.manager.streams.delete('SIGNALBOX_EVENTS');
    rmSync(join(rig.dataFolder, 'logic', 'one.json'));
    await rig.start();
    await until('the event', async () => (await rig.events('command')).length > 0);
    await rig.stop();
    const entry = { user: 'anna', counter: 'stop', count: 1 };
    const faultBook = (await rig.stored('SIGNALBOX_BOOKS')).filter(({ subject }) => subject.endsWith('.fault'));
    expect([await rig.events('command'), faultBook]).toMatchObject([[entry], [entry]]);
  });
});

describe.concurrent('a replay', () => {
  it('finds an input that was altered', async (context) => {
    const rig = await afterARun(context);
    await rewriteJournal(rig, (record) => (record.input?.pulses ? { ...record, input: {} } : record));
    expect((await rig.replay()).texts).toEqual(['the state is not the one that was recorded']);
  });

  it('does not pass over a record of another format, or missing equations', async (context) => {
    const rig = await afterARun(context);
    await rewriteJournal(rig, (record) => (record.input?.pulses ? { ...record, v: 2 } : record));
    expect((await rig.replay()).texts[0]).toMatch(/format/);
    await rig.manager.streams.delete('SIGNALBOX_EQUATIONS');
    expect((await rig.replay()).texts[0]).toMatch(/equations .* are not stored/);
  });
});
