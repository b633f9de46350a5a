import type { Equation } from '../logic.ts';
import { evaluate, type Lookup } from './evaluate.ts';
import type { Expr } from './expression.ts';
import { slotsOf, type Values } from './machine.ts';

/**
 * Says why a boolean equation has the value that it has, by walking down through the terms that decide it until
 * each branch reaches an equation with words for its value.
 */
export function explainer(equations: readonly Equation[]): (name: string, memory: Values) => string[] {
  const slotOf = slotsOf(equations);
  return (name: string, { now, before }: Values): string[] => {
    const present: Lookup = (wanted, earlier) => (earlier ? before : now)[slotOf(wanted)] ?? 0;
    // Nothing older than the last tick is kept, so that tick stands in for its own past.
    const last: Lookup = (wanted) => present(wanted, true);
    const reasons = new Set<string>();
    const visited = new Set<string>();

    function visit(wanted: string, earlier: boolean): void {
      const value = present(wanted, earlier);
      // The last tick's value is explained by this tick's while the two agree.
      const lookup = value === present(wanted, false) ? present : last;
      const { says, expr } = equations[slotOf(wanted)] as Equation;
      const cases = says?.[value ? 'true' : 'false'];
      const words = typeof cases === 'string' ? cases : cases?.find(([test]) => evaluate(test, lookup))?.[1];
      if (words) reasons.add(words);
      if (words !== undefined || expr === undefined || visited.has(`${value}${wanted}`)) return;
      visited.add(`${value}${wanted}`);
      if (lookup === present || evaluate(expr, last) === value) walk(expr, lookup);
    }

    function walk(expr: Expr, lookup: Lookup): void {
      if (typeof expr === 'string') visit(expr, lookup === last);
      else if (typeof expr !== 'object') return;
      else if (expr[0] === 'prev') visit(expr[1], true);
      else if (expr[0] === 'not') walk(expr[1], lookup);
      else if (expr[0] === 'if') walk(evaluate(expr[1], lookup) ? expr[2] : expr[3], lookup);
      else if (expr[0] === 'all' || expr[0] === 'any') {
        const outcome = evaluate(expr, lookup);
        for (const term of expr.slice(1)) if (evaluate(term, lookup) === outcome) walk(term, lookup);
      }
    }

    visit(name, false);
    return [...reasons];
  };
}
