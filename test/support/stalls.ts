import { onTestFinished } from 'vitest';

const LOOKS_EVERY_MS = 20;
/** A timer that is later than this was held up by the machine. */
const LATE_MS = 50;

/**
 * A shared machine can stop for longer than a deadline of ours, and no program can keep one meanwhile. Gives the
 * function that says how much of the time between two moments this process, and so its simulated devices, was running.
 */
export function watchForStalls() {
  const stalls = [];
  let lastMs = performance.now();
  const look = () => {
    const nowMs = performance.now();
    if (nowMs - lastMs > LOOKS_EVERY_MS + LATE_MS) stalls.push([lastMs + LOOKS_EVERY_MS, nowMs]);
    lastMs = nowMs;
  };
  const timer = setInterval(look, LOOKS_EVERY_MS);
  onTestFinished(() => clearInterval(timer));
  return (fromMs, toMs) => {
    look();
    const lost = stalls.map(([began, ended]) => Math.max(0, Math.min(ended, toMs) - Math.max(began, fromMs)));
    return lost.reduce((left, ms) => left - ms, toMs - fromMs);
  };
}
