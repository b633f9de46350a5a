export {
  COUNTERS,
  type Counter,
  type FieldInput,
  LOGIC_FORMAT,
  type Logic,
  type Numbering,
  type Railway,
} from '@signalbox/interlocking';
export { type ElementHold, type HoldName, possibleHolds, standingHolds, wordsOfHold } from './holds.ts';
export type { DeviceFrame, Echo, InputWire, Mark, Marks } from './inputs/frames.ts';
export * from './inputs/site-inputs.ts';
export * from './site-run.ts';
export * from './tick.ts';
export { checkTimetable } from './traffic/check-timetable.ts';
export { civilDay, clockAt, formatClock } from './traffic/civil-day.ts';
export { ClockFeed } from './traffic/clock-feed.ts';
export { TIMETABLE, TRAFFIC_EVENTS, type TrafficState } from './traffic/line.ts';
export { LOAD_TIMETABLE } from './traffic/orders.ts';
export type { TimetableRow } from './traffic/read-row.ts';
export type { RunReport, TrafficReport } from './traffic/report.ts';
export { NUMBER_EVENTS } from './traffic/through-numbers.ts';
export { MOST_TRIPS, TIMETABLE_FORMAT, type Timetable } from './traffic/timetable.ts';
