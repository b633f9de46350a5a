import { type Heading, OUTSIDE, reverse, type Site, type Stretch } from '@signalbox/interlocking';
import { detectorsOf } from '../field/detectors.ts';
import type { Field } from '../field/field.ts';
import type { DrivenVehicle } from './driven.ts';
import { between, pick } from './random.ts';
import { type Script, Scripts } from './scripts.ts';
import type { Traffic } from './traffic.ts';

export const INCIDENTS = ['unshunt', 'unshunt_tail', 'flicker', 'light', 'set_back', 'turn_back', 'fail'] as const;
export type IncidentKind = (typeof INCIDENTS)[number];

/** As a target, whichever circuit or vehicle will do first. */
export const ANY = 'any';
/** An incident that no vehicle has come for in this time does not happen. */
export const WAITS_FOR_A_VEHICLE_MS = 180_000;
const LOOKS_EVERY_MS = 1000;
const FLICKER_MS = [100, 1000] as const;
const LIGHT_SPELL_MS = [1000, 120_000] as const;
const STOPS_WITHIN_MS = 300_000;
/** A rescue that has been ordered is waited for, since two trains in one section cannot both go by the signals. */
const WAITS_FOR_RESCUE_MS = 900_000;

/** In metres. */
const ROOM_TO_STOP = 10;
const TRAIN_OVERSHOOTS = 10;
const BACKS_CLEAR_BY = 5;
const LOOKS_BEHIND = 120;
const SHORT_OF_THE_END = 3;

/** What each kind of incident can befall at this site: track circuits, or the sections in which a vehicle is chosen. */
export function incidentTargets(site: Site): Record<IncidentKind, string[]> {
  const { circuits } = detectorsOf(site);
  const { sections, stretches } = site.plan;
  const reversible = site.kind === 'railway' && stretches.some(({ headings }) => headings.length > 1);
  const orAny = (names: string[]): string[] => (names.length > 0 ? [ANY, ...names] : []);
  return {
    unshunt: orAny(circuits),
    unshunt_tail: orAny(site.kind === 'railway' ? circuits : []),
    flicker: orAny(circuits),
    light: orAny(circuits.length > 0 ? sections : []),
    set_back: orAny(sections),
    turn_back: orAny(reversible ? sections : []),
    fail: orAny(sections),
  };
}

/** What befalls vehicles, and the detectors under them. Each waits for a vehicle, happens, and ends by itself. */
export class Incidents {
  /** The failed vehicles that another has been ordered to reach. */
  readonly awaitingRescue = new WeakSet<DrivenVehicle>();
  private readonly scripts = new Scripts();
  private readonly circuits: string[];
  /** One thing at a time happens to a vehicle. */
  private readonly engaged = new WeakSet<DrivenVehicle>();

  constructor(
    private readonly field: Field,
    private readonly traffic: Traffic,
    private readonly random: () => number,
    private readonly happens: (kind: IncidentKind, text: string) => void,
  ) {
    this.circuits = detectorsOf(field.site).circuits;
  }

  get underWay(): number {
    return this.scripts.count;
  }

  pass(ms: number): void {
    this.scripts.pass(ms);
  }

  begin(kind: IncidentKind, target: string, forMs: number): void {
    const scripts: Record<IncidentKind, () => Script> = {
      unshunt: () => this.unshunt('unshunt', target, forMs),
      unshunt_tail: () => this.unshunt('unshunt_tail', target, forMs),
      flicker: () => this.flicker(target, forMs),
      light: () =>
        this.befall(
          target,
          () => true,
          (vehicle) => this.runLight(vehicle, forMs),
        ),
      set_back: () =>
        this.befall(
          target,
          (one) => this.overshootOf(one) !== undefined,
          (one) => this.setBack(one, forMs),
        ),
      turn_back: () =>
        this.befall(
          target,
          (one) => this.mayTurn(one),
          (one) => this.turnBack(one, forMs),
        ),
      fail: () =>
        this.befall(
          target,
          () => true,
          (vehicle) => this.fail(vehicle, forMs),
        ),
    };
    this.scripts.start(scripts[kind]());
  }

  makeLight(vehicle: DrivenVehicle, forMs: number): void {
    this.scripts.start(this.engage(vehicle, this.runLight(vehicle, forMs)));
  }

  /**
   * Whether a train is part of the way from this track circuit to another, or within a flicker of that. If the circuit
   * loses it now, it shows just what it would if the train had left, so that failure is a kind of its own.
   */
  isBeingLeft(circuit: string): boolean {
    const { kind, settings } = this.field.site;
    if (kind !== 'railway') return false;
    const withinMs = settings.flicker + 2 * this.traffic.stepMs;
    return this.traffic.vehicles.some((vehicle) => {
      if (!vehicle.isIn(circuit)) return false;
      const first = vehicle.leader ?? vehicle;
      const { at, transits } = first.front.end[first.heading];
      const isAboutTo = transits !== undefined && first.distanceTo(at) < (first.speed * withinMs) / 1000;
      const spans = vehicle.stretches.some(({ section }) => section !== circuit);
      return first.front.section !== circuit || isAboutTo || (vehicle.backing && spans);
    });
  }

  private *unshunt(kind: 'unshunt' | 'unshunt_tail', target: string, forMs: number): Script {
    const suits = (one: string): boolean =>
      this.field.isWorked(one) && this.isBeingLeft(one) === (kind === 'unshunt_tail');
    const wire = yield* this.find(() => this.named(target).filter(suits), target);
    if (wire === undefined) return;
    this.happens(kind, `${wire} loses the vehicle that is on it`);
    const mend = this.field.deaden(wire);
    yield* this.scripts.wait(forMs);
    mend();
  }

  /** A named circuit flickers whatever is on it. Any other is one that a vehicle is on. */
  private *flicker(target: string, forMs: number): Script {
    const { field, scripts, random } = this;
    const wire =
      target === ANY ? yield* this.find(() => this.circuits.filter((one) => field.isWorked(one)), ANY) : target;
    if (wire === undefined) return;
    this.happens('flicker', `${wire} flickers`);
    const endMs = scripts.nowMs + forMs;
    do {
      const mostMs = this.isBeingLeft(wire) ? field.site.settings.flicker - this.traffic.stepMs : FLICKER_MS[1];
      const mend = field.isWorked(wire) ? field.deaden(wire) : field.occupyFalsely(wire);
      yield* scripts.wait(Math.min(mostMs, between(...FLICKER_MS, random)));
      mend();
      yield* scripts.wait(between(...FLICKER_MS, random));
    } while (scripts.nowMs < endMs);
  }

  /** Half of light vehicles are never seen. The others come and go. */
  private *runLight(vehicle: DrivenVehicle, forMs: number): Script {
    const { field, scripts, random } = this;
    this.happens('light', `${vehicle.name} is too light for the track circuits`);
    const endMs = scripts.nowMs + forMs;
    const neverSeen = random() < 0.5;
    while (scripts.nowMs < endMs && this.isThere(vehicle)) {
      if (!field.light.delete(vehicle.name)) field.light.add(vehicle.name);
      field.sense();
      const spellMs = neverSeen ? forMs : Math.min(between(...LIGHT_SPELL_MS, random), endMs - scripts.nowMs);
      yield* scripts.until(() => !this.isThere(vehicle), spellMs);
    }
    field.light.delete(vehicle.name);
    field.sense();
  }

  private *fail(vehicle: DrivenVehicle, forMs: number): Script {
    const { scripts } = this;
    const metres = vehicle.speed > 0 ? vehicle.brakingDistance + ROOM_TO_STOP : 0;
    this.stand(vehicle, vehicle.nose + vehicle.heading * metres, 'its failure');
    vehicle.haltedMs = 0;
    vehicle.failed = true;
    this.happens('fail', `${vehicle.name} fails in ${vehicle.front.section}`);
    const isOver = (): boolean => vehicle.pusher !== undefined || !this.isThere(vehicle);
    yield* scripts.until(isOver, forMs);
    if (this.awaitingRescue.delete(vehicle)) yield* scripts.until(isOver, WAITS_FOR_RESCUE_MS);
    if (isOver()) return;
    vehicle.failed = false;
    vehicle.standingMs = 0;
    this.traffic.report('incident', vehicle, 'is mended');
  }

  /** It runs just onto the next boundary, stands for `forMs`, backs off it, and then goes on as before. */
  private *setBack(vehicle: DrivenVehicle, forMs: number): Script {
    const { traffic, scripts } = this;
    const { front, heading } = vehicle;
    const overshoot = this.overshootOf(vehicle) ?? 0;
    if (!(yield* this.runTo(vehicle, front.end[heading].at + heading * overshoot, 'setting back'))) return;
    yield* scripts.wait(forMs);
    const metres = BACKS_CLEAR_BY + (this.field.site.kind === 'tram' ? 0 : overshoot);
    const room = (vehicle.tail - front.end[reverse(heading)].at) * heading;
    if (room <= metres || vehicle.stretches[0] !== front || this.isFollowed(vehicle) || !this.isThere(vehicle)) return;
    this.happens('set_back', `${vehicle.name} sets back from ${vehicle.front.section} into ${front.section}`);
    traffic.turn(vehicle);
    vehicle.backing = true;
    yield* this.runTo(vehicle, vehicle.nose - heading * metres, 'setting back');
    traffic.turn(vehicle);
    vehicle.backing = false;
  }

  /** Where its front must be, past the boundary ahead, for the first detector there to have seen it. None if it cannot. */
  private overshootOf(vehicle: DrivenVehicle): number | undefined {
    const { front, heading, length } = vehicle;
    const transit = front.end[heading].transits?.[heading];
    if (!transit || vehicle.distanceTo(transit.place.at) < vehicle.brakingDistance) return undefined;
    const isTram = this.field.site.kind === 'tram';
    // A tram's front would still be past the signal when its pantograph was back.
    if (isTram ? transit.contacts.length < 2 || transit.signal !== undefined : transit.to.section === OUTSIDE)
      return undefined;
    const overshoot = isTram ? length / 2 : TRAIN_OVERSHOOTS;
    return transit.to.length > overshoot && front.length > length - overshoot + BACKS_CLEAR_BY ? overshoot : undefined;
  }

  private isFollowed(vehicle: DrivenVehicle): boolean {
    const isNear = (other: DrivenVehicle): boolean =>
      other.front.track === vehicle.stretches[0]?.track || other.heading === vehicle.heading;
    const behind = vehicle.tail - vehicle.heading * LOOKS_BEHIND;
    return this.traffic.vehicles.some(
      (other) => other !== vehicle && isNear(other) && other.covers(behind, vehicle.tail),
    );
  }

  /** It stops and changes ends. If it then waits `forMs` for a way back, it gives up and changes ends again. */
  private *turnBack(vehicle: DrivenVehicle, forMs: number): Script {
    const { traffic, scripts } = this;
    const { front, heading } = vehicle;
    if (!(yield* this.runTo(vehicle, front.end[heading].at - heading * SHORT_OF_THE_END, 'turning back'))) return;
    this.happens('turn_back', `${vehicle.name} turns back in ${front.section}`);
    traffic.turn(vehicle);
    vehicle.standAt = undefined;
    const isAway = (): boolean =>
      !this.isThere(vehicle) || vehicle.heading === heading || (vehicle.front !== front && !vehicle.calledOn);
    const givesUp = (): boolean =>
      vehicle.standingMs > forMs && vehicle.stretches.length === 1 && this.isGuarded(vehicle.front, heading);
    yield* scripts.until(() => isAway() || givesUp(), Number.POSITIVE_INFINITY, LOOKS_EVERY_MS);
    // An order for the way that it no longer wants may stand, and is the desk's to take back.
    if (!isAway()) traffic.turn(vehicle);
  }

  private mayTurn(vehicle: DrivenVehicle): boolean {
    const { front, heading, length, journey } = vehicle;
    const { junction, station } = this.traffic.lineside.beside(front, heading);
    if (junction || station?.reverse || journey.service || front.length < length + 2 * SHORT_OF_THE_END) return false;
    if (vehicle.distanceTo(front.end[heading].at) < vehicle.brakingDistance) return false;
    return (
      front.headings.length > 1 &&
      this.isGuarded(front, heading) &&
      this.isGuarded(front, reverse(heading)) &&
      !this.isOnARoute(front)
    );
  }

  /** Between a route's signals nothing holds the track behind a train. */
  private isOnARoute({ section }: Stretch): boolean {
    return [...this.field.site.routes.values()].some(({ sections }) => sections.slice(0, -1).includes(section));
  }

  /** Whether a vehicle needs a signal or an order to leave the stretch this way. */
  private isGuarded(stretch: Stretch, heading: Heading): boolean {
    const signal = stretch.end[heading].transits?.[heading].signal;
    return (signal ?? this.traffic.lineside.beside(stretch, heading).leavesByOrder) !== undefined;
  }

  /** Says whether it got there. */
  private *runTo(vehicle: DrivenVehicle, at: number, why: string): Script<boolean> {
    const { heading } = vehicle;
    this.stand(vehicle, at, why, true);
    const isLost = (): boolean => vehicle.heading !== heading || !this.isThere(vehicle);
    const arrived = (): boolean => vehicle.speed === 0 && Math.abs(vehicle.distanceTo(at)) < 1;
    yield* this.scripts.until(() => isLost() || arrived(), STOPS_WITHIN_MS);
    return !isLost() && arrived();
  }

  private stand(vehicle: DrivenVehicle, at: number, why: string, exactly = false): void {
    vehicle.standAt = { at, why, exactly };
    vehicle.looksAgainAtMs = 0;
  }

  private *befall(
    target: string,
    suits: (vehicle: DrivenVehicle) => boolean,
    script: (vehicle: DrivenVehicle) => Script,
  ): Script {
    const isThere = ({ front: { section } }: DrivenVehicle): boolean =>
      target === ANY ? section !== OUTSIDE : section === target;
    const isFree = (one: DrivenVehicle): boolean => !this.engaged.has(one) && !one.leader && !one.failed;
    const vehicle = yield* this.find(
      () => this.traffic.vehicles.filter((one) => isThere(one) && isFree(one) && suits(one)),
      target,
    );
    if (vehicle) yield* this.engage(vehicle, script(vehicle));
  }

  private *engage(vehicle: DrivenVehicle, script: Script): Script {
    this.engaged.add(vehicle);
    yield* script;
    vehicle.standAt = undefined;
    this.engaged.delete(vehicle);
  }

  /** At a named place it lets some chances go by, or it would always strike just as a vehicle came in. */
  private *find<One>(candidates: () => One[], target: string): Script<One | undefined> {
    const look = (): One | undefined =>
      target === ANY || this.random() < 0.5 ? pick(candidates(), this.random) : undefined;
    return yield* this.scripts.until(look, WAITS_FOR_A_VEHICLE_MS, LOOKS_EVERY_MS);
  }

  private named(target: string): string[] {
    return target === ANY ? this.circuits : [target];
  }

  private isThere(vehicle: DrivenVehicle): boolean {
    return this.traffic.vehicles.includes(vehicle);
  }
}
