import { expect, onTestFinished, test } from 'vitest';
import { needsChromium, seriousFindings, startConsole } from './support/browser.ts';
import { quickCopy } from './support/quick-site.ts';
import { until } from './support/until.ts';

test('M17, M18, G14: the console follows a recovery, names a dead contact, and draws what stands by the road', async (context) => {
  needsChromium(context);
  const rig = await startConsole([quickCopy('margit-hid')], { more: { stale_after: '10s' } });
  onTestFinished(() => rig.stop());
  const [{ field }] = rig.simulation.sites;
  const page = await rig.open('#/margit-hid');
  const standing = (text) => page.locator('.standing', { hasText: text }).waitFor();
  const api = async (path) => (await page.request.get(`${rig.url}/api/sites/margit-hid/${path}`)).json();
  const drawn = (id) => page.locator(`[data-element="${id}"]`);
  await drawn('board_A').waitFor();
  await page.locator('[data-element="H1"][data-state="dark"]').waitFor();
  expect(await drawn('H1_coord').getAttribute('data-state')).toMatch(/stop|proceed/);

  field.press('HON6_1');
  await standing('Needs one clean passage, either way');
  field.hold('HON1_1', true);
  await until('the contact to be read', async () =>
    (await api('io')).points.some((one) => one.point === 'HON1_1' && one.value === true),
  );
  field.hold('HON1_1', false);
  field.press('HON1_2');
  await standing('A tram has checked in');
  field.press('HON4_2');
  await standing('The last attempt was spoiled by HON4_2');
  const told = async (kind) => (await api(`events?kind=${kind}`)).events.map(({ text }) => text);
  await expect
    .poll(() => told('passage'), { timeout: 20_000 })
    .toEqual([
      'The passage on northbound was spoiled by HON4_2',
      'The passage on northbound has checked in, and will count if it is clean',
    ]);
  expect(await seriousFindings(page)).toEqual([]);
  await page.goto(`${rig.url}/#/margit-hid/alarms`);
  await page.getByText('HON6_2 did not close for a vehicle').first().waitFor();
  expect(page.errors).toEqual([]);
}, 120_000);
