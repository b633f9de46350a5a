import type { Path } from '../files/yaml-file.ts';

/** What lies beyond the site's own sections. */
export const OUTSIDE = 'outside';

/** With the metres, or against them. */
export type Heading = 1 | -1;

export type Leg = 'straight' | 'diverging';

/** Where stretches of track meet or end. */
export interface Place {
  /** Metres along the site. All tracks share this axis. */
  at: number;
  /** The stretches that leave it each way. At a point the straight one comes first. */
  onward: Record<Heading, Stretch[]>;
  point?: string;
  /** A dead end. Any other end of a track leads off the plan. */
  buffer: boolean;
  /** Present where one section gives way to another. */
  transits?: Record<Heading, Transit>;
}

/** Plain track between two places, all in one section. */
export interface Stretch {
  track: string;
  section: string;
  /** The place reached by running along it each way. */
  end: Record<Heading, Place>;
  length: number;
  /** The ways in which traffic runs. */
  headings: Heading[];
  /** Stretches of one section share a lane if a vehicle can get from one to the other within it. */
  lane: string;
}

/** A boundary between two sections, crossed in one direction. */
export interface Transit {
  /** Unique in the site, and the prefix of its equations. */
  id: string;
  place: Place;
  heading: Heading;
  from: Stretch;
  to: Stretch;
  /** Whether traffic runs this way, if only by backing. */
  regular: boolean;
  /** The site file's condition for a move against the flow of traffic. */
  backing?: { condition: string; path: Path };
  /** In the order that a vehicle meets them. */
  contacts: string[];
  signal?: string;
  /** Nothing that its contacts see is a fault. */
  unsignalled?: boolean;
  /** A short track circuit just beyond the boundary, which sees a vehicle enter. */
  entryCircuit?: string;
  /** A short track circuit just before it, which a vehicle must clear to have left. */
  exitCircuit?: string;
}

export interface PlanPoint {
  id: string;
  place: Place;
  section: string;
  /** The heading of a vehicle that has a choice here. */
  facing: Heading;
}

export interface Track {
  id: string;
  /** The way in which it is written, and in which traffic runs unless it is two-way. */
  heading: Heading;
  stretches: Stretch[];
}

/** The site's track as a graph. */
export interface Plan {
  tracks: Map<string, Track>;
  stretches: Stretch[];
  /** Without `outside`. */
  sections: string[];
  transits: Transit[];
  /** Each signal, by the boundary that it guards. */
  signals: Map<string, Transit>;
  points: Map<string, PlanPoint>;
  /** Each level crossing, by where it meets the tracks. */
  crossings: Map<string, { at: number; stretch: Stretch }[]>;
  /** Contacts within a section, with the stretches either side. */
  markers: Map<string, { at: number; stretches: Stretch[] }>;
}

export const reverse = (heading: Heading): Heading => (heading === 1 ? -1 : 1);

/** How the point at `place` must lie for a vehicle to run between these two stretches. */
export function legBetween(place: Place, one: Stretch, other: Stretch): Leg {
  const branch = place.onward[1][1] ?? place.onward[-1][1];
  return one === branch || other === branch ? 'diverging' : 'straight';
}

export const transitsInto = (plan: Plan, section: string): Transit[] =>
  plan.transits.filter((transit) => transit.regular && transit.to.section === section);

export const transitsOutOf = (plan: Plan, section: string): Transit[] =>
  plan.transits.filter((transit) => transit.regular && transit.from.section === section);

/** The boundaries by which vehicles come from, and go to, another of the site's own sections. */
export const waysIn = (plan: Plan, section: string): Transit[] =>
  transitsInto(plan, section).filter(({ from }) => from.section !== OUTSIDE);

export const waysOut = (plan: Plan, section: string): Transit[] =>
  transitsOutOf(plan, section).filter(({ to }) => to.section !== OUTSIDE);

/** Whether a vehicle can leave the site from this section, with the flow of traffic or against it. */
export const leadsOffPlan = (plan: Plan, section: string): boolean =>
  plan.stretches.some(
    (stretch) =>
      stretch.section === section &&
      ([1, -1] as const).some((heading) => {
        const { onward, buffer } = stretch.end[heading];
        return onward[heading].length === 0 ? !buffer : onward[heading].some((next) => next.section === OUTSIDE);
      }),
  );

export const lanesOf = (plan: Plan, section: string): string[] => [
  ...new Set(plan.stretches.filter((stretch) => stretch.section === section).map((stretch) => stretch.lane)),
];

/** A section in which tracks meet or overlap: a point area, or interlaced track. */
export function isJunction(plan: Plan, section: string): boolean {
  return lanesOf(plan, section).length > 1 || [...plan.points.values()].some((point) => point.section === section);
}
