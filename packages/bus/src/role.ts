import pino, { type Logger } from 'pino';

/** What starting an adapter, a logic worker or the bridge gives back. */
export interface RunningRole<Settings = never> {
  /** Leaves the field safe, lets go of every socket, and resolves promptly even during an outage. */
  stop(): Promise<void>;
  /** Another process of this role and supervisor is gone. */
  siblingEnded?(pid: number): void;
  /** Takes up changed sites and devices, and leaves the others running. All else in the settings is as it was. */
  reload(settings: Settings): Promise<void>;
  /** What it has to tell `signalbox status`. */
  status?(): object;
}

/** A role will not start, for a reason that its user can mend. The message is all that there is to say. */
export class RoleRefusal extends Error {}

/** JSON lines on standard error, at the level in SIGNALBOX_LOG. */
export function createLogger(role: string): Logger {
  return pino(
    { level: process.env.SIGNALBOX_LOG ?? 'info', base: { role, pid: process.pid } },
    // A reader that stalls must not stall a tick, so lines wait in a bounded buffer and are dropped past it.
    pino.destination({ fd: 2, sync: false, maxLength: 1024 * 1024 }),
  );
}
