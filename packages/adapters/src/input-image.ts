import { type FrameImage, imageText, type Value } from '@signalbox/bus';
import { converts, fromWire } from './conversion.ts';
import { Detector, type Sight } from './detector.ts';
import { isCounter, type Point, type Sample } from './driver.ts';
import { type Reading, Steadying } from './steadying.ts';

/** What one row last read. */
interface Row {
  point: Point;
  /** `undefined` before its first reading. */
  value: Value | null | undefined;
  /** Where the number was inverted, scaled or decoded, as it was read. */
  raw: number | undefined;
  problem: string | undefined;
}

/** One named input, which has a level row, a counter row or both. */
interface Input {
  site: string;
  name: string;
  /** What goes before its value in a frame. */
  key: string;
  level?: Row;
  counter?: Row;
  detector?: Detector;
  /** The link has been down, or a row bad, since the detector last saw it. */
  interrupted: boolean;
}

/** What is known of one device's inputs: the latest values, what is wrong with them, and the detectors' totals. */
export class InputImage {
  readonly problems = new Map<Point, string>();
  private readonly rows = new Map<Point, Row>();
  /** The rows that may have a `raw`. */
  private readonly withRaw: Point[];
  private readonly inputs: Input[];
  private readonly counted: Input[];
  private readonly steadying = new Steadying();
  private readings = 0;

  constructor(points: Point[], minPulseMs: number) {
    const inputs = new Map<string, Input>();
    for (const point of points.filter(({ direction }) => direction === 'input')) {
      const { site, point: name } = point;
      const input = inputs.get(`${site}/${name}`) ?? {
        site,
        name,
        key: `,${JSON.stringify(name)}:`,
        interrupted: false,
      };
      const row: Row = { point, value: undefined, raw: undefined, problem: undefined };
      input[isCounter(point) ? 'counter' : 'level'] = row;
      inputs.set(`${site}/${name}`, input);
      this.rows.set(point, row);
    }
    this.withRaw = [...this.rows.keys()].filter(converts);
    this.inputs = [...inputs.values()];
    this.counted = this.inputs.filter((input) => input.level?.point.tally || input.counter?.point.tally);
    for (const input of this.counted) {
      input.detector = new Detector(minPulseMs, input.counter?.point.type === 'counter32' ? 2 ** 32 : 2 ** 16);
    }
  }

  linkLost(): void {
    this.steadying.forget();
    for (const input of this.counted) input.interrupted = true;
  }

  /** Whether no change of these rows is being held back by its debounce. A detector's release may be, safely. */
  isSettled(points: Point[]): boolean {
    return points.every((point) => point.tally || !this.steadying.isWaiting(point));
  }

  /** Takes in one reading of the device, and gives the sites for which it changed something. */
  take(samples: Sample[], atMs: number): Set<string> {
    const changed = new Set<string>();
    const levels = new Map<Point, boolean[]>();
    const show = (point: Point, { value, raw, problem }: Reading): void => {
      const row = this.rows.get(point);
      if (!row) return;
      if (point.tally && value !== null) levels.set(point, [...(levels.get(point) ?? []), Boolean(value)]);
      if (row.value === value && row.raw === raw && row.problem === problem) return;
      changed.add(point.site);
      if (problem !== undefined) this.problems.set(point, problem);
      else if (row.problem !== undefined) this.problems.delete(point);
      row.value = value;
      row.raw = raw;
      row.problem = problem;
    };
    // A release that is due goes first, so that a closing in this reading counts as a new one.
    for (const due of this.steadying.due(atMs, (point) => point.tally === true)) show(...due);
    for (const sample of samples) {
      const reading = interpret(sample);
      if (this.steadying.passes(sample.point, reading, atMs)) show(sample.point, reading);
    }
    for (const due of this.steadying.due(atMs)) show(...due);

    this.readings += 1;
    const sights = this.counted.map((input) => this.sightOf(input, levels, atMs));
    const restarted = sights.some((sight, index) => sight && this.counted[index]?.detector?.jumped(sight));
    for (const [index, input] of this.counted.entries()) {
      const sight = sights[index];
      input.interrupted = !sight;
      if (sight && input.detector?.see(sight, restarted)) changed.add(input.site);
    }
    return changed;
  }

  of(site: string): FrameImage {
    return JSON.parse(`{${this.textOf(site).slice(1)}`);
  }

  /** The end of the site's frame. Filling an object with the values first would take several times as long. */
  textOf(site: string): string {
    let values = '';
    for (const input of this.inputs) {
      if (input.site !== site) continue;
      const value = present(input);
      values += input.key + (typeof value === 'string' ? JSON.stringify(value) : value);
    }
    const raw = this.withRaw.flatMap((point) => {
      const read = point.site === site ? this.rows.get(point)?.raw : undefined;
      return read === undefined ? [] : [[point.point, read]];
    });
    const tallies = this.counted.flatMap((input) =>
      input.site === site && input.detector?.tally ? [[input.name, input.detector.tally]] : [],
    );
    return imageText({
      values: `{${values.slice(1)}}`,
      raw: raw.length > 0 ? Object.fromEntries(raw) : undefined,
      tallies: Object.fromEntries(tallies),
    });
  }

  private sightOf(input: Input, levels: Map<Point, boolean[]>, atMs: number): Sight | undefined {
    const value = present(input);
    if (value === null) return undefined;
    return {
      reading: this.readings,
      atMs,
      afterOutage: input.interrupted,
      levels: input.level ? (levels.get(input.level.point) ?? [Boolean(value)]) : [],
      counter: input.counter && Number(input.counter.value),
    };
  }
}

/** An input with two rows is good only while both are. */
function present({ level, counter }: Input): Value | null {
  return counter && (counter.value ?? null) === null ? null : ((level ?? counter)?.value ?? null);
}

function interpret(sample: Sample): Reading {
  if (sample.value === null) return sample;
  const { point, value } = sample;
  if (typeof value === 'number' && !Number.isFinite(value)) return { value: null, problem: `it reads ${value}` };
  if (isCounter(point)) {
    if (!Number.isInteger(value)) return { value: null, problem: 'a pulse counter must be a whole number' };
    // A PLC often counts in a signed integer, which wraps at the same point once it is read as unsigned.
    const count = point.type === 'counter32' ? Number(value) >>> 0 : Number(value) & 0xffff;
    return point.tally || point.invert ? { value: count } : converted(point, count);
  }
  if (typeof value !== 'string') return converted(point, value);
  if (point.tally || point.invert) return { value: null, problem: 'it holds text, not a level' };
  return converts(point) ? { value: null, problem: 'it holds text, not a number' } : { value };
}

function converted(point: Point, wire: boolean | number): Reading {
  if (!converts(point)) return { value: wire };
  const raw = typeof wire === 'number' ? wire : undefined;
  const value = fromWire(point, wire);
  if (value === undefined) return { value: null, raw, problem: `it reads ${wire}, which is none of its codes` };
  return Number.isFinite(Number(value)) ? { value, raw } : { value: null, raw, problem: `it scales to ${value}` };
}
