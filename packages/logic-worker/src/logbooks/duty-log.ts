import { type BookVerb, type EntryDraft, type NumberedEntry, OPEN_LISTS, stepDone } from '@signalbox/bus';
import {
  entryNumber,
  mustHaveRoom,
  mustNotPrecede,
  pointNamed,
  Refusal,
  saying,
  type Writer,
  type Writing,
  witnessed,
} from './writing.ts';

const MOST_STRUCK = 10_000;

/** Striking out corrects the record. It must not be a way to end what only its own entry may end. */
async function strike(writing: Writing): Promise<EntryDraft> {
  const { open, standing, settings, now, words } = writing;
  const about = entryNumber(writing);
  const entry = await writing.findEntry(about);
  if (!entry) throw new Refusal(`this site's books have no entry ${about}`);
  if (entry.kind === 'strike') throw new Refusal('a striking out is not struck out; write the entry again');
  if (open.struck[about]) throw new Refusal(`entry ${open.struck[about].seq} has already struck it out`);
  if (Object.keys(open.struck).length >= MOST_STRUCK) {
    throw new Refusal(`${MOST_STRUCK} entries are struck out, which is the limit; correct it in a note`);
  }
  const items = [...OPEN_LISTS.flatMap((list) => (list === 'incomplete' ? [] : standing[list])), open.handover];
  const item = items.find((one) => one && (one.seq === about || one.seq === entry.about));
  if (item) throw new Refusal(`entry ${item.seq} stands open, and striking out ends nothing; close it first`);
  const { step } = open.steps.find(({ seq }) => seq === about) ?? {};
  const later = settings.opening.find(
    (one) => step && Object.hasOwn(one.afterMs, step) && stepDone(open, one.step, now),
  );
  if (later) throw new Refusal(`the step ${later.step} rests on it; strike that out first`);
  return { book: entry.book, kind: 'strike', about, text: saying(`entry ${about} is struck out`, words) };
}

function clampOn(writing: Writing): NumberedEntry {
  const { id } = pointNamed(writing, writing.given.POINT ?? '');
  const clamp = writing.standing.clamps.find(({ element }) => element === id);
  if (!clamp) throw new Refusal(`no clamp is recorded on ${id}`);
  mustNotPrecede(writing, clamp);
  return clamp;
}

export const dutyLog = {
  'log.note': ({ words = '' }) => ({ book: 'duty', kind: 'note', text: words }),
  'log.test-run'({ given: { TRAIN: train, trips: typed = '', leader }, words }) {
    if (!/^[1-9]\d{0,2}$/.test(typed)) throw new Refusal('give the number of trips, from 1 to 999');
    const text = saying(`${train} may make ${typed} test ${typed === '1' ? 'trip' : 'trips'}, led by ${leader}`, words);
    return { book: 'duty', kind: 'test-run', train, trips: Number(typed), leader, text };
  },
  'log.keys'({ given: { TRAIN: train, from, to }, words }) {
    const text = saying(`the keys of ${train} went from ${from} to ${to}`, words);
    return { book: 'duty', kind: 'keys', train, from, to, text };
  },
  'log.incident'({ given: { at: place, told }, by, words }) {
    const text = saying(`${by} reported an incident at ${place}`, words);
    return { book: 'duty', kind: 'incident', place, by, told, text };
  },
  'log.inspection': ({ by, words }) => ({
    book: 'duty',
    kind: 'inspection',
    by,
    text: saying(`inspected by ${by}`, words),
  }),
  'log.strike': strike,

  'clamp.fit'(writing) {
    const { POINT = '', POSITION: position = '', key: keyholder } = writing.given;
    const { id: element, positions } = pointNamed(writing, POINT);
    if (!positions.includes(position)) throw new Refusal(`${element} lies ${positions.join(' or ')}, not ${position}`);
    const clamp = writing.standing.clamps.find((one) => one.element === element);
    if (clamp) throw new Refusal(`${element} is already clamped, by entry ${clamp.seq}`);
    mustHaveRoom(writing, 'clamps');
    const detected = writing.run.value(`${element}.position`);
    const differs = detected !== 'none' && detected !== position ? ` (but is detected ${detected})` : '';
    const how = `${position}${differs}${witnessed(writing)}`;
    const text = saying(`${element} is clamped ${how}, and the key went to ${keyholder}`, writing.words);
    return { book: 'duty', kind: 'clamp', element, position, keyholder, witness: writing.given.witness, text };
  },
  'clamp.key'(writing) {
    const { seq: about, element, keyholder: from } = clampOn(writing);
    const keyholder = writing.given.key;
    const text = saying(`the key of the clamp on ${element} went from ${from} to ${keyholder}`, writing.words);
    return { book: 'duty', kind: 'clamp-key', element, about, from, keyholder, text };
  },
  'clamp.remove'(writing) {
    const { seq: about, element } = clampOn(writing);
    const { by, words } = writing;
    return {
      book: 'duty',
      kind: 'clamp-removed',
      element,
      about,
      by,
      text: saying(`${by} unclamped ${element}`, words),
    };
  },
} satisfies Partial<Record<BookVerb, Writer>>;
