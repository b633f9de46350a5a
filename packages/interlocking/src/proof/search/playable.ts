import { type Expr, when } from '../../equations/expression.ts';
import { type Equation, SITE_INPUTS } from '../../logic.ts';
import { expiryOf, withFreeTimers } from '../abstraction.ts';
import { POWER_LOST } from './playback.ts';

/**
 * What a run may use. The simpler kinds are tried first, since they are surer to come true and easier to read. A run
 * that waits is first sought with every link sound, because a real wait with one lost ends in a fault.
 */
export const FREEDOMS = ['inputs', 'timers on sound links', 'timers', 'power'] as const;
export type Freedom = (typeof FREEDOMS)[number];

export const WIRE = ' on the wire';

/** The equations under the inputs that a scenario can give: one that is stale reads 0. */
export function playable(equations: readonly Equation[], freedom: Freedom): Equation[] {
  const expiries = equations.flatMap(({ name, ticks }) => (ticks ? [expiryOf(name)] : []));
  const barred = new Set<string>(
    freedom === 'power' ? [] : [SITE_INPUTS.declaredEmpty, ...(freedom === 'inputs' ? expiries : [])],
  );
  if (freedom === 'timers on sound links')
    for (const { name, expr } of equations) if (expr === undefined && name.endsWith('.stale')) barred.add(name);
  const free = withFreeTimers(equations);
  const named = new Map(free.map((equation) => [equation.name, equation]));
  const forgetting = (expr: Expr): Expr => {
    if (typeof expr !== 'object') return expr;
    if (expr[0] !== 'prev') return [expr[0], ...expr.slice(1).map(forgetting)] as unknown as Expr;
    const { kept, initial = 0 } = named.get(expr[1]) as Equation;
    return kept ? expr : when(POWER_LOST, initial, expr);
  };
  const inputs = free.filter(({ expr }) => expr === undefined);
  const readings = inputs.filter(({ name }) => name.endsWith('.reading'));
  return [
    { name: POWER_LOST },
    ...inputs.map((input) => {
      if (readings.includes(input)) return { ...input, name: `${input.name}${WIRE}` };
      return barred.has(input.name) ? { ...input, expr: false } : input;
    }),
    ...readings.map((input) => ({
      ...input,
      expr: when(input.name.replace(/reading$/, 'stale'), 0, `${input.name}${WIRE}`),
    })),
    ...free.flatMap((equation) => {
      if (equation.expr === undefined) return [];
      return freedom === 'power' ? { ...equation, expr: forgetting(equation.expr) } : equation;
    }),
  ];
}
