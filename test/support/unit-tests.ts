import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const checkout = fileURLToPath(new URL('../..', import.meta.url));

/** The ways in which a test starts a process: itself, through a browser's driver, or through the product. */
const STARTERS = /'node:child_process'|'playwright-core'|\bstart(Stack|Simulation|EmbeddedNats)\b/;
const OWN_IMPORT = /^import (?:\{([^}]*)\}|[^']*) from '(\.[^']*)'/gm;
/** These share a file with the means of running the command line. */
const HARMLESS = ['checkout', 'folderWith'];

/** Judged by the file and by what it imports from outside the packages' source. no-processes.ts holds it to that. */
export function startsProcesses(file, seen = new Set()) {
  if (seen.has(file) || /\/packages\/[^/]+\/src\//.test(file)) return false;
  seen.add(file);
  const text = readFileSync(file, 'utf8');
  const isHarmless = (names) => names?.match(/\w+/g).every((name) => HARMLESS.includes(name));
  return (
    STARTERS.test(text) ||
    [...text.matchAll(OWN_IMPORT)].some(
      ([, names, path]) => !isHarmless(names) && startsProcesses(resolve(dirname(file), path), seen),
    )
  );
}

/** The test files that start a process, from the checkout's root. */
export function processTests() {
  return ['test', ...readdirSync(join(checkout, 'packages')).map((name) => `packages/${name}/test`)]
    .filter((folder) => existsSync(join(checkout, folder)))
    .flatMap((folder) => readdirSync(join(checkout, folder), { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith('.test.ts') && startsProcesses(join(checkout, file)));
}
