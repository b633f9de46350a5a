import { all, any, type Expr, not, prev } from '../equations/expression.ts';
import { formatDuration } from '../files/duration.ts';
import type { Frame } from './frame.ts';
import { wasStarting } from './site-state.ts';

/** A contact on the overhead wire. `<id>.touched` is true for one tick as a pantograph passes. */
export function contact(frame: Frame, id: string, { faults = true } = {}): void {
  const { net, site } = frame;
  const { reading, stale } = frame.input(id, 'contact');
  net.allOf('site.watched', not(stale));
  const touched = net.flag(`${id}.touched`, all(`${id}.pulse`, not(stale)));
  // A pulse that comes with a bad reading cannot be believed, yet a vehicle may have made it.
  frame.trouble('link', `${id}.doubted`, all(`${id}.pulse`, stale), `${id} closed while it could not be read`);
  const limit = site.settings.contact_stuck;
  const closed = net.timer(`${id}.long_closed`, all(reading, not(stale)), limit);
  if (!faults) return;
  const stuck = frame.trouble(
    'sequence',
    `${id}.stuck`,
    closed,
    `${id} has been closed for over ${formatDuration(limit)}`,
  );
  net.anyOf('site.contact_stuck', stuck);
  stirsWhileStarting(frame, id, any(touched, all(not(reading), prev(reading), not(stale))));
}

/**
 * A track circuit. `<id>.occupied` takes the restrictive side when it cannot be read. `<id>.detects` keeps its last
 * good reading instead, so that a lost link is never taken for a vehicle moving.
 */
export function trackCircuit(frame: Frame, id: string): void {
  const { net, site } = frame;
  const { reading, stale } = frame.input(id, 'circuit');
  const detects = net.flag(`${id}.detects`, any(all(not(stale), reading), all(stale, prev(`${id}.detects`))), {
    true: [
      [site.kind === 'railway' && `${id}.suspect`, `${id} is occupied, though no train is known to be there`],
      [true, `${id} is occupied`],
    ],
  });
  net.anyOf(`${id}.occupied`, stale, detects);
  if (site.kind === 'tram')
    stirsWhileStarting(frame, id, any(all(detects, not(prev(detects))), all(not(detects), prev(detects))));
}

function stirsWhileStarting(frame: Frame, id: string, changes: Expr): void {
  frame.trouble('occupancy', `${id}.stirs`, all(wasStarting, changes), `${id} changed while the site was starting`);
}
