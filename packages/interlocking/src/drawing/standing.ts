import { type Heading, OUTSIDE, reverse, type Stretch, transitsOutOf } from '../plan/plan.ts';
import type { Site } from '../site/site.ts';
import type { DrawnLineside } from './drawing.ts';

/** A lineside symbol, by its place on the plan. */
export interface Standing extends Pick<DrawnLineside, 'id' | 'kind' | 'road' | 'repeats'> {
  track: string;
  at: number;
  heading: Heading;
}

/**
 * Each symbol's size, and where its middle is as its driver sees it: `ahead` of its metre, and to the `right` of the
 * track. A signal stands wholly before its boundary, so that it is plain which track it belongs to.
 */
export const SYMBOLS: Record<Standing['kind'], { width: number; height: number; ahead: number; right: number }> = {
  signal: { width: 40, height: 22, ahead: -20, right: 22 },
  repeater: { width: 26, height: 16, ahead: -13, right: 22 },
  'road-lamp': { width: 20, height: 20, ahead: -12, right: 22 },
  'stop-board': { width: 16, height: 20, ahead: -10, right: 22 },
  derailer: { width: 20, height: 20, ahead: -20, right: -8 },
  line: { width: 36, height: 22, ahead: 36, right: 0 },
};

export function standingOf(site: Site): Standing[] {
  const { plan } = site;
  const found: Standing[] = [];
  for (const [id, { from, place, heading }] of plan.signals)
    found.push({ id, kind: 'signal', track: from.track, at: place.at, heading });
  for (const [id, { of, at }] of site.repeaters) {
    const signal = plan.signals.get(of);
    if (!signal) continue;
    const { track } = walkBack(signal.from, signal.heading, at);
    found.push({ id, kind: 'repeater', repeats: of, track, at: within(site, track, at), heading: signal.heading });
  }
  for (const [road, { lamps }] of site.roads) {
    for (const [id, { track, at }] of lamps) {
      const heading = plan.tracks.get(track)?.heading;
      if (heading) found.push({ id, kind: 'road-lamp', road, track, at: within(site, track, at), heading });
    }
  }
  for (const [id, { track, at }] of site.stop_boards) {
    const heading = plan.tracks.get(track)?.heading;
    if (heading) found.push({ id, kind: 'stop-board', track, at, heading });
  }
  for (const { id, guards } of site.points.values()) {
    for (const { from, place, heading } of guards === undefined ? [] : transitsOutOf(plan, guards))
      found.push({ id, kind: 'derailer', track: from.track, at: place.at, heading });
  }
  for (const { id, sections } of site.lines.values()) {
    const edge = transitsOutOf(plan, sections.at(-1) ?? '').find(({ to }) => to.section === OUTSIDE);
    if (edge) found.push({ id, kind: 'line', track: edge.to.track, at: edge.place.at, heading: edge.heading });
  }
  return found;
}

/** The stretch at this metre on the straight way up to a signal. */
function walkBack(from: Stretch, heading: Heading, at: number): Stretch {
  const back = reverse(heading);
  const earlier = from.end[back].onward[back][0];
  return earlier && (from.end[back].at - at) * heading > 0 ? walkBack(earlier, heading, at) : from;
}

function within({ plan }: Site, track: string, at: number): number {
  const metres = plan.tracks.get(track)?.stretches.flatMap(({ end }) => [end[1].at, end[-1].at]) ?? [at];
  return Math.min(Math.max(at, Math.min(...metres)), Math.max(...metres));
}
