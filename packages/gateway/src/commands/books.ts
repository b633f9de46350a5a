import { Argument, type Command } from 'commander';
import type { BooksOptions } from '../operate/books.ts';
import { withListOptions } from './log.ts';

export function register(program: Command): void {
  const command = program
    .command('books')
    .summary('show what stands open in the operating books, or list and export one')
    .description(
      'Without BOOK, shows what stands open, such as orders, permits, isolations and faults, with the opening checklist ' +
        "and any handover on offer. With it, lists that book, oldest first. Times are in the site's zone. It works with " +
        'the stack running or stopped. Entries are made with "signalbox command".',
    )
    .argument('<CONFIG>', 'the deployment file')
    .argument('<SITE>', "the site's name in that file")
    .addArgument(new Argument('[BOOK]', 'the duty log or the fault book').choices(['duty', 'fault']));
  withListOptions(command, 'order,permit')
    .addHelpText(
      'after',
      `
Examples:
  signalbox books signalbox.yaml junction
  signalbox books signalbox.yaml junction duty --since 2026-03-01 --until 2026-03-31 --csv > march.csv
  signalbox command signalbox.yaml junction order.issue --text "sound the horn at the works"
  signalbox command signalbox.yaml junction permit.issue until=14:30 leader=NAME at=PLACE points=P1 --text "greasing"

The commands that make entries are log.*, opening.done, fault.*, order.*, restriction.*, permit.*, clamp.*,
isolation.*, outage.*, cover.*, breakdown.*, rescue.order, line-clear.* and handover.*. Give one of those words alone,
such as permit, to see its family. docs/books.md describes them all.`,
    )
    .action(async (file: string, site: string, book: 'duty' | 'fault' | undefined, options: BooksOptions) => {
      const { showBooks } = await import('../operate/books.ts');
      await showBooks(file, site, book, options);
    });
}
