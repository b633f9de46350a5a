import { HOLDS, type InForce, inForce, type Ledger, type NumberedEntry } from '@signalbox/bus';
import type { SiteRun } from '@signalbox/runtime';
import { isCovered } from './crossing-outages.ts';
import { GATEWAY } from './from-events.ts';

/** Gives the logic a command. Resolves once that is stored, or with why it did not act. */
export type Give = (command: string, user: string) => Promise<string | undefined>;

/** A cover outlasts a restart for this long while the books, which alone know its end, cannot be read. */
const UNREAD_FOR_MS = 5000;

/** By the verb that imposes a hold, the property that shows it. */
const SHOWN_BY: Partial<Record<string, string>> = {
  'section.block': 'blocked',
  'point.clamp': 'clamped',
  'crossing.off': 'switched_off',
};

const propertyOf = (hold: string): string => {
  const [verb = '', element] = hold.split(' ');
  return `${element}.${SHOWN_BY[verb]}`;
};
const liftOf = (hold: string): string => hold.replace(/^\S+/, (verb) => HOLDS.get(verb) ?? verb);
const endOf = ({ kind, element, seq }: NumberedEntry): string =>
  kind === 'clamp' ? `clamp.remove ${element}` : `${kind}.end ${seq}`;

/** What a record holds in the logic, as the commands that impose it. */
export function holdsOf({
  kind,
  element,
  sections = [],
}: {
  kind: string;
  element?: string;
  sections?: string[];
}): string[] {
  if (kind === 'clamp') return [`point.clamp ${element}`];
  if (kind === 'outage') return [`crossing.off ${element}`];
  return ['isolation', 'breakdown', 'permit'].includes(kind) ? sections.map((id) => `section.block ${id}`) : [];
}

const recordsOf = (standing: InForce): NumberedEntry[] =>
  (['isolations', 'breakdowns', 'permits', 'clamps', 'outages'] as const).flatMap((list) => standing[list]);
const allHolds = (standing: InForce): string[] => [...new Set(recordsOf(standing).flatMap(holdsOf))];

export const isLifting = (command: string): boolean => [...HOLDS.values()].includes(command.split(' ')[0] ?? '');

/** A hold that has a record ends only with that record. */
export function objectionToLifting(standing: InForce, command: string): string | undefined {
  const record = recordsOf(standing).find((one) => holdsOf(one).map(liftOf).includes(command));
  return record && `${record.kind} ${record.seq} stands open in the books; end that, with ${endOf(record)}`;
}

/** The records behind the holds on this element, and behind those that the explanation names. */
export function groundsFor(standing: InForce, element: string, explanation: string): string[] {
  const isMeant = (hold: string): boolean => {
    const [id, property = ''] = propertyOf(hold).split('.');
    return id === element || ` ${explanation}`.includes(` ${id} is ${property.replace('_', ' ')}`);
  };
  const meant = recordsOf(standing).filter((record) => holdsOf(record).some(isMeant));
  return meant.map((record) => `Entry ${record.seq}, until ${endOf(record)}: ${record.text}`);
}

/** What the logic holds that no open record accounts for. */
export function unrecordedHolds(run: SiteRun, standing: InForce): string[] {
  const [recorded, held] = [allHolds(standing).map(propertyOf), [...Object.values(SHOWN_BY), 'dark']];
  return run.logic.elements
    .flatMap(({ id, properties }) => properties.flatMap((one) => (held.includes(one) ? `${id}.${one}` : [])))
    .filter((name) => run.value(name) && !recorded.includes(name))
    .map((name) => name.replace('.', ' ').replace(/_off$/, ' off'));
}

/** Keeps the logic's holds in step with the open records. By itself it lifts none. */
export class Holds {
  private readonly underWay = new Map<string, Promise<unknown>>();
  private unreadSince: number | undefined;

  constructor(
    private readonly run: () => SiteRun | undefined,
    private readonly give: Give,
  ) {}

  /** Gives why, if one could not be imposed. */
  async impose(holds: string[], user: string): Promise<string | undefined> {
    const problems = await Promise.all(this.lacking(holds).map(async (hold) => [hold, await this.give(hold, user)]));
    const failed = problems.find(([, problem]) => problem !== undefined);
    return failed && `${failed[0]} failed: ${failed[1]}`;
  }

  /** Lifts what an entry has ended, unless another record or a user's own command holds it too. */
  async follow(before: InForce, open: Ledger, now: number, more: string[], user: string): Promise<void> {
    const still = [...allHolds(inForce(open, now)), ...open.byHand];
    const ended = allHolds(before).filter((hold) => !still.includes(hold) && this.isKnown(hold));
    await Promise.all([...ended.map(liftOf), ...more].map((command) => this.give(command, user)));
    await this.keep(open, now);
  }

  /** Imposes again what the logic has lost or never had, and tells it which crossings are covered just now. */
  async keep(open: Ledger | undefined, now: number): Promise<void> {
    const run = this.run();
    this.unreadSince = open ? undefined : (this.unreadSince ?? now);
    if (!run || now - (this.unreadSince ?? -Infinity) < UNREAD_FOR_MS) return;
    const standing = open && inForce(open, now);
    const covers = run.logic.elements.flatMap(({ id, kind }) => {
      if (kind !== 'crossing') return [];
      const covered = standing !== undefined && isCovered(standing, id, now);
      return covered === run.value(`${id}.covered`) ? [] : `crossing.${covered ? 'cover' : 'uncover'} ${id}`;
    });
    const due = [...this.lacking(standing ? allHolds(standing) : []), ...covers];
    await Promise.all(due.map((command) => this.giveOnce(command)));
  }

  private giveOnce(command: string): Promise<unknown> {
    const given =
      this.underWay.get(command) ?? this.give(command, GATEWAY).finally(() => this.underWay.delete(command));
    this.underWay.set(command, given);
    return given;
  }

  /** A point with no machine has nothing to hold, and a record may be older than the site's plan. */
  private isKnown(hold: string): boolean {
    const found = this.run()?.findCommand(hold);
    return found !== undefined && !('unknown' in found);
  }

  private lacking(holds: string[]): string[] {
    return holds.filter((hold) => this.isKnown(hold) && !this.run()?.value(propertyOf(hold)));
  }
}
