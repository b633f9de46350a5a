import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { hasChromium, needsChromium, seriousFindings, startConsole } from './support/browser.ts';
import { quickCopy } from './support/quick-site.ts';
import { until } from './support/until.ts';

const SITE = 'babatpuszta';
const folder = mkdtempSync(join(tmpdir(), 'signalbox-holds-'));
let [rig, page] = [];

beforeAll(async () => {
  if (!hasChromium) return;
  const file = join(quickCopy(SITE, folder), 'site.yaml');
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace('settings:\n', 'settings:\n  train_lost: 1s\n  lamp_proving: 20s\n'),
  );
  rig = await startConsole([join(folder, SITE)], {
    users: { anna: 'operator', guest: 'viewer' },
    more: { stale_after: '10s' },
  });
  page = await rig.open(`#/${SITE}`);
}, 120_000);
afterAll(async () => {
  await rig?.stop();
  rmSync(folder, { recursive: true });
});
beforeEach(needsChromium);

const site = () => rig.simulation.sites[0];
const reads = (name, value) => until(`${name} to be ${value}`, () => site().watch.value(name) === value, 30_000);
const drawn = (name) => page.getByRole('button', { name }).waitFor({ state: 'attached' });
const press = (name) => page.getByRole('button', { name }).click();
const picked = (name) => page.getByRole('heading', { name, exact: true }).waitFor();
const listed = () => page.getByRole('region', { name: 'What holds traffic' });

async function confirmWithReason(reason) {
  await page.getByLabel('Reason', { exact: true }).fill(reason);
  await page.keyboard.press('Enter');
  await press(/^Confirm$/);
}

test('G11, G12: an operator finds the way back from a lost train and a stopped signal in the console alone', async () => {
  await reads('S396a.aspect', 'proceed');
  for (const [section, occupied] of [
    ['a_w1', true],
    ['a_w2', true],
    ['a_w1', false],
    ['a_w2', false],
  ]) {
    site().field.hold(section, occupied);
    await (section === 'a_w2' && !occupied ? reads('a_w2.lost', true) : reads(`${section}.occupied`, occupied));
  }
  await drawn('Section a_w2: train lost');
  await drawn('Section a_w3: a train may be there, detector failed');

  await press('Signal S396a: stop');
  await press('Put to stop');
  await drawn('Signal S396a: stop, held at stop');
  await page.getByRole('link', { name: '3 holds' }).waitFor();
  await page.locator('.inspector').getByRole('link', { name: 'a_w2: Train lost' }).click();
  await picked('Section a_w2');
  expect(await seriousFindings(page)).toEqual([]);

  const guest = await rig.open(`#/${SITE}?element=a_w2`, { user: 'guest', locale: 'hu' });
  await guest.getByRole('heading', { name: 'Eltűnt vonat' }).waitFor();
  expect(await guest.locator('.inspector button').count()).toBe(0);
  await guest.close();

  await page.getByRole('navigation').getByRole('link', { name: 'Alarms' }).click();
  await page.getByRole('table').getByRole('link', { name: 'A train has been lost in a_w2' }).click();
  await picked('Section a_w2');
  await press('No train is there');
  await confirmWithReason('the driver reports from the next station');
  await drawn('Section a_w2: free');
  await drawn('Signal S408a: proceed');
  expect(site().watch.value('S396a.aspect')).toBe('stop');

  await listed().getByRole('link', { name: 'S396a: Held at stop' }).click();
  const sent = [];
  page.on('request', (request) => request.url().endsWith('/commands') && sent.push(request.postDataJSON().command));
  // The second half of a double click, which began on another button.
  await page.getByRole('button', { name: 'Let it clear again' }).evaluate((button) => {
    button.dispatchEvent(new globalThis.MouseEvent('click', { detail: 2 }));
  });
  await press('Let it clear again');
  await drawn('Signal S396a: proceed');
  await listed().getByText('No element has a hold on it.').waitFor();
  expect(sent).toEqual(['signal.resume S396a']);
}, 120_000);

test('G13: a stop that would only withdraw an order asks first whether the driver knows', async () => {
  await press('Signal A: stop');
  await press('Order to pass at stop');
  await confirmWithReason('the signal has failed');
  await drawn('Signal A: stop, may be passed at stop, an order holds its way');
  await press('Put to stop');
  await page.getByRole('dialog').getByText('Tell the driver first').waitFor();
  expect(site().watch.value('A.on_order')).toBe(true);
  await press('The driver knows');
  await page.locator('[data-hold="stopped"]').waitFor();
  await reads('A.on_order', false);
  expect(page.errors).toEqual([]);
});
