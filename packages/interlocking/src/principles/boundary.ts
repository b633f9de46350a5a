import { all, any, type Expr, more, none, not, prev } from '../equations/expression.ts';
import { OUTSIDE, type Transit } from '../plan/plan.ts';
import { contactPair } from './contact-pair.ts';
import { backOf, hadVehicle, laneCount, turnsBetweenContacts, wasEmpty } from './counted-ways.ts';
import { deadDetectors } from './dead-detector.ts';
import { contact, trackCircuit } from './detectors.ts';
import type { Frame } from './frame.ts';
import { comesTheOtherWay, isBlind, missedContacts, unlessStuck } from './missed-contact.ts';

/**
 * Turns the detectors at each boundary into two pulses a direction: `<transit>.arrives` as a vehicle is taken to be in
 * the section beyond, and `<transit>.leaves` as it is taken to be out of the one before.
 */
export function countedBoundaries(frame: Frame): void {
  const { net, site } = frame;
  const transits = site.plan.transits.filter(({ regular }) => regular);
  for (const id of site.plan.markers.keys()) contact(frame, id);
  for (const id of new Set(transits.flatMap(({ contacts }) => contacts)))
    contact(frame, id, { faults: !transits.some(({ contacts, unsignalled }) => unsignalled && contacts.includes(id)) });
  for (const transit of transits) {
    const { id } = transit;
    contactPair(frame, transit);
    missedContacts(frame, transit);
    if (transit.signal !== undefined) {
      entry(frame, transit);
      continue;
    }
    const arrives = net.flag(`${id}.arrives`, any(`${id}.passed`, `${id}.missed`));
    if (transit.exitCircuit !== undefined) checkOut(frame, transit, transit.exitCircuit);
    else net.flag(`${id}.leaves`, arrives);
  }
  deadDetectors(frame);
}

/** Past a signal, the first detector to see a vehicle counts it, and the others know it for the same one. */
function entry(frame: Frame, transit: Transit): void {
  const { net, site } = frame;
  const { id, signal, entryCircuit, from, to } = transit;
  const [first = ''] = transit.contacts;
  const isPair = transit.contacts.length > 1;
  const between = turnsBetweenContacts(site, transit);
  // Contacts that close long after the circuit has cleared, with another vehicle checked in, are that vehicle's.
  const another = entryCircuit !== undefined && all(prev(`${id}.contacts_overdue`), hadVehicle(frame, from));
  const counted = all(prev(`${id}.entering`), not(another));
  const inDoubt: Expr = between || (isPair && any(`${id}.excused`, comesTheOtherWay(frame, transit)));
  const byContact = net.flag(
    `${id}.by_contact`,
    all(any(all(`${id}.begun`, not(inDoubt)), `${id}.passed`), not(counted)),
  );
  const byContacts = any(byContact, all(`${id}.missed`, not(counted)));
  const gone = all(to.section !== OUTSIDE, any(not(more(laneCount(frame, to), 0)), `${to.section}.reset`));
  const byCircuit: Expr = entryCircuit !== undefined && circuitEntry(frame, transit, entryCircuit, byContacts, gone);
  const arrives = net.flag(`${id}.arrives`, any(byContacts, byCircuit));
  net.flag(`${id}.leaves`, arrives);
  const abandoned = all(isPair && !between, any(`${id}.late`, !backOf(transit).regular && `${id}.backwards`));
  net.latch(`${id}.entering`, { set: arrives, reset: any(`${id}.passed`, `${id}.missed`, abandoned, gone) });
  net.flag(`${signal}.entering`, all(`${id}.entering`, entryCircuit === undefined || not(`${id}.contacts_overdue`)));
  if (to.section !== OUTSIDE) unlessStuck(frame, first, to, all(byContact, `${id}.begun`, wasEmpty(frame, from)));
  holdForFollower(frame, transit);
  if (between) putBackEarly(frame, transit);
}

/** A signal that cannot see its vehicle pass would stay clear for the next one. */
function holdForFollower(frame: Frame, transit: Transit): void {
  const { net } = frame;
  const { id, signal, from, contacts } = transit;
  const follows = all(isBlind(frame, transit), from.section !== OUTSIDE && more(`${from.section}.count`, 1));
  if (follows === false) return;
  const words = `nothing at ${contacts.join(' or ')} would put ${signal} back in front of the second vehicle in ${from.section}, so the first needs signal.authorise ${signal}`;
  net.allOf(`${signal}.permissive`, not(net.flag(`${id}.blind`, follows, { true: words })));
}

/** Where a vehicle may turn between the contacts, the first puts the signal back, and only the second counts it. */
function putBackEarly({ net }: Frame, { id, signal }: Transit): void {
  const nosePast = net.latch(`${id}.began_at_proceed`, {
    set: all(`${id}.begun`, `${signal}.was_permissive`),
    reset: not(`${id}.armed`),
  });
  net.anyOf(`${signal}.may_be_passed`, prev(nosePast));
}

/** Each occupation is one vehicle, so the circuit goes on counting where the contacts are dead. */
function circuitEntry(frame: Frame, { id, from, to }: Transit, circuit: string, byContacts: Expr, gone: Expr): string {
  const { net, site } = frame;
  trackCircuit(frame, circuit);
  const detects = `${circuit}.detects`;
  const checkedIn = more(prev(`${from.section}.count`), 0);
  const stuck = all(prev(`${circuit}.dead`), prev(detects));
  const due = net.latch(`${id}.circuit_due`, { set: byContacts, reset: any(detects, gone) });
  // Likewise a circuit that is occupied long after the contacts.
  const late = net.timer(`${id}.circuit_overdue`, all(due, not(`${id}.entering`)), site.settings.pair_within);
  const fresh = all(detects, none(prev(`${id}.circuit_claimed`), all(prev(due), not(prev(late))), stuck));
  net.latch(`${id}.circuit_claimed`, {
    set: any(`${id}.arrives`, prev(`${id}.entering`), prev(`${id}.circuit_due`)),
    reset: not(detects),
  });
  net.timer(
    `${id}.contacts_overdue`,
    all(`${id}.entering`, none(detects, `${id}.arrives`)),
    site.settings.pair_within + frame.logic.tickMs,
  );
  // Without a check-in the circuit means nothing: road traffic and rain can work it too.
  const heeded = net.flag(`${id}.circuit_heeded`, more(`${from.section}.count`, 0));
  net.anyOf(`${to.section}.sensed`, all(`${circuit}.occupied`, heeded));
  return net.flag(`${id}.by_circuit`, all(fresh, checkedIn));
}

/** A vehicle has left only when it has worked the contacts and its tail is off the track circuit too. */
function checkOut(frame: Frame, { id, from }: Transit, circuit: string): void {
  const { net } = frame;
  trackCircuit(frame, circuit);
  const due = any(`${id}.arrives`, prev(`${id}.tail_due`));
  const leaves = net.flag(`${id}.leaves`, all(due, not(`${circuit}.occupied`)));
  net.latch(`${id}.tail_due`, { set: `${id}.arrives`, reset: any(leaves, `${from.section}.reset`) });
  net.allOf(`${from.section}.clear`, not(`${circuit}.occupied`));
}
