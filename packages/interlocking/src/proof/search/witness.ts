import { compileStep } from '../../equations/compile.ts';
import type { Step } from '../../equations/machine.ts';
import type { Equation, Logic } from '../../logic.ts';
import { expiryOf, runningOf } from '../abstraction.ts';
import { Circuit } from '../circuit/circuit.ts';
import { type Literal, nodeOf } from '../circuit/gates.ts';
import { FREEDOMS, type Freedom, playable, WIRE } from './playable.ts';
import { isMomentary, Playback, type RunStep, type State } from './playback.ts';
import { type Plan, Search } from './search.ts';

/** A plan lets timers run out in any order. Where the real ones do not oblige, a new plan is made from where they led. */
const MOST_PLANS = 6;

/** Finds real runs: the search proposes one, and the compiled step with its real timers must bear it out. */
export class Witnesses {
  /** Every goal that has been true in some run so far. */
  readonly reached = new Set<string>();
  private readonly step: Step;
  private readonly circuits = new Map<Freedom, Circuit>();
  private readonly fromStart = new Map<Freedom, Search>();
  private readonly timers: Map<string, string>;

  constructor(
    private readonly logic: Logic,
    private readonly start: State,
    private readonly goals: string[],
    private readonly effort: number,
  ) {
    this.step = compileStep(logic.equations);
    this.timers = new Map(logic.equations.flatMap(({ name, ticks }) => (ticks ? [[expiryOf(name), name]] : [])));
  }

  /** A run from the start that ends as the equation `goal` becomes true. */
  find(goal: string): RunStep[] | 'never' | 'undecided' {
    const steps: RunStep[] = [];
    let state = this.start;
    for (let plans = 0; plans < MOST_PLANS; plans++) {
      const found = this.plan(goal, state);
      if (typeof found === 'string') return plans === 0 ? found : 'undecided';
      const first = this.play(found.circuit, found.plan, state, goal, true);
      const run = first.reached.has(goal) ? first : this.play(found.circuit, found.plan, state, goal, false);
      if (run.reached.has(goal)) return [...steps, ...run.steps];
      steps.push(...first.steps);
      state = first.state;
    }
    return 'undecided';
  }

  /** The same run without each step, and each input of a step, that it does as well without. */
  shorten(steps: RunStep[], goal: string): RunStep[] {
    let shortest = steps;
    const attempt = (index: number, ...instead: RunStep[]): boolean => {
      const run = new Playback(this.logic, this.step, this.start, [goal]);
      for (const step of shortest.toSpliced(index, 1, ...instead)) {
        if (run.reached.has(goal)) break;
        if ('inputs' in step) run.tick(step.inputs);
        else run.wait(step.waitTicks, goal);
      }
      if (run.reached.has(goal)) shortest = run.steps;
      return run.reached.has(goal);
    };
    const wireOf = (input: string): string => input.replace(/\.(reading|stale)$/, '');
    const inputsAt = (index: number): [string, number][] => {
      const step = shortest[index];
      return step && 'inputs' in step ? Object.entries(step.inputs) : [];
    };
    for (let index = steps.length - 1; index >= 0; index--) {
      if (index >= shortest.length || attempt(index)) continue;
      for (const wire of new Set(inputsAt(index).map(([input]) => wireOf(input)))) {
        attempt(index, { inputs: Object.fromEntries(inputsAt(index).filter(([input]) => wireOf(input) !== wire)) });
      }
    }
    return shortest;
  }

  private plan(goal: string, state: State): { circuit: Circuit; plan: Plan } | 'never' | 'undecided' {
    const values = { ...state.values };
    for (const timer of this.timers.values()) values[runningOf(timer)] = Number(Boolean(state.timers[timer]));
    let plan: ReturnType<Search['reach']> = 'undecided';
    const linksAreSound = this.logic.inputs.every(({ name }) => !values[`${name}.stale`]);
    for (const freedom of FREEDOMS) {
      if (freedom === 'timers on sound links' && !linksAreSound) continue;
      const circuit = this.circuits.get(freedom) ?? new Circuit(playable(this.logic.equations, freedom));
      this.circuits.set(freedom, circuit);
      const search =
        (state === this.start && this.fromStart.get(freedom)) ||
        new Search(circuit, ({ equation, bit }) => (((values[equation.name] ?? 0) >> bit) & 1) === 1);
      if (state === this.start) this.fromStart.set(freedom, search);
      plan = search.reach(circuit.test(goal), this.effort);
      if (typeof plan !== 'string') return { circuit, plan };
    }
    return plan;
  }

  private play(circuit: Circuit, plan: Plan, state: State, goal: string, lampsFollow: boolean): Playback {
    const run = new Playback(this.logic, this.step, state, this.goals);
    for (const literals of plan) {
      const needs = needsOf(circuit, literals);
      const expiring = [...needs].flatMap(([{ name }, { ones }]) => (ones ? (this.timers.get(name) ?? []) : []));
      const left = (): number => Math.max(0, ...expiring.map((timer) => run.ticksLeft(timer)));
      if (left() > 1 && lampsFollow) this.showAspects(run);
      run.wait(left(), goal);
      if (!run.reached.has(goal)) run.tick(this.inputsFor(needs, run));
      if (run.reached.has(goal)) break;
    }
    for (const name of run.reached) this.reached.add(name);
    return run;
  }

  /** A lamp that is left behind its command would fail during a long wait. */
  private showAspects(run: Playback): void {
    const lamps = this.logic.inputs.filter(({ name }) => name.endsWith('.shown') && !run.value(`${name}.stale`));
    const changes = lamps
      .map(({ name }): [string, number] => [`${name}.reading`, run.value(name.replace(/shown$/, 'aspect'))])
      .filter(([name, aspect]) => run.value(name) !== aspect);
    if (changes.length > 0) run.tick(Object.fromEntries(changes));
  }

  /** Changes no more than the plan needs. */
  private inputsFor(needs: Map<Equation, Need>, run: Playback): Record<string, number> {
    const wanted = new Map<string, number>();
    const rest = (name: string): number => (isMomentary(name) ? 0 : run.value(name));
    for (const [{ name: given, max = 1 }, { ones, zeros }] of needs) {
      const name = given.replace(WIRE, '');
      if (this.timers.has(name)) continue;
      const fits = (rest(name) & ones) === ones && (rest(name) & zeros) === 0;
      wanted.set(name, fits ? rest(name) : Math.min(ones, max));
    }
    for (const { name } of this.logic.inputs) {
      if (wanted.get(`${name}.stale`) ?? rest(`${name}.stale`)) wanted.set(`${name}.reading`, 0);
    }
    const changes = new Map([...wanted].filter(([name, value]) => value !== rest(name)));
    for (const [name, value] of changes)
      if (value && name.endsWith('.stale')) changes.set(name.replace(/stale$/, 'reading'), 0);
    return Object.fromEntries(changes);
  }
}

/** The bits of an input that must be 1, and those that must be 0. */
interface Need {
  ones: number;
  zeros: number;
}

function needsOf({ inputs }: Circuit, literals: Literal[]): Map<Equation, Need> {
  const given = new Map(literals.map((literal) => [nodeOf(literal), literal]));
  const needs = new Map<Equation, Need>();
  for (const { equation, bit, literal } of inputs) {
    if (!given.has(nodeOf(literal))) continue;
    const need = needs.get(equation) ?? { ones: 0, zeros: 0 };
    need[given.get(nodeOf(literal)) === literal ? 'ones' : 'zeros'] |= 1 << bit;
    needs.set(equation, need);
  }
  return needs;
}
