import type { Command, Logic, Site } from '@signalbox/interlocking';
import { Cabinet } from '../cabinet.ts';
import { Field } from '../field/field.ts';
import { DEVICES } from './link.ts';

export const DISTURBANCES = ['command', 'break', 'stick', 'deaden', 'lose', 'delay', 'restart'] as const;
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
  deaden: { perHour: 0.3, ms: [10_000, 300_000] },
  lose: { perHour: 1, ms: [100, 10_000] },
  delay: { perHour: 1, ms: [100, 5000] },
  restart: { perHour: 0.75, ms: [100, 10_000] },
};
const HOUR_MS = 3_600_000;
/** A wrong command does most harm straight after another, as when a route is cancelled and its point thrown. */
const FOLLOW_UP = { chance: 0.5, withinMs: 6000 };

/** What each kind of disturbance can befall at this site, and the commands that may be given at random. */
export function targetsOf(site: Site, logic: Logic): Targets {
  const contacts = logic.inputs.flatMap(({ name, kind }) => (kind === 'contact' ? name : []));
  return {
    command: logic.commands.filter((command) => mayBeGivenBlindly(site, command)).map(({ text }) => text),
    break: new Field(site, new Cabinet()).breakableParts(),
    stick: contacts,
    deaden: contacts,
    lose: [...DEVICES],
    delay: [...DEVICES],
    restart: ['power', 'logic', 'adapter'],
  };
}

/** Whether the logic alone answers for a command, so that it must be safe whoever gives it and whenever. */
function mayBeGivenBlindly(site: Site, { text, element, internal, counted }: Command): boolean {
  // Nothing tells the logic of a vehicle on a point that is in no section.
  if (text.startsWith('point.throw ') && site.points.get(element)?.section === undefined) return false;
  if (internal || (counted !== undefined && counted !== 'stop' && counted !== 'call-on')) return false;
  // These go with records in the books, and nobody would be there to end those.
  if (/^(section\.block|point\.clamp|crossing\.(off|dark)) /.test(text)) return false;
  // Simulated neighbours send their trains whatever they have consented to, and there is no clock for a timetable.
  return !/^(possession\.|output\.|point\.(force|halt|reset) |line\.(direction|arrived) |site\.mode computer)/.test(
    text,
  );
}

/** Draws the disturbances of one shift, in order of time. */
export function planDisturbances(targets: Targets, ms: number, random: () => number): PlannedDisturbance[] {
  const pick = <T>(all: T[]): T => all[Math.floor(random() * all.length)] as T;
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
    const {
      perHour,
      ms: [least, most],
    } = HABITS[kind];
    const pause = (): number => (-Math.log(1 - random()) * HOUR_MS) / perHour;
    for (let atMs = pause(); atMs < ms; ) {
      const isCommand = kind === 'command';
      const forMs = isCommand ? 0 : rounded(least * (most / least) ** random());
      planned.push({ kind, target: pick(isCommand ? pick(verbs) : targets[kind]), forMs, atMs: rounded(atMs) });
      atMs += forMs + (isCommand && random() < FOLLOW_UP.chance ? random() * FOLLOW_UP.withinMs : pause());
    }
  }
  return planned.sort((one, other) => one.atMs - other.atMs);
}
