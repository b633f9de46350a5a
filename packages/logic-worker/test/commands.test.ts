import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MOST_COMMANDS_REMEMBERED, SeenCommands, subjects } from '@signalbox/bus';
import { SiteRun } from '@signalbox/runtime';
import { describe, expect, it, vi } from 'vitest';
import { until } from '../../../test/support/until.ts';
import { CommandDesk } from '../src/commands/desk.ts';
import { startRig, yard } from './rig.ts';

const refused = (why) => ({ result: 'refused', why: expect.stringMatching(why) });

describe.concurrent('over NATS', () => {
  it('a command that is unknown, expired, far ahead, repeated or malformed does nothing and is recorded', async (context) => {
    const rig = await startRig(context);
    await rig.start();
    expect(await rig.command('signal.stopp S')).toMatchObject({ ...refused(/signal\.stop/), unknown: true });
    expect(await rig.command('signal.stop S', { expires: Date.now() - 1 })).toMatchObject(refused(/expired/));
    expect(await rig.command('signal.stop S', { expires: Date.now() + 90_000 })).toMatchObject(refused(/60 s/));
    expect(await rig.command('yard.greet', { id: 'once' })).toEqual({ v: 1, id: 'once', result: 'accepted' });
    expect(await rig.command('yard.greet', { id: 'once' })).toMatchObject(refused(/already/));
    await rig.stop();
    await rig.start();
    expect(await rig.command('yard.greet', { id: 'once' })).toMatchObject(refused(/already/));
    expect((await rig.connection.request(subjects.command('one'), '{')).json()).toMatchObject(refused(/well-formed/));
    await until('six refusals', async () => (await rig.events('refused')).length === 6);
    expect((await rig.events('refused')).map(({ user }) => user)).toEqual([...Array(5).fill('anna'), undefined]);
    expect(await rig.events('command')).toMatchObject([{ id: 'once', user: 'anna', command: 'yard.greet' }]);
    expect(rig.value('S.stopped')).toBe(false);
  });

  it('a counted command acts only with a reason and its own confirmation, and is stored by then', async (context) => {
    const rig = await startRig(context);
    await rig.start();
    const release = (fields) => rig.command('signal.release S', fields);
    expect(await release({ reason: 'test' })).toMatchObject(refused(/S: it is not stopped/));
    expect(await rig.command('signal.stop S')).toMatchObject({ result: 'accepted' });
    expect(await release({ reason: ' ' })).toMatchObject(refused(/reason/));
    expect(await release({ id: 'first', reason: 'line walked' })).toMatchObject({ result: 'confirm' });
    expect(await release({ confirms: 'first', user: 'bela' })).toMatchObject(refused(/only the user/));
    expect(await release({ confirms: 'other' })).toMatchObject(refused(/no such/));
    expect(await rig.command('yard.greet', { confirms: 'first' })).toMatchObject(refused(/signal.release S/));
    expect([rig.value('S.stopped'), rig.value('counter.release')]).toEqual([true, 0]);

    expect(await release({ confirms: 'first' })).toMatchObject({ result: 'accepted' });
    const books = JSON.parse(readFileSync(join(rig.dataFolder, 'logic', 'one.json'), 'utf8'));
    expect(books.kept.counters).toEqual({ stop: 1, release: 1 });
    expect((await rig.events('command')).at(-1)).toMatchObject({ counter: 'release', count: 1, reason: 'line walked' });
    await rig.command('signal.stop S');
    expect(await release({ confirms: 'first' })).toMatchObject(refused(/no such/));
  });
});

describe('at the desk', () => {
  function stoppedYard(context, seen = new SeenCommands()) {
    vi.useFakeTimers();
    context.onTestFinished(() => vi.useRealTimers());
    const run = SiteRun.afterPowerLoss(yard(), { counters: {}, values: { 'S.stopped': 1 } });
    run.step();
    const findCommand = (text) => run.findCommand(text);
    const stores = async () => true;
    const site = {
      running: Promise.resolve(run),
      findCommand,
      storeRequest: stores,
      record: stores,
      books: { objection() {} },
      faultBookProblem() {},
    };
    const desk = new CommandDesk(site, seen);
    const give = (id, command, fields = {}) =>
      desk.handle({ v: 1, id, command, user: 'anna', reason: 'test', expires: Date.now() + 5000, ...fields });
    const tick = async (afterMs = 0, stored = Promise.resolve(true)) => {
      await vi.advanceTimersByTimeAsync(afterMs);
      const pending = desk.next(performance.now());
      pending?.done(run.step({ command: pending.command }).verdict, stored);
      return pending?.command.text;
    };
    return { give, tick };
  }

  it.for([
    [20_000, 'accepted'],
    [20_001, 'refused'],
  ])('a confirmation after %i ms is %s', async ([afterMs, result], context) => {
    const { give, tick } = stoppedYard(context);
    await give('first', 'signal.release S');
    await tick(afterMs);
    const reply = give('second', 'signal.release S', { confirms: 'first' });
    await tick();
    expect(await reply).toMatchObject({ result });
  });

  it('a command is not acted on after a stall', async (context) => {
    const { give, tick } = stoppedYard(context);
    const reply = give('late', 'yard.greet');
    expect(await tick(2500)).toBeUndefined();
    expect(await reply).toMatchObject(refused(/lapsed/));
  });

  it('success is not reported for a command that was never stored', async (context) => {
    const { give, tick } = stoppedYard(context);
    const reply = give('unstored', 'yard.greet');
    await tick(0, Promise.resolve(false));
    expect(await reply).toBeUndefined();
  });

  it('a flood is refused, and a stop still goes first', async (context) => {
    const seen = new SeenCommands();
    const { give, tick } = stoppedYard(context, seen);
    void give('waiting', 'yard.greet');
    for (let id = 0; id < MOST_COMMANDS_REMEMBERED; id++) seen.add(`${id}`, Date.now() + 1000);
    expect(await give('too many', 'yard.greet')).toMatchObject(refused(/too many/));
    void give('stop', 'signal.stop S');
    expect(await tick()).toBe('signal.stop S');
  });
});
