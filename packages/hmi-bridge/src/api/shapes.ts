// What the bridge sends. `satisfies` holds each shape to the type that the code builds.
import { bookEntry, commandReply, eachList, quality, siteEvent, stateFrame } from '@signalbox/bus';
import type { TrafficReport } from '@signalbox/runtime';
import * as z from 'zod';
import { ALARM_STATES, type Alarm, alarmRecord } from '../alarms/alarm.ts';
import type { EventPage } from '../books/event-pages.ts';
import type { Answered } from '../commands/gate.ts';
import type { PastMissing, PastStretch } from '../extensions/past-api.ts';
import type { IoReport } from '../io/io-table.ts';
import type { TrendSample } from '../io/trend.ts';
import type { ShownPoint } from '../plant.ts';
import { USER_ROLES } from '../users/roles.ts';

export const time = z.number().describe('Milliseconds since 1970.');
const text = z.string();
const elements = stateFrame.shape.elements;
const value = elements.valueType.shape.properties.valueType;

export const refusal = z.object({ result: z.literal('refused'), why: text });

export const reply = commandReply.omit({ v: true, unknown: true }).extend({
  id: z.union([text, z.number()]).nullable().describe('As it was sent, or null where none could be read.'),
  result: commandReply.shape.result.optional().describe('Absent where the logic gave no answer, and may have acted.'),
}) satisfies z.ZodType<Answered['reply']>;

export const timetableProblems = refusal.extend({
  problems: z.array(z.looseObject({ line: z.int().optional(), message: text })),
});

export const session = z.object({ user: text, roles: z.record(text, z.enum(USER_ROLES)) });

export const siteList = z.array(
  z.object({
    site: text,
    running: z.boolean().optional().describe('Absent for a site that is only monitored.'),
    state: text.optional(),
    holder: text.optional(),
  }),
);

const propertyValues = z.record(text, z.union([z.boolean(), z.number(), text]));

export const siteDescription = z.object({
  name: text,
  kind: z.enum(['tram', 'railway']).optional(),
  elements: z.array(z.object({ id: text, kind: text, detectors: z.array(text).optional() })),
  commands: z.array(
    z.object({
      text,
      element: text,
      counted: text.optional().describe('The counter that it steps.'),
      sometimes: z.boolean().optional().describe('It is counted only in some states.'),
      restricts: z.boolean(),
      caution: text.optional(),
    }),
  ),
  holds: z.array(
    z.object({
      hold: text,
      element: text,
      when: propertyValues.describe('It stands while the element has all of these.'),
      unless: propertyValues.optional().describe('It does not stand while the element has any of these.'),
      ends: z.array(text).describe('The commands that end it.'),
    }),
  ),
  routes: z.array(
    z.object({
      name: text,
      entrance: text,
      exit: text,
      exitSignal: text.optional(),
      sections: z.array(text),
      when: z.array(z.object({ loop: text, track: text, is: z.boolean() })),
    }),
  ),
  stations: z.array(text).optional(),
});

export const explained = z.object({ element: text, text, tick: z.int() });

export const elementState = z
  .object({
    quality,
    tick: z.int(),
    time,
    standby: z.boolean().optional().describe('Of the element "logic": whether a hot standby is in step.'),
    pid: z.int().optional().describe('Of the element "logic": the process id of the active worker.'),
  })
  .catchall(value)
  .describe('With the properties of its kind, such as "aspect".');

export const inputState = z.object({
  value: value.nullable(),
  quality,
  time,
  unit: text.optional(),
}) satisfies z.ZodType<ShownPoint>;

export const event = siteEvent.omit({ v: true }).extend({ seq: z.int(), time });

export const eventPage = z.object({
  events: z.array(event),
  more: z.boolean(),
  next: z.int().describe('The "before" or "after" with which to go on.'),
  last: z.int().describe("The site's newest event, matching or not."),
  time_zone: text,
}) satisfies z.ZodType<EventPage>;

const alarm = alarmRecord.extend({ site: text, state: z.enum(ALARM_STATES) }) satisfies z.ZodType<Alarm>;
export const alarmList = z.object({ active: z.int(), unacknowledged: z.int(), alarms: z.array(alarm) });

const entry = bookEntry.omit({ v: true, event: true, digest: true }).extend({ seq: z.int() });
const entries = z.array(entry);
export const bookPage = z.object({ entries, more: z.boolean() });
export const bookSummary = z.object({
  time_zone: text,
  last_entry: z.int(),
  ...eachList(() => entries),
  opening: z.array(
    z.object({ step: text, says: text, mode: text.optional(), earliest: time.optional(), done: entry.optional() }),
  ),
  handover: entry.nullable(),
});
export const bookCommands = z.array(
  z.object({ verb: text, usage: text, who: z.enum(['staff', 'operator', 'holder']), needs: text.optional() }),
);

const reading = z.object({
  row: z.int(),
  raw: value.nullable(),
  value: value.nullable(),
  quality,
  changed: time.nullable(),
});
const point = reading.extend({
  point: text,
  device: text,
  address: text,
  type: text.optional(),
  invert: z.boolean(),
  description: text,
  use: z.enum(['input', 'output', 'monitor']),
  labels: z.array(text).optional(),
  unit: text.optional(),
  scale: z.number().optional(),
  offset: z.number().optional(),
  byteOrder: text.optional(),
  deadband: z.number().optional(),
  debounceMs: z.number().optional(),
  codes: z.record(text, z.number()).optional(),
});
export const ioReport = z.union([
  z.object({ cursor: text, time, points: z.array(point) }),
  z.object({ cursor: text, time, changes: z.array(reading) }),
]) satisfies z.ZodType<IoReport>;

const level = z.number().nullable();
const sample = z.tuple([time, level, level, level]) satisfies z.ZodType<TrendSample>;
export const trend = z.object({ time, samples: z.array(sample).describe('Each is time, least, greatest and last.') });

export const stretch = z.object({
  stretch: z.int(),
  at: time.optional(),
  oldest: time,
  same_logic: z.boolean(),
  time_zone: text,
  from: time,
  to: time,
  tick: z.int(),
  last_tick: z.int(),
  elements,
  changes: z.array(
    z.object({ tick: z.int(), time, elements, events: z.array(z.looseObject({ kind: text, element: text, text })) }),
  ),
  ends: z.enum(['goes-on', 'stopped', 'broken', 'open']),
  problem: text.optional(),
}) satisfies z.ZodType<PastStretch>;

const missing = z.object({
  missing: z.enum(['empty', 'discarded', 'future', 'stopped', 'broken']),
  nearest: time.optional(),
}) satisfies z.ZodType<PastMissing>;
export const pastRefusal = refusal.extend(missing.partial().shape);

const times = z.object({ arrival: time.nullable(), departure: time.nullable() });
export const runs = z.object({
  time_zone: text,
  now: time,
  day: z.object({ date: text, begins: time, ends: time }).nullable(),
  stations: z.array(z.object({ id: text, name: text, metres: z.number(), excluded: z.boolean() })),
  runs: z.array(
    z.object({
      train: text,
      kind: text.nullable(),
      source: z.enum(['timetable', 'special', 'unplanned']),
      state: z.enum(['planned', 'running', 'arrived', 'cancelled', 'missed']),
      from: text,
      to: text,
      delay: z.number().describe('In seconds.'),
      stops: z.array(z.object({ station: text, planned: times, actual: times })),
      crossings: z.array(z.object({ train: text, station: text.nullable() })),
    }),
  ),
}) satisfies z.ZodType<TrafficReport>;

const anyObject = z.looseObject({});
export const drawing = anyObject.describe('The geometry of the track diagram, as the console draws it.');
export const watchView = z.object({ news: z.array(z.looseObject({ seq: z.int() })), figures: z.array(anyObject) });
export const walkView = z.object({
  totals: z.record(text, z.int()),
  by: text.optional(),
  step: anyObject.optional(),
  problem: text.optional(),
  results: z.array(z.object({ point: text, outcome: text, other: text.optional(), detail: text, by: text, time })),
});
