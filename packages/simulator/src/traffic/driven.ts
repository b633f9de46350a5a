import type { Leg, StopEntry, Stretch } from '@signalbox/interlocking';
import { Vehicle } from '../field/vehicle.ts';
import { Journey } from './journey.ts';
import type { Sled, SpeedLimit } from './lineside.ts';

/** In metres a second, each second. */
export const ACCELERATION = 1;
export const SERVICE_BRAKING = 1;
export const EMERGENCY_BRAKING = 2.5;

/** What a driver means to do, as of the last look along the line. */
export interface Intention {
  /** Where the front is to stop, in metres along the site. Infinitely far ahead while nothing is in the way. */
  stopAt: number;
  why?: string;
  halt?: Pick<StopEntry, 'for' | 'reverse' | 'press'>;
  /** A point that lies against the driver, and the way that it should. */
  wrongPoint?: { id: string; wanted: Leg };
  limits: SpeedLimit[];
}

/** A vehicle with a driver. Speeds are in metres a second. */
export class DrivenVehicle extends Vehicle {
  speed = 0;
  topSpeed = 0;
  journey = new Journey();
  intention: Intention = { stopAt: this.nose, limits: [] };
  looksAgainAtMs = 0;
  /** How long it has been held still. A halt is no part of that. */
  standingMs = 0;
  /** What it is slowing or standing for, in a driver's words. */
  heldBy: string | undefined = undefined;
  /** The halt at which it last stood its time. */
  served: object | undefined = undefined;
  haltedMs = 0;
  overstaysMs = 0;
  /** At a terminus between two trips, where no wait is too long. */
  layingOver = false;
  /** The call that the driver will make at the sled ahead. */
  call: { sled: Sled; leg: Leg } | undefined = undefined;
  /** Since passing a call-on aspect, or a signal on a spoken order. Neither promises a clear track. */
  calledOn = false;
  /** A metre at which its driver will stand, out of course. `exactly` even between two contacts. */
  standAt: { at: number; why: string; exactly?: boolean } | undefined = undefined;
  /** While it moves against its own direction of travel, for a few metres that its driver can see. */
  backing = false;
  /** It cannot move by its own power. */
  failed = false;
  /** The vehicles coupled to it. The one in front leads, and the one behind pushes. */
  leader: DrivenVehicle | undefined = undefined;
  pusher: DrivenVehicle | undefined = undefined;
  /** The signal that its driver will pass, whatever it shows. */
  ignores: string | undefined = undefined;
  /** When it first came into a section. */
  checkedInAtMs: number | undefined = undefined;

  /** How far ahead of the front this metre is. */
  distanceTo(at: number): number {
    return (at - this.nose) * this.heading;
  }

  /** Failed, with nothing to push it. */
  get isStranded(): boolean {
    return this.failed && !this.pusher;
  }

  get brakingDistance(): number {
    return this.speed ** 2 / (2 * SERVICE_BRAKING);
  }

  isIn(section: string): boolean {
    return this.stretches.some((stretch) => stretch.section === section);
  }
}

/** From the lower metre to the higher. */
export type Span = [low: number, high: number];

/** The part of a stretch that the vehicle stands on, if any. */
export function spanOn(vehicle: Vehicle, stretch: Stretch): Span | undefined {
  if (!vehicle.stretches.includes(stretch)) return undefined;
  const { nose, tail } = vehicle;
  return [Math.max(Math.min(nose, tail), stretch.end[-1].at), Math.min(Math.max(nose, tail), stretch.end[1].at)];
}
