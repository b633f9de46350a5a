// What holds traffic is orange, and each kind has a shape or a word of its own as well.
import type { Heading, XY } from '@signalbox/interlocking';
import type { JSX } from 'preact';
import { COLOUR } from './look.ts';
import { pathOf } from './symbols.tsx';

function Badge({ mark, filled }: { mark: string; filled?: boolean }): JSX.Element {
  return (
    <g stroke={COLOUR.ink}>
      <rect x={-9} y={-9} width={18} height={18} rx={2} fill={COLOUR.abnormal} />
      <path d={mark} fill={filled ? COLOUR.ink : 'none'} stroke-width={filled ? 1.5 : 2.4} />
    </g>
  );
}

/** A blocked section, or a crossing that is switched off. */
export const OutOfUse = (): JSX.Element => <Badge mark="M-5-5L5 5M5-5L-5 5" />;

export const Clamp = (): JSX.Element => <Badge mark="M4-5H-4.5V5H6M2 8V0M-0.5 0h5" />;

/** Flagmen or a closed road cover the crossing. */
export const Flag = (): JSX.Element => <Badge mark="M-4 7V-6L6-2.5L-4 1" filled />;

export const LightsOut = (): JSX.Element => <Badge mark="M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0" filled />;

/** Two arrows that meet. */
export const Against = (): JSX.Element => <Badge mark="M-7-5L-1.5 0L-7 5ZM7-5L1.5 0L7 5Z" filled />;

/** The direction that the neighbour asks for. */
export function Asked({ heading }: { heading: Heading }): JSX.Element {
  return (
    <g transform={`scale(${heading} 1)`}>
      <Badge mark="M-6 0H5M1-5L6 0L1 5" />
    </g>
  );
}

/** Stands behind the head of a signal that is held at stop. */
export function StopFrame(): JSX.Element {
  return <rect x={-14} y={-14} width={28} height={28} rx={2} fill={COLOUR.abnormal} stroke={COLOUR.ink} />;
}

/** Sleepers across a blocked section, under whatever its rail shows. */
export function Barred({ lines, bold = 1 }: { lines: XY[][]; bold?: number }): JSX.Element {
  const pen = { d: pathOf(lines), fill: 'none', 'stroke-width': 17 * bold };
  return (
    <>
      <path {...pen} stroke={COLOUR.ink} stroke-dasharray="5 7" />
      <path {...pen} stroke={COLOUR.abnormal} stroke-dasharray="3 9" stroke-dashoffset={-1} />
    </>
  );
}
