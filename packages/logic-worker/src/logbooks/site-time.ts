import { momentsOf, offsetMs } from '@signalbox/bus';
import { civilDay } from '@signalbox/runtime';
import { Refusal } from './writing.ts';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
/** A time of day is looked for this far off, beside the present timetable day. Any further, and it is more likely a slip. */
const NEAR_MS = 12 * HOUR_MS;
const FARTHEST_MS = 366 * DAY_MS;
const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, min: 60_000, h: HOUR_MS, d: DAY_MS };

const SPAN = /^(\d+(?:[.,]\d+)?) ?(s|min|m|h|d)(?: ago)?$/i;
const DATE = /^(\d{4})[-./] ?(\d\d?)[-./] ?(\d\d?)\.?[T ]+/i;
const CLOCK = /^([01]?\d|2[0-3])[:.]([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)? ?(Z|[+-]\d\d:?\d\d)?$/i;

/** When the timetable day in which this moment lies comes to its end: at the next 03:00 by the zone's clocks. */
export function dayEnd(time: number, zone: string): number {
  return civilDay(time, zone).ends;
}

/** Reads `until=`, which lies ahead, `when=`, which lies behind, or one that may lie on either side. */
export function readSiteTime(
  key: 'until' | 'when' | 'begins' | 'expected',
  typed: string,
  now: number,
  zone: string,
): number {
  const ahead = key !== 'when';
  const isOnItsSide = (time: number): boolean => (key === 'until' ? time > now : ahead || time <= now);
  const { times, dated } = meaningsOf(typed, now, zone, ahead ? 1 : -1);
  if (times.length === 0) {
    throw new Refusal(
      `${key}=${typed} is not a time in ${zone}. Write 14:30, 2026-03-02 14:30, or how long ${ahead ? 'from now' : 'ago'}, such as 90min`,
    );
  }
  const isNear = (time: number): boolean => Math.abs(time - now) <= NEAR_MS || dayEnd(time, zone) === dayEnd(now, zone);
  const [time] = times
    .filter((one) => isOnItsSide(one) && (dated || isNear(one)))
    .sort((one, other) => Math.abs(one - now) - Math.abs(other - now));
  if (time === undefined) {
    const remedy = dated ? '' : '; for another day, write the date before it';
    throw new Refusal(`${key}=${typed} ${ahead ? 'has passed' : 'lies ahead'} in ${zone}${remedy}`);
  }
  if (Math.abs(time - now) > FARTHEST_MS) throw new Refusal(`${key}=${typed} is more than a year away`);
  return time;
}

function meaningsOf(typed: string, now: number, zone: string, way: 1 | -1): { times: number[]; dated: boolean } {
  const [, amount, unit = ''] = SPAN.exec(typed) ?? [];
  const spanMs = Math.round(Number(amount?.replace(',', '.')) * (UNIT_MS[unit.toLowerCase()] ?? 0));
  if (amount) return { times: [now + way * spanMs], dated: true };
  if (/^\d{13}$/.test(typed)) return { times: [Number(typed)], dated: true };

  const date = DATE.exec(typed);
  const [, hour, minute, second = 0, offset] = CLOCK.exec(typed.slice(date?.[0].length)) ?? [];
  const [year = 0, month = 0, day = 0] = date?.slice(1).map(Number) ?? [];
  const named = Date.UTC(year, month - 1, day);
  // Date would take 30 February for a day in March.
  if (hour === undefined || (date && new Date(named).getUTCMonth() !== month - 1)) return { times: [], dated: false };
  const today = Math.floor((now + offsetMs(now, zone)) / DAY_MS) * DAY_MS;
  const clockMs = ((Number(hour) * 60 + Number(minute)) * 60 + Number(second)) * 1000;
  const walls = (date ? [named] : [today - DAY_MS, today, today + DAY_MS]).map((midnight) => midnight + clockMs);
  const suffix = offset?.toUpperCase().replace(/:?(\d\d)$/, ':$1');
  const times = walls.flatMap((wallMs) =>
    suffix ? [Date.parse(new Date(wallMs).toISOString().replace('Z', suffix))] : momentsOf(wallMs, zone),
  );
  return { times: times.filter(Number.isFinite), dated: Boolean(date) };
}
