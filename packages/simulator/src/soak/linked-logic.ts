import type { Logic } from '@signalbox/interlocking';
import { type Marks, SiteInputs, SiteRun, type TickInput, type TickResult } from '@signalbox/runtime';
import type { Cabinet } from '../cabinet.ts';
import { DEVICES, deviceOf, Link, STALE_AFTER_MS } from './link.ts';

/** Every frame is sent for this long after a disturbance, until the logic has caught up. */
const SETTLES_IN_MS = 1000;
const WAITS_TO_RESUME_MS = 8000;

/** Hears of each tick that is stepped. Those that are leapt over change nothing. */
export type TickListener = (run: SiteRun, result: TickResult, input: TickInput) => void;

/** A site's logic as the logic worker runs it: frames in through `SiteInputs`, and outputs that go safe once stale. */
export class LinkedLogic {
  run: SiteRun;
  readonly links = DEVICES.map((device) => new Link(device));
  private inputs: SiteInputs;
  private readonly commands: { text: string; answer?: (result: TickResult) => void }[] = [];
  private declareEmpty = true;
  /**
   * The links' clock stands still while all is well. Frames that say nothing new then need not be sent, and they would
   * cost ten times as much as all the rest.
   */
  private linkMs = 0;
  private settledAtMs = SETTLES_IN_MS;
  private outputsFreshUntilMs = 0;
  private outputsDue = true;
  private stopped = 0;
  private resumesByMs: number | undefined;

  constructor(
    private readonly logic: Logic,
    private readonly cabinet: Cabinet,
    private readonly onTick?: TickListener,
  ) {
    this.run = SiteRun.afterPowerLoss(logic);
    this.inputs = this.newInputs();
    const linkOf = new Map(logic.inputs.map((input) => [input.name, this.link(deviceOf(input))]));
    for (const [wire, link] of linkOf) link.read(wire, cabinet.get(wire) ?? 0);
    cabinet.watch((wire, value) => linkOf.get(wire)?.read(wire, value));
  }

  link(device: string): Link {
    return this.links.find((link) => link.device === device) as Link;
  }

  /** Whether the logic is stepping. */
  get isUp(): boolean {
    return this.stopped === 0 && this.resumesByMs === undefined;
  }

  /** Gives false, and drops the command, while the logic is down. */
  command(text: string, answer?: (result: TickResult) => void): boolean {
    if (this.isUp) this.commands.push({ text, answer });
    return this.isUp;
  }

  stop(): void {
    this.stopped++;
    this.commands.length = 0;
  }

  /** Starts again after `stop`, from a snapshot as the journal would hold it, or knowing nothing. */
  start(how: 'resume' | 'power'): void {
    const { logic, run } = this;
    this.stopped--;
    this.run =
      how === 'power'
        ? SiteRun.afterPowerLoss(logic, run.kept(), run.traffic?.snapshot())
        : SiteRun.restore(logic, JSON.parse(JSON.stringify(run.snapshot())));
    this.inputs = this.newInputs(how === 'power' ? undefined : structuredClone(this.inputs.marks));
    this.resumesByMs = this.linkMs + WAITS_TO_RESUME_MS;
  }

  /** Passes up to `most` ticks in which nothing can happen, and gives how many. */
  idle(most: number): number {
    if (this.isUnsettled() || this.commands.length > 0 || this.inputs.backlog > 0) return 0;
    return this.links.some(({ changed }) => changed) ? 0 : this.run.idle(most);
  }

  tick(): TickResult | undefined {
    const unsettled = this.isUnsettled();
    if (unsettled) this.linkMs += this.logic.tickMs;
    for (const link of this.links) {
      if (!unsettled && !link.changed) continue;
      for (const frame of link.deliver(this.linkMs)) if (this.stopped === 0) this.inputs.accept(frame, this.linkMs);
    }
    if (this.resumesByMs !== undefined && (this.inputs.allGood || this.linkMs >= this.resumesByMs))
      this.resumesByMs = undefined;
    const result = this.isUp ? this.step() : undefined;
    this.outputsDue ||= unsettled || result?.outputsChanged === true;
    if (this.outputsDue) this.drive();
    return result;
  }

  private isUnsettled(): boolean {
    if (!this.isUp || !this.links.every(({ isOpen }) => isOpen)) this.settledAtMs = this.linkMs + SETTLES_IN_MS;
    return this.linkMs < this.settledAtMs;
  }

  private step(): TickResult {
    const { input } = this.inputs.take(this.linkMs);
    if (this.declareEmpty && this.run.tick > 0) {
      input.declareEmpty = true;
      this.declareEmpty = false;
    }
    const command = this.commands.shift();
    if (command) input.command = { id: String(this.run.tick), text: command.text, user: 'soak', reason: 'a soak' };
    const result = this.run.step(input);
    command?.answer?.(result);
    this.onTick?.(this.run, result, input);
    return result;
  }

  /** An adapter that hears nothing fresh holds the last outputs, even a proceed, and then writes the safe values. */
  private drive(): void {
    this.outputsDue = false;
    const heard = this.isUp && this.link(DEVICES[1]).isOpen;
    if (heard) this.outputsFreshUntilMs = this.linkMs + STALE_AFTER_MS;
    else if (this.linkMs < this.outputsFreshUntilMs) return;
    for (const { name, safe } of this.logic.outputs) this.cabinet.set(name, heard ? this.run.output(name) : safe);
  }

  private newInputs(marks?: Marks): SiteInputs {
    const wires = this.logic.inputs.map((input) => ({ point: input.name, name: input.name, device: deviceOf(input) }));
    return new SiteInputs(this.logic, wires, STALE_AFTER_MS, marks);
  }
}
