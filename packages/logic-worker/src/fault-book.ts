import { createHash } from 'node:crypto';
import type { JetStreamManager } from '@nats-io/jetstream';
import { ensureBooksStream, FAULT_BOOK, Outbox, type SiteEvent, subjects } from '@signalbox/bus';

const MOST_ENTRIES_WAITING = 10_000;
/** How many of those are also saved with the counters, where a restart finds them. */
const MOST_ENTRIES_SAVED = 200;

/** Files one site's fault-book entries, in order, off the tick's path. */
export class FaultBook {
  private readonly outbox: Outbox;
  private readonly waiting = new Map<string, SiteEvent>();

  constructor(manager: JetStreamManager) {
    const prepare = (): Promise<void> => ensureBooksStream(manager);
    this.outbox = new Outbox(manager.jetstream(), { limit: MOST_ENTRIES_WAITING, prepare });
  }

  get problem(): string | undefined {
    return this.outbox.problem && `the fault book takes no entries: ${this.outbox.problem}`;
  }

  /** The entries that are not known to be stored. */
  unfiled(): SiteEvent[] {
    return [...this.waiting.values()].slice(0, MOST_ENTRIES_SAVED);
  }

  /** Resolves true once it is stored. An entry that is filed again, as after a restart, is kept once. */
  async file(entry: SiteEvent, after?: Promise<unknown>): Promise<boolean> {
    const identity = JSON.stringify([entry.site, entry.kind, entry.id, entry.counter, entry.count]);
    const id = createHash('sha256').update(identity).digest('base64url');
    if (this.waiting.size < MOST_ENTRIES_WAITING) this.waiting.set(id, entry);
    const filed = entry.kind === 'command' && !entry.told ? { ...entry, told_due: true } : entry;
    const stored = await this.outbox.store(subjects.book(entry.site, FAULT_BOOK), filed, id, after);
    if (stored) this.waiting.delete(id);
    return stored;
  }

  close(withinMs: number): Promise<void> {
    return this.outbox.close(withinMs);
  }
}
