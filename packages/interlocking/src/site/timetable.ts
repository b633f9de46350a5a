import * as z from 'zod';
import { duration } from '../files/duration.ts';
import type { NumberedTrack, Numbering, Railway, Station } from '../railway.ts';
import { names, table, words } from './fields.ts';
import { mustKnow } from './known.ts';
import type { Site } from './site.ts';

const MOST_STATIONS = 20;

const station = z.strictObject({
  name: words.optional(),
  /** A terminus's platform tracks. A passing loop has its own. */
  tracks: names.min(1).optional(),
  /** The running times from the station before it, and back there, each with its stops. */
  running: z.tuple([duration, duration]).optional(),
});

const range = z.union([z.string(), z.number()]).transform((given, context): [number, number] => {
  const [, first, last = first] = /^(\d\d?)(?: *- *(\d\d?))?$/.exec(String(given)) ?? [];
  if (first !== undefined && Number(first) <= Number(last)) return [Number(first), Number(last)];
  context.addIssue(`"${given}" is not a range of train numbers. Write one such as 10-19, or 72.`);
  return z.NEVER;
});

/** What the timetable function knows of a single line. */
export const timetable = z.strictObject({
  stations: table(station),
  round_trip: duration,
  standstill: duration.prefault('15min'),
  /** By the kind of train. The first kind is the regular service. */
  numbers: table(z.preprocess((given) => (Array.isArray(given) ? given : [given]), z.array(range).min(1).max(100))),
  /** The kinds whose number ends in the hauling car's, not the trip's. */
  numbered_by_car: names.default([]),
});

/** Throws an InputError where the stations do not make a line that the route table can work. */
export function railwayOf(site: Site): Railway | undefined {
  const { timetable: given, source, plan } = site;
  if (!given) return undefined;
  const count = given.stations.size;
  if (site.kind !== 'railway')
    source.fail(['timetable'], 'Train numbers need track circuits. Remove this, or write "kind: railway".');
  if (count < 2 || count > MOST_STATIONS)
    source.fail(['timetable', 'stations'], `Give from 2 to ${MOST_STATIONS} stations, in the order of the metres.`);
  if ([...plan.sections, ...site.routes.keys()].includes('timetable'))
    source.fail(['timetable'], 'A section or route is called "timetable" too. Give it another name.');
  for (const kind of given.numbered_by_car)
    mustKnow(source, ['timetable', 'numbered_by_car'], 'kind of train', kind, given.numbers.keys());

  const stations = [...given.stations].map(([id, entry], index): Station => {
    const path = ['timetable', 'stations', id];
    const isTerminus = index === 0 || index === count - 1;
    if (!isTerminus) mustKnow(source, path, 'passing loop', id, site.loops.keys());
    if (isTerminus !== (entry.tracks !== undefined))
      source.fail(path, 'Give "tracks" for the first and the last station, and for no other.');
    if (index > 0 !== (entry.running !== undefined))
      source.fail(path, 'Give "running", such as [3min, 4min], for every station but the first.');
    const tracks = entry.tracks ?? site.loops.get(id)?.tracks.map(({ section }) => section) ?? [];
    for (const track of tracks) mustKnow(source, path, 'section', track, plan.sections);
    const ends = plan.stretches.flatMap(({ section, end }) => (section === tracks[0] ? [end[1].at, end[-1].at] : []));
    const metres = (Math.min(...ends) + Math.max(...ends)) / 2;
    return { id, name: entry.name ?? id, metres, tracks, runningMs: entry.running ?? [0, 0], starts: [] };
  });
  stations.forEach((one, index) => {
    for (const heading of [1, -1] as const) {
      const next = stations[index + heading];
      if (!next) continue;
      const ways = [...site.routes.values()].filter(
        ({ entry, sections }) =>
          entry.heading === heading &&
          one.tracks.includes(entry.from.section) &&
          next.tracks.includes(sections.at(-1) ?? ''),
      );
      if (ways.length === 0) {
        const remedy = 'List the stations in the order of the metres, with none left out.';
        source.fail(['timetable', 'stations', one.id], `No route leads from ${one.id} to ${next.id}. ${remedy}`);
      }
      for (const { name: route, signal, entry } of ways) {
        const track = entry.from.section;
        if (!one.starts.some((start) => start.route === route && start.track === track))
          one.starts.push({ route, track, heading, signal, signalled: entry.signal !== undefined });
      }
    }
  });

  const kinds = [...given.numbers].map(([kind, ranges]) => ({
    kind,
    ranges,
    byCar: given.numbered_by_car.includes(kind),
  }));
  return {
    timeZone: site.settings.time_zone,
    stations,
    roundTripMs: given.round_trip,
    standstillMs: given.standstill,
    kinds: kinds.length > 0 ? kinds : [{ kind: 'regular', ranges: [[1, 99]], byCar: false }],
    hasHolds: true,
    ...numberedTrackOf(site),
  };
}

/** Trains that come from a neighbour bring their numbers with them. A timetable has its own. */
export function numberingOf(site: Site): Numbering | undefined {
  if (site.timetable || site.lines.size === 0) return undefined;
  const lines = [...site.lines.values()].map(({ id, sections, partner }) => ({
    id,
    edge: sections.at(-1) ?? '',
    ...(partner && { partner }),
  }));
  return { ...numberedTrackOf(site), lines };
}

function numberedTrackOf({ plan }: Site): NumberedTrack {
  return {
    sections: plan.sections,
    boundaries: plan.transits.flatMap(({ id, from, to, heading, regular }) =>
      regular && plan.sections.includes(to.section) ? [{ id, from: from.section, to: to.section, heading }] : [],
    ),
  };
}
