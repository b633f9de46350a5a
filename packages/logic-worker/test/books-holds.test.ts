import { gzipSync } from 'node:zlib';
import { BOOKS_STREAM, encode, readLedger, subjects } from '@signalbox/bus';
import { expect, test, vi } from 'vitest';
import { booksOnOneServer, DAY, HOUR, MINUTE, refused } from './books-rig.ts';

const open = booksOnOneServer({ inService: true });
const accepted = { result: 'accepted' };

test('F21: an isolation bars routes from the request until the reports that allow it to be made live', async () => {
  const books = open('fogaskereku');
  const seq = await books.write('isolation.begin sections=line2, erdei_lower asked=Kiss Éva', 'a tree on the wire');
  expect(await books.give('route.set up2')).toMatchObject(refused(/line2 is blocked/));
  expect(books.explain('up2')).toMatch(
    `Entry ${seq}, until isolation.end ${seq}: Kiss Éva asked for line2, erdei_lower`,
  );
  expect(books.explain('up3')).not.toMatch('Entry');
  expect(await books.give('section.unblock line2', 'hurry')).toMatchObject(refused(`with isolation.end ${seq}`));
  for (const [report, early] of [
    ['off', { earth: /isolation.off/, unearth: /nobody has reported it earthed/ }],
    ['earth', { off: /already/, end: /isolation.clear/ }],
    ['clear', { earth: /already/ }],
    ['unearth', { end: /still earthed/ }],
    // Earthed once more, it needs both reports again.
    ['earth', {}],
    ['unearth', {}],
    ['clear', { end: /isolation.clear/ }],
  ]) {
    for (const [verb, why] of Object.entries(early))
      expect(await books.give(`isolation.${verb} ${seq} name=X`), verb).toMatchObject(refused(why));
    await books.write(`isolation.${report} ${seq} name=Mr ${report}`);
    await books.crash();
  }
  await books.write('handover.offer béla');
  expect((await books.standing()).handover.text).toMatch(
    /Isolations:\n.*tree.*isolated by Mr off; earthed by Mr earth/,
  );
  await books.write(`isolation.end ${seq} name=Nagy`);
  expect(await books.entries('duty', 'isolation-ended')).toMatchObject([
    { asked_by: 'Kiss Éva', isolated_by: 'Mr off', earthed_by: 'Mr earth', cleared_by: 'Mr clear', name: 'Nagy' },
  ]);
  expect(await books.give('route.set up2')).toMatchObject(accepted);
  expect(await books.entries('duty', 'hold')).toEqual([]);
});

test('F17, F21: a section stays blocked while any record, or a command by hand, holds it', async () => {
  const books = open('fogaskereku');
  const blocked = () => ['line1', 'line2', 'line3'].filter((id) => books.run.value(`${id}.blocked`));
  const permit = await books.write('permit.issue until=1h leader=L at=X sections=line1,line2,line3', 'new rack');
  const breakdown = await books.write('breakdown.report 01-03 sections=line2', 'no brakes');
  await books.write('section.block line3');
  await books.pass(2 * HOUR);
  expect(blocked()).toEqual(['line1', 'line2', 'line3']);
  await books.write(`permit.end ${permit}`);
  expect(blocked()).toEqual(['line2', 'line3']);
  await books.write(`breakdown.end ${breakdown} name=Szűcs`, 'towed');
  await books.write('handover.offer béla');
  expect((await books.standing()).handover.text).toMatch('Held with no record: line3 blocked\n');
  await books.write('section.unblock line3');
  expect(blocked()).toEqual([]);
});

test('F21: the whole line can be isolated at once, and a slip in a name blocks nothing', async () => {
  const books = open('fogaskereku');
  const sections = books.run.logic.elements.filter(({ kind }) => kind === 'section');
  const blocked = () => sections.filter(({ id }) => books.run.value(`${id}.blocked`));
  expect(await books.give('isolation.begin sections=line1,lin2 asked=K', 'x')).toMatchObject(
    refused(/no section lin2/),
  );
  expect(await books.give('isolation.begin sections=, asked=K', 'x')).toMatchObject(refused(/names no section/));
  expect(blocked()).toEqual([]);
  await books.write('isolation.begin sections=all asked=K', 'fire');
  expect(blocked()).toEqual(sections);
});

test('B11: a clamp locks its point until it is off, and locks it again if the logic has lost that', async () => {
  const books = open('babatpuszta');
  await books.write('clamp.fit P2 diverging key=Kiss witness=Nagy');
  expect((await books.standing()).clamps[0].text).toMatch('(but is detected straight), witnessed by Nagy');
  expect(await books.give('point.throw P4 diverging')).toMatchObject(refused(/P2 is clamped/));
  expect(await books.give('point.unclamp P2')).toMatchObject(refused(/with clamp.remove P2/));
  books.run.step({ command: { id: 'lost', text: 'point.unclamp P2', user: 'nobody' } });
  expect(books.run.value('P2.clamped')).toBe(false);
  await books.crash();
  expect(books.run.value('P2.clamped')).toBe(true);
  await books.write('clamp.remove P2');
  await books.runFor(100);
  expect(await books.give('point.throw P4 diverging')).toMatchObject(accepted);
});

test('B11: a ledger of the first format opens whole, and its clamp then locks its point', async () => {
  const books = open('babatpuszta');
  await books.pass(0);
  const clamp = {
    v: 1,
    seq: 1,
    site: books.site,
    time: books.now,
    kind: 'clamp',
    element: 'P3',
    text: 'P3 is clamped',
  };
  const lists = { orders: [], restrictions: [], permits: [], clamps: [clamp], faults: [], steps: [] };
  const ledger = gzipSync(JSON.stringify({ seq: 0, ...lists, overruns: [], modeSince: 0, struck: {} }));
  const stored = encode({ v: 1, ledger: ledger.toString('base64') });
  await books.write('log.note', 'so that there are books');
  await books.manager.jetstream().publish(subjects.book(books.site, 'brought-forward'), stored);
  await books.crash();
  expect(await readLedger(books.manager, books.site)).toMatchObject({ clamps: [clamp], isolations: [] });
  expect(books.run.value('P3.clamped')).toBe(true);
});

test('F20: trains start towards a crossing that is off only between the times of its cover, on a written order', async () => {
  const books = open('fogaskereku');
  const mayStart = () => books.run.refusal('route.set up4') === undefined;
  const orders = async () => (await books.standing()).orders;
  const outage = await books.write('outage.begin LC4 by=Szűcs', 'new barrier');
  expect(await books.give('outage.begin LC4', 'again')).toMatchObject(refused(/already switched off/));
  expect(await books.give('cover.record LC4 cones until=1h')).toMatchObject(refused(/flagmen or road-closed/));
  expect(await books.give('cover.record LC4 flagmen begins=6:00 until=5:00')).toMatchObject(refused(/lie before/));
  const cover = await books.write('cover.record LC4 flagmen begins=5:00 until=2026-03-03 12:00');
  expect([mayStart(), await orders()]).toEqual([false, []]);
  expect(books.explain('up4')).toMatch(/neither flagmen nor a closed road.*Szűcs switched LC4 off/);

  await books.pass(HOUR);
  const [first] = await orders();
  expect([mayStart(), first]).toMatchObject([true, { about: cover, text: expect.stringMatching(/passed at stop/) }]);
  expect(await books.give(`order.cancel ${first.seq}`, 'no')).toMatchObject(refused(`cover.end ${cover}`));
  await books.pass(DAY);
  expect(await orders()).toMatchObject([{ about: cover, until: Date.parse('2026-03-03T12:00+01:00') }]);
  await books.pass(7 * HOUR);
  expect([mayStart(), await orders()]).toEqual([false, []]);

  const closure = await books.write('cover.record LC4 road-closed until=1h');
  expect([mayStart(), (await orders()).length]).toEqual([true, 1]);
  await books.write(`cover.end ${closure}`);
  expect([mayStart(), await orders()]).toEqual([false, []]);
  expect(await books.give('crossing.on LC4')).toMatchObject(refused(`outage.end ${outage}`));
  await books.write(`outage.end ${outage}`);
  expect(mayStart()).toBe(true);
});

test('F20: a cover ends on time while the store does not answer', async () => {
  const books = open('fogaskereku');
  await books.write('outage.begin LC4', 'new barrier');
  await books.write('cover.record LC4 flagmen until=10min');
  const { streams } = books.manager;
  const real = streams.getMessage.bind(streams);
  const silent = vi
    .spyOn(streams, 'getMessage')
    .mockImplementation((stream, query) => (stream === BOOKS_STREAM ? new Promise(() => {}) : real(stream, query)));
  try {
    await expect.poll(() => silent.mock.calls.length, { timeout: 10_000 }).toBeGreaterThan(0);
    expect(books.run.value('LC4.covered')).toBe(true);
    books.now += 10 * MINUTE;
    await expect.poll(() => books.run.value('LC4.covered'), { timeout: 10_000 }).toBe(false);
  } finally {
    silent.mockRestore();
  }
});
