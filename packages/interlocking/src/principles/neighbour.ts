import { all, eq, not, when } from '../equations/expression.ts';
import type { Line } from '../site/railway.ts';
import type { Frame } from './frame.ts';

/**
 * The neighbour is told a line's direction, and may ask for the line in order to send a train. Asking turns nothing:
 * it calls the signaller, who gives `line.direction`.
 */
export function neighbour(frame: Frame, { id, outwards }: Line): void {
  const { net, site } = frame;
  const { directions } = site.settings;
  const inwards = outwards === 1 ? 1 : 0;
  const { reading, stale } = frame.input(`${id}.request`, 'level', undefined, { optional: true });
  const asked = net.flag(`${id}.asked`, all(reading, not(stale), not(eq(`${id}.direction`, inwards))));
  frame.alarm(asked, id, 'direction-asked', `The neighbour asks for ${id} to be directed ${directions[inwards]}`);

  // With the logic gone, the neighbour is told no direction at all.
  const labels = ['none', ...directions];
  const told = net.choice(`${id}.directed`, labels, when(eq(`${id}.direction`, 0), 1, 2));
  frame.output(told, 0, { labels, optional: true });
  frame.element(id, 'line', ['asked', 'directed'], [`${id}.request`]);
}
