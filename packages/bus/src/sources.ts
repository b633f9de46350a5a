import type { InputFrame } from './messages.ts';

/** Frames of one adapter alone must come for this long before they are believed again. */
const ALONE_FOR_MS = 2000;
/** The longest between two signs of life. More is a silence, which shows nothing. */
const LONGEST_STEP_MS = 250;
const MOST_BOOTS_KEPT = 16;

interface Heard {
  /** The newest is last. */
  boots: string[];
  atMs: number;
  doubtedForMs: number;
  problem?: string;
}

/**
 * Tells two adapters for one of a site's devices from one that has restarted: only a rival is heard again after its
 * successor. It reads no clock.
 */
export class Sources {
  private readonly devices = new Map<string, Heard>();

  /** Gives the frame, made stale and `contested` while its device has two sources. */
  vet(frame: InputFrame, nowMs: number): InputFrame {
    const { device, boot } = frame;
    let heard = this.devices.get(device);
    if (!heard) {
      heard = { boots: [boot], atMs: nowMs, doubtedForMs: 0 };
      this.devices.set(device, heard);
    }
    heard.doubtedForMs -= Math.min(LONGEST_STEP_MS, nowMs - heard.atMs);
    heard.atMs = nowMs;
    if (heard.boots.at(-1) !== boot) {
      if (heard.boots.includes(boot)) heard.doubtedForMs = ALONE_FOR_MS;
      heard.boots = [...heard.boots.filter((one) => one !== boot), boot].slice(-MOST_BOOTS_KEPT);
    }
    if (frame.contested) heard.problem = frame.problem ?? `two adapters write to ${device}`;
    else if (heard.doubtedForMs > 0) heard.problem ??= `two adapters send the inputs of ${device}. Stop one of them`;
    else heard.problem = undefined;
    return heard.problem ? { ...frame, quality: 'stale', contested: true, problem: heard.problem } : frame;
  }

  /** What is wrong with the first contested device that has been heard since then. */
  problemSince(sinceMs: number): string | undefined {
    for (const { problem, atMs } of this.devices.values()) if (problem && atMs >= sinceMs) return problem;
    return undefined;
  }
}
