import { signOfLifeMs } from './grid.ts';

/** After so many gaps, each before the last was got over, they are taken to be the link's pace. */
const MOST_GAPS_IN_A_ROW = 3;
/** A slow link is given its latitude until it has been prompt for this long. */
const PROMPT_AGAIN_AFTER_MS = 2000;

/** A link that is silent for longer has missed a sign of life. */
export const gapAfterMs = (staleAfterMs: number): number => 1.5 * signOfLifeMs(staleAfterMs);

/**
 * Notices the gaps in a link's signs of life, on the listener's own steady clock. What arrives after one may have
 * waited in a socket for all of it.
 */
export class GapWatch {
  heardAtMs = Number.NEGATIVE_INFINITY;
  private inARow = 0;
  private slowUntilMs = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly staleAfterMs: number,
    private readonly gapMs = gapAfterMs(staleAfterMs),
  ) {}

  isSilent(nowMs: number): boolean {
    // An overloaded machine or a slow line would otherwise never get over a gap, and no signal would ever clear.
    return nowMs - this.heardAtMs > (this.heardAtMs < this.slowUntilMs ? this.staleAfterMs : this.gapMs);
  }

  /** Gives whether this sign of life ends a gap. */
  heard(nowMs: number): boolean {
    const [silentMs, endsGap] = [nowMs - this.heardAtMs, this.isSilent(nowMs)];
    this.heardAtMs = nowMs;
    if (silentMs > this.gapMs && silentMs <= this.staleAfterMs && (!endsGap || ++this.inARow >= MOST_GAPS_IN_A_ROW)) {
      this.slowUntilMs = nowMs + PROMPT_AGAIN_AFTER_MS;
    }
    return endsGap;
  }

  /** All that the gaps so far put in doubt has been confirmed. */
  gotOver(): void {
    this.inARow = 0;
  }
}
