import type { FieldInput, Logic } from '@signalbox/interlocking';
import type { Reading, Snapshot, TickInput } from '../tick.ts';
import { markAt, type Passed, passedSince, sameMark } from './closings.ts';
import type { DeviceFrame, Echo, InputWire, Mark, Marks, Tally } from './frames.ts';
import { emptyMoment, type Moment, MomentQueue } from './moments.ts';
import { readingOf } from './readings.ts';

/** Frames that were held up arrive together. For this long after a silence, a press may be an old one. */
const HELD_UP_FRAMES_ARRIVE_WITHIN_MS = 100;
/** More closings of one contact between two frames than this are no traffic that can be followed. */
const MOST_REPEATS = 8;

interface Input {
  field: FieldInput;
  wires: InputWire[];
  /** The wire whose tally counts its closings. */
  counted?: InputWire;
  /** Its reading, and its mark, once every waiting moment has been taken. */
  reading?: Reading;
  mark?: Mark;
  /** It has not been watched without a break since it was last read. */
  away: boolean;
  /** How many detections the site had seen when it was last read. */
  detectionsThen: number;
}

interface Device {
  inputs: Input[];
  frame?: DeviceFrame;
  good: boolean;
  heardAtMs: number;
  pressesCountFromMs: number;
  detectionsThen?: number;
}

interface Closing extends Passed {
  input: Input;
  boot: string;
  tally: Tally;
}

export interface Taken {
  input: TickInput;
  /** The marks that this tick moves. */
  marks?: Marks;
}

/** An optional input with no wire has nothing to go stale: it rests at 0. */
const isLeftOut = ({ field, wires }: Input): boolean => field.optional === true && wires.length === 0;

/** Turns devices' frames into one TickInput for each tick. Times are the caller's, on any steady clock. */
export class SiteInputs {
  /** The marks of all that has been taken. */
  readonly marks: Marks;
  private readonly inputs: Input[];
  private readonly devices = new Map<string, Device>();
  private readonly queue: MomentQueue;
  private readonly echoes = new Map<string, Echo>();
  private detections = 0;
  private begun = false;
  /** Before the first tick, each input's first good reading. */
  private readonly opening: Record<string, Reading> = {};

  /** `marks` are those of the run that is resumed, if one is. */
  constructor(
    logic: Pick<Logic, 'inputs' | 'tickMs'>,
    wires: InputWire[],
    private readonly staleAfterMs: number,
    private readonly resumedMarks?: Marks,
  ) {
    this.marks = { ...resumedMarks };
    this.queue = new MomentQueue(Math.max(1, Math.floor(staleAfterMs / 4 / logic.tickMs)));
    this.inputs = logic.inputs.map((field) => {
      const own = wires.filter((wire) => wire.name === field.name);
      const closes = field.kind === 'contact' || field.kind === 'button' || field.kind === 'circuit';
      const counted = closes ? (own.find((wire) => wire.counter) ?? own[0]) : undefined;
      return { field, wires: own, counted, mark: resumedMarks?.[field.name], away: true, detectionsThen: 0 };
    });
    for (const input of this.inputs) {
      for (const device of new Set(input.wires.map((wire) => wire.device))) this.device(device).inputs.push(input);
    }
  }

  /** Whether every wired input is good, once what is waiting has been taken. */
  get allGood(): boolean {
    return this.inputs.every(({ wires, reading }) => wires.length === 0 || typeof reading === 'number');
  }

  /** How many ticks it will take to give the logic what has come. */
  get backlog(): number {
    return this.queue.length;
  }

  /** When the first device will be stale, if none is heard again. */
  get goodUntilMs(): number {
    let heardAtMs = Number.POSITIVE_INFINITY;
    for (const device of this.devices.values()) if (device.good) heardAtMs = Math.min(heardAtMs, device.heardAtMs);
    return heardAtMs + this.staleAfterMs;
  }

  /** Whether the next tick would be told anything. */
  get hasNews(): boolean {
    return this.queue.hasNews;
  }

  /**
   * The device's newest frame that the logic has caught up with. Outputs echo this and not the newest to arrive, so
   * that those worked out from a backlog are known to be old.
   */
  echo(device: string): Echo | undefined {
    return this.echoes.get(device);
  }

  allEchoes(): Record<string, Echo> {
    return Object.fromEntries(this.echoes);
  }

  /** Goes on from another worker's last tick with no break in the watch. `taken` are the frames that it had caught up with. */
  carryOn({ values, bad }: Pick<Snapshot, 'values' | 'bad'>, taken: { frame: DeviceFrame; atMs: number }[]): void {
    this.begun = true;
    const settled = emptyMoment();
    for (const input of this.inputs) {
      const { name } = input.field;
      const lost = bad.includes(name) ? 'bad' : 'stale';
      input.reading = values[`${name}.stale`] ? lost : (values[`${name}.reading`] ?? 0);
      input.away = typeof input.reading !== 'number';
      // The other worker's I/O list may have had a row for it.
      if (isLeftOut(input)) this.show(settled, input, 0);
    }
    if (Object.keys(settled.readings).length > 0) this.queue.add(settled);
    for (const device of this.devices.values()) device.good = true;
    for (const { frame, atMs } of taken) {
      Object.assign(this.device(frame.device), { frame, good: frame.quality === 'good', heardAtMs: atMs });
      this.echoes.set(frame.device, { boot: frame.boot, seq: frame.seq });
    }
  }

  accept(frame: DeviceFrame, nowMs: number): void {
    const device = this.device(frame.device);
    const last = device.frame;
    if (last?.boot === frame.boot && frame.seq <= last.seq) return;
    const follows = last?.boot === frame.boot && frame.seq === last.seq + 1;
    // A sign of life shares its image with the frame before, and cannot change what was made of that.
    const isSame =
      follows &&
      device.good &&
      frame.quality === 'good' &&
      frame.values === last.values &&
      frame.tallies === last.tallies;
    if (!follows) {
      for (const input of device.inputs) input.away = true;
    }
    if (last && nowMs - device.heardAtMs > this.staleAfterMs) {
      device.pressesCountFromMs = nowMs + HELD_UP_FRAMES_ARRIVE_WITHIN_MS;
    }
    device.frame = frame;
    device.good = frame.quality === 'good';
    device.heardAtMs = nowMs;
    if (!isSame) this.review(device, nowMs);
    else if (device.detectionsThen !== this.detections) this.noteWatched(device);
    const echo = { boot: frame.boot, seq: frame.seq };
    if (isSame && this.begun && this.queue.length === 0) this.echoes.set(frame.device, echo);
    else this.queue.add({ ...emptyMoment(), echoes: new Map([[frame.device, echo]]) });
  }

  take(nowMs: number): Taken {
    for (const device of this.devices.values()) {
      if (!device.good || nowMs - device.heardAtMs <= this.staleAfterMs) continue;
      device.good = false;
      this.review(device, nowMs);
    }
    const moment = this.begun ? this.queue.take() : this.firstMoment();
    if (!moment) return { input: {} };
    for (const [device, echo] of moment.echoes) this.echoes.set(device, echo);
    Object.assign(this.marks, moment.marks);
    const input: TickInput = {};
    if (Object.keys(moment.readings).length > 0) input.readings = moment.readings;
    if (moment.pulses.length > 0) input.pulses = moment.pulses;
    if (moment.gap) input.gap = true;
    return Object.keys(moment.marks).length > 0 ? { input, marks: moment.marks } : { input };
  }

  /** Gives every input a reading, so that one whose device spoke second is not stale for a tick. */
  private firstMoment(): Moment {
    this.begun = true;
    const moment = this.queue.take() ?? emptyMoment();
    for (const input of this.inputs) {
      const { name } = input.field;
      input.reading ??= isLeftOut(input) ? 0 : 'stale';
      moment.readings[name] ??= this.opening[name] ?? input.reading;
    }
    return moment;
  }

  private device(name: string): Device {
    const device = this.devices.get(name) ?? { inputs: [], good: false, heardAtMs: 0, pressesCountFromMs: -Infinity };
    this.devices.set(name, device);
    return device;
  }

  private readonly goodFrameOf = (name: string): DeviceFrame | undefined => {
    const device = this.devices.get(name);
    return device?.good ? device.frame : undefined;
  };

  /** Queues what is new about the device's inputs. */
  private review(device: Device, nowMs: number): void {
    const first = emptyMoment();
    const levels = new Map<Input, Reading>();
    const closings: Closing[] = [];
    for (const input of device.inputs) {
      const { kind } = input.field;
      const frame = input.counted && this.goodFrameOf(input.counted.device);
      const tally = input.counted && frame?.tallies[input.counted.point];
      let reading = readingOf(input.field, input.wires, this.goodFrameOf);
      // A contact whose closings are not counted would let trams by unseen.
      if (kind === 'contact' && !tally && reading !== 'stale') reading = 'bad';
      levels.set(input, reading);
      if (typeof reading !== 'number' || !frame || !tally) continue;

      const passed = input.mark && passedSince(input.mark, frame.boot, tally);
      const unwatched = !passed && (this.begun || this.resumedMarks !== undefined);
      if (kind === 'contact' && (passed?.doubt || unwatched)) first.gap = true;
      const oldPress = typeof input.reading !== 'number' || input.mark?.boot !== frame.boot;
      const ignored = kind === 'button' && (oldPress || nowMs < device.pressesCountFromMs);
      const mark = markAt(frame.boot, tally);
      if (passed && passed.count > 0 && !ignored) closings.push({ ...passed, input, boot: frame.boot, tally });
      else if (!sameMark(input.mark, mark)) first.marks[input.field.name] = mark;
      input.mark = mark;
    }
    if (this.orderIsLost(closings)) {
      first.gap = true;
      // Pulses in a made-up order could pass for a clean passage.
      for (const closing of closings) closing.count = 0;
    }
    if (closings.some(({ input }) => input.field.kind !== 'button')) this.detections++;
    for (const [input, reading] of levels) input.away = typeof reading !== 'number';
    this.noteWatched(device);
    for (const moment of this.spread(first, closings, levels)) this.queue.add(moment);
  }

  private noteWatched(device: Device): void {
    device.detectionsThen = this.detections;
    for (const input of device.inputs) if (!input.away) input.detectionsThen = this.detections;
  }

  /** Whether contacts closed in an order that no run of ticks can stand for. */
  private orderIsLost(closings: Closing[]): boolean {
    const detectors = closings.filter(({ input }) => input.field.kind !== 'button');
    return detectors.some(({ input, count }) => {
      if (input.field.kind !== 'contact') return false;
      // Only the last closing of each has a known place.
      if (count > (detectors.length > 1 ? 1 : MOST_REPEATS)) return true;
      return input.away && input.detectionsThen !== this.detections;
    });
  }

  /** One moment for each reading in which something closed, then the levels as they now stand. */
  private spread(first: Moment, closings: Closing[], levels: Map<Input, Reading>): Moment[] {
    const moments = [first];
    let moment = first;
    const next = (): void => {
      moment = emptyMoment();
      moments.push(moment);
    };
    // An input gives no pulses while it is stale, so its return comes no later than they do.
    for (const [input, reading] of levels) {
      const closed = input.field.kind === 'circuit' && closings.some((closing) => closing.input === input);
      if (typeof input.reading !== 'number') this.show(first, input, closed ? 1 : reading);
    }
    closings.sort((one, other) => one.reading - other.reading);
    closings.forEach(({ input, count, reading, boot, tally }, index) => {
      const { kind, name } = input.field;
      if (index > 0 && reading !== closings[index - 1]?.reading) next();
      const pulses = kind === 'contact' ? count : Number(kind === 'button');
      for (let left = pulses - 1; left >= 0; left--) {
        moment.pulses.push(name);
        moment.detects ||= kind === 'contact';
        if (left === 0) break;
        moment.marks[name] = markAt(boot, tally, left);
        next();
      }
      moment.marks[name] = markAt(boot, tally);
      if (kind === 'circuit') this.show(moment, input, 1);
    });
    const lastClosing = moment;
    for (const [input, reading] of levels) {
      // A track circuit that has already cleared again still shows occupied for its tick.
      const wouldHide = reading !== input.reading && input.field.name in lastClosing.readings;
      if (wouldHide && moment === lastClosing) next();
      this.show(wouldHide ? moment : lastClosing, input, reading);
    }
    return moments;
  }

  private show(moment: Moment, input: Input, reading: Reading): void {
    if (reading === input.reading) return;
    const { name, kind } = input.field;
    if (!this.begun && !(name in this.opening)) {
      // Until the first tick, a device that is still connecting is no news.
      if (typeof reading !== 'number') return;
      this.opening[name] = reading;
    }
    input.reading = reading;
    moment.readings[name] = reading;
    moment.detects ||= kind === 'circuit';
  }
}
