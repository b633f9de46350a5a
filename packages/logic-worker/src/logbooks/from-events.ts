import {
  type BookSettings,
  type EntryDraft,
  type Ledger,
  ONTO_OCCUPIED_TRACK,
  papersUsedAt,
  type SiteEvent,
  withoutMisfits,
} from '@signalbox/bus';
import { lineClearUsed } from './line-clear.ts';

/** Who reports a fault that the logic has found, and signs what the books enter by themselves. */
export const GATEWAY = 'the gateway';
/** Marks a command that the books gave the logic. Its record is already the entry. */
export const VIA_BOOKS = 'books';

/** The kind of entry that an accepted command makes in the duty log. */
const BY_COMMAND = new Map([
  ['loop.exclude', 'exclusion'],
  ['loop.include', 'exclusion-ended'],
  ['loop.turn', 'turn-back'],
  ['signal.resume', 'stop-ended'],
  ['signal.authorise', 'spoken-order'],
  ['line.working', 'working'],
  ['line.arrived', 'report'],
  ['point.lock', 'lock'],
  ['point.unlock', 'lock-ended'],
  ['point.clamp', 'hold'],
  ['point.unclamp', 'hold-ended'],
  ['section.block', 'hold'],
  ['section.unblock', 'hold-ended'],
  ['crossing.off', 'hold'],
  ['crossing.on', 'hold-ended'],
  ['crossing.dark', 'dark'],
  ['crossing.light', 'dark-ended'],
  ['possession.begin', 'possession'],
  ['possession.end', 'possession-ended'],
]);
/** The events that go into the duty log under their own kind. */
const LOGGED = new Set(['mode', 'holder', 'crossing-moved', 'special-train', 'train-cancelled', 'timetable-loaded']);
/** The alarms that mean broken equipment. The rest ask for attention and leave nothing to mend. */
const EQUIPMENT_ALARMS = new Set([
  'automatic-failed',
  'crossing-fault',
  'dead-detector',
  'false-occupancy',
  'lost-train',
  'no-detection',
  'not-home',
  'proceed-lamp',
  'stop-lamp',
  'timetable-failed',
  'trailed',
  'unacknowledged',
  'wrong-aspect',
]);

/** The entry that an event makes by itself, if any. */
export function entryFor(event: SiteEvent, open: Ledger, { equipmentAlarms }: BookSettings): EntryDraft | undefined {
  const { v: _version, site: _site, tick: _tick, counter: _counter, count: _count, time: when, ...fields } = event;
  const told = { ...withoutMisfits(fields), text: event.text };
  const { kind, element, text, alarm = '', command } = event;
  const siteFailed = kind === 'fault' || kind === 'failed' || (kind === 'started' && event.cause !== undefined);
  if (siteFailed || (kind === 'alarm' && (EQUIPMENT_ALARMS.has(alarm) || equipmentAlarms.includes(alarm)))) {
    // A fault that comes and goes is one fault until somebody has mended it.
    if (open.faults.some((fault) => fault.reported_by === GATEWAY && fault.element === element && fault.text === text))
      return undefined;
    return { ...told, book: 'fault', kind: 'fault', when, reported_by: GATEWAY };
  }
  if (kind === 'passed') return passing(event, open);
  if (kind.startsWith('train-') && !LOGGED.has(kind)) return lineClearUsed(event, open);
  const byUser = kind === 'command' && event.via !== VIA_BOOKS;
  const byCommand = byUser ? BY_COMMAND.get(`${command}`.split(' ')[0] ?? '') : undefined;
  const isRescue = byCommand === 'spoken-order' && `${event.reason}`.startsWith(ONTO_OCCUPIED_TRACK);
  if (!byCommand && !LOGGED.has(kind)) return undefined;
  return {
    ...told,
    book: 'duty',
    kind: isRescue ? 'rescue' : (byCommand ?? kind),
    when,
    text: event.reason ? `${text}: ${event.reason}` : text,
  };
}

function passing({ element, time: when }: SiteEvent, open: Ledger): EntryDraft | undefined {
  const used = papersUsedAt(open, element, when);
  const train = used[0]?.train;
  const text = `${train} has passed ${element}, on entry ${used.map(({ seq }) => seq).join(' and ')}`;
  return train === undefined ? undefined : { book: 'duty', kind: 'passed', element, train, when, text };
}
