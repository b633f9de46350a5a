import { createHash } from 'node:crypto';
import { type BookVerb, type NumberedEntry, OPEN_LISTS, type OpenList, progressOf, shortTime } from '@signalbox/bus';
import { COUNTERS, type HoldName, type SiteRun, standingHolds, wordsOfHold } from '@signalbox/runtime';
import { unrecordedHolds } from './holds.ts';
import { lockedPoints } from './locks.ts';
import { entryNumber, Refusal, saying, type Writer, type Writing } from './writing.ts';

const HEADINGS: Record<OpenList, string> = {
  orders: 'Written orders in force',
  restrictions: 'Speed restrictions',
  permits: 'Open permits',
  clamps: 'Clamps',
  faults: 'Open faults',
  isolations: 'Isolations',
  outages: 'Crossings switched off',
  covers: 'Covers of crossings',
  breakdowns: 'Failed trains',
  line_clears: 'Line clear',
  incomplete: 'Counted commands that lack who was told',
};
/** Most sites never have any of the others, which are listed only while they do. */
const ALWAYS_LISTED: OpenList[] = ['orders', 'restrictions', 'permits', 'clamps', 'faults'];
/** Orders are given whole. The rest are cut to this, so that the longest handover still fits in one message. */
const LONGEST_LINE = 300;

/** The holds that have no record of their own, and that do not come and go with ordinary traffic. */
const HANDED_OVER: HoldName[] = ['lost', 'doubted', 'stopped', 'on_order', 'line_stopped', 'against', 'turning'];

/** Like the lesser lists, these are named only while there are any. */
function standingInLogic(run: SiteRun): string[] {
  const holds = standingHolds(run.logic, run.elements()).filter(({ hold }) => HANDED_OVER.includes(hold));
  // Its fault may have been entered as mended before any vehicle has proved that.
  const dead = run.alarms().flatMap(({ alarm, element }) => (alarm === 'dead-detector' ? element : []));
  return [
    ...(holds.length > 0 ? [`Holding traffic:${holds.map((hold) => `\n  ${wordsOfHold(hold)}`).join('')}`] : []),
    ...(dead.length > 0 ? [`Detectors not seen to work: ${dead.join(', ')}`] : []),
  ];
}

const isSame = (name: string, other = ''): boolean => name.toLowerCase() === other.toLowerCase();

/** What both dispatchers put their names to. */
function stateOfAffairs({ run, standing, settings }: Writing): { lines: string; digest: string; listed: object } {
  const counts = run.kept().counters;
  const counters = Object.fromEntries(COUNTERS.map((name) => [name, counts[name] ?? 0]));
  const line = (list: OpenList, item: NumberedEntry): string => {
    const { seq, text, until = 0, keyholder } = item;
    if (list === 'incomplete') return ` ${seq}`;
    const cut = (words: string): string => (words.length > LONGEST_LINE ? `${words.slice(0, LONGEST_LINE)}…` : words);
    const ends = list === 'permits' && `now until ${shortTime(until, settings.timeZone)}`;
    const note = keyholder ? `key now with ${keyholder}` : ends || cut(progressOf(item));
    return `\n  ${seq}: ${list === 'orders' ? text : cut(text)}${note && ` (${note})`}`;
  };
  const locks = lockedPoints(run);
  const unrecorded = unrecordedHolds(run, standing);
  const lines = [
    `Counters: ${COUNTERS.map((name) => `${name} ${counters[name]}`).join(', ')}`,
    `Locked points: ${locks.join(', ') || 'none'}`,
    ...(unrecorded.length > 0 ? [`Held with no record: ${unrecorded.join(', ')}`] : []),
    ...standingInLogic(run),
    ...OPEN_LISTS.filter((list) => ALWAYS_LISTED.includes(list) || standing[list].length > 0).map(
      (list) => `${HEADINGS[list]}:${standing[list].map((item) => line(list, item)).join('') || ' none'}`,
    ),
  ].join('\n');
  const numbers = Object.fromEntries(OPEN_LISTS.map((list) => [list, standing[list].map(({ seq }) => seq)]));
  const digest = createHash('sha256').update(lines).digest('base64url').slice(0, 22);
  return { lines, digest, listed: { counters, locks, ...numbers } };
}

/** An account signs only for itself. The gateway's own machine has one login for everybody, so there `by=` names the signer. */
function signer({ request, by }: Writing): string {
  if (request.role === undefined) return by;
  if (!isSame(request.user, by)) throw new Refusal(`you are ${request.user}, and cannot sign for ${by}`);
  return request.user;
}

export const handover = {
  'handover.offer'(writing) {
    const [from, to = ''] = [signer(writing), writing.given.USER];
    const { holder, words } = writing;
    if (holder !== '' && !isSame(holder, from))
      throw new Refusal(`${holder} holds the site, so only they can hand it over`);
    if (isSame(from, to)) throw new Refusal('a handover needs two dispatchers');
    const { lines, digest, listed } = stateOfAffairs(writing);
    const text = `${saying(`${from} signed a handover to ${to}`, words)}\n${lines}`;
    return { book: 'duty', kind: 'handover-offered', from, to, ...listed, digest, text };
  },
  'handover.withdraw'({ open, words }) {
    if (!open.handover) throw new Refusal('no handover is offered');
    const { seq: about, from, to } = open.handover;
    const text = saying(`the handover from ${from} to ${to} is withdrawn`, words);
    return { book: 'duty', kind: 'handover-withdrawn', about, from, to, text };
  },
  'handover.sign'(writing) {
    const { open, holder, words } = writing;
    if (!open.handover) throw new Refusal('no handover is offered');
    const { seq: about, from = '', to: named, digest: offered } = open.handover;
    if (entryNumber(writing) !== about) throw new Refusal(`the handover on offer is entry ${about}; read that one`);
    const to = signer(writing);
    if (!isSame(to, named)) throw new Refusal(`it is offered to ${named}, not to ${to}`);
    if (holder !== '' && !isSame(holder, from) && !isSame(holder, to)) {
      throw new Refusal(`${holder} has since taken the site, and must offer it`);
    }
    const { lines, digest, listed } = stateOfAffairs(writing);
    if (digest !== offered)
      throw new Refusal(
        `a counter, a lock, a hold or an open item has changed since ${from} signed; it must be offered again`,
      );
    const remarks = open.handover.words === undefined ? '' : `\nRemarks of ${from}: ${open.handover.words}`;
    const text = `${saying(`${to} took over from ${from}, and both have signed`, words)}${remarks}\n${lines}`;
    return { book: 'duty', kind: 'handover', about, from, to, ...listed, text };
  },
} satisfies Partial<Record<BookVerb, Writer>>;
