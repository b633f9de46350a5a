// Plain JavaScript, since scripts/pin-release.js asks a release the same questions that the tests ask this build.

const CONFIG = 'signalbox.yaml';

/** The commands that read a stopped stack's data folder, by the file that keeps what the release printed. */
export const READINGS = {
  'replay.txt': ['replay', CONFIG],
  'events.json': ['log', CONFIG, '--json'],
  'fault-book.csv': ['log', CONFIG, '--fault-book', '--csv'],
  'duty-log.json': ['books', CONFIG, 'babatpuszta', 'duty', '--json'],
  'duty-log.csv': ['books', CONFIG, 'babatpuszta', 'duty', '--csv'],
  'fault-book.json': ['books', CONFIG, 'babatpuszta', 'fault', '--json'],
  'standing.json': ['books', CONFIG, 'babatpuszta', '--json'],
  'users.txt': ['user', 'list', CONFIG],
  'modbus-map.csv': ['modbus', 'map', CONFIG],
};

/** The help of every command, by its words, as lines. `run` gives what the command line prints. */
export async function helpPages(run, words = []) {
  const text = await run([...words, '--help']);
  const pages = { [['signalbox', ...words].join(' ')]: text.trimEnd().split('\n') };
  const commands = /^Commands:\n((?: .*\n)+)/m.exec(text)?.[1].match(/(?<=^ {2})[a-z][\w-]*/gm) ?? [];
  for (const command of commands.filter((name) => name !== 'help'))
    Object.assign(pages, await helpPages(run, [...words, command]));
  return pages;
}
