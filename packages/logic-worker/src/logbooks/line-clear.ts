import { type BookVerb, type EntryDraft, hasRunOut, type Ledger, type SiteEvent, shortTime } from '@signalbox/bus';
import { readSiteTime } from './site-time.ts';
import {
  elementNamed,
  followedUp,
  mustHaveRoom,
  Refusal,
  saying,
  type Writer,
  type Writing,
  witnessed,
} from './writing.ts';

/** `out` is asked of the neighbour, for a train that we send, and `in` is given to them. */
function lineClearFor(writing: Writing, way: 'in' | 'out'): { fields: EntryDraft; train: string; at: string } {
  const { given, run, now, settings, standing } = writing;
  const { TRAIN: train = '' } = given;
  const element = elementNamed(writing, given.LINE, 'line');
  const expected = readSiteTime('expected', given.expected ?? '', now, settings.timeZone);
  const twin = standing.line_clears.find((one) => one.train === train && one.way === way);
  if (twin) throw new Refusal(`entry ${twin.seq} is already a line clear for ${train}; end that first`);
  mustHaveRoom(writing, 'line_clears');
  const unfit = !run.numbers?.knows(train) && run.numbers?.refusal(`train.expect ${element} ${train}`);
  if (unfit) throw new Refusal(unfit);
  const fields = { book: 'duty', kind: 'line-clear', element, way, train, expected, text: '' } as const;
  return { fields, train, at: shortTime(expected, settings.timeZone) };
}

/** The number then waits at the edge of the diagram for its train. */
function expectTrain({ run, afterwards }: Writing, line: unknown, train = ''): void {
  if (line && run.numbers && !run.numbers.knows(train)) afterwards(`train.expect ${line} ${train}`);
}

export const lineClear = {
  'line-clear.ask'(writing) {
    const { fields, train, at } = lineClearFor(writing, 'out');
    const { given, run, words } = writing;
    const comes = given.comes ? elementNamed(writing, given.comes, 'line') : run.numbers?.partnerOf(given.LINE ?? '');
    const text = saying(`line clear is asked for ${train} to go by ${given.LINE}, expected at ${at}`, words);
    return { ...fields, comes, text };
  },
  'line-clear.given'(writing) {
    const { seq: about, element, train, expected, comes, granted_by } = followedUp(writing, 'line_clears');
    if (granted_by) throw new Refusal(`${granted_by} has already given it`);
    const { name, witness } = writing.given;
    expectTrain(writing, comes, train);
    const text = saying(`${name} gave line clear for ${train} to go by ${element}${witnessed(writing)}`, writing.words);
    return { book: 'duty', kind: 'line-clear-given', element, about, train, expected, granted_by: name, witness, text };
  },
  'line-clear.give'(writing) {
    const { fields, train, at } = lineClearFor(writing, 'in');
    const { given, open, now, settings, by, words } = writing;
    const { LINE: line, name, checked, witness } = given;
    const checkedHere = open.checkIns.some((one) => one.train === train && !hasRunOut(one, now));
    if (settings.checkInFirst && !checkedHere && !checked) {
      const remedy = 'Give log.check-in first or, if they have checked in elsewhere, add checked=PLACE';
      throw new Refusal(`the driver of ${train} has not checked in. ${remedy}`);
    }
    expectTrain(writing, line, train);
    const notes = `${checked ? `, checked in at ${checked}` : ''}${witnessed(writing)}`;
    const text = saying(
      `${name} is given line clear for ${train} to come by ${line}, expected at ${at}${notes}`,
      words,
    );
    return { ...fields, name, granted_by: by, place: checked, witness, text };
  },
  'line-clear.end'(writing) {
    const { seq: about, element, train, way } = followedUp(writing, 'line_clears');
    const { run, standing, afterwards, words } = writing;
    const stillComes = way === 'out' && standing.line_clears.some((one) => one.train === train && one.way === 'in');
    const forget = `train.forget ${train}`;
    if (!stillComes && run.numbers && run.refusal(forget) === undefined) afterwards(forget);
    const text = saying(`line clear ${about}, for ${train}, is ended`, words);
    return { book: 'duty', kind: 'line-clear-ended', element, about, train, text };
  },
} satisfies Partial<Record<BookVerb, Writer>>;

/** A line clear ends by itself once its train has come in, or has left. */
export function lineClearUsed({ kind, train, text, time: when }: SiteEvent, open: Ledger): EntryDraft | undefined {
  const used = open.line_clears.find(
    (one) => one.train === train && one.way === (kind === 'train-left' ? 'out' : 'in'),
  );
  if (!used) return undefined;
  const { seq: about, element, granted_by } = used;
  const how = granted_by ? `on line clear ${about}` : `though line clear ${about} had not been given`;
  return { book: 'duty', kind: 'line-clear-used', element, about, train: used.train, when, text: `${text}, ${how}` };
}
