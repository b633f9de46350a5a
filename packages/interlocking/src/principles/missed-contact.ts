import { all, any, type Expr, less, none, not, prev, rises } from '../equations/expression.ts';
import { OUTSIDE, type Stretch, type Transit, transitsInto, transitsOutOf } from '../plan/plan.ts';
import { closedAlone } from './contact-pair.ts';
import {
  backOf,
  boundFor,
  forgivesStrangers,
  hadVehicle,
  laneCount,
  leadsTo,
  turnsBetweenContacts,
  wasEmpty,
} from './counted-ways.ts';
import type { Frame } from './frame.ts';

/** A detector within a section, or at its end. */
interface LaterDetector {
  seesVehicle: Expr;
  /** The ways into the section from which a vehicle can come to it. */
  ways: Transit[];
  out?: Transit;
  marker?: string;
}

/**
 * A count that waited for a dead contact would bar a sled, or hold the road, for ever. So `<transit>.missed` takes a
 * vehicle over the boundary when one contact of its pair has closed alone, or when a later detector sees a vehicle
 * that can have come no other way. Both fault a site that is normal, so no signal clears on such a count.
 * `<transit>.skipped` is true as a later detector shows that the boundary may have been crossed unseen.
 */
export function missedContacts(frame: Frame, transit: Transit): void {
  const { net } = frame;
  const { id, to } = transit;
  const isPair = transit.contacts.length > 1;
  if (isPair) halfPassed(frame, transit);
  const empty = not(hadVehicle(frame, to));
  const later = laterDetectors(frame, to.section).filter(({ ways }) => ways.includes(transit));
  const findings = later.map((detector) => finding(frame, transit, detector));
  const skipped = any(...findings.map(({ suspected }) => suspected));
  const overtaken = all(net.flag(`${id}.skipped`, all(empty, skipped)), any(...findings.map(({ sure }) => sure)));
  const alone = all(wasHalfPassed(transit), any(closedAlone(frame, transit, 0), closedAlone(frame, transit, 1)));
  net.flag(`${id}.missed`, any(alone, overtaken));
  // Nothing tells what the signal showed when the vehicle really passed it.
  if (transit.signal !== undefined) net.anyOf(`${transit.signal}.may_be_passed`, `${id}.missed`);
  if (isPair) net.anyOf('site.lone_counted', closedAlone(frame, transit, 0));
  for (const { marker } of transit.from.section === OUTSIDE ? later : [])
    if (marker) unlessStuck(frame, marker, to, all(overtaken, `${marker}.touched`, not(wasHalfPassed(transit))));
}

/** Takes back a vehicle that came from nowhere on the word of one contact, if that contact then stays closed. */
export function unlessStuck(frame: Frame, contact: string, where: Stretch, counted: Expr): void {
  const { net } = frame;
  const doubted = `${contact}.counted_alone`;
  if (!net.find(doubted)) {
    net.latch(doubted, { set: net.anyOf(`${contact}.counts_alone`), reset: not(`${contact}.reading`) });
    net.anyOf(`${laneCount(frame, where)}.retracted`, all(prev(doubted), rises(`${contact}.long_closed`)));
  }
  net.anyOf(`${contact}.counts_alone`, counted);
}

/** Whether the boundary is known to see nothing, so that a vehicle counted before it may be past it. */
export function isBlind({ site }: Frame, { contacts, entryCircuit, to }: Transit): Expr {
  if (entryCircuit !== undefined || site.sections.get(to.section)?.circuit !== undefined) return false;
  return all(...contacts.map((contact) => prev(`${contact}.dead`)));
}

const wasHalfPassed = ({ id, contacts }: Transit): Expr => contacts.length > 1 && prev(`${id}.half_passed`);

/** One contact of the pair has seen a vehicle that, by the counts, is going this way. */
function halfPassed(frame: Frame, transit: Transit): void {
  const { net, site } = frame;
  const { id, from, to } = transit;
  const back = backOf(transit);
  const between = turnsBetweenContacts(site, transit);
  const touches = (way: Transit): Expr => all(`${way.id}.begun`, between || not(`${way.id}.excused`));
  const byFirst = all(touches(transit), not(comesTheOtherWay(frame, transit)));
  const bySecond = back.regular ? all(touches(back), comesTheOtherWay(frame, back)) : rises(`${id}.backwards`);
  const waits = any(
    all(`${id}.armed`, between || not(`${id}.excused`)),
    back.regular ? `${back.id}.armed` : `${id}.backwards`,
  );
  // A check-in that the site can do without is not guessed at by the very contact that faults it.
  const needless = from.section === OUTSIDE && site.sections.get(to.section)?.leaving_empty === 'ignored';
  const counted: Expr = transit.signal !== undefined && prev(`${id}.entering`);
  net.latch(`${id}.half_passed`, {
    set: all(any(byFirst, bySecond), not(counted), !needless || not(prev('site.normal'))),
    reset: any(not(waits), `${id}.arrives`, wasEmpty(frame, from)),
  });
}

/**
 * On a two-way track a pair's first contact is also the second of the other direction, whose first may be dead. This
 * is whether the counts speak for that.
 */
export function comesTheOtherWay(frame: Frame, transit: Transit): Expr {
  const { from, to, backing } = transit;
  const back = backOf(transit);
  if (!back.regular) return false;
  const nobodyHere = not(hadVehicle(frame, from));
  if (to.section === OUTSIDE) return nobodyHere;
  const holds = frame.site.sections.get(to.section)?.holds ?? 1;
  const noRoom =
    back.signal !== undefined && transit.signal === undefined && less(holds - 1, prev(`${to.section}.count`));
  return all(hadVehicle(frame, to), any(nobodyHere, backing !== undefined, noRoom));
}

function laterDetectors(frame: Frame, section: string): LaterDetector[] {
  const { site } = frame;
  if (section === OUTSIDE) return [];
  const ins = transitsInto(site.plan, section);
  const markers = [...site.plan.markers]
    .filter(([, { stretches }]) => stretches[0]?.section === section)
    .map(([id, { stretches }]) => ({
      marker: id,
      seesVehicle: `${id}.touched`,
      ways: ins.filter(({ to }) => to.lane === stretches[0]?.lane),
    }));
  const ends = transitsOutOf(site.plan, section).map((out) => ({
    seesVehicle: `${out.id}.${out.signal === undefined ? 'passed' : 'by_contact'}`,
    ways: ins.filter((way) => leadsTo(site, way, out)),
    out,
  }));
  return [...markers, ...ends];
}

/** What a later detector says of one way in, when it sees a vehicle in a section that had none. */
function finding(
  frame: Frame,
  way: Transit,
  { seesVehicle, ways, out }: LaterDetector,
): { suspected: Expr; sure: Expr } {
  const { net, site } = frame;
  const { section } = way.to;
  // The pair that is now being worked has itself looked half passed the other way.
  const halfOver = (one: Transit): Expr => (out === undefined || one !== backOf(out)) && wasHalfPassed(one);
  const half = halfOver(way);
  // Vehicles are pushed in from an unsignalled end with their pantographs down, so one may come from nowhere.
  if (out?.unsignalled && way === backOf(out)) return { suspected: false, sure: false };
  const others = ways.filter((other) => other !== way);
  const routed = ({ id }: Transit): Expr => prev(net.anyOf(`${id}.expected`));
  const rivals = others.map((other) => ({
    possible: boundFor(frame, other),
    likelier: any(halfOver(other), all(boundFor(frame, other), routed(other), not(routed(way)))),
    lessLikely: all(routed(way), not(routed(other))),
  }));
  const { exitCircuit } = way;
  const possible = all(
    wasEmpty(frame, way.to),
    boundFor(frame, way),
    exitCircuit === undefined || prev(`${exitCircuit}.has_seen`),
    none(...rivals.map(({ likelier }) => likelier)),
  );
  const onlyWay = all(...rivals.map((rival) => any(not(rival.possible), rival.lessLikely)));
  // Where a stranger is no fault, the signals are still lit, and a guess must free nothing behind it.
  const mayGuess: Expr =
    out?.unsignalled !== true &&
    (way.from.section === OUTSIDE ||
      (out !== undefined && any(!forgivesStrangers(site, section), not(prev('site.normal')))));
  return {
    suspected: all(seesVehicle, any(half, possible)),
    sure: all(seesVehicle, any(half, all(onlyWay, mayGuess))),
  };
}
