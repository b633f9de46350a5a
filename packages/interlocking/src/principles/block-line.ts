import { all, any, none, not, prev, when } from '../equations/expression.ts';
import { formatDuration } from '../files/duration.ts';
import { OUTSIDE, type Transit } from '../plan/plan.ts';
import type { Line } from '../site/railway.ts';
import type { Route } from '../site/routes.ts';
import { areSteady } from './fouling.ts';
import type { Frame } from './frame.ts';
import { againstDirection, direction, runs } from './line-direction.ts';
import { stationWorking } from './station-working.ts';
import { mayBeHeading } from './track-section.ts';

/** Reversible automatic block. Routes read `<id>.accepts`; block signals clear by `<signal>.automatic`. */
export function blockLine(frame: Frame, line: Line): void {
  const { net, site } = frame;
  const { id, sections } = line;
  const routesIn = [...site.routes.values()].filter((route) => route.sections.some((one) => sections.includes(one)));
  const allClear = net.flag(`${id}.all_clear`, all(...sections.map((section) => `${section}.clear`)));
  const taken = stationWorking(
    frame,
    line,
    allClear,
    routesIn.map((route) => route.id),
  );
  const promised = net.anyOf(`${id}.promised`, ...routesIn.map((route) => prev(`${route.id}.held`)));
  direction(frame, line, all(allClear, none(prev(taken), promised)));
  net.flag(`${id}.oncoming`, all(`${id}.against`, runs(line, line.outwards)));
  net.flag(`${id}.accepts`, all(runs(line, line.outwards), none(taken, `${id}.against`)));

  const resume = frame.command(`line.resume ${id}`, id);
  const stopped = net.latch(`${id}.stopped`, {
    set: frame.command(`line.stop ${id}`, id, { counted: 'stop', restricts: true }),
    reset: resume,
    kept: true,
    says: { true: `an operator has put the signals of ${id} to stop, until line.resume ${id}` },
  });
  const transits = site.plan.transits.filter(({ regular, to }) => regular && sections.includes(to.section));
  againstDirection(frame, line, transits, resume);
  longAtTheEdge(frame, line, transits);
  for (const transit of transits) {
    net.allOf(`${transit.id}.lies_for`, runs(line, transit.heading));
    if (transit.signal === undefined)
      net.anyOf(`${transit.id}.expected`, all(runs(line, transit.heading), not(`${id}.against`)));
    else if (!routesIn.some((route) => route.signal === transit.signal))
      blockSignal(frame, line, transit, stopped, resume);
  }
  frame.element(id, 'line', ['direction', 'working', 'stopped', 'taken', 'joined', 'against'], [`${id}_consent`]);
}

/** What a route needs of the lines that it leads onto, and what it does to them. */
export function ontoLines({ net, site }: Frame, { id, signal, sections }: Route): void {
  for (const line of site.lines.values()) {
    if (!sections.some((section) => line.sections.includes(section))) continue;
    // No circuit may see a light vehicle, so its signal takes the lines. That must not put the same signal back.
    const signalled = all(prev(`${line.id}.joined`), prev(`${id}.held`), prev(`${signal}.permissive`));
    net.anyOf(`${line.id}.signalled_through`, signalled);
    const has = net.latch(`${id}.has.${line.id}`, {
      set: signalled,
      reset: any(not(prev(`${id}.stands`)), prev(`${signal}.stopped`)),
    });
    const stillFree = all(runs(line, line.outwards), not(`${line.id}.against`), `${line.id}.all_clear`);
    net.allOf(`${id}.way_clear`, when(has, stillFree, `${line.id}.accepts`));
    net.anyOf(`${line.id}.sent_against`, all(prev(`${id}.held`), not(runs(line, line.outwards))));
    for (const name of [`${id}.may_call_on`, `${id}.calls_on`])
      if (net.find(name)) net.allOf(name, not(`${line.id}.oncoming`));
    // A call-on is given over a false occupancy, but does not make a line hold a second train.
    const hasTrain = any(`${line.id}.joined`, ...line.sections.map((section) => `${section}.train`));
    if (net.find(`${id}.may_call_on`)) net.allOf(`${id}.may_call_on`, when(hasTrain, not(`${line.id}.taken`), true));
  }
}

/** At the edge of the plan a false occupancy looks like any train, except that it does not go on. */
function longAtTheEdge(frame: Frame, { sections, outwards }: Line, transits: Transit[]): void {
  const { net, site } = frame;
  const edge = sections.at(-1) as string;
  const inwards = site.plan.transits.find(({ from, heading }) => from.section === edge && heading !== outwards);
  const entry = transits.find(({ from }) => from.section === OUTSIDE);
  const waits =
    inwards?.signal !== undefined &&
    entry !== undefined &&
    all(`${entry.id}.came`, not(`${inwards.signal}.permissive`));
  const limit = site.settings.signal_unused;
  const long = net.timer(`${edge}.long_occupied`, all(`${edge}.train`, `${edge}.detects`, not(waits)), limit);
  frame.alarm(
    long,
    edge,
    'long-occupancy',
    `${edge} has shown occupied for ${formatDuration(limit)}, though no signal holds a train there`,
  );
}

function blockSignal(frame: Frame, line: Line, transit: Transit, stopped: string, resume: string): void {
  const { net, site } = frame;
  const { signal, heading, from, to } = transit;
  const inOrder = heading === line.outwards ? line.sections : line.sections.toReversed();
  const rest = inOrder.slice(inOrder.indexOf(to.section) + 1).map((section) => `${section}.clear`);
  const opposing = site.plan.transits.filter((other) => other.to.section === to.section && other.heading !== heading);
  // With the signal in rear held, no train comes to put this one back, so a mended stop lamp would never be seen.
  const tried = `${signal}.stop_lamp_tried`;
  const nobodyInRear = from.section === OUTSIDE || `${from.section}.clear`;
  net.flag(tried, all(any(resume, prev(tried)), prev(`${signal}.stop_lamp_failed`), nobodyInRear), {
    true: `the stop lamp of ${signal} is being tried`,
  });
  const clears = net.allOf(
    `${signal}.automatic`,
    not(tried),
    runs(line, heading),
    none(stopped, `${line.id}.against`),
    `${to.section}.clear`,
    areSteady(frame, [to.section]),
    when(`${line.id}.by_station`, all(...rest), true),
    `${signal}.protected_ahead`,
    none(...opposing.flatMap((other) => (other.signal === undefined ? [] : [`${other.signal}.shows_clear`]))),
    none(
      ...[...site.crossings.values()].flatMap(({ id, sections }) =>
        sections.includes(to.section) ? [`${id}.faulty`] : [],
      ),
    ),
  );
  net.anyOf(`${signal}.offered.proceed`, clears);
  net.anyOf(`${signal}.retried`, resume);
  // From station to station, drivers are told to disregard the block signals, whichever way they run.
  net.anyOf(`${signal}.may_be_passed`, `${line.id}.by_station`);
  net.anyOf(
    `${transit.id}.expected`,
    all(`${line.id}.by_station`, mayBeHeading(frame, from.section, heading, 'train')),
  );
}
