import type { Drawing } from '@signalbox/interlocking';
import type { JSX } from 'preact';
import type { DiagramWords } from '../i18n/diagram.ts';
import { CrossingPart, LinesidePart, Road, StationPart, TilePart } from './lineside.tsx';
import { COLOUR, FONT } from './look.ts';
import { type Elements, Reading, type RoadLamps } from './reading.ts';
import type { View } from './target.tsx';
import { Berth, FailedContacts, FixturePart, PointPart, SectionPart, Unwatched } from './track.tsx';

export interface PictureProps {
  drawing: Drawing;
  /** Without them the picture is a plan, and shows no state. */
  elements?: Elements;
  roadLamps?: RoadLamps;
  stale?: boolean;
  /** The small version: no names, and nothing to pick. */
  compact?: boolean;
  selected?: string;
  offered?: Iterable<string>;
  /** The contacts that have failed, and the sections whose track circuits have. */
  failed?: Iterable<string>;
}

/** The SVG itself. It needs no browser, so the console and `signalbox diagram` draw the same. */
export function Picture(props: PictureProps & { words: DiagramWords; worked?: boolean }): JSX.Element {
  const { drawing, elements, roadLamps, stale = false, compact = false, selected, words, worked = false } = props;
  const { width, sections, directions } = drawing;
  const height = compact ? drawing.trackHeight : drawing.height;
  const reading = new Reading(drawing, elements, stale, roadLamps);
  const [offered, failed] = [new Set(props.offered), new Set(stale ? [] : props.failed)];
  const view: View = { reading, words, directions, compact, selected, offered, failed, worked };
  const watched = new Set(sections.map(({ id }) => id));
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      viewBox={`0 0 ${width} ${height}`}
      width={width}
      height={height}
      font-family={FONT}
      stroke-linejoin="round"
      role={worked ? 'group' : 'img'}
      aria-label={`${words.diagramOf(drawing.name)}${stale ? `, ${words.notLive}` : ''}`}
      data-stale={stale || undefined}
    >
      <rect width={width} height={height} fill={COLOUR.panel} />
      {drawing.crossings.map((crossing) => (
        <Road key={crossing.id} crossing={crossing} />
      ))}
      {drawing.outside.length > 0 && <Unwatched view={view} lines={drawing.outside.map(({ line }) => line)} />}
      {sections.map((section) => (
        <SectionPart key={section.id} view={view} section={section} />
      ))}
      {drawing.fixtures.map((fixture) => (
        <FixturePart key={`${fixture.kind}${fixture.at}`} view={view} fixture={fixture} />
      ))}
      {drawing.crossings.map((crossing) => (
        <CrossingPart key={crossing.id} view={view} crossing={crossing} />
      ))}
      {drawing.points.map((point) => (
        <PointPart key={point.id} view={view} point={point} watched={watched.has(point.section)} />
      ))}
      {drawing.lineside.map((one) => (
        <LinesidePart key={`${one.road}.${one.id}`} view={view} one={one} />
      ))}
      {sections.map((section) => (
        <Berth key={section.id} view={view} section={section} />
      ))}
      {drawing.fixtures.map((fixture) => (
        <FailedContacts key={`${fixture.kind}${fixture.at}`} view={view} fixture={fixture} />
      ))}
      {drawing.stations.map((station) => (
        <StationPart key={station.id} view={view} station={station} />
      ))}
      {!compact && drawing.tiles.map((tile) => <TilePart key={tile.id} view={view} tile={tile} />)}
    </svg>
  );
}
