import { access, constants } from 'node:fs/promises';
import { join } from 'node:path';
import type { Logic, Problem, Site } from '@signalbox/interlocking';
import { meaningOf } from '@signalbox/journal';
import { Books } from '@signalbox/logic-worker';
import type { Deployment } from '../deployment/deployment.ts';

const MOST_NAMES_SHOWN = 20;

const ORDERS = 'spoken orders';
const STOPS = 'each signal.stop';

/** What outlives a loss of state, by its element's kind and the second word of its equation's name. */
const KEPT_WORDS: [RegExp, string][] = [
  [/ secured$/, "maintainers' locks"],
  [/ clamped$/, 'clamps'],
  [/ trailed$/, 'trailed points'],
  [/ blocked$/, 'blocked sections'],
  [/ suspect$/, 'which occupations are suspect'],
  [/ return_due$/, "a derailer's pending return"],
  [/ possession$/, 'a possession'],
  [/ (excluded|turning)$/, 'excluded loops'],
  [/^line stopped$/, 'each line.stop'],
  [/^line /, "lines' directions and working"],
  [/^crossing /, "crossings' faults, outages and hand closings"],
  [/^signal stopped$/, STOPS],
  [/^signal (authorised|on_order|order_\w+)$/, ORDERS],
  [/^route | (vanished|to|straddled)\w*$/, 'what is held for a train that may be unseen'],
  [/ (dead|missed|failed|without_detection|wrong_aspect|\w+_lamp_\w+)$/, 'the alarms of failed equipment'],
];

/** What is lost beside the track's state, by the command that sets it. */
const LOST_WORDS: Record<string, string> = {
  'route.set': 'routes',
  'signal.authorise': ORDERS,
  'site.mode': 'the mode',
  'signal.auto': 'each signal.auto',
  'indicator.show': 'what indicators show',
};

export interface ChangedSite {
  name: string;
  site: Site;
  logic: Logic;
  /** What its last run kept, by equation. */
  kept: Record<string, number>;
  declaresEmpty: boolean;
  shadow: boolean;
}

/**
 * The sites whose state cannot carry over from their last run on this data folder. It reads only the folder's own
 * files, so it works beside a running stack of any release. A run that noted no meaning was one of 0.1.0, whose
 * principles give other equations than ours at every site.
 */
export async function changedSites({ sites, dataFolder }: Deployment): Promise<ChangedSite[]> {
  const changed: ChangedSite[] = [];
  for (const { name, source, logic, switchOn, shadowMs } of sites) {
    if (!source || !logic) continue;
    // The worker reports a damaged file when it starts.
    const { page, switchedOn } = await new Books(dataFolder, name, { error: () => {} }).read();
    if (!page || page.meaning === meaningOf(logic)) continue;
    const declaresEmpty = switchOn && !switchedOn;
    changed.push({
      name,
      site: source.site,
      logic,
      kept: page.kept.values,
      declaresEmpty,
      shadow: shadowMs !== undefined,
    });
  }
  return changed;
}

/** Says beforehand what a start or a reload will do to each site whose equations have changed. */
export async function upgradeWarnings(deployment: Deployment): Promise<Problem[]> {
  const { file, dataFolder, dataLine, sites } = deployment;
  const barred = await access(join(dataFolder, 'logic'), constants.R_OK | constants.X_OK).then(
    () => false,
    ({ code }: NodeJS.ErrnoException) => code === 'EACCES',
  );
  if (barred && sites.some(({ logic }) => logic)) {
    const message = `${dataFolder} cannot be read, so it is not known whether a site's equations have changed. Run this as its owner.`;
    return [{ file, line: dataLine, message }];
  }
  const namesByNotice = new Map<string, string[]>();
  for (const site of await changedSites(deployment)) {
    const notice = noticeOf(site).join('\n  ');
    namesByNotice.set(notice, [...(namesByNotice.get(notice) ?? []), site.name]);
  }
  return [...namesByNotice].map(([notice, names]) => ({
    file,
    message: `The equations of ${listed(names)} have changed since the last run, so the state cannot carry over.\n  ${notice}`,
  }));
}

function noticeOf(changed: ChangedSite): string[] {
  const { site, logic, kept } = changed;
  const keeps = logic.equations.filter((equation) => equation.kept).map(({ name }) => name);
  const kinds = new Map(logic.elements.map(({ id, kind }) => [id, kind]));
  const carried = [...new Set(keeps.filter((name) => name in kept).map((name) => keptWords(name, kinds)))].sort();
  // Release 0.1.0 did not keep these, and a signal that was put to stop would clear again.
  const forgetsStops = site.plan.signals.size > 0 && !carried.includes(STOPS);
  const dropped = Object.keys(kept).filter((name) => kept[name] && !keeps.includes(name));
  const verbs = verbsOf(site, logic);
  const lost = Object.entries(LOST_WORDS).flatMap(([verb, words]) =>
    verbs.has(verb) && !carried.includes(words) ? words : [],
  );
  if (forgetsStops) lost.push(STOPS);
  const timetable = logic.railway ? ['the timetable'] : [];
  return [
    outcomeOf(changed),
    `Kept: ${['counters', 'both books', 'the journal', ...timetable, ...carried].join(', ')}.`,
    `Lost: ${['where vehicles are', ...(logic.railway || logic.numbering ? ['train numbers'] : []), ...lost].join(', ')}.`,
    ...(dropped.length > 0 ? [`Also lost, since the new logic has no such thing: ${listed(dropped)}.`] : []),
    'Choose a time when no vehicle is moving and no route or order stands. Afterwards:',
    ...numbered([
      ...(kept['site.possession'] ? ['possession.end, when the work is over'] : []),
      ...(forgetsStops ? ['signal.stop for each signal that must stay at stop'] : []),
      ...wayBack(site, logic),
    ]),
  ];
}

function outcomeOf({ site, kept, declaresEmpty, shadow }: ChangedSite): string {
  const signals = shadow
    ? 'It is in shadow mode, and drives nothing'
    : `Signals ${site.kind === 'tram' ? 'go dark' : 'show stop'}`;
  if (kept['site.possession'])
    return `At the next start or reload it comes back off, under its possession. ${signals}.`;
  if (declaresEmpty)
    return 'At the next start or reload switch_on will declare its track empty. Unless it is, remove switch_on first.';
  return `At the next start or reload it comes back in fault, with cause power. ${signals}.`;
}

/** The commands that can change something at this site. Others are offered only so as to be refused in words. */
function verbsOf(site: Site, { commands, equations }: Logic): Set<string> {
  const never = new Set(equations.filter(({ expr }) => expr === false).map(({ name }) => name));
  const verbs = new Set(commands.flatMap(({ text, allowed }) => (never.has(allowed) ? [] : text.split(' ', 1))));
  if (site.settings.modes.length < 2) verbs.delete('site.mode');
  return verbs;
}

/** One that has no words goes by its own name. */
function keptWords(name: string, kinds: Map<string, string>): string {
  const [id = '', word] = name.split('.');
  return KEPT_WORDS.find(([pattern]) => pattern.test(`${kinds.get(id)} ${word}`))?.[1] ?? name;
}

/** What an operator does to bring back a site whose logic knows nothing of the track. */
export function wayBack(site: Site, logic: Logic): string[] {
  const verbs = verbsOf(site, logic);
  const settings = ['site.mode', 'signal.auto'].filter((verb) => verbs.has(verb));
  const through = site.settings.clean_passage_through;
  const resets = `section.reset S clear (or occupied, or the number of vehicles), for each S of ${site.plan.sections.join(', ')}`;
  const alone = `With no operator, a clean passage through ${through} each way brings it back`;
  const waits = `Points stay locked and crossings closed for ${site.settings.approach_locking / 1000} s from the start`;
  return [
    ...(site.kind === 'tram' ? [`See what is on the track, and give ${resets}`] : []),
    // Before it is switched on, or automatic working that had been turned off would set routes meanwhile.
    ...(settings.length > 0 ? [`Give again, where the site file's setting is not wanted: ${settings.join(', ')}`] : []),
    `site.off, then site.on${site.kind === 'railway' ? `. ${waits}` : ''}${through === undefined ? '' : `. ${alone}`}`,
    ...(logic.railway || logic.numbering ? ['train.number for each train'] : []),
  ];
}

export const numbered = (steps: string[]): string[] => steps.map((step, index) => `${index + 1}. ${step}.`);

function listed(names: string[]): string {
  const more = names.length - MOST_NAMES_SHOWN;
  return `${names.slice(0, MOST_NAMES_SHOWN).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}
