import { all, any, type Expr, none } from '../equations/expression.ts';
import type { Frame } from './frame.ts';

/** No vehicle that is moving takes this long over a section or a road. */
export const LONGEST_PASSAGE_MS = 240_000;
/** Nor does it go this long without reaching another detector. */
const LONGEST_SILENCE_MS = 60_000;

/**
 * Whether something that vehicles begin and end has outlived them. Each that comes, or moves on, has its own time. One that was
 * never seen to go cannot be told from the next while they keep coming, so it is given up in the first lull.
 */
export function overdue(
  { net }: Frame,
  id: string,
  { lasts, comes, goes, moves = false }: { lasts: Expr; comes: Expr; goes: Expr; moves?: Expr },
): Expr {
  const latestOverdue = net.timer(`${id}.latest_overdue`, all(lasts, none(comes, moves)), LONGEST_PASSAGE_MS);
  if (goes === false) return latestOverdue;
  const long = net.timer(`${id}.lasted_long`, lasts, LONGEST_PASSAGE_MS);
  const latestGone = net.latch(`${id}.latest_gone`, { set: goes, reset: comes });
  const lull = net.timer(`${id}.lull`, all(lasts, latestGone, none(goes, moves)), LONGEST_SILENCE_MS);
  return any(latestOverdue, all(long, lull));
}
