import type { Heading } from './plan/plan.ts';

/** A route that takes a train from one of a station's tracks to the next station. */
export interface Start {
  route: string;
  track: string;
  heading: Heading;
  signal: string;
  /** False from the left-hand track of an excluded loop. */
  signalled: boolean;
}

export interface Station {
  id: string;
  name: string;
  metres: number;
  tracks: string[];
  /** From the station before it in the list, and back there. */
  runningMs: [number, number];
  starts: Start[];
}

export interface TrainKind {
  kind: string;
  ranges: [number, number][];
  /** Its number ends in the hauling car's, not the trip's. */
  byCar: boolean;
}

/** The track as train numbers step along it. */
export interface NumberedTrack {
  sections: string[];
  /** `<id>.arrives` is true in the tick in which a train crosses one. */
  boundaries: { id: string; from: string; to: string; heading: Heading }[];
}

export interface Numbering extends NumberedTrack {
  /** Each with the section next to its neighbour, and the other line of the same track. */
  lines: { id: string; edge: string; partner?: string }[];
}

/** A single line as traffic management sees it. It is plain data, and is journaled with the equations. */
export interface Railway extends NumberedTrack {
  timeZone: string;
  /** In the order of the metres: a terminus, the passing loops, a terminus. */
  stations: Station[];
  roundTripMs: number;
  standstillMs: number;
  /** The first is the regular service. */
  kinds: TrainKind[];
  /** Its sections can be `blocked`, and its loops `turning`. Absent from older logic, which a journal may hold. */
  hasHolds?: true;
}
