import type { Railway } from '@signalbox/interlocking';
import { crossedNow } from './crossed.ts';
import { frontOf, type Line, type Train } from './line.ts';
import { noteMove, standIn } from './progress.ts';

/** A section that stays occupied further behind than this holds something else: another car, or a fault. */
const MOST_SECTIONS_UNDER_A_TRAIN = 3;
/** A track circuit may lose a train for a while, and its number waits this long. */
const LOST_FOR_MS = 60_000;

/** Steps each train's number along as the interlocking sees it cross from section to section. */
export function followTrains(line: Line): void {
  const { railway, state, look } = line;
  for (const boundary of crossedNow(railway.boundaries, look)) cross(line, boundary);
  for (const train of [...state.trains]) {
    const front = frontOf(train);
    const isPhantom = train.number === '' && train.heading === undefined;
    const seen = train.sections.filter(
      (section) => look(`${section}.train`) || (section === front && !isPhantom && look(`${section}.detects`)),
    );
    train.lostAt = seen.length > 0 ? undefined : (train.lostAt ?? state.now);
    train.sections = seen.length > 0 ? seen : [front];
    if (seen.length === 0 && train.number === '') forget(line, train);
  }
  for (const section of railway.sections) {
    if (!look(`${section}.train`) || state.trains.some(({ sections }) => sections.includes(section))) continue;
    const found: Train = { sections: [section], number: '' };
    state.trains.push(found);
    standIn(line, found);
  }
}

export function forgetLostTrains(line: Line): void {
  const { trains, now } = line.state;
  for (const train of trains.filter(({ lostAt }) => lostAt !== undefined && now - lostAt > LOST_FOR_MS))
    forget(line, train);
}

function cross(line: Line, { from, to, heading }: Railway['boundaries'][number]): void {
  const { trains } = line.state;
  const holder = (section: string): Train | undefined => trains.find(({ sections }) => sections.includes(section));
  let train = holder(from);
  if (train?.heading === -heading) train.sections.reverse();
  // What comes out of a section behind a train, as out of a depot, is another train.
  if (!train || frontOf(train) !== from) {
    if (train) train.sections = train.sections.filter((section) => section !== from);
    train = { sections: [from], number: '' };
    trains.push(train);
  }
  const before = holder(to);
  if (before && before !== train) {
    if (before.sections.length === 1) forget(line, before);
    else before.sections = before.sections.filter((section) => section !== to);
  }
  const leaves = line.placeOfTrain(train);
  train.sections = [...train.sections.filter((section) => section !== to), to].slice(-MOST_SECTIONS_UNDER_A_TRAIN);
  train.heading = heading;
  train.overruled = false;
  line.state.movedAt = line.state.now;
  noteMove(line, train, leaves);
}

export function forget(line: Line, train: Train): void {
  const run = line.runOf(train);
  if (run?.state === 'running') line.cancel(run, `its train is no longer seen in ${frontOf(train)}`);
  line.state.trains.splice(line.state.trains.indexOf(train), 1);
}
