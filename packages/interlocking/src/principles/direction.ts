import { all, any, type Expr, more, not, prev } from '../equations/expression.ts';
import { transitsInto, transitsOutOf } from '../plan/plan.ts';
import { turnsVehicles } from './counted-ways.ts';
import type { Frame } from './frame.ts';

/**
 * Which way a section's latest vehicle came in: `<transit>.came`, and `<section>.from.<neighbour>` for the site's own
 * rules. Both end when the section is empty.
 */
export function cameFrom({ net, site }: Frame, section: string): void {
  const ways = transitsInto(site.plan, section);
  const present = site.kind === 'tram' ? `${section}.counted` : `${section}.recent`;
  for (const way of ways) {
    const others = ways.filter((other) => other !== way).map(({ id }) => `${id}.arrives`);
    const came = net.latch(`${way.id}.came`, { set: `${way.id}.arrives`, reset: any(not(present), ...others) });
    net.anyOf(`${section}.from.${way.from.section}`, came);
  }
}

/** Counting cannot follow a move that the site was not built for, so each is a fault. */
export function unlistedMoves(frame: Frame, section: string): void {
  const { site } = frame;
  const [ins, outs] = [transitsInto(site.plan, section), transitsOutOf(site.plan, section)];
  for (const { id, from, backing } of ins) {
    if (!backing) continue;
    const allowed = frame.condition(`${id}.may_back`, backing.condition, backing.path);
    const words = `a vehicle backed from ${from.section} into ${section} when it may not`;
    frame.trouble('sequence', `${id}.backed`, all(`${id}.arrives`, not(allowed)), words);
  }
  if (turnsVehicles(site, section)) return;
  const turned = outs.map((out): Expr => {
    const opposite = ins.filter((way) => way.heading !== out.heading && way.to.lane === out.from.lane);
    return all(`${out.id}.leaves`, any(...opposite.map((way) => prev(`${way.id}.came`))));
  });
  const alone = not(more(prev(`${section}.count`), 1));
  if (any(...turned) !== false)
    frame.trouble('sequence', `${section}.turned_back`, all(any(...turned), alone), `a vehicle reversed in ${section}`);
}
