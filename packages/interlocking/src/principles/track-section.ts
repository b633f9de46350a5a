import { all, any, type Expr, falls, none, not, prev, rises } from '../equations/expression.ts';
import { SITE_INPUTS } from '../logic.ts';
import { leadsOffPlan, OUTSIDE, transitsInto, waysIn, waysOut } from '../plan/plan.ts';
import { holdsSeveral } from '../site/railway.ts';
import { arrivals } from './arrivals.ts';
import { trackCircuit } from './detectors.ts';
import type { Frame } from './frame.ts';
import { lostTrain } from './lost-train.ts';

/** A circuit that is occupied again within this time after a flicker has the same train on it. */
const SAME_TRAIN_MS = 1500;

const CAUTION = 'Confirm that no train is there, or in a doubted section beyond it.';

/** A railway's section is a track circuit of its own name. */
export function trackSection(frame: Frame, id: string): void {
  const { net, site } = frame;
  const { flicker } = site.settings;
  trackCircuit(frame, id);
  const detects = `${id}.detects`;
  const isClear = frame.command(`section.reset ${id} clear`, id, { counted: 'reset', caution: CAUTION });
  const isTrain = frame.command(`section.reset ${id} occupied`, id, { counted: 'reset' });
  net.flag(`${id}.reset`, any(isClear, isTrain, SITE_INPUTS.declaredEmpty));

  const vacated = net.latch(`${id}.just_vacated`, {
    set: all(falls(detects), prev(`${id}.train`)),
    reset: any(detects, `${id}.reset`, net.timer(`${id}.quiet`, not(detects), flicker + SAME_TRAIN_MS)),
  });
  net.flag(`${id}.unsteady`, all(vacated, not(net.timer(`${id}.steady`, vacated, flicker))), {
    true: `${id} has only just cleared`,
  });
  net.flag(`${id}.rises`, all(rises(detects), not(prev(vacated))));
  net.flag(`${id}.occupies`, all(`${id}.rises`, none(prev(`${id}.stale`), prev(`${id}.vanished`))));
  arrivals(frame, id);
  lostTrain(frame, id, isTrain);
  const present = net.flag(`${id}.present`, any(detects, `${id}.vanished`));
  net.flag(`${id}.recent`, any(present, vacated));
  net.allOf(`${id}.clear`, not(`${id}.occupied`), not(`${id}.doubted`));

  const suspect = falseOccupancy(frame, id, isClear, isTrain);
  net.flag(`${id}.train`, all(present, not(suspect)), { true: `a train is in ${id}` });
  net.anyOf(`${id}.locked`);
  frame.element(id, 'section', ['occupied', 'suspect', 'locked', 'lost', 'doubted'], [id]);
}

/**
 * An occupation that no train accounts for is `suspect`. That changes no locking: it keeps routes from being set for a
 * train that may not exist, and lets the occupation end by itself.
 */
function falseOccupancy(frame: Frame, id: string, isClear: string, isTrain: string): string {
  const { net, site } = frame;
  const unaccounted = net.anyOf(`${id}.unaccounted`, all(`${id}.occupies`, not(`${id}.entered`)));
  const suspect = net.latch(`${id}.suspect`, {
    set: any(unaccounted, isClear, leftBehind(frame, id), net.anyOf(`${id}.not_gone_into`)),
    reset: any(none(`${id}.detects`, `${id}.stale`), isTrain, SITE_INPUTS.declaredEmpty),
    kept: true,
  });
  const lasting = net.timer(`${id}.long_suspect`, suspect, site.settings.false_occupancy);
  frame.alarm(lasting, id, 'false-occupancy', `${id} shows occupied, but no train is known to be there`);
  return suspect;
}

/** Whether its only train has gone on through the whole of the next section, as when a circuit sticks behind one. */
function leftBehind({ net, site }: Frame, id: string): Expr {
  const { plan } = site;
  const joined = waysIn(plan, id).map((way) => `${way.id}.joins`);
  const shared = net.latch(`${id}.shared`, { set: any(...joined), reset: not(`${id}.present`) });
  if (holdsSeveral(site, id)) return false;
  const gone = waysOut(plan, id).map(({ id: way, to, heading }) => {
    const onward = waysOut(plan, to.section).filter((next) => next.heading === heading);
    const wentOn = any(leadsOffPlan(plan, to.section), ...onward.map((next) => prev(`${next.id}.spanned`)));
    return all(falls(`${to.section}.recent`), prev(`${way}.spanned`), prev(`${way}.came`), wentOn);
  });
  return all(any(...gone), not(prev(shared)));
}

/** Whether the section shows occupied by something that may be running this way: it did not come in from the far end. */
export function mayBeHeading({ site }: Frame, section: string, heading: number, shows: 'occupied' | 'train'): Expr {
  if (section === OUTSIDE) return false;
  const opposite = transitsInto(site.plan, section).filter((way) => way.heading !== heading);
  return all(`${section}.${shows}`, none(...opposite.map(({ id }) => `${id}.came`)));
}
