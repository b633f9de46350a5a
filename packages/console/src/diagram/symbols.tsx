import type { Box, Heading, Label, XY } from '@signalbox/interlocking';
import type { ComponentChildren, JSX } from 'preact';
import { COLOUR } from './look.ts';
import type { Head, TrackState } from './reading.ts';

export const middleOf = ({ x, y, width, height }: Box): XY => [x + width / 2, y + height / 2];
export const pathOf = (lines: XY[][]): string => lines.map((line) => `M${line.join('L')}`).join('');

export function At({ at, turn, children }: { at: XY; turn?: number; children: ComponentChildren }): JSX.Element {
  return <g transform={`translate(${at})${turn ? ` rotate(${turn})` : ''}`}>{children}</g>;
}

/** Fitted to the box that the layout kept for it, whatever font the reader has. */
export function Name({ label }: { label: Label }): JSX.Element {
  const { text, style, size, x, y, width } = label;
  const strong = style === 'name' || style === 'station';
  return (
    <text
      class="label"
      x={x}
      y={Math.round((y + size * 0.92) * 10) / 10}
      font-size={size}
      font-weight={strong ? 'bold' : undefined}
      fill={strong ? COLOUR.ink : COLOUR.quiet}
      textLength={width}
      lengthAdjust="spacingAndGlyphs"
    >
      {text}
    </text>
  );
}

/** Centred on the origin. */
export function Word({
  text,
  fill = COLOUR.ink,
  size = 12,
}: {
  text: string;
  fill?: string;
  size?: number;
}): JSX.Element {
  return (
    <text y={Math.round(size * 3.6) / 10} font-size={size} font-weight="bold" text-anchor="middle" fill={fill}>
      {text}
    </text>
  );
}

/** Each state has a shape of its own: thin, hollow, solid, solid with bars, cased, cased and dotted, or broken. */
export function Rail({ lines, state, bold = 1 }: { lines: XY[][]; state: TrackState; bold?: number }): JSX.Element {
  const stroke = (colour: string, width: number, dashes?: string): JSX.Element => (
    <path
      class="rail"
      d={pathOf(lines)}
      fill="none"
      stroke={colour}
      stroke-width={width * bold}
      stroke-dasharray={dashes}
    />
  );
  if (state === 'unknown') return stroke(COLOUR.free, 3, '5 5');
  if (state === 'plain') return stroke(COLOUR.quiet, 4);
  if (state === 'free') return stroke(COLOUR.free, 4);
  if (state === 'train-lost' || state === 'doubted')
    return (
      <>
        {stroke(COLOUR.ink, 17)}
        {stroke(COLOUR.abnormal, 15)}
        {state === 'doubted' ? stroke(COLOUR.occupied, 5, '5 6') : stroke(COLOUR.occupied, 7)}
      </>
    );
  return (
    <>
      {stroke(COLOUR.occupied, 9)}
      {state === 'locked' && stroke(COLOUR.white, 6)}
      {state === 'suspect' && stroke(COLOUR.abnormal, 6, '7 5')}
    </>
  );
}

const LAMPS: Record<Head, { fill: string; mark?: string; ink?: string }> = {
  plain: { fill: COLOUR.tile },
  unknown: { fill: COLOUR.panel },
  dark: { fill: COLOUR.quiet },
  stop: { fill: COLOUR.stop, mark: 'M-5.5 0H5.5' },
  proceed: { fill: COLOUR.proceed, mark: 'M-2.5-5L2.5 0L-2.5 5' },
  caution: { fill: COLOUR.caution, mark: 'M-5-4.5L-1 0L-5 4.5M4-5V5', ink: COLOUR.ink },
  straight: { fill: COLOUR.proceed, mark: 'M0-6V6' },
  diverging: { fill: COLOUR.proceed, mark: 'M-4 4L4-4' },
  'call-on': { fill: COLOUR.white, mark: 'M-5.5 2.5h3M2.5-2.5h3', ink: COLOUR.ink },
};

/** An aspect is a colour and a mark, as on a tram signal. */
export function Lamp({ head, heading = 1, square }: { head: Head; heading?: Heading; square?: boolean }): JSX.Element {
  const { fill, mark, ink = COLOUR.white } = LAMPS[head];
  const unknown = head === 'unknown';
  const rim = { fill, stroke: unknown ? COLOUR.quiet : COLOUR.ink, 'stroke-dasharray': unknown ? '3 2' : undefined };
  return (
    <>
      {square ? <rect x={-9} y={-9} width={18} height={18} rx={2} {...rim} /> : <circle r={10} {...rim} />}
      {mark && <path d={mark} fill="none" stroke={ink} stroke-width={2.8} transform={`scale(${heading} 1)`} />}
      {unknown && <Word text="?" fill={COLOUR.quiet} />}
    </>
  );
}

export function StopBoard(): JSX.Element {
  return (
    <>
      <rect x={-7} y={-9} width={14} height={18} fill={COLOUR.white} stroke={COLOUR.ink} />
      <path d="M-4 0H4" stroke={COLOUR.ink} stroke-width={4} />
    </>
  );
}

/** The mast lies along the track, with the head towards where the driver is going. */
export function Signal({ head, heading, bold = 1 }: { head: Head; heading: Heading; bold?: number }): JSX.Element {
  return (
    <>
      <path d={`M${-19 * heading}-7v14m0-7H0`} fill="none" stroke={COLOUR.ink} stroke-width={2} />
      <g transform={`translate(${9 * heading}) scale(${bold})`}>
        <Lamp head={head} heading={heading} />
      </g>
    </>
  );
}

export function Repeater({ head, heading }: { head: Head; heading: Heading }): JSX.Element {
  return (
    <g transform="scale(0.66)">
      <Signal head={head} heading={heading} />
    </g>
  );
}

/** The mark of anything abnormal. */
export function Warning({ text = '!' }: { text?: string }): JSX.Element {
  return (
    <>
      <path d="M0-10L10 0L0 10L-10 0Z" fill={COLOUR.abnormal} stroke={COLOUR.ink} />
      <Word text={text} />
    </>
  );
}

export function Padlock({ fill = COLOUR.abnormal }: { fill?: string }): JSX.Element {
  return (
    <g stroke={COLOUR.ink}>
      <path d="M-4-2v-3a4 4 0 0 1 8 0v3" fill="none" stroke-width={2} />
      <rect x={-7} y={-2} width={14} height={11} rx={1} fill={fill} />
    </g>
  );
}

export function PointLock(): JSX.Element {
  return <rect x={-5.5} y={-5.5} width={11} height={11} fill={COLOUR.ink} stroke={COLOUR.white} stroke-width={1.5} />;
}

/** Words on a plate, such as a train's number. */
export function Plate({ text, width, abnormal }: { text: string; width: number; abnormal?: boolean }): JSX.Element {
  const fill = abnormal ? COLOUR.abnormal : COLOUR.occupied;
  return (
    <>
      <rect
        x={-width / 2}
        y={-9.5}
        width={width}
        height={19}
        rx={3}
        fill={fill}
        stroke={abnormal ? COLOUR.ink : COLOUR.white}
      />
      <Word text={text} fill={abnormal ? COLOUR.ink : COLOUR.white} size={13} />
    </>
  );
}

export function Bulb({ lit }: { lit: boolean }): JSX.Element {
  const rays = 'M0-7v-3M0 7v3M7 0h3M-7 0h-3M5-5l2-2M-5 5l-2 2M5 5l2 2M-5-5l-2-2';
  return (
    <g stroke={lit ? COLOUR.ink : COLOUR.free} stroke-width={1.5}>
      <circle r={5} fill={lit ? COLOUR.white : COLOUR.free} />
      {lit && <path d={rays} />}
    </g>
  );
}

/** A barrier at the road's left edge: along the road when open, and across it when closed. */
export function Barrier({ state, width }: { state: string; width: number }): JSX.Element {
  const turn = state === 'open' ? -90 : state === 'closed' || state === 'plain' ? 0 : -45;
  const known = state !== 'unknown';
  return (
    <g transform={`translate(${-width / 2}) rotate(${turn})`}>
      <path
        d={`M0 0H${turn === 0 ? width : 13}`}
        stroke={state === 'closed' ? COLOUR.ink : COLOUR.quiet}
        stroke-width={state === 'closed' ? 5 : 3}
        stroke-dasharray={known ? undefined : '2 2'}
      />
      <circle r={3} fill={COLOUR.ink} />
    </g>
  );
}

export function Contacts({ count }: { count: number }): JSX.Element {
  return <path d={count > 1 ? 'M-2.5-8v16M2.5-8v16' : 'M0-8v16'} stroke={COLOUR.quiet} stroke-width={2} />;
}

export function Derailer({ lie, leftOff }: { lie: string; leftOff?: boolean }): JSX.Element {
  // On the rail it is solid and touches the track. Off, it is hollow and stands clear.
  if (lie === 'on') return <path d="M-9 10H9V-6Z" fill={COLOUR.ink} stroke={COLOUR.white} />;
  if (lie === 'lost') return <Warning text="?" />;
  const dashes = lie === 'unknown' ? '3 2' : undefined;
  const fill = leftOff ? COLOUR.abnormal : COLOUR.tile;
  return <path d="M-9 1H9V-10Z" fill={fill} stroke={COLOUR.ink} stroke-width={1.5} stroke-dasharray={dashes} />;
}

/** The way in which a line is worked. Without a heading it points both ways. */
export function LineArrow({ heading, fill = COLOUR.quiet }: { heading?: Heading; fill?: string }): JSX.Element {
  const shape = heading ? 'M-16-5H3V-10L17 0L3 10V5H-16Z' : 'M-17 0L-6-9V-4H6V-9L17 0L6 9V4H-6V9Z';
  return (
    <path d={shape} transform={`scale(${heading ?? 1} 1)`} fill={heading ? fill : COLOUR.tile} stroke={COLOUR.ink} />
  );
}
