import type { Command, Logic, Site } from '@signalbox/interlocking';
import { Cabinet } from '../cabinet.ts';
import { detectorsOf } from '../field/detectors.ts';
import { Field } from '../field/field.ts';
import { ANY, INCIDENTS, incidentTargets, WAITS_FOR_A_VEHICLE_MS } from '../traffic/incidents.ts';
import { between, pick } from '../traffic/random.ts';
import { DEVICES } from './link.ts';

/** A contact, a pair and a track circuit. */
export const DEAD_DETECTORS = ['deaden', 'deaden_pair', 'deaden_circuit'] as const;
export const DISTURBANCES = [
  'command',
  'break',
  'stick',
  ...DEAD_DETECTORS,
  'lose',
  'delay',
  'restart',
  ...INCIDENTS,
  'order',
] as const;
/** All but the one that track circuits cannot tell from a train leaving, which is drawn only when it is asked for. */
export const USUAL_DISTURBANCES = DISTURBANCES.filter((kind) => kind !== 'unshunt_tail');
export type DisturbanceKind = (typeof DISTURBANCES)[number];

export interface Disturbance {
  kind: DisturbanceKind;
  target: string;
  /** 0 for a command. */
  forMs: number;
}

export interface PlannedDisturbance extends Disturbance {
  atMs: number;
}

export type Targets = Record<DisturbanceKind, string[]>;

/** How often each kind comes in an hour, and the least and most that it lasts. */
const HABITS: Record<DisturbanceKind, { perHour: number; ms: [number, number] }> = {
  command: { perHour: 20, ms: [0, 0] },
  break: { perHour: 1, ms: [1000, 300_000] },
  stick: { perHour: 0.3, ms: [1000, 60_000] },
  lose: { perHour: 1, ms: [100, 10_000] },
  delay: { perHour: 1, ms: [100, 5000] },
  restart: { perHour: 0.75, ms: [100, 10_000] },
  deaden: { perHour: 0.5, ms: [30_000, 900_000] },
  deaden_pair: { perHour: 0.4, ms: [30_000, 900_000] },
  deaden_circuit: { perHour: 0.6, ms: [120_000, 1_200_000] },
  unshunt: { perHour: 0.6, ms: [1000, 180_000] },
  unshunt_tail: { perHour: 0.6, ms: [1000, 180_000] },
  flicker: { perHour: 0.6, ms: [200, 20_000] },
  light: { perHour: 0.25, ms: [600_000, 1_200_000] },
  set_back: { perHour: 0.4, ms: [2000, 30_000] },
  turn_back: { perHour: 0.3, ms: [300_000, 480_000] },
  fail: { perHour: 0.3, ms: [120_000, 1_200_000] },
  order: { perHour: 0.8, ms: [300_000, 600_000] },
};
/** These make a detector miss a vehicle. An interlocking answers for one of them, but not with another failure on top. */
const WRONG_SIDE: readonly DisturbanceKind[] = [...DEAD_DETECTORS, 'unshunt', 'unshunt_tail', 'flicker', 'light'];
const SAFE_SIDE: readonly DisturbanceKind[] = ['break', 'stick', 'lose', 'delay', 'restart'];
/** Between the end of one failure and the start of another that it must not meet. */
const APART_MS = 60_000;
const HOUR_MS = 3_600_000;
/** A wrong command does most harm straight after another, as when a route is cancelled and its point thrown. */
const FOLLOW_UP = { chance: 0.5, withinMs: 6000 };

/** What each kind of disturbance can befall at this site, and the commands that may be given at random. */
export function targetsOf(site: Site, logic: Logic): Targets {
  const { contacts, pairs, circuits } = detectorsOf(site);
  const incidents = incidentTargets(site);
  return {
    command: logic.commands.filter((command) => mayBeGivenBlindly(site, command)).map(({ text }) => text),
    break: new Field(site, new Cabinet()).breakableParts(),
    stick: contacts,
    lose: [...DEVICES],
    delay: [...DEVICES],
    restart: ['power', 'logic', 'adapter'],
    deaden: contacts,
    deaden_pair: pairs,
    deaden_circuit: circuits,
    ...incidents,
    // Where there are lines, a light vehicle is announced and sent along one of them.
    light: site.lines.size > 0 ? [ANY, ...site.lines.keys()] : incidents.light,
    order: site.plan.signals.size > 0 ? [ANY, ...site.plan.signals.keys()] : [],
  };
}

/** Whether the logic alone answers for a command, so that it must be safe whoever gives it and whenever. */
function mayBeGivenBlindly(site: Site, { text, element, internal, counted }: Command): boolean {
  // Nothing tells the logic of a vehicle on a point that is in no section.
  if (text.startsWith('point.throw ') && site.points.get(element)?.section === undefined) return false;
  if (internal || (counted !== undefined && counted !== 'stop' && counted !== 'call-on')) return false;
  // These go with records in the books, and nobody would be there to end those.
  if (/^(section\.block|point\.clamp|crossing\.(off|dark)) /.test(text)) return false;
  // There is no clock for a timetable.
  return !/^(possession\.|output\.|point\.(force|halt|reset) |line\.arrived |site\.mode computer)/.test(text);
}

/** Draws the disturbances of one shift, in order of time. */
export function planDisturbances(targets: Targets, ms: number, random: () => number): PlannedDisturbance[] {
  const rounded = (time: number): number => Math.round(time / 100) * 100;
  const blind = targets.command;
  // By verb first, or the many routes of a large site would crowd out the rest. Routes and points matter most.
  const verbs = [...new Set(blind.map((text) => `${text.split(' ')[0]}`))].flatMap((verb) =>
    Array<string[]>(/^(route\.(set|cancel)|point\.throw)$/.test(verb) ? 8 : 1).fill(
      blind.filter((text) => text.split(' ')[0] === verb),
    ),
  );
  const planned: PlannedDisturbance[] = [];
  for (const kind of DISTURBANCES) {
    if (targets[kind].length === 0) continue;
    const { perHour, ms: lasts } = HABITS[kind];
    const draw = (): string | undefined => {
      if (kind === 'command') return pick(pick(verbs, random) ?? [], random);
      return targets[kind][0] === ANY && random() < 0.5 ? ANY : pick(targets[kind], random);
    };
    const pause = (): number => (-Math.log(1 - random()) * HOUR_MS) / perHour;
    for (let atMs = pause(); atMs < ms; ) {
      const isCommand = kind === 'command';
      const forMs = isCommand ? 0 : rounded(between(...lasts, random));
      planned.push({ kind, target: draw() ?? '', forMs, atMs: rounded(atMs) });
      atMs += forMs + (isCommand && random() < FOLLOW_UP.chance ? random() * FOLLOW_UP.withinMs : pause());
    }
  }
  return planned.sort((one, other) => one.atMs - other.atMs);
}

/** Leaves out each failure that would meet an earlier one, where either makes a detector miss a vehicle. */
export function oneAtATime(planned: PlannedDisturbance[]): PlannedDisturbance[] {
  let [wrongUntilMs, anyUntilMs] = [0, 0];
  return planned.filter(({ kind, atMs, forMs }) => {
    const isWrongSide = WRONG_SIDE.includes(kind);
    if (!isWrongSide && !SAFE_SIDE.includes(kind)) return true;
    if (atMs < (isWrongSide ? anyUntilMs : wrongUntilMs)) return false;
    const waitsMs = INCIDENTS.some((one) => one === kind) ? WAITS_FOR_A_VEHICLE_MS : 0;
    anyUntilMs = Math.max(anyUntilMs, atMs + waitsMs + forMs + APART_MS);
    if (isWrongSide) wrongUntilMs = anyUntilMs;
    return true;
  });
}
