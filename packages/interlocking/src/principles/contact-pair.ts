import { all, any, type Expr, none, not, prev } from '../equations/expression.ts';
import { formatDuration } from '../files/duration.ts';
import { OUTSIDE, type Transit } from '../plan/plan.ts';
import { backOf, hadVehicle, turnsBetweenContacts } from './counted-ways.ts';
import type { Frame } from './frame.ts';

/** How long after a lone contact has been counted its partner may still be closed by the same, slow, vehicle. */
const STRAGGLES_MS = 30_000;

/**
 * Reads the contacts at a boundary in one direction. `<transit>.begun` is true as a vehicle touches the first of them,
 * and `<transit>.passed` as it touches the last, in order and in time.
 */
export function contactPair(frame: Frame, transit: Transit): void {
  const { net, site } = frame;
  const { id, contacts } = transit;
  const [first = '', second = ''] = contacts.map((name) => `${name}.touched`);
  if (contacts.length === 1) {
    net.flag(`${id}.begun`, first);
    net.flag(`${id}.passed`, first);
    net.flag(`${id}.misworked`, false);
    return;
  }
  const back = backOf(transit);
  const pair = contacts.join(' and ');
  const [firstAlone, secondAlone] = [all(first, not(second)), all(second, not(first))];
  const waiting = prev(`${id}.armed`);
  const begun = net.flag(`${id}.begun`, all(firstAlone, not(back.regular && prev(`${back.id}.armed`))));
  // Clearing a fault forgets a half-worked pair, so the latch looks at the last tick's recovery.
  const forgets = any(prev('site.recovered'), prev('site.declared_empty'));
  const trouble = transit.unsignalled ? (): void => {} : frame.trouble.bind(frame);
  trouble(
    'link',
    `${id}.unordered`,
    all(first, second, !back.regular || transit.heading === 1),
    `${pair} closed in an order that is not known`,
  );

  if (turnsBetweenContacts(site, transit)) {
    // The vehicle may stand as long as it likes, and then goes on or comes back under the same contact.
    const settled = any(
      `${id}.missed`,
      `${back.id}.missed`,
      `${transit.from.section}.reset`,
      `${transit.to.section}.reset`,
    );
    net.flag(`${id}.passed`, all(secondAlone, waiting));
    net.flag(`${id}.armed`, any(all(begun, not(waiting)), all(waiting, none(first, second, settled, forgets))));
    net.flag(`${id}.misworked`, false);
    return;
  }

  const late = net.timer(
    `${id}.late`,
    all(waiting, not(prev(`${id}.begun`))),
    site.settings.pair_within - frame.logic.tickMs,
  );
  net.flag(`${id}.passed`, all(secondAlone, waiting, not(late)));
  net.flag(`${id}.armed`, any(begun, all(waiting, none(second, late, forgets))));

  const reversed = all(secondAlone, not(waiting), !back.regular);
  if (!back.regular) {
    const forgotten = net.timer(`${id}.forgotten`, prev(`${id}.backwards`), site.settings.pair_within);
    net.latch(`${id}.backwards`, {
      set: all(reversed, not(straggles(frame, transit))),
      reset: any(first, forgotten, forgets),
    });
  }
  // A first contact that only ends a pair worked backwards, or too slowly, is not the start of another fault.
  const excused = prev(
    net.latch(`${id}.excused`, {
      set: all(begun, back.regular ? straggles(frame, back) : prev(`${id}.backwards`)),
      reset: any(not(`${id}.armed`), all(begun, waiting)),
    }),
  );
  const misworked = net.flag(`${id}.misworked`, any(reversed, all(firstAlone, waiting, not(excused))));
  trouble('sequence', `${id}.out_of_order`, misworked, `${pair} were not worked in order`);
  const within = formatDuration(site.settings.pair_within);
  const lone = all(late, none(excused, prev('site.recovered')));
  trouble('sequence', `${id}.lone`, lone, `${contacts[1]} did not follow ${contacts[0]} within ${within}`);
}

/** Whether the pair's second contact, if it closed now, would be the late end of a passage that is already counted. */
function straggles(frame: Frame, transit: Transit): Expr {
  const { net } = frame;
  const recently = 'site.lone_recently';
  if (!net.find(recently)) {
    const lone = net.anyOf('site.lone_counted');
    const over = net.timer('site.lone_long_ago', all(prev(recently), not(lone)), STRAGGLES_MS);
    net.latch(recently, { set: lone, reset: over });
  }
  return all(
    prev(recently),
    prev(`${transit.contacts[1]}.dead`),
    transit.to.section === OUTSIDE || hadVehicle(frame, transit.to),
    transit.unsignalled === true || not(prev('site.normal')),
  );
}

/**
 * True in the tick in which one contact of the pair is found to have closed alone, by its place in the order of
 * travel. One that is still closed is stuck, and tells of no vehicle.
 */
export function closedAlone(frame: Frame, transit: Transit, which: 0 | 1): Expr {
  const { id, contacts } = transit;
  const back = backOf(transit);
  if (contacts.length < 2 || turnsBetweenContacts(frame.site, transit)) return false;
  if (which === 1 && back.regular) return closedAlone(frame, back, 0);
  const ranOut = which === 0 ? all(`${id}.late`, not(prev(`${id}.excused`))) : `${id}.forgotten`;
  return all(ranOut, not(`${contacts[which]}.reading`));
}

/** Whether that contact of the pair had closed by the last tick, and was waiting for the other. */
export function wasWaiting(transit: Transit, which: 0 | 1): Expr {
  const back = backOf(transit);
  if (transit.contacts.length < 2) return false;
  if (which === 0) return prev(`${transit.id}.armed`);
  return prev(back.regular ? `${back.id}.armed` : `${transit.id}.backwards`);
}
