import { COUNTERS, formatDuration, isJunction, isMomentary } from '@signalbox/interlocking';
import type { WireValue } from '../cabinet.ts';
import { planMove, standVehicle } from './move.ts';
import { disturbanceOf, type Scenario, type Step, wireValue } from './read-scenarios.ts';
import type { Change, Rig } from './rig.ts';
import type { GivenValue } from './schema.ts';

const STEP_MS = 500;
const PULSE_MS = 100;
const MOVE_MS = 2000;
const HAND_MS = 2500;
const EXPECT_WITHIN_MS = 1000;
const CROSSINGS_OPEN_WITHIN_MS = 15_000;
const CHANGES_SHOWN = 12;

export interface Failure {
  /** Absent where the scenario could not be set up. */
  step?: Step;
  /** Since the first step began. */
  atMs: number;
  /** What was expected and what was found, a line each. */
  problems: string[];
  changes: Change[];
}

/** Runs one scenario on a fresh rig, up to its first failure. */
export async function runScenario(scenario: Scenario, rig: Rig): Promise<Failure | undefined> {
  const play = new Play(rig);
  const unready = await play.setUp(scenario.start);
  if (unready.length > 0) return play.failure(unready);
  for (const step of scenario.steps) {
    const problems = await play.perform(step);
    if (problems.length > 0) return { ...play.failure(problems), step };
  }
  return undefined;
}

class Play {
  private startedAt: number;
  /** Setting up takes commands, which the scenario must not find among its events and counters. */
  private eventsBefore = 0;
  private readonly countedBefore = new Map<string, number>();
  private readonly unmoved = new Set<string>();

  constructor(private readonly rig: Rig) {
    this.startedAt = rig.now();
  }

  async setUp({ vehicles, mode, light }: Scenario['start']): Promise<string[]> {
    const { rig } = this;
    const { site } = rig.field;
    for (const name of light ?? []) rig.field.light.add(name);
    const crossings = [...site.crossings.keys()];
    await rig.pass(CROSSINGS_OPEN_WITHIN_MS, () => crossings.every((id) => rig.value(`${id}.state`) === 'open'));
    const problems = mode === undefined ? [] : await this.command(`site.mode ${mode}`, true);
    // Junctions first, so that no signal clears for a waiting vehicle into one that is about to be filled.
    const sections = [...new Set(Object.values(vehicles))].sort(
      (a, b) => Number(isJunction(site.plan, b)) - Number(isJunction(site.plan, a)),
    );
    for (const [name, section] of Object.entries(vehicles)) {
      standVehicle(rig.field, name, section);
      this.unmoved.add(name);
    }
    if (site.kind === 'railway') await rig.pass(STEP_MS, () => sections.every((id) => rig.value(`${id}.occupied`)));
    for (const section of sections) {
      const count = site.kind === 'tram' ? Object.values(vehicles).filter((one) => one === section).length : 1;
      problems.push(...(await this.command(`section.reset ${section} ${count === 1 ? 'occupied' : count}`, true)));
    }
    if (sections.length > 0) await rig.pass(STEP_MS);
    if (rig.value('site.state') !== 'normal')
      problems.push(`the site did not start: site.cause is ${rig.value('site.cause')}`);
    this.eventsBefore = rig.events.length;
    for (const counter of COUNTERS)
      this.countedBefore.set(`counter.${counter}`, Number(rig.value(`counter.${counter}`)));
    this.startedAt = rig.now();
    return problems;
  }

  /** Gives what went wrong, which is nothing if the step passed. */
  async perform(step: Step): Promise<string[]> {
    const { rig } = this;
    if (step.move) return this.move(step.move);
    if (step.command !== undefined) return this.command(step.command, true);
    if (step.refused !== undefined) return this.command(step.refused, false);
    if (step.expect) return this.expect(step.expect);
    if (step.hold) return this.hold(step.hold);
    if (step.event !== undefined)
      return this.recorded(step.event) ? [] : [`expected the event ${step.event}, found none`];
    if (step.no_event !== undefined)
      return this.recorded(step.no_event) ? [`expected no event ${step.no_event}, found one`] : [];
    if (step.safe !== undefined)
      return rig.violations?.(step.safe) ?? ['this rig does not watch the safety properties'];
    if (step.no_mishap !== undefined) return rig.mishaps?.(step.no_mishap) ?? ['this rig has no traffic'];
    if (step.disturb) rig.disturb?.(disturbanceOf(step.disturb));
    else if (step.wait !== undefined) await rig.pass(step.wait);
    else if (step.pulse) await this.pulse(step.pulse);
    else if (step.hand) await this.hand(step.hand);
    else if (step.tick) await this.tick(step.tick);
    else {
      for (const [wire, value] of this.onWires(step.set ?? {})) rig.field.hold(wire, value);
      if (step.break !== undefined) rig.field.setBroken(step.break, true);
      if (step.mend !== undefined) rig.field.setBroken(step.mend, false);
      if (step.restart) await rig.losePower();
      await rig.pass(STEP_MS);
    }
    return [];
  }

  failure(problems: string[]): Failure {
    const changes = this.rig.changes.filter(({ atMs }) => atMs >= this.startedAt).slice(-CHANGES_SHOWN);
    const sinceStart = (atMs: number): number => atMs - this.startedAt;
    return {
      atMs: sinceStart(this.rig.now()),
      problems,
      changes: changes.map((change) => ({ ...change, atMs: sinceStart(change.atMs) })),
    };
  }

  private onWires(given: Record<string, GivenValue>): [string, WireValue][] {
    return Object.entries(given).flatMap(([name, value]): [string, WireValue][] => {
      const input = this.rig.logic.inputs.find((one) => one.name === name);
      return input ? [[name, wireValue(input, value) ?? null]] : [];
    });
  }

  private async pulse(wires: string[]): Promise<void> {
    for (const wire of wires) {
      this.rig.field.force(wire, true);
      await this.rig.pass(PULSE_MS);
      this.rig.field.release(wire);
      await this.rig.pass(STEP_MS - PULSE_MS);
    }
  }

  private async hand(points: Record<string, string>): Promise<void> {
    for (const [id, position] of Object.entries(points)) {
      const blades = this.rig.field.points.get(id);
      blades?.throwByHand(blades.point.positions.find((end) => end === position));
    }
    await this.rig.pass(HAND_MS);
  }

  private async tick(inputs: Record<string, GivenValue>): Promise<void> {
    this.rig.field.stopAnswering();
    for (const [wire, value] of this.onWires(inputs)) this.rig.field.force(wire, value);
    await this.rig.tick(Object.fromEntries(Object.entries(inputs).filter(([name]) => isMomentary(name))));
  }

  private async move(ways: Record<string, string[]>): Promise<string[]> {
    for (const [name, sections] of Object.entries(ways)) {
      for (const section of sections) {
        const steps = planMove(this.rig.field, name, section, this.unmoved.delete(name));
        if (!steps) return [`no track leads ${name} to ${section}`];
        const began = this.rig.now();
        for (const [index, step] of [...steps, undefined].entries()) {
          await this.passUntil(began + (MOVE_MS * (index + 1)) / (steps.length + 1));
          step?.();
        }
      }
    }
    return [];
  }

  private async command(text: string, mustBeAccepted: boolean): Promise<string[]> {
    const began = this.rig.now();
    const { accepted, why } = await this.rig.command(text);
    if (mustBeAccepted && !accepted) return [`expected ${text} to be accepted, but it was refused: ${why}`];
    if (!mustBeAccepted && accepted) return [`expected ${text} to be refused, but it was accepted`];
    if (!accepted && (!why || why.endsWith(': '))) return [`${text} was refused with no reason`];
    await this.passUntil(began + STEP_MS);
    return [];
  }

  private async expect({ within = EXPECT_WITHIN_MS, ...wanted }: NonNullable<Step['expect']>): Promise<string[]> {
    const met = await this.rig.pass(within, () => this.unmet(wanted).length === 0);
    return met ? [] : this.describe(this.unmet(wanted), `within ${formatDuration(within)}`);
  }

  private async hold({ for: ms, ...wanted }: NonNullable<Step['hold']>): Promise<string[]> {
    let unmet: Mismatch[] = [];
    await this.rig.pass(ms, () => {
      unmet = this.unmet(wanted);
      return unmet.length > 0;
    });
    return this.describe(unmet, `for ${formatDuration(ms)}`);
  }

  private unmet(wanted: Record<string, GivenValue>): Mismatch[] {
    return Object.entries(wanted).flatMap(([name, expected]) => {
      const [value, before] = [this.rig.value(name), this.countedBefore.get(name)];
      const found = before === undefined ? value : Number(value) - before;
      return String(found) === String(expected) ? [] : [{ name, expected, found }];
    });
  }

  private async describe(unmet: Mismatch[], when: string): Promise<string[]> {
    const lines: string[] = [];
    for (const { name, expected, found } of unmet) {
      lines.push(`expected ${name}: ${expected} ${when}, found ${found}`);
      const why = name.endsWith('.aspect') ? await this.rig.explain?.(name.slice(0, -'.aspect'.length)) : undefined;
      if (why !== undefined) lines.push(why);
    }
    return lines;
  }

  private recorded(text: string): boolean {
    const [kind, element] = text.trim().split(/\s+/);
    return this.rig.events
      .slice(this.eventsBefore)
      .some((event) => event.kind === kind && (element ?? event.element) === event.element);
  }

  private async passUntil(moment: number): Promise<void> {
    await this.rig.pass(Math.max(0, moment - this.rig.now()));
  }
}

interface Mismatch {
  name: string;
  expected: GivenValue;
  found: GivenValue | undefined;
}
