import { all, type Expr, eq, more, not } from '../../equations/expression.ts';
import { type Aspect, aspectCode, type Equation, type Logic } from '../../logic.ts';
import { codeOf, type Point, type Position } from '../../site/points.ts';
import type { Site } from '../../site/site.ts';

/** Something that must hold after every tick. */
export interface Property {
  id: string;
  text: string;
  /** The cases in which the text does not hold. */
  except: Exception[];
  holds: Expr;
}

export const EXCEPTIONS = {
  possession: 'an output that a maintainer has forced to that value, with the site off and under a possession',
  'call-on': 'the call-on aspect, which admits a vehicle on sight',
  force: 'a throw ordered by point.force, or by a loop.exclude that is counted as force, until the point is there',
  sprung:
    'a point with no machine is not locked; a sprung one with no detection is taken to lie in its normal position',
  undetected: 'a hand point with no detection, whose two ways both count as the path',
  unwatched: 'a point in no section, on which nothing detects a vehicle',
  'unknown-count': 'outside normal, a count that is merely unknown does not hold a point',
  'on-sight':
    'a path ends before plain track that holds several trams, or lies beyond a reversing place, since trams go there on sight',
  depot: 'a track circuit that holds several trains, such as a depot, is entered on sight',
  'left-hand': 'a path ends with the left-hand track of a loop, which a train leaves only on a spoken order',
  'automatic-crossing':
    'a crossing that trains close, and that has no signals of its own, may be open while it reports no fault',
} as const;
export type Exception = keyof typeof EXCEPTIONS;

/**
 * The words in which properties are stated. They name outputs and raw inputs wherever there are any, so that a
 * mistake in a principle cannot excuse itself.
 */
export class Terms {
  /** What the properties remember or share. The logic reads none of it. */
  readonly equations = new Map<string, Equation>();
  private readonly known: Map<string, Equation>;

  constructor(
    readonly site: Site,
    readonly logic: Logic,
  ) {
    this.known = new Map(logic.equations.map((equation) => [equation.name, equation]));
  }

  find(name: string): Equation | undefined {
    return this.known.get(name);
  }

  define(name: string, expr: Expr, more: Partial<Equation> = {}): string {
    const whole = `safe.${name}`;
    if (!this.equations.has(whole)) this.equations.set(whole, { name: whole, expr, ...more });
    return whole;
  }

  is(name: string, label: string): Expr {
    const code = this.known.get(name)?.labels?.indexOf(label) ?? -1;
    return code >= 0 && eq(name, code);
  }

  /** Whether the output permits movement, a lamp test aside. */
  permits(output: string): Expr {
    const permissive = this.known.get(output)?.labels?.slice(aspectCode('stop') + 1) ?? [];
    const tests = permissive.map((aspect) =>
      all(this.is('site.forced', `${output} ${aspect}`), this.is(output, aspect)),
    );
    const tested = all(this.is('site.state', 'off'), 'site.possession', ['any', false, ...tests]);
    return this.define(`${output}.permits`, all(more(output, aspectCode('stop')), not(tested)));
  }

  shows(signal: string, aspect: Aspect): Expr {
    return all(this.permits(`${signal}.aspect`), eq(`${signal}.aspect`, aspectCode(aspect)));
  }

  /** A permissive aspect that is not a call-on which the signal is declared to have. */
  ordinary(signal: string): Expr {
    return all(this.permits(`${signal}.aspect`), !this.hasCallOn(signal) || not(this.shows(signal, 'call-on')));
  }

  hasCallOn(signal: string): boolean {
    return this.site.signals.get(signal)?.call_on !== undefined;
  }

  reads(input: string, value: boolean): Expr {
    return all(not(`${input}.stale`), value ? `${input}.reading` : not(`${input}.reading`));
  }

  detected(point: Point, position: Position): Expr {
    return all(not(`${point.id}.detected.stale`), eq(`${point.id}.detected.reading`, codeOf(point, position)));
  }

  /** No detector shows a vehicle, and none is counted. */
  noneSeenIn(section: string): Expr {
    if (this.site.kind === 'railway') return this.reads(section, false);
    const circuit = this.site.sections.get(section)?.circuit;
    return all(eq(`${section}.count`, 0), circuit === undefined || this.reads(circuit, false));
  }

  clear(section: string): Expr {
    return all(this.noneSeenIn(section), this.site.kind === 'railway' || not(`${section}.unknown`));
  }
}
