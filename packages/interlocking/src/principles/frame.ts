import { all, type Expr, eq, not } from '../equations/expression.ts';
import { Net } from '../equations/net.ts';
import type { Path } from '../files/yaml-file.ts';
import {
  type Cause,
  type Command,
  type Equation,
  type FieldInput,
  type FieldOutput,
  LOGIC_FORMAT,
  type Logic,
  SITE_INPUTS,
} from '../logic.ts';
import { parseCondition } from '../site/condition.ts';
import type { Site } from '../site/site.ts';

export interface CommandOptions extends Partial<Omit<Command, 'text' | 'element' | 'allowed'>> {
  allowed?: Expr;
}

/** The frame in which the principles are mounted: one site's equations, and their ties to the field and the desk. */
export class Frame {
  readonly net: Net;
  readonly logic: Omit<Logic, 'equations'>;
  private readonly conditions: { name: string; text: string; path: Path }[] = [];

  constructor(
    readonly site: Site,
    tickMs: number,
  ) {
    this.net = new Net(tickMs, site.source);
    const lists = { inputs: [], outputs: [], elements: [], commands: [], events: [], alarms: [] };
    this.logic = { format: LOGIC_FORMAT, site: site.name, tickMs, ...lists };
  }

  /** Every input starts stale: nothing is known of the field until it has been read. */
  input(
    name: string,
    kind: FieldInput['kind'],
    labels?: readonly string[],
    more: Pick<FieldInput, 'optional'> = {},
  ): { reading: string; stale: string } {
    this.logic.inputs.push({ name, kind, ...(labels && { labels }), ...more });
    if (kind === 'contact' || kind === 'button') this.net.input(`${name}.pulse`);
    return {
      reading: this.net.input(`${name}.reading`, labels && { labels, max: labels.length - 1 }),
      stale: this.net.input(`${name}.stale`, { initial: 1, says: { true: `${name} cannot be read` } }),
    };
  }

  output(name: string, safe: boolean | number, more: Partial<FieldOutput> = {}): void {
    this.logic.outputs.push({ name, safe, needsHeartbeat: false, optional: false, ...more });
  }

  /** Publishes properties. Several principles may each add their own to one element. */
  element(id: string, kind: string, properties: string[], inputs: string[] = []): void {
    const known = this.logic.elements.find((element) => element.id === id);
    if (!known) this.logic.elements.push({ id, kind, properties, inputs });
    known?.properties.push(...properties);
    known?.inputs.push(...inputs);
  }

  /**
   * Offers a command, and gives the equation that is true in the tick in which it is accepted. Where several
   * principles offer the same one, each must allow it.
   */
  command(text: string, element: string, { allowed = true, ...more }: CommandOptions = {}): string {
    const name = commandName(text);
    const isNew = !this.net.find(name);
    const permit = this.net.allOf(`${name}.allowed`, allowed);
    if (!isNew) return name;
    const given = Object.fromEntries(Object.entries(more).filter(([, value]) => value !== undefined));
    const number = this.logic.commands.push({ text, element, allowed: permit, restricts: false, ...given });
    return this.net.allOf(name, eq(SITE_INPUTS.command, number), permit);
  }

  /** A command that this element can never take. It is refused in these words, rather than being unknown. */
  neverAllowed(text: string, element: string, why: string): void {
    const allowed = `${commandName(text)}.allowed`;
    if (this.net.find(allowed)) return;
    this.net.flag(allowed, false, { false: why });
    this.logic.commands.push({ text, element, allowed, restricts: false });
  }

  /** An input of which only the closings matter. Gives the equation that is true for one tick at each. */
  button(id: string, more: Pick<FieldInput, 'optional'> = {}): string {
    const pressed = `${id}.pressed`;
    if (this.net.find(pressed)) return pressed;
    return this.net.flag(pressed, all(`${id}.pulse`, not(this.input(id, 'button', undefined, more).stale)));
  }

  event(when: string, kind: string, element: string, text: string, details?: Record<string, string>): void {
    this.logic.events.push({ when, kind, element, text, ...(details && { details }) });
  }

  alarm(when: string, element: string, alarm: string, text: string): void {
    this.logic.alarms.push({ when, element, alarm, text });
  }

  /** Something that faults the site while it is switched on. The words go into the fault's event. */
  trouble(cause: Cause, name: string, expr: Expr, text: string): string {
    this.net.anyOf(`site.trouble.${cause}`, this.net.flag(name, expr, { true: text }));
    this.event(this.net.allOf(`${name}.faults`, name, 'site.fault_begins'), 'fault', 'site', `Fault: ${text}`, {
      cause,
    });
    return name;
  }

  /** An equation that the site file writes. It is read last, when every name that it may use exists. */
  condition(name: string, text: string, path: Path): string {
    this.conditions.push({ name, text, path });
    this.net.writtenAt(name, path);
    return this.net.allOf(name);
  }

  finish(): Logic {
    const { net, site } = this;
    net.input(SITE_INPUTS.command, { max: this.logic.commands.length });
    for (const { name, text, path } of this.conditions) {
      let timers = 0;
      const expr = parseCondition(text, {
        resolve: (word: string): Equation | undefined => net.find(word) ?? net.find(`rule.${word}`),
        words: (): string[] => net.names().map((known) => known.replace(/^rule\./, '')),
        timer: (held: Expr, ms: number): string => net.timer(`${name}.timer_${++timers}`, held, ms),
        fail: (message: string): never => site.source.fail(path, message),
      });
      net.allOf(name, expr);
    }
    return { ...this.logic, equations: net.finish() };
  }
}

/** The equation that is true in the tick in which this command is accepted. */
export const commandName = (text: string): string => `command.${text.replaceAll(' ', '.')}`;
