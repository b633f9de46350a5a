import type { BookVerb, EntryDraft, NumberedEntry } from '@signalbox/bus';
import { followedUp, mustHaveRoom, Refusal, saying, sectionsNamed, type Writer, type Writing } from './writing.ts';

type Report = 'isolated_by' | 'earthed_by' | 'cleared_by' | 'unearthed_by';

/** One of the reports of an isolation. `objection` says why it is not its turn. */
function report(
  kind: string,
  field: Report,
  did: string,
  objection: (isolation: NumberedEntry) => string | false | undefined,
): Writer {
  return (writing) => {
    const isolation = followedUp(writing, 'isolations');
    const { seq: about, sections } = isolation;
    const why = objection(isolation);
    if (why) throw new Refusal(why);
    const { name } = writing.given;
    const text = saying(`${name} reported isolation ${about} ${did}`, writing.words);
    return { book: 'duty', kind, about, sections, [field]: name, text };
  };
}

const already = (name: string | undefined): string | undefined => name && `${name} has already reported that`;
const isEarthed = ({ earthed_by, unearthed_by }: NumberedEntry): boolean => Boolean(earthed_by && !unearthed_by);

/** The last entry repeats the others, so that one row tells the whole of an isolation. */
function madeLive(writing: Writing): EntryDraft {
  const isolation = followedUp(writing, 'isolations');
  const { seq: about, sections, asked_by, isolated_by, earthed_by, cleared_by, unearthed_by } = isolation;
  if (!cleared_by) throw new Refusal(`nobody has reported its cause gone; give isolation.clear ${about} first`);
  if (isEarthed(isolation)) throw new Refusal(`it is still earthed; give isolation.unearth ${about} first`);
  const { name } = writing.given;
  const text = saying(`${name} reported the stretch of isolation ${about} live again`, writing.words);
  const whole = { about, sections, asked_by, isolated_by, earthed_by, cleared_by, unearthed_by, name };
  return { book: 'duty', kind: 'isolation-ended', ...whole, text };
}

/** The records that block a stretch: it is isolated from traction power, or a train has failed there. */
export const isolations = {
  'isolation.begin'(writing) {
    mustHaveRoom(writing, 'isolations');
    const { given, words } = writing;
    const sections = sectionsNamed(writing);
    const stretch = given.sections === 'all' ? 'every section' : sections.join(', ');
    const text = saying(`${given.asked} asked for ${stretch} to be isolated from traction power`, words);
    return { book: 'duty', kind: 'isolation', sections, asked_by: given.asked, text };
  },
  'isolation.off': report('isolation-off', 'isolated_by', 'switched off', (one) => already(one.isolated_by)),
  'isolation.earth': report('isolation-earthed', 'earthed_by', 'earthed', (one) =>
    one.isolated_by
      ? isEarthed(one) && already(one.earthed_by)
      : `nobody has reported it switched off; give isolation.off ${one.seq} first`,
  ),
  'isolation.clear': report('isolation-cleared', 'cleared_by', 'no longer needed', (one) => already(one.cleared_by)),
  'isolation.unearth': report('isolation-unearthed', 'unearthed_by', 'free of earths', (one) =>
    one.earthed_by ? already(one.unearthed_by) : 'nobody has reported it earthed',
  ),
  'isolation.end': madeLive,

  'breakdown.report'(writing) {
    mustHaveRoom(writing, 'breakdowns');
    const { TRAIN: train, driver } = writing.given;
    const sections = sectionsNamed(writing);
    const text = saying(`${train} has failed in ${sections.join(', ')}, and cannot move`, writing.words);
    return { book: 'duty', kind: 'breakdown', train, driver, sections, text };
  },
  'breakdown.end'(writing) {
    const { seq: about, train, sections } = followedUp(writing, 'breakdowns');
    const { name } = writing.given;
    const text = saying(`${name} reported ${train} fit to move, or removed`, writing.words);
    return { book: 'duty', kind: 'breakdown-ended', about, train, sections, name, text };
  },
} satisfies Partial<Record<BookVerb, Writer>>;
