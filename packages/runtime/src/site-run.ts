import { COUNTERS, type Logic, SITE_INPUTS } from '@signalbox/interlocking';
import { explainElement } from './explain-element.ts';
import { type NumberedCommand, Program } from './program.ts';
import { Stepper } from './stepper.ts';
import {
  type GivenCommand,
  type Kept,
  type LogicEvent,
  type Reading,
  SNAPSHOT_FORMAT,
  type Snapshot,
  type TickInput,
  type TickResult,
  type Verdict,
} from './tick.ts';
import { TIMETABLE, type TrafficState } from './traffic/line.ts';
import { ORDERS } from './traffic/orders.ts';
import { ThroughNumbers } from './traffic/through-numbers.ts';
import type { Timetable } from './traffic/timetable.ts';
import { TrafficControl } from './traffic/traffic-control.ts';

export type PropertyValue = boolean | number | string;

export interface ElementView {
  kind: string;
  quality: 'good' | 'stale' | 'bad';
  properties: Record<string, PropertyValue>;
}

/** One site's logic as it runs. It reads no clock and does no I/O: the same TickInputs always give the same bits. */
export class SiteRun {
  /** How many ticks have been run. */
  tick = 0;
  /** Present where the site has train numbers and a timetable. */
  traffic: TrafficControl | undefined;
  /** Present where it has train numbers alone. */
  numbers: ThroughNumbers | undefined;
  private readonly program: Program;
  private readonly stepper: Stepper;
  private counters: Kept['counters'] = {};
  private readonly bad = new Set<string>();
  /** The input slots that hold for one tick only. */
  private readonly momentary: number[] = [];

  private constructor(readonly logic: Logic) {
    this.program = Program.of(logic);
    this.stepper = new Stepper(logic.equations, this.program.newStep());
  }

  /** Logic that knows nothing of the track, as at a first start or after a loss of power. It keeps its timetable. */
  static afterPowerLoss(logic: Logic, kept?: Kept, traffic?: TrafficState): SiteRun {
    const run = new SiteRun(logic);
    run.counters = { ...kept?.counters };
    logic.equations.forEach((equation, slot) => {
      if (equation.kept) run.stepper.memory.now[slot] = kept?.values[equation.name] ?? equation.initial ?? 0;
    });
    run.manageTraffic(traffic, true);
    run.numbers = logic.numbering && new ThroughNumbers(logic.numbering, run.value.bind(run));
    return run;
  }

  /** The snapshot must come from the same equations. */
  static restore(logic: Logic, snapshot: Snapshot): SiteRun {
    const run = new SiteRun(logic);
    run.tick = snapshot.tick;
    run.counters = { ...snapshot.counters };
    for (const input of snapshot.bad) run.bad.add(input);
    logic.equations.forEach(({ name }, slot) => {
      run.stepper.memory.now[slot] = snapshot.values[name] ?? 0;
      run.stepper.memory.held[slot] = snapshot.timers[name] ?? 0;
    });
    run.stepper.memory.before.set(run.stepper.memory.now);
    const pulses = [...run.program.inputs.values()].flatMap(({ pulse }) => pulse ?? []);
    run.momentary.push(...pulses, ...Object.values(SITE_INPUTS).map(run.program.slotOf));
    run.manageTraffic(snapshot.traffic, false);
    run.numbers = logic.numbering && new ThroughNumbers(logic.numbering, run.value.bind(run), snapshot.numbers);
    return run;
  }

  step(input: TickInput = {}): TickResult {
    this.tick++;
    const { traffic, numbers } = this;
    const above = traffic ?? numbers;
    if (!above) return this.stepLogic(input);
    const { command } = input;
    const isOrder = command !== undefined && above.recognise(command.text) === true;
    const request = command ? undefined : traffic?.takeRequest(this.tick);
    const result = this.stepLogic(isOrder || request ? { ...input, command: request } : input);
    // Nobody waits for the answer to the timetable's own request.
    if (request) result.verdict = undefined;
    if (isOrder) this.answer(command, result, above.obey(command));
    traffic?.after(this.tick, input, result);
    numbers?.after(result);
    return result;
  }

  private stepLogic(input: TickInput): TickResult {
    const stirred = Boolean(input.readings || input.pulses || input.gap || input.declareEmpty || input.command);
    if (!stirred && this.stepper.skip(1) > 0) return { changed: [], outputsChanged: false, events: [] };
    this.stepper.run(() => {
      this.setInputs(input);
      return stirred;
    });
    const result: TickResult = { changed: [], outputsChanged: this.differs(this.program.outputSlots), events: [] };
    if (input.command) this.answer(input.command, result, this.refusal(input.command.text));
    this.collectNews(result);
    return result;
  }

  /** The same as up to `most` steps with no input, as far as they change nothing. Gives how many that were. */
  idle(most: number): number {
    const ticks = this.stepper.skip(Math.min(most, this.traffic?.quietFor(this.tick) ?? most));
    this.tick += ticks;
    return ticks;
  }

  /** For how many ticks `idle` can stand in, unless an input comes. Traffic management also goes by the clock. */
  get stillFor(): number {
    return this.traffic ? 0 : this.stepper.stillFor;
  }

  /** Whether a step with no input would only count time. */
  get isSettled(): boolean {
    return this.stepper.stillFor > 0;
  }

  get timerIsDue(): boolean {
    return this.stepper.timerIsDue;
  }

  /** What the command is, or why it is none. */
  findCommand(text: string): NumberedCommand | { unknown: string } {
    return this.asItCounts(this.lookUp(text), this.stepper.values.now);
  }

  /** Why the command would be refused as things stand, or `undefined` if it would be accepted. */
  refusal(text: string, timetable?: Timetable): string | undefined {
    const command = this.lookUp(text);
    if ('unknown' in command) return command.unknown;
    if (this.traffic?.recognise(text)) return this.traffic.refusal(text, timetable);
    if (this.numbers?.recognise(text)) return this.numbers.refusal(text);
    if (this.raw(command.allowed)) return undefined;
    return `${command.element}: ${this.reasons(command.allowed).join('; ')}`;
  }

  /** Why a boolean equation has its present value, in an operator's words. */
  reasons(name: string): string[] {
    return this.program.explain(name, this.stepper.values);
  }

  /** What a signal shows and, if that permits no movement, why. */
  explainSignal(id: string): string | undefined {
    if (!this.logic.elements.some((element) => element.id === id && element.kind === 'signal')) return undefined;
    const aspect = this.value(`${id}.aspect`);
    if (this.raw(`${id}.permissive`)) return `${id} shows ${aspect}`;
    const reasons = this.reasons(`${id}.permissive`).join('; ') || 'no route begins at it';
    const held = this.traffic?.whyNoRoute(id);
    return `${id} is ${aspect === 'stop' ? 'at stop' : aspect}: ${reasons}${held ? `; ${held}` : ''}`;
  }

  /** How any element stands and, where it holds something up, why. */
  explainElement(id: string): string | undefined {
    return explainElement(this, id);
  }

  /** An equation's present value as users see it, such as `stop` for a signal's aspect. */
  value(name: string): PropertyValue {
    const slot = this.program.slotOf(name);
    const equation = this.logic.equations[slot];
    const value = this.stepper.values.now[slot] ?? 0;
    return equation?.max === undefined ? value !== 0 : (equation.labels?.[value] ?? value);
  }

  /** A field output as it goes on the wire: a boolean, or a code. */
  output(name: string): boolean | number {
    const slot = this.program.slotOf(name);
    return this.logic.equations[slot]?.max === undefined ? this.raw(name) !== 0 : this.raw(name);
  }

  /** The elements named, or all of them, `counter` included. */
  elements(ids?: readonly string[]): Record<string, ElementView> {
    const views: Record<string, ElementView> = {};
    for (const { id, kind, properties, inputs } of this.logic.elements) {
      if (ids && !ids.includes(id)) continue;
      const lost = inputs.filter((input) => this.raw(`${input}.stale`));
      views[id] = {
        kind,
        quality: lost.some((input) => this.bad.has(input)) ? 'bad' : lost.length > 0 ? 'stale' : 'good',
        properties: Object.fromEntries(properties.map((property) => [property, this.value(`${id}.${property}`)])),
      };
      Object.assign(views[id].properties, (this.traffic ?? this.numbers)?.propertiesOf(id));
    }
    if (this.traffic && (!ids || ids.includes(TIMETABLE)))
      views[TIMETABLE] = { kind: TIMETABLE, quality: 'good', properties: { ...this.traffic.propertiesOf(TIMETABLE) } };
    if (!ids || ids.includes('counter')) {
      const properties = Object.fromEntries(COUNTERS.map((counter) => [counter, this.counters[counter] ?? 0]));
      views.counter = { kind: 'counter', quality: 'good', properties };
    }
    return views;
  }

  /** The alarms that stand: those of the equations, and those of traffic management. */
  alarms(): { element: string; alarm: string; text: string }[] {
    const standing = this.logic.alarms.filter(({ when }) => this.raw(when));
    return [...standing.map(({ when: _when, ...alarm }) => alarm), ...(this.traffic?.alarms() ?? [])];
  }

  kept(): Kept {
    const kept = this.logic.equations.filter((equation) => equation.kept);
    return {
      counters: { ...this.counters },
      values: Object.fromEntries(kept.map(({ name }) => [name, this.raw(name)])),
    };
  }

  snapshot(): Snapshot {
    const byName = (numbers: Int32Array): Record<string, number> =>
      Object.fromEntries(
        this.logic.equations.flatMap(({ name }, slot) => (numbers[slot] ? [[name, numbers[slot]]] : [])),
      );
    return {
      format: SNAPSHOT_FORMAT,
      tick: this.tick,
      values: byName(this.stepper.values.now),
      timers: byName(this.stepper.memory.held),
      counters: { ...this.counters },
      bad: [...this.bad].sort(),
      ...(this.traffic && { traffic: this.traffic.snapshot() }),
      ...(this.numbers && { numbers: this.numbers.snapshot() }),
    };
  }

  /** FNV-1a over every value, timer and counter: enough to tell two runs apart, and cheap enough for a tick. */
  hash(): number {
    let hash = (this.traffic ?? this.numbers)?.hash() ?? 0x811c9dc5;
    for (const numbers of [
      this.stepper.values.now,
      this.stepper.memory.held,
      COUNTERS.map((name) => this.counters[name] ?? 0),
    ]) {
      for (let index = 0; index < numbers.length; index++) hash = Math.imul(hash ^ (numbers[index] ?? 0), 0x01000193);
    }
    return hash >>> 0;
  }

  private manageTraffic(saved: TrafficState | undefined, lostTrack: boolean): void {
    const { railway, tickMs } = this.logic;
    if (!railway) return;
    const isAllowed = (text: string): boolean => {
      const command = this.program.findCommand(text);
      return 'allowed' in command && this.raw(command.allowed) !== 0;
    };
    const interlocking = { look: this.value.bind(this), refusal: this.refusal.bind(this), isAllowed, tickMs };
    this.traffic = new TrafficControl(railway, interlocking, saved, lostTrack);
  }

  /** An order to traffic management has no number, since it never reaches the equations. */
  private lookUp(text: string): NumberedCommand | { unknown: string } {
    const { traffic, numbers } = this;
    const order = (traffic ?? numbers)?.recognise(text);
    if (order === true)
      return { text, element: traffic ? TIMETABLE : 'site', allowed: '', restricts: false, number: 0 };
    return order ?? this.program.findCommand(text, traffic ? ORDERS.keys() : numbers?.verbs);
  }

  private setInputs(input: TickInput): void {
    while (this.momentary.length > 0) this.stepper.values.now[this.momentary.pop() ?? 0] = 0;
    if (input.readings) for (const [name, reading] of Object.entries(input.readings)) this.read(name, reading);
    if (input.pulses) for (const name of input.pulses) this.setForOneTick(this.program.inputs.get(name)?.pulse, 1);
    if (input.gap) this.setForOneTick(this.program.slotOf(SITE_INPUTS.gap), 1);
    if (input.declareEmpty) this.setForOneTick(this.program.slotOf(SITE_INPUTS.declaredEmpty), 1);
    const command = input.command && this.program.findCommand(input.command.text);
    if (command && 'number' in command) this.setForOneTick(this.program.slotOf(SITE_INPUTS.command), command.number);
  }

  /** Some commands count only while they override something. */
  private asItCounts(command: NumberedCommand | { unknown: string }, values: Int32Array): typeof command {
    if (!('countedWhen' in command) || command.countedWhen === undefined) return command;
    return values[this.program.slotOf(command.countedWhen)] ? command : { ...command, counted: undefined };
  }

  private raw(name: string): number {
    return this.stepper.values.now[this.program.slotOf(name)] ?? 0;
  }

  private read(name: string, reading: Reading): void {
    const slots = this.program.inputs.get(name);
    if (!slots) throw new Error(`${name} is not an input of ${this.logic.site}`);
    // A code that means nothing is a bad reading. The proof counts on every input being within its range.
    const good = typeof reading === 'number' && Number.isInteger(reading) && reading >= 0 && reading <= slots.max;
    this.stepper.values.now[slots.stale] = Number(!good);
    this.stepper.values.now[slots.reading] = good ? reading : 0;
    if (good || reading === 'stale') this.bad.delete(name);
    else this.bad.add(name);
  }

  private setForOneTick(slot: number | undefined, value: number): void {
    if (slot === undefined) return;
    this.stepper.values.now[slot] = value;
    this.momentary.push(slot);
  }

  private differs(slots: number[]): boolean {
    const { now, before } = this.stepper.values;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index] ?? 0;
      if (now[slot] !== before[slot]) return true;
    }
    return false;
  }

  private answer(whole: GivenCommand, result: TickResult, why: string | undefined): void {
    const { text, timetable: _timetable, fileDigest: _fileDigest, ...who } = whole;
    const command = this.asItCounts(this.lookUp(text), this.stepper.values.before);
    const given = { element: 'element' in command ? command.element : 'site', ...who, command: text };
    if (why !== undefined) {
      result.verdict = { accepted: false, why };
      result.events.push({ kind: 'refused', ...given, why, text: `${text} by ${who.user} was refused: ${why}` });
      return;
    }
    const verdict: Verdict = { accepted: true };
    if ('counted' in command && command.counted) {
      verdict.counted = command.counted;
      verdict.count = (this.counters[command.counted] ?? 0) + 1;
      this.counters[command.counted] = verdict.count;
      result.changed.push('counter');
    }
    result.verdict = verdict;
    const event: LogicEvent = { kind: 'command', ...given, text: `${text} by ${who.user}` };
    result.events.push({ ...event, counter: verdict.counted, count: verdict.count });
  }

  private collectNews({ changed, events }: TickResult): void {
    const { now, before } = this.stepper.values;
    const { elementSlots, eventSlots, alarmSlots } = this.program;
    for (let index = 0; index < elementSlots.length; index++) {
      if (this.differs(elementSlots[index] ?? [])) changed.push(this.logic.elements[index]?.id ?? '');
    }
    for (let index = 0; index < eventSlots.length; index++) {
      const rule = now[eventSlots[index] ?? 0] && this.logic.events[index];
      if (!rule) continue;
      const value = rule.endsWith === undefined ? undefined : String(this.value(rule.endsWith));
      const named = value === undefined ? {} : { text: `${rule.text} ${value}`, value };
      events.push({ kind: rule.kind, element: rule.element, text: rule.text, ...rule.details, ...named });
    }
    for (let index = 0; index < alarmSlots.length; index++) {
      const slot = alarmSlots[index] ?? 0;
      const rule = now[slot] !== before[slot] && this.logic.alarms[index];
      if (!rule) continue;
      events.push({
        kind: now[slot] ? 'alarm' : 'alarm-cleared',
        element: rule.element,
        alarm: rule.alarm,
        text: rule.text,
      });
    }
  }
}
