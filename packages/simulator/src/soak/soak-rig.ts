import type { Logic, Site, Watched } from '@signalbox/interlocking';
import type { LogicEvent, PropertyValue, TickResult } from '@signalbox/runtime';
import { Cabinet } from '../cabinet.ts';
import { Field } from '../field/field.ts';
import type { Change, Rig } from '../scenarios/rig.ts';
import { standFleet } from '../traffic/fleet.ts';
import { INCIDENTS, type IncidentKind, Incidents } from '../traffic/incidents.ts';
import { Operator } from '../traffic/operator.ts';
import { seededRandom } from '../traffic/random.ts';
import { Roads } from '../traffic/roads.ts';
import { type Script, Scripts } from '../traffic/scripts.ts';
import { Traffic, type TrafficNews } from '../traffic/traffic.ts';
import { DEAD_DETECTORS, type Disturbance, type DisturbanceKind } from './disturbances.ts';
import { LinkedLogic, type TickListener } from './linked-logic.ts';
import { Supervisor } from './supervisor.ts';
import { Verdicts } from './verdicts.ts';

const CHANGES_KEPT = 200;
const LONGEST_START_MS = 30_000;
const LOOKS_EVERY_MS = 1000;
/** The alarms that come with switching on, such as the reminder to test a point, must have ended by then. */
const START_UP_ALARMS_END_MS = 300_000;
const TAIL_LEAVES_WITHIN_MS = 30_000;

/** Of equipment or a link. It ends after its time, whatever the traffic does. */
type Failure = Exclude<DisturbanceKind, 'command' | 'order' | IncidentKind>;

const isIncident = (kind: DisturbanceKind): kind is IncidentKind => INCIDENTS.some((one) => one === kind);
const isDeadDetector = (kind: DisturbanceKind): kind is (typeof DEAD_DETECTORS)[number] =>
  DEAD_DETECTORS.some((one) => one === kind);

/** Seeded traffic, an operator and a supervisor at a site whose logic is behind links that can fail. */
export class SoakRig implements Rig {
  readonly field: Field;
  readonly logic: Logic;
  readonly events: LogicEvent[] = [];
  readonly changes: Change[] = [];
  readonly verdicts: Verdicts;
  readonly traffic: Traffic;
  /** The disturbances that have really happened, in order. */
  readonly happened: DisturbanceKind[] = [];
  private readonly incidents: Incidents;
  private readonly waiting = new Scripts();
  private readonly linked: LinkedLogic;
  private readonly operator: Operator;
  private readonly supervisor: Supervisor;
  private readonly roads: Roads;
  private readonly properties: Set<string>;
  private readonly broken = new Set<Watched['properties'][number]>();
  private readonly stepMs: number;
  private endings: { kind: DisturbanceKind; atMs: number; end: () => void }[] = [];
  private nowMs = 0;
  /** How far time has been asked to pass. It moves in whole steps, however the asking is divided. */
  private askedMs = 0;
  private looksAtMs = 0;
  private startedUp = false;

  constructor(
    site: Site,
    private readonly watched: Watched,
    seed: number,
    onTick?: TickListener,
  ) {
    const { logic } = watched;
    const cabinet = new Cabinet();
    this.logic = logic;
    this.properties = new Set(logic.elements.flatMap(({ id, properties }) => properties.map((one) => `${id}.${one}`)));
    this.field = new Field(site, cabinet);
    standFleet(this.field);
    this.linked = new LinkedLogic(logic, cabinet, onTick);
    cabinet.watch((wire, value) => this.record(wire, this.properties.has(wire) ? this.inWords(wire, value) : value));
    this.roads = new Roads(site);
    const desk = { value: (name: string) => this.published(name), command: (text: string) => void this.give(text) };
    this.traffic = new Traffic(this.field, {
      seed,
      desk: desk.value,
      lamp: (road, id) => this.roads.lamp(road, id),
      report: (news) => this.hear(news),
    });
    this.verdicts = new Verdicts(this.traffic);
    this.operator = new Operator(site, {
      ...desk,
      command: (text) => void (this.supervisor.allows(text) && this.give(text)),
    });
    const happens = (kind: DisturbanceKind, text: string): void => this.noteDisturbance(kind, text);
    this.incidents = new Incidents(this.field, this.traffic, seededRandom(seed ^ 0x5bd1e995), happens);
    this.supervisor = new Supervisor(this.field, this.traffic, desk, seed, { incidents: this.incidents, happens });
    this.stepMs = Math.max(1, Math.floor(this.traffic.stepMs / logic.tickMs)) * logic.tickMs;
    const isReady = (): boolean =>
      this.published('site.state') === 'normal' &&
      [...site.crossings.keys()].every((id) => this.published(`${id}.state`) === 'open');
    while (!isReady() && this.nowMs < site.settings.starting + LONGEST_START_MS) this.stepTo(this.nowMs + this.stepMs);
    this.askedMs = this.looksAtMs = this.nowMs;
    this.verdicts.alarms.length = 0;
  }

  now(): number {
    return this.nowMs;
  }

  async pass(ms: number, until?: () => boolean): Promise<boolean> {
    return this.passNow(ms, until);
  }

  passNow(ms: number, until?: () => boolean): boolean {
    if (until?.()) return true;
    for (this.askedMs += ms; this.nowMs < this.askedMs; ) {
      this.step();
      if (!until?.()) continue;
      this.askedMs = this.nowMs;
      return true;
    }
    return false;
  }

  value(name: string): PropertyValue | undefined {
    const [id = '', property = ''] = name.split('.');
    return this.published(name) ?? this.linked.run.elements([id])[id]?.properties[property];
  }

  async command(text: string): Promise<{ accepted: boolean; why?: string }> {
    let verdict: TickResult['verdict'];
    const answer = (result: TickResult): void => {
      verdict = result.verdict;
    };
    if (this.give(text, answer)) this.passNow(LOOKS_EVERY_MS, () => verdict !== undefined);
    return verdict ?? { accepted: false, why: 'the logic is not running' };
  }

  async losePower(): Promise<void> {
    this.disturb({ kind: 'restart', target: 'power', forMs: 0 });
  }

  async tick(): Promise<void> {
    throw new Error('single ticks cannot be given among traffic');
  }

  async explain(signal: string): Promise<string | undefined> {
    return this.linked.run.explainSignal(signal);
  }

  violations(property: string): string[] {
    return this.violated()
      .filter(({ id }) => property === 'all' || id === property)
      .map(({ id, text }) => `${id} is violated: ${text}`);
  }

  /** The equations judge the properties in every tick, and remember until a loss of power. */
  violated(): Watched['properties'] {
    this.noteViolations();
    return [...this.broken];
  }

  private noteViolations(): void {
    for (const property of this.watched.properties)
      if (this.linked.run.value(property.broken)) this.broken.add(property);
  }

  /** The alarms that stand. */
  alarms(): { element: string; alarm: string; text: string }[] {
    return this.linked.run.alarms();
  }

  mishaps(kind: string): string[] {
    if (kind === 'alarm') return this.verdicts.alarms;
    return this.verdicts.mishaps.filter((one) => kind === 'all' || one.kind === kind).map(({ text }) => text);
  }

  disturb({ kind, target, forMs }: Disturbance): void {
    if (kind === 'command') {
      if (this.supervisor.allows(target) && this.give(target)) this.happened.push(kind);
    } else if (kind === 'order') this.supervisor.sendOnOrder(target, forMs);
    else if (kind === 'light' && this.field.site.lines.size > 0) this.supervisor.sendLight(target, forMs);
    else if (kind === 'deaden_circuit') this.waiting.start(this.whenNotBeingLeft(target, forMs));
    else if (isIncident(kind)) this.incidents.begin(kind, target, forMs);
    else this.inflict(kind, target, forMs);
  }

  private *whenNotBeingLeft(circuit: string, forMs: number): Script {
    if (yield* this.waiting.until(() => !this.incidents.isBeingLeft(circuit), TAIL_LEAVES_WITHIN_MS))
      this.inflict('deaden_circuit', circuit, forMs);
  }

  private inflict(kind: Failure, target: string, forMs: number): void {
    this.noteDisturbance(kind, target);
    this.endings.push({ kind, atMs: this.nowMs + forMs, end: this.begin(kind, target) });
  }

  private noteDisturbance(kind: DisturbanceKind, text: string): void {
    this.happened.push(kind);
    this.record(kind, text);
  }

  /** Gives what ends it. */
  private begin(kind: Failure, target: string): () => void {
    const { field, linked } = this;
    if (kind === 'break') {
      field.setBroken(target, true);
      return () => field.setBroken(target, false);
    }
    if (isDeadDetector(kind)) return field.deaden(target);
    if (kind === 'stick') {
      field.force(target, true);
      return () => field.release(target);
    }
    if (kind === 'restart' && target !== 'adapter') {
      this.noteViolations();
      linked.stop();
      return () => linked.start(target === 'power' ? 'power' : 'resume');
    }
    const links = kind === 'restart' ? linked.links : [linked.link(target)];
    for (const link of links) link.upon[kind]++;
    return () => {
      for (const link of links) {
        link.upon[kind]--;
        if (kind === 'restart') link.reboot();
      }
    };
  }

  private step(): void {
    const { stepMs, nowMs } = this;
    if (this.endings.length > 0) {
      for (const { atMs, end } of this.endings) if (atMs <= nowMs) end();
      this.endings = this.endings.filter(({ atMs }) => atMs > nowMs);
    }
    this.waiting.pass(stepMs);
    this.incidents.pass(stepMs);
    this.traffic.pass(stepMs);
    this.operator.pass(stepMs);
    this.stepTo(nowMs + stepMs);
    this.roads.pass(stepMs, (wire) => this.field.cabinet.get(wire));
    if (this.nowMs < this.looksAtMs) return;
    this.looksAtMs += LOOKS_EVERY_MS;
    // Nobody knows that a dead detector is still dead, so the supervisor does not wait for it to be mended.
    this.supervisor.look(
      this.nowMs,
      this.endings.every(({ kind }) => isDeadDetector(kind)),
    );
    if (!this.startedUp && this.nowMs >= START_UP_ALARMS_END_MS) {
      this.startedUp = true;
      this.verdicts.alarms.push(...this.alarms().map(({ text }) => text));
    }
    const sound =
      this.endings.length === 0 &&
      this.field.light.size === 0 &&
      !this.traffic.vehicles.some(({ isStranded }) => isStranded);
    this.verdicts.look(LOOKS_EVERY_MS, sound, this.linked.isUp && this.published('site.state') === 'normal');
  }

  private stepTo(endMs: number): void {
    const { tickMs } = this.logic;
    while (this.nowMs < endMs) {
      const leapt = this.field.atRest ? this.linked.idle((endMs - this.nowMs) / tickMs) : 0;
      if (leapt === 0) for (const event of this.linked.tick()?.events ?? []) this.note(event);
      this.nowMs += Math.max(1, leapt) * tickMs;
      this.field.advanceTo(this.nowMs);
    }
  }

  private give(text: string, answer?: (result: TickResult) => void): boolean {
    return this.linked.command(text, answer);
  }

  private published(name: string): PropertyValue | undefined {
    return this.properties.has(name) ? this.linked.run.value(name) : undefined;
  }

  private inWords(wire: string, value: Change['value']): Change['value'] {
    const { inputs, outputs } = this.logic;
    const labels = (outputs.find(({ name }) => name === wire) ?? inputs.find(({ name }) => name === wire))?.labels;
    return labels?.[Number(value)] ?? value;
  }

  private note(event: LogicEvent): void {
    this.events.push(event);
    if (event.kind === 'alarm') this.verdicts.alarms.push(event.text);
    if (event.kind !== 'refused') this.record(event.kind, event.text);
  }

  private hear(news: TrafficNews): void {
    this.record('traffic', news.text);
    this.verdicts.hear(news);
  }

  private record(name: string, value: Change['value']): void {
    if (this.changes.push({ atMs: this.nowMs, name, value }) > 2 * CHANGES_KEPT) this.changes.splice(0, CHANGES_KEPT);
  }
}
