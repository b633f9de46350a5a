import * as z from 'zod';
import { duration } from '../files/duration.ts';
import type { YamlFile } from '../files/yaml-file.ts';
import { name, names, table, words } from './fields.ts';
import { mustKnow } from './known.ts';
import type { SiteFile } from './schema.ts';

const step = z.strictObject({
  says: words,
  /** The earlier steps that it waits for, each with the time that must have passed since. */
  after: z.preprocess(
    (value) => (Array.isArray(value) ? Object.fromEntries(value.map((id) => [id, '0s'])) : value),
    table(duration),
  ),
  /** The site must be in this mode, and have stayed in it since any step in `after` that asks for the same. */
  mode: name.optional(),
});

/** What only the operating books read. */
export const books = z.strictObject({
  opening: table(step),
  /** Those of the site's own alarms that open an entry in the fault book. */
  equipment_alarms: names.default([]),
  /** A neighbour is given line clear only for a train whose driver has checked in. */
  check_in_first: z.boolean().default(false),
});

export function checkBooks({ books, settings, alarms }: SiteFile, source: YamlFile): void {
  const earlier = new Set<string>();
  for (const [id, { after, mode }] of books.opening) {
    const path = ['books', 'opening', id];
    for (const other of after.keys()) {
      mustKnow(source, [...path, 'after'], 'step', other, books.opening.keys());
      if (!earlier.has(other))
        source.fail([...path, 'after'], `${id} comes after ${other}, so write it below ${other}.`);
    }
    if (mode !== undefined) mustKnow(source, [...path, 'mode'], 'mode', mode, settings.modes);
    earlier.add(id);
  }
  for (const id of books.equipment_alarms) mustKnow(source, ['books', 'equipment_alarms'], 'alarm', id, alarms.keys());
}
