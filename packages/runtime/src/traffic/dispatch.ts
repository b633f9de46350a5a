import { frontOf, isOpen, type Line, nameOf, type Run, type Train } from './line.ts';
import { tripBefore } from './platforms.ts';
import { departureOf, placeOf } from './timetable.ts';

const UNTIE_EVERY_MS = 10_000;

/** The opposing runs that must have come in before this one may go on. */
function awaitedBy(line: Line, run: Run): Run[] {
  return line.open.filter((other) => {
    if (other.up === run.up || other.reached >= line.last - run.reached) return false;
    const place = line.crossingOf(run, other);
    return place !== undefined && placeOf(line.railway, run, place) <= run.reached;
  });
}

/** Trains leave a terminus in the timetable's order. */
function dueBefore({ open }: Line, run: Run): Run | undefined {
  const first = run.state === 'planned' && open.find((one) => one.state === 'planned' && one.up === run.up);
  return first && first !== run ? first : undefined;
}

const isDue = ({ state }: Line, { timed, reached, departs }: Run): boolean =>
  !timed.includes(reached) || state.now >= (departs[reached] ?? 0);

/** Why the timetable asks for no route for a train that stands in a station, or nothing if it does ask. */
export function whyHeld(line: Line, train: Train, run: Run): string | undefined {
  if (!isDue(line, run)) return `${run.train} leaves at ${line.clock(run.departs[run.reached] ?? 0)}`;
  if (line.isStranded(train)) return `${nameOf(run)} stands in ${frontOf(train)}, which is blocked`;
  if (line.wayBack(train) === (run.up ? -1 : 1)) return `${nameOf(run)} is to turn back, and needs its new number`;
  if (train.overruled) return `the dispatcher has cancelled the route of ${nameOf(run)}, and must set it again`;
  const earlier = dueBefore(line, run);
  if (earlier) return `${run.train} leaves after ${earlier.train}`;
  const awaited = awaitedBy(line, run).map((other) => other.train);
  return awaited.length > 0 ? `${run.train} waits to cross ${awaited.join(' and ')}` : undefined;
}

export function routesFor(line: Line, train: Train, run: Run): string[] {
  return line.startsOf(train, run).map(({ route }) => `route.set ${route}`);
}

/** The one route to ask for now. The interlocking decides whether it is set. */
export function chooseRoute(line: Line, isAllowed: (command: string) => boolean): string | undefined {
  // A `route.set` would take an operator's stop back. Journaled logic with no `signal.resume` replays as it ran.
  const isStopped = (signal: string): boolean =>
    isAllowed(`signal.resume ${signal}`) && line.look(`${signal}.stopped`) === true;
  const standing = line.state.trains
    .flatMap((train) => {
      const run = train.lostAt === undefined ? line.runOf(train) : undefined;
      return run && !run.left && isDue(line, run) && !line.hasRoute(train, run) ? [{ train, run }] : [];
    })
    .sort((one, other) => rank(one.run) - rank(other.run));
  for (const { train, run } of standing) {
    if (line.startsOf(train, run).some(({ signal }) => isStopped(signal))) continue;
    const command = routesFor(line, train, run).find(isAllowed);
    if (command && whyHeld(line, train, run) === undefined) return command;
  }
  if (line.state.now % UNTIE_EVERY_MS === 0) standing.some(({ run }) => untie(line, run));
  return undefined;
}

/** The train that has been due longest goes first, and one of no timetable last. */
const rank = (run: Run): number => run.departs[run.reached] ?? Number.MAX_SAFE_INTEGER;

/**
 * A checked timetable locks no trains against each other, but an excluded loop or a route set by hand can. Where a
 * train waits for one that cannot come until it has itself moved, that crossing is given up.
 */
function untie(line: Line, run: Run): boolean {
  const locked = awaitedBy(line, run).find((other) => waitsOn(line, other, run, new Set()));
  if (locked) line.moveCrossing(run, locked, null, `${locked.train} cannot come while ${run.train} waits for it`);
  return locked !== undefined;
}

function waitsOn(line: Line, run: Run, on: Run, seen: Set<Run>): boolean {
  if (run === on) return true;
  if (seen.has(run)) return false;
  seen.add(run);
  return obstaclesOf(line, run).some((other) => waitsOn(line, other, on, seen));
}

/** The runs that must move before this one can. */
function obstaclesOf(line: Line, run: Run): Run[] {
  const train = line.trainOf(run);
  if (run.left || !isOpen(run) || departureOf(run) > line.state.now || (train && line.hasRoute(train, run))) return [];
  const next = line.nextStop(run);
  const there = line.state.trains.filter((one) => line.placeOfTrain(one) === placeOf(line.railway, run, next));
  const runs = there.map((one) => line.runOf(one));
  const isFull = there.length >= line.stationOf(run, next).tracks.length;
  const firstOut = line.open.find((one) => one.state === 'planned' && one.up !== run.up);
  const inTheWay = next < line.last ? runs.filter((one) => one?.up === run.up) : [isFull ? firstOut : undefined];
  const obstacles = [
    ...awaitedBy(line, run),
    ...inTheWay,
    dueBefore(line, run),
    train ? undefined : tripBefore(line, run),
  ];
  return obstacles.filter((other) => other !== undefined);
}
