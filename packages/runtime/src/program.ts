import {
  type Command,
  compileIncrementalStep,
  explainer,
  type Logic,
  type Step,
  slotsOf,
  suggest,
  type Values,
} from '@signalbox/interlocking';

export interface InputSlots {
  reading: number;
  stale: number;
  pulse?: number;
  /** The highest code that means anything. */
  max: number;
}

export interface NumberedCommand extends Command {
  number: number;
}

/** A site's logic made ready to run. It holds no state, so sites with the same logic share one. */
export class Program {
  /** Each run needs a step of its own, which knows what changed in its last tick. */
  readonly newStep: () => Step;
  readonly slotOf: (name: string) => number;
  readonly explain: (name: string, memory: Values) => string[];
  readonly inputs = new Map<string, InputSlots>();
  readonly outputSlots: number[];
  readonly eventSlots: number[];
  readonly alarmSlots: number[];
  /** For each element, the slots whose change is news about it. */
  readonly elementSlots: number[][];
  private readonly commands: Map<string, NumberedCommand>;

  private static readonly made = new WeakMap<Logic, Program>();

  static of(logic: Logic): Program {
    const program = Program.made.get(logic) ?? new Program(logic);
    Program.made.set(logic, program);
    return program;
  }

  private constructor(logic: Logic) {
    const slotOf = slotsOf(logic.equations);
    this.slotOf = slotOf;
    this.newStep = compileIncrementalStep(logic.equations);
    this.explain = explainer(logic.equations);
    for (const { name, kind, labels } of logic.inputs) {
      this.inputs.set(name, {
        reading: slotOf(`${name}.reading`),
        stale: slotOf(`${name}.stale`),
        pulse: kind === 'contact' || kind === 'button' ? slotOf(`${name}.pulse`) : undefined,
        max: labels ? labels.length - 1 : 1,
      });
    }
    this.outputSlots = logic.outputs.map(({ name }) => slotOf(name));
    this.eventSlots = logic.events.map(({ when }) => slotOf(when));
    this.alarmSlots = logic.alarms.map(({ when }) => slotOf(when));
    this.elementSlots = logic.elements.map(({ id, properties, inputs }) => [
      ...properties.map((property) => slotOf(`${id}.${property}`)),
      ...inputs.map((input) => slotOf(`${input}.stale`)),
    ]);
    this.commands = new Map(logic.commands.map((command, index) => [command.text, { ...command, number: index + 1 }]));
  }

  /** The command that the text names, however it is spaced, or the words with which to refuse it. */
  findCommand(text: string, otherVerbs: Iterable<string> = []): NumberedCommand | { unknown: string } {
    const words = text.trim().split(/\s+/);
    const found = this.commands.get(words.join(' '));
    if (found) return found;
    const [verb = ''] = words;
    const known = [...this.commands.values()].flatMap((command) => (command.internal ? [] : command.text));
    const sameVerb = known.filter((command) => command.split(' ')[0] === verb);
    const hint =
      sameVerb.length > 0
        ? suggest(words.join(' '), sameVerb)
        : suggest(verb, new Set([...known.map((command) => command.split(' ')[0] ?? ''), ...otherVerbs]));
    return { unknown: `"${text}" is not a command of this site. ${hint}` };
  }
}
