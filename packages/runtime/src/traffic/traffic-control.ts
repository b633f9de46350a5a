import type { Railway } from '@signalbox/interlocking';
import type { GivenCommand, TickInput, TickResult } from '../tick.ts';
import { standingAlarms, watchTraffic } from './alarms.ts';
import { MINUTE_MS } from './civil-day.ts';
import { beginDay, missOverdue } from './day-plan.ts';
import { followTrains, forgetLostTrains } from './describer.ts';
import { chooseRoute, routesFor, whyHeld } from './dispatch.ts';
import { frontOf, Line, type Look, TIMETABLE, TRAFFIC_FORMAT, type TrafficState } from './line.ts';
import { ORDERS, prepareOrder } from './orders.ts';
import { boardTrains } from './platforms.ts';
import { reportOf, type TrafficReport } from './report.ts';
import type { Timetable } from './timetable.ts';

const FAILED = 'site.timetable-failed';
const CLOCK_SILENT_MS = 10_000;
const CLOCK_STEPS_BACK_MS = MINUTE_MS;
/** After a longer gap in the clock, as when the stack was stopped, the trains due in it are not sent late. */
const CLOCK_GAP_MS = 5 * MINUTE_MS;
/** A delay is published in steps of this, so that a waiting train does not make news every second. */
const DELAY_STEP_S = 10;

/** All that traffic management has of the interlocking. It can look, and ask like any operator. */
export interface Interlocking {
  look: Look;
  /** Why a command would be refused, or nothing if it would not. */
  refusal(command: string): string | undefined;
  isAllowed(command: string): boolean;
  tickMs: number;
}

type Properties = Record<string, string | number>;
const NO_TRAIN: Properties = { train: '', delay: 0 };

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const fnv = (hash: number, text: string): number => {
  let result = hash;
  for (let index = 0; index < text.length; index++) result = Math.imul(result ^ text.charCodeAt(index), 0x01000193);
  return result >>> 0;
};

/** Train numbers and the timetable, above the interlocking. Like it, a pure function of the journaled inputs. */
export class TrafficControl {
  private readonly line: Line;
  private readonly state: TrafficState;
  private readonly sections: Set<string>;
  private shown = new Map<string, Properties>();

  /** With `lostTrack`, only the timetable and the standing alarms are taken from what was saved. */
  constructor(
    railway: Railway,
    private readonly interlocking: Interlocking,
    saved?: TrafficState,
    lostTrack = false,
  ) {
    const layout = railway.stations.map(({ id, tracks }) => [id, ...tracks].join()).join(' ');
    const usable = saved?.format === TRAFFIC_FORMAT && saved.layout === layout ? structuredClone(saved) : undefined;
    const { timetable, fileDigest, alarms = [] } = usable ?? {};
    const blank = { now: 0, clockTick: 0, runs: [], crossings: {}, trains: [], unplanned: 0, movedAt: 0, digest: 0 };
    this.state =
      usable && !lostTrack
        ? usable
        : { format: TRAFFIC_FORMAT, layout, ...blank, wasComputer: false, timetable, fileDigest, alarms };
    this.line = new Line(railway, this.state, interlocking.look);
    this.sections = new Set(railway.sections);
    this.publish([]);
  }

  get fileDigest(): string | undefined {
    return this.state.fileDigest;
  }

  /** How many ticks after this one may pass with no input before it has anything to do. */
  quietFor(tick: number): number {
    const { request, now, clockTick } = this.state;
    if (request !== undefined) return 0;
    if (now === 0 || !this.inCharge) return Number.POSITIVE_INFINITY;
    return Math.max(0, clockTick + Math.floor(CLOCK_SILENT_MS / this.interlocking.tickMs) - tick);
  }

  /** Whether it has been given the day in which this moment lies. */
  knowsDayOf(time: number): boolean {
    const { day } = this.state;
    return day !== undefined && time >= day.begins && time < day.ends;
  }

  /** Nothing if the text is no order to traffic management, and otherwise whether it has the words that it needs. */
  recognise(text: string): true | { unknown: string } | undefined {
    const [verb = '', ...words] = text.trim().split(/\s+/);
    const takes = ORDERS.get(verb)?.takes;
    return takes && (takes.length === words.length || { unknown: `Write ${[verb, ...takes].join(' ')}.` });
  }

  refusal(text: string, timetable?: Timetable): string | undefined {
    const act = prepareOrder(this.line, text, timetable);
    return typeof act === 'string' ? act : undefined;
  }

  /** Carries an order out, or gives why not. */
  obey({ text, user, timetable, fileDigest }: GivenCommand): string | undefined {
    try {
      const act = prepareOrder(this.line, text, timetable);
      if (typeof act === 'string') return act;
      act(user);
    } catch (error) {
      this.fail(messageOf(error));
      return `the timetable function has failed: ${messageOf(error)}`;
    }
    this.state.fileDigest = fileDigest ?? this.state.fileDigest;
    return undefined;
  }

  /** Its own command, for a tick that has no other. One that has become pointless meanwhile is dropped. */
  takeRequest(tick: number): GivenCommand | undefined {
    const { request: text } = this.state;
    if (text === undefined) return undefined;
    this.state.request = undefined;
    const stands = this.inCharge && this.interlocking.isAllowed(text);
    return stands ? { id: `${TIMETABLE}-${tick}`, text, user: TIMETABLE } : undefined;
  }

  /** Follows every tick of the interlocking. A fault in here costs the timetable, and never a signal. */
  after(tick: number, input: TickInput, result: TickResult): void {
    const { state, line } = this;
    const silent = state.now > 0 && (tick - state.clockTick) * this.interlocking.tickMs > CLOCK_SILENT_MS;
    if (!input.clock && !input.command && result.changed.length === 0 && !(silent && this.inCharge)) return;
    try {
      if (input.clock) this.setClock(tick, input.clock);
      else if (silent) this.fail('it is no longer given the time');
      if (input.clock?.day || result.changed.some((id) => this.sections.has(id))) followTrains(line);
      if (input.command && result.verdict?.accepted) this.heed(input.command.text);
      if (input.clock) this.everySecond();
      this.publish(result.changed);
    } catch (error) {
      this.fail(messageOf(error));
    }
    for (const event of line.events.splice(0)) {
      state.digest = fnv(state.digest, event.text);
      result.events.push(event);
    }
  }

  /** What it adds to an element: a section's train and delay, or all of its own element. */
  propertiesOf(id: string): Properties | undefined {
    return this.shown.get(id) ?? (this.sections.has(id) ? NO_TRAIN : undefined);
  }

  /** Why it asks for no route from this signal, where a train waits there and that is its business. */
  whyNoRoute(signal: string): string | undefined {
    const { line, state } = this;
    const starts = line.railway.stations.flatMap((station) => station.starts.filter((one) => one.signal === signal));
    // One that turns back leaves on an order for the signal beside it.
    const train = state.trains.find((one) =>
      starts.some(({ track, signalled }) => track === frontOf(one) && (signalled || line.wayBack(one) !== undefined)),
    );
    if (!train || !this.inCharge) return undefined;
    if (!state.timetable) return 'no timetable is loaded';
    const run = line.runOf(train);
    if (!run) return `the timetable has no trip for the train in ${frontOf(train)} yet`;
    if (line.hasRoute(train, run)) return undefined;
    const [route] = routesFor(line, train, run);
    return whyHeld(line, train, run) ?? (route && this.interlocking.refusal(route));
  }

  report(): TrafficReport {
    return reportOf(this.line);
  }

  alarms(): ReturnType<typeof standingAlarms> {
    return standingAlarms(this.line);
  }

  snapshot(): TrafficState {
    return structuredClone(this.state);
  }

  hash(): number {
    const { digest, now, movedAt, request, trains, runs } = this.state;
    const where = trains.map(({ sections, number, run }) => `${sections} ${number} ${run}`);
    return fnv(digest, `${now} ${movedAt} ${request} ${runs.length} ${where}`);
  }

  private get inCharge(): boolean {
    return this.line.look('site.mode') === 'computer';
  }

  private setClock(tick: number, { time, day }: NonNullable<TickInput['clock']>): void {
    const { state, line } = this;
    const passedMs = state.now > 0 ? time - state.now : 0;
    if (state.now === 0 || passedMs < 0 || passedMs > CLOCK_GAP_MS) state.movedAt = time;
    [state.now, state.clockTick] = [time, tick];
    if (passedMs < -CLOCK_STEPS_BACK_MS) this.fail(`the clock has been put back by ${Math.round(-passedMs / 1000)} s`);
    if (passedMs > CLOCK_GAP_MS) missOverdue(line, CLOCK_GAP_MS, 'its time passed while the timetable was not running');
    if (!day) return;
    const isNew = day.date !== state.day?.date;
    state.day = day;
    if (isNew) beginDay(line);
  }

  private everySecond(): void {
    const { state, line, inCharge } = this;
    const { roundTripMs } = line.railway;
    forgetLostTrains(line);
    // By hand a train may go very late, but the computer does not begin by sending what the dispatcher has let lie.
    if (!state.wasComputer)
      missOverdue(line, inCharge ? roundTripMs / 2 : roundTripMs, 'the dispatcher has not started it');
    state.wasComputer = inCharge;
    const normal = line.look('site.state') === 'normal';
    if (normal) boardTrains(line);
    if (normal && inCharge && state.timetable) state.request ??= chooseRoute(line, this.interlocking.isAllowed);
    watchTraffic(line);
    state.failing = false;
  }

  /** A route that the dispatcher takes away is not asked for again behind their back. */
  private heed(text: string): void {
    const [verb, route] = text.trim().split(/\s+/);
    if (verb !== 'route.cancel' && verb !== 'route.release') return;
    for (const train of this.state.trains) {
      const run = this.line.runOf(train);
      if (run && this.line.startsOf(train, run).some((start) => start.route === route)) train.overruled = true;
    }
  }

  private fail(why: string): void {
    const { state } = this;
    const isNews = this.inCharge ? state.request !== FAILED : !state.failing;
    state.failing = true;
    if (this.inCharge) state.request = FAILED;
    if (isNews) this.line.tell('timetable-failed', `The timetable function has failed: ${why}`, { why });
  }

  /** Works out what is shown, and adds the elements for which that is news. */
  private publish(changed: string[]): void {
    const { line, state } = this;
    const shown = new Map<string, Properties>();
    let worst = 0;
    for (const train of state.trains) {
      const run = line.runOf(train);
      const delay = Math.trunc((run ? line.delayMs(run) : 0) / 1000 / DELAY_STEP_S) * DELAY_STEP_S || 0;
      worst = Math.max(worst, delay);
      if (train.number !== '') for (const section of train.sections) shown.set(section, { train: train.number, delay });
    }
    const running = state.trains.filter((train) => line.runOf(train)?.state === 'running').length;
    shown.set(TIMETABLE, {
      day: state.day?.date ?? '',
      trains: state.timetable?.trips.length ?? 0,
      running,
      delay: worst,
    });
    for (const id of new Set([...shown.keys(), ...this.shown.keys()])) {
      const [now = NO_TRAIN, before = NO_TRAIN] = [shown.get(id), this.shown.get(id)];
      if (Object.keys(now).some((key) => now[key] !== before[key]) && !changed.includes(id)) changed.push(id);
    }
    this.shown = shown;
  }
}
