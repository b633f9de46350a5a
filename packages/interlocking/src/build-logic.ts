import type { Logic } from './logic.ts';
import { automaticSignal, siteMode } from './principles/automatic-working.ts';
import { blockLine } from './principles/block-line.ts';
import { blocking, clamping } from './principles/blocking.ts';
import { countedBoundaries } from './principles/boundary.ts';
import { button } from './principles/button.ts';
import { cleanPassage } from './principles/clean-passage.ts';
import { countedSection } from './principles/counted-section.ts';
import { crossingOutage } from './principles/crossing-outage.ts';
import { derailerReturns } from './principles/derailer.ts';
import { cameFrom, unlistedMoves } from './principles/direction.ts';
import { Frame } from './principles/frame.ts';
import { indicator } from './principles/indicator.ts';
import { levelCrossing } from './principles/level-crossing.ts';
import { loopExclusion } from './principles/loop-exclusion.ts';
import { neighbour } from './principles/neighbour.ts';
import { outputTest } from './principles/output-test.ts';
import { paperwork } from './principles/paperwork.ts';
import { point } from './principles/point.ts';
import { pointCalls } from './principles/point-call.ts';
import { route } from './principles/route.ts';
import { signal } from './principles/signal.ts';
import { repeater, signalAhead } from './principles/signal-ahead.ts';
import { siteState } from './principles/site-state.ts';
import { specialRules } from './principles/special-rules.ts';
import { spokenOrders } from './principles/spoken-order.ts';
import { trackSection } from './principles/track-section.ts';
import { unusedSignal } from './principles/unused-signal.ts';
import { checkOperator } from './site/simulation.ts';
import type { Site } from './site/site.ts';
import { numberingOf, railwayOf } from './site/timetable.ts';

/** Applies the signalling principles to a site. Throws an InputError where one of the file's conditions is wrong. */
export function buildLogic(site: Site, tickMs: number): Logic {
  const frame = new Frame(site, tickMs);
  siteState(frame);
  siteMode(frame);
  if (site.kind === 'tram') countedTrack(frame);
  else circuitedTrack(frame);
  for (const id of site.sections.keys()) cameFrom(frame, id);
  for (const one of site.points.values()) {
    point(frame, one);
    if (one.guards === undefined && (one.calls || one.returns)) pointCalls(frame, one);
    else if (one.returns) derailerReturns(frame, one);
  }
  for (const [id, transit] of site.plan.signals) {
    signal(frame, id, transit);
    automaticSignal(frame, id);
    if (site.kind === 'railway') signalAhead(frame, id, transit);
  }
  for (const [id, { of }] of site.repeaters) repeater(frame, id, of);
  for (const one of site.routes.values()) route(frame, one);
  for (const [id, { asks, withdrawn_by: withdrawnBy }] of site.buttons) button(frame, id, asks, withdrawnBy);
  for (const [id, { values, cleared_by: clearedBy }] of site.indicators) indicator(frame, id, values, clearedBy);
  spokenOrders(frame);
  for (const id of site.plan.signals.keys()) unusedSignal(frame, id);
  blocking(frame);
  clamping(frame);
  for (const crossing of site.crossings.values()) crossingOutage(frame, crossing);
  for (const line of site.lines.values()) neighbour(frame, line);
  paperwork(frame);
  specialRules(frame);
  outputTest(frame);
  const logic = frame.finish();
  checkOperator(site, logic, site.source);
  const [railway, numbering] = [railwayOf(site), numberingOf(site)];
  return { ...logic, ...(railway && { railway }), ...(numbering && { numbering }) };
}

function countedTrack(frame: Frame): void {
  const { sections, settings } = frame.site;
  countedBoundaries(frame);
  for (const [id, section] of sections) {
    countedSection(frame, id, section);
    unlistedMoves(frame, id);
  }
  if (settings.clean_passage_through !== undefined) cleanPassage(frame, settings.clean_passage_through);
}

function circuitedTrack(frame: Frame): void {
  const { site } = frame;
  for (const id of site.sections.keys()) trackSection(frame, id);
  for (const line of site.lines.values()) blockLine(frame, line);
  for (const crossing of site.crossings.values()) levelCrossing(frame, crossing);
  for (const loop of site.loops.values()) loopExclusion(frame, loop);
}
