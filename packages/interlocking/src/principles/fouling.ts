import { all, any, type Expr, none, not, prev, when } from '../equations/expression.ts';
import { isJunction, OUTSIDE, type Transit, waysIn, waysOut } from '../plan/plan.ts';
import type { Point } from '../site/points.ts';
import type { Frame } from './frame.ts';

/** No signal clears into a track circuit that may only have flickered, and no point moves in it. */
export const areSteady = ({ site }: Frame, sections: string[]): Expr =>
  site.kind !== 'railway' || none(...sections.map((section) => `${section}.unsteady`));

/** Whether a vehicle may be on the point or about to be, so that only `point.force` may move it. */
export function fouled(frame: Frame, one: Point): Expr {
  const { section, guards } = one;
  if (guards !== undefined) return overDerailer(frame, one, guards);
  if (section === undefined) return false;
  const occupied = any(`${section}.detects`, `${section}.occupied`, approached(frame, one));
  // Outside normal a count that is merely unknown must not stop drivers from throwing their point.
  if (frame.site.kind === 'tram') return when('site.normal', occupied, `${section}.detects`);
  return any(occupied, `${section}.doubted`);
}

/** A vehicle on the plain track between a signal and the point has nothing left to stop it, route or no route. */
function approached({ net, site }: Frame, { id }: Point): Expr {
  const ways = new Set<Transit>();
  for (const { points, run } of site.routes.values()) {
    const within = points.find(({ point }) => point.id === id)?.within ?? 0;
    for (let index = within; index > 0 && run.transits[index]?.signal === undefined; index--) {
      const before = run.transits[index - 1] as Transit;
      if (isJunction(site.plan, before.to.section)) break;
      ways.add(before);
    }
  }
  if (ways.size === 0) return false;
  const coming = [...ways].map(({ id: way, from, to }) => {
    if (site.kind === 'tram') return `${way}.came`;
    return any(all(`${way}.came`, `${to.section}.train`), from.section !== OUTSIDE && `${way}.due`);
  });
  return net.flag(`${id}.approached`, any(...coming), { true: `a vehicle has passed its signal towards ${id}` });
}

/**
 * A derailer lies on a boundary. Once a move over it has been allowed or seen, a vehicle may stand on it for as long as
 * both sides are occupied: a second train in the depot looks no different.
 */
function overDerailer({ net, site }: Frame, { id }: Point, guards: string): Expr {
  const ways = [...waysOut(site.plan, guards), ...waysIn(site.plan, guards)];
  const beyond = (way: Transit): string => (way.to.section === guards ? way.from.section : way.to.section);
  const used = (section: string): Expr => any(not(`${section}.clear`), `${section}.unsteady`);
  const sides = [...new Set(ways.map(beyond))].map((side) => {
    const moves = ways
      .filter((way) => beyond(way) === side)
      .flatMap((way) => [prev(`${way.id}.expected`), `${way.id}.spanned`]);
    return net.latch(`${id}.straddled.${side}`, {
      set: any(...moves),
      reset: any(`${id}.is_on`, not(used(guards)), not(used(side))),
      kept: true,
      says: { true: `a train may stand over ${id}, since neither ${guards} nor ${side} is known to be clear` },
    });
  });
  return any(...sides);
}
