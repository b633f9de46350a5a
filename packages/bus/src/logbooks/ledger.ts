import * as z from 'zod';
import { type BookSettings, eventPlace, type NumberedEntry, numberedEntry, type ShownEntry, shown } from './entries.ts';

const entries = z.array(numberedEntry);
const newer = entries.default(() => []);
const strike = z.object({ seq: z.int(), time: z.number(), user: z.string().optional() });
export type Strike = z.infer<typeof strike>;

/** What stands open in one site's books. Each item is the entry that opened it, with what later entries have changed. */
export const ledger = z.object({
  /** The last entry that has been taken in. */
  seq: z.int(),
  /** How far the site's events have been gone through. */
  event: eventPlace.optional(),
  orders: entries,
  restrictions: entries,
  permits: entries,
  clamps: entries,
  faults: entries,
  isolations: newer,
  /** The level crossings that are switched off, and the flagmen or road closures that cover one. */
  outages: newer,
  covers: newer,
  breakdowns: newer,
  line_clears: newer,
  /** The counted commands for which nobody is named as told. */
  incomplete: newer,
  /** Drivers' reports, and what drivers were told, until their train has passed the signal. */
  papers: newer,
  checkIns: newer,
  /** The holds that a user gave the logic themselves, which the end of a record therefore leaves standing. */
  byHand: z.array(z.string()).default(() => []),
  /** The steps of the opening checklist. */
  steps: entries,
  handover: numberedEntry.optional(),
  /** The permits whose overrun alarm has been raised, and not yet cleared. */
  overruns: z.array(z.int()),
  modeSince: z.number(),
  /** By the number of the entry that was struck out. */
  struck: z.record(z.string(), strike),
});
export type Ledger = z.infer<typeof ledger>;

export const OPEN_LISTS = [
  'orders',
  'restrictions',
  'permits',
  'clamps',
  'faults',
  'isolations',
  'outages',
  'covers',
  'breakdowns',
  'line_clears',
  'incomplete',
] as const;
export type OpenList = (typeof OPEN_LISTS)[number];

/** Of the lists that no refusal can bound, only the newest so many items are kept. */
export const MOST_REMEMBERED = 500;

export function emptyLedger(): Ledger {
  const lists = { orders: [], restrictions: [], permits: [], clamps: [], faults: [], steps: [] };
  return ledger.parse({ seq: 0, ...lists, overruns: [], modeSince: 0, struck: {} });
}

type List = OpenList | 'steps' | 'papers' | 'checkIns';

/** Their items end by themselves, at `until`. */
const LAPSING: List[] = ['orders', 'covers', 'steps', 'papers', 'checkIns'];
const CHECK_IN_LASTS_MS = 12 * 3_600_000;

const OPENS = new Map<string, List>([
  ['order', 'orders'],
  ['restriction', 'restrictions'],
  ['permit', 'permits'],
  ['clamp', 'clamps'],
  ['fault', 'faults'],
  ['opening', 'steps'],
  ['isolation', 'isolations'],
  ['outage', 'outages'],
  ['cover', 'covers'],
  ['breakdown', 'breakdowns'],
  ['line-clear', 'line_clears'],
]);
const CLOSES = new Map<string, List[]>([
  ['order-cancelled', ['orders']],
  ['restriction-lifted', ['restrictions']],
  ['permit-ended', ['permits']],
  ['clamp-removed', ['clamps']],
  ['fault-mended', ['faults']],
  ['isolation-ended', ['isolations']],
  ['outage-ended', ['outages']],
  ['cover-ended', ['covers']],
  ['breakdown-ended', ['breakdowns']],
  ['line-clear-used', ['line_clears']],
  ['line-clear-ended', ['line_clears']],
  ['strike', ['steps', 'papers', 'checkIns']],
]);
/** The item takes these fields from the entry, and loses those that the entry lacks. */
const CHANGES = new Map<string, [List, ...string[]]>([
  ['restriction-reissued', ['restrictions', 'until', 'receipts']],
  ['permit-extended', ['permits', 'until']],
  ['clamp-key', ['clamps', 'keyholder']],
  ['fault-acknowledged', ['faults', 'acknowledged_by']],
  ['isolation-off', ['isolations', 'isolated_by']],
  ['isolation-earthed', ['isolations', 'earthed_by', 'cleared_by', 'unearthed_by']],
  ['isolation-cleared', ['isolations', 'cleared_by']],
  ['isolation-unearthed', ['isolations', 'unearthed_by']],
  ['line-clear-given', ['line_clears', 'granted_by']],
]);

/** The commands that hold something in the logic, each with the one that ends its hold. */
export const HOLDS = new Map([
  ['section.block', 'section.unblock'],
  ['point.clamp', 'point.unclamp'],
  ['crossing.off', 'crossing.on'],
]);

export const hasRunOut = ({ until = Infinity }: NumberedEntry, now: number): boolean => until <= now;

/** Takes in the next entry. The ledger is nothing but the result of this, so whoever reads the books gets the same. */
export function takeIn(open: Ledger, entry: NumberedEntry): void {
  const { kind, seq, about, time, user } = entry;
  open.seq = seq;
  open.event = entry.event ?? open.event;
  for (const list of LAPSING) open[list] = open[list].filter((item) => !hasRunOut(item, time));

  const [opened, changed] = [OPENS.get(kind), CHANGES.get(kind)];
  if (opened) open[opened].push(entry);
  for (const list of CLOSES.get(kind) ?? []) open[list] = open[list].filter((item) => item.seq !== about);
  if (changed) {
    const [list, ...fields] = changed;
    const news = Object.fromEntries(fields.map((field) => [field, entry[field]]));
    open[list] = open[list].map((item) => (item.seq === about ? { ...item, ...news } : item));
  }
  if (kind === 'strike') open.struck[`${about}`] = { seq, time, user };
  if (kind === 'mode') open.modeSince = entry.when ?? time;
  if (kind === 'permit-overrun' && about !== undefined) open.overruns.push(about);
  if (kind.startsWith('handover')) open.handover = kind === 'handover-offered' ? entry : undefined;
  if (kind === 'order-receipt') takeReceipt(open, entry);
  takeDrivers(open, entry);
  takeWhoWasTold(open, entry);
  takeHold(open, entry);
}

function takeReceipt(open: Ledger, { about, name, train, time, when = time }: NumberedEntry): void {
  const receipt = { name: `${name}`, train, when };
  for (const list of ['orders', 'restrictions'] as const) {
    open[list] = open[list].map((item) =>
      item.seq === about ? { ...item, receipts: [...(item.receipts ?? []), receipt] } : item,
    );
  }
}

/** Without a user's own text, which may be long. */
const remember = (list: NumberedEntry[], { words: _words, reason: _reason, ...item }: NumberedEntry): NumberedEntry[] =>
  [...list, item].slice(-MOST_REMEMBERED);

function takeDrivers(open: Ledger, entry: NumberedEntry): void {
  const { kind, signal, time, when = time } = entry;
  if (kind === 'check-in')
    open.checkIns = remember(open.checkIns, { ...entry, text: '', until: when + CHECK_IN_LASTS_MS });
  if (kind === 'passed') {
    const used = papersUsedAt(open, entry.element, when);
    open.papers = open.papers.filter((paper) => !used.includes(paper));
  } else if (signal !== undefined) open.papers = remember(open.papers, { ...entry, text: '' });
}

/** What a train that passes the signal uses up: the oldest of each kind. */
export function papersUsedAt({ papers }: Ledger, signal: string, when: number): NumberedEntry[] {
  const written = papers.filter((paper) => paper.signal === signal && paper.time <= when && !hasRunOut(paper, when));
  return written.filter((paper) => written.find(({ kind }) => kind === paper.kind) === paper);
}

function takeWhoWasTold(open: Ledger, entry: NumberedEntry): void {
  const { kind, told, counter, count, about = 0, through = about } = entry;
  if (entry.told_due) open.incomplete = remember(open.incomplete, entry);
  const isNamed = (item: NumberedEntry): boolean =>
    kind === 'reason' ? item.counter === counter && item.count === count : item.seq >= about && item.seq <= through;
  if (told && (kind === 'reason' || kind === 'command-told'))
    open.incomplete = open.incomplete.filter((item) => !isNamed(item));
}

function takeHold(open: Ledger, { command }: NumberedEntry): void {
  const [verb, element] = `${command}`.split(' ');
  for (const [imposes, lifts] of HOLDS) {
    if (verb !== imposes && verb !== lifts) continue;
    const hold = `${imposes} ${element}`;
    open.byHand = [...open.byHand.filter((other) => other !== hold), ...(verb === imposes ? [hold] : [])];
  }
}

export type InForce = Record<OpenList, NumberedEntry[]>;

export const eachList = <T>(make: (list: OpenList) => T): Record<OpenList, T> =>
  Object.fromEntries(OPEN_LISTS.map((list) => [list, make(list)])) as Record<OpenList, T>;

/** The addressee of an order that names none. */
export const ALL_TRAINS = 'all trains';

function withAwaited(order: NumberedEntry): NumberedEntry {
  const { to = ALL_TRAINS, receipts = [] } = order;
  if (to === ALL_TRAINS) return order;
  const signed = receipts.flatMap(({ name, train }) => [name.toLowerCase(), train?.toLowerCase()]);
  // Train numbers may stand side by side, but a name has spaces of its own.
  const addressees = to.split(/\s*[,;]\s*|(?<=\d) +(?=\d)/).filter(Boolean);
  return { ...order, awaited: addressees.filter((one) => !signed.includes(one.toLowerCase())) };
}

export function inForce(open: Ledger, now: number): InForce {
  const standing = eachList((list) => open[list].filter((item) => !LAPSING.includes(list) || !hasRunOut(item, now)));
  return {
    ...standing,
    orders: standing.orders.map(withAwaited),
    permits: standing.permits.map((permit) => ({ ...permit, overdue: hasRunOut(permit, now) })),
  };
}

export const stepDone = ({ steps }: Ledger, step: string, now: number): NumberedEntry | undefined =>
  steps.find((entry) => entry.step === step && !hasRunOut(entry, now));

export interface Summary extends Record<OpenList, ShownEntry[]> {
  time_zone: string;
  /** Grows whenever either book has a new entry. */
  last_entry: number;
  /** `earliest` is there once all that a step waits for is done. */
  opening: { step: string; says: string; mode?: string; earliest?: number; done?: ShownEntry }[];
  /** One that has been offered, and awaits the second signature. */
  handover: ShownEntry | null;
}

export function summaryOf(open: Ledger, { timeZone, opening }: BookSettings, now: number): Summary {
  const steps = opening.map(({ step, says, mode, afterMs }) => {
    const times = Object.entries(afterMs).map(([other, ms]) => (stepDone(open, other, now)?.when ?? Infinity) + ms);
    const earliest = Math.max(...times);
    const done = stepDone(open, step, now);
    return { step, says, mode, earliest: Number.isFinite(earliest) ? earliest : undefined, done: done && shown(done) };
  });
  const standing = inForce(open, now);
  return {
    time_zone: timeZone,
    last_entry: open.seq,
    ...eachList((list) => standing[list].map(shown)),
    opening: steps,
    handover: open.handover ? shown(open.handover) : null,
  };
}
