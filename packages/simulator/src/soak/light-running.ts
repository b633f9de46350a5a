import type { Line, Route } from '@signalbox/interlocking';
import type { Field } from '../field/field.ts';
import type { DrivenVehicle } from '../traffic/driven.ts';
import { ANY } from '../traffic/incidents.ts';
import { shownAt } from '../traffic/on-sight.ts';
import type { Desk } from '../traffic/operator.ts';
import type { Script, Scripts } from '../traffic/scripts.ts';
import type { Traffic } from '../traffic/traffic.ts';

const LENGTH_METRES = 8;
const TRIES_EVERY_MS = 5000;
const SIGNAL_CLEARS_WITHIN_MS = 60_000;

/**
 * Works a vehicle that track circuits may miss along one track: both its lines as one, the crossings closed by hand and
 * the points locked, until its driver reports that it has arrived. Keeping other trains off is left to the logic.
 */
export class LightRunning {
  private vehicle: DrivenVehicle | undefined;
  /** How the commands begin that would take its protection away. */
  private barred: string[] = [];
  private busy = false;
  private sent = 0;

  constructor(
    private readonly field: Field,
    private readonly traffic: Traffic,
    private readonly desk: Desk,
    private readonly scripts: Scripts,
  ) {}

  bars(command: string): boolean {
    return this.barred.some((start) => `${command} `.startsWith(`${start} `));
  }

  get isUnderWay(): boolean {
    return this.vehicle !== undefined;
  }

  isRunning(vehicle: DrivenVehicle): boolean {
    return vehicle === this.vehicle;
  }

  send(target: string, withinMs: number, setsOff: (vehicle: DrivenVehicle, forMs: number) => void): void {
    const { lines } = this.field.site;
    const named = lines.get(target);
    const tracks = [...lines.values()].flatMap((line) => {
      const onward = lines.get(line.partner ?? '');
      const route = onward && this.routeBetween(line, onward);
      const isWanted = target === ANY || named === line || named === onward;
      return onward && route && isWanted && line.atFirst !== line.outwards ? [{ line, onward, route }] : [];
    });
    const track = tracks[this.sent++ % tracks.length];
    if (track && !this.busy) this.scripts.start(this.run(track.line, track.onward, track.route, withinMs, setsOff));
  }

  private routeBetween(line: Line, onward: Line): Route | undefined {
    return [...this.field.site.routes.values()].find(
      ({ entry, sections }) => entry.from.section === line.sections[0] && sections.at(-1) === onward.sections[0],
    );
  }

  private *run(
    line: Line,
    onward: Line,
    route: Route,
    withinMs: number,
    setsOff: (vehicle: DrivenVehicle, forMs: number) => void,
  ): Script {
    const { field, traffic, desk, scripts } = this;
    const endMs = scripts.nowMs + withinMs;
    const sections = [...line.sections, ...route.sections, ...onward.sections];
    const crossings = [...field.site.crossings.values()].filter((one) =>
      one.sections.some((id) => sections.includes(id)),
    );
    const isEmpty = (): boolean =>
      [line, onward].every((one) => traffic.neighbours.vehiclesFor(one).length === 0 && !traffic.radio.isTurned(one)) &&
      !traffic.vehicles.some((vehicle) => route.sections.some((id) => vehicle.isIn(id))) &&
      desk.value(`${route.name}.state`) === 'idle';
    const isProtected = (): boolean =>
      desk.value(`${line.id}.joined`) === true &&
      crossings.every(({ id }) => desk.value(`${id}.closed_by_hand`) === true) &&
      route.points.every(({ point }) => desk.value(`${point.id}.secured`) === true);
    const isSignalled = (): boolean => shownAt(field, route.signal) === route.aspect;

    this.busy = true;
    traffic.neighbours.held.add(line);
    if (yield* scripts.until(isEmpty, withinMs / 2, TRIES_EVERY_MS)) {
      this.barred = [
        ...[line, onward].map(({ id }) => `line.working ${id}`),
        ...crossings.map(({ id }) => `crossing.open ${id}`),
        ...route.points.map(({ point }) => `point.unlock ${point.id}`),
      ];
      desk.command(`line.working ${line.id} through`);
      for (const { id } of crossings) desk.command(`crossing.close ${id}`);
      desk.command(`route.set ${route.name}`);
      if (yield* scripts.until(isSignalled, SIGNAL_CLEARS_WITHIN_MS)) {
        for (const { point } of route.points) desk.command(`point.lock ${point.id}`);
        yield;
        if (isSignalled() && isProtected()) this.vehicle = traffic.sendSpecial(line, 'trolley', LENGTH_METRES);
      }
      if (!this.vehicle) desk.command(`route.cancel ${route.name}`);
    }
    traffic.neighbours.held.delete(line);
    const { vehicle } = this;
    if (vehicle) {
      setsOff(vehicle, endMs - scripts.nowMs);
      yield* scripts.until(() => !traffic.vehicles.includes(vehicle), Number.POSITIVE_INFINITY);
    }
    if (this.barred.length > 0) desk.command(`line.arrived ${line.id}`);
    // The supervisor's next round takes the rest of the protection away.
    this.barred = [];
    this.vehicle = undefined;
    this.busy = false;
  }
}
