import { type BookVerb, type NumberedEntry, shortTime } from '@signalbox/bus';
import { lockedPoints } from './locks.ts';
import { readSiteTime } from './site-time.ts';
import {
  listed,
  mustHaveRoom,
  mustNotPrecede,
  openItem,
  pointNamed,
  Refusal,
  saying,
  sectionsNamed,
  type Writer,
  type Writing,
} from './writing.ts';

function endTime({ given, now, settings: { timeZone } }: Writing): { until: number; shown: string } {
  const until = readSiteTime('until', given.until ?? '', now, timeZone);
  return { until, shown: shortTime(until, timeZone) };
}

export const permits = {
  async 'permit.issue'(writing) {
    const { given, run, words } = writing;
    const { leader, at: place } = given;
    const { until, shown } = endTime(writing);
    const points = listed(given.points);
    const sections = sectionsNamed(writing);
    mustHaveRoom(writing, 'permits');
    for (const point of points) {
      const why = run.refusal(`point.lock ${pointNamed(writing, point).id}`);
      if (why !== undefined) throw new Refusal(`${point} cannot be locked: ${why}`);
    }
    // The locks come first: a crash may leave a lock with no permit, but never a permit with no lock.
    for (const point of points) await writing.lock(point);
    const locked = points.length > 0 ? `, with ${points.join(', ')} locked` : '';
    const closed = sections.length > 0 ? `, closing ${sections.join(', ')}` : '';
    const text = saying(`permit for ${leader} to work at ${place} until ${shown}${locked}${closed}`, words);
    return { book: 'duty', kind: 'permit', leader, place, points, ...(closed && { sections }), until, text };
  },
  'permit.extend'(writing) {
    const { seq: about, until: before = 0, leader, place } = openItem(writing, 'permits');
    const { until, shown } = endTime(writing);
    if (until <= before) throw new Refusal(`it already runs until ${shortTime(before, writing.settings.timeZone)}`);
    const text = saying(`permit ${about} is extended until ${shown}`, writing.words);
    return { book: 'duty', kind: 'permit-extended', about, leader, place, until, text };
  },
  'permit.end'(writing) {
    const permit = openItem(writing, 'permits');
    mustNotPrecede(writing, permit);
    const { seq: about, leader, place, points = [] } = permit;
    const by = writing.given.by ?? `${leader}`;
    const locked = lockedPoints(writing.run).filter((point) => points.includes(point));
    const still = locked.length > 0 ? ` (still locked: ${locked.join(', ')})` : '';
    const text = saying(`${by} reported the work of permit ${about} ended${still}`, writing.words);
    return { book: 'duty', kind: 'permit-ended', about, leader, place, points, by, text };
  },
} satisfies Partial<Record<BookVerb, Writer>>;

export const overrunText = ({ seq, leader, place, until = 0 }: NumberedEntry, zone: string): string =>
  `permit ${seq}, for ${leader} at ${place}, ran out at ${shortTime(until, zone)}, and no end has been reported`;

/** While people work on a point, it is unlocked only for a throw that they ask for, and the reason says so. */
export function objectionToUnlocking(open: NumberedEntry[], point: string): string | undefined {
  const permit = open.find(({ points }) => points?.includes(point));
  if (!permit) return undefined;
  return `${permit.leader} is working on ${point} under permit ${permit.seq}; end that first, or give a reason, such as a throw that they have asked for`;
}
