import type { Book } from './entries.ts';
import type { ListedEntry } from './reading.ts';
import { zonedTime } from './wall-clock.ts';

/** Programs may go by a column's place, so new ones are added at the end. */
const columns = (own: string, later: string): string[] =>
  `seq time site kind element text words when about ${own} user via struck_by struck_at ${later}`.split(' ');
const COLUMNS: Record<Book, string[]> = {
  duty: columns(
    'until place train driver phone by to from leader points kmh position keyholder step command reason',
    'name witness told signal sections asked_by isolated_by earthed_by cleared_by unearthed_by cover begins expected granted_by trips',
  ),
  fault: columns(
    'place what began reported_by acknowledged_by mended_by command counter count reason told',
    'incomplete through',
  ),
};
export const EVENT_COLUMNS =
  'seq time site kind element text command counter count reason told user via why alarm id'.split(' ');
const TIMES = new Set(['time', 'when', 'until', 'began', 'begins', 'expected', 'struck_at']);

export function bookAsCsv(
  book: Book,
  timeZone: string,
  separator: string,
): { head: string; entry(entry: ListedEntry): string } {
  return {
    head: csvHead(COLUMNS[book], separator),
    entry(entry) {
      const row: Record<string, unknown> = { ...entry, struck_by: entry.struck?.user, struck_at: entry.struck?.time };
      const cell = (name: string): unknown =>
        TIMES.has(name) && typeof row[name] === 'number' ? zonedTime(row[name], timeZone) : row[name];
      return csvRow(COLUMNS[book].map(cell), separator);
    },
  };
}

/** Without the byte-order mark, Excel garbles accented letters. */
export const csvHead = (names: string[], separator: string): string => `\uFEFF${csvRow(names, separator)}`;

export const csvRow = (cells: unknown[], separator: string): string =>
  `${cells.map((cell) => csvCell(cell, separator)).join(separator)}\r\n`;

/** An apostrophe goes before whatever a spreadsheet would run as a formula. */
function csvCell(value: unknown, separator: string): string {
  if (typeof value === 'number') return `${value}`;
  const text = `${value ?? ''}`
    .replace(/^(?=\s*[=+\-@＝＋－＠])/, "'")
    // A spreadsheet that expects another separator begins new cells inside this one, and a new row at a line break.
    .replace(/[,;\t\n\r](?=[ "]*[=@]|[ "]*[+-][^\n\r]*[(|!])/g, (end) => (end === separator ? end : `${end}'`));
  return /[",;\t\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
