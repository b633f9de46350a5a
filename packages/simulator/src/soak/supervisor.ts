import { isJunction, OUTSIDE, type Site } from '@signalbox/interlocking';
import type { Field } from '../field/field.ts';
import type { DrivenVehicle } from '../traffic/driven.ts';
import type { Desk } from '../traffic/operator.ts';
import { seededRandom } from '../traffic/random.ts';
import type { Traffic } from '../traffic/traffic.ts';
import { SpokenOrders } from './spoken-orders.ts';

const COMES_WITHIN_MS = 60_000;
/** A site that can end its own fault is given the chance. */
const COMES_TO_UNSTAFFED_WITHIN_MS = 600_000;
const TIDIES_EVERY_MS = 60_000;
const LONG_WAIT_MS = 120_000;
/** At a tram site, a wait that nothing else has ended is put down to a wrong count. */
const HOPELESS_WAIT_MS = 480_000;

/** Brings a site back after faults, by ordinary commands. What it tells the logic, it has seen on the ground. */
export class Supervisor {
  private readonly site: Site;
  private readonly random: () => number;
  private readonly orders: SpokenOrders;
  private comesAtMs: number | undefined;
  private tidiesAtMs = TIDIES_EVERY_MS;
  private normalSinceMs = 0;

  constructor(
    private readonly field: Field,
    private readonly traffic: Traffic,
    private readonly desk: Desk,
    seed: number,
  ) {
    this.site = field.site;
    this.random = seededRandom(~seed);
    this.orders = new SpokenOrders(field, traffic.vehicles, desk);
  }

  /** Whether a stray command may be given now. It may not where the rules leave safety to whoever is at the desk. */
  allows(command: string): boolean {
    // No interlocking protects a train that runs on a spoken order.
    if (this.orders.stands) return false;
    // Whoever gives a call-on has looked, and seen that the way is really clear and nothing can come against it.
    const calledOn = [...this.site.routes.values()].filter(({ name }) => command === `route.call-on ${name}`);
    return calledOn.every(({ sections }) => sections.every((id) => !this.holdsVehicle(id) && !this.awaitsTrains(id)));
  }

  /** Whether the section is part of a line that is directed towards the site. */
  private awaitsTrains(section: string): boolean {
    const { lines, settings } = this.site;
    const line = [...lines.values()].find(({ sections }) => sections.includes(section));
    if (!line) return false;
    return this.desk.value(`${line.id}.direction`) !== settings.directions[line.outwards === 1 ? 0 : 1];
  }

  /** `sound` is false while anything is still broken. */
  look(nowMs: number, sound: boolean): void {
    const state = this.desk.value('site.state');
    this.orders.look(nowMs);
    if (state === 'normal') {
      this.comesAtMs = undefined;
      this.traffic.admitting = true;
    } else {
      this.normalSinceMs = nowMs;
      const unstaffed = this.site.settings.clean_passage_through !== undefined;
      this.comesAtMs ??= nowMs + this.random() * (unstaffed ? COMES_TO_UNSTAFFED_WITHIN_MS : COMES_WITHIN_MS);
      if (sound && nowMs >= this.comesAtMs && state !== 'starting') this.restart(state === 'off');
    }
    if (nowMs < this.tidiesAtMs || !sound || this.orders.stands) return;
    this.tidiesAtMs = nowMs + TIDIES_EVERY_MS;
    this.tidy();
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
    for (const id of site.signals.keys()) give(`${id}.stopped`, true, `signal.resume ${id}`);
    for (const id of site.crossings.keys()) {
      give(`${id}.closed_by_hand`, true, `crossing.open ${id}`);
      give(`${id}.state`, 'fault', `crossing.reset ${id}`);
    }
    for (const id of site.lines.keys()) {
      give(`${id}.stopped`, true, `line.resume ${id}`);
      if (desk.value(`${id}.working`) !== 'block') desk.command(`line.working ${id} block`);
    }
    for (const id of site.loops.keys()) if (desk.value(`${id}.excluded`) !== 'none') desk.command(`loop.include ${id}`);
    for (const id of site.plan.sections)
      if (this.holdsVehicle(id)) give(`${id}.suspect`, true, `section.reset ${id} occupied`);
  }

  private helpWaiting(normalForMs: number): void {
    const { site, desk } = this;
    const waiting = this.traffic.vehicles.filter(({ standingMs }) => Math.min(standingMs, normalForMs) > LONG_WAIT_MS);
    if (waiting.length === 0) return;
    if (
      site.kind === 'tram' &&
      waiting.some(({ standingMs }) => Math.min(standingMs, normalForMs) > HOPELESS_WAIT_MS)
    ) {
      desk.command('site.off');
      return;
    }
    for (const id of site.lines.keys()) desk.command(`line.resume ${id}`);
    for (const name of new Set([...site.routes.values()].map((route) => route.name))) {
      const ways = [...site.routes.values()].filter((route) => route.name === name);
      const state = desk.value(`${name}.state`);
      const wanted = waiting.some(({ front }) => ways.some(({ entry }) => entry.from.section === front.section));
      if (state === 'in-use') {
        if (!ways.some(({ sections }) => sections.slice(0, -1).some((id) => this.holdsVehicle(id))))
          desk.command(`route.release ${name}`);
      } else if (wanted && state === 'set' && this.needsCallOn(name)) desk.command(`route.call-on ${name}`);
      else if (state === 'idle') {
        if (wanted && site.kind === 'railway' && this.random() < 0.5) desk.command(`route.set ${name}`);
      } else if (wanted && state === 'set' && this.random() < 0.7) desk.command(`route.set ${name}`);
      else if (wanted || !ways.some(({ entry }) => this.holdsVehicle(entry.from.section)))
        desk.command(`route.cancel ${name}`);
    }
    for (const vehicle of waiting) this.orderOverFailedCrossing(vehicle);
    if (site.kind === 'railway') waiting.some((vehicle) => this.orders.offer(vehicle));
  }

  /** A crossing cannot be reset while a train waits before it, so that train has to be called over it. */
  private needsCallOn(name: string): boolean {
    const { routes, signals } = this.site;
    const route = routes.get(name);
    if (!route || !signals.get(route.signal)?.call_on || !this.allows(`route.call-on ${name}`)) return false;
    return route.sections.some((id) => this.hasFailedCrossing(id));
  }

  /** A block signal has no call-on, so there the train is given a spoken order. */
  private orderOverFailedCrossing({ heldBy: signal = '' }: DrivenVehicle): void {
    const { plan, routes } = this.site;
    const beyond = plan.signals.get(signal)?.to.section;
    if (beyond === undefined || !this.hasFailedCrossing(beyond) || this.holdsVehicle(beyond)) return;
    if (![...routes.values()].some(({ sections }) => sections.includes(beyond)))
      this.desk.command(`signal.authorise ${signal}`);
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
