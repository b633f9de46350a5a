import {
  type Heading,
  isJunction,
  OUTSIDE,
  type PlanPoint,
  reverse,
  runsTo,
  type Site,
  type StopEntry,
  type Stretch,
  stretchAt,
  type Track,
  type Transit,
} from '@signalbox/interlocking';
import type { Field } from '../field/field.ts';

/** Within this of a point, vehicles on its two legs touch. */
export const FOULING_METRES = 12;

export interface SitedLamp {
  at: number;
  road: string;
  id: string;
  onlyInFallback: boolean;
}

export interface Halt {
  at: number;
  for: number;
  reverse: boolean;
}

/** Holds from when the front reaches `from` until the tail has passed `to`. In metres a second. */
export interface SpeedLimit {
  from: number;
  to: number;
  speed: number;
  /** It holds only while this point is not locked. */
  unlessLocked?: string;
}

export interface Sled {
  at: number;
  point: PlanPoint;
  /** The signal between it and its point, if any. */
  signal?: Transit;
  /** Where a vehicle that has gone ahead still needs the point as it lies. */
  guards: Stretch[];
}

/** What speaks to a driver who runs one way along one stretch. */
export interface Beside {
  lamps: SitedLamp[];
  halts: Halt[];
  limits: SpeedLimit[];
  sleds: Sled[];
  /** Where every vehicle calls at the far end of this stretch's section. */
  station: StopEntry | undefined;
  /** On the left-hand track of a loop, the signal beside it for which the order to leave is given. */
  leavesByOrder: string | undefined;
  /** How far the contacts at its far end reach either side of the boundary. */
  contactsReach: number;
  /** Whether signals keep other vehicles out of its section. */
  signalled: boolean;
  /** Whether tracks meet or overlap in its section, so that it is no place to stand. */
  junction: boolean;
  /** Whether its section ends at a buffer stop this way. */
  stub: boolean;
}

/** All that a driver knows of a site's track, by stretch. */
export class Lineside {
  private readonly all = new Map<Stretch, Record<Heading, Beside>>();

  constructor({ site, zones }: Field) {
    const { plan, routes } = site;
    const signalled = new Set([
      ...[...routes.values()].flatMap(({ sections }) => sections),
      ...[...plan.signals.values()].map(({ to }) => to.section),
    ]);
    signalled.delete(OUTSIDE);
    const leftHand = [...routes.values()].filter(({ entry }) => entry.signal === undefined);
    for (const stretch of plan.stretches) {
      const { section } = stretch;
      const bare = (heading: Heading): Beside => {
        const { at, transits } = stretch.end[heading];
        const contacts = zones.get(stretch)?.filter(({ wire }) => transits?.[1].contacts.includes(wire)) ?? [];
        return {
          lamps: [],
          halts: [],
          limits: [],
          sleds: [],
          station: site.simulation.stations.find((station) => station.in.includes(section)),
          leavesByOrder: leftHand.find(({ entry }) => entry === transits?.[heading])?.signal,
          contactsReach: Math.max(0, ...contacts.flatMap(({ low, high }) => [at - low, high - at])),
          signalled: signalled.has(section),
          junction: section !== OUTSIDE && isJunction(plan, section),
          stub: plan.stretches.some((one) => one.section === section && one.end[heading].buffer),
        };
      };
      this.all.set(stretch, { 1: bare(1), '-1': bare(-1) });
    }
    this.placeThings(site);
    this.placeLimits(site);
  }

  beside(stretch: Stretch, heading: Heading): Beside {
    return (this.all.get(stretch) as Record<Heading, Beside>)[heading];
  }

  /** Lamps and halts speak to vehicles that run the way their track is written. The site's checks put all on the plan. */
  private placeThings({ plan, roads, simulation }: Site): void {
    const find = (place: { track: string; at: number }): [Stretch, Heading] => {
      const track = plan.tracks.get(place.track) as Track;
      return [stretchAt(track, place.at) as Stretch, track.heading];
    };
    for (const [road, { lamps }] of roads) {
      for (const [id, lamp] of [...lamps].filter(([, { coordination }]) => !coordination))
        this.beside(...find(lamp)).lamps.push({ at: lamp.at, road, id, onlyInFallback: lamp.only_in_fallback });
    }
    for (const halt of simulation.halts) {
      const [stretch, heading] = find(halt);
      this.beside(stretch, heading).halts.push(halt);
      if (halt.both_ways) this.beside(stretch, reverse(heading)).halts.push(halt);
    }
    for (const [id, place] of simulation.sleds) {
      const point = plan.points.get(id) as PlanPoint;
      const { facing, section } = point;
      const [stretch] = find(place);
      const [run] = runsTo(stretch, facing, ({ end }) => end[facing] === point.place);
      const beyond =
        section === OUTSIDE ? point.place.onward[facing] : plan.stretches.filter((one) => one.section === section);
      this.beside(stretch, facing).sleds.push({
        at: place.at,
        point,
        signal: run?.transits.findLast(({ signal }) => signal !== undefined),
        guards: [...(run?.stretches ?? []), ...beyond],
      });
    }
  }

  private placeLimits({ plan, simulation }: Site): void {
    for (const { kmh, points, running } of simulation.point_speeds) {
      for (const { id, place, facing } of plan.points.values()) {
        if (points && !points.includes(id)) continue;
        const limit = {
          from: place.at,
          to: place.at,
          speed: kmh / 3.6,
          unlessLocked: running === 'unlocked' ? id : undefined,
        };
        for (const leg of place.onward[facing].slice(running === 'diverging' ? 1 : 0)) {
          if (running !== 'trailing') this.beside(leg, facing).limits.push(limit);
          if (running !== 'facing') this.beside(leg, reverse(facing)).limits.push(limit);
        }
      }
    }
    for (const { kmh, track, from, to } of simulation.track_speeds) {
      for (const stretch of plan.stretches.filter((one) => one.track === (track ?? one.track))) {
        if (stretch.end[1].at < Math.min(from, to) || stretch.end[-1].at > Math.max(from, to)) continue;
        this.beside(stretch, to > from ? 1 : -1).limits.push({ from, to, speed: kmh / 3.6 });
      }
    }
  }
}
