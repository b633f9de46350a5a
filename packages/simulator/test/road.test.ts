import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { until } from '../../../test/support/until.ts';
import { startBroker } from '../../hmi-bridge/test/brokers.ts';
import { startRoadController } from '../src/road/client.ts';
import { ROAD_AT_START, ROAD_TIMES, roadLamps, stepRoad } from '../src/road/controller.ts';

const junction = {
  lamps: [
    { id: 'upTurn', track: 'up', onlyInFallback: true },
    { id: 'upGuard', track: 'up', onlyInFallback: false },
    { id: 'downGuard', track: 'down', onlyInFallback: false },
    { id: 'downTurn', track: 'down', onlyInFallback: true },
  ],
  insertTracks: ['up'],
  times: ROAD_TIMES,
};
const quiet = { request: false, fallback: false };
const asking = { request: true, fallback: false };

/** One moment for each 100 ms of the stretches given, each of them `[demand, seconds]`. */
function run(...stretches) {
  let state = ROAD_AT_START;
  return stretches.flatMap(([demand, seconds]) =>
    Array.from({ length: seconds * 10 }, () => {
      state = stepRoad(junction, state, demand, 100);
      return { demand, phase: state.phase, ...roadLamps(junction, state) };
    }),
  );
}

test('a request stops the road, and frees its own track after the intergreen for as long as it lasts', () => {
  const moments = run([quiet, 7], [asking, 10], [quiet, 2]);
  const free = moments.flatMap(({ upGuard }, index) => (upGuard === 'proceed' ? [index / 10] : []));
  expect([free[0], free.at(-1), free.length]).toEqual([10, 16.9, 70]);
  expect(moments.filter(({ downGuard }) => downGuard !== 'stop')).toEqual([]);
});

test.for([
  ['no request', quiet],
  ['a request that never ends', asking],
  ['no messages', undefined],
])('with %s, both the road and the trams that ask for nothing get their turns', ([, demand]) => {
  const lastMinutes = run([demand, 600]).slice(-1200);
  expect(lastMinutes.some(({ phase }) => phase === 'road')).toBe(true);
  expect(lastMinutes.some(({ downGuard }) => downGuard === 'proceed')).toBe(true);
});

test('in fallback the two lamps take turns', () => {
  const freed = run([undefined, 80]).flatMap((lamps) => ['upTurn', 'downTurn'].filter((id) => lamps[id] === 'proceed'));
  expect(freed.filter((id, index) => id !== freed[index - 1])).toEqual(['upTurn', 'downTurn', 'upTurn', 'downTurn']);
});

test('no run of demands frees conflicting movements, cuts an intergreen short or darkens a guarding lamp', () => {
  const demand = fc.option(fc.record({ request: fc.boolean(), fallback: fc.boolean() }), { nil: undefined });
  const stretches = fc.array(fc.tuple(demand, fc.integer({ min: 1, max: 45 })), { maxLength: 12 });
  const conflicts = [
    ['road', 'trams', ROAD_TIMES.intergreenMs],
    ['upTurn', 'downTurn', ROAD_TIMES.fallbackIntergreenMs],
  ];
  const safe = (given) => {
    const lastFreeMs = {};
    return run(...given).every((moment, index) => {
      const guards = [moment.upGuard, moment.downGuard];
      const free = {
        road: moment.phase === 'road',
        trams: guards.includes('proceed'),
        upTurn: moment.upTurn === 'proceed',
        downTurn: moment.downTurn === 'proceed',
      };
      for (const name in free) if (free[name]) lastFreeMs[name] = index * 100;
      const normal = moment.demand?.fallback === false;
      return (
        !conflicts.some(([one, other, gapMs]) => Math.abs(lastFreeMs[one] - lastFreeMs[other]) < gapMs) &&
        !guards.includes('dark') &&
        [moment.upTurn, moment.downTurn].every((aspect) => (aspect === 'dark') === normal)
      );
    });
  };
  fc.assert(fc.property(stretches, safe), { seed: 14, numRuns: 100 });
});

test('on a broker it answers fresh messages only, and falls back when the last one expires', async (context) => {
  const broker = await startBroker(context, 'mosquitto');
  const bridge = await broker.subscriber();
  const controller = await startRoadController(junction, broker.url, 'signalbox/yard/road/street');
  onTestFinished(controller.stop);
  const lamps = () => bridge.last('yard/road/street/lamps');
  expect(await until('lamps', lamps)).toMatchObject({ upTurn: 'stop', downTurn: 'stop' });

  await bridge.send('yard/road/street', 'nonsense');
  await bridge.send('yard/road/street', { ...quiet, seq: 4, expires: Date.now() - 1 });
  const expires = Date.now() + 2000;
  await bridge.send('yard/road/street', { ...quiet, seq: 6, expires });
  await bridge.send('yard/road/street', { ...asking, seq: 5, expires });
  await until('dark fallback lamps', () => lamps().upTurn === 'dark');
  await until('the fallback', () => lamps().upTurn === 'stop');
  expect(Date.now()).toBeGreaterThanOrEqual(expires - 5);
  expect(bridge.on('yard/road/street/ack')).toEqual([{ seq: 6 }]);
});

test('M18: a coordination signal is never dark, and frees its track before the lamp ahead does', () => {
  const lamps = [...junction.lamps, { id: 'upSoon', track: 'up', onlyInFallback: false, coordination: true }];
  const shown = (phase) => roadLamps({ ...junction, lamps }, { ...ROAD_AT_START, phase, fallbackMs: undefined });
  expect(shown('road')).toMatchObject({ upSoon: 'stop', upGuard: 'stop', upTurn: 'dark' });
  expect(shown('clearing-road')).toMatchObject({ upSoon: 'proceed', upGuard: 'stop', upTurn: 'dark' });
});
