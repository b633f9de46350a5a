import { all, any, none, prev } from '../equations/expression.ts';
import type { Point } from '../site/points.ts';
import type { Frame } from './frame.ts';
import { sendPoint } from './point-machine.ts';

/** A derailer is worked like a point. It goes back on once the route that took it off has been released. */
export function derailerReturns(frame: Frame, one: Point): void {
  const { net } = frame;
  const { id } = one;
  const due = net.latch(`${id}.return_due`, {
    set: prev(`${id}.reserved.off`),
    reset: any(prev(`${id}.sent.on`), `${id}.thrown_from_desk`),
    kept: true,
  });
  sendPoint(frame, one, 'on', all(due, `${id}.throwable.on`, none(`${id}.reserved.off`, 'site.settling')));
}
