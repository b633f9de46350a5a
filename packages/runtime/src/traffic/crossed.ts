import type { Railway } from '@signalbox/interlocking';
import type { Look } from './line.ts';

type Boundary = Railway['boundaries'][number];

/** The boundaries that trains cross in this tick. One that shows beyond a dead circuit crosses two, in running order. */
export function crossedNow(boundaries: Boundary[], look: Look): Boundary[] {
  const crossed = boundaries.filter(({ id }) => look(`${id}.arrives`));
  const isSecond = ({ from }: Boundary): number => Number(crossed.some(({ to }) => to === from));
  return crossed.sort((one, other) => isSecond(one) - isSecond(other));
}
