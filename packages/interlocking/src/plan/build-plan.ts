import { suggest } from '../files/problems.ts';
import type { Path, YamlFile } from '../files/yaml-file.ts';
import type { PlaceEntry, SiteFile } from '../site/schema.ts';
import { type Heading, OUTSIDE, type Place, type Plan, reverse, type Stretch, type Transit } from './plan.ts';

/** A line of a track's plan, with what was made of it. */
interface Laid {
  entry: PlaceEntry;
  path: Path;
  place: Place;
  heading: Heading;
  before?: Stretch;
  after?: Stretch;
}

const BOUNDARY_KEYS = [
  'contacts',
  'entry_circuit',
  'exit_circuit',
  'signal',
  'signal_back',
  'backing',
  'unsignalled',
] as const;

/** Joins the site file's tracks into a graph, refusing any that could not be built. */
export function buildPlan(site: SiteFile, source: YamlFile): Plan {
  if (site.tracks.size === 0) source.fail(['tracks'], 'The site has no track. Add one under "tracks".');
  const plan: Plan = {
    tracks: new Map(),
    stretches: [],
    sections: [],
    transits: [],
    signals: new Map(),
    points: new Map(),
    markers: new Map(),
    crossings: new Map(),
  };
  const pointPlaces = findPoints(site, source);
  const laid = [...site.tracks.keys()].flatMap((id) => layTrack(id, site, pointPlaces, plan, source));

  for (const { entry, place, path } of laid) {
    if (entry.point === undefined) continue;
    const facing = place.onward[1].length === 2 ? 1 : -1;
    if (place.onward[facing].length !== 2 || place.onward[reverse(facing)].length !== 1) {
      source.fail(path, `${entry.point} needs exactly one track that begins or ends with "branch_of: ${entry.point}".`);
    }
    plan.points.set(entry.point, {
      id: entry.point,
      place,
      facing,
      section: pointPlaces.get(entry.point)?.section ?? OUTSIDE,
    });
  }
  nameLanes(plan);
  for (const one of laid) addBoundary(one, plan, source);
  for (const one of laid) addLineside(one, plan, source);
  plan.sections = [...new Set(plan.stretches.map(({ section }) => section))].filter((section) => section !== OUTSIDE);
  return plan;
}

type PointPlaces = Map<string, { place: Place; section?: string }>;

const newPlace = ({ at, point, buffer }: PlaceEntry): Place => ({
  at,
  point,
  buffer: buffer ?? false,
  onward: { 1: [], '-1': [] },
});

/** Points come first, since a branch may be written before the track that it leaves. */
function findPoints(site: SiteFile, source: YamlFile): PointPlaces {
  const found: PointPlaces = new Map();
  for (const [id, { plan }] of site.tracks) {
    plan.forEach((entry, index) => {
      if (entry.point === undefined) return;
      const path = ['tracks', id, 'plan', index];
      if (found.has(entry.point))
        source.fail(path, `${entry.point} is on the plan twice. Mark its branch with "branch_of".`);
      if (index === 0 || index === plan.length - 1 || entry.section !== undefined) {
        source.fail(path, `${entry.point} needs plain track of one section on both sides. Give it a line of its own.`);
      }
      found.set(entry.point, { place: newPlace(entry) });
    });
  }
  // A branch begins in its point's section, and that point may itself lie on a branch.
  for (let round = 0; round <= found.size; round++) {
    for (const { plan } of site.tracks.values()) {
      const root = plan[0]?.branch_of;
      let section = root === undefined ? OUTSIDE : found.get(root)?.section;
      for (const entry of plan) {
        section = entry.section ?? section;
        const point = entry.point === undefined ? undefined : found.get(entry.point);
        if (point) point.section = section;
      }
    }
  }
  return found;
}

function layTrack(id: string, site: SiteFile, points: PointPlaces, plan: Plan, source: YamlFile): Laid[] {
  const entries = site.tracks.get(id)?.plan ?? [];
  let twoWay = site.tracks.get(id)?.two_way;
  const heading: Heading = (entries[1]?.at ?? 0) > (entries[0]?.at ?? 0) ? 1 : -1;
  const stretches: Stretch[] = [];
  const laid: Laid[] = [];
  let section = OUTSIDE;
  entries.forEach((entry, index) => {
    const path = ['tracks', id, 'plan', index];
    const atEnd = index === 0 || index === entries.length - 1;
    const pointId = entry.point ?? entry.branch_of;
    const point = pointId === undefined ? undefined : points.get(pointId);
    if (pointId !== undefined && !point)
      source.fail(path, `No track has a point ${pointId}. ${suggest(pointId, points.keys())}`);
    if (!atEnd && (entry.branch_of !== undefined || entry.buffer)) {
      source.fail(path, 'A branch or a buffer ends a track. Move it to the first or last line of the plan.');
    }
    if (point && point.place.at !== entry.at)
      source.fail(path, `${pointId} lies at ${point.place.at}. Write the same here.`);
    if (point && index === 0) section = point.section ?? OUTSIDE;
    if (point && (entry.section ?? section) !== point.section) {
      source.fail(path, `${pointId} lies in ${point.section}. Have this track enter that section before the point.`);
    }
    const one: Laid = { entry, path, heading, place: point?.place ?? newPlace(entry) };
    const last = laid.at(-1);
    if (last) {
      const length = (entry.at - last.entry.at) * heading;
      if (length <= 0) source.fail(path, `The metres of ${id} must all rise or all fall. Put its lines in order.`);
      const end = heading === 1 ? { 1: one.place, '-1': last.place } : { 1: last.place, '-1': one.place };
      const stretch: Stretch = {
        track: id,
        section,
        end,
        length,
        headings: twoWay ? [heading, reverse(heading)] : [heading],
        lane: id,
      };
      connect(last, heading, stretch);
      connect(one, reverse(heading), stretch);
      last.after = stretch;
      one.before = stretch;
      stretches.push(stretch);
    }
    const leadsOff = atEnd && !point && !entry.buffer;
    if (leadsOff && (section !== OUTSIDE || (entry.section ?? OUTSIDE) !== OUTSIDE)) {
      source.fail(
        path,
        `${id} must begin and end outside, at a buffer or at a point. Add a line further out with only "at".`,
      );
    }
    section = entry.section ?? section;
    twoWay = entry.two_way ?? twoWay;
    laid.push(one);
  });
  plan.tracks.set(id, { id, heading, stretches });
  plan.stretches.push(...stretches);
  return laid;
}

function connect({ entry, place }: Laid, heading: Heading, stretch: Stretch): void {
  if (entry.branch_of === undefined) place.onward[heading].unshift(stretch);
  else place.onward[heading].push(stretch);
}

/** A lane takes the name of the first track in it. */
function nameLanes(plan: Plan): void {
  const named = new Set<Stretch>();
  for (const first of plan.stretches) {
    const waiting = [first];
    for (let stretch = waiting.pop(); stretch; stretch = waiting.pop()) {
      if (named.has(stretch) || stretch.section !== first.section) continue;
      named.add(stretch);
      stretch.lane = first.track;
      for (const { onward } of Object.values(stretch.end)) waiting.push(...onward[1], ...onward[-1]);
    }
  }
}

function addLineside({ entry, path, before, after }: Laid, plan: Plan, source: YamlFile): void {
  const { marker, crossing, at } = entry;
  const id = marker ?? crossing;
  if (id === undefined) return;
  if (!before || !after || before.section !== after.section || after.section === OUTSIDE)
    source.fail(path, `${id} needs track of one section on both sides. Give it a line of its own.`);
  if (marker !== undefined) plan.markers.set(marker, { at, stretches: [before, after] });
  if (crossing !== undefined)
    plan.crossings.set(crossing, [...(plan.crossings.get(crossing) ?? []), { at, stretch: after }]);
}

function addBoundary({ entry, path, place, heading, before, after }: Laid, plan: Plan, source: YamlFile): void {
  if (!before || !after || before.section === after.section) {
    const stray = BOUNDARY_KEYS.find((key) => entry[key] !== undefined);
    if (stray) source.fail([...path, stray], `"${stray}" belongs where a section begins. Add "section" to this line.`);
    return;
  }
  const transit = (from: Stretch, to: Stretch, way: Heading, more: Partial<Transit>): Transit => {
    const plain = `${from.section}.to.${to.section}`;
    const id = plan.transits.some((other) => other.id === plain) ? `${plain}.${plan.transits.length}` : plain;
    const made = { id, place, heading: way, from, to, regular: from.headings.includes(way), contacts: [], ...more };
    plan.transits.push(made);
    if (made.signal === undefined) return made;
    if (plan.signals.has(made.signal)) source.fail(path, `The signal ${made.signal} is on the plan twice. Rename one.`);
    if (!made.regular) source.fail(path, `No traffic runs towards ${made.signal}. Give the track "two_way: true".`);
    plan.signals.set(made.signal, made);
    return made;
  };
  const { contacts = [], unsignalled, signal, entry_circuit: entryCircuit, exit_circuit: exitCircuit } = entry;
  const forward = transit(before, after, heading, { contacts, unsignalled, signal, entryCircuit, exitCircuit });
  const backward = transit(after, before, reverse(heading), {
    contacts: contacts.toReversed(),
    unsignalled,
    signal: entry.signal_back,
    ...(entry.backing !== undefined && {
      regular: true,
      backing: { condition: entry.backing, path: [...path, 'backing'] },
    }),
  });
  place.transits = heading === 1 ? { 1: forward, '-1': backward } : { 1: backward, '-1': forward };
}
