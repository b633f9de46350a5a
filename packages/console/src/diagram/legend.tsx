import type { Drawing } from '@signalbox/interlocking';
import type { JSX } from 'preact';
import type { DiagramWords } from '../i18n/diagram.ts';
import { Against, Asked, Barred, Clamp, Flag, LightsOut, OutOfUse, StopFrame } from './hold-symbols.tsx';
import { COLOUR, FONT } from './look.ts';
import {
  At,
  Barrier,
  Bulb,
  Contacts,
  Derailer,
  Lamp,
  LineArrow,
  Padlock,
  Plate,
  PointLock,
  Rail,
  Repeater,
  Signal,
  StopBoard,
  Warning,
} from './symbols.tsx';

type Entry = [text: string, draw: () => JSX.Element];

const TRACK = ['free', 'locked', 'occupied', 'suspect', 'unknown'] as const;
const HEADS = ['stop', 'proceed', 'caution', 'straight', 'diverging', 'call-on', 'dark', 'unknown'] as const;

/** Only what this site has. */
function entriesOf(drawing: Drawing, words: DiagramWords): Entry[] {
  const { kinds, states, flags, legend, stationWorking } = words;
  const has = (kind: string): boolean =>
    [...drawing.lineside, ...drawing.fixtures, ...drawing.tiles].some((one) => one.kind === kind);
  const where = (present: boolean, ...entries: Entry[]): Entry[] => (present ? entries : []);
  const line = [-24, 24].map((x): [number, number] => [x, 0]);
  return [
    ...TRACK.map((state): Entry => [`${kinds.section}: ${states[state]}`, () => <Rail lines={[line]} state={state} />]),
    ...where(
      !has('contacts'),
      ...(['train-lost', 'doubted'] as const).map(
        (state): Entry => [`${kinds.section}: ${states[state]}`, () => <Rail lines={[line]} state={state} />],
      ),
    ),
    [
      `${kinds.section}: ${flags.blocked}`,
      () => (
        <>
          <Barred lines={[line]} />
          <Rail lines={[line]} state="free" />
          <OutOfUse />
        </>
      ),
    ],
    [legend.detector, () => <Warning text="D" />],
    ...HEADS.filter((head) => head !== 'caution' || has('line')).map(
      (head): Entry => [`${kinds.signal}: ${states[head]}`, () => <Signal head={head} heading={1} />],
    ),
    [`${kinds.signal}: ${flags.authorised}`, () => <Plate text="P" width={15} abnormal />],
    [`${kinds.signal}: ${flags.on_order}`, () => <Plate text="O" width={15} abnormal />],
    [
      `${kinds.signal}: ${flags.stopped}`,
      () => (
        <>
          <At at={[9, 0]}>
            <StopFrame />
          </At>
          <Signal head="stop" heading={1} />
        </>
      ),
    ],
    [legend.fault, () => <Warning />],
    ...where(
      drawing.points.length > 0,
      [legend.lie, () => <path d="M-24 6H24M8-3L20-11" stroke={COLOUR.free} stroke-width={4} />],
      [`${kinds.point}: ${flags.locked}`, () => <PointLock />],
      [`${kinds.point}: ${states.lost}`, () => <Warning text="?" />],
      [`${kinds.point}: ${flags.test_due}`, () => <Warning text="T" />],
      [
        `${kinds.point}: ${states.undetected}`,
        () => <circle r={4.5} fill="none" stroke={COLOUR.quiet} stroke-width={1.5} />,
      ],
      [legend.secured, () => <Padlock />],
      [`${kinds.point}: ${flags.clamped}`, () => <Clamp />],
    ),
    ...where(drawing.stations.length > 0, [legend.train, () => <Plate text="01-01" width={50} />]),
    ...where(
      has('contacts'),
      [legend.count, () => <Plate text="2" width={21} />],
      [legend.contacts, () => <Contacts count={2} />],
    ),
    ...where(has('repeater'), [kinds.repeater, () => <Repeater head="plain" heading={1} />]),
    ...where(has('road-lamp'), [kinds['road-lamp'], () => <Lamp head="plain" square />]),
    ...where(has('stop-board'), [kinds['stop-board'], () => <StopBoard />]),
    ...where(
      has('derailer'),
      ...(['on', 'off'] as const).map(
        (lie): Entry => [`${kinds.derailer}: ${states[lie]}`, () => <Derailer lie={lie} />],
      ),
      [legend.leftOff, () => <Derailer lie="off" leftOff />],
    ),
    ...where(
      drawing.crossings.length > 0,
      ...(['open', 'closed'] as const).map(
        (state): Entry => [`${kinds.crossing}: ${states[state]}`, () => <Barrier state={state} width={22} />],
      ),
      [`${kinds.crossing}: ${flags.switched_off}`, () => <OutOfUse />],
      [`${kinds.crossing}: ${flags.covered}`, () => <Flag />],
      [`${kinds.crossing}: ${flags.dark}`, () => <LightsOut />],
    ),
    ...where(
      has('line'),
      [legend.line, () => <LineArrow heading={1} />],
      [`${kinds.line}: ${stationWorking} (S)`, () => <LineArrow heading={1} fill={COLOUR.abnormal} />],
      [`${kinds.line}: ${flags.against}`, () => <Against />],
      [`${kinds.line}: ${flags.asked}`, () => <Asked heading={-1} />],
      [`${kinds.signal}: ${flags.auto}`, () => <Plate text="A" width={15} />],
    ),
    ...where(has('lamp'), [`${kinds.lamp}: ${states.lit}`, () => <Bulb lit />]),
  ];
}

export function Legend({ drawing, words }: { drawing: Drawing; words: DiagramWords }): JSX.Element {
  return (
    <details class="diagram-legend">
      <summary>{words.legend.title}</summary>
      <ul>
        {entriesOf(drawing, words).map(([text, draw]) => (
          <li key={text}>
            <svg viewBox="-28 -14 56 28" width={56} height={28} font-family={FONT} aria-hidden="true">
              {draw()}
            </svg>
            {text}
          </li>
        ))}
      </ul>
    </details>
  );
}
