import type { JetStreamManager } from '@nats-io/jetstream';
import {
  BOOKS_STREAM,
  type Book,
  BROUGHT_FORWARD,
  bookEntry,
  bookOf,
  catchUp,
  decode,
  type EntryDraft,
  EVENTS_STREAM,
  type EventPlace,
  encode,
  ensureBooksStream,
  type Ledger,
  lastBroughtForward,
  MESSAGE_VERSION,
  type NumberedEntry,
  OPEN_LISTS,
  packLedger,
  readStream,
  type SiteEvent,
  siteEvent,
  subjects,
  takeIn,
  unlessMissing,
} from '@signalbox/bus';

const DAY_MS = 24 * 3_600_000;
const STORED_WITHIN_MS = 5000;
/** These bound what a start has to read. */
const BRING_FORWARD_AFTER = { entries: 500, events: 10_000, ms: DAY_MS };
/** By then the entry that was struck out has itself aged out. */
const STRIKES_KEPT_MS = 732 * DAY_MS;

/** One site's entries in the books stream, and the ledger that they add up to. Its user makes one call at a time. */
export class Shelf {
  /** Absent until the books have been read. */
  open: Ledger | undefined;
  private since = { entries: 0, events: 0, time: 0 };

  constructor(
    private readonly manager: JetStreamManager,
    private readonly site: string,
  ) {}

  /** Asks the stream each time, since an entry whose storing was never confirmed may be there after all. */
  async read(now: number): Promise<Ledger> {
    const last = (await this.lastOn(BOOKS_STREAM, subjects.book(this.site, '*')))?.seq ?? 0;
    let { open } = this;
    if (!open || last < open.seq) {
      const forward = await lastBroughtForward(this.manager, this.site);
      open = forward.open;
      this.since = { entries: 0, events: 0, time: forward.time ?? (last > 0 ? 0 : now) };
    }
    if (last > open.seq) this.since.entries += await catchUp(this.manager, this.site, open);
    this.open = open;
    return open;
  }

  /** Resolves once the entry is on disk. */
  async add(open: Ledger, { book, ...draft }: EntryDraft, time: number): Promise<NumberedEntry> {
    const entry = { v: MESSAGE_VERSION, site: this.site, time, ...draft, element: draft.element ?? 'books' } as const;
    const numbered = { seq: await this.store(book, encode(entry)), ...entry };
    // A counted command is filed by another hand, and may have come in between.
    if (numbered.seq > open.seq + 1) this.since.entries += await catchUp(this.manager, this.site, open);
    else {
      takeIn(open, numbered);
      this.since.entries++;
    }
    return numbered;
  }

  async find(seq: number): Promise<(NumberedEntry & { book: Book }) | undefined> {
    const message = await unlessMissing(this.manager.streams.getMessage(BOOKS_STREAM, { seq }));
    const book = message && bookOf(message.subject);
    const entry = message && decode(bookEntry, message.data);
    return book && entry?.site === this.site ? { ...entry, seq, book } : undefined;
  }

  /** The site's events that the ledger has not been through. Each counts as done once the next is asked for. */
  async *newEvents(open: Ledger): AsyncGenerator<{ event: SiteEvent; place: EventPlace }> {
    const subject = subjects.event(this.site);
    const last = await this.lastOn(EVENTS_STREAM, subject);
    if (!last || (last.seq === open.event?.seq && last.time.toISOString() === open.event.storedAt)) return;
    for await (const message of readStream(this.manager, EVENTS_STREAM, subject, await this.goOnFrom(open.event))) {
      const place = { seq: message.seq, storedAt: message.time.toISOString() };
      const event = decode(siteEvent, message.data);
      if (event) yield { event, place };
      open.event = place;
      this.since.events++;
    }
  }

  isDueForward(open: Ledger, now: number): boolean {
    const { entries, events, time } = this.since;
    const most = BRING_FORWARD_AFTER;
    const couldAgeOut = open.handover !== undefined || OPEN_LISTS.some((list) => open[list].length > 0);
    return entries >= most.entries || events >= most.events || (couldAgeOut && now - time >= most.ms);
  }

  async bringForward(open: Ledger, now: number): Promise<void> {
    for (const [seq, { time }] of Object.entries(open.struck))
      if (now - time > STRIKES_KEPT_MS) delete open.struck[seq];
    // It only saves time, so one that fails is not tried again before the next is due.
    this.since = { entries: 0, events: 0, time: now };
    await this.store(BROUGHT_FORWARD, packLedger(open)).catch(() => undefined);
  }

  /** An events stream that was lost or restored has other numbers, and is gone through by time. */
  private async goOnFrom(place: EventPlace | undefined): Promise<number | Date> {
    if (!place) return 1;
    const message = await unlessMissing(this.manager.streams.getMessage(EVENTS_STREAM, { seq: place.seq }));
    return message?.time.toISOString() === place.storedAt ? place.seq + 1 : new Date(Date.parse(place.storedAt) + 1);
  }

  private lastOn(stream: string, subject: string): Promise<{ seq: number; time: Date } | undefined> {
    return unlessMissing(this.manager.streams.getMessage(stream, { last_by_subj: subject }));
  }

  private async store(book: string, data: Uint8Array): Promise<number> {
    await ensureBooksStream(this.manager);
    const subject = subjects.book(this.site, book);
    return (await this.manager.jetstream().publish(subject, data, { timeout: STORED_WITHIN_MS })).seq;
  }
}
