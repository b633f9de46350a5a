import { all, any, not } from '../equations/expression.ts';
import type { Paperwork } from '../logic.ts';
import type { Route } from '../site/routes.ts';
import type { Frame } from './frame.ts';

/**
 * What must be in the duty log before each train is let past a signal. The logic only says when that is so, and when
 * the train has gone by. It is the books that refuse the commands, since a record is no part of the interlocking.
 */
export function paperwork(frame: Frame): void {
  const { net, site, logic } = frame;
  const lines = [...site.lines.values()];
  // A light vehicle, for which both lines of a track are one, runs from neighbour to neighbour and need not stop.
  for (const { id } of lines) net.flag(`${id}.needs_reports`, all(`${id}.by_station`, not(`${id}.joined`)));

  for (const [signal, { from }] of site.plan.signals) {
    const routes = [...site.routes.values()].filter((route) => route.signal === signal);
    const demands: Paperwork[] = [];
    const demand = (entry: Paperwork['entry'], of: string, when: string, over: Route[]): void => {
      const names = [...new Set(over.map(({ name }) => name))];
      const commands = names.flatMap((name) => [`route.set ${name}`, `route.call-on ${name}`]);
      demands.push({ entry, signal, of, when, commands: [...commands, `signal.authorise ${signal}`] });
    };
    const inRear = lines.find(({ sections }) => sections.includes(from.section));
    for (const line of inRear ? lines : []) {
      const over = routes.filter(
        ({ sections }) => line === inRear || sections.some((one) => line.sections.includes(one)),
      );
      if (over.length > 0) demand('report', line.id, `${line.id}.needs_reports`, over);
    }
    for (const { id, approaches } of site.crossings.values())
      if (approaches.some((approach) => approach.signal === signal)) demand('told', id, `${id}.dark`, routes);
    if (demands.length === 0) continue;

    logic.paperwork = [...(logic.paperwork ?? []), ...demands];
    const due = any(...demands.map(({ when }) => when));
    const passed = net.flag(`${signal}.passed_on_paper`, all(`${signal}.passed`, due));
    frame.event(passed, 'passed', signal, `A train has passed ${signal}`);
  }
}
