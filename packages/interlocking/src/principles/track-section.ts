import { all, any, type Expr, eq, falls, none, not, prev, rises } from '../equations/expression.ts';
import { trailingPointsBeyond } from '../plan/paths.ts';
import { OUTSIDE, type Transit, transitsInto } from '../plan/plan.ts';
import { codeOf } from '../site/points.ts';
import { trackCircuit } from './detectors.ts';
import type { Frame } from './frame.ts';

/**
 * A railway's section is a track circuit of its own name. An occupation that no train next door accounts for is
 * `suspect`. That changes no locking: it only keeps routes from being set for a train that may not exist.
 */
export function trackSection(frame: Frame, id: string): void {
  const { net, site } = frame;
  trackCircuit(frame, id);
  net.allOf(`${id}.clear`, not(`${id}.occupied`));
  net.flag(`${id}.recent`, `${id}.detects`);
  const ways = transitsInto(site.plan, id);
  const occupies = net.flag(`${id}.occupies`, all(rises(`${id}.detects`), not(prev(`${id}.stale`))));
  arrivals(frame, ways, occupies);
  const entered = net.flag(`${id}.entered`, any(...ways.map((way) => `${way.id}.arrives`)));

  const [isFalse, isTrain] = ['clear', 'occupied'].map((word) =>
    frame.command(`section.reset ${id} ${word}`, id, { counted: 'reset' }),
  ) as [string, string];
  const suspect = net.latch(`${id}.suspect`, {
    set: any(all(occupies, not(entered)), isFalse),
    reset: any(not(`${id}.detects`), isTrain),
  });
  net.flag(`${id}.train`, all(`${id}.detects`, not(suspect)), { true: `a train is in ${id}` });
  net.anyOf(`${id}.locked`);
  frame.element(id, 'section', ['occupied', 'suspect', 'locked'], [id]);
}

/**
 * A train has crossed a boundary when the section beyond becomes occupied while the one before is. Where several
 * neighbours are occupied, as when trains cross in a loop, the likeliest is taken: a train that is expected, then one
 * at a signal for which the way lies, then one at any signal.
 */
function arrivals(frame: Frame, ways: Transit[], occupies: string): void {
  const { net } = frame;
  const ranked = ways.map((way) => {
    const waiting: Expr = way.from.section === OUTSIDE || prev(`${way.from.section}.detects`);
    const liesFor = net.allOf(`${way.id}.lies_for`, ...pointsLieFor(frame, way));
    const signalled = way.signal !== undefined;
    const ranks = [prev(net.anyOf(`${way.id}.expected`)), all(signalled, prev(liesFor)), signalled, true];
    return ranks.map((rank) => all(waiting, rank));
  });
  ways.forEach((way, index) => {
    const rivals = ranked.filter((_, other) => other !== index);
    const best = (ranked[index] ?? []).map((likely, rank) =>
      all(likely, none(...rivals.flatMap((rival) => rival.slice(0, rank)))),
    );
    // A circuit that was already showing occupied cannot see a train come, but the one before sees it go.
    const unseen: Expr =
      way.from.section !== OUTSIDE &&
      all(
        falls(`${way.from.section}.detects`),
        prev(`${way.id}.expected`),
        prev(`${way.to.section}.suspect`),
        prev(`${way.from.section}.train`),
      );
    net.flag(`${way.id}.arrives`, any(all(occupies, any(...best)), unseen));
  });
}

function pointsLieFor({ site }: Frame, way: Transit): Expr[] {
  return trailingPointsBeyond(way).flatMap(({ id, leg }) => {
    const point = site.points.get(id);
    return point?.detected ? [eq(`${id}.position`, codeOf(point, leg))] : [];
  });
}

/** Whether the section shows occupied by something that may be running this way: it did not come in from the far end. */
export function mayBeHeading({ site }: Frame, section: string, heading: number, shows: 'occupied' | 'train'): Expr {
  if (section === OUTSIDE) return false;
  const opposite = transitsInto(site.plan, section).filter((way) => way.heading !== heading);
  return all(`${section}.${shows}`, none(...opposite.map(({ id }) => `${id}.came`)));
}
