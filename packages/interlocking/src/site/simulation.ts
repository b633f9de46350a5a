import { suggest } from '../files/problems.ts';
import type { Path, YamlFile } from '../files/yaml-file.ts';
import type { Logic } from '../logic.ts';
import { findRuns, type Run, runFrom } from '../plan/paths.ts';
import { type Heading, type Plan, reverse, type Stretch, type Track, type Transit } from '../plan/plan.ts';
import { mustKnow } from './known.ts';
import type { SiteFile } from './schema.ts';
import type { ServiceEntry } from './simulation-schema.ts';

/** An end of a track at which traffic comes onto the plan. */
export interface Entrance {
  stretch: Stretch;
  heading: Heading;
  at: number;
}

/** Whether running this way along the stretch leads off the plan. */
export const leadsOff = ({ end }: Stretch, heading: Heading): boolean =>
  !end[heading].buffer && end[heading].onward[heading].length === 0;

export function entrancesOf({ stretches }: Track): Entrance[] {
  return stretches.flatMap((stretch) =>
    stretch.headings
      .filter((heading) => leadsOff(stretch, reverse(heading)))
      .map((heading) => ({ stretch, heading, at: stretch.end[reverse(heading)].at })),
  );
}

export const stretchAt = ({ stretches }: Track, at: number): Stretch | undefined =>
  stretches.find(({ end }) => end[-1].at <= at && at <= end[1].at);

/** The runs with the flow of traffic from a stretch to one that is `wanted`. */
export function runsTo(
  start: Stretch,
  heading: Heading,
  wanted: (stretch: Stretch, heading: Heading) => boolean,
  avoids: readonly string[] = [],
): Run[] {
  return findRuns(
    runFrom(start, heading),
    (run) => wanted(lastOf(run), heading),
    (run) => lastOf(run).headings.includes(heading) && !avoids.includes(lastOf(run).section),
  );
}

const lastOf = ({ stretches }: Run): Stretch => stretches.at(-1) as Stretch;

/** What the simulator places by track and metre must lie on the plan, or it would silently be left out. */
export function checkSimulation(site: SiteFile, plan: Plan, source: YamlFile): void {
  const { simulation, roads } = site;
  const trackAt = (path: Path, id: string): Track =>
    plan.tracks.get(id) ?? source.fail(path, `There is no track ${id}. ${suggest(id, plan.tracks.keys())}`);
  const checkPlace = (path: Path, { track, at }: { track: string; at: number }): Stretch => {
    const ends = trackAt(path, track).stretches.flatMap(({ end }) => [end[1].at, end[-1].at]);
    const remedy = `Give metres from ${Math.min(...ends)} to ${Math.max(...ends)}.`;
    return stretchAt(trackAt(path, track), at) ?? source.fail(path, `${track} does not reach ${at}. ${remedy}`);
  };

  for (const [id, { lamps }] of roads)
    for (const [lamp, place] of lamps) checkPlace(['roads', id, 'lamps', lamp], place);
  for (const [id, place] of site.stop_boards) checkPlace(['stop_boards', id], place);
  for (const [index, halt] of simulation.halts.entries()) {
    const path = ['simulation', 'halts', index];
    checkPlace(path, halt);
    if (halt.reverse && trackAt(path, halt.track).stretches.every(({ headings }) => headings.length === 1)) {
      source.fail(path, `Nothing can reverse on ${halt.track}. Give the track "two_way: true".`);
    }
  }
  checkFleet(site, plan, source);
  for (const [id, sled] of simulation.sleds) {
    const path = ['simulation', 'sleds', id];
    const called = [...site.points].flatMap(([point, { calls }]) => (calls ? [point] : []));
    mustKnow(source, path, 'point with calls', id, called);
    const { place, facing = 1 } = plan.points.get(id) ?? {};
    if (runsTo(checkPlace(path, sled), facing, ({ end }) => end[facing] === place).length === 0)
      source.fail(path, `No vehicle faces ${id} after passing here. Put the sled before the point.`);
  }
  for (const [index, { points = [] }] of simulation.point_speeds.entries())
    for (const id of points) mustKnow(source, ['simulation', 'point_speeds', index], 'point', id, plan.points.keys());
  for (const [index, { track, from, to }] of simulation.track_speeds.entries())
    if (track !== undefined)
      for (const at of [from, to]) checkPlace(['simulation', 'track_speeds', index], { track, at });
  for (const track of simulation.insert_program_frees ?? []) trackAt(['simulation', 'insert_program_frees'], track);
  for (const [index, { track, at, services }] of (simulation.arrivals ?? []).entries()) {
    const path = ['simulation', 'arrivals', index];
    const ends = entrancesOf(trackAt(path, track));
    if (ends.length === 0)
      source.fail(path, `Nothing can come onto ${track} from outside. Name a track with an open end.`);
    const used = ends.filter((entrance) => (at ?? entrance.at) === entrance.at);
    if (used.length === 0)
      source.fail(path, `Traffic enters ${track} at ${ends.map((end) => end.at).join(' or ')}. Write that.`);
    for (const [id, service] of services) {
      if (service.leaves !== undefined) trackAt([...path, 'services', id, 'leaves'], service.leaves);
      for (const entrance of used) checkService([...path, 'services', id], service, entrance, site, plan, source);
    }
  }
}

function checkFleet({ kind, simulation, buttons }: SiteFile, plan: Plan, source: YamlFile): void {
  for (const [index, station] of simulation.stations.entries()) {
    const path = ['simulation', 'stations', index];
    for (const section of station.in) mustKnow(source, path, 'section', section, plan.sections);
    if (station.press !== undefined) mustKnow(source, path, 'button', station.press, buttons.keys());
  }
  const taken = new Set<string>();
  for (const [index, signal] of simulation.fleet.entries()) {
    const path = ['simulation', 'fleet', index];
    if (kind !== 'railway')
      source.fail(path, 'Contacts cannot count a vehicle that is there from the start. Use "arrivals" instead.');
    mustKnow(source, path, 'signal', signal, plan.signals.keys());
    const { section, length } = (plan.signals.get(signal) as Transit).from;
    if (taken.has(section)) source.fail(path, `Another vehicle already stands in ${section}. Name another signal.`);
    taken.add(section);
    if (Math.max(...simulation.lengths) >= length)
      source.fail(path, `Only ${length} m of plain track lie before ${signal}. Name another, or shorten "lengths".`);
  }
}

/** A driver who was given a way that does not exist would wander off, or wait for ever. */
function checkService(
  path: Path,
  { stops, leaves, avoids, apart_from: apartFrom }: ServiceEntry,
  entrance: Entrance,
  { simulation, buttons }: SiteFile,
  plan: Plan,
  source: YamlFile,
): void {
  const services = (simulation.arrivals ?? []).flatMap((arrival) => [...arrival.services.keys()]);
  for (const other of apartFrom) mustKnow(source, [...path, 'apart_from'], 'service', other, services);
  for (const section of avoids) mustKnow(source, [...path, 'avoids'], 'section', section, plan.sections);
  let { heading } = entrance;
  let places = [entrance.stretch];
  const reach = (wanted: (stretch: Stretch) => boolean): Stretch[] => [
    ...new Set(places.flatMap((place) => runsTo(place, heading, wanted, avoids).map(lastOf))),
  ];
  const remedy = 'List the stops in order, with "reverse: true" where the vehicle turns round.';
  for (const [index, stop] of stops.entries()) {
    const here = [...path, 'stops', index];
    if (stop.press !== undefined) mustKnow(source, here, 'button', stop.press, buttons.keys());
    places = stop.in.flatMap((section) => {
      mustKnow(source, here, 'section', section, plan.sections);
      const found = reach((stretch) => stretch.section === section);
      return found.length > 0 ? found : source.fail(here, `No track leads on to ${section}. ${remedy}`);
    });
    if (!stop.reverse) continue;
    const oneWay = places.find(({ headings }) => headings.length === 1);
    if (oneWay) source.fail(here, `Nothing can reverse in ${oneWay.section}. Give its track "two_way: true".`);
    heading = reverse(heading);
  }
  if (leaves !== undefined && reach((stretch) => stretch.track === leaves && leadsOff(stretch, heading)).length === 0)
    source.fail([...path, 'leaves'], `No track leads on to an open end of ${leaves}. ${remedy}`);
}

/** The simulated operator's duties speak of what the logic publishes, so they are checked once that is known. */
export function checkOperator(site: Pick<SiteFile, 'simulation'>, logic: Logic, source: YamlFile): void {
  const commands = logic.commands.map(({ text }) => text);
  const ending = (start: string): string[] =>
    commands.flatMap((text) => (text.startsWith(start) ? [text.slice(start.length)] : []));
  const published = logic.elements.flatMap(({ id, properties }) => properties.map((property) => `${id}.${property}`));
  for (const [index, { set, when = {}, show }] of (site.simulation.operator ?? []).entries()) {
    const path = ['simulation', 'operator', index];
    for (const route of set) mustKnow(source, path, 'route', route, ending('route.set '));
    for (const [id, value] of show)
      mustKnow(source, path, 'indicator and value', `${id} ${value}`, ending('indicator.show '));
    for (const [property, value] of Object.entries(when)) {
      mustKnow(source, path, 'property', property, published);
      const { max, labels } = logic.equations.find((equation) => equation.name === property) ?? {};
      const values =
        labels ?? (max === undefined ? [false, true] : Array.from({ length: max + 1 }, (_, count) => count));
      if (!values.some((one) => one === value))
        source.fail(path, `${property} is never ${value}. Write one of ${values.join(', ')}.`);
    }
  }
}
