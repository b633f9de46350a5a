import { all, any, type Expr, more, not } from '../equations/expression.ts';
import { formatDuration } from '../files/duration.ts';
import { OUTSIDE } from '../plan/plan.ts';
import { conflictsOf, type Route } from '../site/routes.ts';
import type { Frame } from './frame.ts';
import { mayBeHeading } from './track-section.ts';

/** A signal that is clear for a vehicle that never comes, as after a false check-in, must not hold another in silence. */
export function unusedSignal(frame: Frame, id: string): void {
  const { net, site } = frame;
  const holdsUp = [...site.routes.values()]
    .filter(({ signal }) => signal === id)
    .map((route) => {
      const others = conflictsOf(site.routes, route).filter(({ signal }) => signal !== id);
      const { section } = route.entry.from;
      const follower = site.kind === 'tram' && section !== OUTSIDE && more(`${section}.count`, 1);
      // Beyond an excluded loop, the train that it is clear for is still on the route before.
      const inTurn = all(`${route.id}.held`, not(`${route.id}.approached_from_afar`));
      return all(inTurn, any(follower, ...new Set(others.map((other) => waitsFor(frame, other)))));
    });
  if (any(...holdsUp) === false) return;
  const limit = site.settings.signal_unused;
  const long = net.timer(`${id}.unused`, all(`${id}.permissive`, not(`${id}.passed`), any(...holdsUp)), limit);
  frame.alarm(
    long,
    id,
    'unused',
    `${id} has stood clear and unused for ${formatDuration(limit)} while another vehicle waits`,
  );
}

/** Where vehicles ask for the route themselves, one that has not asked is not waiting. */
function waitsFor(frame: Frame, { id, entry, set_by: setBy }: Route): Expr {
  const { net, site } = frame;
  if (setBy !== 'operator' || [...site.buttons.values()].some(({ asks }) => asks.includes(id)))
    return `${id}.asked_for`;
  const { section } = entry.from;
  if (section === OUTSIDE) return false;
  if (site.kind === 'tram') return `${section}.counted`;
  const name = `${entry.id}.waited_at`;
  if (net.find(name)) return name;
  return net.flag(name, all(mayBeHeading(frame, section, entry.heading, 'train'), not(`${section}.locked`)));
}
