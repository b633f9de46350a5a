import { type Heading, legBetween, type Place, type Site, type Stretch } from '@signalbox/interlocking';
import type { Cabinet, WireValue } from '../cabinet.ts';
import { Agenda } from './agenda.ts';
import { Barriers } from './barriers.ts';
import { detectorsOf, layDetectors, wiresOf, works, type Zone } from './detectors.ts';
import type { Mounting } from './equipment.ts';
import { PointBlades } from './point-blades.ts';
import { SignalHead } from './signal-head.ts';
import type { Vehicle } from './vehicle.ts';

const PRESSED_FOR_MS = 300;

type Failure = 'falsely' | 'dead';

/** `workedIn` is the last round of sensing in which a vehicle worked it. */
interface Detector {
  wire: string;
  workedIn: number;
  /** How many failures make it show a vehicle that is not there, and how many keep it from seeing one that is. */
  failures: Record<Failure, number>;
  shows?: boolean;
}

/**
 * All that lies beyond a site's cabinet: equipment that answers the logic by itself, and detectors that see vehicles.
 * It has no clock. Its owner moves vehicles and then calls `sense`, and calls `advanceTo` as time passes.
 */
export class Field {
  readonly vehicles = new Map<string, Vehicle>();
  readonly signals = new Map<string, SignalHead>();
  readonly points = new Map<string, PointBlades>();
  readonly crossings = new Map<string, Barriers>();
  readonly zones: Map<Stretch, Zone[]>;
  /** The names of the vehicles that track circuits miss just now. */
  readonly light = new Set<string>();
  /** The detectors that have been dead under a vehicle. */
  readonly missed = new Set<string>();
  private readonly agenda = new Agenda();
  private readonly detectors: Detector[] = [];
  private readonly watched = new Map<Stretch, { zone: Zone; detector: Detector }[]>();
  /** What the equipment and the detectors report, and what a scenario holds a wire at instead. */
  private readonly natural = new Map<string, WireValue>();
  private readonly held = new Map<string, WireValue>();
  private readonly parts = new Map<string, (broken: boolean) => void>();
  /** Those of the parts whose failure makes a detector see nothing. */
  private readonly seeingParts = new Set<string>();
  /** Each with the last round in which a vehicle was on it. */
  private readonly pointsUnderVehicles = new Map<PointBlades, number>();
  private round = 0;
  private answering = true;

  constructor(
    readonly site: Site,
    readonly cabinet: Cabinet,
  ) {
    const followers = new Map<string, (value: WireValue) => void>();
    cabinet.watch((wire, value) => followers.get(wire)?.(value));
    const mounting: Mounting = {
      agenda: this.agenda,
      follow: (wire, listener) => {
        followers.set(wire, listener);
        listener(cabinet.get(wire));
      },
      report: (wire, value) => this.report(wire, value),
      breakable: (part, change) => this.parts.set(part, change),
    };
    for (const id of site.plan.signals.keys()) this.signals.set(id, new SignalHead(id, mounting));
    for (const point of site.points.values()) this.points.set(point.id, new PointBlades(point, mounting));
    for (const id of site.crossings.keys()) this.crossings.set(id, new Barriers(id, mounting));
    for (const id of site.lines.keys()) this.consent(id, true);
    for (const [id, { circuit }] of site.sections) {
      const wire = site.kind === 'railway' ? id : circuit;
      if (wire === undefined) continue;
      this.detectorPart(id, wire, 'falsely');
    }
    const { contacts, pairs, circuits } = detectorsOf(site);
    for (const name of [...contacts, ...pairs]) this.detectorPart(name, name, 'dead');
    for (const name of circuits) this.detectorPart(`${name}.shunt`, name, 'dead');
    this.zones = layDetectors(site);
    for (const [stretch, zones] of this.zones)
      this.watched.set(
        stretch,
        zones.map((zone) => ({ zone, detector: this.detector(zone.wire) })),
      );
    this.sense();
  }

  /** Milliseconds from any fixed moment. */
  advanceTo(now: number): void {
    this.agenda.advanceTo(now);
  }

  /** Whether nothing will change until a vehicle moves or an output does. */
  get atRest(): boolean {
    return this.agenda.isEmpty;
  }

  /** Brings the detectors up to date with where the vehicles are. A contact is 2 m long, so move them by less between calls. */
  sense(): void {
    const round = ++this.round;
    for (const vehicle of this.vehicles.values()) {
      const shunts = this.light.size === 0 || !this.light.has(vehicle.name);
      for (const stretch of vehicle.stretches) {
        for (const { zone, detector } of this.watched.get(stretch) ?? [])
          if ((shunts || zone.feels !== 'axles') && works(vehicle, zone)) detector.workedIn = round;
      }
    }
    for (const detector of this.detectors) {
      const worked = detector.workedIn === round;
      const { dead, falsely } = detector.failures;
      if (worked && dead > 0) this.missed.add(detector.wire);
      const shows = falsely > 0 || (worked && dead === 0);
      if (shows === detector.shows) continue;
      detector.shows = shows;
      this.report(detector.wire, shows);
    }
    if (this.points.size > 0) this.runOverPoints();
  }

  /** The stretch onto which the rails lead from a place. None at the end of a track, or at a facing point that is not home. */
  stretchBeyond(place: Place, heading: Heading): Stretch | undefined {
    const choices = place.onward[heading];
    if (choices.length < 2) return choices[0];
    const lies = this.points.get(place.point ?? '')?.lies;
    return lies && choices[lies === 'straight' ? 0 : 1];
  }

  /** A driver works a button or a sled. */
  press(wire: string): void {
    this.report(wire, true);
    this.agenda.after(PRESSED_FOR_MS, `${wire}.pressed`, () => this.report(wire, false));
  }

  /** The neighbour at the far end of a line says whether it may be turned. */
  consent(line: string, given: boolean): void {
    this.report(`${line}_consent`, given);
  }

  /** Makes a contact, a pair or a track circuit see nothing, until the function returned is called. */
  deaden(name: string): () => void {
    return this.fail(name, 'dead');
  }

  /** Makes a track circuit show occupied, until the function returned is called. */
  occupyFalsely(circuit: string): () => void {
    return this.fail(circuit, 'falsely');
  }

  /** Whether a vehicle is on the detector, whatever that shows. */
  isWorked(wire: string): boolean {
    return this.detector(wire).workedIn === this.round;
  }

  private fail(name: string, how: Failure): () => void {
    const change = (by: number): void => {
      for (const wire of wiresOf(name)) this.detector(wire).failures[how] += by;
      this.sense();
    };
    change(1);
    return () => change(-1);
  }

  private detectorPart(part: string, detector: string, how: Failure): void {
    let mend: (() => void) | undefined;
    if (how === 'dead') this.seeingParts.add(part);
    this.parts.set(part, (broken) => {
      if (!broken) mend?.();
      mend = broken ? (mend ?? this.fail(detector, how)) : undefined;
    });
  }

  private detector(wire: string): Detector {
    const known = this.detectors.find((one) => one.wire === wire);
    const detector = known ?? { wire, workedIn: 0, failures: { falsely: 0, dead: 0 } };
    if (!known) this.detectors.push(detector);
    return detector;
  }

  private runOverPoints(): void {
    for (const { stretches, heading } of this.vehicles.values()) {
      for (let index = 1; index < stretches.length; index++) {
        const last = stretches[index - 1] as Stretch;
        const place = last.end[heading];
        const blades = place.point === undefined ? undefined : this.points.get(place.point);
        if (!blades) continue;
        this.pointsUnderVehicles.set(blades, this.round);
        if (place.onward[heading].length === 1) blades.trail(legBetween(place, last, stretches[index] as Stretch));
      }
    }
    for (const [blades, round] of this.pointsUnderVehicles) {
      if (round === this.round) continue;
      this.pointsUnderVehicles.delete(blades);
      blades.cleared();
    }
  }

  /**
   * Holds an input at a value, whatever the field does. Holding it at what it would be anyway lets it go again, if
   * it was held before or is a detector at rest.
   */
  hold(wire: string, value: WireValue): void {
    const letsGo = value === (this.natural.get(wire) ?? false) && (this.held.has(wire) || value === false);
    if (letsGo) this.release(wire);
    else this.force(wire, value);
  }

  force(wire: string, value: WireValue): void {
    this.held.set(wire, value);
    this.cabinet.set(wire, value);
  }

  release(wire: string): void {
    this.held.delete(wire);
    this.cabinet.set(wire, this.natural.get(wire) ?? false);
  }

  /** From now on inputs change only when they are forced. */
  stopAnswering(): void {
    this.answering = false;
  }

  /** The parts that fail to the safe side. */
  breakableParts(): string[] {
    return this.allParts().filter((part) => !this.seeingParts.has(part));
  }

  /** Those, and the parts without which a detector sees nothing. */
  allParts(): string[] {
    return [...this.parts.keys()];
  }

  setBroken(part: string, broken: boolean): void {
    this.parts.get(part)?.(broken);
  }

  private report(wire: string, value: WireValue): void {
    if (!this.answering || this.natural.get(wire) === value) return;
    this.natural.set(wire, value);
    if (!this.held.has(wire)) this.cabinet.set(wire, value);
  }
}
