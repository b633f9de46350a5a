import * as z from 'zod';

/** The format version that every message carries as `v`. A reader drops versions that it does not know. */
export const MESSAGE_VERSION = 1;

const version = z.literal(MESSAGE_VERSION);
const total = z.int().nonnegative();
const value = z.union([z.boolean(), z.number(), z.string()]);

export type Value = z.infer<typeof value>;

/** Checked by a plain loop, since a schema for each of a frame's values would be most of the cost of reading it. */
function recordOf<T>(fits: (one: unknown) => one is T): z.ZodType<Record<string, T>> {
  return z.custom<Record<string, T>>((record) => {
    if (typeof record !== 'object' || record === null || Array.isArray(record)) return false;
    for (const key in record) if (!fits((record as Record<string, unknown>)[key])) return false;
    return true;
  });
}
const isNumber = (one: unknown): one is number => Number.isFinite(one);
const isWritten = (one: unknown): one is boolean | number => typeof one === 'boolean' || isNumber(one);
const isValue = (one: unknown): one is Value => isWritten(one) || typeof one === 'string';

export const quality = z.enum(['good', 'stale', 'bad']);
export type Quality = z.infer<typeof quality>;

/** Running totals for one detector since the adapter started, so that a lost frame loses nothing. */
const tally = z.object({
  /** Closings seen, bounce removed. From the pulse counter where one is wired, else from the level. */
  edges: total,
  /** The device reading in which the last closing was seen. Closings seen in one reading have no known order. */
  reading: total,
  /** Times that a closing may have gone unseen: a gap over `min_pulse` with no counter, or a counter that jumped. */
  doubts: total,
  /** The pulse counter's own value, which outlives the adapter and so shows what passed while it was down. */
  counter: total.optional(),
});
export type Tally = z.infer<typeof tally>;

/** One device's whole image for one site. Sent on every change, and at least every `signOfLifeMs`, link up or down. */
export const inputFrame = z.object({
  v: version,
  site: z.string(),
  device: z.string(),
  /** Differs each time that the adapter starts. */
  boot: z.string(),
  seq: total,
  time: z.number(),
  /** The highest epoch that the adapter has seen for this site, in outputs or in the lease. It obeys none lower. */
  epoch: total,
  /** The highest that it has seen in outputs, where that is lower. */
  obeyed: total.optional(),
  /** The `epoch` and `since` of the outputs that were last obeyed. */
  led: z.object({ epoch: total, since: total }).optional(),
  /** How many gaps there have been in the site's output frames for this device. */
  gaps: total.optional(),
  /** An output has not taken its new permissive value, for want of the right `after`. */
  holdsBack: z.boolean().optional(),
  /**
   * The token of the last RereadRequest, while the values were read after that and after the last gap in the device's
   * readings. Otherwise empty. An adapter that leaves it out cannot be asked.
   */
  answers: z.string().optional(),
  /** `stale` while the device does not answer; `values` then hold the last readings. */
  quality: z.enum(['good', 'stale']),
  /** Another adapter has the device too. The frame is `stale`, and the outputs are safe. */
  contested: z.boolean().optional(),
  /** What is wrong with the link, a point or a write, in words for an engineer. */
  problem: z.string().optional(),
  /** By point, after `invert`. `null` is a point that is bad or was never read. A counter row has no entry here when its point also has a level row. */
  values: recordOf((one): one is Value | null => one === null || isValue(one)),
  /** By point, what a number read before it was inverted, scaled or decoded, which `values` cannot tell. */
  raw: recordOf(isNumber).optional(),
  /** By point, for the points wired with `tally`, from their first good reading on. */
  tallies: z.record(z.string(), tally),
});
export type InputFrame = z.infer<typeof inputFrame>;

/** Every output of one site on one device. Sent on every change, and at least every `signOfLifeMs`. */
export const outputFrame = z.object({
  v: version,
  site: z.string(),
  device: z.string(),
  epoch: total,
  seq: total,
  /** `boot` and `seq` of a recent InputFrame from this device, by which the adapter knows a delayed frame to be old. */
  boot: z.string(),
  echo: total,
  /** The tick in which the site's outputs last changed. */
  since: total.optional(),
  /** The `gaps` of an InputFrame from this device. Present while all of the site's inputs were read after that frame and after every other gap. */
  after: total.optional(),
  /** The points of the outputs that permit something. None of them takes a new value without the right `after`. */
  permits: z.array(z.string()).optional(),
  /** By point, before `invert`. */
  values: recordOf(isWritten),
});
export type OutputFrame = z.infer<typeof outputFrame>;

/** Asks an adapter to read these points of a device anew, and then to repeat the token in its frames. */
export const rereadRequest = z.object({ v: version, token: z.string().min(1).max(64), points: z.array(z.string()) });
export type RereadRequest = z.infer<typeof rereadRequest>;

/** An adapter's claim to a device. `holder` says where the adapter runs, and `writes` are addresses at the device. */
export const deviceClaim = z.object({
  v: version,
  id: z.string(),
  device: z.string(),
  holder: z.string(),
  writes: z.array(z.string()),
});
export type DeviceClaim = z.infer<typeof deviceClaim>;

const elementState = z.object({
  /** `signal`, `section`, `route`, `lamp`, `road`, `site`, `counter` and so on. */
  kind: z.string(),
  quality,
  properties: z.record(z.string(), value),
});
export type ElementState = z.infer<typeof elementState>;

const standingAlarm = z.object({ element: z.string(), alarm: z.string(), text: z.string() });
export type StandingAlarm = z.infer<typeof standingAlarm>;

/** The elements that changed in a tick or, once a second, all of them. */
export const stateFrame = z.object({
  v: version,
  site: z.string(),
  epoch: total,
  tick: total,
  time: z.number(),
  full: z.boolean(),
  elements: z.record(z.string(), elementState),
  /** In a full frame, every alarm that stands: no restart or lost event can then leave one wrong. */
  alarms: z.array(standingAlarm).optional(),
});
export type StateFrame = z.infer<typeof stateFrame>;

/** Something that happened. Its sequence number is its place in the events stream. Kinds add fields of their own. */
export const siteEvent = z.looseObject({
  v: version,
  site: z.string(),
  time: z.number(),
  tick: total.optional(),
  /** `spad`, `fault`, `state`, `alarm`, `alarm-cleared`, `command`, `refused` and so on. */
  kind: z.string(),
  element: z.string(),
  /** Which of the element's alarms, for `alarm` and `alarm-cleared`. */
  alarm: z.string().optional(),
  text: z.string(),
});
export type SiteEvent = z.infer<typeof siteEvent>;

/** How far ahead a command's expiry may lie. */
export const EXPIRES_WITHIN_MS = 60_000;
/** The most characters in each part of a command. */
export const LONGEST = { id: 128, user: 128, command: 256, reason: 2000, told: 256 };

/** The commands that every site has, which its desk carries out itself. */
export const DESK_COMMANDS = { take: 'site.take', release: 'site.release', reason: 'counter.reason' } as const;

/** A command from someone whose authority the sender has already checked. */
export const commandRequest = z.object({
  v: version,
  id: z.string().min(1).max(LONGEST.id),
  user: z.string().min(1).max(LONGEST.user),
  /** The role in which an account gives it. Absent for the gateway's own machine, which has full authority. */
  role: z.enum(['operator', 'maintainer', 'admin']).optional(),
  /** The interface by which it came, such as `mqtt`. */
  via: z.string().max(32).optional(),
  expires: z.number(),
  /** When its sender stops waiting, if that is before it expires. */
  lapses: z.number().optional(),
  command: z.string().min(1).max(LONGEST.command),
  reason: z.string().max(LONGEST.reason).optional(),
  /** Who was told, for the fault book. */
  told: z.string().max(LONGEST.told).optional(),
  /** The id of the request that was answered `confirm`. */
  confirms: z.string().max(LONGEST.id).optional(),
  /** What `timetable.load` loads. Its sender has checked it. */
  timetable: z.unknown().optional(),
});
export type CommandRequest = z.infer<typeof commandRequest>;

export const commandReply = z.object({
  v: version,
  id: z.string(),
  result: z.enum(['accepted', 'refused', 'confirm']),
  why: z.string().optional(),
  /** It was refused because the site has no such command. */
  unknown: z.boolean().optional(),
  /** The counter that it stepped, and the new count. */
  counter: z.string().optional(),
  count: total.optional(),
  /** The number of the entry that it made in the operating books. */
  entry: total.optional(),
});
export type CommandReply = z.infer<typeof commandReply>;

export const explainRequest = z.object({ v: version, element: z.string() });

export const explanation = z.object({
  v: version,
  /** `unknown` for a name that cannot be explained, and `waiting` before the site's first tick. */
  result: z.enum(['explained', 'unknown', 'waiting']),
  text: z.string(),
  tick: total.optional(),
});
export type Explanation = z.infer<typeof explanation>;

const decoder = new TextDecoder();

export function encode(message: object): Uint8Array {
  return Buffer.from(JSON.stringify(message));
}

/** For a message whose last fields are text already: `ending` runs from the comma before them to the closing brace. */
export function encodeWith(head: object, ending: string): Uint8Array {
  return Buffer.from(JSON.stringify(head).slice(0, -1) + ending);
}

/** Gives `undefined` for anything that is not a whole message of this kind and version. */
export function decode<T>(schema: z.ZodType<T>, data: Uint8Array): T | undefined {
  try {
    return schema.parse(JSON.parse(decoder.decode(data)));
  } catch {
    return undefined;
  }
}
