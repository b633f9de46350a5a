import { type Heading, type Numbering, suggest } from '@signalbox/interlocking';
import type { GivenCommand, LogicEvent, TickResult } from '../tick.ts';
import { crossedNow } from './crossed.ts';
import type { Look } from './line.ts';
import { orWhyNot, Refusal } from './refusal.ts';

export const NUMBERS_FORMAT = 1;
export const NUMBER_EVENTS = ['train-numbered', 'train-entered', 'train-left'] as const;

/** What each command takes. */
const TAKES = new Map([
  ['train.number', ['SECTION', 'TRAIN']],
  ['train.expect', ['LINE', 'TRAIN']],
  ['train.forget', ['TRAIN']],
]);
const NUMBER = /^[\p{L}\p{N}][\p{L}\p{N}/-]{0,9}$/u;
const MOST_EXPECTED = 100;
const MOST_SECTIONS_UNDER_A_TRAIN = 3;

interface NumberedTrain {
  number: string;
  /** From rear to front. */
  sections: string[];
  heading?: Heading;
}

export interface NumbersState {
  format: typeof NUMBERS_FORMAT;
  trains: NumberedTrain[];
  /** The trains that neighbours are to send, in the order in which they will come. */
  expected: { line: string; number: string }[];
}

/**
 * Train numbers at a site with no timetable, where each train brings its number from the neighbour. It only watches
 * the interlocking and, like that, is a pure function of the journaled inputs.
 */
export class ThroughNumbers {
  readonly verbs = [...TAKES.keys()];
  private readonly state: NumbersState;
  private readonly events: LogicEvent[] = [];
  private shown = new Map<string, string>();

  constructor(
    private readonly track: Numbering,
    private readonly look: Look,
    saved?: NumbersState,
  ) {
    const blank: NumbersState = { format: NUMBERS_FORMAT, trains: [], expected: [] };
    this.state = saved?.format === NUMBERS_FORMAT ? structuredClone(saved) : blank;
    this.publish([]);
  }

  /** Nothing if the text is not one of its commands, and otherwise whether it has the words that it needs. */
  recognise(text: string): true | { unknown: string } | undefined {
    const [verb = '', ...words] = text.trim().split(/\s+/);
    const takes = TAKES.get(verb);
    return takes && (takes.length === words.length || { unknown: `Write ${[verb, ...takes].join(' ')}.` });
  }

  refusal(text: string): string | undefined {
    const act = orWhyNot(() => this.prepare(text));
    return typeof act === 'string' ? act : undefined;
  }

  /** Carries a command out, or gives why not. */
  obey({ text, user }: GivenCommand): string | undefined {
    const act = orWhyNot(() => this.prepare(text));
    if (typeof act === 'string') return act;
    act(user);
    return undefined;
  }

  /** Follows a tick of the interlocking. */
  after(result: TickResult): void {
    const { trains, expected } = this.state;
    const hasWork = result.changed.length > 0 && trains.length + expected.length > 0;
    if (hasWork) this.follow();
    if (hasWork || result.verdict) this.publish(result.changed);
    if (this.events.length > 0) result.events.push(...this.events.splice(0));
  }

  /** What it adds to an element: a section's train, or the trains that a line's neighbour is to send. */
  propertiesOf(id: string): Record<string, string> | undefined {
    const shown = this.shown.get(id) ?? '';
    if (this.track.sections.includes(id)) return { train: shown };
    return this.track.lines.some((line) => line.id === id) ? { expected: shown } : undefined;
  }

  knows(number: string): boolean {
    return [...this.state.trains, ...this.state.expected].some((one) => one.number === number);
  }

  /** The other line of the same track, by which a train that leaves on this one comes in. */
  partnerOf(line: string): string | undefined {
    return this.track.lines.find(({ id }) => id === line)?.partner;
  }

  snapshot(): NumbersState {
    return structuredClone(this.state);
  }

  hash(): number {
    let hash = 0x811c9dc5;
    for (const [id, text] of this.shown)
      for (const letter of id + text) hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
    return hash;
  }

  /** Changes nothing. Gives what would carry the command out. */
  private prepare(text: string): (user: string) => void {
    const [verb, ...words] = text.trim().split(/\s+/);
    const [place = '', number = ''] = [words[0], words.at(-1)];
    if (!NUMBER.test(number))
      throw new Refusal(`"${number}" is not a train number. Write up to 10 letters and digits, as in 5512`);
    if (verb === 'train.number') return this.numberTrain(place, number);
    if (verb === 'train.expect') return this.expectTrain(place, number);
    if (!this.state.expected.some((one) => one.number === number)) throw new Refusal(`${number} is not expected`);
    return () => this.expectNoMore(number);
  }

  private numberTrain(section: string, number: string): (user: string) => void {
    const { state, track } = this;
    if (!track.sections.includes(section))
      throw new Refusal(`There is no section ${section}. ${suggest(section, track.sections)}`);
    if (number !== 'none' && !this.look(`${section}.occupied`)) throw new Refusal(`no train is in ${section}`);
    const here = state.trains.filter(({ sections }) => sections.includes(section));
    const twin = state.trains.find((one) => one.number === number && !here.includes(one));
    if (twin) throw new Refusal(`${number} is in ${twin.sections.at(-1)}. Take that number off first`);
    return (user) => {
      state.trains = state.trains.filter((one) => !here.includes(one));
      if (number !== 'none') state.trains.push({ sections: [section], ...here[0], number });
      this.expectNoMore(number);
      const train = number === 'none' ? '' : number;
      const text = `The train in ${section} is ${train || 'without a number'}`;
      this.events.push({ kind: 'train-numbered', element: section, train, before: here[0]?.number ?? '', user, text });
    };
  }

  private expectTrain(line: string, number: string): () => void {
    const lines = this.track.lines.map(({ id }) => id);
    if (!lines.includes(line)) throw new Refusal(`There is no line ${line}. ${suggest(line, lines)}`);
    if (number === 'none') throw new Refusal('give the number of a train');
    if (this.state.trains.some((one) => one.number === number)) throw new Refusal(`${number} is already here`);
    if (this.state.expected.length >= MOST_EXPECTED)
      throw new Refusal(`${MOST_EXPECTED} trains are expected, which is the limit. Use train.forget`);
    return () => {
      this.expectNoMore(number);
      this.state.expected.push({ line, number });
    };
  }

  private expectNoMore(number: string): void {
    this.state.expected = this.state.expected.filter((one) => one.number !== number);
  }

  private follow(): void {
    const { state, track, look } = this;
    for (const boundary of crossedNow(track.boundaries, look)) this.cross(boundary);
    state.trains = state.trains.filter((train) => {
      const { number, sections } = train;
      train.sections = sections.filter((section) => look(`${section}.occupied`));
      if (train.sections.length > 0) return true;
      const line = track.lines.find(({ edge }) => sections.includes(edge))?.id;
      if (line !== undefined && !state.expected.some((one) => one.number === number))
        this.events.push({ kind: 'train-left', element: line, train: number, text: `${number} has left by ${line}` });
      return false;
    });
  }

  /** A train stays expected until it reaches a second section, so that a flicker of the first uses no number up. */
  private cross({ from, to, heading }: Numbering['boundaries'][number]): void {
    const { trains, expected } = this.state;
    if (!this.track.sections.includes(from)) {
      const line = this.track.lines.find(({ edge }) => edge === to)?.id;
      const next = expected.find((one) => one.line === line && !trains.some(({ number }) => number === one.number));
      if (next) trains.push({ number: next.number, sections: [to], heading });
      return;
    }
    const turned = trains.find((one) => one.heading === -heading && one.sections[0] === from);
    const train = trains.find(({ sections }) => sections.at(-1) === from) ?? turned;
    if (!train) return;
    const { number, sections } = train;
    const behind = (train === turned ? sections.toReversed() : sections).filter((section) => section !== to);
    Object.assign(train, { heading, sections: [...behind, to].slice(-MOST_SECTIONS_UNDER_A_TRAIN) });
    const line = expected.find((one) => one.number === number)?.line;
    if (line === undefined) return;
    this.expectNoMore(number);
    this.events.push({ kind: 'train-entered', element: line, train: number, text: `${number} has come in by ${line}` });
  }

  /** Works out what is shown, and adds the elements for which that is news. */
  private publish(changed: string[]): void {
    const { trains, expected } = this.state;
    const shown = new Map<string, string>();
    for (const { number, sections } of trains) for (const section of sections) shown.set(section, number);
    for (const { line, number } of expected) shown.set(line, `${shown.get(line) ?? ''} ${number}`.trim());
    for (const id of new Set([...shown.keys(), ...this.shown.keys()]))
      if (shown.get(id) !== this.shown.get(id) && !changed.includes(id)) changed.push(id);
    this.shown = shown;
  }
}
