import {
  ALL_TRAINS,
  type BookVerb,
  type EntryDraft,
  type InForce,
  type NumberedEntry,
  shortTime,
} from '@signalbox/bus';
import { dayEnd, readSiteTime } from './site-time.ts';
import { elementNamed, followedUp, mustHaveRoom, Refusal, saying, type Writer } from './writing.ts';

const COVERS = new Map([
  ['flagmen', 'covered by flagmen'],
  ['road-closed', 'closed to road traffic'],
]);

const coversNow = ({ covers }: InForce, now: number): NumberedEntry[] =>
  covers.filter(({ begins = 0 }) => begins <= now);

export const isCovered = (standing: InForce, crossing: string, now: number): boolean =>
  coversNow(standing, now).some(({ element }) => element === crossing);

export const crossingOutages = {
  'outage.begin'(writing) {
    const element = elementNamed(writing, writing.given.CROSSING, 'crossing');
    const outage = writing.standing.outages.find((one) => one.element === element);
    if (outage) throw new Refusal(`${element} is already switched off, by entry ${outage.seq}`);
    const { by, words } = writing;
    return { book: 'duty', kind: 'outage', element, by, text: saying(`${by} switched ${element} off`, words) };
  },
  'outage.end'(writing) {
    const { seq: about, element } = followedUp(writing, 'outages');
    const { by, words } = writing;
    const text = saying(`${by} switched ${element} on again`, words);
    return { book: 'duty', kind: 'outage-ended', element, about, by, text };
  },

  'cover.record'(writing) {
    const { given, now, by, words } = writing;
    const { timeZone } = writing.settings;
    const element = elementNamed(writing, given.CROSSING, 'crossing');
    const how = COVERS.get(given.COVER ?? '');
    if (!how) throw new Refusal(`the cover is ${[...COVERS.keys()].join(' or ')}, not ${given.COVER}`);
    const until = readSiteTime('until', given.until ?? '', now, timeZone);
    const begins = given.begins === undefined ? now : readSiteTime('begins', given.begins, now, timeZone);
    if (begins >= until) throw new Refusal('begins= must lie before until=');
    mustHaveRoom(writing, 'covers');
    const span = `from ${shortTime(begins, timeZone)} until ${shortTime(until, timeZone)}`;
    const text = saying(`${element} is ${how} ${span}`, words);
    return { book: 'duty', kind: 'cover', element, cover: given.COVER, begins, until, by, text };
  },
  'cover.end'(writing) {
    const { seq: about, element, cover } = followedUp(writing, 'covers');
    const { by, words } = writing;
    const text = saying(`${by} ended cover ${about} of ${element}`, words);
    return { book: 'duty', kind: 'cover-ended', element, about, cover, by, text };
  },
} satisfies Partial<Record<BookVerb, Writer>>;

/** The entries that keep one written order, renewed each day, beside each cover of a crossing that is switched off. */
export function standingOrders(standing: InForce, now: number, zone: string): EntryDraft[] {
  const { orders, outages } = standing;
  const covers = coversNow(standing, now).filter((cover) => outages.some(({ element }) => element === cover.element));
  const unordered = covers.filter(({ seq }) => !orders.some(({ about }) => about === seq));
  const groundless = orders.filter(({ about }) => about !== undefined && !covers.some(({ seq }) => seq === about));
  const common = { book: 'duty', to: ALL_TRAINS } as const;
  return [
    ...groundless.map(({ seq: about, element }) => {
      const text = `written order to ${ALL_TRAINS}, cancelling order ${about}: the signals of ${element} apply again`;
      return { ...common, kind: 'order-cancelled', element, about, text };
    }),
    ...unordered.map(({ seq: about, element, cover, until = now }) => {
      const order = `${element} is switched off and ${COVERS.get(`${cover}`)}; its own signals may be passed at stop`;
      const text = `written order to ${ALL_TRAINS}: ${order}`;
      return { ...common, kind: 'order', element, about, until: Math.min(until, dayEnd(now, zone)), text };
    }),
  ];
}
