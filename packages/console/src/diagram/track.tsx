import type { DrawnPoint, DrawnSection, Fixture } from '@signalbox/interlocking';
import type { JSX } from 'preact';
import { Barred, Clamp, OutOfUse } from './hold-symbols.tsx';
import { COLOUR } from './look.ts';
import type { TrackState } from './reading.ts';
import { At, Contacts, Name, Padlock, Plate, PointLock, pathOf, Rail, Warning } from './symbols.tsx';
import { Target, type View } from './target.tsx';

/** The small diagram is drawn with a heavier pen. */
export const boldness = ({ compact }: View): number => (compact ? 1.6 : 1);

const OVER_ONE_ANOTHER: TrackState[] = [
  'plain',
  'unknown',
  'free',
  'locked',
  'doubted',
  'occupied',
  'suspect',
  'train-lost',
];
const LATE_FROM_MINUTES = 3;
const MARK_WIDTH = 22;

export function SectionPart({ view, section }: { view: View; section: DrawnSection }): JSX.Element {
  const { reading, words } = view;
  const { id, pieces, labels } = section;
  const [state, train, count] = [reading.section(id), reading.train(id), Number(reading.of(id)?.count ?? 0)];
  const says = [
    words.states[state],
    count > 0 && words.vehicles(count),
    train && words.train(train.number, train.lateMinutes),
    view.failed.has(id) && words.failedDetector,
  ];
  const whole = pieces.map(({ line }) => line);
  return (
    <Target {...{ view, id, state, says, labels }} kind="section" lines={whole}>
      {reading.flags(id).includes('blocked') && <Barred lines={whole} bold={boldness(view)} />}
      {OVER_ONE_ANOTHER.map((shown) => {
        const lines = pieces.flatMap(({ stretch, line }) => (reading.stretch(id, stretch) === shown ? [line] : []));
        return lines.length > 0 && <Rail key={shown} lines={lines} state={shown} bold={boldness(view)} />;
      })}
    </Target>
  );
}

/** Drawn after the points, which would otherwise hide it in a short section. */
export function Berth({ view, section: { id, berth } }: { view: View; section: DrawnSection }): JSX.Element | null {
  const { reading, failed } = view;
  const plate = plateOf(view, id);
  const marks: [width: number, symbol: JSX.Element][] = [];
  if (plate) marks.push([plate.width, <Plate key="plate" {...plate} />]);
  if (reading.flags(id).includes('blocked')) marks.push([MARK_WIDTH, <OutOfUse key="blocked" />]);
  if (failed.has(id)) marks.push([MARK_WIDTH, <Warning key="failed" text="D" />]);
  if (marks.length === 0) return null;
  const widthOf = (some: typeof marks): number => some.reduce((sum, [width]) => sum + width, 0);
  return (
    <g data-berth={id} pointer-events="none">
      {/* Orange marks would be lost on an orange rail. */}
      {['train-lost', 'doubted'].includes(reading.section(id)) && (
        <At at={berth.at}>
          <rect x={-widthOf(marks) / 2 - 3} y={-12} width={widthOf(marks) + 6} height={24} rx={4} fill={COLOUR.white} />
        </At>
      )}
      {marks.map(([width, symbol], index) => (
        <At
          key={symbol.key}
          at={[berth.at[0] + widthOf(marks.slice(0, index)) + (width - widthOf(marks)) / 2, berth.at[1]]}
        >
          {symbol}
        </At>
      ))}
    </g>
  );
}

function plateOf({ reading, words }: View, id: string): { text: string; width: number; abnormal: boolean } | undefined {
  const [state, count] = [reading.section(id), Number(reading.of(id)?.count ?? 0)];
  const train = reading.namesTrain(id) ? reading.train(id) : undefined;
  if (state === 'train-lost' || state === 'doubted') {
    const text = `${train ? `${train.number} ` : ''}${words.plates[state]}`;
    return { text, width: 10 + 8.5 * text.length, abnormal: true };
  }
  if (!train && count === 0) return undefined;
  const late = train?.lateMinutes ?? 0;
  const text = train ? `${train.number}${late > 0 ? ` +${late}′` : ''}` : String(count);
  return { text, width: 14 + 7 * text.length, abnormal: late >= LATE_FROM_MINUTES };
}

/** Drawn last, so that no point or count hides it. */
export function FailedContacts({ view, fixture }: { view: View; fixture: Fixture }): JSX.Element | null {
  const failed = fixture.names?.filter((name) => view.failed.has(name)) ?? [];
  if (failed.length === 0) return null;
  const name = `${failed.join(', ')}: ${view.words.failedDetector}`;
  return (
    <g data-failed={failed.join(' ')}>
      <title>{name}</title>
      <At at={fixture.at}>
        <Warning text="D" />
      </At>
    </g>
  );
}

/** The leg that a point lies for is joined up, and the other is left with a gap. */
export function PointPart({ view, point, watched }: { view: View; point: DrawnPoint; watched: boolean }): JSX.Element {
  const { reading, words } = view;
  const { id, at, section, legs, labels } = point;
  const [state, flags] = [reading.lie(point), reading.flags(id)];
  const joined = Object.entries(legs).filter(([leg]) => [leg, 'plain', 'unknown', 'undetected'].includes(state));
  const boxes = [{ x: at[0] - 9, y: at[1] - 9, width: 18, height: 18 }];
  function mark(): JSX.Element {
    if (flags.includes('trailed')) return <Warning />;
    if (state === 'lost') return <Warning text="?" />;
    if (flags.includes('clamped')) return <Clamp />;
    if (flags.includes('secured')) return <Padlock />;
    if (flags.includes('test_due')) return <Warning text="T" />;
    if (flags.includes('locked')) return <PointLock />;
    const known = state === 'straight' || state === 'diverging';
    return <circle r={4.5} fill={known ? COLOUR.quiet : COLOUR.panel} stroke={COLOUR.quiet} stroke-width={1.5} />;
  }
  return (
    <Target {...{ view, id, state, labels, boxes }} kind="point" says={[words.states[state]]}>
      {joined.map(([leg, { line, stretch }]) =>
        watched ? (
          <Rail
            key={leg}
            lines={[line]}
            state={state === 'unknown' ? state : reading.stretch(section, stretch)}
            bold={boldness(view)}
          />
        ) : (
          <Unwatched key={leg} view={view} lines={[line]} />
        ),
      )}
      <At at={at}>{mark()}</At>
    </Target>
  );
}

/** Track on which nothing detects a vehicle. */
export function Unwatched({ view, lines }: { view: View; lines: DrawnPoint['at'][][] }): JSX.Element {
  return <path class="rail" d={pathOf(lines)} fill="none" stroke={COLOUR.outside} stroke-width={3 * boldness(view)} />;
}

export function FixturePart({ view, fixture }: { view: View; fixture: Fixture }): JSX.Element {
  const { kind, at, angle, names = [], labels } = fixture;
  const pen = { fill: 'none', stroke: COLOUR.quiet, 'stroke-width': 2 };
  return (
    <g>
      {names.length > 0 && <title>{names.join(', ')}</title>}
      <At at={at} turn={angle}>
        {kind === 'joint' && <path d="M0-6v12" {...pen} stroke-width={1.5} />}
        {kind === 'contacts' && <Contacts count={names.length} />}
        {kind === 'buffer' && <path d="M-6-9H0V9H-6" {...pen} stroke={COLOUR.ink} stroke-width={3} />}
        {kind === 'flow' && <path d="M-4-7L4 0L-4 7" {...pen} />}
        {kind === 'continues' && <path d="M-12-10H8L16 0L8 10H-12Z" {...pen} fill={COLOUR.tile} stroke-width={1} />}
      </At>
      {(!view.compact || kind === 'continues') && labels.map((label) => <Name key={label.text} label={label} />)}
    </g>
  );
}
