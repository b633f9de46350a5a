import { all, any, type Expr, eq, firstOf, more, none, not, prev, rises } from '../equations/expression.ts';
import { OUTSIDE, type Transit, transitsInto, transitsOutOf } from '../plan/plan.ts';
import { laneCount } from './counted-ways.ts';
import type { Frame } from './frame.ts';
import { wasInFault } from './site-state.ts';

const STAGES = ['none', 'checked-in', 'entered', 'leaving'] as const;
const [NONE, CHECKED_IN, ENTERED, LEAVING] = [0, 1, 2, 3];

interface Way {
  checkIn: Transit;
  entry: Transit;
  exit: Transit;
}

/**
 * A vehicle that runs through the section alone, working every detector in order and in time, shows that the track is
 * empty and the detectors sound, and so ends a fault. Where the counts were lost it takes one in each direction.
 */
export function cleanPassage(frame: Frame, section: string): void {
  const { net } = frame;
  const ways = waysThrough(frame, section);
  const completions = ways.map((way) => attempt(frame, way, section));
  const doneEachWay = ways.map(({ entry }, index) => {
    const done = `${entry.id}.passage_done`;
    net.latch(done, { set: completions[index] ?? false, reset: not('site.unknown') });
    return any(completions[index] ?? false, prev(done));
  });
  const countsKnown = none(...frame.site.plan.sections.map((id) => prev(`${id}.unknown`)));
  net.anyOf('site.recovered', all(any(...completions), any(countsKnown, all(...doneEachWay))));
}

function waysThrough({ site }: Frame, section: string): Way[] {
  const { plan, source } = site;
  return transitsInto(plan, section).map((entry) => {
    const checkIns = entry.from.section === OUTSIDE ? [] : transitsInto(plan, entry.from.section);
    const exits = transitsOutOf(plan, section).filter(({ from }) => from.lane === entry.to.lane);
    const [checkIn, exit] = [checkIns[0], exits[0]];
    if (site.kind === 'tram' && checkIn && exit && checkIns.length === 1 && exits.length === 1)
      return { checkIn, entry, exit };
    const needs =
      'each way through needs one check-in, one entry and one check-out, counted by contacts on a one-way track';
    return source.fail(
      ['settings', 'clean_passage_through'],
      `No passage through ${section} can be judged: ${needs}. Remove this setting.`,
    );
  });
}

/** Follows one attempt, and gives the equation that is true as it ends clean. */
function attempt(frame: Frame, way: Way, section: string): string {
  const { net, site } = frame;
  const { checkIn, entry, exit } = way;
  const stage = `${entry.id}.passage`;
  const at = (...stages: number[]): Expr => any(...stages.map((one) => eq(prev(stage), one)));
  const onward = exit.to.section === OUTSIDE ? [] : transitsOutOf(site.plan, exit.to.section);

  const strays = site.plan.transits.flatMap((transit): Expr[] => {
    if (!transit.regular) return [];
    const contactsDue = any(
      transit === entry && at(CHECKED_IN),
      transit === exit && at(ENTERED),
      onward.includes(transit) && at(LEAVING),
    );
    const circuitDue = any(transit === entry && at(CHECKED_IN, ENTERED), transit === exit && at(ENTERED, LEAVING));
    return [
      all(touched(frame, transit), any(not(contactsDue), `${transit.id}.misworked`)),
      all(circuitWorked(transit), not(circuitDue)),
    ];
  });
  const limit = site.sections.get(section)?.overstay;
  const tooSlow: Expr = limit !== undefined && net.timer(`${stage}.too_slow`, at(ENTERED, LEAVING), limit);
  const unseen = any('site.gap', not('site.watched'), net.anyOf('site.contact_stuck'));
  const spoiled = net.flag(`${stage}.spoiled`, any(...strays, tooSlow, unseen, not(wasInFault)));

  // A check-in starts an attempt only if nothing else was detected in the same instant.
  const others = site.plan.transits
    .filter((transit) => transit.regular && transit !== checkIn)
    .map((transit) => touched(frame, transit));
  const begins = all(`${checkIn.id}.passed`, wasInFault, none(unseen, ...others));
  const exitWorked = all(at(ENTERED), `${exit.id}.passed`);
  const clean = net.flag(`${stage}.clean`, all(any(exitWorked, at(LEAVING)), `${exit.id}.leaves`, not(spoiled)));
  const stages: [Expr, Expr][] = [
    [begins, CHECKED_IN],
    [any(spoiled, clean), NONE],
    [all(at(CHECKED_IN), `${entry.id}.passed`), ENTERED],
    [exitWorked, LEAVING],
  ];
  net.choice(stage, STAGES, firstOf(stages, prev(stage)));

  if (exit.to.section !== OUTSIDE) {
    const goesOn = any(...onward.map(({ id }) => `${id}.leaves`));
    const beyond = net.latch(`${stage}.beyond`, { set: exitWorked, reset: goesOn });
    net.anyOf(`${laneCount(frame, exit.to)}.survives`, all(clean, beyond));
  }
  return clean;
}

/** A lone contact that only counts vehicles out is ignored while there is none to count. */
function touched({ site }: Frame, { contacts, from }: Transit): Expr {
  const ignorable = contacts.length === 1 && site.sections.get(from.section)?.leaving_empty === 'ignored';
  return all(any(...contacts.map((name) => `${name}.touched`)), !ignorable || more(prev(`${from.section}.count`), 0));
}

function circuitWorked({ id, entryCircuit, exitCircuit }: Transit): Expr {
  if (entryCircuit !== undefined) return all(rises(`${entryCircuit}.detects`), prev(`${id}.circuit_heeded`));
  return exitCircuit !== undefined && rises(`${exitCircuit}.detects`);
}
