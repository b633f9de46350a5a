import type { Equation } from '../logic.ts';
import { inPieces, statement } from './compile.ts';
import { forEachName } from './expression.ts';
import { type Step, slotsOf } from './machine.ts';

/** So many equations are run or skipped together. */
const GROUP_SIZE = 8;

type Piece = (now: Int32Array, before: Int32Array, held: Int32Array, due: Uint8Array) => void;

/**
 * Gives the same bits as `compileStep`, but runs a group of equations only if something that it reads has changed or one
 * of its timers is counting. Each step that this makes serves one memory, tick after tick, and its first works everything
 * out. Between ticks `before` must be set from `now`, and nothing may change but the inputs and counting timers.
 */
export function compileIncrementalStep(equations: readonly Equation[], size = GROUP_SIZE): () => Step {
  const groups = Math.ceil(equations.length / size);
  const pieces = incrementalSource(equations, size).map((source) => new Function('n', 'b', 'h', 'd', source) as Piece);
  return (): Step => {
    // The groups that are due in this tick, and after them those that are due in the next.
    const due = new Uint8Array(2 * groups).fill(1);
    return (now: Int32Array, before: Int32Array, held: Int32Array): void => {
      due.copyWithin(0, groups).fill(0, groups);
      for (const piece of pieces) piece(now, before, held, due);
    };
  };
}

/** As in `compileStep`, only numbers and fixed words reach the source. */
export function incrementalSource(equations: readonly Equation[], size = GROUP_SIZE): string[] {
  const slotOf = slotsOf(equations);
  const groups = Math.ceil(equations.length / size);
  const groupOf = (slot: number): number => Math.floor(slot / size);
  const readers = equations.map(() => new Set<number>());
  equations.forEach(({ expr = false }, slot) => {
    forEachName(expr, (name, earlier) => readers[slotOf(name)]?.add(groupOf(slot) + (earlier ? groups : 0)));
  });
  const wakes = (slot: number, except?: number): string => {
    const woken = [...(readers[slot] ?? [])].filter((place) => place !== except).map((place) => `d[${place}]=`);
    return woken.length === 0 ? '' : `if(n[${slot}]!==b[${slot}])${woken.join('')}1;\n`;
  };
  const inputs = equations.map(({ expr }, slot) => (expr === undefined ? wakes(slot) : ''));
  const bodies = Array.from({ length: groups }, () => '');
  equations.forEach((equation, slot) => {
    if (equation.expr === undefined) return;
    const group = groupOf(slot);
    const counting = equation.ticks === undefined ? '' : `if(v&&!n[${slot}])d[${groups + group}]=1;\n`;
    bodies[group] += statement(equation, slot, slotOf) + counting + wakes(slot, group);
  });
  return inPieces([...inputs, ...bodies.map((body, group) => (body === '' ? '' : `if(d[${group}]){\n${body}}\n`))]);
}
