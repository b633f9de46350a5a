import { standing } from './route-checks.ts';
import { showsOccupied } from './track-checks.ts';
import { NEVER } from './witness.ts';

const lineOf = (w, id) => w.site.lines.get(id);
const wiresOf = (id) => ['proved_open', 'proved_closed', 'failed'].map((wire) => `${id}.${wire}`);
const isOff = (w, id) => w.since(`crossing.off ${id}`, `crossing.on ${id}`);
const isDark = (w, id) => w.since(`crossing.dark ${id}`, `crossing.light ${id}`);
const reportsFault = (w, id) => w.input(`${id}.failed`) === true;

function directionOf(w, id) {
  const { directions } = w.site.settings;
  const ordered = directions.find((word) => w.since(`line.direction ${id} ${word}`, `line.direction ${id}`));
  return ordered ?? directions[lineOf(w, id).atFirst === 1 ? 0 : 1];
}

const isByStation = (w, id) =>
  w.since(
    [`line.working ${id} station`, ...[id, lineOf(w, id).partner].map((one) => `line.working ${one} through`)],
    `line.working ${id} block`,
  );

export const LINE_CHECKS = {
  '_ is not directed _': (w, id, word) => directionOf(w, id) !== word,
  '_ is worked by block': (w, id) => !isByStation(w, id),
  '_ is worked from station to station': isByStation,
  'the neighbour does not consent': (w, { element }) => w.input(`${element}_consent`) === false,
  'an operator has put the signals of _ to stop, until line.resume _': (w, id) =>
    w.since(`line.stop ${id}`, `line.resume ${id}`),
  'a train may still be on _, until its arrival is seen or line.arrived _': (w, id) =>
    (isByStation(w, id) || w.since([id, lineOf(w, id).partner].map((line) => `line.working ${line} through`))) &&
    Math.max(
      w.last('power', 'route.release', `line.working ${id}`, `line.working ${lineOf(w, id).partner} through`),
      ...lineOf(w, id).sections.map((section) => w.lastWhen(`input ${section}`, true)),
      ...[...w.site.routes.keys()].map((name) => w.lastWhen(`shown ${name}.state`, 'set')),
    ) >= w.last(`line.arrived ${id}`),
  'a train has run or been sent against the direction of _, until that is empty or line.resume _': (w, id) => {
    const wrongWay = directionOf(w, id) === w.site.settings.directions[0] ? -1 : 1;
    const { sections } = lineOf(w, id);
    const ran = sections.some((one) => w.lastWhen(`heading ${wrongWay} in ${one}`, (count) => count > 0) > NEVER);
    return ran || w.since(['signal.authorise', 'route.call-on']) || w.misled;
  },
  'a train may be coming from the other side': (w, { element }) => {
    const { entry } = [...w.site.routes.values()].find(({ name, signal }) => name === element || signal === element);
    const inwards = w.site.settings.directions[entry.heading === 1 ? 1 : 0];
    return [...w.site.lines.values()].some(
      ({ id, outwards, sections }) =>
        outwards === entry.heading &&
        (w.shown(`${id}.against`) ||
          (directionOf(w, id) === inwards && sections.some((one) => showsOccupied(w, one) || w.misled))),
    );
  },

  '_ is not proved closed': (w, id) => w.input(`${id}.proved_closed`) !== true,
  'nothing has called for _ to close': (w, id) =>
    w.output(`${id}.open`) && !w.since(`crossing.close ${id}`, `crossing.open ${id}`),
  '_ has still not closed': (w, id) =>
    w.now - Math.max(w.lastWhen(`output ${id}.open`, true), w.lastWhen(`input ${id}.proved_closed`, true)) >=
    w.site.settings.crossing_closes,
  '_ is proved both open and closed': (w, id) =>
    w.input(`${id}.proved_open`) === true && w.input(`${id}.proved_closed`) === true,
  '_ is in a fault, until crossing.reset _': (w, id) =>
    w.lastWhen(`input ${id}.failed`, true) >= Math.max(0, w.last(`crossing.reset ${id}`)),
  '_ still reports a fault': reportsFault,
  '_ has not failed': (w, id) =>
    !reportsFault(w, id) && !isOff(w, id) && wiresOf(id).every((wire) => w.input(wire) !== 'stale'),
  '_ is switched off, until outage.end or crossing.on is given': isOff,
  '_ is switched off, and neither flagmen nor a closed road cover it (cover.record)': (w, id) =>
    isOff(w, id) && !w.since(`crossing.cover ${id}`, `crossing.uncover ${id}`, 'power'),
  '_ is switched dark, until crossing.light is given': isDark,
  'a route leads over _': (w, id) =>
    standing(w).some(({ sections }) => sections.some((one) => w.site.crossings.get(id).sections.includes(one))),
  'no train is known to be coming to _': (w, id) => {
    const { from, heading } = w.site.plan.signals.get(id);
    return w.misled || w.headingIn(from.section, heading) === 0 || !showsOccupied(w, from.section);
  },
  'a crossing may be forced closed, but never open': (w, { command }) =>
    w.site.crossings.has(/^output\.force (\w+)\.open true$/.exec(command)[1]),
};
