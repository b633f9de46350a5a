import type { Logic } from '@signalbox/interlocking';

type Properties = Readonly<Record<string, boolean | number | string>>;

interface Kind {
  of: string[];
  when: Properties;
  unless?: Properties;
  /** Commands, with `*` for the element. The usual one is first. */
  ends: string[];
  /** What follows the element's name, and then the way out. Neither has a full stop, which parts an explanation. */
  says: [what: string, wayOut: string];
}

const MACHINES = ['point', 'derailer'];

/** Every state of an element that holds traffic until a person acts, or may do. */
const KINDS = {
  lost: {
    of: ['section'],
    when: { lost: true },
    ends: ['section.reset * clear'],
    says: ['has lost a train', 'it stays occupied until that train shows again, or section.reset * clear'],
  },
  doubted: {
    of: ['section'],
    when: { doubted: true },
    ends: ['section.reset * clear', 'section.reset * occupied'],
    says: [
      'may hold a train that it does not see',
      'look, then give section.reset * clear or section.reset * occupied',
    ],
  },
  suspect: {
    of: ['section'],
    when: { suspect: true },
    ends: ['section.reset * occupied'],
    says: [
      'shows occupied with no train known there',
      'that ends when its track circuit clears, and section.reset * occupied says that it is a train',
    ],
  },
  blocked: {
    of: ['section'],
    when: { blocked: true },
    ends: ['section.unblock *'],
    says: ['is blocked', 'end its record in the books or, if it has none, give section.unblock *'],
  },
  stopped: {
    of: ['signal'],
    when: { stopped: true },
    ends: ['signal.resume *'],
    says: ['has been put to stop', 'nothing clears it until signal.resume *, or a route.set from it'],
  },
  on_order: {
    of: ['signal'],
    when: { on_order: true },
    ends: ['signal.stop *'],
    says: ['has its way held by an order', 'that lasts until the vehicle is through, or signal.stop * withdraws it'],
  },
  line_stopped: {
    of: ['line'],
    when: { stopped: true },
    ends: ['line.resume *'],
    says: ['has had its signals put to stop', 'line.resume * lets them clear again'],
  },
  against: {
    of: ['line'],
    when: { against: true },
    ends: ['line.resume *'],
    says: [
      'has, or has been sent, a train against its direction',
      'that ends when the line is empty, or by line.resume * once the train has turned back and run one section on an order',
    ],
  },
  taken: {
    of: ['line'],
    when: { taken: true },
    ends: ['line.arrived *'],
    says: ['may hold a train that has not arrived', 'line.arrived * reports that none is left on it'],
  },
  clamped: {
    of: MACHINES,
    when: { clamped: true },
    ends: ['point.unclamp *'],
    says: ['is clamped', 'give clamp.remove * or, if the books have no clamp, point.unclamp *'],
  },
  secured: {
    of: MACHINES,
    when: { secured: true },
    ends: ['point.unlock *'],
    says: ['has been locked by hand', 'point.unlock * frees it'],
  },
  trailed: {
    of: MACHINES,
    when: { trailed: true },
    ends: ['point.reset *'],
    says: ['has been trailed', 'have it examined, then give point.reset *'],
  },
  left_off: {
    of: ['derailer'],
    when: { position: 'off', locked: false },
    ends: ['point.throw * on', 'point.force * on'],
    says: ['is off with no route over it', 'point.throw * on puts it back, or point.force * on once you have looked'],
  },
  switched_off: {
    of: ['crossing'],
    when: { switched_off: true },
    ends: ['crossing.on *'],
    says: ['is switched off', 'end its outage in the books or, if it has none, give crossing.on *'],
  },
  dark: {
    of: ['crossing'],
    when: { dark: true },
    ends: ['crossing.light *'],
    says: ['is switched dark', 'crossing.light * lights it again'],
  },
  crossing_fault: {
    of: ['crossing'],
    when: { state: 'fault' },
    unless: { switched_off: true, dark: true },
    ends: ['crossing.reset *'],
    says: ['is in a fault', 'once its cause has gone, give crossing.reset *'],
  },
  closed_by_hand: {
    of: ['crossing'],
    when: { closed_by_hand: true },
    ends: ['crossing.open *'],
    says: ['has been closed by hand', 'crossing.open * ends that'],
  },
  excluded: {
    of: ['loop'],
    when: {},
    unless: { excluded: 'none', turning: true },
    ends: ['loop.include *'],
    says: ['is excluded to one track', 'loop.include * gives the other back'],
  },
  turning: {
    of: ['loop'],
    when: { turning: true },
    ends: ['loop.include *'],
    says: ['is locked to one track to turn a train back', 'that ends behind the train, or by loop.include *'],
  },
} satisfies Record<string, Kind>;

export type HoldName = keyof typeof KINDS;

/** A hold that an element can have. It stands while its properties have all of `when`, and none of `unless`. */
export interface ElementHold {
  hold: HoldName;
  element: string;
  when: Properties;
  unless?: Properties;
  /** The commands that end it. */
  ends: string[];
}

/** The holds that a site's elements can have. An older logic has only those whose properties and commands it has. */
export function possibleHolds({ elements, commands }: Pick<Logic, 'elements' | 'commands'>): ElementHold[] {
  const known = new Set(commands.map(({ text }) => text));
  return (Object.entries(KINDS) as [HoldName, Kind][]).flatMap(([hold, { of, when, unless, ends: forms }]) =>
    elements.flatMap(({ id: element, kind, properties }) => {
      if (!of.includes(kind) || !Object.keys(when).every((property) => properties.includes(property))) return [];
      const ends = forms.map((form) => named(form, element)).filter((text) => known.has(text));
      return ends.length > 0 ? { hold, element, when, unless, ends } : [];
    }),
  );
}

/** Those that stand at these elements. */
export function standingHolds(logic: Logic, views: Record<string, { properties: Properties }>): ElementHold[] {
  const elements = logic.elements.filter(({ id }) => Object.hasOwn(views, id));
  return possibleHolds({ elements, commands: logic.commands }).filter(({ element, when, unless = {} }) => {
    const has = ([property, value]: [string, unknown]): boolean => views[element]?.properties[property] === value;
    return Object.entries(when).every(has) && !Object.entries(unless).some(has);
  });
}

/** What is held, and the way out. */
export function wordsOfHold({ hold, element }: ElementHold): string {
  const [what, wayOut] = KINDS[hold].says;
  return `${element} ${what}; ${named(wayOut, element)}`;
}

const named = (form: string, element: string): string => form.split('*').join(element);
