import { all, any, type Expr, not } from '../equations/expression.ts';
import { formatDuration } from '../files/duration.ts';
import type { Transit } from '../plan/plan.ts';
import type { Site } from '../site/site.ts';
import type { Frame } from './frame.ts';
import { LONGEST_PASSAGE_MS, overdue } from './overdue.ts';

/** What a road traffic controller is told. A request that nothing ends is dropped, and the next vehicle's is made. */
export function road(frame: Frame, id: string, { request, fallback }: { request: string; fallback: string }): void {
  const { net, site } = frame;
  const asked = frame.condition(`${id}.asked`, request, ['roads', id, 'request']);
  const dropped = net.flag(`${id}.dropped`, overdue(frame, id, { lasts: asked, ...traffic(site, request) }));
  const unended = net.latch(`${id}.unended`, { set: dropped, reset: not(asked) });
  const words = `Nothing ended the request to ${id} in ${formatDuration(LONGEST_PASSAGE_MS)}, so it was dropped`;
  frame.alarm(unended, id, 'road-request', words);
  frame.output(net.flag(`${id}.request`, all(asked, not(dropped))), false, { optional: true });
  frame.output(frame.condition(`${id}.fallback`, fallback, ['roads', id, 'fallback']), true, { optional: true });
  frame.element(id, 'road', ['request', 'fallback']);
}

/** The vehicles that come into, move within and go out of the sections that the request is made for. */
function traffic(site: Site, request: string): { comes: Expr; goes: Expr; moves: Expr } {
  const ours = sectionsNamed(site, request);
  const crossing = (from: boolean, to: boolean): Expr => {
    const matches = (way: Transit): boolean => ours.has(way.from.section) === from && ours.has(way.to.section) === to;
    return any(...site.plan.transits.filter((way) => way.regular && matches(way)).map((way) => `${way.id}.arrives`));
  };
  return { comes: crossing(false, true), goes: crossing(true, false), moves: crossing(true, true) };
}

/** The sections of which a condition speaks, itself or through the site's rules. */
function sectionsNamed({ rules, sections }: Site, condition: string): Set<string> {
  const namesIn = (text: string): string[] => text.match(/[A-Za-z][\w.-]*/g) ?? [];
  const names = new Set(namesIn(condition));
  for (const name of names) {
    const rule = rules.get(name) ?? '';
    for (const inner of namesIn(typeof rule === 'string' ? rule : `${rule.when} ${rule.until ?? ''}`)) names.add(inner);
  }
  const owners = [...names].map((name) => name.split('.')).filter(([, property]) => property !== 'to');
  return new Set(owners.map(([owner = '']) => owner).filter((owner) => sections.has(owner)));
}
