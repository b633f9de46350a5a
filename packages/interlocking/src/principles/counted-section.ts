import {
  all,
  any,
  type Expr,
  eq,
  firstOf,
  howMany,
  minus,
  more,
  none,
  not,
  prev,
  rises,
  sum,
  when,
} from '../equations/expression.ts';
import { formatDuration } from '../files/duration.ts';
import { SITE_INPUTS } from '../logic.ts';
import { isJunction, lanesOf, OUTSIDE, type Transit, transitsInto, transitsOutOf } from '../plan/plan.ts';
import type { SectionEntry } from '../site/schema.ts';
import { forgivesStrangers, isRunOut, laneCount, turnsBetweenContacts, wasEmpty } from './counted-ways.ts';
import { trackCircuit } from './detectors.ts';
import type { Frame } from './frame.ts';
import { overdue } from './overdue.ts';
import { wasStarting } from './site-state.ts';

/** A count goes on this far past what a section holds, so that it comes right again when the extra vehicles leave. */
const SPARE_COUNTS = 2;

/** A section whose vehicles are counted in and out. It is occupied until it is known to be empty. */
export function countedSection(frame: Frame, id: string, entry: SectionEntry): void {
  const { net, site } = frame;
  const { plan } = site;
  const max = entry.holds + SPARE_COUNTS;
  const told = resetCommands(frame, id, entry.holds);
  const reset = net.flag(`${id}.reset`, any(SITE_INPUTS.declaredEmpty, ...told));
  const toldCount = firstOf(
    told.slice(1).map((command, index) => [command, index + 1]),
    0,
  );

  const [waysIn, waysOut] = [transitsInto(plan, id), transitsOutOf(plan, id)];
  const anyIn = net.flag(`${id}.entered`, any(...waysIn.map(arrives)));
  const anyOut = net.flag(`${id}.left`, any(...waysOut.map(leaves)));
  const runOut = isRunOut(site, id);
  // No signal rests on such a count, so one that nothing ends may be given up, a tick after the road's request.
  const lapses: Expr =
    runOut &&
    net.flag(`${id}.lapses`, overdue(frame, id, { lasts: prev(`${id}.counted`), comes: prev(anyIn), goes: anyOut }));

  const lanes = lanesOf(plan, id);
  const interlaced = lanes.length > 1;
  // Whoever resets interlaced track does not say which way its vehicle is going, so it may leave by either end.
  const placed = `${id}.count_placed`;
  const takenFromPlaced: Expr[] = [];
  for (const lane of lanes) {
    const count = laneCount(frame, { section: id, lane }) as string;
    const ins = waysIn.filter(({ to }) => to.lane === lane);
    const outs = waysOut.filter(({ from }) => from.lane === lane);
    const before = when(reset, interlaced ? 0 : toldCount, when(lapses, 0, prev(count)));
    const retracted = net.find(`${count}.retracted`) ? [`${count}.retracted`] : [];
    const moved = minus(sum(before, howMany(...ins.map(arrives))), howMany(...outs.map(leaves), ...retracted));
    net.number(count, max, when('site.recovered', howMany(net.anyOf(`${count}.survives`)), moved));
    const empty = eq(prev(count), 0);
    if (interlaced) {
      net.flag(`${id}.on.${lane}`, more(count, 0));
      takenFromPlaced.push(all(empty, any(...outs.map(leaves))));
    }
    for (const out of forgivesStrangers(site, id) ? [] : outs) {
      const nobody = wasEmpty(frame, out.from);
      const claimed =
        out.exitCircuit === undefined
          ? all(leaves(out), nobody)
          : all(`${out.id}.passed`, any(nobody, prev(`${out.id}.tail_due`)));
      frame.trouble(
        'occupancy',
        `${out.id}.unexpected`,
        claimed,
        `a vehicle left ${id} at ${out.contacts.at(-1)} with none going that way`,
      );
    }
  }
  if (interlaced) {
    net.number(
      placed,
      entry.holds,
      firstOf(
        [
          ['site.recovered', 0],
          [reset, toldCount],
        ],
        minus(prev(placed), howMany(...takenFromPlaced)),
      ),
    );
    net.number(`${id}.count`, max, sum(placed, ...lanes.map((lane) => laneCount(frame, { section: id, lane }))));
  }

  const signalledIn = any(...waysIn.filter(({ unsignalled }) => !unsignalled).map(arrives));
  const tooMany = all(signalledIn, more(`${id}.count`, entry.holds), not(net.anyOf(`${id}.admits_more`)));
  if (runOut) net.flag(`${id}.overfull`, tooMany);
  else {
    frame.trouble('occupancy', `${id}.overfull`, tooMany, `a vehicle entered ${id}, which holds only ${entry.holds}`);
    unordered(frame, id, entry.holds);
  }
  if (waysIn.some(({ unsignalled }) => unsignalled)) crowded(frame, id, entry.holds);

  const unknown = net.latch(`${id}.unknown`, {
    set: any(
      all(!runOut, signalledIn, eq(prev(`${id}.count`), max)),
      ...waysOut.map((out) => countedByStuck(frame, out)),
    ),
    reset: any(reset, 'site.recovered'),
    initial: 1,
    says: { true: `what is in ${id} is not known, until section.reset ${id}` },
  });
  net.anyOf('site.unknown', unknown);
  const counted = net.flag(`${id}.counted`, more(`${id}.count`, 0), {
    true: `${id} is occupied`,
    false: `no vehicle is counted in ${id}`,
  });
  if (entry.circuit !== undefined) {
    trackCircuit(frame, entry.circuit);
    net.anyOf(`${id}.sensed`, `${entry.circuit}.occupied`);
  }
  nearing(frame, id);
  const detects = net.flag(`${id}.detects`, any(counted, net.anyOf(`${id}.sensed`)));
  const occupied = net.flag(`${id}.occupied`, any(detects, unknown));
  net.allOf(`${id}.clear`, not(occupied));

  frame.trouble(
    'power',
    `${id}.unknown_at_start`,
    all(wasStarting, unknown),
    `what is in ${id} is not known, and it has not been reset`,
  );
  if (isJunction(plan, id))
    frame.trouble(
      'occupancy',
      `${id}.occupied_at_start`,
      all(wasStarting, detects),
      `a vehicle is in ${id} while the site is starting`,
    );
  if (entry.overstay !== undefined) {
    const long = net.timer(
      `${id}.stayed_long`,
      all(counted, none(reset, all(anyIn, eq(`${id}.count`, 1), prev(counted)))),
      entry.overstay,
    );
    frame.trouble(
      'overstay',
      `${id}.overstayed`,
      rises(long),
      `a vehicle has been in ${id} for ${formatDuration(entry.overstay)}`,
    );
  }
  net.anyOf(`${id}.locked`);
  frame.element(id, 'section', ['occupied', 'count', 'locked'], detectorsOf(frame, id));
}

function unordered(frame: Frame, id: string, holds: number): void {
  const { plan } = frame.site;
  const seen = (ways: Transit[], pulse: typeof arrives): Expr =>
    any(...ways.filter(({ unsignalled }) => !unsignalled).map((way) => all(pulse(way), not(`${way.id}.missed`))));
  const orderMatters = any(eq(prev(`${id}.count`), 0), more(prev(`${id}.count`), holds - 1));
  frame.trouble(
    'link',
    `${id}.unordered`,
    all(seen(transitsInto(plan, id), arrives), seen(transitsOutOf(plan, id), leaves), orderMatters),
    `vehicles entered and left ${id} in an order that is not known`,
  );
}

/**
 * One vehicle too many from an unsignalled end is no fault. But the one before it may have gone on unseen, so the
 * sections beyond are not clear until the count is right again.
 */
function crowded(frame: Frame, id: string, holds: number): void {
  const { net, site } = frame;
  const words = `more vehicles are counted in ${id} than it holds`;
  const tooMany = net.flag(`${id}.crowded`, more(`${id}.count`, holds), { true: words });
  frame.alarm(tooMany, id, 'overfull', `More vehicles are counted in ${id} than it holds`);
  for (const { to } of transitsOutOf(site.plan, id))
    if (to.section !== OUTSIDE) net.allOf(`${to.section}.clear`, not(tooMany));
}

/** A contact at a signal counts a vehicle out as it closes. If it then sticks, the vehicle may never have moved. */
function countedByStuck({ site }: Frame, out: Transit): Expr {
  const { id, from, signal, contacts } = out;
  const relied = [...site.routes.values()].some(({ sections }) => sections.includes(from.section));
  if (signal === undefined || !relied || contacts.length < 2 || turnsBetweenContacts(site, out)) return false;
  return all(prev(`${id}.entering`), `${id}.late`, `${contacts[0]}.reading`);
}

/** A vehicle that has touched one contact of a pair is not yet counted, but its nose is in the section. */
function nearing({ net, site }: Frame, id: string): void {
  const { plan } = site;
  const ways = transitsInto(plan, id).filter(({ contacts }) => contacts.length > 1);
  const between = [...ways, ...transitsOutOf(plan, id)].filter((way) => turnsBetweenContacts(site, way));
  const near = net.flag(
    `${id}.nearing`,
    any(...ways.map((way) => `${way.id}.half_passed`), ...between.map((way) => `${way.id}.armed`)),
    { true: `a vehicle is between the contacts at the edge of ${id}` },
  );
  if ([...plan.points.values()].some(({ section }) => section === id)) net.anyOf(`${id}.sensed`, near);
  else net.allOf(`${id}.clear`, not(near));
}

const arrives = ({ id }: Transit): string => `${id}.arrives`;
const leaves = ({ id }: Transit): string => `${id}.leaves`;

/** By the count that each declares, from 0. */
function resetCommands(frame: Frame, id: string, holds: number): string[] {
  const words = Array.from({ length: holds + 1 }, (_, count) => ['clear', 'occupied'][count] ?? String(count));
  return words.map((word) => frame.command(`section.reset ${id} ${word}`, id, { counted: 'reset' }));
}

function detectorsOf({ site }: Frame, id: string): string[] {
  const ins = transitsInto(site.plan, id).flatMap(({ contacts, entryCircuit }) =>
    [...contacts, entryCircuit ?? []].flat(),
  );
  const outs = transitsOutOf(site.plan, id).flatMap(({ contacts, exitCircuit }) =>
    [...contacts, exitCircuit ?? []].flat(),
  );
  return [...new Set([...ins, ...outs, site.sections.get(id)?.circuit ?? []].flat())];
}
