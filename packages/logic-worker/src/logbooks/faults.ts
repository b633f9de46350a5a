import type { BookVerb } from '@signalbox/bus';
import {
  entryNumber,
  followedUp,
  mustHaveRoom,
  mustNotPrecede,
  openItem,
  Refusal,
  saying,
  type Writer,
} from './writing.ts';

export const faults = {
  'fault.report'(writing) {
    mustHaveRoom(writing, 'faults');
    const { given, words = '', by, when } = writing;
    const text = given.at ? `${given.at}: ${words}` : words;
    return { book: 'fault', kind: 'fault', text, place: given.at, when, reported_by: by };
  },
  'fault.acknowledge'(writing) {
    const fault = openItem(writing, 'faults');
    const { seq: about, element } = fault;
    const { by, words } = writing;
    if (fault.acknowledged_by) throw new Refusal(`${fault.acknowledged_by} has already acknowledged it`);
    mustNotPrecede(writing, fault);
    const text = saying(`${by} acknowledged fault ${about}`, words);
    return { book: 'fault', kind: 'fault-acknowledged', element, about, acknowledged_by: by, text };
  },
  /** The last entry repeats the others, so that one row tells the whole of a fault. */
  'fault.mend'(writing) {
    const fault = openItem(writing, 'faults');
    const { seq: about, element, place, text: what, when: began, reported_by, acknowledged_by } = fault;
    const { by, when, words } = writing;
    if (!acknowledged_by) throw new Refusal(`nobody has acknowledged it; give fault.acknowledge ${about} first`);
    mustNotPrecede(writing, fault);
    const alarm = writing.run.logic.alarms.find((one) => one.element === element && one.alarm === fault.alarm);
    const still = alarm && writing.run.value(alarm.when) ? ' (its alarm still stands)' : '';
    const whole = { element, about, place, what, began, reported_by, acknowledged_by, mended_by: by, when };
    return {
      book: 'fault',
      kind: 'fault-mended',
      ...whole,
      text: saying(`${by} mended fault ${about}${still}`, words),
    };
  },
  /** Completes a counted command's entry or, in a long failure, those of a whole series at once. */
  'fault.told'(writing) {
    const { seq: about, element, counter, count } = followedUp(writing, 'incomplete');
    const { told, through: typed } = writing.given;
    const through = typed === undefined ? undefined : entryNumber(writing, typed);
    if (through !== undefined && (through < about || !writing.standing.incomplete.some(({ seq }) => seq === through)))
      throw new Refusal(`entry ${through} is not a later counted command that lacks who was told`);
    const what =
      through === undefined ? `${counter} number ${count}` : `the counted commands of entries ${about} to ${through}`;
    const text = saying(`${told} was told of ${what}`, writing.words);
    return { book: 'fault', kind: 'command-told', element, about, through, told, text };
  },
} satisfies Partial<Record<BookVerb, Writer>>;
