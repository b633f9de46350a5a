import { BOOKS_STREAM, EVENTS_STREAM, readPage, subjects } from '@signalbox/bus';
import { expect, test } from 'vitest';
import { booksOnOneServer, DAY, HOUR, MINUTE, refused } from './books-rig.ts';

const open = booksOnOneServer();
const BELA = { user: 'béla' };
const FITTER = { user: 'fitter', role: 'maintainer' };
const LAMP = { kind: 'alarm', element: 'A', alarm: 'proceed-lamp', text: 'The proceed lamp of A has failed' };
const OWN_CHECKS = ['points', 'communications', 'trains', 'drivers'];
const numbers = (entries) => entries.map(({ seq }) => seq);

test('F14, F22: the line opens in order, with its 20 and 5 minutes, in manual mode, and afresh each day', async () => {
  const books = open('fogaskereku');
  expect(await books.give('opening.done coffee')).toMatchObject(refused(/use track, power/));
  await books.write('opening.done track by=Kovács János when=3:50');
  await books.write('opening.done power');
  expect(await books.give('opening.done inspection_out')).toMatchObject(refused(/wait for signalling/));
  expect(await books.give('opening.done points')).toMatchObject(refused(/wait for signalling/));
  const signalling = await books.write('opening.done signalling');
  expect(await books.give('opening.done power')).toMatchObject(refused(/is done/));
  for (const step of OWN_CHECKS) {
    expect(await books.give('opening.done inspection_out')).toMatchObject(refused(`wait for ${step}`));
    await books.write(`opening.done ${step}`);
  }
  await books.write('site.mode automatic');
  await books.pass(20 * MINUTE - 1);
  expect(await books.give('opening.done inspection_out')).toMatchObject(refused(/20 min .* not before 04:20:00/));
  await books.pass(1);
  expect(await books.give('opening.done inspection_out')).toMatchObject(refused(/needs manual mode/));
  await books.write('site.mode manual');
  await books.write('opening.done inspection_out');
  expect(await books.give(`log.strike ${signalling}`, 'wrong')).toMatchObject(refused(/points rests on it/));
  await books.pass(35 * MINUTE);
  await books.write('opening.done inspection_back');
  await books.pass(4 * MINUTE);
  expect(await books.give('opening.done first_service')).toMatchObject(refused(/5 min after inspection_back/));
  await books.pass(MINUTE);
  await books.write('opening.done first_service');
  const { opening } = await books.standing();
  expect(opening[0].done).toMatchObject({ by: 'Kovács János', when: Date.parse('2026-03-02T03:50+01:00') });
  expect(books.shown().opening_left).toBe(0);
  await books.pass(22 * HOUR);
  expect(books.shown().opening_left).toBe(10);
});

test('F14: an inspection run that left manual mode on the way does not count', async () => {
  const books = open('fogaskereku');
  for (const step of ['track', 'power', 'signalling', ...OWN_CHECKS])
    await books.write(`opening.done ${step} when=30min`);
  const out = await books.write('opening.done inspection_out');
  await books.pass(MINUTE);
  for (const mode of ['automatic', 'manual']) await books.write(`site.mode ${mode}`);
  expect(await books.give('opening.done inspection_back')).toMatchObject(refused(/began only at 04:01/));
  await books.write(`log.strike ${out}`, 'run again');
  for (const step of ['inspection_out', 'inspection_back']) await books.write(`opening.done ${step}`);
});

test('F15: a counted command and a fault each leave the whole story in the fault book', async () => {
  const books = open('babatpuszta');
  await books.write('signal.stop A', 'cattle', { told: 'Aszód' });
  const began = books.now - 10 * MINUTE;
  const fault = await books.write('fault.report at=SR2 by=driver of 5512 when=10min', 'a barrier is bent');
  expect(await books.give(`fault.mend ${fault}`, 'new arm', FITTER)).toMatchObject(refused(/nobody has acknowledged/));
  expect(await books.give(`fault.acknowledge ${fault} when=1h`)).toMatchObject(refused(/lies before/));
  await books.write(`fault.acknowledge ${fault}`, undefined, FITTER);
  expect((await books.standing()).faults).toMatchObject([{ seq: fault, acknowledged_by: 'fitter' }]);
  await books.pass(HOUR);
  expect(await books.give(`fault.mend ${fault}`, ' ', FITTER)).toMatchObject(refused(/how it was mended/));
  await books.write(`fault.mend ${fault} by=Szűcs`, 'new arm', FITTER);
  const book = await books.entries('fault');
  expect(book[0]).toMatchObject({ command: 'signal.stop A', count: 1, reason: 'cattle', told: 'Aszód', user: 'anna' });
  expect(book.at(-1)).toMatchObject({
    ...{ began, what: 'SR2: a barrier is bent', reported_by: 'driver of 5512', acknowledged_by: 'fitter' },
    ...{ when: books.now, words: 'new arm', mended_by: 'Szűcs' },
  });
  expect((await books.standing()).faults).toEqual([]);
});

test('F15: a flickering alarm is one fault, and a restart does not reopen it once mended', async () => {
  const books = open('babatpuszta');
  for (const event of [LAMP, { ...LAMP, kind: 'alarm-cleared' }, LAMP, { ...LAMP, alarm: 'test-throw' }])
    await books.happens(event);
  const { faults } = await books.standing();
  expect(faults).toMatchObject([{ element: 'A', reported_by: 'the gateway' }]);
  await books.write(`fault.acknowledge ${faults[0].seq}`);
  await books.write(`fault.mend ${faults[0].seq}`, 'new bulb');
  await books.crash();
  expect((await books.standing()).faults).toEqual([]);
  await books.happens(LAMP);
  expect((await books.standing()).faults).toHaveLength(1);
});

test('F15: logic that has lost its state is a fault, and a first start is none', async () => {
  const books = open('babatpuszta');
  await books.happens({ kind: 'started', element: 'site', text: 'this is the first start' });
  await books.happens({ kind: 'started', element: 'site', cause: 'power', text: 'the journal is missing' });
  expect((await books.standing()).faults).toMatchObject([{ cause: 'power', text: 'the journal is missing' }]);
});

test('F16: an entry is struck out by a later one, and stays as it was written', async () => {
  const [books, other] = [open('fogaskereku'), open('fogaskereku')];
  const note = await books.write('log.note', 'fog at Adonis');
  const order = await books.write('order.issue', 'sound the horn');
  const [before] = await books.entries('duty', 'note');
  await books.pass(MINUTE);
  const strike = await books.write(`log.strike ${note}`, 'it was at Orgonás');
  expect(await books.entries('duty', 'note')).toEqual([
    { ...before, struck: { seq: strike, time: books.now, user: 'anna' } },
  ]);
  expect(await books.give(`log.strike ${note}`, 'again')).toMatchObject(refused(/already/));
  expect(await books.give(`log.strike ${strike}`, 'undo')).toMatchObject(refused(/is not struck out/));
  expect(await books.give(`log.strike ${order}`, 'end it')).toMatchObject(refused(/stands open/));
  expect(await other.give(`log.strike ${order}`, 'not ours')).toMatchObject(refused(/have no entry/));
});

test('F16: the store keeps entries over a year, refuses to remove them, and needs no events', async () => {
  const books = open('fogaskereku');
  const { streams } = books.manager;
  const restriction = await books.write('restriction.impose 10 at=line3', 'rack worn');
  expect((await streams.info(BOOKS_STREAM)).config.max_age).toBeGreaterThan(366 * DAY * 1e6);
  await expect(streams.deleteMessage(BOOKS_STREAM, restriction)).rejects.toThrow(/not permitted/);
  await expect(streams.purge(BOOKS_STREAM)).rejects.toThrow(/not permitted/);
  await streams.purge(EVENTS_STREAM, { filter: subjects.event(books.site) });
  await books.pass(400 * DAY);
  await books.crash();
  expect(numbers((await books.standing()).restrictions)).toEqual([restriction]);
  await books.write('site.mode automatic');
  expect(await books.entries('duty', 'mode')).toHaveLength(1);
});

test('F16: exclusions, moved crossings, special trains and changes of mode are logged once', async () => {
  const books = open('fogaskereku');
  const exclusion = { command: 'loop.exclude erdei up', user: 'anna', reason: 'rail broken' };
  await books.happens({ kind: 'command', element: 'erdei', ...exclusion, text: 'loop.exclude erdei up by anna' });
  await books.happens({
    kind: 'crossing-moved',
    element: 'site',
    until: 'evening',
    text: '01-18 now crosses at adonis',
  });
  await books.happens({ kind: 'special-train', element: 'site', train: '10-01', text: '10-01 runs at 11:00' });
  await books.happens({ kind: 'refused', element: 'erdei', ...exclusion, text: 'refused' });
  await books.write('site.mode automatic', undefined, { role: undefined });
  await books.crash();
  expect(await books.entries('duty')).toMatchObject([
    { kind: 'exclusion', user: 'anna', text: 'loop.exclude erdei up by anna: rail broken' },
    { kind: 'crossing-moved' },
    { kind: 'special-train', train: '10-01' },
    { kind: 'mode', mode: 'automatic' },
  ]);
});

test('F16: a handover lists what stands, takes both signatures, and passes the site on', async () => {
  const books = open('babatpuszta');
  const order = await books.write('order.issue', 'stop at Máriabesnyő');
  const stale = await books.write('handover.offer béla');
  await books.write('signal.stop A', 'cattle');
  expect(await books.give(`handover.sign ${stale}`, undefined, BELA)).toMatchObject(refused(/has changed/));
  const fault = await books.write('fault.report', 'the telephone is dead');
  await books.write('point.lock P1');
  expect(await books.give('handover.offer ANNA')).toMatchObject(refused(/two dispatchers/));
  expect(await books.give('handover.offer anna', undefined, BELA)).toMatchObject(refused(/anna holds the site/));
  const offer = await books.write('handover.offer béla', 'a quiet night');
  await books.crash();
  const listed = { counters: { stop: 1, release: 0 }, orders: [order], faults: [fault], locks: ['P1'] };
  expect((await books.standing()).handover).toMatchObject({ seq: offer, ...listed });
  expect(await books.give(`handover.sign ${offer}`)).toMatchObject(refused(/offered to béla/));
  expect(await books.give(`handover.sign ${offer} by=béla`)).toMatchObject(refused(/cannot sign for/));
  expect(await books.give(`handover.sign ${stale}`, undefined, BELA)).toMatchObject(refused(/read that one/));
  expect(books.holder()).toBe('anna');
  await books.write(`handover.sign ${offer}`, undefined, BELA);
  expect(books.holder()).toBe('béla');
  const signed = (await books.entries('duty', 'handover')).at(-1);
  expect(signed).toMatchObject({ kind: 'handover', from: 'anna', to: 'béla', ...listed });
  expect(signed.text).toMatch(/a quiet night.*stop 1.*Máriabesnyő.*telephone/s);
  expect((await books.standing()).handover).toBeNull();
  expect(await books.give('order.issue', 'mine still?')).toMatchObject(refused(/béla holds the site/));
});

test.each([
  ['an ordinary day', '2026-03-02T04:00+01:00', '2026-03-03T03:00+01:00'],
  ['the small hours', '2026-03-03T02:30+01:00', '2026-03-03T03:00+01:00'],
  ['the short day of spring', '2026-03-28T12:00+01:00', '2026-03-29T03:00+02:00'],
  ['the long day of autumn', '2026-10-24T12:00+02:00', '2026-10-25T03:00+01:00'],
])('F17: on %s, an order lasts until 03:00, when a restriction is issued again', async (_, from, end) => {
  const books = open('fogaskereku', from);
  const order = await books.write('order.issue to=01-18', 'run on sight');
  const restriction = await books.write('restriction.impose 10km/h at=line3', 'rack worn');
  await books.pass(Date.parse(end) - books.now - 1);
  expect(numbers((await books.standing()).orders)).toEqual([order]);
  expect(await books.entries('duty', 'restriction-reissued')).toEqual([]);
  await books.pass(1);
  await books.crash();
  expect(await books.standing()).toMatchObject({ orders: [], restrictions: [{ seq: restriction, kmh: 10 }] });
  await books.pass(DAY);
  await books.write(`restriction.lift ${restriction}`);
  await books.pass(DAY);
  expect(await books.entries('duty', 'restriction-reissued')).toMatchObject([
    { about: restriction },
    { about: restriction },
  ]);
});

test('F17, B10: a permit locks its points; overdue, it raises one alarm and unlocks nothing', async () => {
  const books = open('babatpuszta');
  const permit = await books.write(
    'permit.issue until=5.30 leader=Tóth Ödön at=the crossover points=P1, P3',
    'tamping',
  );
  const alarms = () => books.alarms(`overrun-${permit}`);
  await books.pass(90 * MINUTE - 1);
  expect(await alarms()).toEqual([]);
  await books.pass(1);
  await books.crash();
  expect(await alarms()).toEqual(['alarm']);
  expect((await books.standing()).permits).toMatchObject([
    { leader: 'Tóth Ödön', points: ['P1', 'P3'], overdue: true },
  ]);
  expect([books.run.value('P1.secured'), books.run.value('P3.secured'), books.shown().overdue]).toEqual([
    true,
    true,
    1,
  ]);
  expect(await books.give('point.unlock P1')).toMatchObject(refused(/Tóth Ödön is working on P1/));
  await books.write(`permit.extend ${permit} until=30min`);
  await books.pass(DAY);
  await books.write(`permit.end ${permit}`);
  await books.pass(0);
  expect(await alarms()).toEqual(['alarm', 'alarm-cleared', 'alarm', 'alarm-cleared']);
  expect((await books.entries('duty', 'permit-ended'))[0].text).toMatch(/still locked: P., P./);
  await books.write('point.unlock P1');
});

test('B10: a lock acts at once, and raises an alarm if no permit follows', async () => {
  const books = open('babatpuszta');
  await books.write('point.lock P2', undefined, FITTER);
  await books.pass(0);
  await books.pass(5 * MINUTE - 1);
  expect(await books.alarms('lock-without-permit')).toEqual([]);
  await books.pass(1);
  expect(await books.give('permit.issue until=1h leader=L at=X points=P4,P9', 'oiling')).toMatchObject(
    refused(/no point P9/),
  );
  expect(books.run.value('P4.secured')).toBe(false);
  await books.write('permit.issue until=1h leader=L at=X points=P2', 'oiling');
  await books.pass(0);
  expect(await books.alarms('lock-without-permit')).toEqual(['alarm', 'alarm-cleared']);
});

test('B11: a trailed point is a fault, and its clamp and the holder of the key are on record', async () => {
  const books = open('babatpuszta');
  await books.happens({ kind: 'alarm', element: 'P2', alarm: 'trailed', text: 'P2 has been trailed' });
  expect(await books.give('clamp.fit P2 sideways key=Nagy')).toMatchObject(refused(/straight or diverging/));
  expect(await books.give('clamp.fit P2 straight')).toMatchObject(refused(/key=NAME is missing/));
  await books.write('clamp.fit P2 straight key=Nagy Éva');
  await books.write('clamp.key P2 key=Kiss');
  await books.crash();
  expect(await books.standing()).toMatchObject({
    faults: [{ element: 'P2' }],
    clamps: [{ element: 'P2', keyholder: 'Kiss' }],
  });
  await books.write('clamp.remove P2');
  expect(await books.give('clamp.key P2 key=Kiss')).toMatchObject(refused(/no clamp/));
  expect((await books.entries('duty', 'clamp-key'))[0]).toMatchObject({ from: 'Nagy Éva', keyholder: 'Kiss' });
});

test('B14: the log takes check-ins, reports and spoken orders, and is read in pages either way', async () => {
  const books = open('babatpuszta');
  const written = [
    await books.write('log.check-in 5512 driver="Fehér Pál" phone=+36 30 555 0100 at=Gödöllő'),
    await books.write('log.report 5512 at=A', 'standing at the signal'),
    await books.write('log.spoken-order 5512', 'pass A at stop, at 15 km/h'),
  ];
  const kinds = ['check-in', 'report', 'spoken-order'];
  expect(await books.entries('duty', ...kinds)).toMatchObject([
    { train: '5512', driver: 'Fehér Pál', phone: '+36 30 555 0100', place: 'Gödöllő' },
    { words: 'standing at the signal' },
    { words: 'pass A at stop, at 15 km/h' },
  ]);
  const page = async (query) => {
    const { entries, more } = await readPage(books.manager, { site: books.site, book: 'duty', kinds, ...query }, 2);
    return [numbers(entries), more];
  };
  expect(await page({})).toEqual([[written[2], written[1]], true]);
  expect(await page({ before: written[1] })).toEqual([[written[0]], false]);
  expect(await page({ after: written[0] })).toEqual([[written[1], written[2]], false]);
});

test('what cannot be entered is refused with its remedy, and leaves no entry', async () => {
  const books = open('fogaskereku');
  for (const [command, why] of [
    ['permit', /permit.issue, permit.extend/],
    ['log.note fog at Adonis', /--text/],
    ['log.note when=05:00', /lies ahead/],
    ['log.note when=2026-02-30 05:00', /not a time/],
    ['log.note colour=red', /takes no colour=/],
    ['permit.issue until=3:30 leader=L at=X', /has passed/],
    ['permit.issue until=2026-03-29 02:30 leader=L at=X', /not a time in Europe\/Budapest/],
    ['permit.issue until=1h leader= at=X', /leader=NAME is missing/],
    ['permit.end last', /not the number of an entry/],
    ['order.cancel 1', /there is none/],
    ['restriction.impose 0 at=line1', /whole km\/h/],
    ['handover.sign 1', /no handover/],
  ]) {
    expect(await books.give(command, 'text'), command).toMatchObject(refused(why));
  }
  expect(await books.entries('duty')).toEqual([]);
});

test('the 101st order is refused, and what stands is the same after the ledger has been brought forward', async () => {
  const books = open('fogaskereku');
  for (let count = 0; count < 100; count++) await books.write('order.issue', 'ő'.repeat(2000));
  expect(await books.give('order.issue', 'one more')).toMatchObject(refused(/limit/));
  await books.write('handover.offer béla');
  await books.write('fault.report', 'a door sticks');
  await books.pass(DAY);
  const before = await books.standing();
  await books.manager.streams
    .getMessage(BOOKS_STREAM, { last_by_subj: subjects.book(books.site, 'brought-forward') })
    .then((found) => expect(found).not.toBeNull());
  await books.crash();
  expect(await books.standing()).toEqual(before);
  expect(books.shown()).toMatchObject({ orders: 0, faults: 1, handover_to: 'béla' });
});

test('full books refuse an entry and raise an alarm, and an overrun is still told', async () => {
  const books = open('babatpuszta');
  const { streams } = books.manager;
  const permit = await books.write('permit.issue until=1h leader=L at=X', 'oiling');
  await books.pass(0);
  const { config, state } = await streams.info(BOOKS_STREAM);
  await streams.update(BOOKS_STREAM, { max_bytes: state.bytes });
  try {
    expect(await books.give('log.note', 'fog')).toMatchObject(refused(/the books take no entries/));
    await expect(books.pass(HOUR)).rejects.toThrow(/maximum bytes/);
    expect(await books.alarms(`overrun-${permit}`)).toEqual(['alarm']);
    await expect.poll(() => books.alarms('books'), { timeout: 10_000 }).toEqual(['alarm']);
  } finally {
    await streams.update(BOOKS_STREAM, { max_bytes: config.max_bytes });
  }
  expect(await books.entries('duty', 'permit-overrun')).toHaveLength(1);
});
