import {
  all,
  any,
  type Expr,
  falls,
  firstOf,
  howMany,
  less,
  minus,
  more,
  none,
  not,
  prev,
  rises,
  sum,
} from '../equations/expression.ts';
import { OUTSIDE, type Stretch, type Transit, transitsInto, transitsOutOf } from '../plan/plan.ts';
import { closedAlone, wasWaiting } from './contact-pair.ts';
import {
  backOf,
  boundFor,
  hadVehicle,
  isRunOut,
  runsBetween,
  turnsBetweenContacts,
  turnsVehicles,
} from './counted-ways.ts';
import type { Frame } from './frame.ts';
import { LONGEST_PASSAGE_MS } from './overdue.ts';

/** Says that a detector should have worked by now, and has not. */
type Blame = (detector: string, ...when: Expr[]) => void;

/**
 * No failed detector stays hidden. `<detector>.dead` and its alarm stand from a passage that should have worked the
 * detector until one does, and for as long as it is stuck.
 */
export function deadDetectors(frame: Frame): void {
  const { net, site } = frame;
  const { plan } = site;
  const blamed = new Map<string, Expr[]>();
  const blame: Blame = (detector, ...when) => blamed.set(detector, [...(blamed.get(detector) ?? []), ...when]);
  for (const transit of plan.transits.filter(({ regular }) => regular)) {
    missedAtBoundary(frame, transit, blame);
    circuitsAtBoundary(frame, transit, blame);
  }
  for (const [id, { circuit }] of site.sections) {
    neverLeft(frame, id, blame);
    if (circuit !== undefined) passedOver(frame, circuit, id, `${id}.left`, `${id}.counted`);
  }
  for (const [id, { stretches }] of plan.markers) marker(frame, id, stretches, blame);
  for (const [id, when] of blamed) {
    const dead = net.latch(`${id}.dead`, {
      set: any(...when, `${id}.long_closed`),
      reset: any(`${id}.touched`, falls(`${id}.long_closed`)),
      kept: true,
    });
    frame.alarm(dead, id, 'dead-detector', `${id} did not close for a vehicle, or is stuck closed`);
  }
}

function missedAtBoundary(frame: Frame, transit: Transit, blame: Blame): void {
  const { net, site } = frame;
  const { id, contacts } = transit;
  const [first = '', second] = contacts;
  // With one contact already known to be dead, the other may have closed too long ago to be remembered.
  const unexplained = none(...contacts.map((contact) => prev(`${contact}.dead`)));
  const skipped = all(`${id}.skipped`, unexplained, not(forgotten(frame, transit)));
  blame(first, all(skipped, not(wasWaiting(transit, 0))));
  if (second === undefined) return;
  blame(second, all(skipped, not(wasWaiting(transit, 1))), closedAlone(frame, transit, 0));
  if (!backOf(transit).regular) blame(first, closedAlone(frame, transit, 1));
  if (turnsBetweenContacts(site, transit))
    blame(second, net.timer(`${id}.long_armed`, `${id}.armed`, LONGEST_PASSAGE_MS));
}

/** A clean passage zeroes the count of vehicles that had checked in and still wait. Their contacts did see them. */
function forgotten(frame: Frame, { id, from, to }: Transit): Expr {
  if (frame.site.settings.clean_passage_through === undefined || from.section !== OUTSIDE) return false;
  return frame.net.latch(`${id}.count_forgotten`, {
    set: all('site.recovered', hadVehicle(frame, to)),
    reset: `${id}.passed`,
  });
}

function circuitsAtBoundary(frame: Frame, transit: Transit, blame: Blame): void {
  const { net } = frame;
  const { id, contacts, from, to, entryCircuit, exitCircuit } = transit;
  if (entryCircuit !== undefined) {
    const unseen = any(rises(`${id}.contacts_overdue`), all(prev(`${id}.entering`), `${to.section}.left`));
    for (const contact of contacts) blame(contact, all(unseen, none(wasWaiting(transit, 0), wasWaiting(transit, 1))));
    const missed = all(prev(`${id}.circuit_due`), to.section !== OUTSIDE && `${to.section}.left`);
    deadCircuit(frame, entryCircuit, missed, to.section !== OUTSIDE && `${to.section}.counted`);
  }
  if (exitCircuit !== undefined) {
    const tailStays = net.timer(`${id}.tail_long_due`, `${id}.tail_due`, LONGEST_PASSAGE_MS);
    passedOver(frame, exitCircuit, from.section, `${id}.leaves`, all(`${from.section}.counted`, not(tailStays)));
  }
}

/** A circuit that each vehicle must have worked by the time that it leaves. */
function passedOver(frame: Frame, circuit: string, section: string, leaves: string, explained: Expr): void {
  const { net } = frame;
  const detects = `${circuit}.detects`;
  const spent = all(any(leaves, not(`${section}.counted`)), not(detects));
  const seen = net.latch(`${circuit}.has_seen`, { set: detects, reset: spent });
  deadCircuit(frame, circuit, all(leaves, prev(`${section}.counted`), none(prev(seen), detects)), explained);
}

function deadCircuit(frame: Frame, id: string, missed: Expr, explained: Expr): void {
  const { net } = frame;
  const detects = `${id}.detects`;
  // A nose reaches a track circuit before its pantograph is counted, and road traffic can work one too.
  const stuck = net.timer(
    `${id}.unexplained`,
    all(detects, none(explained, `${id}.stale`)),
    frame.site.settings.false_occupancy,
  );
  // The first reading after a loss of power, or of the link, is no sign of life.
  const changes = all(any(rises(detects), falls(detects)), not(prev(`${id}.stale`)));
  const dead = net.latch(`${id}.dead`, {
    set: any(all(missed, not(`${id}.stale`)), stuck),
    reset: changes,
    kept: true,
  });
  frame.alarm(dead, id, 'dead-detector', `${id} did not see a vehicle, or shows one where none is counted`);
}

/** With no later detector, only time shows that a vehicle has left unseen. One that really stands looks the same. */
function neverLeft(frame: Frame, section: string, blame: Blame): void {
  const { net, site } = frame;
  const outs = transitsOutOf(site.plan, section).filter(({ signal, backing }) => signal === undefined && !backing);
  // A vehicle may stand for ever where it turns, so there only the next one shows that it has gone.
  for (const { contacts } of outs.filter(({ unsignalled }) => unsignalled))
    for (const contact of contacts) blame(contact, `${section}.overfull`);
  if (outs.length === 0 || turnsVehicles(site, section)) return;
  const overdue = isRunOut(site, section)
    ? any(`${section}.lapses`, `${section}.overfull`)
    : rises(net.timer(`${section}.long_held`, all(`${section}.counted`, not(`${section}.left`)), LONGEST_PASSAGE_MS));
  for (const out of outs) {
    const checkedOut: Expr = out.exitCircuit !== undefined && `${out.id}.tail_due`;
    // A vehicle that seems to turn back in the section may have done so beyond it, unseen both ways.
    const returning = transitsOutOf(site.plan, section).filter(({ heading }) => heading !== out.heading);
    const cameBack = all(
      turnsVehicles(site, out.to.section),
      any(...returning.map(({ id }) => `${id}.passed`)),
      not(more(prev(`${section}.count`), 1)),
    );
    const unseen = all(any(overdue, cameBack), boundFor(frame, out), not(checkedOut));
    for (const contact of out.contacts) blame(contact, unseen);
  }
}

/** A marker is judged where every vehicle through its section must pass it. */
function marker(frame: Frame, id: string, around: Stretch[], blame: Blame): void {
  const { net, site } = frame;
  const section = around[0]?.section ?? OUTSIDE;
  const outs = transitsOutOf(site.plan, section);
  const runs = transitsInto(site.plan, section).flatMap((way) => outs.flatMap((out) => runsBetween(way, out)));
  const passedByAll = runs.every(({ stretches }) => around.every((one) => stretches.includes(one)));
  blame(id);
  if (!passedByAll || turnsVehicles(site, section)) return;
  const [due, count] = [`${id}.vehicles_due`, `${section}.count`];
  const still = minus(sum(prev(due), howMany(`${section}.entered`)), howMany(`${id}.touched`));
  const tooMany = less(count, still);
  net.number(due, site.sections.get(section)?.holds ?? 1, firstOf([[tooMany, count]], still));
  blame(id, all(`${section}.left`, prev(`${section}.counted`), tooMany));
}
