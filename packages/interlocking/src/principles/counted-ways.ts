import { all, any, type Expr, eq, more, none, not, prev } from '../equations/expression.ts';
import { findRuns, type Run, runFrom } from '../plan/paths.ts';
import { lanesOf, OUTSIDE, type Stretch, type Transit, transitsInto, transitsOutOf } from '../plan/plan.ts';
import { otherThan } from '../site/points.ts';
import type { Site } from '../site/site.ts';
import type { Frame } from './frame.ts';

/** The same boundary, crossed the other way. */
export const backOf = ({ place, heading }: Transit): Transit => place.transits?.[heading === 1 ? -1 : 1] as Transit;

/** The count that a stretch belongs to. Interlaced tracks each have their own, which tells the vehicle's direction. */
export function laneCount(frame: Frame, { section, lane }: Pick<Stretch, 'section' | 'lane'>): Expr {
  if (section === OUTSIDE) return 0;
  return lanesOf(frame.site.plan, section).length > 1 ? `${section}.count.${lane}` : `${section}.count`;
}

/** Whether a vehicle was counted there in the last tick. None is counted outside. */
export const hadVehicle = (frame: Frame, stretch: Stretch): Expr =>
  stretch.section !== OUTSIDE && more(prev(laneCount(frame, stretch) as string), 0);

/** Whether the section was known in the last tick to hold no vehicle that could be on this stretch. */
export function wasEmpty(frame: Frame, stretch: Stretch): Expr {
  const { section } = stretch;
  if (section === OUTSIDE) return false;
  const interlaced = lanesOf(frame.site.plan, section).length > 1;
  return all(
    none(hadVehicle(frame, stretch), prev(`${section}.unknown`)),
    !interlaced || eq(prev(`${section}.count_placed`), 0),
  );
}

/** Whether vehicles change ends in the section, and so may leave by the way that they came. */
export const turnsVehicles = ({ plan, sections }: Site, section: string): boolean =>
  sections.get(section)?.reversing === true ||
  plan.stretches.some((stretch) => stretch.section === section && (stretch.end[1].buffer || stretch.end[-1].buffer));

/** Between two sections in which vehicles reverse, one may also do so between the contacts of the pair. */
export const turnsBetweenContacts = ({ sections }: Site, transit: Transit): boolean =>
  backOf(transit).regular && [transit.from, transit.to].every(({ section }) => sections.get(section)?.reversing);

/** Whether a vehicle may leave the section without having been counted into it, and not fault the site. */
export const forgivesStrangers = ({ plan, sections }: Site, section: string): boolean =>
  sections.get(section)?.leaving_empty === 'ignored' ||
  transitsInto(plan, section).some(({ unsignalled }) => unsignalled);

/** A section beyond everything that is signalled. Its count serves the road controller, and no signal or point. */
export const isRunOut = ({ plan, sections, routes }: Site, section: string): boolean =>
  sections.get(section)?.leaving_empty === 'ignored' &&
  transitsOutOf(plan, section).every(({ to, signal }) => to.section === OUTSIDE && signal === undefined) &&
  ![...routes.values()].some((route) => [...route.sections, ...route.also_clear].includes(section)) &&
  ![...plan.points.values()].some((point) => point.section === section);

/** The runs from one boundary of a section to another, without reversing. */
export function runsBetween(way: Transit, out: Transit): Run[] {
  const runs = findRuns(runFrom(way.to, way.heading), ({ transits }) => transits.length === 1);
  return runs.filter(({ transits }) => transits[0] === out);
}

/** Whether a vehicle that crosses the one boundary can cross the other next. */
export const leadsTo = (site: Site, way: Transit, out: Transit): boolean =>
  way.to.lane === out.from.lane && (turnsVehicles(site, way.to.section) || runsBetween(way, out).length > 0);

/** Whether a vehicle was counted before the boundary that, by the way it came and as the points lie, must cross it. */
export function boundFor(frame: Frame, out: Transit): Expr {
  const { net, site } = frame;
  const { section } = out.from;
  if (section === OUTSIDE) return true;
  const name = `${out.id}.awaited`;
  if (net.find(name)) return name;
  const liesAgainst = ({ points }: Run): Expr =>
    any(
      ...points.map(({ id, leg, facing }) => {
        const point = site.points.get(id);
        return facing && point?.kind === 'driven' && prev(`${id}.is_${otherThan(point, leg)}`);
      }),
    );
  const ways = turnsVehicles(site, section) ? [] : transitsInto(site.plan, section);
  const elsewhere = any(
    ...ways
      .filter(({ to }) => to.lane === out.from.lane)
      .map((way) => all(prev(`${way.id}.came`), ...runsBetween(way, out).map(liesAgainst))),
  );
  if (elsewhere === false) return hadVehicle(frame, out.from);
  // Only the latest vehicle's way in is remembered.
  return net.flag(name, all(hadVehicle(frame, out.from), any(more(prev(`${section}.count`), 1), not(elsewhere))));
}
