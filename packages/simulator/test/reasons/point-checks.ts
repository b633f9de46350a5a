import { standing } from './route-checks.ts';
import { showsOccupied } from './track-checks.ts';
import { NEVER } from './witness.ts';

const pointOf = (w, id) => w.site.points.get(id);
const isSecured = (w, id) => w.since(`point.lock ${id}`, `point.unlock ${id}`);
const isClamped = (w, id) => w.since(`point.clamp ${id}`, `point.unclamp ${id}`);
const needs = (id, wanted) => (one) => one.point.id === id && (wanted ?? one.position) === one.position;
const routeNeeds = (w, id, position) => standing(w).some(({ points }) => points.some(needs(id, position)));
const loopNeeds = (w, id, position) =>
  [...w.site.loops.values()].some((loop) =>
    loop.tracks.some(
      ({ word, points }) =>
        w.since([`loop.exclude ${loop.id} ${word}`, `loop.turn ${loop.id} ${word}`], `loop.include ${loop.id}`) &&
        points.some(needs(id, position)),
    ),
  );
const isDriven = (w, id, position) => w.output(`${id}.drive`) === position;

export const POINT_CHECKS = {
  '_ is not detected _': (w, id, position) => w.input(`${id}.detected`) !== position,
  '_ has no detection': (w, id) => ['none', 'stale'].includes(w.input(`${id}.detected`)),
  '_ is being thrown _': isDriven,
  '_ is being thrown': (w, id) => !isDriven(w, id, 'none'),
  '_ is waiting to be thrown _': (w, id, position) => isDriven(w, id, 'none') && w.input(`${id}.detected`) !== position,
  '_ is waiting to be thrown': (w, id) => isDriven(w, id, 'none'),
  '_ has been trailed': (w, id) =>
    w.shown(`${id}.trailed`) &&
    w.lastWhen(`shown ${pointOf(w, id).section}.occupied`, true) >= w.last(`point.reset ${id}`) &&
    w.lastWhen(`input ${id}.detected`, 'none') >= w.last(`point.reset ${id}`),
  '_ is locked': (w, id) => isSecured(w, id) || isClamped(w, id) || routeNeeds(w, id) || loopNeeds(w, id),
  '_ is locked for the approach time after a loss of power': (w) =>
    w.now - w.last('power') <= w.site.settings.approach_locking + 100,
  '_ is locked until the tram that backed over it has gone forward': (w, id) =>
    w.site.plan.transits.some(
      ({ backing, from, to }) =>
        backing &&
        from.section === pointOf(w, id).section &&
        showsOccupied(w, to.section) &&
        (w.misled ||
          w.lastWhen(`heading ${-w.site.plan.points.get(id).facing} in ${to.section}`, (count) => count > 0) > NEVER),
    ),
  '_ holds _ _, until loop.include _': (w, _loop, id, position) => loopNeeds(w, id, position),
  '_ is clamped, until clamp.remove or point.unclamp is given': isClamped,
  'a maintainer has locked _': isSecured,
  'no maintainer has locked it': (w, { element }) => !isSecured(w, element),
  'a route needs _ _': routeNeeds,
  'it is _, and has no machine': (w, kind, { element }) => pointOf(w, element).kind === kind && kind !== 'driven',
  'it is not a point that may be left half way': (w, { element }) => pointOf(w, element).may_halt === undefined,
  'it may be left half way only while _ == _': (w, name, value) => w.shown(name) !== value,
};
