/** Something that unfolds over time, written in the order that it happens. Each `yield` waits for time to pass. */
export type Script<Result = void> = Generator<void, Result>;

/** Plays scripts side by side, on whichever clock its owner advances. */
export class Scripts {
  nowMs = 0;
  private readonly running = new Set<Script>();

  get count(): number {
    return this.running.size;
  }

  /** Runs it up to its first wait. */
  start(script: Script): void {
    if (!script.next().done) this.running.add(script);
  }

  pass(ms: number): void {
    this.nowMs += ms;
    if (this.running.size === 0) return;
    for (const script of this.running) if (script.next().done) this.running.delete(script);
  }

  *wait(ms: number): Script {
    for (const endMs = this.nowMs + ms; this.nowMs < endMs; ) yield;
  }

  /** Gives what `look` finds as soon as it finds anything, or nothing once the time is up. */
  *until<Found>(look: () => Found | undefined | false, withinMs: number, everyMs = 0): Script<Found | undefined> {
    for (const endMs = this.nowMs + withinMs; ; yield* this.wait(Math.max(1, everyMs))) {
      const found = look();
      if (found) return found;
      if (this.nowMs >= endMs) return undefined;
    }
  }
}
