import { all, any, type Expr, none, prev } from '../equations/expression.ts';
import { formatDuration } from '../files/duration.ts';
import { isJunction, OUTSIDE, transitsInto } from '../plan/plan.ts';
import type { Route } from '../site/routes.ts';
import type { Frame } from './frame.ts';
import { holdsSection } from './route-release.ts';

/**
 * A tram can be among the points with no route: a dark site drops the routes in use, and one that moves off on sight
 * may pass its signal just as that lights again. It may be making any move, so it bars every route that it could run into.
 */
export function clearOfUnroutedTrams(frame: Frame, route: Route, conflicts: Route[]): Expr {
  const { site } = frame;
  if (site.kind !== 'tram') return true;
  const ours = [...route.sections, ...route.also_clear];
  const leadingToOurs = ({ sections }: Route): string[] =>
    sections.filter(
      (section, index) => !ours.includes(section) && sections.slice(index).some((next) => ours.includes(next)),
    );
  const areas = [...new Set(conflicts.flatMap(leadingToOurs))].filter((section) => isJunction(site.plan, section));
  const others = conflicts.filter(({ signal }) => signal !== route.signal);
  return none(...areas.map((area) => unroutedIn(frame, area)), ...others.map((other) => mayHaveSetOff(frame, other)));
}

/**
 * After a lost link the signals light by themselves, with nobody to see that the trams stand. One that has just set off
 * on sight is unseen until its pantograph reaches the contacts, unless a track circuit feels its nose or the desk looks.
 */
function mayHaveSetOff({ net, site }: Frame, { signal, entry }: Route): Expr {
  const { approach_locking: time, look_first: look } = site.settings;
  const circuit = entry.entryCircuit ?? site.sections.get(entry.to.section)?.circuit;
  if (circuit !== undefined || look !== undefined || entry.from.section === OUTSIDE) return false;
  const name = `${signal}.may_have_set_off`;
  if (net.find(name)) return name;
  if (!net.find('site.relit')) {
    const over = net.timer('site.lit_long', 'site.normal', time);
    net.latch('site.relit', { set: 'site.fault.link', reset: any(over, 'site.off') });
  }
  return net.flag(name, all('site.relit', `${entry.from.section}.counted`), {
    true: `the tram at ${signal} may have set off while it was dark, and is given ${formatDuration(time)} to show`,
  });
}

function unroutedIn({ net, site }: Frame, area: string): string {
  const name = `${area}.unrouted`;
  if (net.find(name)) return name;
  const routed = [...site.routes.values()]
    .filter(({ sections }) => sections.includes(area))
    .map((route) => all(`${route.id}.in_use`, holdsSection(route, route.sections.indexOf(area))));
  // A tram can stop with its nose past its signal and its pantograph short of the contacts, and then lose its route.
  const nosesIn = transitsInto(site.plan, area).map(({ signal }) => {
    if (signal === undefined || site.sections.get(area)?.circuit === undefined) return false;
    const own = [...site.routes.values()].filter((route) => route.signal === signal);
    return all(`${signal}.nose_past`, none(...own.map(({ id }) => `${id}.held`)));
  });
  // Read a tick late, since the routes' own states depend on it.
  const now = net.flag(`${name}_now`, any(all(`${area}.counted`, none(...routed)), ...nosesIn));
  return net.flag(name, prev(now), { true: `a tram with no route is in ${area}` });
}
