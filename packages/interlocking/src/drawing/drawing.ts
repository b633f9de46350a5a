import type { Heading, Leg } from '../plan/plan.ts';

export const DRAWING_FORMAT = 1;

/** Rightwards and downwards, in units that are about a pixel on a tablet. Metres rise to the right. */
export type XY = [x: number, y: number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type LabelStyle = 'station' | 'name' | 'section' | 'detail';

/** Text and the box that it fills. */
export interface Label extends Box {
  text: string;
  style: LabelStyle;
  size: number;
}

/** Track on one row, all of one stretch of the plan. */
export interface Piece {
  stretch: number;
  line: XY[];
}

export interface DrawnSection {
  id: string;
  pieces: Piece[];
  /** Where a train's number or a count of trams stands, and how long the plain track is there. */
  berth: { at: XY; room: number };
  labels: Label[];
}

export interface DrawnPoint {
  id: string;
  at: XY;
  section: string;
  detected: boolean;
  /** Each begins at the point. The sections' pieces leave them out. */
  legs: Record<Leg, Piece>;
  labels: Label[];
}

/** Something that stands beside the track, or on it, and is meant for one direction of travel. */
export interface DrawnLineside {
  /** For a road lamp, its name in its road's report. */
  id: string;
  kind: 'signal' | 'repeater' | 'road-lamp' | 'stop-board' | 'derailer' | 'line';
  road?: string;
  /** The signal that a repeater repeats. */
  repeats?: string;
  /** A derailer lies on every way out of its section. The others have one symbol. */
  symbols: { box: Box; heading: Heading }[];
  labels: Label[];
}

export interface DrawnCrossing {
  id: string;
  roads: Box[];
  labels: Label[];
}

export interface DrawnStation {
  id: string;
  /** A passing loop is an element. This is where it says that it is excluded. */
  loopAt?: XY;
  label: Label;
}

/** An element with no place on the plan. These stand in rows under the track. */
export interface Tile {
  id: string;
  kind: 'lamp' | 'indicator' | 'road';
  box: Box;
  symbol: Box;
  label: Label;
}

/** What has no state. `angle` is the track's, clockwise in degrees. */
export interface Fixture {
  kind: 'joint' | 'contacts' | 'buffer' | 'flow' | 'continues';
  at: XY;
  angle: number;
  /** Of the contacts. */
  names?: string[];
  labels: Label[];
}

/** One way over the plan that a route can take, so that only its own track is shown as locked. */
export interface Way {
  route: string;
  stretches: number[];
  points: Record<string, string>;
}

/** A site's track diagram as plain data: all geometry and no state. */
export interface Drawing {
  format: typeof DRAWING_FORMAT;
  name: string;
  width: number;
  height: number;
  /** The part that holds the track, without the tiles. */
  trackHeight: number;
  /** The site's words for running to the right and to the left. */
  directions: [string, string];
  outside: Piece[];
  sections: DrawnSection[];
  points: DrawnPoint[];
  lineside: DrawnLineside[];
  crossings: DrawnCrossing[];
  stations: DrawnStation[];
  tiles: Tile[];
  fixtures: Fixture[];
  ways: Way[];
}
