import { OPEN_LISTS, type Quality, type Value } from '@signalbox/bus';
import { COUNTERS, TIMETABLE } from '@signalbox/runtime';
import type { SiteView } from './plant.ts';
import type { BridgedSite, WiredPoint } from './settings.ts';

/** A `word` is one of the tag's `words`, and `text` is any string. An `integer` may be negative, or need over 32 bits. */
export type TagType = 'boolean' | 'integer' | 'float' | 'word' | 'text';

/** One value of a site, as every typed northbound interface names it. */
export interface Tag {
  /** `A/aspect`, or `io/entry_1`. */
  name: string;
  /** Where the plant keeps it: `elements.get(id).properties[property]`, or `points.get(id)` with the property `value`. */
  source: 'element' | 'io';
  id: string;
  property: string;
  /** The element's kind, such as `signal`, or `io`. */
  kind: string;
  type: TagType;
  /** The values of a `word`. For an `integer` that is a code, what its numbers mean, from 0. */
  words?: readonly string[];
  /** The least and the most that an `integer` can be, where that is known. */
  range?: readonly [number, number];
  /** A monitored OPC UA node with no type in the I/O list: `float` is a guess, and a boolean or text may come. */
  guessed?: boolean;
  unit?: string;
  description: string;
}

export interface TagReading {
  /** `null` where there is none, or none of the tag's type. */
  value: Value | null;
  quality: Quality;
  /** Of the last change. Absent until something has been heard. */
  time?: number;
}

type Typing = Pick<Tag, 'type' | 'words' | 'range' | 'guessed' | 'unit'>;

const WIRE_RANGES: Record<string, readonly [number, number]> = {
  int16: [-(2 ** 15), 2 ** 15 - 1],
  uint16: [0, 2 ** 16 - 1],
  counter: [0, 2 ** 16 - 1],
  int32: [-(2 ** 31), 2 ** 31 - 1],
  uint32: [0, 2 ** 32 - 1],
  counter32: [0, 2 ** 32 - 1],
};
const COUNT: Typing = { type: 'integer', range: [0, 2 ** 32 - 1] };
const DELAY: Typing = { type: 'integer', range: WIRE_RANGES.int32, unit: 's' };
const TEXT: Typing = { type: 'text' };

/** Every tag of a site, elements first, in an order that depends on its files alone. */
export function tagsOf(site: BridgedSite): Tag[] {
  const tags = [...(site.hasLogic ? elementTags(site) : []), ...pointTags(site)];
  return [...new Map(tags.map((tag) => [tag.name, tag])).values()];
}

/** A tag as it stands. One of which nothing has been heard is `stale`. */
export function readTag(site: SiteView, tag: Tag): TagReading {
  const shown = tag.source === 'io' ? site.points.get(tag.id) : site.elements.get(tag.id);
  if (!shown) return { value: null, quality: 'stale' };
  const value = asType(tag.type, 'properties' in shown ? shown.properties[tag.property] : shown.value);
  return { value, quality: value === null && shown.quality === 'good' ? 'bad' : shown.quality, time: shown.time };
}

/** A device may give a level as a number, or the other way round. Gives `null` for what cannot be of the type. */
export function asType(type: TagType, value: Value | null | undefined): Value | null {
  if (value === null || value === undefined) return null;
  if (type === 'word' || type === 'text') return String(value);
  if (typeof value === 'string') return null;
  if (type === 'boolean') return Boolean(value);
  return type === 'float' || Number.isSafeInteger(Number(value)) ? Number(value) : null;
}

function elementTags({ elementTypes = [], railway, numbering, shadow }: BridgedSite): Tag[] {
  const tags: Tag[] = [];
  const add = (id: string, kind: string, properties: Record<string, Typing>): void => {
    for (const [property, typing] of Object.entries(properties)) {
      const description = `${kind === id ? id : `${kind} ${id}`}: ${property.replaceAll('_', ' ')}`;
      tags.push({ name: `${id}/${property}`, source: 'element', id, property, kind, ...typing, description });
    }
  };
  const counts = (names: readonly string[]) => Object.fromEntries(names.map((name) => [name, COUNT]));
  const withTrains = new Set(railway?.sections);
  for (const { id, kind, properties } of elementTypes) {
    for (const { name, max, labels } of properties) {
      if (max === undefined) add(id, kind, { [name]: { type: 'boolean' } });
      else add(id, kind, { [name]: labels ? { type: 'word', words: labels } : { type: 'integer', range: [0, max] } });
    }
    if (withTrains.has(id)) add(id, kind, { train: TEXT, delay: DELAY });
    if (numbering?.sections.includes(id)) add(id, kind, { train: TEXT });
    if (numbering?.lines.some((line) => line.id === id)) add(id, kind, { expected: TEXT });
  }

  // These are no equations: the runtime and the logic worker add them to every site.
  if (railway) add(TIMETABLE, TIMETABLE, { day: TEXT, ...counts(['trains', 'running']), delay: DELAY });
  add('counter', 'counter', counts(COUNTERS));
  add('logic', 'logic', {
    journal: { type: 'word', words: ['good', 'failing'] },
    late_ticks: COUNT,
    standby: { type: 'boolean' },
    pid: COUNT,
  });
  if (shadow) add('logic', 'logic', { shadow: { type: 'boolean' } });
  add('desk', 'desk', { holder: TEXT, since: { type: 'integer', unit: 'ms' } });
  add('books', 'books', { ...counts([...OPEN_LISTS, 'overdue', 'opening_left', 'last_entry']), handover_to: TEXT });
  return tags;
}

function pointTags({ devices, wiring = [] }: BridgedSite): Tag[] {
  const rows = new Map<string, WiredPoint>();
  // A contact that has a level and a pulse counter shows its level.
  for (const row of wiring) if (!rows.has(row.point) || !row.type?.startsWith('counter')) rows.set(row.point, row);
  return Object.values(devices)
    .flat()
    .map((id) => {
      const row = rows.get(id);
      const description = row?.description || (row ? `${row.device} ${row.address}` : '');
      const typing = row ? typingOf(row) : { type: 'float' as const, guessed: true };
      return {
        name: `io/${id}`,
        source: 'io',
        id,
        property: 'value',
        kind: 'io',
        ...typing,
        unit: row?.unit,
        description,
      };
    });
}

function typingOf({ type, use, labels, scale, offset }: WiredPoint): Typing {
  const range = type === undefined ? undefined : WIRE_RANGES[type];
  if (labels) return { type: 'integer', words: labels, range: range ?? WIRE_RANGES.int32 };
  if (scale !== undefined || offset !== undefined || type === 'float32') return { type: 'float' };
  if (range) return { type: 'integer', range };
  return type === 'bit' || use === 'input' ? { type: 'boolean' } : { type: 'float', guessed: true };
}
