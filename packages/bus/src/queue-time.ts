import { setTimeout as pause } from 'node:timers/promises';
import { EXPIRES_WITHIN_MS } from './messages.ts';

const LOOK_EVERY_MS = 250;
/** Time for what was queued during a stall to be read. */
const DRAINS_IN_MS = 100;
/** A shorter break is not worth refusing a command for. */
const STALL_MS = 1500;
const ANSWER_WITHIN_MS = 30_000;

/** When a command was received. */
export interface Receipt {
  /** On the steady clock, and on the wall clock. */
  atMs: number;
  time: number;
  /** How long it may have lain in a queue. 0 unless the receiver has just been stalled or cut off. */
  queuedMs: number;
  /** The wall clock as it would read had it not been stepped in that time. */
  unsteppedTime: number;
}

export function promptReceipt(): Receipt {
  const time = Date.now();
  return { atMs: performance.now(), time, queuedMs: 0, unsteppedTime: time };
}

/** How long after its receipt a command's deadline falls, with no credit for a clock that was set back while it waited. */
export function timeLeftMs(deadline: number, { time, queuedMs, unsteppedTime }: Receipt): number {
  // A deadline from long before the stall was set by the clock as it is now.
  const mayPrecedeStep = deadline > unsteppedTime - queuedMs - EXPIRES_WITHIN_MS;
  return deadline - (mayPrecedeStep ? Math.max(time, unsteppedTime) : time);
}

/** Bounds, by the steady clock, how long a message that is received now may have been on its way. */
export class QueueTime {
  /** A moment by which all that had been sent has since been received. */
  private drained = promptReceipt();
  private stopped = false;

  /** `roundTrip` takes the way by which the messages come. Without one, only this process's own stalls are seen. */
  constructor(public roundTrip: () => Promise<unknown> = async () => {}) {
    void this.watch();
  }

  receipt(): Receipt {
    const receipt = promptReceipt();
    const queuedMs = receipt.atMs - this.drained.atMs;
    return queuedMs > STALL_MS ? { ...receipt, queuedMs, unsteppedTime: this.drained.time + queuedMs } : receipt;
  }

  stop(): void {
    this.stopped = true;
  }

  private isAnswered(): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ANSWER_WITHIN_MS, false).unref();
      void this.roundTrip()
        .then(
          () => resolve(true),
          () => resolve(false),
        )
        .finally(() => clearTimeout(timer));
    });
  }

  private async watch(): Promise<void> {
    for (let answeredAtMs = performance.now(); !this.stopped; ) {
      const began = promptReceipt();
      const isAnswered = await this.isAnswered();
      // The answer that ends a stall may overtake what others sent during it, so it takes a second to show the way clear.
      const isPrompt = isAnswered && performance.now() - answeredAtMs <= STALL_MS;
      if (isAnswered) answeredAtMs = performance.now();
      if (isPrompt) this.drained = began;
      await pause(isPrompt ? LOOK_EVERY_MS : DRAINS_IN_MS, undefined, { ref: false });
    }
  }
}
