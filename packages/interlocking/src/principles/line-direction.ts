import { all, any, type Expr, eq, firstOf, not, prev } from '../equations/expression.ts';
import { type Heading, OUTSIDE, type Transit } from '../plan/plan.ts';
import type { Line } from '../site/railway.ts';
import type { Frame } from './frame.ts';

const directionCode = (heading: Heading): number => (heading === 1 ? 0 : 1);

export const runs = ({ id }: Line, heading: Heading): string => `${id}.runs.${directionCode(heading)}`;

/** A line turns only while it is `free` and the neighbour consents. */
export function direction(frame: Frame, line: Line, free: Expr): void {
  const { net, site } = frame;
  const { id } = line;
  const words = site.settings.directions;
  const { reading, stale } = frame.input(`${id}_consent`, 'level');
  const consents = all(
    not(stale),
    net.flag(`${id}.consented`, reading, { false: [[not(stale), 'the neighbour does not consent']] }),
  );
  const turns = words.map((word, code): [Expr, Expr] => {
    net.flag(`${id}.runs.${code}`, eq(`${id}.direction`, code), { false: `${id} is not directed ${word}` });
    const allowed = any(eq(prev(`${id}.direction`), code), all('site.normal', free, consents));
    return [frame.command(`line.direction ${id} ${word}`, id, { allowed }), code];
  });
  // The neighbour goes on believing in the last direction, so it must outlive a loss of power.
  net.choice(`${id}.direction`, words, firstOf(turns, prev(`${id}.direction`)), {
    initial: directionCode(line.atFirst),
    kept: true,
  });
}

/**
 * `<id>.against`: a train runs, or has been sent, against the line's direction. It lasts until the line has no train,
 * or `line.resume` once that train has turned back.
 */
export function againstDirection({ net }: Frame, line: Line, transits: Transit[], resume: string): void {
  const { id, sections } = line;
  const wrongWay = transits.map(({ id: way, from, to, heading }) => {
    const wrong = not(runs(line, heading));
    // Until the train has left the section before, what shows behind it may be a false occupancy.
    if (from.section !== OUTSIDE)
      return all(
        `${way}.came`,
        wrong,
        `${to.section}.train`,
        any(not(`${from.section}.present`), not(`${way}.spanned`)),
      );
    // The neighbour sends nothing against the block. So this is likely to be false, but is believed until it is reset.
    net.anyOf(`${to.section}.unaccounted`, all(`${way}.arrives`, wrong, not(`${id}.by_station`)));
    return net.latch(`${way}.came_against`, {
      set: all(`${way}.arrives`, wrong),
      reset: any(not(`${to.section}.recent`), `${to.section}.reset`),
    });
  });
  const now = net.flag(`${id}.run_against`, any(net.anyOf(`${id}.sent_against`), ...wrongWay));
  const empty = all(...sections.map((section) => any(`${section}.clear`, `${section}.suspect`)));
  net.latch(`${id}.against`, {
    set: now,
    reset: all(any(empty, resume, all(prev(now), `${sections.at(-1)}.reset`)), not(now)),
    kept: true,
    says: {
      true: `a train has run or been sent against the direction of ${id}, until that is empty or line.resume ${id}`,
    },
  });
}
