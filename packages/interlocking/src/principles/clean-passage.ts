import { all, any, type Expr, eq, firstOf, more, none, not, prev, rises } from '../equations/expression.ts';
import { type EventRule, SITE_INPUTS } from '../logic.ts';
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

/** The equations that follow attempts on one way. */
interface Attempt {
  track: string;
  exit: Transit;
  stage: string;
  begins: string;
  failed: string;
  clean: string;
  /** Each with the word for it: a detector's name, `overstay` or `link`. */
  spoilers: [cause: string, holds: Expr][];
}

/**
 * A vehicle that runs through the section alone, working every detector in order and in time, shows that the track is
 * empty and the detectors sound, and so ends a fault. Where the counts were lost it takes one in each direction.
 */
export function cleanPassage(frame: Frame, section: string): void {
  const { net } = frame;
  const ways = waysThrough(frame, section);
  const attempts = ways.map((way) => attempt(frame, way, section));
  const completions = attempts.map(({ clean }) => clean);
  const doneEachWay = ways.map(({ entry }, index) => {
    const done = `${entry.id}.passage_done`;
    net.latch(done, { set: completions[index] ?? false, reset: not('site.unknown') });
    return any(completions[index] ?? false, prev(done));
  });
  const countsKnown = none(...frame.site.plan.sections.map((id) => prev(`${id}.unknown`)));
  net.anyOf('site.recovered', all(any(...completions), any(countsKnown, all(...doneEachWay))));
  progress(frame, attempts, doneEachWay);
}

/** Whoever lets the trams through must know which passages are still needed, and what was wrong with the last. */
function progress(frame: Frame, attempts: Attempt[], done: Expr[]): void {
  const { net } = frame;
  const needs = ['none', 'either', 'both', ...attempts.map(({ track }) => track)];
  const lastOf = (made: Expr[]): [Expr, Expr][] =>
    made.map((_, index) => [all(...made.filter((_, other) => other !== index)), 3 + index]);
  // A lost link that hid nothing ends by itself.
  const unlatched = not(all('site.fault', 'site.latched'));
  net.choice('site.passages_needed', needs, firstOf([[unlatched, 0], [not('site.unknown'), 1], ...lastOf(done)], 2));
  // Staff who have worked the site by hand stay until they have seen it work by itself, each way.
  const seen = attempts.map(({ stage, exit }) =>
    not(
      net.latch(`${stage}.unproved`, {
        set: not(unlatched),
        reset: any(all(prev('site.normal'), 'site.normal', `${exit.id}.passed`), SITE_INPUTS.declaredEmpty),
      }),
    ),
  );
  net.choice(
    'site.passages_to_watch',
    needs,
    firstOf([[any(not('site.normal'), all(...seen)), 0], ...lastOf(seen)], 2),
  );
  const stages = attempts.map(({ stage }): [Expr, Expr] => [more(stage, NONE), stage]);
  net.choice('site.passage', STAGES, firstOf(stages, NONE));

  const causes = ['none', ...new Set(attempts.flatMap(({ spoilers }) => spoilers.map(([cause]) => cause)))];
  const byCause = ({ spoilers }: Attempt): Expr =>
    firstOf(
      spoilers.map(([cause, holds]) => [holds, causes.indexOf(cause)]),
      0,
    );
  const over = any(not('site.fault'), ...attempts.map(({ clean }) => clean));
  const spoiledNow = attempts.map((one): [Expr, Expr] => [one.failed, byCause(one)]);
  net.choice('site.spoiled_by', causes, firstOf([[over, 0], ...spoiledNow], prev('site.spoiled_by')));
  frame.element('site', 'site', ['passages_needed', 'passage', 'spoiled_by', 'passages_to_watch']);

  for (const { track, begins, failed, clean } of attempts) {
    const event = (when: string, outcome: string, words: string): EventRule => ({
      when,
      kind: 'passage',
      element: 'site',
      text: `The passage on ${track} ${words}`,
      details: { track, outcome },
    });
    frame.logic.events.push(
      { ...event(failed, 'spoiled', 'was spoiled by'), endsWith: 'site.spoiled_by' },
      event(begins, 'begun', 'has checked in, and will count if it is clean'),
      event(clean, 'clean', 'was clean'),
    );
  }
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

function attempt(frame: Frame, way: Way, section: string): Attempt {
  const { net, site } = frame;
  const { checkIn, entry, exit } = way;
  const stage = `${entry.id}.passage`;
  const at = (...stages: number[]): Expr => any(...stages.map((one) => eq(prev(stage), one)));
  const onward = exit.to.section === OUTSIDE ? [] : transitsOutOf(site.plan, exit.to.section);

  const strays = site.plan.transits.flatMap((transit): Attempt['spoilers'] => {
    if (!transit.regular) return [];
    const contactsDue = any(
      transit === entry && at(CHECKED_IN),
      transit === exit && at(ENTERED),
      onward.includes(transit) && at(LEAVING),
    );
    const circuitDue = any(transit === entry && at(CHECKED_IN, ENTERED), transit === exit && at(ENTERED, LEAVING));
    const wrong = all(heeded(frame, transit), any(not(contactsDue), `${transit.id}.misworked`));
    const circuit = transit.entryCircuit ?? transit.exitCircuit;
    const stray: Attempt['spoilers'] = transit.contacts.map((name) => [
      name,
      any(all(`${name}.touched`, wrong), !transit.unsignalled && `${name}.stuck`),
    ]);
    return circuit === undefined ? stray : [...stray, [circuit, all(circuitWorked(transit), not(circuitDue))]];
  });
  const limit = site.sections.get(section)?.overstay;
  const tooSlow: Expr = limit !== undefined && net.timer(`${stage}.too_slow`, at(ENTERED, LEAVING), limit);
  const unread = any('site.gap', not('site.watched'));
  const unseen = any(unread, net.anyOf('site.contact_stuck'));
  const stuckMarkers = [...site.plan.markers.keys()].map((name): [string, Expr] => [name, `${name}.stuck`]);
  const spoilers: Attempt['spoilers'] = [['link', unread], ['overstay', tooSlow], ...strays, ...stuckMarkers];
  const underWay = more(prev(stage), NONE);
  const failed = net.flag(`${stage}.failed`, all(underWay, wasInFault, any(...spoilers.map(([, holds]) => holds))));
  const spoiled = any(failed, not(wasInFault));

  // A check-in starts an attempt only if nothing else was detected in the same instant.
  const others = site.plan.transits
    .filter((transit) => transit.regular && transit !== checkIn)
    .map((transit) => touched(frame, transit));
  const begins = net.flag(`${stage}.begins`, all(`${checkIn.id}.passed`, wasInFault, none(unseen, ...others)));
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
  return { track: entry.to.track, exit, stage, begins, failed, clean, spoilers };
}

const touched = (frame: Frame, transit: Transit): Expr =>
  all(any(...transit.contacts.map((name) => `${name}.touched`)), heeded(frame, transit));

/** A lone contact that only counts vehicles out is ignored while there is none to count. */
function heeded({ site }: Frame, { contacts, from }: Transit): Expr {
  const ignorable = contacts.length === 1 && site.sections.get(from.section)?.leaving_empty === 'ignored';
  return !ignorable || more(prev(`${from.section}.count`), 0);
}

function circuitWorked({ id, entryCircuit, exitCircuit }: Transit): Expr {
  if (entryCircuit !== undefined) return all(rises(`${entryCircuit}.detects`), prev(`${id}.circuit_heeded`));
  return exitCircuit !== undefined && rises(`${exitCircuit}.detects`);
}
