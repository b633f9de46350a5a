import { legBetween, OUTSIDE, type Place, type Stretch, type Transit } from '@signalbox/interlocking';
import type { Field } from '../field/field.ts';
import type { LampAspect } from '../road/controller.ts';
import type { DarkWorking } from './dark-working.ts';
import { type DrivenVehicle, EMERGENCY_BRAKING, type Intention, SERVICE_BRAKING, spanOn } from './driven.ts';
import { type Beside, FOULING_METRES, type Lineside, type SitedLamp } from './lineside.ts';
import { type OnSight, shownAt } from './on-sight.ts';
import type { Radio } from './radio.ts';

/** In metres. */
const SHORT_OF_A_SIGNAL = 3;
const BEHIND_A_VEHICLE = 5;
const BEHIND_A_FAILED_VEHICLE = 1;
/** Enough to be doing 5 km/h at the contact, starting from rest or braking to it. */
const CLEAR_OF_CONTACTS = 1.5;
const LAMP_BELONGS_TO_SIGNAL_WITHIN = 30;
const SEES_BEYOND_BRAKING = 60;
/** Shared track is taken this far before the driver would have to brake for it. */
const DECIDES_BEFORE_BRAKING = 12;
const AT_THE_SIGNAL_WITHIN = 15;

const TURN_ROUND = { for: 30_000, reverse: true };

/** All that a driver can see or is told. */
export interface Surroundings {
  field: Field;
  lineside: Lineside;
  onSight: OnSight;
  /** At a site that is worked one vehicle at a time while it is dark. */
  darkWorking?: DarkWorking;
  vehicles: readonly DrivenVehicle[];
  lamp(lamp: SitedLamp): LampAspect;
  radio: Radio;
  /** Hears that a vehicle is close to a signal at stop. */
  meetsStop(vehicle: DrivenVehicle, signal: string): void;
  /** Whether the vehicle may come up to the site's first contacts. */
  mayCheckIn(vehicle: DrivenVehicle): boolean;
}

export function lookAhead(vehicle: DrivenVehicle, around: Surroundings): Intention {
  const { heading, front, standAt } = vehicle;
  if (vehicle.backing) return { stopAt: standAt?.at ?? vehicle.nose, why: standAt?.why, limits: [] };
  const view = new View(vehicle, around);
  const sight = vehicle.topSpeed ** 2 / (2 * SERVICE_BRAKING) + SEES_BEYOND_BRAKING + vehicle.length;
  // Contacts just behind the nose still lie ahead of the pantograph, and a limit holds until the tail is through.
  for (const stretch of vehicle.stretches)
    if (stretch !== front) view.note(stretch, around.lineside.beside(stretch, heading));
  for (let stretch: Stretch | undefined = front; stretch; ) {
    const beside = around.lineside.beside(stretch, heading);
    view.note(stretch, beside);
    view.keepDistance(stretch, beside);
    view.readLineside(beside);
    const distance = vehicle.distanceTo(stretch.end[heading].at);
    if (distance > sight || distance < 0) break;
    stretch = view.readEnd(stretch, beside, distance);
  }
  if (standAt) view.standOutOfCourse(standAt);
  view.intention.stopAt = vehicle.nose + heading * view.distance;
  return view.intention;
}

/** The highest speed from which the service brake still keeps to what the driver intends. */
export function speedWanted(vehicle: DrivenVehicle): number {
  const { intention, topSpeed, length } = vehicle;
  let squared = 2 * SERVICE_BRAKING * Math.max(0, vehicle.distanceTo(intention.stopAt));
  for (const { from, to, speed } of intention.limits) {
    if (vehicle.distanceTo(to) < -length) continue;
    // Aiming a little short makes up for braking in steps.
    squared = Math.min(squared, speed * speed + 2 * SERVICE_BRAKING * Math.max(0, vehicle.distanceTo(from) - 1));
  }
  return Math.min(topSpeed, Math.sqrt(squared));
}

/** One look along the line, nearest things first. */
class View {
  readonly intention: Intention = { stopAt: 0, why: undefined, halt: undefined, wrongPoint: undefined, limits: [] };
  /** To the nearest place at which the driver means to stop. */
  distance = Number.POSITIVE_INFINITY;
  /** The distances between which stopping would leave the pantograph on or between contacts, nearest first. */
  private readonly keepClear: [from: number, to: number][] = [];
  private fallbackLamp: { distance: number; freed: boolean } | undefined = undefined;
  private lastSignal: Transit | undefined = undefined;

  constructor(
    private readonly vehicle: DrivenVehicle,
    private readonly around: Surroundings,
  ) {}

  note(stretch: Stretch, { contactsReach, limits }: Beside): void {
    const { heading, pantograph } = this.vehicle;
    for (const limit of limits)
      if (limit.unlessLocked === undefined || !this.around.radio.isLocked(limit.unlessLocked))
        this.intention.limits.push(limit);
    if (contactsReach === 0) return;
    const middle = (stretch.end[heading].at - pantograph) * heading;
    this.keepClear.push([middle - contactsReach - CLEAR_OF_CONTACTS, middle + contactsReach + CLEAR_OF_CONTACTS]);
  }

  readLineside({ lamps, halts, sleds }: Beside): void {
    const { vehicle, around } = this;
    for (const lamp of lamps) {
      const distance = vehicle.distanceTo(lamp.at);
      if (distance < 0) continue;
      const aspect = around.lamp(lamp);
      if (lamp.onlyInFallback) this.fallbackLamp = { distance, freed: aspect === 'proceed' };
      if (aspect === 'stop') this.stopBefore(distance, lamp.id);
    }
    for (const halt of halts) if (halt !== vehicle.served) this.haltAt(vehicle.distanceTo(halt.at), halt);
    for (const sled of sleds) {
      const distance = vehicle.distanceTo(sled.at);
      if (distance < 0 || vehicle.call) continue;
      const leg = this.mustDecide(distance) ? around.onSight.legToCall(vehicle, sled) : undefined;
      if (leg) vehicle.call = { sled, leg };
      else this.stopBefore(distance, `the sled of ${sled.point.id}`);
    }
  }

  /** Drivers trust the signals for what comes towards them, so that a wrong proceed ends in a collision. */
  keepDistance(stretch: Stretch, beside: Beside): void {
    const { vehicle } = this;
    if (this.trustsSignals(beside)) return;
    for (const other of this.around.vehicles) {
      if (other === vehicle || (other.heading !== vehicle.heading && other.speed > 0 && !other.backing)) continue;
      const span = spanOn(other, stretch);
      if (!span) continue;
      const one = vehicle.distanceTo(span[0]);
      const two = vehicle.distanceTo(span[1]);
      if (Math.max(one, two) <= 0) continue;
      const gap = Math.min(one, two);
      const margin = other.isStranded ? BEHIND_A_FAILED_VEHICLE : BEHIND_A_VEHICLE;
      if (!this.stopBefore(gap, other.name, margin)) this.aimAt(gap - margin, other.name);
    }
  }

  standOutOfCourse({ at, why, exactly }: NonNullable<DrivenVehicle['standAt']>): void {
    const distance = this.vehicle.distanceTo(at);
    this.aimAt(exactly ? distance : this.shortOfContacts(distance), why);
  }

  /** Reads what stands at the far end of a stretch, and gives the one beyond if the driver can go there. */
  readEnd(stretch: Stretch, beside: Beside, distance: number): Stretch | undefined {
    const { heading, journey, served } = this.vehicle;
    const place = stretch.end[heading];
    const stop = journey.nextStop ?? (beside.station === served ? undefined : beside.station);
    if ((place.transits || place.buffer) && stop?.in.includes(stretch.section)) {
      // What lies beyond is the business of the journey's next leg.
      if (this.haltAt(distance - SHORT_OF_A_SIGNAL, stop)) return undefined;
    }
    if (place.buffer) this.haltAt(distance - SHORT_OF_A_SIGNAL, TURN_ROUND);
    if (beside.leavesByOrder !== undefined && !this.around.radio.hasOrder(beside.leavesByOrder))
      this.stopBefore(distance, `an order for ${beside.leavesByOrder}`);
    if (place.transits) this.readBoundary(place.transits[heading], distance);
    if (place.onward[heading].length > 1) return this.readFacingPoint(stretch, beside, distance);
    if (place.point !== undefined && !beside.signalled) this.readTrailingPoint(stretch, place, distance);
    return place.onward[heading][0];
  }

  private readBoundary(transit: Transit, distance: number): void {
    const { vehicle, around, fallbackLamp } = this;
    const { from, to, heading, signal } = transit;
    if (signal !== undefined) {
      this.lastSignal = transit;
      if (distance <= AT_THE_SIGNAL_WITHIN && shownAt(around.field, signal) === 'stop')
        around.meetsStop(vehicle, signal);
      const lamp =
        fallbackLamp && distance - fallbackLamp.distance <= LAMP_BELONGS_TO_SIGNAL_WITHIN ? fallbackLamp : undefined;
      if (this.mayPass(transit, distance, lamp?.freed ?? true)) return;
      // Waiting short of the fallback lamp keeps it in view, should the signal go dark.
      if (!lamp || !this.stopBefore(lamp.distance, signal)) this.stopBefore(distance, signal);
    } else if (to.section !== OUTSIDE && (from.section === OUTSIDE || !around.lineside.beside(to, heading).signalled)) {
      if (from.section === OUTSIDE && !around.radio.lineRuns(to.section, heading))
        this.stopBefore(distance, 'the direction of the line');
      if (!this.hasRoom(to, distance)) this.stopBefore(distance, `room in ${to.section}`);
      if (vehicle.checkedInAtMs === undefined && !around.mayCheckIn(vehicle)) this.stopBefore(distance, 'its turn');
    }
  }

  /** `freed` is false while a fallback lamp at the signal does not show proceed. */
  private mayPass(signal: Transit, distance: number, freed: boolean): boolean {
    const { vehicle } = this;
    const { field, darkWorking, onSight } = this.around;
    const aspect = shownAt(field, signal.signal ?? '');
    // At a dark tram site the other drivers go on sight, and know nothing of an order.
    const isSignalled = aspect !== 'dark' || field.site.kind !== 'tram';
    if (vehicle.ignores === signal.signal || (isSignalled && this.around.radio.hasOrder(signal.signal ?? '')))
      return true;
    if (darkWorking) return darkWorking.mayPass(vehicle, signal, freed);
    if (isSignalled) return aspect !== 'stop' && aspect !== 'dark';
    return (
      freed && distance <= AT_THE_SIGNAL_WITHIN && this.mustDecide(distance) && onSight.takeWayPast(vehicle, signal)
    );
  }

  private hasRoom({ section, lane, headings }: Stretch, distance: number): boolean {
    const { vehicles, field, onSight } = this.around;
    if (headings.length > 1) return this.mustDecide(distance) && onSight.takeSections(this.vehicle, [section]);
    let within = 0;
    for (const { stretches } of vehicles)
      if (stretches.some((one) => one.section === section && one.lane === lane)) within++;
    return within < (field.site.sections.get(section)?.holds ?? 1);
  }

  private readFacingPoint(stretch: Stretch, beside: Beside, distance: number): Stretch | undefined {
    const { vehicle, lastSignal } = this;
    const { heading } = vehicle;
    const place = stretch.end[heading];
    const next = this.around.field.stretchBeyond(place, heading);
    if (!next && this.trustsSignals(beside)) return undefined;
    const wanted = vehicle.journey.legsWanted(place.onward[heading], heading);
    if (next && wanted.includes(next)) return next;

    // Standing in the point's section would keep it from being thrown.
    const id = place.point ?? '';
    const before = this.distance;
    const atSignal =
      lastSignal?.to.section === stretch.section && this.stopBefore(vehicle.distanceTo(lastSignal.place.at), id);
    if (!atSignal && !this.stopBefore(distance, id)) return next;
    if (wanted[0] && (this.distance < before || (atSignal && this.intention.why === lastSignal.signal)))
      this.intention.wrongPoint = { id, wanted: legBetween(place, stretch, wanted[0]) };
    return undefined;
  }

  private readTrailingPoint(leg: Stretch, place: Place, distance: number): void {
    const { vehicle, around } = this;
    const id = place.point ?? '';
    const blades = around.field.points.get(id);
    const mark = distance - FOULING_METRES;
    if (blades?.point.kind === 'driven' && blades.lies !== legBetween(place, leg, leg)) this.stopBefore(distance, id);
    else if (mark > 0 && !(this.mustDecide(mark) && around.onSight.takePoint(vehicle, leg)))
      this.stopBefore(mark, `its turn at ${id}`);
  }

  /** A train cannot stop on sight, so its driver does not try to where signals answer for the line. A stub is entered slowly. */
  private trustsSignals({ signalled, stub }: Beside): boolean {
    return signalled && !stub && this.around.field.site.kind === 'railway' && !this.vehicle.calledOn;
  }

  /** Whether this is the next thing in the driver's way, and so near that it is time to take it or to brake. */
  private mustDecide(distance: number): boolean {
    return (
      distance - SHORT_OF_A_SIGNAL <= Math.min(this.vehicle.brakingDistance + DECIDES_BEFORE_BRAKING, this.distance)
    );
  }

  private haltAt(distance: number, halt: Intention['halt']): boolean {
    const short = this.shortOfContacts(distance);
    if (!this.canStopWithin(short + 1)) return false;
    this.aimAt(short, 'the halt', halt);
    return true;
  }

  /** False if it is too late for that, as when a signal drops in the driver's face. */
  private stopBefore(obstacle: number, why: string, margin = SHORT_OF_A_SIGNAL): boolean {
    const distance = this.shortOfContacts(obstacle - margin);
    if (!this.canStopWithin(distance === obstacle - margin ? obstacle : distance + 1)) return false;
    this.aimAt(distance, why);
    return true;
  }

  private aimAt(distance: number, why: string, halt?: Intention['halt']): void {
    if (distance >= this.distance) return;
    this.distance = distance;
    this.intention.why = why;
    this.intention.halt = halt;
  }

  private canStopWithin(distance: number): boolean {
    return this.vehicle.speed ** 2 / (2 * EMERGENCY_BRAKING) <= distance;
  }

  private shortOfContacts(distance: number): number {
    return this.keepClear.reduceRight((short, [from, to]) => (from < short && short < to ? from : short), distance);
  }
}
