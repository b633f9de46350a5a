import { type Command, InvalidArgumentError } from 'commander';
import type { SoakOptions } from '../site-soak.ts';
import { wholeNumber } from './demo.ts';

const MOST_HOURS = 1_000_000;

export function register(program: Command): void {
  program
    .command('soak')
    .summary("work a site's logic under random traffic and faults")
    .description(
      'Runs the logic in virtual time under random traffic, commands, broken equipment, stuck contacts, lost and late ' +
        'frames, restarts, dead detectors, light vehicles, reversals, spoken orders and failed trains. ' +
        "The simulator's physics judges collisions and derailments. The first failure is shrunk " +
        'and written as a scenario file. Ctrl-C ends it early, with its totals. The last line is "N hours, N failed".',
    )
    .argument('<SITE>', "a shipped site's id or the path of a site folder")
    .option('--seed <NUMBER>', 'chooses the traffic and the disturbances', wholeNumber, 1)
    .option('--hours <NUMBER>', `of simulated time, from 0.01 to ${MOST_HOURS}`, hoursOf, 24)
    .option('--out <FOLDER>', 'where a failure is written', 'counterexamples')
    .option(
      '--faults <KINDS>',
      '"usual" (the default), "all", kinds between commas, or "none", with which any alarm fails',
    )
    .option('--overlap', 'let a second failure come while a detector misses vehicles')
    .option('--json', 'print the result as one object')
    .addHelpText(
      'after',
      '\nExamples:\n  signalbox soak ./my-junction\n  signalbox soak ./my-junction --seed 7 --hours 10000\n  signalbox soak ./my-junction --faults none --hours 100\n  signalbox soak ./my-junction --faults command,deaden_circuit',
    )
    .action(async (idOrPath: string, options: SoakOptions) => {
      const { soakFolder } = await import('../site-soak.ts');
      if (!(await soakFolder(idOrPath, options))) process.exitCode = 1;
    });
}

function hoursOf(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) >= 0.01 && Number(text) <= MOST_HOURS) return Number(text);
  throw new InvalidArgumentError(`Give a number from 0.01 to ${MOST_HOURS}.`);
}
