import type { Heading, Railway, Start, Station } from '@signalbox/interlocking';
import type { LogicEvent } from '../tick.ts';
import { type CivilDay, clockAt, formatClock } from './civil-day.ts';
import { departureOf, lastStep, stationAt, type Timetable, type Trip, terminusBetween } from './timetable.ts';

export const TRAFFIC_FORMAT = 1;
/** The element that stands for traffic management, and the user under which it gives commands. */
export const TIMETABLE = 'timetable';

export const TRAFFIC_EVENTS = [
  'departure',
  'arrival',
  'crossing-moved',
  'special-train',
  'train-cancelled',
  'train-numbered',
  'timetable-loaded',
  'timetable-failed',
] as const;

/** A trip on a given day, with its times as moments. One that is in no timetable has no planned times. */
export interface Run extends Trip {
  key: string;
  source: 'timetable' | 'special' | 'unplanned';
  /** `missed` was due before the timetable function could see to it. */
  state: 'planned' | 'running' | 'arrived' | 'cancelled' | 'missed';
  /** The last step at which it has been, and whether it has gone on from there. */
  reached: number;
  left: boolean;
  arrived: (number | null)[];
  departed: (number | null)[];
}

export interface Train {
  /** From rear to front. */
  sections: string[];
  heading?: Heading;
  /** Empty while it has none. */
  number: string;
  /** The key of the run that it is on, or is waiting to begin. */
  run?: string;
  /** The dispatcher numbered it, so the timetable does not take it for another train. */
  reserved?: boolean;
  /** It has not yet made the trip that its number names. */
  fresh?: boolean;
  /** The dispatcher has cancelled its route, so none is asked for until it has moved. */
  overruled?: boolean;
  /** Since when no track circuit has seen it. */
  lostAt?: number;
}

/** All that traffic management knows, as plain data. */
export interface TrafficState {
  format: typeof TRAFFIC_FORMAT;
  /** The stations and sections that the rest speaks of. */
  layout: string;
  /** Civil time as last given, and in which tick. 0 until it has been. */
  now: number;
  clockTick: number;
  day?: CivilDay;
  timetable?: Timetable;
  /** The digest of the deployment's own timetable when that was last loaded. */
  fileDigest?: string;
  /** Those with planned times are in order of departure. */
  runs: Run[];
  /** By `pairOf`, the station's place in the list, or `null` where a crossing has been given up. */
  crossings: Record<string, number | null>;
  trains: Train[];
  unplanned: number;
  /** When a train last moved, or none had to. */
  movedAt: number;
  alarms: string[];
  wasComputer: boolean;
  /** From something going wrong until a second has gone well. */
  failing?: boolean;
  /** The command that waits for a tick in which no user gives one. */
  request?: string;
  /** Of every event so far, which lets a hash speak for the runs without reading them all. */
  digest: number;
}

/** Reads one of the interlocking's equations. */
export type Look = (name: string) => boolean | number | string;

export const isOpen = ({ state }: Run): boolean => state === 'planned' || state === 'running';
export const pairOf = (one: Run, other: Run): string =>
  one.up ? `${one.key} ${other.key}` : `${other.key} ${one.key}`;
export const frontOf = ({ sections }: Train): string => sections.at(-1) ?? '';
export const nameOf = ({ train }: Run): string => train || 'a train with no number';

export function newRun(trip: Trip, key: string, source: Run['source']): Run {
  return { ...trip, key, source, state: 'planned', reached: 0, left: false, arrived: [], departed: [] };
}

/** The line as it stands, with the look-ups that every part of traffic management needs. */
export class Line {
  readonly last: number;
  /** Those of the present tick. */
  readonly events: LogicEvent[] = [];
  /** `state.runs` is replaced whenever a run is added, ends or is taken up again. */
  private listed: { of?: Run[]; open: Run[] } = { open: [] };
  private readonly places: Map<string, number>;
  private readonly pairs = new WeakMap<Run, Map<Run, string>>();

  constructor(
    readonly railway: Railway,
    readonly state: TrafficState,
    readonly look: Look,
  ) {
    this.last = lastStep(railway);
    this.places = new Map(railway.stations.flatMap(({ tracks }, place) => tracks.map((track) => [track, place])));
  }

  /** The runs that have not ended, in order. */
  get open(): Run[] {
    const { runs } = this.state;
    if (this.listed.of !== runs) this.listed = { of: runs, open: runs.filter(isOpen) };
    return this.listed.open;
  }

  /** The open runs whose departure has passed, or comes within this time. */
  dueWithin(ms: number): Run[] {
    const { open, state } = this;
    const beyond = open.findIndex((run) => departureOf(run) > state.now + ms);
    return beyond < 0 ? open : open.slice(0, beyond);
  }

  tell(
    kind: (typeof TRAFFIC_EVENTS)[number] | 'alarm' | 'alarm-cleared',
    text: string,
    details: Record<string, string | number | undefined> = {},
  ): void {
    this.events.push({ kind, element: TIMETABLE, text, ...details });
  }

  /** The place in the list of the station in which its front stands. */
  placeOfTrain(train: Train): number | undefined {
    return this.places.get(frontOf(train));
  }

  trainOf({ key }: Run): Train | undefined {
    return this.state.trains.find(({ run }) => run === key);
  }

  runOf({ run }: Train): Run | undefined {
    return run === undefined ? undefined : this.open.find(({ key }) => key === run);
  }

  stationOf(run: Run, step = run.reached): Station {
    return stationAt(this.railway, run, step);
  }

  isExcluded(run: { up: boolean }, step: number): boolean {
    return step > 0 && step < this.last && this.look(`${stationAt(this.railway, run, step).id}.excluded`) !== 'none';
  }

  /** Whether it stands where it has failed, or has no traction power. */
  isStranded(train: Train): boolean {
    return this.railway.hasHolds === true && this.look(`${frontOf(train)}.blocked`) === true;
  }

  /** The way that it is to go, where its loop is locked for it to turn back. */
  wayBack(train: Train): Heading | undefined {
    const station = this.railway.stations[this.placeOfTrain(train) ?? -1];
    const onLeft = station?.starts.find(({ track, signalled }) => !signalled && track === frontOf(train));
    const turns = onLeft && this.railway.hasHolds && this.look(`${station?.id}.turning`) && !this.isStranded(train);
    return turns ? onLeft.heading : undefined;
  }

  /** The next step at which it could wait: an excluded loop is open line. */
  nextStop(run: Run): number {
    let step = run.reached + 1;
    while (this.isExcluded(run, step)) step++;
    return step;
  }

  /** The routes that would take the train on from where it stands. */
  startsOf(train: Train, run: Run): Start[] {
    const isItsWay = ({ track, heading }: Start): boolean => track === frontOf(train) && heading > 0 === run.up;
    return this.stationOf(run).starts.filter(isItsWay);
  }

  hasRoute(train: Train, run: Run): boolean {
    return this.startsOf(train, run).some(({ route }) => this.look(`${route}.state`) !== 'idle');
  }

  /** The place in the list of the station where two opposing runs are to cross, if that is laid down. */
  crossingOf(one: Run, other: Run): number | undefined {
    if (one.source === 'unplanned' || other.source === 'unplanned') return undefined;
    const place = this.state.crossings[this.pair(one, other)];
    if (place !== undefined) return place ?? undefined;
    return one.up ? terminusBetween(this.railway, one, other) : terminusBetween(this.railway, other, one);
  }

  /** Lays down another station, or with `null` none. */
  moveCrossing(one: Run, other: Run, to: number | null, why: string, user = TIMETABLE): void {
    const [from, station] = [this.crossingOf(one, other), to].map((place) => this.railway.stations[place ?? -1]?.id);
    this.state.crossings[pairOf(one, other)] = to;
    const where = `${station ? `at ${station}` : 'wherever they meet'}${from ? ` instead of at ${from}` : ''}`;
    const details = { train: one.train, with: other.train, from, to: station, user };
    this.tell('crossing-moved', `${one.train} and ${other.train} cross ${where}: ${why}`, details);
  }

  end(run: Run, how: 'arrived' | 'cancelled'): void {
    run.state = how;
    this.state.runs = [...this.state.runs];
  }

  cancel(run: Run, why: string, user = TIMETABLE): void {
    const train = this.trainOf(run);
    if (train) train.run = undefined;
    this.end(run, 'cancelled');
    if (run.source !== 'unplanned')
      this.tell('train-cancelled', `${run.train} is cancelled: ${why}`, { train: run.train, user });
  }

  /** How late it was when last seen, or will at least be when next seen. Early is negative. */
  delayMs(run: Run): number {
    const { reached, left, arrives, departs, arrived, departed } = run;
    if (run.source === 'unplanned' || run.state === 'cancelled' || run.state === 'missed') return 0;
    const since = (time: number | null | undefined, planned = 0): number => (time ?? planned) - planned;
    if (run.state === 'arrived') return since(arrived[reached], arrives[reached]);
    if (!left) return Math.max(0, since(this.state.now, departs[reached]));
    return Math.max(since(departed[reached], departs[reached]), since(this.state.now, arrives[reached + 1]));
  }

  /** Asked for thousands of times a second, which is too often to join the keys anew. */
  private pair(one: Run, other: Run): string {
    const known = this.pairs.get(one) ?? new Map<Run, string>();
    if (!known.has(other)) this.pairs.set(one, known.set(other, pairOf(one, other)));
    return known.get(other) ?? '';
  }

  clock(time: number): string {
    return formatClock(this.state.day ? clockAt(this.state.day, time) : time);
  }
}
