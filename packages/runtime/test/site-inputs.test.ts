import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SiteInputs } from '../src/index.ts';

const inputs = [
  { name: 'C1', kind: 'contact' },
  { name: 'C2', kind: 'contact' },
  { name: 'T', kind: 'circuit' },
  { name: 'B', kind: 'button' },
  { name: 'C3', kind: 'contact' },
];
const wires = inputs.map(({ name }) => ({ name, point: name, device: name === 'C3' ? 'far' : 'near' }));

/** Two devices as an adapter would report them, and the ticks that come of it. */
function rig({ counters = true, marks = undefined, sharesImages = false } = {}) {
  const site = new SiteInputs({ inputs, tickMs: 10 }, wires, 500, marks);
  const tallies = Object.fromEntries(
    inputs.map(({ name }) => [name, { edges: 0, reading: 0, doubts: 0, ...(counters && { counter: 40 }) }]),
  );
  const values = Object.fromEntries(inputs.map(({ name }) => [name, false]));
  const seq = { near: 0, far: 0 };
  const images = {};
  let reading = 0;
  const field = {
    site,
    tallies,
    values,
    now: 0,
    boot: 'first',
    /** The detectors close, and are seen in one reading. */
    close(...names) {
      reading++;
      for (const name of names) {
        Object.assign(tallies[name], { edges: tallies[name].edges + 1, reading });
        if (counters) tallies[name].counter++;
      }
    },
    restartAdapter() {
      field.boot = 'second';
      for (const tally of Object.values(tallies)) Object.assign(tally, { edges: 0, reading: 0, doubts: 0 });
    },
    send(device = 'near', quality = 'good') {
      const image = structuredClone({ values, tallies });
      if (!sharesImages || JSON.stringify(image) !== JSON.stringify(images[device])) images[device] = image;
      site.accept({ device, boot: field.boot, seq: ++seq[device], quality, ...images[device] }, field.now);
    },
    ticks() {
      const taken = [];
      do taken.push(site.take(field.now).input);
      while (site.backlog > 0);
      return taken;
    },
    pulses: () => field.ticks().flatMap(({ pulses, gap }) => (gap ? ['gap'] : pulses ? [pulses] : [])),
    begin() {
      field.send('near');
      field.send('far');
      field.ticks();
      return field;
    },
  };
  return field;
}

describe('levels', () => {
  it('gives no input as stale in the first tick because its device spoke second', () => {
    const field = rig();
    field.send('near', 'stale');
    field.send('near');
    field.send('far');
    expect(field.ticks()[0]).toEqual({ readings: { C1: 0, C2: 0, T: 0, B: 0, C3: 0 } });
  });

  it('makes stale only the device whose frames stop, and no sooner than the limit', () => {
    const field = rig().begin();
    field.now = 500;
    field.send('near');
    expect(field.ticks()).toEqual([{}]);
    field.now = 501;
    expect(field.ticks()).toEqual([{ readings: { C3: 'stale' } }]);
  });

  it('takes null, and a contact that nobody counts, as bad', () => {
    const field = rig().begin();
    field.values.T = null;
    delete field.tallies.C1;
    field.send();
    expect(field.ticks()).toEqual([{ readings: { C1: 'bad', T: 'bad' } }]);
    expect(field.site.allGood).toBe(false);
  });

  it('shows for one tick a track circuit that came and went between two frames', () => {
    const field = rig().begin();
    field.close('T');
    field.send();
    expect(field.ticks()).toEqual([{ readings: { T: 1 } }, { readings: { T: 0 } }]);
  });

  const position = ['none', 'straight', 'diverging'];
  const aspects = ['dark', 'stop', 'proceed'];
  it.each([
    ['a point detected one way', position, { 1: false, 2: true }, 2],
    ['a point detected neither way', position, { 1: false, 2: false }, 0],
    ['a point detected both ways', position, { 1: true, 2: true }, 0],
    ['a signal with both lamps alight', aspects, { 1: true, 2: true }, 'bad'],
    ['a signal with one wire bad', aspects, { 1: true, 2: null }, 'bad'],
    ['a boolean where a code belongs', aspects, { whole: true }, 'bad'],
    ['a code that means nothing', aspects, { whole: 7 }, 'bad'],
    ['a code as its word', aspects, { whole: 'proceed' }, 2],
  ])('reads %s', (_, labels, values, expected) => {
    const rows = Object.keys(values).map((point) => ({
      name: 'X',
      point,
      device: 'd',
      code: Number(point) || undefined,
    }));
    const site = new SiteInputs({ inputs: [{ name: 'X', kind: 'code', labels }], tickMs: 10 }, rows, 500);
    site.take(0);
    site.accept({ device: 'd', boot: 'b', seq: 1, quality: 'good', values, tallies: {} }, 0);
    expect(site.take(0).input.readings).toEqual({ X: expected });
  });

  it("does not take a pulse counter's value for a closed contact", () => {
    const site = new SiteInputs({ inputs: [inputs[0]], tickMs: 10 }, [{ ...wires[0], counter: true }], 500);
    const tallies = { C1: { edges: 0, reading: 0, doubts: 0, counter: 1 } };
    site.accept({ device: 'near', boot: 'b', seq: 1, quality: 'good', values: { C1: 1 }, tallies }, 0);
    expect(site.take(0).input).toEqual({ readings: { C1: 0 } });
  });
});

describe('closings', () => {
  it('keeps their order when the frames between were lost', () => {
    const field = rig().begin();
    field.close('C2');
    field.close('C1');
    field.send();
    expect(field.pulses()).toEqual([['C2'], ['C1']]);
  });

  it('puts those of one reading in one tick, and no earlier than their return from stale', () => {
    const field = rig().begin();
    field.send('near', 'stale');
    field.ticks();
    field.close('C2', 'C1');
    field.send();
    expect(field.ticks()).toEqual([{ readings: { C1: 0, C2: 0, T: 0, B: 0 }, pulses: ['C1', 'C2'] }]);
  });

  it('counts one contact twice, but not twice among others', () => {
    const field = rig().begin();
    field.close('C1', 'C1');
    field.send();
    expect(field.pulses()).toEqual([['C1'], ['C1']]);
    field.close('C1', 'C1');
    field.close('C2');
    field.send();
    expect(field.pulses()).toEqual(['gap']);
  });

  it('cannot order a closing on a device that was away against one seen meanwhile', () => {
    const field = rig().begin();
    field.send('near', 'stale');
    field.send('far', 'stale');
    field.close('C3');
    field.close('C1');
    field.send('near');
    field.send('far');
    expect(field.pulses()).toEqual([['C1'], 'gap']);
  });

  it('makes a gap of a doubt on a contact, but not on a button or a track circuit', () => {
    const field = rig().begin();
    field.tallies.B.doubts++;
    field.tallies.T.doubts++;
    field.send();
    expect(field.pulses()).toEqual([]);
    field.tallies.C1.doubts++;
    field.send();
    expect(field.pulses()).toEqual(['gap']);
  });

  it('still gives the closings that were seen beside a doubt', () => {
    const field = rig().begin();
    field.tallies.C1.doubts++;
    field.close('C2');
    field.send();
    expect(field.ticks()).toEqual([{ gap: true, pulses: ['C2'] }]);
  });

  it.each([
    ['no counters', false, 0, ['gap']],
    ['counters that stood still', true, 0, []],
    ['a counter that stepped once', true, 1, [['C1']]],
    ['a counter that jumped', true, 5, ['gap']],
    ['a counter that went back', true, -40, ['gap']],
  ])('bridges an adapter restart, or does not, with %s', (_, counters, step, expected) => {
    const field = rig({ counters }).begin();
    field.restartAdapter();
    if (counters) field.tallies.C1.counter += step;
    field.send();
    expect(field.pulses()).toEqual(expected);
  });

  it('counts on from the marks of a resumed run, and drops a press made meanwhile', () => {
    const field = rig({ marks: rig().begin().site.marks });
    field.close('C1', 'B');
    field.send();
    expect(field.pulses()).toEqual([['C1']]);
    field.close('B');
    field.send();
    expect(field.pulses()).toEqual([['B']]);
  });

  it('does not act on a press among frames that were held up', () => {
    const field = rig().begin();
    field.now = 3000;
    field.send();
    field.close('B');
    field.send();
    expect(field.pulses()).toEqual([]);
  });

  it('gives every closing once and in order, however frames and ticks fall', () => {
    const step = fc.record({ name: fc.constantFrom('C1', 'C2', 'C3'), tick: fc.boolean() });
    fc.assert(
      fc.property(fc.array(step, { maxLength: 60 }), (steps) => {
        const field = rig().begin();
        const given = [];
        for (const { name, tick } of steps) {
          field.close(name);
          field.send(name === 'C3' ? 'far' : 'near');
          if (tick) given.push(field.site.take(0).input.pulses);
        }
        expect([...given, ...field.pulses()]).toEqual(steps.map(({ name }) => [name]));
      }),
      { seed: 2 },
    );
  });
});

describe('a backlog', () => {
  it('is not echoed until the logic has caught up with it', () => {
    const field = rig().begin();
    for (const name of ['C1', 'C2']) {
      field.close(name);
      field.send();
    }
    field.site.take(0);
    expect(field.site.echo('near').seq).toBe(2);
    field.site.take(0);
    expect(field.site.echo('near').seq).toBe(3);
  });

  it('ends in a gap rather than grow without bound', () => {
    const field = rig().begin();
    for (let index = 0; index < 1000; index++) {
      field.close('C1');
      field.send();
      expect(field.site.backlog).toBeLessThanOrEqual(64);
    }
    expect(field.pulses()).toContain('gap');
  });

  it('of a chattering level neither gives a gap nor holds back a contact', () => {
    const field = rig().begin();
    for (let index = 0; index < 1000; index++) {
      field.values.B = !field.values.B;
      field.send();
    }
    field.close('C1');
    field.send();
    expect(field.site.backlog).toBeLessThan(15);
    expect(field.pulses()).toEqual([['C1']]);
  });
});

it('takes a frame that shares the image of the one before exactly as it takes a copy', () => {
  const moves = [
    ...['near', 'far'].flatMap((device) => [(field) => field.send(device), (field) => field.send(device, 'stale')]),
    (field) => ['near', 'far', 'near', 'far'].map((device) => field.send(device)),
    ...['C1', 'C3', 'B'].map((name) => (field) => field.close(name)),
    ...[100, 600].map((ms) => (field) => Object.assign(field, { now: field.now + ms })),
  ];
  const turn = fc.array(fc.constantFrom(...moves), { maxLength: 3 });
  fc.assert(
    fc.property(fc.array(turn, { minLength: 20, maxLength: 30 }), (turns) => {
      const [copied, shared] = [false, true].map((sharesImages) => {
        const field = rig({ sharesImages }).begin();
        return turns.map((some) => {
          for (const move of some) move(field);
          return [field.ticks(), field.site.allEchoes()];
        });
      });
      expect(shared).toEqual(copied);
    }),
    { seed: 1, numRuns: 150 },
  );
});

describe('an optional input', () => {
  const logic = { inputs: [{ name: 'asks', kind: 'level', optional: true }], tickMs: 10 };

  it('rests at a good 0 where it has no wire', () => {
    const site = new SiteInputs(logic, [], 500);
    expect(site.allGood).toBe(true);
    expect(site.take(0).input).toEqual({ readings: { asks: 0 } });
    expect(site.take(60_000).input).toEqual({});
  });

  it('is stale like any other where it has one', () => {
    const site = new SiteInputs(logic, [{ name: 'asks', point: 'asks', device: 'near' }], 500);
    expect(site.take(0).input).toEqual({ readings: { asks: 'stale' } });
  });

  it('comes to rest when taken over from a worker that had it wired', () => {
    const site = new SiteInputs(logic, [], 500);
    site.carryOn({ values: { 'asks.stale': 1 }, bad: [] }, []);
    expect(site.take(0).input).toEqual({ readings: { asks: 0 } });
  });
});
