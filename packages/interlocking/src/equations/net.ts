import type { Path, YamlFile } from '../files/yaml-file.ts';
import type { Equation } from '../logic.ts';
import { all, any, type Expr, forEachName, not, prev, renamed } from './expression.ts';

type Says = Equation['says'];
type Extras = Pick<Equation, 'initial' | 'kept' | 'says'>;

const USUAL = '.unforced';
/**
 * An explanation ends at a latch or a timer, with words or without. What made it as it is has usually passed, and all
 * that might have changed it and has not is no reason.
 */
const SILENT: Says = { true: '', false: '' };

/**
 * Gathers a site's equations. Principles may name an equation before it is defined, as one relay circuit uses
 * another's contacts; `finish` puts them in order. Each defining method gives back the name, for use as a term.
 */
export class Net {
  private readonly equations = new Map<string, Equation>();
  private readonly gathered = new Map<string, { join: typeof all; terms: Expr[] }>();
  private readonly overrides = new Map<string, { over: (usual: Expr) => Expr; unseen: boolean }>();
  /** Where the site file wrote an equation itself. */
  private readonly origins = new Map<string, Path>();

  constructor(
    private readonly tickMs: number,
    private readonly source: YamlFile,
  ) {}

  find(name: string): Equation | undefined {
    return this.equations.get(name);
  }

  names(): string[] {
    return [...this.equations.keys()];
  }

  input(name: string, more: Omit<Equation, 'name' | 'expr'> = {}): string {
    return this.add({ name, ...more });
  }

  flag(name: string, expr: Expr, says?: Says, extras: Extras = {}): string {
    return this.add({ name, expr, says, ...extras });
  }

  /** True from `set` until `reset`. Where both hold, `reset` wins. */
  latch(name: string, { set, reset, says, ...extras }: { set: Expr; reset: Expr } & Extras): string {
    const expr = all(any(set, prev(name)), not(reset));
    return this.add({ name, expr, ...extras, says: { ...SILENT, ...says } });
  }

  number(name: string, max: number, expr: Expr, extras: Extras = {}): string {
    return this.add({ name, max, expr, ...extras });
  }

  choice(name: string, labels: readonly string[], expr: Expr, extras: Extras = {}): string {
    return this.add({ name, max: labels.length - 1, labels, expr, ...extras });
  }

  /** True once `expr` has held without a break for `ms`, rounded up so that no delay is ever short. */
  timer(name: string, expr: Expr, ms: number, says?: Says): string {
    return this.add({ name, expr, ticks: Math.max(0, Math.ceil(ms / this.tickMs)), says: { ...SILENT, ...says } });
  }

  /** Adds terms to an equation that is true if any of them is, like contacts in parallel. */
  anyOf(name: string, ...terms: Expr[]): string {
    return this.gather(name, any, terms);
  }

  /** Adds terms to an equation that is true only if all of them are, like contacts in series. */
  allOf(name: string, ...terms: Expr[]): string {
    return this.gather(name, all, terms);
  }

  /**
   * Has the last word on an equation. With `unseen`, those that read its present value go on reading what it would
   * have been, while those that read the last tick's, as lamp proving does, get what it was.
   */
  override(name: string, over: (usual: Expr) => Expr, { unseen = false } = {}): void {
    this.overrides.set(name, { over, unseen });
  }

  writtenAt(name: string, path: Path): void {
    this.origins.set(name, path);
  }

  /** The equations, each after those whose present value it reads. */
  finish(): Equation[] {
    for (const [name, { join, terms }] of this.gathered) this.equations.set(name, { name, expr: join(...terms) });
    this.applyOverrides();
    const ordered = new Map<string, Equation>();
    const trail: string[] = [];
    const place = (equation: Equation): void => {
      if (ordered.has(equation.name)) return;
      if (trail.includes(equation.name)) this.refuseCircle(trail.slice(trail.indexOf(equation.name)));
      trail.push(equation.name);
      for (const [test] of Object.values(equation.says ?? {}).flatMap((words) => (Array.isArray(words) ? words : [])))
        forEachName(test, (name) => {
          if (!this.equations.has(name)) throw new Error(`the words of ${equation.name} read the unknown ${name}`);
        });
      forEachName(equation.expr ?? false, (name, earlier) => {
        const read = this.equations.get(name);
        if (!read) throw new Error(`${equation.name} reads ${name}, which no principle defines`);
        if (!earlier) place(read);
      });
      trail.pop();
      ordered.set(equation.name, equation);
    };
    for (const equation of this.equations.values()) place(equation);
    return [...ordered.values()];
  }

  private applyOverrides(): void {
    const usualNames = new Map<string, string>();
    for (const { expr = false } of this.equations.values()) {
      forEachName(expr, (name, earlier) => {
        if (!earlier && this.overrides.get(name)?.unseen) usualNames.set(name, `${name}${USUAL}`);
      });
    }
    for (const equation of this.equations.values())
      if (equation.expr !== undefined) equation.expr = renamed(equation.expr, usualNames);
    for (const [name, { over }] of this.overrides) {
      const equation = this.equations.get(name) as Equation;
      const usual = usualNames.get(name);
      if (usual) this.add({ ...equation, name: usual });
      equation.expr = over(usual ?? equation.expr ?? false);
    }
  }

  private refuseCircle(trail: string[]): never {
    const circle = trail.map((name) => (name.endsWith(USUAL) ? name.slice(0, -USUAL.length) : name));
    const start = circle.findIndex((name) => this.origins.has(name));
    const turned = [...circle.slice(start), ...circle.slice(0, start)];
    const [first = ''] = turned;
    const chain = [...turned, first].map((name) => name.replace(/^rule\./, '')).join(' → ');
    if (start < 0) throw new Error(`the principles are circular: ${chain}`);
    return this.source.fail(
      this.origins.get(first) ?? [],
      `This equation is circular: ${chain}. Read one of them as it was a tick earlier, with was(…).`,
    );
  }

  private gather(name: string, join: typeof all, terms: Expr[]): string {
    const found = this.gathered.get(name);
    if (found && found.join !== join) throw new Error(`${name} is gathered both in series and in parallel`);
    if (found) found.terms.push(...terms);
    else this.gathered.set(this.add({ name, expr: false }), { join, terms: [...terms] });
    return name;
  }

  private add(equation: Equation): string {
    if (this.equations.has(equation.name)) throw new Error(`${equation.name} is defined twice`);
    // Logic is stored as JSON, where a key with no value would come back as no key.
    const defined = Object.entries(equation).filter(([, value]) => value !== undefined);
    this.equations.set(equation.name, Object.fromEntries(defined) as unknown as Equation);
    return equation.name;
  }
}
