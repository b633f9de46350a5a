import { mkdir, open, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { decode, PROCESS_NAME_VARIABLE, siteEvent } from '@signalbox/bus';
import { hold } from '@signalbox/journal';
import type { Logger } from 'pino';
import * as z from 'zod';
import { messageOf } from './waiting.ts';

const BOOKS_FORMAT = 1;
/** Room for a page that remembers all the commands it may, and some hundred fault-book entries. */
const SPARE_BYTES = 256 * 1024;

const numbers = z.record(z.string(), z.number());
const page = z.object({
  v: z.literal(BOOKS_FORMAT),
  /** Tells the newer of the page and its spare. */
  serial: z.int().default(0),
  epoch: z.int(),
  /** A record that the journal is known to have stored. A journal that ends before it is an older copy. */
  record: z.int(),
  /** `meaningOf` the logic that ran, so that `check` can foresee a change with no journal at hand. 0.1.0 wrote none. */
  meaning: z.string().optional(),
  kept: z.object({ counters: numbers, values: numbers }),
  /** When each command that has been seen expires, by the digest of its id. */
  commands: numbers,
  hold: hold.optional(),
  /** Fault-book entries that had not yet reached the book. */
  unfiled: z.array(siteEvent).optional(),
});
export type BooksPage = Omit<z.infer<typeof page>, 'v' | 'serial'>;

/** What a site keeps in the data folder, outside the journal, so that the journal's loss shows and takes none of it. */
export class Books {
  private readonly folder: string;
  /** Each write waits for the one before. */
  private writing: Promise<unknown> = Promise.resolve();
  private nextSave: Promise<boolean> | undefined;
  /** Two workers on one machine may both be saving, for a moment, as a site changes hands. */
  private readonly draftName = (process.env[PROCESS_NAME_VARIABLE] ?? '').replace(/\W/g, '');
  private nextFollowed: BooksPage | undefined;
  private serial = 0;
  private hasSpare = false;
  private behind: { is: boolean; noted: Promise<boolean> } | undefined;

  constructor(
    dataFolder: string,
    private readonly site: string,
    private readonly log: Pick<Logger, 'error'>,
  ) {
    this.folder = join(dataFolder, 'logic');
  }

  async read(): Promise<{ page?: BooksPage; journalBehind: boolean; switchedOn: boolean; restored: boolean }> {
    const data = await readFile(this.path('json')).catch(() => undefined);
    const found = data && decode(page, data);
    if (data && !found)
      this.log.error({ file: this.path('json') }, 'cannot read this file; going by the journal alone');
    const spareData = await readFile(this.path('spare')).catch(() => undefined);
    const spare = spareData && decode(page, spareData);
    const newest = spare && spare.serial > (found?.serial ?? 0) ? spare : found;
    this.serial = newest?.serial ?? 0;
    this.hasSpare = spareData?.length === SPARE_BYTES;
    const [journalBehind, switchedOn] = await Promise.all([this.has('journal-behind'), this.has('switched-on')]);
    const restored = await this.has('restored');
    const followedData = await readFile(this.path('followed')).catch(() => undefined);
    const followed = followedData && decode(page, followedData);
    // What our own last run left says nothing of a later one, which we have followed on another machine.
    if (followed && followed.epoch > (newest?.epoch ?? 0))
      return { page: { ...followed, unfiled: newest?.unfiled }, journalBehind: false, switchedOn, restored };
    return { page: newest, journalBehind, switchedOn, restored };
  }

  /** A standby's page, kept apart from that of the active worker, which may have the same folder. */
  saveFollowed(followed: BooksPage): void {
    const isQueued = this.nextFollowed !== undefined;
    this.nextFollowed = followed;
    if (isQueued) return;
    void this.inTurn("the standby's counters", () => {
      const text = JSON.stringify({ v: BOOKS_FORMAT, ...this.nextFollowed });
      this.nextFollowed = undefined;
      return this.writeDurably('followed', text);
    });
  }

  /** Resolves true once a page no older than this call is on the disk itself. */
  save(current: () => BooksPage): Promise<boolean> {
    this.nextSave ??= this.inTurn('the counters', async () => {
      this.nextSave = undefined;
      // A worker that was cut off, and has the same folder, may have left its note since we last removed ours.
      if (!this.behind?.is) this.behind = undefined;
      const text = JSON.stringify({ v: BOOKS_FORMAT, serial: ++this.serial, ...current() });
      try {
        await this.writeDurably('json', text);
      } catch (error) {
        if (!this.hasSpare || Buffer.byteLength(text) > SPARE_BYTES) throw error;
        return this.overwriteSpare(text);
      }
      this.hasSpare ||= await this.writeDurably('spare', ' '.repeat(SPARE_BYTES)).then(
        () => true,
        () => false,
      );
    });
    return this.nextSave;
  }

  /** Leaves word for the next start that the journal lacks something. An empty file fits on a full disk. */
  noteJournalBehind(is: boolean): Promise<boolean> {
    if (this.behind?.is === is) return this.behind.noted;
    const path = this.path('journal-behind');
    const noted = this.inTurn('the state of the journal', async () => {
      if (is) await mkdir(this.folder, { recursive: true }).then(() => writeFile(path, ''));
      else await rm(path, { force: true });
    });
    this.behind = { is, noted };
    return noted;
  }

  /** `signalbox restore` leaves this marker, which stands until the journal has a new beginning. */
  forgetRestore(): Promise<boolean> {
    return this.inTurn('the end of the restore', () => rm(this.path('restored'), { force: true }));
  }

  /** Resolves true once `switch_on` can never act again. */
  spendSwitchOn(): Promise<boolean> {
    return this.inTurn('the switch_on marker', () =>
      this.writeDurably('switched-on', JSON.stringify({ v: BOOKS_FORMAT, time: Date.now() })),
    );
  }

  private path(ending: string): string {
    return join(this.folder, `${this.site}.${ending}`);
  }

  /** A marker that cannot be looked for counts as there, which is the safe side for both. */
  private has(ending: string): Promise<boolean> {
    return stat(this.path(ending)).then(
      () => true,
      (error: NodeJS.ErrnoException) => error.code !== 'ENOENT',
    );
  }

  private inTurn(what: string, write: () => Promise<void>): Promise<boolean> {
    const done = this.writing.then(write).then(
      () => true,
      (error) => {
        this.log.error({ folder: this.folder, problem: messageOf(error) }, `cannot save ${what}`);
        return false;
      },
    );
    this.writing = done;
    return done;
  }

  /** A full disk has no room for a new file, but one that is there already can be written over. */
  private async overwriteSpare(text: string): Promise<void> {
    const padded = Buffer.alloc(SPARE_BYTES, ' ');
    padded.write(text);
    await writeFile(this.path('spare'), padded, { flag: 'r+', flush: true });
  }

  private async writeDurably(ending: string, text: string): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    const draft = this.path(`${ending}.${this.draftName}.new`);
    const file = await open(draft, 'w');
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, this.path(ending));
    // Windows cannot sync a folder.
    if (process.platform === 'win32') return;
    const folder = await open(this.folder, 'r');
    await folder.sync().finally(() => folder.close());
  }
}
