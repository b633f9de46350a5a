import { type BookVerb, type EntryDraft, hasRunOut, type Ledger } from '@signalbox/bus';
import type { Logic, SiteRun } from '@signalbox/runtime';
import { elementNamed, Refusal, saying, type Writer, type Writing, witnessed } from './writing.ts';

type Demand = NonNullable<Logic['paperwork']>[number];

/** A report that no train has used by then no longer speaks for the one that stands at the signal. */
const PAPER_LASTS_MS = 30 * 60_000;

const standingDemands = (run: SiteRun | undefined, applies: (demand: Demand) => boolean): Demand[] =>
  run?.logic.paperwork?.filter((demand) => applies(demand) && run.value(demand.when)) ?? [];

/** What must be in the log, as things stand, before this command is given. */
export const demandsOn = (run: SiteRun | undefined, command: string): Demand[] =>
  standingDemands(run, ({ commands }) => commands.includes(command));

/** The same, before this signal is cleared or this route is set. */
export const demandsAt = (run: SiteRun | undefined, element: string): Demand[] =>
  standingDemands(run, ({ signal, commands }) => signal === element || commands.includes(`route.set ${element}`));

export function papersLacking({ papers }: Ledger, demands: Demand[], now: number): string | undefined {
  const unmet = demands.find(
    ({ entry, signal }) => !papers.some((one) => one.kind === entry && one.signal === signal && !hasRunOut(one, now)),
  );
  if (!unmet) return undefined;
  const { entry, of, signal } = unmet;
  const why =
    entry === 'report'
      ? `${of} is worked from station to station, so each train stops at ${signal} and its driver reports`
      : `${of} is dark, so each driver must be told`;
  return `${why}; log that first, with log.${entry} TRAIN at=${signal}`;
}

function aboutTrain(writing: Writing, kind: string, sentence: (driver: string) => string): EntryDraft {
  const { TRAIN: train, driver, phone, witness, at: place } = writing.given;
  const who = `the driver of ${train}${driver ? `, ${driver},` : ''}${place ? ` at ${place}` : ''}`;
  const said = `${sentence(who).replace(/,$/, '')}${phone ? `, phone ${phone}` : ''}${witnessed(writing)}`;
  return { book: 'duty', kind, text: saying(said, writing.words), train, driver, phone, place, witness };
}

/** Lets one train past the signal. */
const paperFor = ({ when }: Writing, { signal }: Demand): object => ({ signal, until: when + PAPER_LASTS_MS });

/** What passes between the desk and a driver. */
export const drivers = {
  'log.check-in': (writing) => aboutTrain(writing, 'check-in', (driver) => `${driver} checked in`),
  'log.spoken-order': (writing) => aboutTrain(writing, 'spoken-order', (driver) => `spoken order to ${driver}`),
  'log.report'(writing) {
    const [demand] = standingDemands(writing.run, (one) => one.entry === 'report' && one.signal === writing.given.at);
    return {
      ...aboutTrain(writing, 'report', (driver) => `${driver} reported`),
      ...(demand && paperFor(writing, demand)),
    };
  },
  /** A driver is told of a crossing that has failed, whether or not it is dark. */
  'log.told'(writing) {
    const { run } = writing;
    const signal = elementNamed(writing, writing.given.at, 'signal');
    const beyond = run.logic.paperwork?.filter((one) => one.entry === 'told' && one.signal === signal) ?? [];
    const [demand, ...others] = beyond.filter(({ of }) => run.value(`${of}.faulty`));
    if (!demand) throw new Refusal(`no crossing just beyond ${signal} is out of order; use log.spoken-order`);
    const crossings = [demand, ...others].map(({ of }) => of).join(' and ');
    const entry = aboutTrain(writing, 'told', (driver) => `${driver} was told that ${crossings} cannot be relied on`);
    return { ...entry, ...paperFor(writing, demand) };
  },
} satisfies Partial<Record<BookVerb, Writer>>;
