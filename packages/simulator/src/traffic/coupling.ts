import type { DrivenVehicle } from './driven.ts';

/** A coupling bar spans this, where contacts keep a tram from drawing right up. */
const COUPLES_WITHIN_METRES = 11;
const COUPLING_TAKES_MS = 20_000;

/**
 * Couples a vehicle that has stood for a while right behind a failed one, and gives that one. From then on the driver in
 * front looks out for both, and the one behind pushes.
 */
export function couple(rescuer: DrivenVehicle, vehicles: readonly DrivenVehicle[]): DrivenVehicle | undefined {
  if (rescuer.standingMs < COUPLING_TAKES_MS || rescuer.failed || rescuer.standAt) return undefined;
  const failed = vehicles.find(({ name, isStranded }) => isStranded && name === rescuer.intention.why);
  if (!failed || failed.speed > 0 || failed.heading !== rescuer.heading) return undefined;
  if (rescuer.distanceTo(failed.tail) > COUPLES_WITHIN_METRES) return undefined;
  failed.pusher = rescuer;
  failed.standAt = undefined;
  failed.standingMs = 0;
  rescuer.leader = failed;
  rescuer.journey = failed.journey;
  rescuer.call = rescuer.heldBy = undefined;
  rescuer.standingMs = 0;
  return failed;
}

/** The vehicle is gone. Whichever pushed it has its own driver again, who goes on by sight. */
export function uncouple({ pusher }: DrivenVehicle): void {
  if (!pusher) return;
  pusher.leader = undefined;
  pusher.calledOn = true;
  pusher.looksAgainAtMs = 0;
}
