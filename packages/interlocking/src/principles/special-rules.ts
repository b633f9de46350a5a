import { all, any, when } from '../equations/expression.ts';
import type { Frame } from './frame.ts';
import { inPlace } from './point.ts';
import { road } from './road.ts';

/** What the site file says in its own conditions: its named rules, faults and alarms, its lamps and road controllers. */
export function specialRules(frame: Frame): void {
  const { net, site } = frame;
  for (const [id, entry] of site.rules) {
    const name = `rule.${id}`;
    const rule = typeof entry === 'string' ? { when: entry } : entry;
    const holds = frame.condition(`${name}.when`, rule.when, ['rules', id, 'when']);
    const says =
      'says' in rule || 'otherwise' in rule
        ? { ...(rule.says && { true: rule.says }), ...(rule.otherwise && { false: rule.otherwise }) }
        : undefined;
    net.writtenAt(name, ['rules', id]);
    if (rule.until === undefined) net.flag(name, holds, says);
    else
      net.latch(name, {
        set: holds,
        reset: frame.condition(`${name}.until`, rule.until, ['rules', id, 'until']),
        says,
      });
  }
  for (const [id, { when, cause, says }] of site.faults)
    frame.trouble(cause, `rule.${id}`, frame.condition(`rule.${id}.when`, when, ['faults', id, 'when']), says);
  for (const [id, { when, says }] of site.alarms)
    frame.alarm(frame.condition(`rule.${id}`, when, ['alarms', id, 'when']), 'site', id, says);
  for (const [id, entry] of site.lamps) lamp(frame, id, entry);
  for (const [id, entry] of site.roads) road(frame, id, entry);
}

/** A point indicator is a lamp that shows the driver how its point lies, and is dark with no end position. */
function lamp(frame: Frame, id: string, { lit, indicates }: { lit: string; indicates?: string }): void {
  const { net, site } = frame;
  const path = ['lamps', id, 'lit'];
  frame.output(`${id}.lit`, false);
  frame.element(id, 'lamp', ['lit']);
  const point = site.points.get(indicates ?? '');
  if (!point) {
    frame.condition(`${id}.lit`, lit, path);
    return;
  }
  const labels = ['dark', ...point.positions];
  // A point that has been sent away is still detected for a moment, and must not invite a driver onto it.
  const lies = any(...point.positions.map((position) => inPlace({ point, position })));
  const alight = net.flag(`${id}.lit`, all(frame.condition(`${id}.switched_on`, lit, path), lies));
  frame.output(net.choice(`${id}.shows`, labels, when(alight, `${point.id}.position`, 0)), 0, {
    labels,
    optional: true,
  });
  frame.element(id, 'lamp', ['shows']);
}
