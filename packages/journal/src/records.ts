import { gunzipSync, gzipSync } from 'node:zlib';
import type { Marks, Snapshot, TickInput } from '@signalbox/runtime';
import * as z from 'zod';
import { clock, timetable } from './timetable.ts';

export const JOURNAL_FORMAT = 1;

const total = z.int().nonnegative();
const mark = z.object({ boot: z.string(), edges: z.int(), doubts: total, counter: z.int().optional() });

/** Who holds a site, and since when. `holder` is empty while nobody does. */
export const hold = z.object({ holder: z.string(), since: z.number() });
export type Hold = z.infer<typeof hold>;

const words = z.string().optional();
const given = { id: z.string(), user: z.string(), via: words, reason: words, told: words };

const tickInput = z.object({
  readings: z.record(z.string(), z.union([z.number(), z.enum(['stale', 'bad'])])).optional(),
  pulses: z.array(z.string()).optional(),
  gap: z.boolean().optional(),
  declareEmpty: z.boolean().optional(),
  command: z.object({ ...given, text: z.string(), timetable: timetable.optional(), fileDigest: words }).optional(),
  clock: clock.optional(),
}) satisfies z.ZodType<TickInput>;

const common = z.object({
  v: z.literal(JOURNAL_FORMAT),
  /** One more than the site's record before it, so that a hole shows. */
  number: total,
  epoch: total,
  time: z.number(),
  /** How many ticks had been run. */
  tick: total,
});

/** One tick, and by omission the ticks since the record before, in which nothing reached the logic. */
const tickRecord = common.extend({
  kind: z.literal('tick'),
  input: tickInput.optional(),
  marks: z.record(z.string(), mark).optional(),
  hash: total,
  /** The events of every tick up to this one are in the events stream. */
  told: total,
});

const snapshotRecord = common.extend({
  kind: z.literal('snapshot'),
  /** `power` begins a run afresh. The others must agree with the records before them. */
  cause: z.enum(['power', 'resume', 'takeover', 'periodic']),
  /** Why a run began afresh. */
  why: z.string().optional(),
  equations: z.string(),
  hash: total,
  /** A packed SavedState. */
  state: z.string(),
});

/** A command that was taken in. It has acted only if a later tick's input holds it. */
const commandRecord = common.extend({
  kind: z.literal('command'),
  ...given,
  role: words,
  expires: z.number(),
  command: z.string(),
  confirms: words,
  /** It was refused for its expiry, and must not act when the clock comes round to that. */
  untimely: z.boolean().optional(),
});

const holdRecord = common.extend({ kind: z.literal('hold'), hold });

export const journalRecord = z.discriminatedUnion('kind', [tickRecord, snapshotRecord, commandRecord, holdRecord]);
export type JournalRecord = z.infer<typeof journalRecord>;
export type SnapshotRecord = z.infer<typeof snapshotRecord>;

type Without<Record, Keys extends string> = Record extends unknown ? Omit<Record, Keys> : never;
export type NewRecord = Without<JournalRecord, 'v' | 'number' | 'time'>;

export interface SavedState {
  run: Snapshot;
  marks: Marks;
  /** When each command that has been seen expires, by the digest of its id, and the spans of those forgotten. */
  commands: Record<string, number>;
  hold?: Hold;
  /** `switch_on` has acted, and must not on a worker with another data folder. */
  switchedOn?: boolean;
}

/** Names repeat so much that this is a tenth of the plain text, which keeps a large site within one message. */
export function pack(value: object): string {
  return gzipSync(JSON.stringify(value), { level: 1 }).toString('base64');
}

export function unpack<T>(packed: string): T {
  return JSON.parse(gunzipSync(Buffer.from(packed, 'base64')).toString());
}
