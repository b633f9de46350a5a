import * as z from 'zod';

/** The most urgent first. */
export const PRIORITIES = ['critical', 'high', 'medium', 'low'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** Who says whether it stands. An `event` never does: it happened, and stays listed until it is acknowledged. */
const SOURCES = ['logic', 'books', 'road', 'gateway', 'event'] as const;
export type Source = (typeof SOURCES)[number];

/** `returned` is back to normal and not yet acknowledged. */
export const ALARM_STATES = ['unacknowledged', 'acknowledged', 'returned', 'shelved', 'suppressed'] as const;
export type AlarmState = (typeof ALARM_STATES)[number];

const signed = z.object({ user: z.string(), time: z.number() });

export const alarmRecord = z.object({
  /** `ELEMENT/ALARM`, which is one alarm's name at its site. */
  id: z.string(),
  element: z.string(),
  alarm: z.string(),
  source: z.enum(SOURCES),
  priority: z.enum(PRIORITIES),
  text: z.string(),
  detail: z.string().optional(),
  active: z.boolean(),
  /** Grows at its site each time that an alarm calls for attention, so that nobody acknowledges one unseen. */
  number: z.int(),
  /** How often it has been raised since it came on the list. */
  count: z.int(),
  raised: z.number(),
  returned: z.number().optional(),
  acknowledged: signed.optional(),
  shelved: signed.extend({ until: z.number(), reason: z.string() }).optional(),
  /** The id of the alarm of which this one is a consequence. */
  suppressedBy: z.string().optional(),
});
export type AlarmRecord = z.infer<typeof alarmRecord>;

export interface Alarm extends AlarmRecord {
  site: string;
  state: AlarmState;
}

export type Condition = Pick<AlarmRecord, 'element' | 'alarm' | 'text' | 'detail'>;

export const idOf = ({ element, alarm }: Pick<Condition, 'element' | 'alarm'>): string => `${element}/${alarm}`;

export function stateOf({ shelved, suppressedBy, acknowledged, active, source }: AlarmRecord): AlarmState {
  if (shelved) return 'shelved';
  if (suppressedBy) return 'suppressed';
  if (acknowledged) return 'acknowledged';
  return active || source === 'event' ? 'unacknowledged' : 'returned';
}

export const awaitsAcknowledgement = (record: AlarmRecord): boolean =>
  !record.shelved && !record.suppressedBy && !record.acknowledged;

/** The alarms that the bridge finds by itself. */
export const WATCHED = {
  bus: 'bus-lost',
  broker: 'broker-lost',
  logic: 'logic-lost',
  device: 'device-lost',
  points: 'device-problem',
} as const;

export const ROAD_ALARM = 'unacknowledged';

/** The kinds of event that somebody must acknowledge. */
export const EVENT_ALARMS = new Set(['spad', 'unauthorised', 'failed', 'events-lost']);

/** Critical: a vehicle may be in danger now. High: traffic is held, or nothing is known of it. Low: it can wait. */
const BY_PRIORITY: Record<Exclude<Priority, 'medium'>, string[]> = {
  critical: ['spad', 'unauthorised', 'wrong-aspect', 'trailed'],
  high: [
    WATCHED.bus,
    WATCHED.logic,
    WATCHED.device,
    'failed',
    'fault',
    'stop-lamp',
    'crossing-fault',
    'uncovered',
    'lost-train',
    'dead-detector',
    'false-occupancy',
    'overfull',
    'not-home',
    'no-detection',
    'two-adapters',
    'unconfirmed-inputs',
    'journal',
    'switch-on',
  ],
  low: ['forced', 'test-throw', 'late-ticks', 'lock-without-permit'],
};

export function usualPriority(alarm: string): Priority {
  if (alarm.startsWith('late-')) return 'low';
  return (['critical', 'high', 'low'] as const).find((one) => BY_PRIORITY[one].includes(alarm)) ?? 'medium';
}

const STATE_ORDER: AlarmState[] = ['unacknowledged', 'returned', 'acknowledged', 'suppressed', 'shelved'];

/** What most needs an operator comes first. */
export function byUrgency(one: Alarm, other: Alarm): number {
  return (
    STATE_ORDER.indexOf(one.state) - STATE_ORDER.indexOf(other.state) ||
    PRIORITIES.indexOf(one.priority) - PRIORITIES.indexOf(other.priority) ||
    other.raised - one.raised
  );
}
