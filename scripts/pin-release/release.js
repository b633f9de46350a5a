import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

const WAIT_MS = 120_000;

/** The release records the machine's name and the login name, and a fixture must hold neither. */
const ANONYMOUS = `
  import os from 'node:os';
  import { syncBuiltinESMExports } from 'node:module';
  os.hostname = () => 'gateway';
  os.userInfo = () => ({ username: 'operator' });
  syncBuiltinESMExports();`;

export async function until(what, condition) {
  const deadline = performance.now() + WAIT_MS;
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`waited in vain for ${what}`);
    await pause(200);
  }
}

/** The command line of a built checkout, run in `cwd`. */
export function releaseIn(checkout, cwd) {
  const program = join(checkout, 'bin/signalbox.js');
  const preload = `--import=data:text/javascript;base64,${Buffer.from(ANONYMOUS).toString('base64')}`;
  const options = { cwd, env: { ...process.env, TZ: 'UTC', NODE_OPTIONS: preload }, maxBuffer: 2 ** 26 };
  const started = [];
  return {
    /** Gives what it printed, and fails unless it ends with one of `statuses`. */
    run: (words, { input = '', statuses = [0] } = {}) =>
      new Promise((resolve, reject) => {
        const child = execFile(process.execPath, [program, ...words], options, (error, stdout, stderr) => {
          if (statuses.includes(error ? error.code : 0)) resolve(stdout);
          else reject(new Error(`signalbox ${words.join(' ')}\n${stdout}${stderr}`));
        });
        child.stdin.on('error', () => {}).end(input);
      }),

    /** Resolves once it has printed that it is ready. */
    async start(words) {
      const child = spawn(process.execPath, [program, ...words], options);
      const ended = once(child, 'exit');
      const running = {
        stop() {
          child.kill('SIGINT');
          return ended;
        },
      };
      started.push(running);
      let output = '';
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (text) => {
          output += text;
        });
      }
      await until(`signalbox ${words.join(' ')}`, () => /^ready/m.test(output) || child.exitCode !== null);
      if (child.exitCode !== null) throw new Error(`signalbox ${words.join(' ')}\n${output}`);
      return running;
    },

    stopAll: () => Promise.all(started.map((running) => running.stop())),
  };
}
