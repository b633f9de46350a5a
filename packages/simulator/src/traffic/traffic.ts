import { type Line, OUTSIDE, type Place, type Stretch } from '@signalbox/interlocking';
import type { Field } from '../field/field.ts';
import type { LampAspect } from '../road/controller.ts';
import { Arrivals } from './arrivals.ts';
import { couple, uncouple } from './coupling.ts';
import { DarkWorking } from './dark-working.ts';
import { ACCELERATION, DrivenVehicle, EMERGENCY_BRAKING, type Intention } from './driven.ts';
import { lookAhead, type Surroundings, speedWanted } from './driver.ts';
import { standFleet } from './fleet.ts';
import { Judge, type Mishap } from './judge.ts';
import { Lineside } from './lineside.ts';
import { Neighbours } from './neighbours.ts';
import { OnSight, shownAt } from './on-sight.ts';
import { Radio } from './radio.ts';
import { seededRandom } from './random.ts';

const LONGEST_STEP_MS = 200;
/** A contact is 2 m long, and no pantograph may jump one. */
const LONGEST_STEP_METRES = 1.8;
/** A look is what costs, so these are the drivers' reaction times too. */
const LOOKS_EVERY_MS = { moving: 400, standing: 1000 };
const AT_THE_HALT_WITHIN_METRES = 0.5;
/** A driver whose call or press has evidently been lost does something about it this often. */
const PATIENCE_MS = 30_000;

export interface TrafficOptions {
  seed: number;
  /** What a road controller's lamp shows. */
  lamp(road: string, id: string): LampAspect;
  /** A property as the dispatcher's desk shows it. Where absent, drivers hear of no spoken order and no line's direction. */
  desk?(name: string): unknown;
  /** How much longer than its time a vehicle will stand at its next halt, in milliseconds. */
  overstay?(random: () => number): number;
  /** Hears what vehicles and their drivers do, and of every mishap. */
  report?(news: TrafficNews): void;
}

export interface TrafficNews {
  kind: 'enters' | 'leaves' | 'reverses' | 'presses' | 'throws' | 'ordered' | 'couples' | 'incident' | Mishap;
  vehicle: string;
  service?: string;
  text: string;
}

/** Vehicles that drive themselves over a site's plan. It reads no clock, so it runs in real and in virtual time alike. */
export class Traffic {
  readonly vehicles: DrivenVehicle[] = [];
  /** The most time that passes between two readings of the detectors. */
  readonly stepMs: number;
  /** While false, vehicles stay short of the first contacts, as they must while a site is starting. */
  admitting = true;
  /** While true, the next driver to come to a signal at stop passes it. */
  overrunning = false;
  readonly lineside: Lineside;
  readonly neighbours: Neighbours;
  readonly radio: Radio;
  private nowMs = 0;
  private roundAtMs = 0;
  private readonly random: () => number;
  private readonly arrivals: Arrivals;
  private readonly around: Surroundings;
  private readonly judge: Judge;

  constructor(
    private readonly field: Field,
    private readonly options: TrafficOptions,
  ) {
    const { site } = field;
    const { vehicles } = this;
    const contactMs = Math.floor((LONGEST_STEP_METRES / (site.simulation.speed_kmh / 3.6)) * 1000);
    this.stepMs = site.kind === 'tram' ? Math.min(LONGEST_STEP_MS, contactMs) : LONGEST_STEP_MS;
    this.random = seededRandom(options.seed);
    this.takeOverFleet();
    const radio = new Radio(site, options.desk);
    this.radio = radio;
    this.neighbours = new Neighbours(field, vehicles, radio);
    this.arrivals = new Arrivals(site, vehicles, this.neighbours, this.random);
    this.judge = new Judge(field, vehicles, (kind, vehicle, words) => this.report(kind, vehicle, words));
    const lineside = new Lineside(field);
    this.lineside = lineside;
    const darkWorking =
      site.settings.clean_passage_through === undefined ? undefined : new DarkWorking(field, vehicles);
    this.around = {
      field,
      lineside,
      onSight: new OnSight(field, lineside, vehicles),
      darkWorking,
      vehicles,
      lamp: ({ road, id }) => options.lamp(road, id),
      radio,
      meetsStop: (vehicle, signal) => {
        if (this.overrunning) vehicle.ignores = signal;
        this.overrunning = false;
      },
      mayCheckIn: (vehicle) => this.admitting && (darkWorking?.mayCheckIn(vehicle) ?? true),
    };
  }

  pass(ms: number): void {
    for (let left = ms; left > 0; left -= this.stepMs) this.step(Math.min(left, this.stepMs));
  }

  get entrances(): string[] {
    return this.arrivals.entrances;
  }

  get longestWaitMs(): number {
    return this.field.site.simulation.longest_wait;
  }

  /** Sends a vehicle in now, if there is room. */
  send(entrance: string): boolean {
    return this.arrivals.hurry(entrance);
  }

  /** Sends a vehicle of this kind and length onto a line, whatever the neighbour would do. */
  sendSpecial(line: Line, kind: string, length: number): DrivenVehicle | undefined {
    const vehicle = this.arrivals.special(line, kind, length);
    if (vehicle) this.admit(vehicle);
    return vehicle;
  }

  /** The driver changes ends. */
  turn(vehicle: DrivenVehicle): void {
    vehicle.reverse();
    vehicle.intention = { stopAt: vehicle.nose, limits: [] };
    vehicle.haltedMs = vehicle.standingMs = vehicle.looksAgainAtMs = 0;
    this.around.onSight.giveUpAll(vehicle);
  }

  /** Vehicles are sent from all sides, so that one of them soon meets a signal at stop. */
  overrun(wanted: boolean): void {
    this.overrunning = wanted;
    if (wanted) for (const entrance of this.entrances) this.send(entrance);
  }

  /** Lifts every vehicle off the track, unseen by any contact, and stands the fleet where it began. */
  clear(): void {
    for (const vehicle of this.vehicles.slice()) this.remove(vehicle);
    standFleet(this.field);
    this.takeOverFleet();
  }

  private takeOverFleet(): void {
    for (const vehicle of this.field.vehicles.values())
      if (vehicle instanceof DrivenVehicle) this.vehicles.push(vehicle);
  }

  private remove(vehicle: DrivenVehicle): void {
    this.vehicles.splice(this.vehicles.indexOf(vehicle), 1);
    this.field.vehicles.delete(vehicle.name);
    this.around.onSight.giveUpAll(vehicle);
    uncouple(vehicle);
  }

  private step(elapsedMs: number): void {
    this.nowMs += elapsedMs;
    if (this.nowMs >= this.roundAtMs) this.makeRound();
    let moved = false;
    for (let index = 0; index < this.vehicles.length; index++) {
      const vehicle = this.vehicles[index] as DrivenVehicle;
      if (vehicle.leader) continue;
      this.drive(vehicle, elapsedMs);
      const { pusher, speed } = vehicle;
      if (pusher) pusher.speed = speed;
      if (speed > 0) {
        moved = true;
        if (pusher) this.advance(pusher, (speed * elapsedMs) / 1000);
        this.advance(vehicle, (speed * elapsedMs) / 1000);
      }
      if (this.vehicles[index] === vehicle) continue;
      index--;
      moved = true;
    }
    if (moved) this.field.sense();
  }

  /** What need not be done in every step. */
  private makeRound(): void {
    this.roundAtMs = this.nowMs + LOOKS_EVERY_MS.moving;
    this.around.darkWorking?.update();
    this.around.radio.update();
    this.judge.look();
    const vehicle = this.arrivals.next(this.nowMs);
    if (vehicle) this.admit(vehicle);
    this.neighbours.update();
  }

  private admit(vehicle: DrivenVehicle): void {
    vehicle.intention = lookAhead(vehicle, this.around);
    vehicle.speed = speedWanted(vehicle);
    this.vehicles.push(vehicle);
    this.field.vehicles.set(vehicle.name, vehicle);
    const { service } = vehicle.journey;
    this.report('enters', vehicle, `enters on ${vehicle.front.track}${service ? ` (${service.id})` : ''}`);
  }

  private drive(vehicle: DrivenVehicle, elapsedMs: number): void {
    if (vehicle.haltedMs === 0 && this.nowMs >= vehicle.looksAgainAtMs) {
      vehicle.intention = lookAhead(vehicle, this.around);
      const staysPut = vehicle.speed === 0 && speedWanted(vehicle) === 0;
      vehicle.looksAgainAtMs = this.nowMs + (staysPut ? LOOKS_EVERY_MS.standing : LOOKS_EVERY_MS.moving);
    }
    const seconds = elapsedMs / 1000;
    const { why, halt, stopAt } = vehicle.intention;
    const wanted = speedWanted(vehicle);
    vehicle.speed = Math.max(
      vehicle.speed - EMERGENCY_BRAKING * seconds,
      Math.min(vehicle.speed + ACCELERATION * seconds, wanted),
    );
    vehicle.heldBy = wanted < vehicle.topSpeed ? why : undefined;
    if (vehicle.speed > 0) vehicle.standingMs = 0;
    else if (halt && !vehicle.isStranded && vehicle.distanceTo(stopAt) < AT_THE_HALT_WITHIN_METRES)
      this.halt(vehicle, halt, elapsedMs);
    else {
      vehicle.standingMs += elapsedMs;
      const failed = couple(vehicle, this.vehicles);
      if (failed) {
        this.around.onSight.giveUpAll(vehicle);
        this.report('couples', vehicle, `couples to ${failed.name}`);
      }
      if (vehicle.standingMs % PATIENCE_MS < elapsedMs && vehicle.standingMs >= PATIENCE_MS) this.helpItself(vehicle);
    }
  }

  private halt(vehicle: DrivenVehicle, halt: NonNullable<Intention['halt']>, elapsedMs: number): void {
    if (vehicle.pusher && halt.reverse) {
      this.remove(vehicle);
      this.report('incident', vehicle, 'is taken out of service');
      return;
    }
    vehicle.haltedMs += elapsedMs;
    if (vehicle.haltedMs < halt.for + vehicle.overstaysMs) return;
    vehicle.overstaysMs = this.options.overstay?.(this.random) ?? 0;
    vehicle.haltedMs = vehicle.looksAgainAtMs = 0;
    if (halt === vehicle.journey.nextStop) {
      vehicle.journey.stopMade();
      this.around.onSight.giveUpAll(vehicle);
    } else vehicle.served = halt;
    if (halt.reverse) {
      this.turn(vehicle);
      vehicle.layingOver = halt === this.around.lineside.beside(vehicle.front, vehicle.heading).station;
      this.report('reverses', vehicle, `reverses on ${vehicle.front.track}`);
    }
    if (halt.press !== undefined) this.press(vehicle, halt.press);
  }

  /** The driver throws a point that missed the call with the bar, or presses the signal's button once more. */
  private helpItself(vehicle: DrivenVehicle): void {
    const { field } = this;
    const { why, wrongPoint } = vehicle.intention;
    const blades = wrongPoint && field.points.get(wrongPoint.id);
    if (wrongPoint && blades?.point.calls) {
      const { id, section, by_hand: byHand } = blades.point;
      const dark = [...field.signals.keys()].every((signal) => shownAt(field, signal) === 'dark');
      const inUse = this.vehicles.some((other) => other !== vehicle && section !== undefined && other.isIn(section));
      if (inUse || blades.moving || !(dark || byHand === 'allowed')) return;
      blades.throwByHand(wrongPoint.wanted);
      this.report('throws', vehicle, `has ${id} thrown ${wrongPoint.wanted} by hand`);
      return;
    }
    // The way that it took at the sled is no use if the point then stayed as it was, and another may be waiting for it.
    if (why !== undefined && field.signals.has(why) && shownAt(field, why) === 'dark')
      this.around.onSight.giveUpAll(vehicle);
    const { buttons, routes } = field.site;
    const [button] = [...buttons].find(([, { asks }]) => asks.every((id) => routes.get(id)?.signal === why)) ?? [];
    if (button !== undefined) this.press(vehicle, button);
  }

  private press(vehicle: DrivenVehicle, wire: string): void {
    this.field.press(wire);
    this.report('presses', vehicle, `works ${wire}`);
  }

  private advance(vehicle: DrivenVehicle, metres: number): void {
    const { field } = this;
    const { heading, front, call } = vehicle;
    // A vehicle that could not stop for a point lying half way has to go somewhere.
    vehicle.advance(metres, (place: Place, choices: Stretch[]) => field.stretchBeyond(place, heading) ?? choices[0]);
    if (vehicle.front !== front) this.ranOnFrom(vehicle, front);
    if (call && vehicle.distanceTo(call.sled.at) <= 0) {
      vehicle.call = undefined;
      const wires = field.site.points.get(call.sled.point.id)?.calls?.[call.leg] ?? [];
      const wire = wires[Math.floor(this.random() * wires.length)];
      if (wire !== undefined) this.press(vehicle, wire);
    }
    if (vehicle.distanceTo(vehicle.front.end[heading].at) >= -vehicle.length) return;
    this.remove(vehicle);
    this.report('leaves', vehicle, `leaves on ${vehicle.front.track}`);
  }

  private ranOnFrom(vehicle: DrivenVehicle, last: Stretch): void {
    let from = last;
    for (const to of vehicle.stretches.slice(vehicle.stretches.indexOf(last) + 1)) {
      const signal = from.end[vehicle.heading].transits?.[vehicle.heading].signal;
      const orderFor = signal ?? this.lineside.beside(from, vehicle.heading).leavesByOrder;
      const ordered = orderFor !== undefined && !vehicle.leader && this.around.radio.useOrder(orderFor);
      if (ordered) this.report('ordered', vehicle, `passes ${orderFor} on an order`);
      this.judge.moved(vehicle, from, to, ordered);
      this.around.onSight.moved(vehicle, from, to);
      if (orderFor !== undefined)
        vehicle.calledOn = vehicle.leader?.calledOn ?? (ordered || shownAt(this.field, orderFor) === 'call-on');
      if (signal !== undefined && signal === vehicle.ignores) {
        vehicle.ignores = undefined;
        // It cleared at the last moment, so the overrun is still to come.
        this.overrunning ||= shownAt(this.field, signal) !== 'stop';
      }
      if (to.section !== from.section) vehicle.layingOver = false;
      if (to.section !== OUTSIDE) vehicle.checkedInAtMs ??= this.nowMs;
      from = to;
    }
  }

  report(kind: TrafficNews['kind'], { name, journey }: DrivenVehicle, words: string): void {
    this.options.report?.({ kind, vehicle: name, service: journey.service?.id, text: `${name} ${words}` });
  }
}
