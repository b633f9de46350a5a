import type {
  Arguments,
  Book,
  BookSettings,
  CommandRequest,
  EntryDraft,
  InForce,
  Ledger,
  NumberedEntry,
  OpenList,
} from '@signalbox/bus';
import type { SiteRun } from '@signalbox/runtime';

/** A handover lists them all, and two people must be able to read it. */
const mostOpen = (list: OpenList): number => (list === 'faults' ? 500 : 100);
const ONE_OF: Record<OpenList, string> = {
  orders: 'a written order in force',
  restrictions: 'a speed restriction in force',
  permits: 'an open permit',
  clamps: 'a clamp',
  faults: 'an open fault',
  isolations: 'an open isolation',
  outages: 'a crossing that is switched off',
  covers: 'a cover in force or to come',
  breakdowns: 'a failed train',
  line_clears: 'an open line clear',
  incomplete: 'a counted command that lacks who was told',
};

/** Why an entry is not made, in words for its author. */
export class Refusal extends Error {}

/** All that is known when an entry is to be made. */
export interface Writing {
  request: CommandRequest;
  given: Arguments;
  /** The user's own text. */
  words: string | undefined;
  now: number;
  /** The time in `when=`, or else now. */
  when: number;
  /** The name in `by=`, or else the user's. */
  by: string;
  open: Ledger;
  standing: InForce;
  settings: BookSettings;
  run: SiteRun;
  /** Empty while nobody holds the site. */
  holder: string;
  findEntry(seq: number): Promise<(NumberedEntry & { book: Book }) | undefined>;
  /** Gives the logic `point.lock`. */
  lock(point: string): Promise<void>;
  /** Gives the logic a command once the entry is stored. */
  afterwards(command: string): void;
}

/** Gives the entry for one command, or throws a Refusal. */
export type Writer = (writing: Writing) => EntryDraft | Promise<EntryDraft>;

export const saying = (sentence: string, words: string | undefined): string =>
  words === undefined ? sentence : `${sentence}: ${words}`;

export function entryNumber({ given }: Writing, typed = given.ENTRY ?? ''): number {
  if (/^#?[1-9]\d{0,14}$/.test(typed)) return Number(typed.replace('#', ''));
  throw new Refusal(`"${typed}" is not the number of an entry`);
}

/** The item that the command names by its number. */
export function openItem(writing: Writing, list: OpenList): NumberedEntry {
  const seq = entryNumber(writing);
  const items = writing.standing[list];
  const item = items.find((one) => one.seq === seq);
  if (item) return item;
  const others = items.length > 0 ? `those are ${items.map((one) => one.seq).join(', ')}` : 'there is none';
  throw new Refusal(`entry ${seq} is not ${ONE_OF[list]}; ${others}`);
}

export function mustHaveRoom({ standing }: Writing, list: OpenList): void {
  if (standing[list].length >= mostOpen(list)) {
    throw new Refusal(`${mostOpen(list)} ${list.replace('_', ' ')} stand open, which is the limit; close one first`);
  }
}

export function mustNotPrecede({ when }: Writing, item: NumberedEntry): void {
  // A time of day is typed to the minute.
  const began = Math.floor((item.when ?? item.time) / 60_000) * 60_000;
  if (when < began) throw new Refusal(`when= lies before entry ${item.seq} itself`);
}

/** The item that the command follows up, as of a time that does not lie before it. */
export function followedUp(writing: Writing, list: OpenList): NumberedEntry {
  const item = openItem(writing, list);
  mustNotPrecede(writing, item);
  return item;
}

const idsOf = ({ run }: Writing, kinds: string[]): string[] =>
  run.logic.elements.filter(({ kind }) => kinds.includes(kind)).map(({ id }) => id);

export function elementNamed(writing: Writing, id = '', ...kinds: string[]): string {
  const ids = idsOf(writing, kinds);
  if (ids.includes(id)) return id;
  throw new Refusal(
    `there is no ${kinds[0]} ${id}; ${ids.length > 0 ? `use ${ids.join(', ')}` : 'this site has none'}`,
  );
}

export const listed = (typed: string | undefined): string[] => [...new Set(typed?.split(/[\s,;]+/).filter(Boolean))];

/** Those in `sections=`, where `all` is every one. */
export function sectionsNamed(writing: Writing): string[] {
  const [typed, known] = [writing.given.sections, idsOf(writing, ['section'])];
  if (typed === 'all' && !known.includes(typed)) return known;
  const ids = listed(typed);
  if (typed !== undefined && ids.length === 0) throw new Refusal('sections= names no section');
  return ids.map((id) => elementNamed(writing, id, 'section'));
}

export function pointNamed(writing: Writing, typed: string): { id: string; positions: readonly string[] } {
  const id = elementNamed(writing, typed, 'point', 'derailer');
  const labels = writing.run.logic.equations.find(({ name }) => name === `${id}.position`)?.labels ?? [];
  return { id, positions: labels.filter((label) => label !== 'none') };
}

export const witnessed = ({ given: { witness } }: Writing): string => (witness ? `, witnessed by ${witness}` : '');
