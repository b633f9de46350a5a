import { all, any, type Expr, eq, firstOf, none, not, prev, when } from '../equations/expression.ts';
import { formatDuration } from '../files/duration.ts';
import { trailingPointsBeyond } from '../plan/paths.ts';
import { transitsInto } from '../plan/plan.ts';
import { codeOf, type Point } from '../site/points.ts';
import type { NeededPoint } from '../site/routes.ts';
import type { Frame } from './frame.ts';
import { noMachine, pointMachine } from './point-machine.ts';

/** Whether a vehicle is really seen on the point, whatever else is unknown. */
export const underVehicle = ({ section }: Point): Expr => section !== undefined && `${section}.detects`;

/** Whether the point is detected where the route needs it, and fit to run over. */
export const inPlace = ({ point, position }: NeededPoint): string =>
  point.kind === 'driven' ? `${point.id}.lies.${position}` : `${point.id}.is_${position}`;

/** A point's detection, and what it means when that changes with no machine running. */
export function point(frame: Frame, one: Point): void {
  const { net } = frame;
  const { id, positions } = one;
  const labels = ['none', ...positions];
  const kind = one.guards !== undefined ? 'derailer' : 'point';
  if (one.kind !== 'driven') noMachine(frame, one);
  if (!one.detected) {
    net.choice(`${id}.position`, labels, 0);
    frame.element(id, kind, ['position', 'locked']);
    return;
  }
  const { reading, stale } = frame.input(`${id}.detected`, 'code', labels);
  const position = net.choice(`${id}.position`, labels, when(stale, 0, reading));
  for (const end of positions) {
    net.flag(`${id}.is_${end}`, eq(position, codeOf(one, end)), { false: `${id} is not detected ${end}` });
  }
  const lost = net.flag(`${id}.lost`, eq(position, 0), { true: `${id} has no detection` });
  frame.element(id, kind, ['position', 'locked'], [`${id}.detected`]);

  // Where it last lay. Once its machine has moved it off, it may come to rest anywhere without that being a surprise.
  const driven: Expr = one.kind === 'driven' && not(eq(prev(`${id}.drive`), 0));
  const lay = prev(`${id}.lay`);
  net.choice(
    `${id}.lay`,
    labels,
    firstOf(
      [
        [not(lost), position],
        [driven, 0],
      ],
      lay,
    ),
  );
  const shifted = net.flag(`${id}.shifted`, none(lost, eq(lay, 0), eq(lay, position), driven));
  longUndetected(frame, one, lost, stale);
  if (one.kind !== 'driven') return;

  const byHand = net.flag(`${id}.by_hand`, all(shifted, not(underVehicle(one))));
  if (one.by_hand === 'fault') frame.trouble('point', `${id}.tampered`, byHand, `${id} was moved by hand`);
  const pushedOff = all(lost, not(stale), not(prev(lost)), not(driven), comingWrongWay(frame, one));
  trailing(frame, one, all(underVehicle(one), any(shifted, pushedOff)));
  pointMachine(frame, one);
}

function longUndetected(frame: Frame, one: Point, lost: string, stale: string): void {
  const { id } = one;
  const limit = frame.site.settings.point_undetected;
  const long = frame.net.timer(`${id}.long_lost`, all(lost, not(underVehicle(one))), limit);
  const words = `${id} has had no end position for ${formatDuration(limit)}`;
  const faults = frame.site.kind === 'tram' && one.section !== undefined;
  const found = faults
    ? frame.trouble('point', `${id}.undetected`, all(long, any(not(stale), 'site.watched')), words)
    : long;
  // A vehicle on the point excuses no detection that was already lost, and nor does switching the site off.
  frame.alarm(
    frame.net.latch(`${id}.without_detection`, { set: found, reset: not(lost), kept: true }),
    id,
    'no-detection',
    words,
  );
}

/** A driven point that a vehicle has forced over may be damaged, whatever its detection says afterwards. */
function trailing(frame: Frame, { id }: Point, forced: Expr): void {
  const { net, site } = frame;
  const reset = frame.command(`point.reset ${id}`, id, { counted: 'reset' });
  const trailed = net.latch(`${id}.trailed`, {
    set: forced,
    reset: all(reset, not(forced)),
    kept: true,
    says: { true: `${id} has been trailed` },
  });
  const event = net.flag(`${id}.just_trailed`, all(trailed, not(prev(trailed))));
  frame.event(event, 'trailed', id, `${id} was trailed`);
  frame.alarm(trailed, id, 'trailed', `${id} has been trailed`);
  if (site.kind === 'tram') frame.trouble('point', `${id}.forced_over`, event, `${id} was trailed`);
  frame.element(id, 'point', ['trailed']);
}

/** Whether the vehicle in the point's section came in by a way that leads only to the leg for which it does not lie. */
function comingWrongWay({ site }: Frame, one: Point): Expr {
  if (one.section === undefined) return false;
  const ways = transitsInto(site.plan, one.section).map((transit) => {
    const leg = trailingPointsBeyond(transit).find(({ id }) => id === one.id)?.leg;
    return leg !== undefined && all(`${transit.id}.came`, not(eq(prev(`${one.id}.lay`), codeOf(one, leg))));
  });
  return any(...ways);
}
