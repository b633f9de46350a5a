import { all, any, type Expr, not, prev } from '../equations/expression.ts';
import type { Route } from '../site/routes.ts';
import type { Frame } from './frame.ts';

/**
 * A driver's button asks for routes, one after the other as the vehicle passes each one's signal. The request waits
 * until it is met. `<button>.waiting` holds until the first signal is passed, and only so long can it be withdrawn.
 */
export function button(frame: Frame, id: string, asks: string[], withdrawnBy: string | undefined): void {
  const { net, site } = frame;
  let begins: Expr = frame.button(id);
  asks.forEach((name, index) => {
    const route = site.routes.get(name) as Route;
    const passed = `${route.entry.id}.arrives`;
    const withdrawn: Expr = index === 0 && withdrawnBy !== undefined && frame.button(withdrawnBy);
    const asking = net.latch(index === 0 ? `${id}.waiting` : `${id}.then.${name}`, {
      set: begins,
      reset: any(passed, withdrawn, not('site.normal'), `${name}.cancelling`),
      says: { false: `no driver's request stands for ${name}` },
    });
    net.anyOf(`${name}.pressed_for`, asking);
    begins = all(prev(asking), passed);
  });
}
