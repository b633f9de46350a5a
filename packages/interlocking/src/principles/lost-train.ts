import { all, any, type Expr, falls, none, not, prev, rises } from '../equations/expression.ts';
import { SITE_INPUTS } from '../logic.ts';
import { leadsOffPlan, OUTSIDE, type Transit, transitsInto, waysIn, waysOut } from '../plan/plan.ts';
import { holdsSeveral } from '../site/railway.ts';
import { commandName, type Frame } from './frame.ts';

/** 200 km/h. A circuit that clears sooner than a train could run through it has not passed one on. */
const TOP_SPEED_M_PER_S = 55;

const declaredClear = (section: string): string => commandName(`section.reset ${section} clear`);

/**
 * A train does not vanish. Where a circuit clears and its train shows nowhere else, the section stays occupied. Either
 * that circuit has lost the train or the next never saw it, so one that it was free to enter is `doubted` meanwhile.
 */
export function lostTrain(frame: Frame, id: string, isTrain: string): void {
  const { net, site } = frame;
  const { plan } = site;
  const detects = `${id}.detects`;
  const [ins, outs] = [waysIn(plan, id), waysOut(plan, id)];
  const across = (way: Transit, other: string): Expr => all(prev(`${way.id}.spanned`), `${other}.detects`);
  const wentOn = any(...outs.map((way) => any(`${way.id}.arrives`, across(way, way.to.section))));
  // A depot goes on showing occupied whether or not this train has backed into it.
  const backed = ins.map((way) => !holdsSeveral(site, way.from.section) && across(way, way.from.section));
  const vanishes = net.flag(`${id}.vanishes`, all(falls(detects), prev(`${id}.train`), none(wentOn, ...backed)));
  const vanished = net.latch(`${id}.vanished`, {
    set: any(all(vanishes, !leadsOffPlan(plan, id)), isTrain),
    reset: any(detects, wentOn, declaredClear(id), SITE_INPUTS.declaredEmpty),
    kept: true,
    says: { true: `a train may be in ${id}, unseen; section.reset ${id} clear says that none is` },
  });
  net.anyOf(`${id}.occupied`, vanished);
  const lost = net.timer(`${id}.lost`, vanished, site.settings.train_lost);
  frame.alarm(lost, id, 'lost-train', `A train has been lost in ${id}: its track circuit shows clear`);
  for (const way of outs) dueBeyond(frame, way, vanishes);
  deadCircuit(frame, id);
}

/** `<transit>.due`: the train that vanished before this boundary may have crossed it. */
function dueBeyond(frame: Frame, way: Transit, vanishes: string): void {
  const { net, site } = frame;
  const [from, to] = [way.from.section, way.to.section];
  const atEdge = leadsOffPlan(site.plan, from);
  // A train that is let in after it is not the same one come back.
  const found = atEdge
    ? all(`${from}.detects`, prev(`${from}.just_vacated`))
    : all(falls(`${from}.vanished`), not(`${from}.entered`));
  const elsewhere = waysOut(site.plan, from).filter(({ to: other }) => other.section !== to);
  net.latch(`${way.id}.due`, {
    set: all(vanishes, any(prev(`${way.id}.expected`), prev(`${way.id}.spanned`)), !atEdge || cameThrough(frame, way)),
    reset: any(
      `${to}.present`,
      `${to}.skipped`,
      `${to}.reset`,
      declaredClear(from),
      found,
      ...elsewhere.map(({ id }) => `${id}.arrives`),
    ),
    kept: true,
  });
}

/** At the edge of the plan a train may simply have left, unless it came in there and had time to run through. */
function cameThrough({ net, site }: Frame, { id, from, heading }: Transit): Expr {
  const entries = transitsInto(site.plan, from.section).filter(
    (way) => way.from.section === OUTSIDE && way.heading === heading,
  );
  if (entries.length === 0) return false;
  const metres = Math.min(...entries.map(({ place }) => Math.abs(from.end[heading].at - place.at)));
  const inbound = any(...entries.map((way) => `${way.id}.came`));
  return prev(net.timer(`${id}.within_reach`, inbound, (1000 * metres) / TOP_SPEED_M_PER_S));
}

/** A circuit that a passage should have worked, and did not, stays in alarm until it has seen a train again. */
function deadCircuit(frame: Frame, id: string): void {
  const { net, site } = frame;
  const detects = `${id}.detects`;
  const outs = waysOut(site.plan, id);
  const showsBeyond = any(...outs.map((way) => `${way.id}.seen`));
  const due = net.flag(`${id}.awaited`, any(...waysIn(site.plan, id).map((way) => `${way.id}.due`)));
  const overdue = net.timer(`${id}.overdue`, due, site.settings.train_lost, {
    true: `a train that was lost on its way to ${id} may be in it; section.reset ${id} clear says that none is`,
  });
  const skipped = net.flag(`${id}.skipped`, all(showsBeyond, not(prev(`${id}.present`))));
  // A short vehicle may leave one circuit a moment before the next picks it up, but no longer than a flicker lasts.
  const wasUnseen = all(prev(`${id}.vanished`), not(prev(`${id}.unsteady`)));
  const ranUnseen = all(any(skipped, all(wasUnseen, showsBeyond)), not(`${id}.stale`));
  // Nothing will see its tail leave, until it has left the next section too.
  const tail = net.latch(`${id}.tail_unseen`, {
    set: ranUnseen,
    reset: any(detects, `${id}.reset`, none(...outs.map((way) => `${way.id}.came`))),
    says: { true: `the tail of a train may still be in ${id}, unseen; section.reset ${id} clear says that it is not` },
  });
  net.flag(`${id}.doubted`, any(overdue, tail));
  const missed = net.latch(`${id}.missed`, {
    set: any(ranUnseen, cameInUnseen(frame, id)),
    reset: any(rises(detects), SITE_INPUTS.declaredEmpty),
    kept: true,
  });
  const words = `The track circuit of ${id} did not see a train that was due in it`;
  frame.alarm(net.flag(`${id}.dead`, any(overdue, missed)), id, 'dead-detector', words);
}

/** An occupation that came from nowhere and then runs on was a train, which the circuit at the edge has missed. */
function cameInUnseen({ site }: Frame, id: string): Expr {
  const { plan } = site;
  const inwards = transitsInto(plan, id).filter(({ from }) => from.section === OUTSIDE);
  const ways = waysOut(plan, id).filter((way) => inwards.some(({ heading }) => heading === way.heading));
  return any(
    ...ways.map(({ to: { section: next }, heading }) => {
      const onward = waysOut(plan, next).filter((way) => way.heading === heading);
      const accounted = transitsInto(plan, next).map((way) => prev(`${way.id}.came`));
      const runsOn = any(...onward.map((way) => `${way.id}.seen`));
      return all(runsOn, prev(`${next}.suspect`), none(`${id}.occupied`, ...accounted));
    }),
  );
}
