import type { Site, Watched } from '@signalbox/interlocking';
import type { PlannedDisturbance } from './disturbances.ts';
import type { TickListener } from './linked-logic.ts';
import { SoakRig } from './soak-rig.ts';

/** A stretch of working that begins with a fresh site. This is all there is to it: it always goes the same way. */
export interface Shift {
  seed: number;
  ms: number;
  disturbances: PlannedDisturbance[];
  /** Whether an alarm fails it. */
  quiet?: boolean;
}

export interface Finding {
  /** A kind of mishap, `alarm`, or the id of a safety property. */
  id: string;
  by: 'physics' | 'property' | 'alarm';
  text: string;
  /** It had happened by then. */
  atMs: number;
}

export interface Worked {
  rig: SoakRig;
  ms: number;
  /** The first violated property and the worst mishap. A violation does not end the shift, as a mishap does. */
  findings: Finding[];
}

const PROPERTIES_READ_EVERY_MS = 5000;
const COMES_OF_IT_WITHIN_MS = 180_000;

export interface ShiftOptions {
  /** The shift ends as soon as this is found. */
  sought?: Pick<Finding, 'id' | 'by'>;
  onTick?: TickListener;
}

export function workShift(site: Site, watched: Watched, shift: Shift, { sought, onTick }: ShiftOptions): Worked {
  const rig = new SoakRig(site, watched, shift.seed, onTick);
  const { mishaps, alarms } = rig.verdicts;
  const beganMs = rig.now();
  let violation: Finding | undefined;
  let askedMs = 0;
  // The search for a collision goes on past the wrong proceed that leads to it.
  const isGrave = ({ kind }: { kind: string }): boolean => kind !== 'wrong-proceed' || sought?.id === kind;
  let wrongAtMs: number | undefined;
  const isOver = (): boolean => {
    if (mishaps.length > 0) wrongAtMs ??= rig.now();
    if (wrongAtMs !== undefined && (mishaps.some(isGrave) || rig.now() > wrongAtMs + COMES_OF_IT_WITHIN_MS))
      return true;
    return (shift.quiet === true && alarms.length > 0) || (violation !== undefined && sought?.by === 'property');
  };
  const passTo = (endMs: number): void => {
    while (askedMs < endMs && !isOver()) {
      const ms = Math.min(endMs - askedMs, PROPERTIES_READ_EVERY_MS);
      askedMs += ms;
      rig.passNow(ms, isOver);
      const property = violation ? undefined : rig.violated().find(({ id }) => id === (sought?.id ?? id));
      if (property) violation = { id: property.id, by: 'property', text: property.text, atMs: rig.now() - beganMs };
    }
  };
  for (const disturbance of shift.disturbances) {
    if (disturbance.atMs >= shift.ms) break;
    passTo(disturbance.atMs);
    if (!isOver()) rig.disturb(disturbance);
  }
  passTo(shift.ms);
  const ms = rig.now() - beganMs;
  const worst = mishaps.find(isGrave) ?? mishaps[0];
  const seen: Finding[] = worst ? [{ id: worst.kind, by: 'physics', text: worst.text, atMs: ms }] : [];
  if (shift.quiet && alarms[0] !== undefined) seen.push({ id: 'alarm', by: 'alarm', text: alarms[0], atMs: ms });
  return { rig, ms, findings: violation ? [...seen, violation] : seen };
}
