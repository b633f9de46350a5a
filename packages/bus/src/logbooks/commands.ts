export interface BookCommand {
  /** What follows the verb. Capitals are to be filled in, and what is in brackets may be left out. */
  usage: string;
  /** `staff` are operators and maintainers; `holder` is the operator who holds the site. */
  who: 'staff' | 'operator' | 'holder';
  /** What its text must say, where it needs one. The text travels as the command's `reason`. */
  needs?: string;
}

/** The commands that write in the operating books, which every site has. */
export const BOOK_COMMANDS = {
  'log.note': { usage: '[when=TIME]', who: 'staff', needs: 'the note' },
  'log.check-in': { usage: 'TRAIN driver=NAME phone=NUMBER [at=PLACE] [when=TIME]', who: 'operator' },
  'log.report': { usage: 'TRAIN [driver=NAME] [at=PLACE] [when=TIME]', who: 'operator', needs: 'what was reported' },
  'log.spoken-order': {
    usage: 'TRAIN [driver=NAME] [at=PLACE] [witness=NAME] [when=TIME]',
    who: 'holder',
    needs: 'the order',
  },
  'log.told': { usage: 'TRAIN at=SIGNAL [driver=NAME] [when=TIME]', who: 'holder' },
  'log.test-run': {
    usage: 'TRAIN trips=NUMBER leader=NAME',
    who: 'holder',
    needs: "its purpose and the train's state",
  },
  'log.keys': { usage: 'TRAIN from=NAME to=NAME [when=TIME]', who: 'operator' },
  'log.incident': { usage: 'at=PLACE [by=NAME] [told=NAME] [when=TIME]', who: 'staff', needs: 'what happened' },
  'log.inspection': { usage: '[by=NAME] [when=TIME]', who: 'staff' },
  'log.strike': { usage: 'ENTRY', who: 'holder', needs: 'why it is struck out' },
  'clamp.fit': { usage: 'POINT POSITION key=NAME [witness=NAME] [when=TIME]', who: 'holder' },
  'clamp.key': { usage: 'POINT key=NAME [when=TIME]', who: 'holder' },
  'clamp.remove': { usage: 'POINT [by=NAME] [when=TIME]', who: 'holder' },
  'opening.done': { usage: 'STEP [by=NAME] [when=TIME]', who: 'holder' },
  'fault.report': { usage: '[at=PLACE] [by=NAME] [when=TIME]', who: 'staff', needs: 'what is wrong' },
  'fault.acknowledge': { usage: 'ENTRY [by=NAME] [when=TIME]', who: 'staff' },
  'fault.mend': { usage: 'ENTRY [by=NAME] [when=TIME]', who: 'staff', needs: 'how it was mended' },
  'fault.told': { usage: 'ENTRY told=NAME [through=ENTRY] [when=TIME]', who: 'staff' },
  'order.issue': { usage: '[to=TRAINS]', who: 'holder', needs: 'the order' },
  'order.receipt': { usage: 'ENTRY name=NAME [train=TRAIN] [when=TIME]', who: 'operator' },
  'order.cancel': { usage: 'ENTRY', who: 'holder', needs: 'the order that cancels it' },
  'restriction.impose': { usage: 'KMH at=PLACE', who: 'holder', needs: 'why it is imposed' },
  'restriction.lift': { usage: 'ENTRY', who: 'holder' },
  'permit.issue': {
    usage: 'until=TIME leader=NAME at=PLACE [points=POINTS] [sections=SECTIONS]',
    who: 'holder',
    needs: 'the work',
  },
  'permit.extend': { usage: 'ENTRY until=TIME', who: 'holder' },
  'permit.end': { usage: 'ENTRY [by=NAME] [when=TIME]', who: 'holder' },
  'isolation.begin': { usage: 'sections=SECTIONS asked=NAME [when=TIME]', who: 'holder', needs: 'why it is isolated' },
  'isolation.off': { usage: 'ENTRY name=NAME [when=TIME]', who: 'holder' },
  'isolation.earth': { usage: 'ENTRY name=NAME [when=TIME]', who: 'holder' },
  'isolation.clear': { usage: 'ENTRY name=NAME [when=TIME]', who: 'holder' },
  'isolation.unearth': { usage: 'ENTRY name=NAME [when=TIME]', who: 'holder' },
  'isolation.end': { usage: 'ENTRY name=NAME [when=TIME]', who: 'holder' },
  'outage.begin': { usage: 'CROSSING [by=NAME] [when=TIME]', who: 'holder', needs: 'why it is switched off' },
  'outage.end': { usage: 'ENTRY [by=NAME] [when=TIME]', who: 'holder' },
  'cover.record': { usage: 'CROSSING COVER until=TIME [begins=TIME] [by=NAME]', who: 'holder' },
  'cover.end': { usage: 'ENTRY [by=NAME] [when=TIME]', who: 'holder' },
  'breakdown.report': {
    usage: 'TRAIN sections=SECTIONS [driver=NAME] [when=TIME]',
    who: 'holder',
    needs: 'what failed',
  },
  'breakdown.end': { usage: 'ENTRY name=NAME [when=TIME]', who: 'holder', needs: 'how it was mended or removed' },
  'rescue.order': { usage: 'TRAIN SIGNAL occupied=PLACE enter=PLACE', who: 'holder', needs: 'why it must go there' },
  'line-clear.ask': { usage: 'TRAIN LINE expected=TIME [comes=LINE]', who: 'holder' },
  'line-clear.given': { usage: 'ENTRY name=NAME [witness=NAME] [when=TIME]', who: 'holder' },
  'line-clear.give': { usage: 'TRAIN LINE expected=TIME name=NAME [checked=PLACE] [witness=NAME]', who: 'holder' },
  'line-clear.end': { usage: 'ENTRY', who: 'holder', needs: 'why it ends' },
  'handover.offer': { usage: 'USER [by=USER]', who: 'holder' },
  'handover.withdraw': { usage: '', who: 'holder' },
  'handover.sign': { usage: 'ENTRY [by=USER]', who: 'operator' },
} as const satisfies Record<string, BookCommand>;
export type BookVerb = keyof typeof BOOK_COMMANDS;

/** By name: `ENTRY` for a bare word in the usage, and `until` for `until=TIME`. */
export type Arguments = Partial<Record<string, string>>;

export interface ReadBookCommand extends BookCommand {
  verb: BookVerb;
  given: Arguments;
}

const VERBS = Object.keys(BOOK_COMMANDS) as BookVerb[];
const familyOf = (verb: string): string => verb.split('.')[0] ?? '';

/** Gives nothing for a command that is not meant for the books. */
export function readBookCommand(text: string): ReadBookCommand | { unknown: string } | undefined {
  const [typed = '', ...rest] = text.trim().split(/\s+/);
  const verb = VERBS.find((known) => known === typed);
  if (!verb) {
    const kin = VERBS.filter((known) => familyOf(known) === familyOf(typed));
    return kin.length > 0 ? { unknown: `"${typed}" is not a command. Use one of: ${kin.join(', ')}.` } : undefined;
  }
  const command: BookCommand = BOOK_COMMANDS[verb];
  const given = readArguments(command.usage, rest.join(' '));
  if (typeof given !== 'string') return { ...command, verb, given };
  const form = `${verb} ${command.usage}`.trim();
  return { unknown: `${given}. Write ${form}, with any text in "reason" (--text on the command line).` };
}

/** How the reason of an order onto an occupied track begins. */
export const ONTO_OCCUPIED_TRACK = 'onto an occupied track: ';

/**
 * `rescue.order` is a spoken order with the particulars that an occupied track calls for. It reaches the logic as that,
 * so that it is confirmed, counted and entered like any other.
 */
export function asSpokenOrder(text: string, why: string | undefined): { command: string; reason?: string } | undefined {
  const read = readBookCommand(text);
  if (!read || 'unknown' in read || read.verb !== 'rescue.order') return undefined;
  const { TRAIN, SIGNAL, occupied, enter } = read.given;
  const order = `${ONTO_OCCUPIED_TRACK}${TRAIN} may enter from ${enter}, and the track is occupied from ${occupied}`;
  return { command: `signal.authorise ${SIGNAL}`, reason: why && `${order}: ${why}` };
}

/** A value runs on to the next `key=`, so a name with spaces needs no quotes, which a shell would have taken off. */
export function readArguments(usage: string, text: string): Arguments | string {
  const parts = usage.split(' ').filter(Boolean);
  const bare = parts.filter((part) => !part.includes('='));
  const keys = new Map(parts.flatMap((part) => (bare.includes(part) ? [] : [[/\w+/.exec(part)?.[0], part] as const])));
  const pairs = [...text.matchAll(/(?:^| )([a-z]+)=(?:"([^"]*)"(?= [a-z]+=|$)|(.*?)(?= [a-z]+=|$))/gi)];
  const words = text.slice(0, pairs[0]?.index).split(' ').filter(Boolean);
  if (words.length > bare.length) return `"${words.slice(bare.length).join(' ')}" is too much`;
  if (words.length < bare.length) return `${bare[words.length]} is missing`;
  const given: Arguments = Object.fromEntries(bare.map((name, index) => [name, words[index]]));
  for (const [, typed = '', quoted, plain] of pairs) {
    const key = typed.toLowerCase();
    if (!keys.has(key)) return `it takes no ${typed}=`;
    if (Object.hasOwn(given, key)) return `${key}= is given twice`;
    given[key] = (quoted ?? plain)?.trim() || undefined;
  }
  const missing = [...keys].find(([key = '', part]) => !part.startsWith('[') && !given[key]);
  return missing ? `${missing[1]} is missing` : given;
}
