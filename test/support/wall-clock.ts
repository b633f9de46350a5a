import { spawnSync } from 'node:child_process';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from './cli.ts';
import { needsDebianPackage } from './debian.ts';

/** A wall clock for the processes that are started with its `env`. Their steady clock is left alone, as by a real step. */
export function steppedClock(context) {
  needsDebianPackage(context, 'faketime', 'faketime -f +0 true');
  const library = spawnSync('faketime', ['-m', '-f', '+0', 'printenv', 'LD_PRELOAD'], { encoding: 'utf8' }).stdout;
  const file = join(folderWith({ offset: '+0' }), 'offset');
  let aheadMs = 0;
  return {
    env: {
      LD_PRELOAD: library.trim(),
      FAKETIME_TIMESTAMP_FILE: file,
      FAKETIME_NO_CACHE: '1',
      FAKETIME_DONT_FAKE_MONOTONIC: '1',
    },
    now: () => Date.now() + aheadMs,
    /** Sets it this far ahead of the true time. */
    set(seconds) {
      aheadMs = seconds * 1000;
      writeFileSync(`${file}.new`, `${seconds < 0 ? '' : '+'}${seconds}`);
      renameSync(`${file}.new`, file);
    },
  };
}
