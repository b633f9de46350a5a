import type { Box, Label, XY } from '@signalbox/interlocking';
import type { ComponentChildren, JSX } from 'preact';
import type { DiagramWords } from '../i18n/diagram.ts';
import { COLOUR } from './look.ts';
import type { Reading } from './reading.ts';
import { Name, pathOf } from './symbols.tsx';

/** What every part of one picture is drawn with. */
export interface View {
  reading: Reading;
  words: DiagramWords;
  directions: [string, string];
  compact: boolean;
  selected?: string;
  offered: ReadonlySet<string>;
  /** The contacts that have failed, and the sections whose track circuits have. */
  failed: ReadonlySet<string>;
  /** Whether elements can be reached by keyboard and pointer. */
  worked: boolean;
}

interface TargetProps {
  view: View;
  id: string;
  kind: keyof DiagramWords['kinds'];
  /** The element whose commands a click opens, if not this one. */
  picks?: string;
  state: string;
  /** What it shows, in words. */
  says: (string | false | undefined)[];
  boxes?: Box[];
  lines?: XY[][];
  labels: Label[];
  children?: ComponentChildren;
}

const FINGER = 40;

function grown({ x, y, width, height }: Box, least: number, margin: number): Box {
  const [wide, high] = [Math.max(width + 2 * margin, least), Math.max(height + 2 * margin, least)];
  return { x: x - (wide - width) / 2, y: y - (high - height) / 2, width: wide, height: high };
}

/** One element: its symbol, its labels, its name for a screen reader, and room for a finger. */
export function Target(props: TargetProps): JSX.Element {
  const { view, id, kind, picks, state, says, boxes = [], lines, labels, children } = props;
  const { words, reading, worked, compact } = view;
  const flags = (picks ? [] : reading.flags(id))
    .filter((flag) => kind !== 'section' || flag !== 'locked')
    .map((flag) => words.flags[flag]);
  const shows = [...says, ...flags].filter(Boolean).join(', ');
  const [selected, offered] = [!picks && view.selected === id, !picks && view.offered.has(id)];
  const name = `${words.kinds[kind]} ${id}${shows && `: ${shows}`}${offered ? `; ${words.offered}` : ''}`;
  const roles = worked && { role: 'button' as const, tabindex: 0, 'aria-label': name, 'aria-pressed': selected };
  const halo = {
    stroke: COLOUR.chosen,
    'stroke-dasharray': selected ? undefined : '5 3',
    opacity: selected || offered ? 1 : 0,
  };
  // Names stay outside the button. Read together with a letter in its symbol, they would not match its own name.
  const names = compact ? [] : labels.map((label) => <Name key={`${label.x},${label.y}`} label={label} />);
  return (
    <>
      <g
        data-element={id}
        data-picks={picks}
        data-kind={kind}
        data-state={state}
        data-offered={offered || undefined}
        {...roles}
      >
        {!compact && <title>{name}</title>}
        {worked && lines && (
          <>
            <path class="halo" d={pathOf(lines)} fill="none" stroke-width={21} stroke-opacity={0.45} {...halo} />
            <path d={pathOf(lines)} fill="none" stroke="transparent" stroke-width={FINGER} />
          </>
        )}
        {worked &&
          boxes.map((box) => (
            <g key={`${box.x},${box.y}`}>
              <rect class="halo" {...grown(box, 0, 2)} rx={6} fill={COLOUR.white} stroke-width={2.5} {...halo} />
              <rect {...grown(box, FINGER, 2)} fill="transparent" />
            </g>
          ))}
        {children}
      </g>
      {names.length > 0 && <g data-names={picks ?? id}>{names}</g>}
    </>
  );
}
