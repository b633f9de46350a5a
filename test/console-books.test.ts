import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { hasChromium, needsChromium, seriousFindings, startConsole } from './support/browser.ts';
import { quickCopy } from './support/quick-site.ts';
import { HEADER } from './support/timetable.ts';
import { until } from './support/until.ts';

// One stack and one window serve the whole file.
const SITE = 'fogaskereku';
const MARKUP = '<img src=x onerror="throw new Error()"> <b>árvíztűrő</b>';
const folder = mkdtempSync(join(tmpdir(), 'signalbox-test-'));
let [rig, page] = [null, null];

const go = (rest) => page.goto(`${rig.url}/#/${SITE}/${rest}`);
const press = (name, within = page) => within.getByRole('button', { name, exact: true }).first().click();
const sees = (text, within = page) => within.getByText(text).first().waitFor();
const card = (name) => page.getByRole('region', { name });
const dialog = () => page.locator('dialog[open]');

async function fill(fields) {
  for (const [label, value] of Object.entries(fields)) {
    const field = dialog().getByLabel(new RegExp(`^${label}`));
    await (value.label ? field.selectOption(value) : field.fill(value));
  }
  await dialog().locator('[type=submit]').click();
}
async function enter(button, within, fields = {}) {
  await press(button, within);
  await fill(fields);
  await dialog().waitFor({ state: 'detached' });
}

beforeAll(async () => {
  if (!hasChromium) return;
  const users = { anna: 'operator', bela: 'operator' };
  // Its clocks show about noon, so that the timetable's day does not end under the tests.
  const file = join(quickCopy(SITE, folder), 'site.yaml');
  const behind = new Date().getUTCHours() - 12;
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace('Europe/Budapest', `Etc/GMT${behind < 0 ? '' : '+'}${behind}`),
  );
  rig = await startConsole([dirname(file)], { users, fleet: true, firstTrainInMs: 600_000 });
  page = await rig.open();
}, 120_000);
beforeEach(needsChromium);
afterAll(async () => {
  await rig?.stop();
  rmSync(folder, { recursive: true, force: true });
});

test('entries are made and followed up in the books, and markup in them shows as text', async () => {
  await go('books');
  await press('Issue a permit');
  await fill({ Until: 'teatime', Leader: 'Tóth Ödön', Place: 'km=1.2 by the bridge', 'The work': MARKUP });
  await sees('Refused', dialog());
  expect(await seriousFindings(page)).toEqual([]);
  await fill({ Until: '90min' });
  await sees(MARKUP, card('Work permits'));
  await sees('km=1.2 by the bridge', card('Work permits'));

  await enter('Mark as done', card('Opening checklist'));
  await sees(/done at .* by anna/);
  await enter('Report a fault', page, { 'What is wrong': 'a loose fishplate' });
  await enter('Acknowledge', card('Open faults'));
  await enter('Record as mended', card('Open faults'), { 'How it was mended': 'tightened' });
  await sees('None.', card('Open faults'));

  await go('books?book=duty');
  await enter('Write a note', page, { 'The note': '=1+1' });
  await enter('Strike out', page.getByRole('row', { name: /=1\+1/ }), { 'Why it is struck out': 'wrong site' });
  await page.locator('s', { hasText: '=1+1' }).waitFor();
  await sees(MARKUP, page.getByRole('table'));
  expect(await page.locator('main img, main td b').count()).toBe(0);
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Export CSV').click()]);
  const rows = parse(readFileSync(await download.path()), { columns: true, bom: true });
  expect(rows.find(({ kind }) => kind === 'note')).toMatchObject({ words: "'=1+1", struck_by: 'anna' });
});

test('F18, F20, F21, F22: the records that hold trains are made and ended in the books', async () => {
  await go('books');
  const isolations = card('Isolations');
  await enter('Record an isolation', page, { Sections: 'line2', 'Asked for by': 'Kiss', Why: 'a tree' });
  await sees('NOT YET SWITCHED OFF', isolations);
  for (const report of ['Switched off', 'Earthed', 'Cause gone', 'Earths off'])
    await enter(report, isolations, { 'Reported by': 'Nagy' });
  await sees('earthed: Nagy', isolations);
  await enter('Record a switching off', page, { 'Level crossing': { label: 'LC4' }, Why: 'a new barrier' });
  await sees('NOT COVERED');
  await enter('Record a cover', page, { 'Level crossing': { label: 'LC4' }, Cover: { label: 'flagmen' }, Until: '1h' });
  await page.getByText('NOT COVERED').waitFor({ state: 'detached' });
  await enter('Receipt', card('Written orders'), { 'Received by': 'Tóth', Train: '01-01' });
  await sees('received by Tóth (01-01)');

  await press('Order onto an occupied track');
  const places = { 'The track is occupied': '12+50', 'The train may enter': 'orgonas_P1' };
  await fill({ Train: '40-01', Signal: { label: 'orgonas_start_up' }, ...places, Why: 'to tow 01-03' });
  await press('Confirm');
  await dialog().first().waitFor({ state: 'detached' });
  await sees('signal.authorise orgonas_start_up', card('Counted commands to complete'));
  expect(await seriousFindings(page)).toEqual([]);
  await enter('Name who was told', page, { 'Who was told': 'Szűcs' });
  await card('Counted commands to complete').waitFor({ state: 'detached' });

  await enter('Live again', isolations, { 'Reported by': 'Nagy' });
  await enter('Switched on again', page);
  await enter('End the cover', page);
  for (const list of ['Isolations', 'Crossings switched off', 'Written orders']) await sees('None.', card(list));
});

test('the events page takes in new events, filters them and turns its pages', async () => {
  await go('events');
  await page.getByLabel('Words').fill('ARVIZTURO');
  await page.getByLabel('Kind').selectOption({ label: 'Entries in the books' });
  await until('one match', async () => (await page.locator('tbody tr').count()) === 1);
  await sees(MARKUP);
  expect(await seriousFindings(page)).toEqual([]);
  for (let batch = 0; batch < 10; batch++) {
    const notes = Array.from({ length: 10 }, (_, index) => `árvíztűrő ${batch}${index}`);
    await Promise.all(notes.map((reason) => rig.command(SITE, 'log.note', { reason })));
  }
  await page.getByText(MARKUP).waitFor({ state: 'detached' });
  expect(await page.locator('tbody tr').count()).toBe(100);
  await press('Older');
  await sees(MARKUP);
  expect(await page.locator('tbody tr').count()).toBe(1);
  expect(await page.locator('main img, main td b').count()).toBe(0);
});

test('a crossing is moved, a special train added and a timetable loaded from the graph page', async () => {
  await go('timetable');
  await page.locator('[data-train="01-01"] .planned').waitFor({ state: 'attached' });
  await page.getByRole('button', { name: /Move a crossing: 01-01 × 03-01/ }).click();
  await fill({ 'New station': { label: 'Erdei iskola' } });
  await page.getByRole('button', { name: /01-01 × 03-01 Erdei iskola/ }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);

  await press('Load a timetable');
  const load = async (rows) => {
    const file = { name: 'new.csv', mimeType: 'text/csv', buffer: Buffer.from(HEADER + rows, 'latin1') };
    await dialog().getByLabel('Timetable file').setInputFiles(file);
    await fill({});
  };
  await load('05-01,varosmajor,5:00,nowhere,5:15\n');
  await sees(/line 2: There is no station/, dialog());
  await load('05-01,Városmajor,5:00,,5:15\n');
  await page.locator('[data-train="01-01"]').waitFor({ state: 'detached' });

  const { now, day, time_zone: timeZone } = await (await fetch(`${rig.url}/api/sites/${SITE}/timetable`)).json();
  const soon = new Date(Math.min(now + 120_000, day.ends - 60_000)).toLocaleTimeString('en-GB', { timeZone });
  await enter('Add a special train', page, { Train: '10-01', From: { label: 'Városmajor' }, Departure: soon });
  await page.locator('[data-train="10-01"]').waitFor({ state: 'attached' });
});

test('going back from an event shows the diagram and the reasons of that time, and gives no command', async () => {
  const [{ logic, watch }] = rig.simulation.sites;
  const { text: set, element: route } = logic.commands.find(({ text }) => text.startsWith('route.set'));
  const signals = logic.elements.filter(({ kind }) => kind === 'signal').map(({ id }) => id);
  expect(await rig.command(SITE, set)).toMatchObject({ result: 'accepted' });
  const signal = await until(`${route} to clear a signal`, () =>
    signals.find((id) => watch.value(`${id}.aspect`) === 'proceed'),
  );
  await rig.command(SITE, `signal.stop ${signal}`, { reason: 'a dog on the line' });
  const { text: live } = await (await fetch(`${rig.url}/api/sites/${SITE}/explain/${signal}`)).json();
  expect(live).toContain('is at stop');

  await go('events?kind=command');
  await page
    .getByRole('row', { name: /a dog on the line/ })
    .getByRole('link')
    .click();
  const posts = [];
  page.on('request', (request) => request.method() !== 'GET' && posts.push(request.url()));
  await sees('THE PAST. NOT LIVE.');
  const why = card('Why, at that time');
  await sees(live, why);
  await sees(/aspect proceed → stop/);
  const drawn = page.locator(`.past-frame [data-element="${signal}"]`).first();
  expect(await drawn.getAttribute('aria-label')).toMatch(/stop/i);
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByRole('button', { name: 'Previous change' }).press('Enter');
  await sees(`${signal} shows proceed`, why);
  expect(await drawn.getAttribute('aria-label')).toMatch(/proceed/i);
  await drawn.press('Enter');
  await press('Play');
  await until('the signal to return to stop', async () => !/proceed/i.test(await drawn.getAttribute('aria-label')));
  expect(posts).toEqual([]);

  await page.getByLabel("Time, by the site's clocks").fill('2020-01-01T10:00');
  await press('Go');
  await sees('The journal no longer holds that time');
  expect(await page.locator('.past-frame').count()).toBe(0);
  await page.getByRole('link', { name: /nearest time/ }).click();
  await press('Previous change');
  await sees('This is the oldest that the journal holds.');
  expect(page.errors).toEqual([]);
});

test('a handover is signed in a second window, in Hungarian, and a visitor can only read', async () => {
  await go('books');
  await enter('Offer a handover', page, { 'User who takes over': 'bela' });
  const visitor = await rig.open(`#/${SITE}/books`, { user: null });
  await sees('anna signed a handover to bela', visitor);
  expect(await visitor.locator('.in-force button').count()).toBe(0);
  const other = await rig.open(`#/${SITE}/books`, { user: 'bela', locale: 'hu-HU' });
  await press('Aláírás és átvétel', other);
  await other.locator('dialog[open] [type=submit]').press('Enter');
  await sees('No handover is on offer.');
  await until('bela to hold the site', () => rig.simulation.sites[0].watch.value('desk.holder') === 'bela');
  await press('Issue an order');
  await sees('bela holds the site.', dialog());
});
