import { type NeededPoint, type Route, sectionsToNextSignal, type Transit } from '@signalbox/interlocking';
import type { Field } from '../field/field.ts';
import type { DrivenVehicle } from '../traffic/driven.ts';
import { ANY } from '../traffic/incidents.ts';
import { type Desk, holds } from '../traffic/operator.ts';
import { pick } from '../traffic/random.ts';
import type { Script, Scripts } from '../traffic/scripts.ts';
import type { Traffic } from '../traffic/traffic.ts';

const TRIES_EVERY_MS = 5000;
const TRIES_FOR_MS = 50_000;
const SETS_OFF_WITHIN_MS = 90_000;
const RUNS_WITHIN_MS = 1_800_000;
/** The logic is given the chance to end an order by itself. */
const ENDS_BY_ITSELF_WITHIN_MS = 10_000;
const AT_THE_SIGNAL_WITHIN_METRES = 45;

/** What an order leads over. */
interface Way {
  sections: string[];
  points: NeededPoint[];
  route?: Route;
}

/**
 * Talks vehicles past signals at stop. The supervisor sees that the way is empty and that its points lie right. That
 * nothing else is let onto it, then or afterwards, is left to the logic.
 */
export class SpokenOrders {
  /** The vehicles that an order is being arranged for, or that have yet to use theirs. */
  private readonly addressed = new Set<DrivenVehicle>();
  private readonly keptAtStop = new Set<string>();
  private readonly latest = new Map<string, DrivenVehicle>();

  constructor(
    private readonly field: Field,
    private readonly traffic: Traffic,
    private readonly desk: Desk,
    private readonly scripts: Scripts,
    private readonly random: () => number,
  ) {}

  keepsAtStop(signal: string): boolean {
    return this.keptAtStop.has(signal);
  }

  talkPast(vehicle: DrivenVehicle): void {
    this.scripts.start(this.order(vehicle));
  }

  insteadOfSignal(target: string, withinMs: number, used: (text: string) => void): void {
    this.scripts.start(this.stopAndOrder(target, withinMs, used));
  }

  /** Orders a vehicle that waits behind a failed one onto the occupied track. */
  rescue(awaitingRescue: WeakSet<DrivenVehicle>): void {
    const { vehicles } = this.traffic;
    for (const failed of vehicles.filter((one) => one.isStranded && one.speed === 0)) {
      const rescuer = vehicles.find((one) => one.heading === failed.heading && this.wayFor(one, failed));
      if (rescuer) this.scripts.start(this.order(rescuer, { failed, given: () => awaitingRescue.add(failed) }));
    }
  }

  private *stopAndOrder(target: string, withinMs: number, used: (text: string) => void): Script {
    const { scripts, traffic } = this;
    const endMs = scripts.nowMs + withinMs;
    const ahead = (): string | undefined =>
      pick(
        traffic.vehicles.flatMap((vehicle) => this.exitOf(vehicle)?.signal ?? []),
        this.random,
      );
    const signal = target === ANY ? yield* scripts.until(ahead, withinMs) : target;
    if (signal === undefined || this.keptAtStop.has(signal)) return;
    this.keptAtStop.add(signal);
    this.desk.command(`signal.stop ${signal}`);
    const waiting = (): DrivenVehicle | undefined =>
      traffic.vehicles.find((vehicle) => this.exitOf(vehicle)?.signal === signal && this.wayFor(vehicle));
    const vehicle = yield* scripts.until(waiting, endMs - scripts.nowMs, TRIES_EVERY_MS);
    const passes = (): void => {
      used(`${vehicle?.name} is talked past ${signal}`);
      this.keptAtStop.delete(signal);
    };
    if (vehicle) yield* this.order(vehicle, { passes });
    this.keptAtStop.delete(signal);
  }

  private *order(
    vehicle: DrivenVehicle,
    { failed, given, passes }: { failed?: DrivenVehicle; given?: () => void; passes?: () => void } = {},
  ): Script {
    const { scripts, desk } = this;
    const { front, heading } = vehicle;
    const signal = this.signalFor(vehicle);
    if (signal === undefined || this.addressed.has(vehicle)) return;
    const stands = (): boolean => desk.value(`${signal}.authorised`) === true;
    const hasGone = (): boolean => vehicle.front !== front || vehicle.heading !== heading;
    this.addressed.add(vehicle);
    // Commands that have just been given may yet move the points.
    yield;
    let way: Way | undefined;
    for (const endMs = scripts.nowMs + TRIES_FOR_MS; scripts.nowMs < endMs && !hasGone(); ) {
      const ready = this.prepare(vehicle, failed);
      // One that stands already was spent by another vehicle, which has left the way since.
      if (ready) desk.command(`signal.${stands() ? 'stop' : 'authorise'} ${signal}`);
      const wasFresh = !stands();
      yield;
      if (ready && wasFresh && stands()) {
        way = ready;
        break;
      }
      yield* scripts.wait(TRIES_EVERY_MS);
    }
    if (way) {
      this.latest.set(signal, vehicle);
      given?.();
      yield* scripts.until(() => hasGone() || !stands(), SETS_OFF_WITHIN_MS);
    }
    this.addressed.delete(vehicle);
    if (!way) return hasGone() ? undefined : this.takeBackFrom(vehicle);
    if (vehicle.front !== front) {
      passes?.();
      const before = [front.section, ...way.sections.slice(0, -1)];
      const isThrough = (): boolean =>
        !this.traffic.vehicles.includes(vehicle) || !before.some((id) => vehicle.isIn(id));
      if (!(yield* scripts.until(isThrough, RUNS_WITHIN_MS))) return;
      yield* scripts.wait(ENDS_BY_ITSELF_WITHIN_MS);
    }
    if (stands() && this.latest.get(signal) === vehicle) desk.command(`signal.stop ${signal}`);
  }

  /** A train's own earlier order can bar its next, as when that was given while the points could not be read. */
  takeBackFrom(vehicle: DrivenVehicle): void {
    for (const [signal, holder] of this.latest)
      if (
        holder === vehicle &&
        this.desk.value(`${signal}.on_order`) === true &&
        !this.desk.value(`${signal}.authorised`)
      )
        this.desk.command(`signal.stop ${signal}`);
  }

  /** Throws what lies wrong, and gives the way once nothing does. */
  private prepare(vehicle: DrivenVehicle, failed?: DrivenVehicle): Way | undefined {
    const way = this.wayFor(vehicle, failed);
    const wrong = way ? this.wrongPoints(way) : [];
    for (const { point, position } of wrong) this.desk.command(`point.throw ${point.id} ${position}`);
    return wrong.length === 0 ? way : undefined;
  }

  /** The best way for a vehicle that stands at a signal: one that is empty, or that leads to `failed` and to nothing else. */
  private wayFor(vehicle: DrivenVehicle, failed?: DrivenVehicle): Way | undefined {
    const transit = this.exitOf(vehicle);
    if (!transit || !this.waitsAt(vehicle, transit) || this.desk.value('site.state') !== 'normal') return undefined;
    const others = this.traffic.vehicles.filter((other) => other !== vehicle && other !== vehicle.pusher);
    const usable = this.waysFrom(transit).flatMap((way): Way[] => {
      const tail = failed?.stretches[0];
      const reach = tail ? way.sections.indexOf(tail.section) + 1 : way.sections.length;
      if (reach === 0 || (tail && way.route && !way.route.run.stretches.includes(tail))) return [];
      const sections = way.sections.slice(0, reach);
      if (others.some((other) => other !== failed && sections.some((id) => other.isIn(id)))) return [];
      if (!this.suits(vehicle, way) || this.meetsTrain(vehicle, way)) return [];
      const points = way.points.filter(({ point }) => !failed || sections.includes(point.section ?? ''));
      return [{ ...way, sections, points }];
    });
    const isHeld = ({ route }: Way): boolean =>
      ['set', 'in-use'].includes(`${this.desk.value(`${route?.name}.state`)}`);
    const cost = (way: Way): number => (isHeld(way) ? 0 : 100) + this.wrongPoints(way).length;
    return usable.sort((one, other) => cost(one) - cost(other))[0];
  }

  /** What is left of each route that leads over the boundary. Where none does, the block up to the next signal. */
  private waysFrom(transit: Transit): Way[] {
    const routes = [...this.field.site.routes.values()].filter(({ run }) => run.transits.includes(transit));
    if (routes.length === 0) return [{ sections: sectionsToNextSignal(transit), points: [] }];
    // A train that has turned back stands on the left-hand track of a loop that is not excluded.
    const endsRight = ({ inForce, endsIn }: Route): boolean =>
      holds(
        inForce.filter(({ loop }) => loop === endsIn),
        this.desk,
      );
    return routes.filter(endsRight).map((route) => {
      const sections = route.sections.slice(route.run.transits.indexOf(transit));
      const points = route.points.filter(
        ({ point, within }) => within === undefined || sections.includes(point.section ?? ''),
      );
      return { route, sections, points };
    });
  }

  /** Whether its driver wants to go there, over points that lie right or can be thrown from the desk. */
  private suits({ journey, heading }: DrivenVehicle, way: Way): boolean {
    const stretches = way.route?.run.stretches ?? [];
    const isWanted = stretches.every((stretch, index) => {
      const legs = stretches[index - 1]?.end[heading].onward[heading] ?? [];
      return legs.length < 2 || journey.legsWanted(legs, heading).includes(stretch);
    });
    return isWanted && this.wrongPoints(way).every(({ point }) => point.kind === 'driven');
  }

  /** Nobody orders a train onto a line on which another is coming, or through a route against the line's direction. */
  private meetsTrain(vehicle: DrivenVehicle, { sections, route }: Way): boolean {
    const { radio, neighbours } = this.traffic;
    const last = sections.at(-1) ?? '';
    const line = radio.lineOf(last);
    if (!line) return false;
    if (route && !radio.lineRuns(last, vehicle.heading)) return true;
    const isAhead = (other: DrivenVehicle): boolean => vehicle.distanceTo(other.tail) > 0;
    return neighbours.vehiclesFor(line).some((other) => other.heading !== vehicle.heading && isAhead(other));
  }

  private wrongPoints({ points }: Way): NeededPoint[] {
    return points.filter(({ point, position }) => this.field.points.get(point.id)?.lies !== position);
  }

  private waitsAt(vehicle: DrivenVehicle, { place, signal }: Transit): boolean {
    const distance = vehicle.distanceTo(place.at);
    if (vehicle.standingMs === 0 || vehicle.standAt || distance > AT_THE_SIGNAL_WITHIN_METRES) return false;
    // An order names a signal and no vehicle, so no other may be there to take it for its own.
    const real = this.field.site.plan.signals.get(signal ?? this.signalFor(vehicle) ?? '');
    const wouldTakeIt = (other: DrivenVehicle): boolean =>
      other !== vehicle &&
      other.heading === vehicle.heading &&
      other.front === real?.from &&
      (signal === undefined || vehicle.distanceTo(other.nose) > 0);
    return real !== undefined && !this.traffic.vehicles.some(wouldTakeIt);
  }

  private exitOf({ front, heading }: DrivenVehicle): Transit | undefined {
    return front.end[heading].transits?.[heading];
  }

  private signalFor(vehicle: DrivenVehicle): string | undefined {
    return this.exitOf(vehicle)?.signal ?? this.traffic.lineside.beside(vehicle.front, vehicle.heading).leavesByOrder;
  }
}
