import { ACT_WITHIN_MS, type CommandRequest, EXPIRES_WITHIN_MS, type Receipt, timeLeftMs } from '@signalbox/bus';

export const LAPSED = 'it lapsed before the logic could act on it';

/** Why a command comes too late or too early to be taken in. */
export function untimeliness({ expires }: CommandRequest, receipt: Receipt): string | undefined {
  if (receipt.atMs + timeLeftMs(expires, receipt) <= performance.now()) return 'it has expired';
  if (expires <= receipt.time + EXPIRES_WITHIN_MS) return undefined;
  return `its expiry lies more than ${EXPIRES_WITHIN_MS / 1000} s ahead; check the clocks`;
}

/** Tells whether it is too late for a command to permit anything. Either clock can say so, and neither can undo it. */
export function lapseOf({ expires, lapses }: CommandRequest, receipt: Receipt): () => boolean {
  const deadline = Math.min(expires, lapses ?? Infinity);
  // After a stall, the time that its sender gave it holds even where the sender's clock is ahead of ours.
  const lifeMs = lapses === undefined ? EXPIRES_WITHIN_MS : deadline - (lapses - ACT_WITHIN_MS);
  const lapsesAtMs =
    receipt.atMs + Math.min(timeLeftMs(deadline, receipt), receipt.queuedMs > 0 ? lifeMs - receipt.queuedMs : Infinity);
  return () => performance.now() >= lapsesAtMs || Date.now() >= deadline;
}
