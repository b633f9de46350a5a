import type { Counter } from '@signalbox/interlocking';
import type { CivilDay } from './traffic/civil-day.ts';
import type { TrafficState } from './traffic/line.ts';
import type { NumbersState } from './traffic/through-numbers.ts';
import type { Timetable } from './traffic/timetable.ts';

/** A level as 0 or 1, a code, or why there is neither. */
export type Reading = number | 'stale' | 'bad';

export interface GivenCommand {
  id: string;
  text: string;
  user: string;
  /** The interface by which it came. */
  via?: string;
  reason?: string;
  /** Who was told, for the fault book. */
  told?: string;
  /** What `timetable.load` loads and, where that is the deployment's own file, its digest. */
  timetable?: Timetable;
  fileDigest?: string;
}

/** All that reaches the logic in one tick. A run is a pure function of these, so they are what the journal keeps. */
export interface TickInput {
  /** The inputs that changed. Each keeps its reading until it is given another, and starts `stale`. */
  readings?: Record<string, Reading>;
  /** The contacts and buttons that closed. To the logic, those of one tick have no known order. */
  pulses?: string[];
  /** A vehicle may have passed a contact unseen. */
  gap?: boolean;
  /** The engineer's `switch_on`. */
  declareEmpty?: boolean;
  command?: GivenCommand;
  /** Civil time, once a second, at a site with a timetable. The day comes with it when it is new. */
  clock?: { time: number; day?: CivilDay };
}

export interface LogicEvent {
  kind: string;
  element: string;
  text: string;
  [detail: string]: string | number | undefined;
}

export type Verdict = { accepted: true; counted?: Counter; count?: number } | { accepted: false; why: string };

export interface TickResult {
  /** The elements whose properties or quality changed. */
  changed: string[];
  outputsChanged: boolean;
  events: LogicEvent[];
  /** The answer to the tick's command. */
  verdict?: Verdict;
}

/** What outlives a loss of power. */
export interface Kept {
  counters: Partial<Record<Counter, number>>;
  values: Record<string, number>;
}

export const SNAPSHOT_FORMAT = 1;

/** All of a run's state, by name. What is absent is 0. */
export interface Snapshot extends Kept {
  format: typeof SNAPSHOT_FORMAT;
  tick: number;
  timers: Record<string, number>;
  /** The inputs that are bad rather than merely stale. */
  bad: string[];
  traffic?: TrafficState;
  numbers?: NumbersState;
}
