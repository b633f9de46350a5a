import { OUTSIDE, type Site, type Stretch, type Transit } from '@signalbox/interlocking';
import type { Vehicle } from './vehicle.ts';

/** A piece of track in which a detector sees a vehicle. */
export interface Zone {
  wire: string;
  low: number;
  high: number;
  /** A contact feels the pantograph alone; a track circuit any axle. */
  feels: 'pantograph' | 'axles';
}

/** Metres from the boundary: a contact is 2 m long, and those of a pair stand either side of it. */
const SINGLE_CONTACT = [-1, 1] as const;
const PAIR = [
  [-3, -1],
  [1, 3],
] as const;
const ENTRY_CIRCUIT = [8, 20] as const;
/** It reaches the boundary, or a tram that failed just beyond it could be checked out with its tail still inside. */
const EXIT_CIRCUIT = [-20, 0] as const;

/** Where each of a site's detectors lies, by the stretch that a vehicle must be on to work it. */
export function layDetectors(site: Site): Map<Stretch, Zone[]> {
  const zones = new Map(site.plan.stretches.map((stretch): [Stretch, Zone[]] => [stretch, []]));
  const lay = (transit: Transit, wire: string, feels: Zone['feels'], offsets: readonly [number, number]): void => {
    const ends = offsets.map((offset) => transit.place.at + offset * transit.heading);
    const zone = { wire, feels, low: Math.min(...ends), high: Math.max(...ends) };
    for (const stretch of [transit.from, transit.to]) zones.get(stretch)?.push(zone);
  };
  for (const transit of site.plan.transits) {
    if (transit.entryCircuit !== undefined) lay(transit, transit.entryCircuit, 'axles', ENTRY_CIRCUIT);
    if (transit.exitCircuit !== undefined) lay(transit, transit.exitCircuit, 'axles', EXIT_CIRCUIT);
    if (transit.heading !== 1) continue;
    transit.contacts.forEach((wire, index) => {
      lay(transit, wire, 'pantograph', (transit.contacts.length > 1 && PAIR[index]) || SINGLE_CONTACT);
    });
  }
  for (const [wire, { at, stretches }] of site.plan.markers) {
    const [low, high] = [at + SINGLE_CONTACT[0], at + SINGLE_CONTACT[1]];
    for (const stretch of stretches) zones.get(stretch)?.push({ wire, feels: 'pantograph', low, high });
  }
  for (const stretch of site.plan.stretches) {
    const { section } = stretch;
    const wire = site.kind === 'railway' && section !== OUTSIDE ? section : site.sections.get(section)?.circuit;
    if (wire !== undefined)
      zones.get(stretch)?.push({ wire, feels: 'axles', low: stretch.end[-1].at, high: stretch.end[1].at });
  }
  return zones;
}

export function works(vehicle: Vehicle, { feels, low, high }: Zone): boolean {
  return feels === 'axles' ? vehicle.covers(low, high) : vehicle.pantograph > low && vehicle.pantograph < high;
}

/** The names of a site's detectors. A pair, which can die as one, is named `FIRST+SECOND`. */
export function detectorsOf(site: Site): Record<'contacts' | 'pairs' | 'circuits', string[]> {
  const zones = [...layDetectors(site).values()].flat();
  const feeling = (what: Zone['feels']): string[] => [
    ...new Set(zones.filter(({ feels }) => feels === what).map(({ wire }) => wire)),
  ];
  const pairs = site.plan.transits.filter(({ heading, contacts }) => heading === 1 && contacts.length > 1);
  return {
    contacts: feeling('pantograph'),
    pairs: pairs.map(({ contacts }) => contacts.toSorted().join('+')),
    circuits: feeling('axles'),
  };
}

export const wiresOf = (detector: string): string[] => detector.split('+');
