import type { Equation } from '../logic.ts';
import type { Expr } from './expression.ts';
import { type Step, slotsOf } from './machine.ts';

/** V8 does not optimise a function past a certain size, so a large site is compiled in pieces. */
const PIECE_CHARACTERS = 6000;

const JOINERS = new Map([
  ['all', '&&'],
  ['any', '||'],
  ['sum', '+'],
  ['minus', '-'],
]);

/**
 * Turns equations into JavaScript. No text from a site file or a journal reaches the source: a name becomes its
 * slot's number, a constant must be an integer, and every operator is spelt here.
 */
export function compileStep(equations: readonly Equation[]): Step {
  const pieces = stepSource(equations).map((source) => new Function('n', 'b', 'h', source) as Step);
  return (now: Int32Array, before: Int32Array, held: Int32Array): void => {
    for (const piece of pieces) piece(now, before, held);
  };
}

export function stepSource(equations: readonly Equation[]): string[] {
  const slotOf = slotsOf(equations);
  return inPieces(equations.map((equation, slot) => statement(equation, slot, slotOf)));
}

/** Joins statements into the bodies of functions. */
export function inPieces(statements: string[]): string[] {
  const pieces: string[] = [];
  let piece = '';
  statements.forEach((text, index) => {
    piece += text;
    if (piece.length < PIECE_CHARACTERS && index < statements.length - 1) return;
    pieces.push(`let v=0;\n${piece}`);
    piece = '';
  });
  return pieces;
}

export function statement({ expr, max, ticks }: Equation, slot: number, slotOf: (name: string) => number): string {
  if (expr === undefined) return '';
  const value = source(expr, slotOf);
  if (ticks !== undefined) {
    const limit = integer(ticks);
    return `v=${value}?h[${slot}]+(h[${slot}]>${limit}?0:1):0;h[${slot}]=v;n[${slot}]=v>${limit}?1:0;\n`;
  }
  if (max === undefined) return `n[${slot}]=${value};\n`;
  return `v=${value};n[${slot}]=v<0?0:v>${integer(max)}?${integer(max)}:v;\n`;
}

function source(expr: Expr, slotOf: (name: string) => number): string {
  if (typeof expr === 'string') return `n[${slotOf(expr)}]`;
  if (typeof expr === 'boolean') return expr ? '1' : '0';
  if (typeof expr === 'number') return integer(expr);
  if (expr[0] === 'prev') return `b[${slotOf(expr[1])}]`;
  const operands = expr.slice(1).map((operand) => source(operand, slotOf));
  const [first, second, third] = operands;
  if (expr[0] === 'not') return `(${first}^1)`;
  if (expr[0] === 'eq') return `(${first}===${second}?1:0)`;
  if (expr[0] === 'lt') return `(${first}<${second}?1:0)`;
  if (expr[0] === 'if') return `(${first}?${second}:${third})`;
  const joiner = JOINERS.get(expr[0]);
  if (joiner === undefined) throw new Error('an equation has an operator that is not known');
  return `(${operands.join(joiner)})`;
}

function integer(value: number): string {
  if (!Number.isSafeInteger(value) || value < 0) throw new Error('an equation has a constant that is no whole number');
  return String(value);
}
