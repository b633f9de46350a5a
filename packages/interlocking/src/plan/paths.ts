import { type Heading, type Leg, legBetween, OUTSIDE, reverse, type Stretch, type Transit } from './plan.ts';

/** A way over the plan without reversing. */
export interface Run {
  heading: Heading;
  stretches: Stretch[];
  /** The boundaries crossed, in order. */
  transits: Transit[];
  /** The points run over, in order. */
  points: { id: string; leg: Leg; facing: boolean }[];
}

const MOST_RUNS = 10_000;

/** Every run that goes one stretch further. */
export function extend(run: Run): Run[] {
  const last = run.stretches.at(-1);
  if (!last) return [];
  const place = last.end[run.heading];
  const choices = place.onward[run.heading];
  const transit = place.transits?.[run.heading];
  return choices.map((next) => ({
    heading: run.heading,
    stretches: [...run.stretches, next],
    transits: transit ? [...run.transits, transit] : run.transits,
    points:
      place.point === undefined
        ? run.points
        : [...run.points, { id: place.point, leg: legBetween(place, last, next), facing: choices.length > 1 }],
  }));
}

export const runFrom = (stretch: Stretch, heading: Heading): Run => ({
  heading,
  stretches: [stretch],
  transits: [],
  points: [],
});

/** The runs that begin with `start`, each ending as soon as it has `arrived`, and only those that stay `possible`. */
export function findRuns(
  start: Run,
  arrived: (run: Run) => boolean,
  possible: (run: Run) => boolean = () => true,
): Run[] {
  const found: Run[] = [];
  const waiting = [start];
  for (let index = 0; index < waiting.length && index < MOST_RUNS; index++) {
    const run = waiting[index] as Run;
    if (!possible(run)) continue;
    if (arrived(run)) found.push(run);
    else waiting.push(...extend(run));
  }
  return found;
}

/** The sections that lie before a boundary, up to so many deep. `outside` is among them where the plan ends sooner. */
export function sectionsInRear(transit: Transit, depth: number): string[] {
  const runs = findRuns(runFrom(transit.from, reverse(transit.heading)), ({ transits, stretches, heading }) => {
    return transits.length === depth - 1 || stretches.at(-1)?.end[heading].onward[heading].length === 0;
  });
  return [...new Set(runs.flatMap(({ stretches }) => stretches.map(({ section }) => section)))];
}

/** The run from a boundary to the next signal or the end of the track. None where a facing point comes first. */
function plainRun(transit: Transit): Run | undefined {
  const ends = ({ stretches, heading }: Run): boolean => {
    const place = stretches.at(-1)?.end[heading];
    return place?.transits?.[heading].signal !== undefined || place?.onward[heading].length === 0;
  };
  return findRuns(runFrom(transit.to, transit.heading), ends, ({ points }) => !points.some(({ facing }) => facing))[0];
}

export function nextSignal(transit: Transit): string | undefined {
  return plainRun(transit)?.stretches.at(-1)?.end[transit.heading].transits?.[transit.heading].signal;
}

export function sectionsToNextSignal(transit: Transit): string[] {
  const sections = (plainRun(transit)?.stretches ?? [transit.to]).map(({ section }) => section);
  return [...new Set(sections)].filter((section) => section !== OUTSIDE);
}

/** The points in the section beyond a boundary that a vehicle from there can reach only by one trailing leg. */
export function trailingPointsBeyond({ to, heading }: Pick<Transit, 'to' | 'heading'>): Run['points'] {
  const atEnd = ({ stretches }: Run): boolean => {
    const place = stretches.at(-1)?.end[heading];
    return place?.transits !== undefined || place?.onward[heading].length === 0;
  };
  const passed = findRuns(runFrom(to, heading), atEnd).flatMap(({ points }) => points);
  return passed.filter(
    (one, index) =>
      !one.facing &&
      passed.findIndex(({ id }) => id === one.id) === index &&
      passed.every(({ id, leg }) => id !== one.id || leg === one.leg),
  );
}

/** The points in the section before a boundary that must turn a vehicle towards it. */
export const facingPointsBefore = ({ from, heading }: Transit): Run['points'] =>
  trailingPointsBeyond({ to: from, heading: reverse(heading) });

/** The runs over a boundary and through exactly these sections, to the far end of the last. */
export function runsThrough(entry: Transit, sections: readonly string[]): Run[] {
  const atFarEnd = (run: Run): boolean => {
    const place = run.stretches.at(-1)?.end[run.heading];
    return place?.transits !== undefined || place?.onward[run.heading].length === 0;
  };
  return findRuns(
    runFrom(entry.from, entry.heading),
    (run) => run.transits.length === sections.length && atFarEnd(run),
    (run) => run.transits.every((transit, index) => transit.to.section === sections[index]),
  );
}
