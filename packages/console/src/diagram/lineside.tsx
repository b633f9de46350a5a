import type { DrawnCrossing, DrawnLineside, DrawnStation, Tile } from '@signalbox/interlocking';
import type { JSX } from 'preact';
import { Against, Asked, Clamp, Flag, LightsOut, OutOfUse, StopFrame } from './hold-symbols.tsx';
import { COLOUR } from './look.ts';
import {
  At,
  Barrier,
  Bulb,
  Derailer,
  Lamp,
  LineArrow,
  middleOf,
  Name,
  Padlock,
  Plate,
  Repeater,
  Signal,
  StopBoard,
  Warning,
  Word,
} from './symbols.tsx';
import { Target, type View } from './target.tsx';
import { boldness } from './track.tsx';

interface LinesideProps {
  view: View;
  one: DrawnLineside;
}

export function LinesidePart(props: LinesideProps): JSX.Element {
  const { kind } = props.one;
  if (kind === 'line') return <LinePart {...props} />;
  if (kind === 'stop-board') return <StopBoardPart {...props} />;
  return kind === 'derailer' ? <DerailerPart {...props} /> : <SignalPart {...props} />;
}

const frameOf = ({ view, one: { id, kind, road, symbols, labels } }: LinesideProps) => ({
  view,
  id,
  kind,
  picks: road,
  labels,
  boxes: symbols.map(({ box }) => box),
});

/** A signal has room for one, and shows the first that holds. */
const SIGNAL_PLATES = [
  ['authorised', 'P'],
  ['on_order', 'O'],
  ['auto', 'A'],
] as const;

function SignalPart({ view, one }: LinesideProps): JSX.Element {
  const { reading, words } = view;
  const head = reading.head(one);
  const told = one.kind === 'signal' ? reading.disobeyed(one.id) : undefined;
  const flags = one.kind === 'signal' ? reading.flags(one.id) : [];
  const says = [words.states[head], told && words.toldTo(words.states[told])];
  const plate = SIGNAL_PLATES.find(([flag]) => flags.includes(flag));
  return (
    <Target {...frameOf({ view, one })} state={head} says={says}>
      {one.symbols.map(({ box, heading }) => (
        <At key={box.x} at={middleOf(box)}>
          {flags.includes('stopped') && (
            <g transform={`translate(${9 * heading}) scale(${boldness(view)})`}>
              <StopFrame />
            </g>
          )}
          {one.kind === 'signal' && <Signal head={head} heading={heading} bold={boldness(view)} />}
          {one.kind === 'repeater' && <Repeater head={head} heading={heading} />}
          {one.kind === 'road-lamp' && <Lamp head={head} heading={heading} square />}
          <At at={[-10 * heading, 0]}>
            {plate && <Plate text={plate[1]} width={15} abnormal={plate[0] !== 'auto'} />}
            {told && (
              <g class="after-proving">
                <Warning />
              </g>
            )}
          </At>
        </At>
      ))}
    </Target>
  );
}

/** It has no state and no commands, so nothing picks it. */
function StopBoardPart({ view: { words, compact }, one: { id, symbols, labels } }: LinesideProps): JSX.Element {
  return (
    <g data-element={id} data-kind="stop-board" pointer-events="none">
      {!compact && <title>{`${words.kinds['stop-board']} ${id}`}</title>}
      {symbols.map(({ box }) => (
        <At key={box.x} at={middleOf(box)}>
          <StopBoard />
        </At>
      ))}
      {!compact && labels.map((label) => <Name key={label.text} label={label} />)}
    </g>
  );
}

function DerailerPart({ view, one }: LinesideProps): JSX.Element {
  const lie = view.reading.lie({ id: one.id, detected: true });
  const flags = view.reading.flags(one.id);
  return (
    <Target {...frameOf({ view, one })} state={lie} says={[view.words.states[lie]]}>
      {one.symbols.map(({ box, heading }) => (
        <At key={`${box.x},${box.y}`} at={middleOf(box)}>
          <g transform={lie === 'lost' || heading === 1 ? undefined : 'rotate(180)'}>
            <Derailer lie={lie} leftOff={lie === 'off' && !flags.includes('locked')} />
          </g>
          {lie !== 'lost' && (flags.includes('clamped') ? <Clamp /> : flags.includes('secured') && <Padlock />)}
        </At>
      ))}
    </Target>
  );
}

function LinePart({ view, one }: LinesideProps): JSX.Element {
  const { reading, words, directions } = view;
  const now = reading.of(one.id);
  const heading = now && (now.direction === directions[0] ? 1 : -1);
  const byStations = now?.working === 'station';
  const says = now
    ? [words.direction(String(now.direction)), byStations && words.stationWorking]
    : [words.states[reading.unread]];
  return (
    <Target {...frameOf({ view, one })} state={String(now?.direction ?? reading.unread)} says={says}>
      {one.symbols.map(({ box, heading: outwards }) => (
        <At key={box.x} at={middleOf(box)}>
          <LineArrow heading={heading} fill={byStations ? COLOUR.abnormal : undefined} />
          {byStations && <Word text="S" size={10} />}
          {now?.stopped === true && (
            <g transform={`translate(${-11 * (heading ?? 1)}) scale(0.8)`}>
              <Lamp head="stop" />
            </g>
          )}
          {now?.against === true && (
            <At at={[31 * outwards, 0]}>
              <Against />
            </At>
          )}
          {now?.asked === true && (
            <At at={[(now.against ? 52 : 31) * outwards, 0]}>
              <Asked heading={heading === 1 ? -1 : 1} />
            </At>
          )}
        </At>
      ))}
    </Target>
  );
}

/** Under the track, while the crossing's own part lies over it. */
export function Road({ crossing }: { crossing: DrawnCrossing }): JSX.Element {
  return (
    <>
      {crossing.roads.map((road) => (
        <rect key={road.x} {...road} fill={COLOUR.road} />
      ))}
    </>
  );
}

const CROSSING_STATES = ['open', 'closing', 'closed', 'opening', 'fault'] as const;

export function CrossingPart({
  view,
  crossing: { id, roads, labels },
}: {
  view: View;
  crossing: DrawnCrossing;
}): JSX.Element {
  const { reading, words } = view;
  const state = CROSSING_STATES.find((one) => one === reading.of(id)?.state) ?? reading.unread;
  const flags = reading.flags(id);
  /** One sign at each end of the road. Out of use, a crossing counts as faulty too, which need not be said twice. */
  function signAt(end: number): JSX.Element | undefined {
    if (state === 'unknown') return <Word text="?" fill={COLOUR.quiet} />;
    if (end === 0 && flags.includes('switched_off')) return <OutOfUse />;
    if (end === 1 && flags.includes('switched_off') && flags.includes('covered')) return <Flag />;
    if (flags.includes('dark')) return <LightsOut />;
    if (state === 'fault') return <Warning />;
    return end === 0 && flags.includes('closed_by_hand') ? <Padlock /> : undefined;
  }
  return (
    <Target {...{ view, id, state, labels }} kind="crossing" boxes={roads} says={[words.states[state]]}>
      {roads.flatMap(({ x, y, width, height }) =>
        [y + 14, y + height - 14].map((end, index) => (
          <At key={`${x},${end}`} at={[x + width / 2, end]}>
            <g transform={index === 0 ? undefined : 'rotate(180)'}>
              <Barrier state={state} width={width} />
            </g>
            <At at={[0, index === 0 ? -4 : 4]}>{signAt(index)}</At>
          </At>
        )),
      )}
    </Target>
  );
}

export function StationPart({
  view,
  station: { id, loopAt, label },
}: {
  view: View;
  station: DrawnStation;
}): JSX.Element {
  const { reading, words } = view;
  const name = <Name label={label} />;
  if (!loopAt) return name;
  const now = reading.of(id)?.excluded;
  const excluded = now !== undefined && now !== 'none' && String(now);
  const turning = reading.flags(id).includes('turning');
  const says = [label.text, excluded ? words.excludedTo(excluded) : now ? words.inUse : words.states[reading.unread]];
  const { x, y, width, height } = label;
  return (
    <Target
      {...{ view, id, says }}
      kind="loop"
      state={String(now ?? reading.unread)}
      boxes={[{ x, y, width, height }]}
      labels={[]}
    >
      {name}
      {excluded && (
        <At at={loopAt}>
          <Plate text={(turning ? words.turnsOn : words.only)(excluded)} width={92} abnormal />
        </At>
      )}
    </Target>
  );
}

export function TilePart({ view, tile: { id, kind, box, symbol, label } }: { view: View; tile: Tile }): JSX.Element {
  const { reading, words } = view;
  const now = reading.of(id);
  const road = now?.fallback ? 'fallback' : now?.request ? 'requested' : 'idle';
  const state = now ? (kind === 'road' ? road : now.lit ? 'lit' : 'unlit') : reading.unread;
  const shows = now && kind === 'indicator' ? String(now.shows) : undefined;
  const pointLies = (['straight', 'diverging'] as const).find((leg) => kind === 'lamp' && now?.shows === leg);
  function face(): JSX.Element | undefined {
    if (shows !== undefined) return <Word text={shows} size={13} />;
    if (state === 'unknown') return <Word text="?" fill={COLOUR.quiet} />;
    if (pointLies) return <Lamp head={pointLies} />;
    if (kind === 'lamp') return <Bulb lit={state === 'lit'} />;
    if (state === 'plain') return <Word text="–" fill={COLOUR.quiet} />;
    if (state === 'idle') return <Word text={words.states.idle} fill={COLOUR.quiet} />;
    return <Plate text={words.states[state]} width={symbol.width} abnormal={state === 'fallback'} />;
  }
  return (
    <Target
      {...{ view, id, kind }}
      state={shows ?? state}
      says={[shows ?? words.states[pointLies ?? state]]}
      boxes={[box]}
      labels={[label]}
    >
      <rect {...box} rx={4} fill={COLOUR.tile} stroke={COLOUR.outside} />
      <At at={middleOf(symbol)}>{face()}</At>
    </Target>
  );
}
