import * as z from 'zod';
import { Stored, type Storing } from '../stored.ts';
import { digestOf } from '../users/accounts.ts';

const MOST_REMEMBERED_EACH = 2000;

/** When each signature expires, by its user and its digest. */
const saved = z.object({ spent: z.record(z.string(), z.record(z.string(), z.number())) });

/**
 * The signatures that have been seen. The desk knows only the commands that it took in. One that was refused on the
 * way, for a clock that runs fast or a logic that was down, could otherwise be sent again by whoever had overheard it.
 */
export class SpentSignatures {
  private readonly stored: Stored<z.infer<typeof saved>>;
  private readonly byUser = new Map<string, Map<string, number>>();

  constructor(storing: Storing) {
    this.stored = new Stored(storing, 'signatures', saved);
  }

  async load(): Promise<void> {
    for (const [user, own] of Object.entries((await this.stored.read())?.spent ?? {})) {
      this.byUser.set(user, new Map(Object.entries(own)));
    }
  }

  /** False if it had been spent before. */
  spend(user: string, signature: string, expires: number): boolean {
    const own = this.byUser.get(user) ?? new Map<string, number>();
    this.byUser.set(user, own);
    const digest = digestOf(signature.toLowerCase()).slice(0, 22);
    if (own.has(digest)) return false;
    if (own.size >= MOST_REMEMBERED_EACH) {
      // None goes for its expiry alone, since the clock may be set back. The furthest from now is the last that could be used.
      const [now, all] = [Date.now(), [...own]];
      const expired = all.filter(([, until]) => until <= now);
      const away = ([, until]: [string, number]): number => Math.abs(until - now);
      own.delete((expired.length > 0 ? expired : all).reduce((far, one) => (away(one) > away(far) ? one : far))[0]);
    }
    own.set(digest, expires);
    return true;
  }

  save(): Promise<void> {
    const spent = [...this.byUser].map(([user, own]) => [user, Object.fromEntries(own)]);
    return this.stored.write({ spent: Object.fromEntries(spent) });
  }
}
