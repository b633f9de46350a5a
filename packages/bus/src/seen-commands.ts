import { createHash } from 'node:crypto';
import { EXPIRES_WITHIN_MS } from './messages.ts';

/** Far more unexpired commands than people can give, and few enough to go into every snapshot. */
export const MOST_COMMANDS_REMEMBERED = 2000;
/** While there is room, an id is kept for this long on the steady clock, and so are the newest of any age. */
const KEPT_FOR_MS = 2 * 60 * 60 * 1000;
const NEWEST_KEPT = 100;
const MOST_SPANS = 32;
/** A span is saved among the ids, under this and its beginning. No digest has a space. */
const SPAN = 'forgotten from ';

export const FORGOTTEN =
  'the clock has been set back to a time whose commands are no longer remembered; check the clocks';

type Span = [from: number, to: number];

/**
 * The ids of the commands that have been given, so that none acts twice. The wall clock alone never has one forgotten,
 * and one that is forgotten leaves its expiry behind, in case the clock comes back to it.
 */
export class SeenCommands {
  /** By digest, oldest first. */
  private readonly ids = new Map<string, { expires: number; seenAtMs: number }>();
  /** In order, and apart. Between them they cover the expiry of every forgotten id. */
  private spans: Span[] = [];

  has(id: string): boolean {
    return this.ids.has(digest(id));
  }

  /** Whether a command with this expiry could be one whose id has been forgotten. */
  mayHaveForgotten(expires: number): boolean {
    return this.spans.some(([from, to]) => from <= expires && expires <= to);
  }

  add(id: string, expires: number): void {
    this.ids.set(digest(id), { expires, seenAtMs: performance.now() });
  }

  addAll(saved: Record<string, number>): void {
    const seenAtMs = performance.now();
    for (const [key, expires] of Object.entries(saved)) {
      if (key.startsWith(SPAN)) this.cover([Number(key.slice(SPAN.length)), expires]);
      else this.ids.set(key, { expires, seenAtMs });
    }
  }

  /** Forgets old commands, and recent ones that have expired as far as it must. Says whether fewer than `limit` are left. */
  makeRoom(now: number, limit: number): boolean {
    const nowMs = performance.now();
    const isCrowded = (): boolean => this.ids.size >= MOST_COMMANDS_REMEMBERED;
    for (const [key, { expires, seenAtMs }] of this.ids) {
      if (!isCrowded() && (this.ids.size <= NEWEST_KEPT || nowMs - seenAtMs < KEPT_FOR_MS)) break;
      if (expires < now) this.forget(key, expires);
    }
    // Ids that lie ahead only because the clock has been set back must not fill the table for good.
    for (const [key, { expires, seenAtMs }] of this.ids) {
      if (!isCrowded() || nowMs - seenAtMs <= EXPIRES_WITHIN_MS) break;
      this.forget(key, expires);
    }
    return this.ids.size < limit;
  }

  saved(): Record<string, number> {
    return Object.fromEntries([
      ...this.spans.map(([from, to]) => [`${SPAN}${from}`, to]),
      ...[...this.ids].map(([key, { expires }]) => [key, expires]),
    ]);
  }

  private forget(key: string, expires: number): void {
    this.ids.delete(key);
    this.cover([expires, expires]);
  }

  /** The two nearest spans are joined when there are too many, so a clock that was once far out leaves the present free. */
  private cover(added: Span): void {
    const spans: Span[] = [];
    for (const [from, to] of [...this.spans, added].sort(([one], [other]) => one - other)) {
      const last = spans.at(-1);
      if (last && from <= last[1]) last[1] = Math.max(last[1], to);
      else spans.push([from, to]);
    }
    if (spans.length > MOST_SPANS) {
      const apart = spans.slice(1).map(([from], index) => from - (spans[index] as Span)[1]);
      const nearest = apart.indexOf(Math.min(...apart));
      const [[from], [, to]] = spans.slice(nearest, nearest + 2) as [Span, Span];
      spans.splice(nearest, 2, [from, to]);
    }
    this.spans = spans;
  }
}

/** What a command that was refused for its time is remembered by. Its sender may use the id again with a new expiry. */
export const untimelyId = ({ id, expires }: { id: string; expires: number }): string => `${id}\n${expires}`;

function digest(id: string): string {
  return createHash('sha256').update(id).digest('base64url').slice(0, 22);
}
