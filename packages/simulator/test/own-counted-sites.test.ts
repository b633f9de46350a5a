import { buildLogic, readSite } from '@signalbox/interlocking';
import { VirtualRig } from '@signalbox/simulator';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planMove } from '../src/scenarios/move.ts';
import { MINUTE_MS } from './shipped.ts';

const SECTIONS = ['approach', 'points', 'platform', 'outside'];

/** A line with a signal, a sled and a road, detected in each of the ways that a site file allows. */
const shapes = fc.record({
  pairs: fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }),
  twoWay: fc.boolean(),
  marker: fc.boolean(),
  circuit: fc.constantFrom('none', 'entry', 'exit', 'section'),
  holds: fc.integer({ min: 1, max: 3 }),
});

function siteOf({ pairs, twoWay, marker, circuit, holds }) {
  const contacts = (index) => (twoWay || pairs[index] ? [`C${index}a`, `C${index}b`] : [`C${index}a`]);
  const short = (kind) => !twoWay && circuit === kind && { [`${kind}_circuit`]: 'T' };
  const plan = [
    { at: -100 },
    { at: 0, section: 'approach', contacts: contacts(0) },
    ...(marker ? [{ at: 50, marker: 'M' }] : []),
    { at: 100, section: 'points', signal: 'S', contacts: contacts(1), ...short('entry') },
    { at: 130, point: 'P' },
    { at: 200, section: 'platform', contacts: contacts(2), ...short('exit') },
    { at: 300, section: 'outside', contacts: contacts(3) },
    { at: 400 },
  ];
  const branch = [{ at: 130, branch_of: 'P' }, { at: 200, section: 'outside', contacts: ['Ba', 'Bb'] }, { at: 400 }];
  const file = {
    format: 1,
    name: 'A junction',
    kind: 'tram',
    tracks: { main: { two_way: twoWay, plan }, branch: { plan: branch } },
    sections: { approach: { holds }, ...(circuit === 'section' && { points: { circuit: 'T' } }) },
    points: { P: { kind: 'driven', calls: { straight: ['left'], diverging: ['right'] } } },
    routes: { R: { signal: 'S', sections: ['points', 'platform'], points: { P: 'straight' }, set_by: 'approach' } },
    lamps: { blue: { lit: 'P.takes_calls' } },
    roads: { road: { request: 'platform.counted' } },
  };
  return readSite(JSON.stringify(file), 'site.yaml');
}

test("G14, G15: a user's own site names each dead detector and pair, and keeps its sled and its road", () => {
  const check = (shape, off) => {
    const site = siteOf(shape);
    const logic = buildLogic(site, 50);
    const onLine = logic.inputs.map(({ name }) => name).filter((name) => /^(C\d.|M|T)$/.test(name));
    const pairs = [0, 1, 2, 3].map((index) => onLine.filter((name) => name.startsWith(`C${index}`)));
    for (const dead of [[], ...onLine.map((name) => [name]), ...pairs.filter(({ length }) => length > 1)]) {
      const rig = new VirtualRig(site, logic);
      const wait = (ms) => rig.stepTo(rig.now() + ms);
      if (off) rig.commandNow('site.off');
      for (const wire of dead) rig.field.force(wire, false);
      for (const section of SECTIONS) {
        for (const step of planMove(rig.field, 'tram', section, false)) {
          step();
          wait(200);
        }
        wait(6000);
      }
      wait(5 * MINUTE_MS);
      const named = rig.run.alarms().flatMap(({ alarm, element }) => (alarm === 'dead-detector' ? [element] : []));
      const after = { named: named.sort(), blue: rig.value('blue.lit'), request: rig.value('road.request') };
      expect(after, `with ${dead} dead`).toEqual({ named: dead, blue: true, request: false });
    }
  };
  fc.assert(fc.property(shapes, fc.boolean(), check), { seed: 14, numRuns: 25 });
}, 60_000);
