import { createLogger, RoleRefusal, type RunningRole } from '@signalbox/bus';
import type { Logger } from 'pino';
import type { Role, RoleMessage, RoleQuestion } from './roles.ts';

/** Shorter than the supervisor's patience, so that a role ends by itself even when it has no supervisor left. */
const STOP_WITHIN_MS = 2400;

/** The whole life of a role's process: takes its settings from the supervisor, and ends when told to or orphaned. */
export function runRole<Settings>(
  role: Role,
  start: (settings: Settings, log: Logger) => Promise<RunningRole<Settings>>,
): void {
  if (!process.send) {
    console.error(`This is started by signalbox itself. Use: signalbox run CONFIG --only ${role}`);
    process.exit(2);
  }
  process.title = `signalbox ${role}`;
  const log = createLogger(role);
  let running: RunningRole<Settings> | undefined;
  let stopping = false;

  const tell = (message: RoleMessage, then: () => void = () => {}): void => {
    process.send?.(message, undefined, {}, then);
  };
  const stop = async (status: number): Promise<void> => {
    if (stopping) return;
    stopping = true;
    setTimeout(() => process.exit(1), STOP_WITHIN_MS);
    await running?.stop().catch((error) => log.error({ err: error }, 'could not stop cleanly'));
    process.exit(status);
  };

  const answer = async ({ id, ...question }: RoleQuestion & { id: number }): Promise<void> => {
    try {
      if (question.kind === 'reload') await running?.reload(question.settings as Settings);
      if (question.kind === 'ended') running?.siblingEnded?.(question.pid);
      tell({ kind: 'answer', id, answer: running?.status?.() ?? {} });
    } catch (error) {
      tell({ kind: 'answer', id, problem: (error as Error).message });
    }
  };

  // The terminal signals the whole process group, but it is for the supervisor to stop the roles, in order.
  process.on('SIGINT', () => {});
  process.on('SIGHUP', () => {});
  process.on('SIGTERM', () => stop(0));
  process.on('disconnect', () => stop(0));
  process.on('uncaughtException', (error) => {
    log.fatal({ err: error }, 'stopping after an unexpected error');
    void stop(1);
  });
  process.once('message', async (settings) => {
    try {
      running = await start(settings as Settings, log);
      process.on('message', answer);
      tell({ kind: 'ready' });
    } catch (error) {
      log.fatal(error instanceof RoleRefusal ? { problem: error.message } : { err: error }, 'could not start');
      tell({ kind: 'failed', problem: (error as Error).message }, () => stop(1));
    }
  });
  if (process.connected) tell({ kind: 'waiting' });
  else void stop(0);
}
