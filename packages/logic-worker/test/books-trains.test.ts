import { expect, test } from 'vitest';
import { booksOnOneServer, DAY, HOUR, MINUTE, refused } from './books-rig.ts';

const open = booksOnOneServer({ inService: true });
const accepted = { result: 'accepted' };

test('F18: an order onto an occupied track is confirmed, counted, and records where and why', async () => {
  const books = open('fogaskereku');
  const order = 'rescue.order 40-01 orgonas_start_up occupied=12+50 enter=orgonas_P1';
  expect(await books.give('rescue.order 40-01 orgonas_start_up', 'x')).toMatchObject(refused(/occupied=PLACE/));
  expect(await books.give(order)).toMatchObject(refused(/needs a reason/));
  expect(await books.give(order, 'to tow 01-03')).toMatchObject({ result: 'confirm' });
  expect(books.run.value('orgonas_start_up.authorised')).toBe(false);
  expect(await books.counted(order, 'to tow 01-03')).toMatchObject({ ...accepted, counter: 'authorise', count: 1 });
  expect(books.run.value('orgonas_start_up.authorised')).toBe(true);
  const reason = expect.stringMatching(/40-01 may enter from orgonas_P1.* occupied from 12\+50: to tow 01-03$/);
  expect(await books.entries('duty', 'rescue')).toMatchObject([{ reason, user: 'anna' }]);
  expect(await books.entries('fault', 'command')).toMatchObject([{ reason, count: 1 }]);
});

test("F22: a written order records each addressee's receipt, and a restriction's begin afresh each day", async () => {
  const books = open('fogaskereku');
  const order = await books.write('order.issue to=01-01 02-01, Kis Pál', 'sound the horn');
  const restriction = await books.write('restriction.impose 5 at=line3', 'rack worn');
  await books.write(`order.receipt ${order} name=Tóth train=02-01`);
  await books.write(`order.receipt ${restriction} name=Tóth`);
  expect(await books.give(`order.receipt ${order} name=Tóth train=02-01`)).toMatchObject(refused(/already/));
  expect((await books.standing()).orders).toMatchObject([{ awaited: ['01-01', 'Kis Pál'] }]);
  await books.write(`order.receipt ${order} name=Kis Pál`);
  await books.crash();
  await books.write('handover.offer béla');
  const { handover, restrictions } = await books.standing();
  expect(handover.text).toMatch('(received by Tóth of 02-01, Kis Pál; not yet by 01-01)');
  expect(restrictions[0].receipts).toHaveLength(1);
  await books.pass(DAY);
  expect((await books.standing()).restrictions[0].receipts).toBeUndefined();
});

test("F22: a counted command's entry stands as incomplete until it names who was told", async () => {
  const books = open('fogaskereku');
  const incomplete = async () => (await books.entries('fault', 'command')).filter((one) => one.incomplete);
  await books.write('signal.stop LC4_up', 'a cow', { told: 'Szűcs' });
  for (const loop of ['orgonas', 'erdei', 'adonis', 'svabhegy']) await books.write(`signal.stop ${loop}_home_up`);
  const [second, third, fourth, fifth] = await incomplete();
  expect([second.count, fifth.count, books.shown().incomplete]).toEqual([2, 5, 4]);
  await books.write('counter.reason stop 5', 'a cow');
  expect(await incomplete()).toHaveLength(4);
  await books.write('counter.reason stop 5', 'a cow', { told: 'Szűcs' });
  expect(await books.give(`fault.told ${third.seq} told=S through=${second.seq}`)).toMatchObject(
    refused(/not a later/),
  );
  await books.write(`fault.told ${second.seq} told=Szűcs through=${third.seq}`);
  await books.crash();
  expect((await books.standing()).incomplete).toMatchObject([{ seq: fourth.seq }]);
  await books.write(`fault.told ${fourth.seq} told=Szűcs`, undefined, { user: 'fitter', role: 'maintainer' });
  expect(await incomplete()).toEqual([]);
});

test("B12: from station to station, an entry signal is cleared only after its driver's report, for one train", async () => {
  const books = open('babatpuszta');
  const wanted = refused(/log\.report TRAIN at=A$/);
  await books.write('log.report 5510 at=A', 'written while the block worked');
  await books.write('line.working a_west station');
  await books.drive('a_w1', 'a_w2', 'a_w3');
  expect(await books.give('route.set A_a')).toMatchObject(wanted);
  expect(await books.counted('signal.authorise A', 'go')).toMatchObject(wanted);
  for (const element of ['A', 'A_b']) expect(books.explain(element)).toMatch(/log\.report TRAIN at=A$/);
  expect(await books.give('route.set D_b')).toMatchObject(accepted);
  await books.write('log.report 5512 at=B', 'at another signal');
  const struck = await books.write('log.report 5512 at=A', 'the wrong train');
  await books.write(`log.strike ${struck}`, 'a slip');
  await books.write('log.report 5512 at=A when=31min', 'long ago');
  expect(await books.give('route.set A_a')).toMatchObject(wanted);

  const report = await books.write('log.report 5512 at=A', 'train protection switched back');
  expect(books.explain('A')).not.toMatch('log.report');
  expect(await books.give('route.set A_a')).toMatchObject(accepted);
  await books.runFor(15_000);
  await books.drive('a_w3', 'a_x', 'a_e1', 'a_e2');
  expect(await books.give('route.set A_a')).toMatchObject(wanted);
  expect(await books.entries('duty', 'passed')).toMatchObject([{ text: `5512 has passed A, on entry ${report}` }]);
});

test('B17: over a crossing that is dark, each driver is told before the call-on', async () => {
  const books = open('babatpuszta');
  expect(await books.give('log.told 5512 at=A')).toMatchObject(refused(/no crossing just beyond A is out of order/));
  await books.drive('a_w1', 'a_w2', 'a_w3');
  books.field.hold('SR2.failed', true);
  await books.runFor(100);
  await books.write('crossing.dark SR2');
  expect(books.run.output('SR2.lights_out')).toBe(true);
  await books.write('log.told 5513 at=D');
  expect(await books.counted('route.call-on A_a', 'SR2')).toMatchObject(refused(/SR2 is dark.*log\.told TRAIN at=A/));
  await books.write('log.told 5512 at=A driver=Tóth');
  expect(await books.counted('route.call-on A_a', 'SR2')).toMatchObject(accepted);
  await books.runFor(2000);
  await books.drive('a_w3', 'a_x', 'a_e1', 'a_e2');
  expect(await books.counted('route.call-on A_a', 'SR2')).toMatchObject(refused(/log\.told/));
  expect((await books.entries('duty', 'dark', 'told')).map(({ text }) => text)).toEqual([
    'crossing.dark SR2 by anna',
    'the driver of 5513 at D was told that SR2 cannot be relied on',
    'the driver of 5512, Tóth, at A was told that SR2 cannot be relied on',
  ]);
});

test('B16: line clear is asked and given, its number travels with the train, and both end with its run', async () => {
  const books = open('babatpuszta');
  const seq = await books.write('line-clear.ask 5512 a_east expected=4:10');
  expect(await books.give('line-clear.ask 5512 b_east expected=4:10')).toMatchObject(refused(/already/));
  expect(books.run.elements().a_west.properties.expected).toBe('');
  await books.write(`line-clear.given ${seq} name=Varga witness=the controller`);
  expect((await books.standing()).line_clears).toMatchObject([
    { train: '5512', expected: books.now + 10 * MINUTE, granted_by: 'Varga' },
  ]);
  await books.drive('a_w1', 'a_w2', 'a_w3');
  await books.write('route.set A_a');
  await books.runFor(15_000);
  await books.drive('a_w3', 'a_x', 'a_e1');
  expect(books.run.elements().a_e1.properties.train).toBe('5512');
  expect((await books.standing()).line_clears).toHaveLength(1);
  await books.drive('a_e1', 'a_e2', 'a_e3', 'a_e4', 'outside');
  expect((await books.standing()).line_clears).toEqual([]);
  expect(await books.entries('duty', 'line-clear-used')).toMatchObject([
    { text: `5512 has left by a_east, on line clear ${seq}` },
  ]);
});

test('B14, B16: a neighbour is given line clear only for a driver who has checked in', async () => {
  const books = open('babatpuszta');
  const expected = () => books.run.elements().b_east.properties.expected;
  const give = (train, more = '') => books.give(`line-clear.give ${train} b_east expected=5min name=Varga ${more}`);
  await books.write('log.check-in 5511 driver=Kis phone=1');
  await books.pass(13 * HOUR);
  expect(await give('5511')).toMatchObject(refused(/has not checked in/));
  expect(await give('55+11', 'checked=Pécel')).toMatchObject(refused(/not a train number/));
  await books.write('log.check-in 5513 driver=Tóth phone=2');
  const [withdrawn] = [await give('5515', 'checked=Pécel'), await give('5513')];
  expect(expected()).toBe('5515 5513');
  await books.write(`line-clear.end ${withdrawn.entry}`, 'it does not run');
  await books.drive('b_e4', 'b_e3');
  expect([expected(), books.run.elements().b_e3.properties.train]).toEqual(['', '5513']);
  expect((await books.standing()).line_clears).toEqual([]);
});

test('F16: test runs, keys, incidents and inspections are entered with their particulars', async () => {
  const books = open('fogaskereku');
  expect(await books.give('log.test-run 20-01 trips=some leader=L', 'x')).toMatchObject(refused(/number of trips/));
  await books.write('log.test-run 20-01 trips=2 leader=Szűcs', 'brakes, after repair');
  await books.write('log.keys 55 from=Tóth to=anna');
  await books.write('log.incident at=LC4 by=Tóth told=control', 'a car on the track');
  await books.write('log.inspection by=Nagy');
  await books.write('log.spoken-order 01-03 witness=Szűcs', 'wait');
  expect((await books.entries('duty')).filter(({ kind }) => kind !== 'holder').map(({ text }) => text)).toEqual([
    '20-01 may make 2 test trips, led by Szűcs: brakes, after repair',
    'the keys of 55 went from Tóth to anna',
    'Tóth reported an incident at LC4: a car on the track',
    'inspected by Nagy',
    'spoken order to the driver of 01-03, witnessed by Szűcs: wait',
  ]);
});
