import type { DrivenVehicle } from '../traffic/driven.ts';
import type { Traffic, TrafficNews } from '../traffic/traffic.ts';

/**
 * What fails a soak. Passing a signal at stop is only counted: every driver here obeys, so it happens only when the
 * signal goes back inside the braking distance. Whatever comes of it is judged like all else.
 */
export const FAILING = [
  'collision',
  'derailment',
  'point-moved',
  'trailed',
  'wrong-proceed',
  'open-crossing',
  'standstill',
] as const;

/** Of time in which all the equipment is sound. */
const STANDSTILL_MS = 30 * 60_000;

/** What the simulator's judge has said of a run, and how much service it gave. */
export class Verdicts {
  readonly mishaps: { kind: string; text: string }[] = [];
  /** Vehicles that left the plan or, where none do, came to a terminus. */
  served = 0;
  overruns = 0;
  /** Signals passed on a spoken order, and failed vehicles that another has coupled to. */
  orders = 0;
  rescues = 0;
  /** The texts of the alarms so far. They fail a run in which nothing was disturbed. */
  readonly alarms: string[] = [];
  normalMs = 0;
  private unservedMs = 0;
  private readonly waitedMs = new WeakMap<DrivenVehicle, number>();
  private readonly closedLine: boolean;

  constructor(private readonly traffic: Traffic) {
    this.closedLine = traffic.entrances.length === 0;
  }

  hear({ kind, text }: TrafficNews): void {
    if (kind === 'spad') this.overruns++;
    if (kind === 'ordered') this.orders++;
    if (kind === 'couples') this.rescues++;
    if (FAILING.some((one) => one === kind)) this.mishaps.push({ kind, text });
    if (kind !== (this.closedLine ? 'reverses' : 'leaves')) return;
    this.served++;
    this.unservedMs = 0;
  }

  look(elapsedMs: number, sound: boolean, normal: boolean): void {
    if (normal) this.normalMs += elapsedMs;
    const countedMs = sound ? elapsedMs : 0;
    const limitMs = Math.max(STANDSTILL_MS, this.traffic.longestWaitMs);
    for (const vehicle of this.traffic.vehicles) {
      const waits = vehicle.standingMs > 0 && !vehicle.layingOver;
      const waitedMs = waits ? (this.waitedMs.get(vehicle) ?? 0) + countedMs : 0;
      this.waitedMs.set(vehicle, waitedMs);
      if (waitedMs > limitMs)
        this.standstill(`${vehicle.name} waits for ever on ${vehicle.front.track}, for ${vehicle.heldBy}`);
    }
    this.unservedMs += countedMs;
    if (this.unservedMs > 2 * limitMs) this.standstill('no vehicle gets through the site');
  }

  private standstill(text: string): void {
    if (!this.mishaps.some(({ kind }) => kind === 'standstill')) this.mishaps.push({ kind: 'standstill', text });
  }
}
