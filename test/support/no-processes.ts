import childProcess from 'node:child_process';
import { syncBuiltinESMExports } from 'node:module';
import { afterAll, expect } from 'vitest';
import { startsProcesses } from './unit-tests.ts';

// In every run, CI's too, a file that `npm run test:unit` would choose fails if it starts a process after all.
if (!startsProcesses(expect.getState().testPath)) {
  let refusal = null;
  const refuse = () => {
    refusal = new Error(
      'This counts as a unit test, yet it starts a process. Name its way in STARTERS, in unit-tests.ts.',
    );
    throw refusal;
  };
  Object.assign(childProcess, { spawnSync: refuse, execSync: refuse, execFileSync: refuse });
  Object.assign(childProcess.ChildProcess.prototype, { spawn: refuse });
  syncBuiltinESMExports();
  // The code under test may have caught it.
  afterAll(() => {
    if (refusal) throw refusal;
  });
}
