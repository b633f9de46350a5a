import { isJunction, legBetween, OUTSIDE, type Place, type Stretch } from '@signalbox/interlocking';
import type { Field } from '../field/field.ts';
import { type DrivenVehicle, spanOn } from './driven.ts';
import { FOULING_METRES } from './lineside.ts';
import { shownAt } from './on-sight.ts';

export const MISHAPS = [
  'collision',
  'derailment',
  'point-moved',
  'trailed',
  'spad',
  'wrong-proceed',
  'open-crossing',
  'stuck',
] as const;
export type Mishap = (typeof MISHAPS)[number];

/** Says what has gone wrong, by the vehicles' bodies, the blades and the lamps alone, and never by what the logic believes. */
export class Judge {
  /** What has been told of each vehicle, so that a mishap that lasts is told once. */
  private readonly told = new WeakMap<DrivenVehicle, Set<string>>();

  constructor(
    private readonly field: Field,
    private readonly vehicles: readonly DrivenVehicle[],
    private readonly report: (kind: Mishap, vehicle: DrivenVehicle, words: string) => void,
  ) {}

  /** The vehicle's front has run from one stretch onto the next, and has not yet pushed any blades over. */
  moved(vehicle: DrivenVehicle, from: Stretch, to: Stretch, ordered: boolean): void {
    const place = from.end[vehicle.heading];
    const signal = place.transits?.[vehicle.heading].signal;
    if (signal !== undefined && !vehicle.leader) this.passedSignal(vehicle, signal, to, ordered);
    for (const { point, lies } of this.field.points.values()) {
      if (point.guards === from.section && to.section !== from.section && lies !== 'off')
        this.report('derailment', vehicle, `derails on ${point.id}, which is not off`);
    }
    const blades = this.field.points.get(place.point ?? '');
    if (!blades) return;
    const { id, kind } = blades.point;
    this.told.get(vehicle)?.delete(id);
    if (blades.lies === legBetween(place, from, to)) return;
    if (place.onward[vehicle.heading].length > 1)
      this.tell(id, 'derailment', vehicle, `derails on ${id}, which is not home`);
    else if (kind === 'driven') this.tell(id, 'trailed', vehicle, `trails ${id}, which lies against it`);
  }

  /** Looks at all vehicles as they stand. */
  look(): void {
    const { vehicles } = this;
    for (let index = 0; index < vehicles.length; index++) {
      const vehicle = vehicles[index] as DrivenVehicle;
      this.lookUnder(vehicle);
      this.lookAtCrossings(vehicle);
      if (!vehicle.layingOver && vehicle.standingMs > this.field.site.simulation.longest_wait)
        this.tell('its wait', 'stuck', vehicle, `waits for ever on ${vehicle.front.track}, for ${vehicle.heldBy}`);
      for (let later = index + 1; later < vehicles.length; later++) {
        const other = vehicles[later] as DrivenVehicle;
        const place = placeOfCollision(vehicle, other);
        if (place !== undefined) this.tell(other.name, 'collision', vehicle, `collides with ${other.name} in ${place}`);
      }
    }
  }

  private passedSignal(vehicle: DrivenVehicle, signal: string, beyond: Stretch, ordered: boolean): void {
    const aspect = shownAt(this.field, signal);
    if (aspect === 'stop' && !ordered) this.report('spad', vehicle, `passes ${signal} at stop`);
    if (aspect === 'stop' || aspect === 'dark' || aspect === 'call-on') return;
    // A driver who can stop on sight, or is lucky, survives a wrong proceed. It is no less wrong for that.
    const { sections, kind } = this.field.site;
    const way = this.sectionsPromised(vehicle, beyond);
    // Trams are counted by their pantographs, so a signal may clear behind one whose tail is still on its way out.
    const isLeaving = ({ front }: DrivenVehicle): boolean => kind === 'tram' && !way.includes(front.section);
    const others = this.vehicles.filter((other) => other !== vehicle && other.leader !== vehicle && !isLeaving(other));
    for (const section of way) {
      const within = others.filter((other) => other.isIn(section));
      if (within.length < (sections.get(section)?.holds ?? 1)) continue;
      this.report('wrong-proceed', vehicle, `is signalled past ${signal} towards ${within[0]?.name} in ${section}`);
      return;
    }
  }

  /** As the points lie: up to the next signal, or to the first place to stand. A train's may be several sections long. */
  private sectionsPromised({ heading }: DrivenVehicle, first: Stretch): string[] {
    const { plan, kind } = this.field.site;
    const way = new Set<string>();
    for (let stretch: Stretch | undefined = first; stretch && stretch.section !== OUTSIDE; ) {
      way.add(stretch.section);
      const place: Place = stretch.end[heading];
      const transit = place.transits?.[heading];
      if (transit?.signal !== undefined) break;
      if (transit && !isJunction(plan, stretch.section) && (kind === 'tram' || isJunction(plan, transit.to.section)))
        break;
      stretch = this.field.stretchBeyond(place, heading);
    }
    return [...way];
  }

  private lookUnder(vehicle: DrivenVehicle): void {
    const { stretches, heading } = vehicle;
    for (let index = 1; index < stretches.length; index++) {
      const from = stretches[index - 1] as Stretch;
      const place = from.end[heading];
      const blades = place.point === undefined ? undefined : this.field.points.get(place.point);
      if (!blades) continue;
      const facing = place.onward[heading].length > 1;
      if (blades.moving || (facing && blades.lies !== legBetween(place, from, stretches[index] as Stretch)))
        this.tell(blades.point.id, 'point-moved', vehicle, `has ${blades.point.id} move under it`);
    }
  }

  /** A driver who runs on sight, after a call-on or a spoken order, looks out for the road too. */
  private lookAtCrossings(vehicle: DrivenVehicle): void {
    for (const [id, places] of this.field.site.plan.crossings) {
      const on = places.some(
        ({ at, stretch }) => vehicle.covers(at - 1, at + 1) && vehicle.stretches.includes(stretch),
      );
      if (!on) this.told.get(vehicle)?.delete(id);
      else if (!vehicle.calledOn && !this.field.crossings.get(id)?.closed)
        this.tell(id, 'open-crossing', vehicle, `runs over ${id}, whose barriers are not down`);
    }
  }

  private tell(about: string, kind: Mishap, vehicle: DrivenVehicle, words: string): void {
    const told = this.told.get(vehicle) ?? new Set();
    if (told.has(about)) return;
    this.told.set(vehicle, told.add(about));
    this.report(kind, vehicle, words);
  }
}

/** Where two vehicles touch, if they do. */
function placeOfCollision(one: DrivenVehicle, other: DrivenVehicle): string | undefined {
  if (!one.covers(other.nose, other.tail)) return undefined;
  for (const mine of one.stretches) {
    for (const theirs of other.stretches) {
      if (mine.section !== theirs.section) continue;
      const [here, there] = [spanOn(one, mine), spanOn(other, theirs)];
      if (!here || !there) continue;
      const [low, high] = [Math.max(here[0], there[0]), Math.min(here[1], there[1])];
      if (low <= high && foul(mine, theirs, low, high)) return `${mine.section}, at ${Math.round(low)} m`;
    }
  }
  return undefined;
}

/** Whether two stretches of one section are too close for vehicles side by side between these metres. */
function foul(one: Stretch, other: Stretch, low: number, high: number): boolean {
  if (one === other) return true;
  const near = ({ at }: Place): boolean => low - at < FOULING_METRES && at - high < FOULING_METRES;
  const shared = ([1, -1] as const).filter((way) => one.end[way] === other.end[way]);
  if (shared.length > 0) return shared.some((way) => near(one.end[way]));
  if (one.section === OUTSIDE) return false;
  // Tracks that share a section and never meet are interlaced, and two crossovers in one section make a scissors.
  return one.lane !== other.lane || (isCrossover(one) && isCrossover(other));
}

const isCrossover = (stretch: Stretch): boolean =>
  stretch.end[-1].onward[1][1] === stretch && stretch.end[1].onward[-1][1] === stretch;
