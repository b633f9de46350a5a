import { gunzipSync, gzipSync } from 'node:zlib';
import type { JetStreamManager } from '@nats-io/jetstream';
import * as z from 'zod';
import { BOOKS_STREAM } from '../books.ts';
import { decode, encode } from '../messages.ts';
import { readStream, unlessMissing } from '../streams.ts';
import { subjects } from '../subjects.ts';
import { BOOKS, type Book, bookEntry, type ShownEntry, shown } from './entries.ts';
import { emptyLedger, type Ledger, ledger, type Strike, takeIn } from './ledger.ts';

/** Stored among the entries from time to time, so that a start need not read them all, and nothing open ages out. */
export const BROUGHT_FORWARD = 'brought-forward';
const LEDGER_FORMAT = 2;
/** The first format lacks some lists, which are then empty. */
const broughtForward = z.object({ v: z.literal([1, LEDGER_FORMAT]), ledger: z.string() });

const FIRST_LOOK_BACK = 256;
/** The server can skip to the time at which it stored an entry. Its clock need not be that of the entry's author. */
export const CLOCKS_DIFFER_BY_MS = 24 * 3_600_000;

export function packLedger(open: Ledger): Uint8Array {
  return encode({ v: LEDGER_FORMAT, ledger: gzipSync(JSON.stringify(open), { level: 1 }).toString('base64') });
}

export const bookOf = (subject: string): Book | undefined => BOOKS.find((book) => subject.endsWith(`.${book}`));

/** The ledger as it was last brought forward, and when that was. One that cannot be read is made again from the entries. */
export async function lastBroughtForward(
  manager: JetStreamManager,
  site: string,
): Promise<{ open: Ledger; time?: number }> {
  const subject = subjects.book(site, BROUGHT_FORWARD);
  const message = await unlessMissing(manager.streams.getMessage(BOOKS_STREAM, { last_by_subj: subject }));
  const packed = message && decode(broughtForward, message.data);
  try {
    const open = packed && decode(ledger, gunzipSync(Buffer.from(packed.ledger, 'base64')));
    return open ? { open, time: message.time.getTime() } : { open: emptyLedger() };
  } catch {
    return { open: emptyLedger() };
  }
}

/** Takes in the entries that the ledger lacks, and gives how many they were. */
export async function catchUp(manager: JetStreamManager, site: string, open: Ledger): Promise<number> {
  let count = 0;
  for await (const { seq, subject, data } of readStream(
    manager,
    BOOKS_STREAM,
    subjects.book(site, '*'),
    open.seq + 1,
  )) {
    const entry = bookOf(subject) && decode(bookEntry, data);
    if (entry) takeIn(open, { seq, ...entry });
    open.seq = seq;
    count++;
  }
  return count;
}

export async function readLedger(manager: JetStreamManager, site: string): Promise<Ledger> {
  const { open } = await lastBroughtForward(manager, site);
  await catchUp(manager, site, open);
  return open;
}

export interface BookQuery {
  site: string;
  book: Book;
  /** `permit` also takes in `permit-ended` and the rest of its family. */
  kinds?: string[];
  since?: number;
  until?: number;
  /** Entry numbers, neither of them included. */
  after?: number;
  before?: number;
  /** Told of each entry that is damaged or from a newer version. */
  onUnreadable?: (seq: number) => void;
}

/** `incomplete` marks a counted command for which nobody is yet named as told. */
export type ListedEntry = ShownEntry & { struck?: Strike; incomplete?: true };

/** Oldest first. */
export async function* readEntries(manager: JetStreamManager, query: BookQuery): AsyncGenerator<ListedEntry> {
  yield* matching(manager, query, await readLedger(manager, query.site));
}

export interface Page {
  entries: ListedEntry[];
  /** Whether there are others beyond them, in the direction of reading. */
  more: boolean;
}

/** Newest first or, with `after`, oldest first. */
export async function readPage(manager: JetStreamManager, query: BookQuery, limit: number): Promise<Page> {
  const open = await readLedger(manager, query.site);
  const found: ListedEntry[] = [];
  if (query.after !== undefined) {
    for await (const entry of matching(manager, query, open)) if (found.push(entry) > limit) break;
  } else {
    // A stream can only be read forwards, so ever longer stretches are read, each before the last.
    let before = Math.min(query.before ?? Infinity, open.seq + 1);
    for (let length = FIRST_LOOK_BACK; before > 1 && found.length <= limit; length *= 4) {
      const after = Math.max(0, before - 1 - length);
      const stretch: ListedEntry[] = [];
      for await (const entry of matching(manager, { ...query, after, before }, open)) {
        if (stretch.push(entry) > limit + 1) stretch.shift();
      }
      found.push(...stretch.reverse());
      before = after + 1;
    }
  }
  return { entries: found.slice(0, limit), more: found.length > limit };
}

async function* matching(
  manager: JetStreamManager,
  { site, book, kinds, since = 0, until = Infinity, after, before = Infinity, onUnreadable }: BookQuery,
  { struck, incomplete }: Ledger,
): AsyncGenerator<ListedEntry> {
  const byTime = after === undefined && since > CLOCKS_DIFFER_BY_MS;
  const from = byTime ? new Date(since - CLOCKS_DIFFER_BY_MS) : (after ?? 0) + 1;
  for await (const { seq, data } of readStream(manager, BOOKS_STREAM, subjects.book(site, book), from)) {
    if (seq >= before) return;
    const entry = decode(bookEntry, data);
    if (!entry) onUnreadable?.(seq);
    if (!entry || entry.time < since || entry.time > until) continue;
    if (kinds && !kinds.some((kind) => `${entry.kind}-`.startsWith(`${kind}-`))) continue;
    yield {
      ...shown({ seq, ...entry }),
      struck: struck[seq],
      ...(incomplete.some((one) => one.seq === seq) && { incomplete: true }),
    };
  }
}
