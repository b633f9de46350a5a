import { type Heading, suggest } from '@signalbox/interlocking';
import { MINUTE_MS, momentOf, readClock, whyNoClock } from './civil-day.ts';
import { changeTimetable, sortRuns } from './day-plan.ts';
import { forget } from './describer.ts';
import { frontOf, isOpen, type Line, pairOf, type Run, type Train } from './line.ts';
import { kindOf, readNumber, readStation, vehicleOf } from './names.ts';
import { standIn } from './progress.ts';
import { must, orWhyNot, Refusal } from './refusal.ts';
import { findPath } from './special-train.ts';
import { arrivalOf, departureOf, placeOf, type Timetable } from './timetable.ts';
import { type Path, workOut } from './working-out.ts';

export const LOAD_TIMETABLE = 'timetable.load';
const MOST_SPECIAL_TRAINS = 100;

/** Carries out an order that has been found good. */
export type Act = (user: string) => void;

interface Order {
  takes: string[];
  prepare(line: Line, words: string[], timetable?: Timetable): Act;
}

/** The dispatcher's commands to traffic management, by their verbs. */
export const ORDERS = new Map<string, Order>([
  ['crossing.move', { takes: ['TRAIN', 'TRAIN', 'STATION'], prepare: moveCrossing }],
  ['train.special', { takes: ['TRAIN', 'TERMINUS', 'TIME'], prepare: addSpecialTrain }],
  ['train.cancel', { takes: ['TRAIN'], prepare: cancelTrain }],
  ['train.number', { takes: ['SECTION', 'TRAIN'], prepare: numberTrain }],
  [LOAD_TIMETABLE, { takes: [], prepare: load }],
]);

/** Changes nothing. Gives what would carry the order out, or why it is refused. */
export function prepareOrder(line: Line, text: string, timetable?: Timetable): Act | string {
  const [verb = '', ...words] = text.trim().split(/\s+/);
  return orWhyNot(() => ORDERS.get(verb)?.prepare(line, words, timetable) ?? `${verb} is no order`);
}

function load(line: Line, _words: string[], timetable?: Timetable): Act {
  if (!timetable) throw new Refusal('it needs a file. Use signalbox timetable load, or the HTTP API');
  if (timetable.stations.join() !== line.railway.stations.map(({ id }) => id).join())
    throw new Refusal('it was checked against other stations than the running logic has. Restart the stack first');
  return (user) => {
    changeTimetable(line, timetable);
    const { length } = timetable.trips;
    line.tell('timetable-loaded', `A timetable of ${length} trains is in force`, { user, trains: length });
  };
}

function openRun(line: Line, typed = ''): Run {
  const number = must(readNumber(line.railway, typed));
  const runs = line.state.runs.filter(({ train, source }) => train === number && source !== 'unplanned');
  const run = runs.find(isOpen);
  if (run) return run;
  const over = runs.at(-1)?.state === 'arrived' ? 'has arrived' : 'does not run today';
  throw new Refusal(`${number} ${runs.length > 0 ? over : "is not in today's timetable"}`);
}

function moveCrossing(line: Line, [first, second, station = '']: string[]): Act {
  const [one, other] = [openRun(line, first), openRun(line, second)];
  const place = must(readStation(line.railway, station));
  const id = line.railway.stations[place]?.id;
  if (one.up === other.up) throw new Refusal(`${one.train} and ${other.train} run the same way`);
  if (vehicleOf(line.railway, one.train) === vehicleOf(line.railway, other.train))
    throw new Refusal(`${one.train} and ${other.train} are trips of one train`);
  if (line.crossingOf(one, other) === place) throw new Refusal(`they already cross at ${id}`);
  if (line.isExcluded({ up: true }, place)) throw new Refusal(`${id} is excluded`);
  for (const run of [one, other]) {
    const [step, train] = [placeOf(line.railway, run, place), line.trainOf(run)];
    if (step < run.reached + Number(run.left)) throw new Refusal(`${run.train} has passed ${id}`);
    if (step === run.reached && train && line.hasRoute(train, run))
      throw new Refusal(`${run.train} has a route on from ${id}. Cancel that first`);
  }
  const lock = lockAmong(line, [one, other], { [pairOf(one, other)]: place });
  if (lock && !lockAmong(line, [one, other], {})) throw new Refusal(`${lock}. Move that crossing first`);
  return (user) => line.moveCrossing(one, other, place, `by order of ${user}`, user);
}

/** Runs the trains around these on paper with the crossings changed, and says which would wait for ever. */
function lockAmong(line: Line, about: Run[], changed: Record<string, number>): string | undefined {
  const { railway, state } = line;
  const isNear = (run: Run): boolean =>
    run.state === 'running' ||
    about.some((one) => Math.abs(departureOf(run) - departureOf(one)) < 2 * railway.roundTripMs);
  const made = ({ reached, left }: Run): number => reached + Number(left);
  const paths = [...new Set([...state.runs.filter((run) => isOpen(run) && isNear(run)), ...about])]
    .sort((one, other) => made(other) - made(one) || departureOf(one) - departureOf(other))
    .map((trip): Path<Run> => {
      const done = (count: number): number[] => new Array(count).fill(0);
      return { trip, arrives: done(made(trip) + 1), departs: done(made(trip)), notBefore: [], waitsFor: [] };
    });
  const stuck = workOut(railway, paths, (one, other) => changed[pairOf(one, other)] ?? line.crossingOf(one, other));
  const waits = stuck.flatMap(({ trip, departs, waitsFor }) => {
    const other = waitsFor[departs.length];
    if (!other || other.up === trip.up || changed[pairOf(trip, other)] !== undefined) return [];
    return `${trip.train} would wait at ${line.stationOf(trip, departs.length).id} for ${other.train}, which could not come`;
  });
  return stuck.length > 0 ? (waits[0] ?? 'the trains would be locked against each other') : undefined;
}

function addSpecialTrain(line: Line, [typed = '', from = '', time = '']: string[]): Act {
  const { railway, state } = line;
  const train = must(readNumber(railway, typed));
  const place = must(readStation(railway, from));
  const kind = kindOf(railway, train);
  const up = place === 0;
  if (!state.day) throw new Refusal('the time of day is not known yet');
  if (kind === railway.kinds[0] && railway.kinds.length > 1)
    throw new Refusal(`${train} is a ${kind?.kind} train's number. Those run by the timetable`);
  if (!up && place !== line.last) throw new Refusal('a special train starts from a terminus');
  if (!kind?.byCar && state.runs.some((run) => run.train === train && run.state !== 'cancelled'))
    throw new Refusal(`${train} already runs today`);
  if (state.runs.filter(({ source }) => source === 'special').length >= MOST_SPECIAL_TRAINS)
    throw new Refusal(`a day may have ${MOST_SPECIAL_TRAINS} special trains. Put more in the timetable`);
  const leaves = momentOf(state.day, must(readClock(time) ?? { problem: whyNoClock(time) }));
  if (leaves === undefined) throw new Refusal(`the clocks skip ${time} tonight`);
  if (leaves < state.now - MINUTE_MS) throw new Refusal(`${time} has passed; it is ${line.clock(state.now)}`);

  const own = state.runs.findLast((run) => isOpen(run) && run.train.startsWith(vehicleOf(railway, train)));
  if (own && (own.up === up || arrivalOf(own) > leaves))
    throw new Refusal(`${own.train} is the same train, and will not be at ${railway.stations[place]?.id} by then`);
  const path = findPath(line, train, up, leaves);
  if (!('run' in path)) {
    const later = Array.from({ length: 60 }, (_, minutes) => leaves + (minutes + 1) * MINUTE_MS);
    const free = later.find((one) => 'run' in findPath(line, train, up, one));
    const offer = free === undefined ? 'There is no path within the hour' : `The next path is at ${line.clock(free)}`;
    throw new Refusal(`${train} and ${path.train} would be in each other's way. ${offer}`);
  }
  const { run, crossings, described } = path;
  const lock = lockAmong(line, [run], crossings);
  if (lock) throw new Refusal(`${lock}. Choose another time`);
  return (user) => {
    state.runs = [...state.runs.filter(({ key }) => key !== run.key), run];
    sortRuns(line);
    Object.assign(state.crossings, crossings);
    const [origin, end] = [line.stationOf(run, 0).id, line.stationOf(run, line.last).id];
    const crossing = described.length > 0 ? `, crossing ${described.join(' and ')}` : '';
    const text = `${train} runs from ${origin} at ${line.clock(leaves)} to ${end} at ${line.clock(arrivalOf(run))}${crossing}`;
    line.tell('special-train', `${text}: by order of ${user}`, { train, from: origin, departure: leaves, user });
  };
}

function cancelTrain(line: Line, [typed]: string[]): Act {
  const run = openRun(line, typed);
  if (run.state === 'running') throw new Refusal(`${run.train} is under way. Move its crossings instead`);
  return (user) => line.cancel(run, `by order of ${user}`, user);
}

function numberTrain(line: Line, [section = '', typed = '']: string[]): Act {
  const { railway, state } = line;
  if (!railway.sections.includes(section))
    throw new Refusal(`There is no section ${section}. ${suggest(section, railway.sections)}`);
  const train = state.trains.find(({ sections }) => sections.includes(section));
  if (!train)
    throw new Refusal(`no train is in ${section}. If one is, declare it with section.reset ${section} occupied`);
  const number = typed === 'none' ? '' : must(readNumber(railway, typed));
  const twin = number && state.trains.find((one) => one !== train && one.number.startsWith(vehicleOf(railway, number)));
  // One that has run onto an occupied track is seen no more, and its number may go to the two as they are coupled.
  if (twin && twin.lostAt === undefined)
    throw new Refusal(`${twin.number} is in ${frontOf(twin)}. Take that number off first`);
  const present = line.runOf(train);
  const planned = state.runs.find(
    (run) => run.train === number && run.source !== 'unplanned' && run.state !== 'arrived' && run !== present,
  );
  const back = line.wayBack(train);
  const up = back === undefined ? present?.state === 'running' && present.up : back === 1;
  if (planned && (back !== undefined || present?.state === 'running') && planned.up !== up)
    throw new Refusal(`${number} runs the other way`);

  return (user) => {
    const before = train.number;
    if (back !== undefined) turnBack(line, train, back, number);
    const present = line.runOf(train);
    if (twin) forget(line, twin);
    Object.assign(train, { number, reserved: true, fresh: present?.state !== 'running' });
    line.tell('train-numbered', `The train in ${section} is ${number || 'without a number'}`, {
      train: number,
      before,
      user,
    });
    if (present?.state !== 'running') train.run = undefined;
    else if (planned) takeOver(line, present, planned);
    else if (present.source === 'unplanned') present.train = number;
    else if (present.train !== number) takeOver(line, present, { ...present, ...unplannedAs(line, number) });
  };
}

/** Its trip ends here, and one of no timetable begins the other way. */
function turnBack(line: Line, train: Train, heading: Heading, number: string): void {
  const run = line.runOf(train);
  if (run?.up === (heading === 1)) return;
  if (run) line.cancel(run, `its train is turned back in ${frontOf(train)}`);
  Object.assign(train, { heading, number, overruled: false, sections: [frontOf(train)] });
  standIn(line, train);
}

function unplannedAs({ state }: Line, train: string): Partial<Run> {
  return { train, key: `unplanned/${++state.unplanned}`, source: 'unplanned', arrives: [], departs: [], timed: [] };
}

/** A train under way turns out to be another, as after a loss of power. It keeps that one's times and crossings. */
function takeOver(line: Line, from: Run, to: Run): void {
  const { state } = line;
  const train = line.trainOf(from);
  const { reached, left, arrived, departed } = from;
  Object.assign(to, { state: 'running', reached, left, arrived: [...arrived], departed: [...departed] });
  line.cancel(from, 'its train has been given another number');
  state.runs = [...new Set([...state.runs, to])].filter((run) => run !== from || from.source !== 'unplanned');
  sortRuns(line);
  if (train) train.run = to.key;
}
