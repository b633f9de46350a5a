import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { startShows } from '../packages/gateway/src/simulation/show.ts';
import { hasChromium, needsChromium, PASSWORD, seriousFindings, startConsole } from './support/browser.ts';
import { quickCopy } from './support/quick-site.ts';
import { until } from './support/until.ts';

let running = null;
beforeAll(async () => {
  if (hasChromium)
    running = await startConsole([quickCopy('margit-hid')], { users: { visitor: 'operator', guest: 'viewer' } });
}, 120_000);
afterAll(() => running?.stop());
beforeEach(needsChromium);

test('only a simulator offers tricks, only to those who may command, and they reach the field', async () => {
  const { simulation, url } = running;
  const [{ watch, field }] = simulation.sites;
  const page = await running.open('#/margit-hid');
  const demo = `${url}/api/sites/margit-hid/demo`;
  const data = { kind: 'cable', target: 'margit-hid-signals', on: true };
  expect(await (await page.request.get(demo)).json()).toEqual({ tricks: [] });
  expect((await page.request.post(demo, { data })).status()).toBe(404);

  const news = [];
  const { stop } = await startShows(simulation, 1, (_site, text) => news.push(text));
  onTestFinished(stop);
  expect((await fetch(demo, { method: 'POST', body: JSON.stringify(data) })).status).toBe(401);
  const signedIn = await fetch(`${url}/api/session`, {
    method: 'POST',
    body: JSON.stringify({ user: 'guest', password: PASSWORD }),
  });
  const headers = { cookie: signedIn.headers.get('set-cookie').split(';')[0] };
  expect((await fetch(demo, { method: 'POST', headers, body: JSON.stringify(data) })).status).toBe(403);

  await page.reload();
  const press = (name) => page.getByRole('button', { name }).click();
  await press('Send a vehicle: southbound');
  await until('a tram', () => news.some((text) => text.endsWith('enters on southbound')));
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByLabel('Part').selectOption('HON7');
  await press('Break it');
  await press('Mend HON7');
  await press('Fail a vehicle');
  await until('a failed tram', () => news.some((text) => /^tram \d+ fails in /.test(text)), 40_000);

  await page.getByLabel('Part').selectOption('B.stop_lamp');
  await press('Break it');
  await until('a fault', () => watch.value('site.cause') === 'signal', 40_000);
  await press('Mend B.stop_lamp');
  await press('Pull the cable: margit-hid-signals');
  await until('the cable to be missed', () => news.some((text) => /cable margit-hid-signals/.test(text)));
  await until('bad health', async () => (await fetch(`${url}/healthz`)).status === 503);
  await press('Clear the track');
  await until('an empty track', () => ![...field.vehicles.keys()].includes('tram 1'));
  expect(page.errors).toEqual([]);
}, 120_000);
