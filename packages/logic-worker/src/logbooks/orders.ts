import { ALL_TRAINS, type BookVerb, type EntryDraft, type NumberedEntry, shortTime } from '@signalbox/bus';
import { dayEnd } from './site-time.ts';
import { entryNumber, followedUp, mustHaveRoom, openItem, Refusal, saying, type Writer } from './writing.ts';

const FASTEST_KMH = 400;
const MOST_RECEIPTS = 50;

export const orders = {
  'order.issue'(writing) {
    mustHaveRoom(writing, 'orders');
    const { given, words, now, settings } = writing;
    const to = given.to ?? ALL_TRAINS;
    const text = saying(`written order to ${to}`, words);
    return { book: 'duty', kind: 'order', to, until: dayEnd(now, settings.timeZone), text };
  },
  /** A speed restriction reaches the trains as a written order too. */
  'order.receipt'(writing) {
    const { name = '', train } = writing.given;
    const isRestriction = writing.standing.restrictions.some(({ seq }) => seq === entryNumber(writing));
    const { seq: about, receipts = [] } = followedUp(writing, isRestriction ? 'restrictions' : 'orders');
    if (receipts.some((one) => one.name === name && one.train === train))
      throw new Refusal(`${name} has already acknowledged it`);
    if (receipts.length >= MOST_RECEIPTS)
      throw new Refusal(`it has ${MOST_RECEIPTS} receipts, which is the limit; write any more in a note`);
    const text = saying(`${name}${train ? `, of ${train},` : ''} received order ${about}`, writing.words);
    return { book: 'duty', kind: 'order-receipt', about, name, train, text };
  },
  /** Only another written order ends one before its day is out. */
  'order.cancel'(writing) {
    const { seq: about, to, about: cover } = openItem(writing, 'orders');
    if (cover !== undefined) throw new Refusal(`it stands as long as its cover does; give cover.end ${cover}`);
    const text = saying(`written order to ${to}, cancelling order ${about}`, writing.words);
    return { book: 'duty', kind: 'order-cancelled', about, to, text };
  },

  'restriction.impose'(writing) {
    const { given, words, now, settings } = writing;
    const kmh = Number(/^(\d+)(?:km\/h)?$/i.exec(given.KMH ?? '')?.[1]);
    if (!(kmh >= 1 && kmh <= FASTEST_KMH)) throw new Refusal(`give the speed in whole km/h, from 1 to ${FASTEST_KMH}`);
    mustHaveRoom(writing, 'restrictions');
    const text = saying(`speed restriction of ${kmh} km/h at ${given.at}`, words);
    return { book: 'duty', kind: 'restriction', kmh, place: given.at, until: dayEnd(now, settings.timeZone), text };
  },
  'restriction.lift'(writing) {
    const { seq: about, kmh, place } = openItem(writing, 'restrictions');
    const text = saying(`restriction ${about}, of ${kmh} km/h at ${place}, is lifted`, writing.words);
    return { book: 'duty', kind: 'restriction-lifted', about, kmh, place, text };
  },
} satisfies Partial<Record<BookVerb, Writer>>;

/** A restriction reaches the trains as a written order, which lasts one day. */
export function reissue({ seq: about, kmh, place, text }: NumberedEntry, now: number, zone: string): EntryDraft {
  const until = dayEnd(now, zone);
  const again = `restriction ${about} is issued again, until ${shortTime(until, zone)}: ${text}`;
  return { book: 'duty', kind: 'restriction-reissued', about, kmh, place, until, text: again };
}
