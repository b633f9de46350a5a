import { isJunction, OUTSIDE, type Site } from '@signalbox/interlocking';
import type { Field } from '../field/field.ts';
import type { DrivenVehicle } from '../traffic/driven.ts';
import type { Incidents } from '../traffic/incidents.ts';
import { type Desk, holds } from '../traffic/operator.ts';
import { seededRandom } from '../traffic/random.ts';
import { Scripts } from '../traffic/scripts.ts';
import type { Traffic } from '../traffic/traffic.ts';
import type { DisturbanceKind } from './disturbances.ts';
import { inspectTrack } from './inspection.ts';
import { LightRunning } from './light-running.ts';
import { SpokenOrders } from './spoken-orders.ts';

const COMES_WITHIN_MS = 60_000;
/** A site that can end its own fault is given the chance. */
const COMES_TO_UNSTAFFED_WITHIN_MS = 600_000;
const TIDIES_EVERY_MS = 60_000;
const RUNS_ON_SIGHT_FOR_MS = 10_000;
const LONG_WAIT_MS = 120_000;
/** A wait that nothing else has ended is put down to a wrong count or, on a railway, to an order that never ended. */
const HOPELESS_WAIT_MS = 480_000;

/** What the supervisor needs to run a light vehicle or a rescue. `happens` hears of each move that was asked for. */
export interface Duties {
  incidents: Incidents;
  happens(kind: DisturbanceKind, text: string): void;
}

/** Brings a site back after faults, by ordinary commands. What it tells the logic, it has seen on the ground. */
export class Supervisor {
  private readonly site: Site;
  private readonly random: () => number;
  private readonly orders: SpokenOrders;
  private readonly light: LightRunning;
  private readonly scripts = new Scripts();
  private readonly desk: Desk;
  private comesAtMs: number | undefined;
  private tidiesAtMs = TIDIES_EVERY_MS;
  private normalSinceMs = 0;

  constructor(
    private readonly field: Field,
    private readonly traffic: Traffic,
    desk: Desk,
    seed: number,
    private readonly duties?: Duties,
  ) {
    this.site = field.site;
    this.random = seededRandom(~seed);
    this.light = new LightRunning(field, traffic, desk, this.scripts);
    this.desk = {
      value: (name) => desk.value(name),
      command: (text) => void (this.light.bars(text) || this.uncovers(text) || desk.command(text)),
    };
    this.orders = new SpokenOrders(field, traffic, this.desk, this.scripts, this.random);
  }

  /** Puts a signal to stop, as if it had failed, and talks past it the first vehicle that comes within the time. */
  sendOnOrder(signal: string, withinMs: number): void {
    this.orders.insteadOfSignal(signal, withinMs, (text) => this.duties?.happens('order', text));
  }

  /** Has a light vehicle sent along a line, under the protection that its rules call for. */
  sendLight(line: string, withinMs: number): void {
    this.light.send(line, withinMs, (vehicle, forMs) => this.duties?.incidents.makeLight(vehicle, forMs));
  }

  /** Whether a command may be given now. It may not where the rules leave safety to whoever is at the desk. */
  allows(command: string): boolean {
    if (this.light.bars(command) || this.failsTheLook(command) || this.uncovers(command)) return false;
    // Whoever gives a call-on has looked, and seen that the way is really clear and nothing can come against it.
    const calledOn = [...this.site.routes.values()].filter(({ name }) => command === `route.call-on ${name}`);
    return calledOn.every(({ sections }) => sections.every((id) => !this.holdsVehicle(id) && !this.awaitsTrains(id)));
  }

  /**
   * Where the desk must confirm a look at the points, the look shows a tram that set off on sight just before the signals
   * lit, and that no contact has seen yet.
   */
  private failsTheLook(command: string): boolean {
    if (this.site.settings.look_first === undefined || !/^(route\.(set|call-on)|point\.throw) /.test(command))
      return false;
    if (this.scripts.nowMs - this.normalSinceMs > RUNS_ON_SIGHT_FOR_MS) return false;
    return this.traffic.vehicles.some(({ speed, front }) => speed > 0 && front.section !== OUTSIDE);
  }

  /**
   * Whether the command would take its route from a vehicle that has been reported light or failed, and that the logic
   * cannot see there: a light one anywhere, a failed tram with only its nose past the signal.
   */
  private uncovers(command: string): boolean {
    const { site, field, traffic } = this;
    const [verb, name] = command.split(' ');
    const isLight = (vehicle: DrivenVehicle): boolean => site.kind === 'railway' && field.light.has(vehicle.name);
    if (verb === 'site.off') return traffic.vehicles.some(isLight) && site.lines.size === 0;
    if (verb !== 'route.cancel' && verb !== 'route.release') return false;
    const isUnseenIn = (vehicle: DrivenVehicle, id: string): boolean =>
      vehicle.isIn(id) && this.desk.value(`${id}.occupied`) !== true;
    const reported = traffic.vehicles.filter((one) => one.isStranded || (isLight(one) && site.lines.size === 0));
    return [...site.routes.values()].some(
      (route) => route.name === name && route.sections.some((id) => reported.some((one) => isUnseenIn(one, id))),
    );
  }

  /** Whether the section is part of a line that is directed towards the site. */
  private awaitsTrains(section: string): boolean {
    const { lines, settings } = this.site;
    const line = [...lines.values()].find(({ sections }) => sections.includes(section));
    if (!line) return false;
    return this.desk.value(`${line.id}.direction`) !== settings.directions[line.outwards === 1 ? 0 : 1];
  }

  /** `sound` is false while anything is known to be broken. */
  look(nowMs: number, sound: boolean): void {
    const state = this.desk.value('site.state');
    this.scripts.pass(nowMs - this.scripts.nowMs);
    if (state === 'normal') {
      this.comesAtMs = undefined;
      this.traffic.admitting = true;
    } else {
      this.normalSinceMs = nowMs;
      const unstaffed = this.site.settings.clean_passage_through !== undefined;
      this.comesAtMs ??= nowMs + this.random() * (unstaffed ? COMES_TO_UNSTAFFED_WITHIN_MS : COMES_WITHIN_MS);
      if (sound && nowMs >= this.comesAtMs && state !== 'starting') this.restart(state === 'off');
    }
    if (nowMs < this.tidiesAtMs || !sound) return;
    this.tidiesAtMs = nowMs + TIDIES_EVERY_MS;
    this.tidy();
    // While a light vehicle is about, what the circuits show at any one moment is worth nothing.
    if (this.site.kind === 'railway' && !this.light.isUnderWay)
      inspectTrack(this.site.plan.sections, this.traffic.vehicles, this.desk);
    if (this.duties) this.orders.rescue(this.duties.incidents.awaitingRescue);
    if (state === 'normal') this.helpWaiting(nowMs - this.normalSinceMs);
  }

  private restart(isOff: boolean): void {
    const { site, desk, traffic } = this;
    if (site.kind === 'tram') {
      traffic.admitting = false;
      if (!traffic.vehicles.every((vehicle) => this.standsClear(vehicle))) return;
    }
    if (!isOff) desk.command('site.off');
    for (const id of site.kind === 'tram' ? site.plan.sections : []) {
      const count = traffic.vehicles.filter((vehicle) => vehicle.isIn(id)).length;
      desk.command(`section.reset ${id} ${['clear', 'occupied'][count] ?? count}`);
    }
    desk.command('site.on');
  }

  /** Whether a tram stands where it can be counted, and is not about to go on by sight. */
  private standsClear({ speed, stretches, front, standingMs, haltedMs }: DrivenVehicle): boolean {
    if (stretches.some(({ section }) => section !== front.section)) return false;
    if (front.section === OUTSIDE) return true;
    return speed === 0 && standingMs + haltedMs > 0 && !isJunction(this.site.plan, front.section);
  }

  /** Undoes what faults and stray commands have left behind. */
  private tidy(): void {
    const { site, desk, field } = this;
    const give = (name: string, value: unknown, text: string): void => {
      if (desk.value(name) === value) desk.command(text);
    };
    for (const [id, { point, lies, moving }] of field.points) {
      give(`${id}.secured`, true, `point.unlock ${id}`);
      give(`${id}.trailed`, true, `point.reset ${id}`);
      if (point.kind === 'driven' && !lies && !moving) desk.command(`point.throw ${id} ${point.normal}`);
    }
    for (const id of site.plan.signals.keys())
      if (!this.orders.keepsAtStop(id)) give(`${id}.stopped`, true, `signal.resume ${id}`);
    for (const id of site.crossings.keys()) {
      give(`${id}.closed_by_hand`, true, `crossing.open ${id}`);
      give(`${id}.state`, 'fault', `crossing.reset ${id}`);
    }
    for (const { id, atFirst } of site.lines.values()) {
      const usual = site.settings.directions[atFirst === 1 ? 0 : 1];
      if (desk.value(`${id}.direction`) !== usual) desk.command(`line.direction ${id} ${usual}`);
      give(`${id}.stopped`, true, `line.resume ${id}`);
      // Under block working only a light vehicle leaves a line taken.
      if (desk.value(`${id}.working`) === 'block' && !this.light.isUnderWay)
        give(`${id}.taken`, true, `line.arrived ${id}`);
      if (desk.value(`${id}.working`) !== 'block') desk.command(`line.working ${id} block`);
    }
    for (const { id, tracks } of site.loops.values()) {
      const isTurning =
        desk.value(`${id}.turning`) === true && tracks.some(({ section }) => this.holdsWrongWayTrain(section));
      if (desk.value(`${id}.excluded`) !== 'none' && !isTurning) desk.command(`loop.include ${id}`);
    }
  }

  private helpWaiting(normalForMs: number): void {
    const { site, desk } = this;
    const waiting = this.traffic.vehicles.filter(
      ({ standingMs, standAt }) => !standAt && Math.min(standingMs, normalForMs) > LONG_WAIT_MS,
    );
    if (waiting.length === 0) return;
    if (
      site.kind === 'tram' &&
      !this.traffic.vehicles.some(({ standAt }) => standAt) &&
      waiting.some(({ standingMs }) => Math.min(standingMs, normalForMs) > HOPELESS_WAIT_MS)
    ) {
      desk.command('site.off');
      return;
    }
    for (const vehicle of waiting) if (vehicle.standingMs > HOPELESS_WAIT_MS) this.orders.takeBackFrom(vehicle);
    for (const id of site.lines.keys()) desk.command(`line.resume ${id}`);
    for (const name of new Set([...site.routes.values()].map((route) => route.name))) {
      const ways = [...site.routes.values()].filter((route) => route.name === name);
      const state = desk.value(`${name}.state`);
      const isFor = ({ front, heading }: DrivenVehicle): boolean =>
        ways.some(
          ({ entry, inForce }) =>
            entry.from.section === front.section && entry.heading === heading && holds(inForce, desk),
        );
      const wanted = waiting.some(isFor);
      if (state === 'in-use') {
        if (!ways.some(({ sections }) => sections.slice(0, -1).some((id) => this.holdsVehicle(id))))
          desk.command(`route.release ${name}`);
      } else if (wanted && state === 'set' && this.needsCallOn(name)) desk.command(`route.call-on ${name}`);
      else if (state === 'idle') {
        if (wanted && site.kind === 'railway' && this.random() < 0.5) desk.command(`route.set ${name}`);
      } else if (wanted && state === 'set' && this.random() < 0.7) desk.command(`route.set ${name}`);
      else if (wanted || !this.traffic.vehicles.some(isFor)) desk.command(`route.cancel ${name}`);
    }
    if (site.kind === 'railway')
      for (const vehicle of waiting)
        if (this.needsOrder(vehicle) && !this.turnsInLoop(vehicle)) this.orders.talkPast(vehicle);
  }

  /** A train that has turned back in a loop may be given a route from there. Half of them go by orders alone. */
  private turnsInLoop({ front }: DrivenVehicle): boolean {
    for (const { id, tracks } of this.site.loops.values()) {
      const track = tracks.find(({ section }) => section === front.section && this.holdsWrongWayTrain(section));
      if (!track || this.random() < 0.5) continue;
      this.desk.command(`loop.turn ${id} ${track.word}`);
      return true;
    }
    return false;
  }

  private holdsWrongWayTrain(section: string): boolean {
    const { vehicles, lineside } = this.traffic;
    return vehicles.some(
      ({ front, heading }) => front.section === section && lineside.beside(front, heading).leavesByOrder,
    );
  }

  /** Whether no signal can clear for the train. Where one can, an order would only hide that it does not. */
  private needsOrder(vehicle: DrivenVehicle): boolean {
    const { front, heading } = vehicle;
    const transit = front.end[heading].transits?.[heading];
    if (!transit) return false;
    if (transit.signal === undefined || this.light.isRunning(vehicle)) return true;
    const routes = [...this.site.routes.values()];
    if (routes.some(({ entry }) => entry === transit)) return false;
    if (routes.some(({ run }) => run.transits.includes(transit))) return true;
    // A block signal has no call-on. It never clears against its line's direction, nor while a train has run against that.
    const { radio } = this.traffic;
    const { section } = transit.to;
    const runAgainst = this.desk.value(`${radio.lineOf(section)?.id}.against`) === true;
    return runAgainst || !radio.lineRuns(section, heading) || this.hasFailedCrossing(section);
  }

  /** A crossing cannot be reset while a train waits before it, so that train has to be called over it. */
  private needsCallOn(name: string): boolean {
    const { routes, signals } = this.site;
    const route = routes.get(name);
    if (!route || !signals.get(route.signal)?.call_on || !this.allows(`route.call-on ${name}`)) return false;
    return route.sections.some((id) => this.hasFailedCrossing(id));
  }

  private hasFailedCrossing(section: string): boolean {
    return [...this.site.crossings.values()].some(
      ({ id, sections }) => sections.includes(section) && this.desk.value(`${id}.state`) === 'fault',
    );
  }

  private holdsVehicle(section: string): boolean {
    return this.traffic.vehicles.some((vehicle) => vehicle.isIn(section));
  }
}
