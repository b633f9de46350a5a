import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { signalbox } from './support/cli.ts';
import { PROCEED, plainField, STOP } from './support/field.ts';
import { runOn } from './support/field-run.ts';

const edit = (path, change) => writeFileSync(path, change(readFileSync(path, 'utf8')));

test('one site is changed while another holds its proceed, and a backup of both comes back whole', {
  timeout: 180_000,
}, async (context) => {
  const [field, other] = [await plainField(context), await plainField(context)];
  const run = await runOn(field, { patience: '5s' });
  const folder = dirname(run.file);
  const cli = (command, ...words) => signalbox([command, run.file, ...words]);
  const configure = (change) => edit(run.file, (text) => JSON.stringify(change(JSON.parse(text)), null, 1));
  const second = (element) => run.topics[`second/state/${element}`];
  await run.normal();
  const reset = ['section.reset gauntlet clear', '--reason', 'line walked', '--confirm'];
  expect(await cli('command', 'margit-hid', ...reset)).toMatchObject({ status: 0 });
  await field.tram.checkIn();
  await run.shows(PROCEED);
  const [aspectsBefore, pids] = [field.aspects.length, run.children('signalbox')];

  const list = readFileSync(join(folder, 'site/io.csv'), 'utf8');
  writeFileSync(join(folder, 'second.csv'), list.replace(/,(cabinet|signals),/g, ',$12,'));
  configure((config) => {
    for (const name of ['cabinet', 'signals']) config.devices[`${name}2`] = { ...other.devices[name], min_pulse: '5s' };
    config.sites = {
      'margit-hid': { logic: './site' },
      second: { logic: './site', io: 'second.csv', switch_on: true },
    };
    return config;
  });
  expect(await cli('reload')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/\nsecond: added\nreloaded\n$/),
  });
  await run.wait('the new site', () => second('site')?.state === 'normal' && other.cabinet.get('A.aspect') === STOP);

  edit(join(folder, 'second.csv'), (text) => `${text}\nspare,cabinet2,nowhere,`);
  expect(await cli('reload')).toMatchObject({ status: 2, stderr: expect.stringMatching(/second\.csv:\d+: /) });
  process.kill(run.gateway.pid, 'SIGHUP');
  await run.gateway.printed(/second\.csv.*a reload was refused/);
  edit(join(folder, 'second.csv'), (text) => text.replace('cabinet2,nowhere', 'cabinet,di:1'));
  expect(await cli('reload')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/margit-hid .* shares cabinet/),
  });
  edit(join(folder, 'second.csv'), (text) => text.replace(/\nspare.*/, ''));

  configure((config) => ({ ...config, events: { max_size: '20 MB', max_age: '90 days' } }));
  expect(await cli('reload')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/retention.* takes a restart/),
  });
  configure(({ events: _, ...config }) => ({
    ...config,
    sites: { ...config.sites, second: { logic: 'margit-hid', io: 'second.csv' } },
  }));
  const foreseen = (await cli('check')).stderr.match(/The equations of .* have changed/g);
  expect(foreseen).toEqual(['The equations of second have changed']);
  expect(JSON.parse((await cli('status', '--json')).stdout).changed_logic).toEqual(['second']);
  expect((await cli('reload')).stdout).toMatch(/^second: runs its new logic.*\n {2}1\. .*section\.reset/);
  await run.wait('the changed site to know nothing', () => second('site')?.cause === 'power');

  const status = await cli('status', '--json');
  expect([status.status, JSON.parse(status.stdout).sites.map(({ state }) => state)]).toEqual([1, ['normal', 'fault']]);
  expect([field.aspects.length, run.children('signalbox')]).toEqual([aspectsBefore, pids]);
  expect(run.topics['state/A']).toMatchObject({ aspect: 'proceed', quality: 'good' });

  expect(await signalbox(['user', 'add', run.file, 'scada', '--role', 'operator', '--no-password'])).toMatchObject({
    status: 0,
  });
  const archive = join(folder, 'monday.tar');
  expect(await cli('backup', archive)).toMatchObject({ status: 0 });
  expect(statSync(archive).mode & 0o77).toBe(0);
  const faultBook = (await cli('books', 'margit-hid', 'fault')).stdout;
  expect(faultBook).toContain('line walked');
  await run.stop();
  expect(await cli('restore', archive)).toMatchObject({ status: 2, stderr: expect.stringMatching(/is not empty/) });

  // A socket's path must be short, and a data folder's need not be.
  const data = join(folder, 'restored'.repeat(14));
  configure((config) => ({ ...config, data, events: { max_size: '20 MB', max_age: '90 days' } }));
  writeFileSync(join(folder, 'damaged.tar'), readFileSync(archive, 'latin1').replace('scada', 'SCADA'), 'latin1');
  expect(await cli('restore', join(folder, 'damaged.tar'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/damaged, or/),
  });
  expect(readdirSync(data)).toEqual([]);
  expect(await cli('restore', archive)).toMatchObject({ status: 0 });
  expect(readFileSync(join(data, 'users.json'))).toEqual(readFileSync(join(run.data, 'users.json')));
  await run.start();
  await run.says('site', { state: 'fault', cause: 'power' });
  await run.says('counter', { reset: 1 });
  await run.wait('the marker to go', () => !existsSync(join(data, 'logic/margit-hid.restored')));
  const [books, replay, shown] = await Promise.all([cli('books', 'margit-hid', 'fault'), cli('replay'), cli('status')]);
  expect(books.stdout).toContain(faultBook.split('\n').find((line) => line.includes('line walked')));
  expect(replay).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/restored from a backup.* 0 differences\n$/s),
  });
  expect(shown.stdout).toMatch(/bridge +up.*events .* of 20.0 MB/s);
});
