import * as z from 'zod';
import { siteEvent } from '../messages.ts';

export const BOOKS = ['duty', 'fault'] as const;
export type Book = (typeof BOOKS)[number];

/** What a site file says of its books. Plain data, so that it can be handed to a child process. */
export interface BookSettings {
  timeZone: string;
  opening: { step: string; says: string; afterMs: Record<string, number>; mode?: string }[];
  equipmentAlarms: string[];
  /** A neighbour is given line clear only for a train whose driver has checked in. */
  checkInFirst?: boolean;
}

export const PLAIN_BOOKS: BookSettings = { timeZone: 'UTC', opening: [], equipmentAlarms: [] };

/** An event's place in its stream. The time at which it was stored tells that stream from a later one. */
export const eventPlace = z.object({ seq: z.int(), storedAt: z.string() });
export type EventPlace = z.infer<typeof eventPlace>;

const details = z
  .object({
    user: z.string(),
    via: z.string(),
    /** The user's own text, as typed. */
    words: z.string(),
    /** The number of the entry that this one follows up. */
    about: z.int(),
    /** When it happened, where that is not the time of the entry. */
    when: z.number(),
    until: z.number(),
    by: z.string(),
    to: z.string(),
    from: z.string(),
    place: z.string(),
    points: z.array(z.string()),
    keyholder: z.string(),
    step: z.string(),
    mode: z.string(),
    reported_by: z.string(),
    acknowledged_by: z.string(),
    sections: z.array(z.string()),
    train: z.string(),
    /** The signal that a driver's report, or what they were told, lets their train pass. */
    signal: z.string(),
    /** Who has acknowledged a written order, and for which train. */
    receipts: z.array(z.object({ name: z.string(), train: z.string().optional(), when: z.number() })),
    /** The addressees who have not. */
    awaited: z.array(z.string()),
    isolated_by: z.string(),
    earthed_by: z.string(),
    cleared_by: z.string(),
    unearthed_by: z.string(),
    /** When a cover begins. */
    begins: z.number(),
    /** When a train that has line clear is expected to leave. */
    expected: z.number(),
    granted_by: z.string(),
    /** The last of a series of entries that begins with `about`. */
    through: z.int(),
    /** What a handover listed, to tell whether it still holds. */
    digest: z.string(),
    /** The event that made the entry, or else the last that had been gone through. */
    event: eventPlace,
  })
  .partial();

/** Leaves out what an event says under a name that means something else in an entry, which would make it unreadable. */
export function withoutMisfits(fields: object): object {
  const fitting = Object.entries(fields).filter(([name, value]) => details.safeParse({ [name]: value }).success);
  return Object.fromEntries(fitting);
}

export const bookEntry = siteEvent.extend(details.shape);
/** `seq`, its place in the books stream, is the number by which people name it. */
export const numberedEntry = bookEntry.extend({ seq: z.int() });
export type NumberedEntry = z.infer<typeof numberedEntry>;

/** An entry as people and programs get it, without what only the bookkeeper needs. */
export type ShownEntry = Pick<NumberedEntry, 'seq' | 'time' | 'site' | 'kind' | 'element' | 'text'> &
  Omit<z.infer<typeof details>, 'event' | 'digest'> & { [detail: string]: unknown };

export const shown = ({ v: _v, event: _event, digest: _digest, told_due: _due, ...entry }: NumberedEntry): ShownEntry =>
  entry;

/** An entry as its author gives it. */
export type EntryDraft = z.infer<typeof details> & {
  book: Book;
  kind: string;
  text: string;
  element?: string;
  [detail: string]: unknown;
};
