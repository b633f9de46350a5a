import type { Expr } from './equations/expression.ts';
import type { Numbering, Railway } from './railway.ts';

export const LOGIC_FORMAT = 1;

export interface Equation {
  name: string;
  /** Absent for an input, which is set from outside before each step. */
  expr?: Expr;
  /** Absent for a boolean. Otherwise the value is a whole number, held within 0 and this. */
  max?: number;
  /** Makes it a timer: true once `expr` has held for this many ticks after the one in which it began. */
  ticks?: number;
  /** Words for the numbers, from 0. */
  labels?: readonly string[];
  /** The value before the first tick, and so after a loss of power. 0 where absent. */
  initial?: number;
  /** Outlives a loss of power, as a maintainer's lock does. */
  kept?: boolean;
  /** What a boolean means to an operator while it is true, or false. An explanation ends at these words, even if empty. */
  says?: { true?: Words; false?: Words };
}

/**
 * Where one value has several causes, the words of the first case that holds. If none does, the explanation goes on
 * below. Only an explanation works these out, so they cost the step nothing.
 */
export type Words = string | readonly (readonly [when: Expr, words: string])[];

/** A wire from the field. It sets the input equations `<name>.reading`, `<name>.stale` and, for a contact, `<name>.pulse`. */
export interface FieldInput {
  name: string;
  /** A contact's closings count vehicles. A button's count too, but a missed one does no harm. */
  kind: 'contact' | 'button' | 'circuit' | 'level' | 'code';
  /** For a `code`, the words for its numbers, from 0. */
  labels?: readonly string[];
  /** Needs no row in the I/O list. With none it reads a good 0 for ever, so 0 must mean that there is nothing to tell. */
  optional?: true;
}

/** A wire to the field, driven by the equation of the same name. */
export interface FieldOutput {
  name: string;
  /** Absent for a boolean. */
  labels?: readonly string[];
  safe: boolean | number;
  /** Must be on a device whose own watchdog makes it safe. */
  needsHeartbeat: boolean;
  /** Needs no row in the I/O list: the site is safe without it, or it reaches its user over MQTT. */
  optional: boolean;
}

/** The words for an output's values in `output.force`, by their codes. */
export const forceValuesOf = ({ labels }: Pick<FieldOutput, 'labels'>): readonly string[] =>
  labels ?? ['false', 'true'];

export interface Element {
  id: string;
  kind: string;
  /** Each is the equation `<id>.<property>`. */
  properties: string[];
  /** The field inputs whose quality is the element's quality. */
  inputs: string[];
}

export const CAUSES = ['none', 'power', 'link', 'occupancy', 'sequence', 'overstay', 'signal', 'point'] as const;
export type Cause = Exclude<(typeof CAUSES)[number], 'none'>;

export const COUNTERS = ['call-on', 'authorise', 'release', 'force', 'reset', 'stop'] as const;
export type Counter = (typeof COUNTERS)[number];

/** One command with its arguments. It is given by setting the input `site.command` to its place in the list, from 1. */
export interface Command {
  text: string;
  element: string;
  /** The equation that says whether it would be accepted. */
  allowed: string;
  counted?: Counter;
  /** Where given, it is counted only if this equation was true in the tick before. */
  countedWhen?: string;
  /** The gateway gives it on its own account, and no user may. */
  internal?: boolean;
  /** It can only restrict, so it needs no confirmation and acts before it is stored. */
  restricts: boolean;
  /** What the operator must see to before giving it, since the logic cannot. */
  caution?: string;
}

/** Recorded in each tick in which the equation `when` is true. */
export interface EventRule {
  when: string;
  kind: string;
  element: string;
  text: string;
  details?: Record<string, string>;
  /** An equation whose word, in that tick, ends the text and is the event's `value`. */
  endsWith?: string;
}

/** Stands while the equation `when` is true. */
export interface AlarmRule {
  when: string;
  element: string;
  alarm: string;
  text: string;
}

/** While the equation `when` is true, each train needs an entry in the duty log before any of the commands. */
export interface Paperwork {
  when: string;
  commands: string[];
  /** The driver's report, for the line `of`, or that they were told of the crossing `of`. */
  entry: 'report' | 'told';
  of: string;
  /** The train that passes it uses the entry up. */
  signal: string;
}

/** Everything that runs for one site, as plain data: what is stepped, explained, proved and journaled. */
export interface Logic {
  format: typeof LOGIC_FORMAT;
  site: string;
  tickMs: number;
  /** Each comes after those whose present value it reads. */
  equations: Equation[];
  inputs: FieldInput[];
  outputs: FieldOutput[];
  elements: Element[];
  commands: Command[];
  events: EventRule[];
  alarms: AlarmRule[];
  /** Present where the site has train numbers and a timetable. */
  railway?: Railway;
  /** Present where trains run through between neighbours, with numbers but no timetable. */
  numbering?: Numbering;
  paperwork?: Paperwork[];
}

/** The input equations that are no wire. */
export const SITE_INPUTS = {
  command: 'site.command',
  /** A vehicle may have passed a contact unseen, or pulses came in an order that is not known. */
  gap: 'site.gap',
  /** The engineer's `switch_on`: the track is empty, so start. */
  declaredEmpty: 'site.declared_empty',
} as const;

export const ASPECTS = ['dark', 'stop', 'proceed', 'straight', 'diverging', 'call-on'] as const;
export type Aspect = (typeof ASPECTS)[number];

export const aspectCode = (aspect: Aspect): number => ASPECTS.indexOf(aspect);
