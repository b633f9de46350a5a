import { all, any, type Expr, eq, falls, none, not, prev, rises } from '../equations/expression.ts';
import { facingPointsBefore, trailingPointsBeyond } from '../plan/paths.ts';
import { OUTSIDE, type Transit, transitsInto, waysIn, waysOut } from '../plan/plan.ts';
import { codeOf, otherThan } from '../site/points.ts';
import { holdsSeveral } from '../site/railway.ts';
import type { Frame } from './frame.ts';

/**
 * Follows trains over the boundaries into a track circuit. `<transit>.arrives` is true as one crosses, and
 * `<transit>.spanned` from then until it is off one of the two sections.
 *
 * A train has crossed when the section beyond becomes occupied while the one before is. Where several neighbours are
 * occupied, as when trains cross in a loop, the likeliest is taken: a train that is expected, then one at a signal for
 * which the way lies, then one at any signal.
 */
export function arrivals(frame: Frame, section: string): void {
  const { net, site } = frame;
  const ways = transitsInto(site.plan, section);
  const ranked = ways.map((way) => likelihoods(frame, way));
  ways.forEach((way, index) => {
    const rivals = ranked.filter((_, other) => other !== index);
    const [expected = false, ...guesses] = (ranked[index] ?? []).map((likely, rank) =>
      all(likely, none(...rivals.flatMap((rival) => rival.slice(0, rank)))),
    );
    // After a gap, or where a train has been lost, a guess would be too wild.
    const seen = net.flag(
      `${way.id}.seen`,
      all(`${section}.rises`, any(expected, all(`${section}.occupies`, any(...guesses)))),
    );
    if (way.from.section === OUTSIDE) net.flag(`${way.id}.arrives`, seen);
    else betweenCircuits(frame, way, seen);
  });
  net.flag(`${section}.entered`, any(...ways.map((way) => `${way.id}.arrives`)));
}

function likelihoods(frame: Frame, way: Transit): Expr[] {
  const { net, site } = frame;
  const { section } = way.from;
  const liesFor = net.allOf(`${way.id}.lies_for`, ...pointsLieFor(frame, way));
  const expected = prev(net.anyOf(`${way.id}.expected`));
  const signalled = way.signal !== undefined;
  const guesses = [all(signalled, prev(liesFor)), signalled, true];
  if (section === OUTSIDE) return [expected, ...guesses];
  const hidden = waysIn(site.plan, section).filter(({ heading }) => heading === way.heading);
  const waiting = all(
    any(prev(`${section}.present`), ...hidden.map(({ id }) => prev(`${id}.due`))),
    isOpen(frame, way),
  );
  return [all(expected, waiting), ...guesses.map((guess) => all(guess, waiting, notLeavingOtherwise(frame, way)))];
}

function betweenCircuits(frame: Frame, way: Transit, seen: string): void {
  const { net, site } = frame;
  const { id } = way;
  const [from, to] = [way.from.section, way.to.section];
  const back = waysIn(site.plan, from).filter(({ heading }) => heading !== way.heading);
  const heedless = all(
    prev(`${to}.suspect`),
    prev(`${id}.lies_for`),
    none(...back.map((other) => prev(`${other.id}.came`))),
  );
  // A circuit that was already showing occupied cannot see a train come, but the one before sees it go.
  const unseen = net.flag(
    `${id}.unseen`,
    all(
      falls(`${from}.detects`),
      prev(`${from}.train`),
      prev(`${to}.present`),
      not(prev(`${id}.spanned`)),
      notLeavingOtherwise(frame, way),
      isOpen(frame, way),
      any(prev(`${id}.expected`), heedless),
    ),
  );
  const arrives = net.flag(`${id}.arrives`, any(seen, unseen, all(prev(`${id}.due`), `${to}.skipped`)));
  net.flag(`${id}.joins`, all(arrives, prev(`${to}.train`), not(holdsSeveral(site, to))));

  // A train cannot leave by two ways. If it takes the one on which it is expected, the other was a false occupancy.
  const elsewhere = otherWaysOut(frame, way).map((other) => all(`${other.id}.seen`, prev(`${other.id}.expected`)));
  const wasFalse = all(
    prev(`${id}.spanned`),
    any(...elsewhere),
    prev(`${id}.came`),
    none(prev(`${from}.shared`), holdsSeveral(site, from)),
  );
  net.anyOf(`${to}.not_gone_into`, wasFalse);
  const foundAcross = all(rises(`${to}.detects`), prev(`${to}.stale`), `${from}.detects`);
  // Two circuits that are found occupied may as well hold two trains. One that moves soon shows itself to be one.
  const guessed = net.latch(`${id}.guessed`, {
    set: foundAcross,
    reset: any(arrives, none(foundAcross, prev(`${id}.spanned`))),
  });
  const unproved = net.timer(`${id}.unproved`, prev(guessed), site.settings.false_occupancy);
  net.latch(`${id}.spanned`, {
    set: any(arrives, foundAcross),
    reset: any(not(`${from}.recent`), not(`${to}.recent`), `${from}.reset`, `${to}.reset`, wasFalse, unproved),
  });
}

const otherWaysOut = ({ site }: Frame, way: Transit): Transit[] =>
  waysOut(site.plan, way.from.section).filter((other) => other !== way);

const notLeavingOtherwise = (frame: Frame, way: Transit): Expr =>
  holdsSeveral(frame.site, way.from.section) ||
  none(...otherWaysOut(frame, way).map(({ id }) => all(prev(`${id}.spanned`), prev(`${id}.came`))));

/** Whether a train can get to this boundary at all: no facing point before it is detected the other way. */
function isOpen({ site }: Frame, way: Transit): Expr {
  const against = facingPointsBefore(way).flatMap(({ id, leg }) => {
    const point = site.points.get(id);
    return point?.detected ? [`${id}.is_${otherThan(point, leg)}`] : [];
  });
  return none(...against);
}

function pointsLieFor({ site }: Frame, way: Transit): Expr[] {
  return trailingPointsBeyond(way).flatMap(({ id, leg }) => {
    const point = site.points.get(id);
    return point?.detected ? [eq(`${id}.position`, codeOf(point, leg))] : [];
  });
}
