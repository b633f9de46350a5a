import { possibleHolds, wordsOfHold } from '@signalbox/runtime';

/** What a hold claims, without its way out. */
export const claimOf = (hold) => wordsOfHold(hold).split('; ')[0];

/** Every wording at which an explanation of a signal at stop, or a refusal, could end, and those of the holds. */
export function leavesOf({ equations, elements, commands }) {
  const named = new Map(equations.map((equation) => [equation.name, equation]));
  const leaves = new Set(possibleHolds({ elements, commands }).map(claimOf));
  const visited = new Set();

  function visit(name, value) {
    if (visited.has(`${value} ${name}`)) return;
    visited.add(`${value} ${name}`);
    const { says, expr } = named.get(name);
    const cases = typeof says?.[value] === 'string' ? [[true, says[value]]] : (says?.[value] ?? []);
    for (const [test, words] of cases) if (test !== false && words) leaves.add(words);
    if (!cases.some(([test]) => test === true)) walk(expr, value);
  }

  function walk(expr, value) {
    if (typeof expr === 'string') visit(expr, value);
    if (!Array.isArray(expr)) return;
    const [operator, ...terms] = expr;
    if (operator === 'prev') visit(terms[0], value);
    if (operator === 'not') walk(terms[0], !value);
    if (operator === 'if') for (const term of terms.slice(1)) walk(term, value);
    if (operator === 'all' || operator === 'any') for (const term of terms) walk(term, value);
  }

  for (const { id, kind } of elements) if (kind === 'signal') visit(`${id}.permissive`, false);
  for (const { allowed } of commands) visit(allowed, false);
  return [...leaves];
}
