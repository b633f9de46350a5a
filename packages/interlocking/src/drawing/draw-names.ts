import { runsOf } from './draw-track.ts';
import type { Box, Drawing, DrawnLineside, DrawnSection, DrawnStation, Label, XY } from './drawing.ts';
import { boxAround, cover } from './geometry.ts';
import { beside, inLine, Labeller } from './labeller.ts';
import type { Survey } from './room.ts';
import type { Sheet } from './sheet.ts';
import { shortName } from './stations.ts';
import { joinNames, measure } from './text.ts';

/** Of occupied track, which is drawn thickest. */
const TRACK_THICKNESS = 10;
const BERTH = { width: 84, height: 20 };
const POINT_SIZE = 20;
const EXCLUDED_WIDTH = 104;

/** Adds every label, those that matter most first. Returns how many are not where they belong. */
export function drawNames(drawing: Drawing, survey: Survey, sheet: Sheet): number {
  const labeller = new Labeller(sheet);
  labeller.block(...obstaclesOf(drawing));
  const short = (id: string): string => shortName(id, survey.stations);
  drawing.stations = drawStations(survey, sheet, labeller);

  // A repeater is known by the signal that it stands before.
  for (const one of drawing.lineside.filter(({ kind }) => kind !== 'repeater')) {
    const label = measure(short(one.id), 'name');
    one.labels = labeller.place(label, linesidePlaces(one, label));
  }
  for (const point of drawing.points) {
    const label = measure(short(point.id), 'name');
    const away = Math.sign(point.at[1] - (point.legs.diverging.line[1]?.[1] ?? 0)) || 1;
    const box = boxAround(point.at, POINT_SIZE, POINT_SIZE);
    const reach = label.width / 2 + 10;
    point.labels = labeller.place(label, [...beside(box, label, away, reach), ...beside(box, label, -away, reach + 8)]);
  }
  for (const crossing of drawing.crossings) {
    const label = measure(short(crossing.id), 'name');
    const places = crossing.roads.flatMap((road) => [-1, 1].flatMap((side) => beside(road, label, side, 16)));
    crossing.labels = labeller.place(label, places);
  }
  // A section's name that touched a symbol would be read as that symbol's.
  const symbols = drawing.lineside.flatMap((one) => one.symbols);
  labeller.block(...symbols.map(({ box }) => ({ ...box, x: box.x - 5, width: box.width + 10 })));
  for (const section of drawing.sections) section.labels = nameSection(section, short(section.id), labeller);
  for (const fixture of drawing.fixtures) {
    if (!fixture.names) continue;
    const label = measure(joinNames(fixture.names), 'detail');
    const box = boxAround(fixture.at, 12, 20);
    const places = [0, label.width / 2].flatMap((reach) => [-1, 1].flatMap((side) => beside(box, label, side, reach)));
    const onSlope = fixture.angle === 0 ? [] : [1, -1].map((hand) => inLine(boxAround(fixture.at, 36, 0), label, hand));
    // Alarms name contacts, so a name is worth having even a line further from the track.
    const further = [-1, 1].flatMap((side) => beside(boxAround(fixture.at, 12, 56), label, side, 8));
    fixture.labels = labeller.offer(label, [...onSlope, ...places, ...further]);
  }
  return labeller.misplaced;
}

function obstaclesOf({ outside, sections, points, lineside, crossings, fixtures }: Drawing): Box[] {
  const legs = points.flatMap((point) => Object.values(point.legs));
  return [
    ...[...outside, ...legs, ...sections.flatMap(({ pieces }) => pieces)].flatMap(({ line }) =>
      cover(line, TRACK_THICKNESS),
    ),
    ...sections.map(({ berth }) => boxAround(berth.at, BERTH.width, BERTH.height)),
    ...points.map(({ at }) => boxAround(at, POINT_SIZE, POINT_SIZE)),
    ...lineside.flatMap(({ symbols }) => symbols.map(({ box }) => box)),
    ...crossings.flatMap(({ roads }) => roads.map((road) => ({ ...road, x: road.x - 6, width: road.width + 12 }))),
    ...fixtures.map(({ kind, at }) => boxAround(at, kind === 'continues' ? 34 : 12, 20)),
  ];
}

function linesidePlaces({ kind, symbols }: DrawnLineside, label: Label): XY[] {
  return symbols.flatMap(({ box, heading }) => {
    const reach = Math.abs(label.width - box.width) / 2 + 4;
    if (kind === 'line') return [-1, 1].flatMap((side) => beside(box, label, side, reach + 8));
    if (kind === 'derailer') return [...beside(box, label, -heading, reach + 8), inLine(box, label, -heading)];
    return [...beside(box, label, heading, reach), inLine(box, label, -heading), inLine(box, label, heading)];
  });
}

/** A section that a fold has cut is named on both rows. */
function nameSection({ pieces }: DrawnSection, name: string, labeller: Labeller): Label[] {
  const label = measure(name, 'section');
  function placesBy(runs: ReturnType<typeof runsOf>): XY[] {
    const by = ({ at, room }: (typeof runs)[number], reach: number): XY[] =>
      [-1, 1].flatMap((side) => beside(boxAround(at, room, BERTH.height), label, side, reach));
    return [
      ...runs.flatMap((run) => [...by(run, 0), ...by(run, (run.room - label.width) / 2)]),
      ...runs.flatMap((run) => by(run, run.room / 2)),
    ];
  }
  const cut = pieces.findIndex(({ stretch }, index) => pieces[index - 1]?.stretch === stretch);
  if (cut < 0) return labeller.place(label, placesBy(runsOf(pieces)));
  const both = [pieces.slice(0, cut), pieces.slice(cut)].flatMap((part) =>
    labeller.offer(label, placesBy(runsOf(part))),
  );
  return both.length > 0 ? both : labeller.place(label, placesBy(runsOf(pieces)));
}

function drawStations({ site, stations }: Survey, sheet: Sheet, labeller: Labeller): DrawnStation[] {
  return stations.flatMap(({ id, name, sections }) => {
    const stretches = site.plan.stretches.filter(({ section }) => sections.includes(section));
    const first = stretches[0];
    if (!first) return [];
    const spots = stretches.flatMap(({ track, end }) => [sheet.spot(track, end[-1].at), sheet.spot(track, end[1].at)]);
    const middle = (Math.min(...spots.map(([x]) => x)) + Math.max(...spots.map(([x]) => x))) / 2;
    const wanted = measure(name, 'station');
    // A loop keeps room after its name, to say that it is excluded.
    const after = site.loops.has(id) ? EXCLUDED_WIDTH : 0;
    const whole = { ...wanted, width: wanted.width + after };
    const x = Math.min(Math.max(middle + after / 2, whole.width / 2 + 4), sheet.width - whole.width / 2 - 4);
    return labeller.place(whole, [[x, sheet.topOfRowAt(first.end[-1].at) + 15]]).map((placed): DrawnStation => {
      const label = { ...placed, width: wanted.width };
      return {
        id,
        label,
        loopAt: after ? [label.x + label.width + after / 2 + 4, label.y + label.height / 2] : undefined,
      };
    });
  });
}
