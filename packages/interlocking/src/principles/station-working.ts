import { all, any, type Expr, falls, not, prev, when } from '../equations/expression.ts';
import { type Heading, transitsInto } from '../plan/plan.ts';
import type { Line } from '../site/railway.ts';
import { commandName, type Frame } from './frame.ts';
import { runs } from './line-direction.ts';

/**
 * With its block failed, the whole line holds one train, from its entering until its arrival is seen or reported.
 * `through` does that for both lines of a track as one, for a vehicle too light for track circuits to be believed.
 */
export function stationWorking(frame: Frame, line: Line, allClear: string, routesIn: string[]): string {
  const { net, site } = frame;
  const { id, sections, partner } = line;
  const pair = partner === undefined ? [id] : [id, partner];
  const ofEither = (words: (one: string) => string): Expr => any(...pair.map((one) => commandName(words(one))));
  const [block, station] = ['block', 'station', 'through'].map((word) =>
    frame.command(`line.working ${id} ${word}`, id),
  );
  const through = ofEither((one) => `line.working ${one} through`);
  const byStation = net.latch(`${id}.by_station`, {
    set: any(station ?? false, through),
    reset: block ?? false,
    kept: true,
    says: { true: `${id} is worked from station to station`, false: `${id} is worked by block` },
  });
  net.choice(`${id}.working`, ['block', 'station'], when(byStation, 1, 0));
  const joined = net.latch(`${id}.joined`, {
    set: through,
    reset: any(
      ofEither((one) => `line.working ${one} block`),
      ofEither((one) => `line.working ${one} station`),
    ),
    kept: true,
  });

  const unseen = `${id}.light_vehicle`;
  const reported = any(
    frame.command(`line.arrived ${id}`, id, { allowed: any(byStation, prev(unseen)) }),
    all(
      any(joined, prev(unseen)),
      ofEither((one) => `line.arrived ${one}`),
    ),
  );
  const cameThatWay = (section: string, heading: Heading): Expr[] =>
    transitsInto(site.plan, section).flatMap((way) => (way.heading === heading ? [`${way.id}.came`] : []));
  const leftBy = (section: string, heading: Heading): Expr =>
    all(falls(`${section}.detects`), any(runs(line, heading), ...cameThatWay(section, heading)));
  const seen = all(
    allClear,
    any(leftBy(sections.at(-1) ?? '', line.outwards), leftBy(sections[0] ?? '', -line.outwards as Heading)),
  );
  // A route that had to be released may have been used by a vehicle that no track circuit felt.
  const entered = any(
    ...sections.map((section) => `${section}.occupies`),
    all(joined, any(...pair.map((one) => net.anyOf(`${one}.signalled_through`)))),
    ...routesIn.map((route) => all(prev(`${route}.releasing`), prev(`${route}.had_cleared`), prev(`${route}.held`))),
  );
  // Neither a clear circuit nor a change of working shows that a light vehicle has gone.
  net.latch(unseen, { set: all(prev(joined), prev(`${id}.taken`)), reset: reported, kept: true });
  return net.latch(`${id}.taken`, {
    set: any(entered, all(not(prev(byStation)), not(allClear))),
    reset: any(reported, all(not(unseen), any(not(byStation), all(seen, not(joined))))),
    initial: 1,
    says: { true: `a train may still be on ${id}, until its arrival is seen or line.arrived ${id}` },
  });
}
