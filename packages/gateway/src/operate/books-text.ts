import { type ListedEntry, progressOf, type ShownEntry, type Summary, shortTime } from '@signalbox/bus';
import { plain } from '../table.ts';
import type { LogFormat } from './log-formats.ts';

/** Further lines are set in behind a bar, so that none can pass for an entry of its own. */
const setIn = (text: string): string =>
  text
    .split(/\r\n?|\n/)
    .map(plain)
    .join('\n        | ');
const numbered = (seq: number, text: string): string => `${`${seq}`.padStart(6)}  ${setIn(text)}`;

export function bookAsText(zone: string): LogFormat<ListedEntry> {
  const at = (time: number): string => shortTime(time, zone);
  return {
    head: '',
    entry({ seq, time, when, kind, text, user, counter, count, reason, told, struck, incomplete }) {
      const notes = [
        user,
        when !== undefined && at(when) !== at(time) && `happened ${at(when)}`,
        counter && `${counter} ${count}${reason ? `; reason: ${reason}` : ''}`,
        told && `told: ${told}`,
        incomplete && 'INCOMPLETE: nobody is named as told',
      ];
      const mark = struck ? `[STRUCK OUT ${at(struck.time)} by ${struck.user}, entry ${struck.seq}] ` : '';
      return `${numbered(seq, `${at(time)}  ${kind}  ${mark}${text}  (${notes.filter(Boolean).join('; ')})`)}\n`;
    },
    foot: '',
  };
}

export function summaryAsText(summary: Summary): string {
  const at = (time = 0): string => shortTime(time, summary.time_zone);
  const since = ({ time, when = time }: ShownEntry): string => `since ${at(when)}`;
  const list = (heading: string, items: ShownEntry[], note = since): string =>
    items.length === 0
      ? `${heading}: none`
      : [
          `${heading}:`,
          ...items.map((item) =>
            numbered(item.seq, `${item.text}  (${[note(item), progressOf(item)].filter(Boolean).join('; ')})`),
          ),
        ].join('\n');
  const ifAny = (...given: Parameters<typeof list>): string[] => (given[1].length > 0 ? [list(...given)] : []);
  const steps = summary.opening.map(({ step, says, earliest, done }) => {
    const waits = earliest === undefined ? '' : `  (from ${at(earliest + 59_999)})`;
    return plain(
      `   [${done ? 'x' : ' '}]  ${step}: ${says}${done ? `  (${done.by}, ${at(done.when)}, entry ${done.seq})` : waits}`,
    );
  });
  return [
    list('Written orders in force', summary.orders, ({ until }) => `until ${at(until)}`),
    list('Speed restrictions', summary.restrictions, ({ time }) => `since ${at(time)}`),
    list(
      'Open permits',
      summary.permits,
      ({ until, overdue }) => `${overdue ? 'OVERDUE since' : 'until'} ${at(until)}`,
    ),
    list('Clamps', summary.clamps, ({ keyholder }) => `key with ${keyholder}`),
    list(
      'Open faults',
      summary.faults,
      ({ when, acknowledged_by: by }) => `since ${at(when)}; ${by ? `acknowledged by ${by}` : 'not acknowledged'}`,
    ),
    ...ifAny('Isolations', summary.isolations),
    ...ifAny('Crossings switched off', summary.outages),
    ...ifAny('Covers of crossings', summary.covers, ({ by }) => `reported by ${by}`),
    ...ifAny('Failed trains', summary.breakdowns),
    ...ifAny('Line clear', summary.line_clears),
    ...ifAny(
      'Counted commands that lack who was told',
      summary.incomplete,
      ({ counter, count }) => `${counter} ${count}`,
    ),
    ...(steps.length > 0 ? ['Opening checklist:', ...steps] : []),
    list('Handover on offer', summary.handover ? [summary.handover] : [], ({ to }) => `${to} has yet to sign`),
    `Times are in ${summary.time_zone}.`,
  ].join('\n');
}
