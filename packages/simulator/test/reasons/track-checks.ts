/** Links are a little late, and a tram is counted as its pantograph passes. */
const DETECTORS_LAG_MS = 2000;

const isTram = (w) => w.site.kind === 'tram';
const waysInto = (w, id) => w.site.plan.transits.filter(({ to }) => to.section === id);
const pulsesInto = (w, id) => waysInto(w, id).flatMap(({ contacts }) => contacts.map((name) => `pulse ${name}`));
const circuitOf = (w, id) => (w.site.sections.has(id) ? (isTram(w) ? w.site.sections.get(id).circuit : id) : id);
const emptied = (id) => [`section.reset ${id} clear`, 'switch_on', 'power'];
const hasVehicle = (w, id) => w.now - w.lastWhen(`vehicles ${id}`, (count) => count > 0) <= DETECTORS_LAG_MS;

/** Whether anything told the logic that something is there. */
export function showsOccupied(w, id) {
  if (w.lastGood(circuitOf(w, id)) === true) return true;
  if (!isTram(w) || !w.site.sections.has(id)) return false;
  const entries = waysInto(w, id).flatMap(({ entryCircuit }) => entryCircuit ?? []);
  return (
    w.since([...pulsesInto(w, id), `section.reset ${id}`], emptied(id)) ||
    entries.some((name) => w.lastWhen(`input ${name}`, true) >= w.last(emptied(id)))
  );
}

export const isOccupied = (w, id) =>
  showsOccupied(w, id) && (w.misled || !w.site.sections.has(id) || hasVehicle(w, id));

/** Whether the circuit has shown a train, or been said to hold one, since it was last declared clear. */
const hadTrain = (w, id) =>
  Math.max(w.lastWhen(`input ${id}`, true), w.last(`section.reset ${id} occupied`)) >=
  Math.max(0, w.last(`section.reset ${id} clear`));
const mayHideTrain = (w, id) => w.lastGood(id) !== true && hadTrain(w, id) && (w.misled || hasVehicle(w, id));
const standsWhollyIn = (w, id) => w.now - w.lastWhen(`wholly in ${id}`, 0) > DETECTORS_LAG_MS;
const neighboursOf = (w, id) => waysInto(w, id).map(({ from }) => from.section);
const lastShowed = (w, id) => w.lastWhen(`input ${id}`, true);

export const TRACK_CHECKS = {
  '_ is occupied': isOccupied,
  '_ is occupied, though no train is known to be there': (w, id) =>
    showsOccupied(w, id) && (w.misled || w.vehiclesIn(id) === 0),
  'no train is known to stand in _': (w, id) => w.misled || w.vehiclesIn(id) === 0 || !showsOccupied(w, id),
  '_ has only just cleared': (w, id) =>
    w.input(id) !== true &&
    w.now - w.lastWhen(`input ${id}`, (value) => value !== false) <= w.site.settings.flicker + 100,
  'a train may be in _, unseen; section.reset _ clear says that none is': mayHideTrain,
  'a train that was lost on its way to _ may be in it; section.reset _ clear says that none is': (w, id) =>
    w.misled && w.lastGood(id) !== true && neighboursOf(w, id).some((one) => hadTrain(w, one)),
  'the tail of a train may still be in _, unseen; section.reset _ clear says that it is not': (w, id) =>
    w.misled &&
    w.lastGood(id) !== true &&
    neighboursOf(w, id).some((one) => lastShowed(w, one) >= Math.max(0, w.last(`section.reset ${id}`))),
  'a train may stand over _, since neither _ nor _ is known to be clear': (w, id, one, other) =>
    w.input(`${id}.detected`) !== 'on' &&
    [one, other].every(
      (section) =>
        w.now - w.lastWhen(`input ${section}`, (value) => value !== false) <= w.site.settings.flicker + 100 ||
        (w.misled && (w.shown(`${section}.occupied`) || w.shown(`${section}.doubted`))),
    ),

  'no vehicle is counted in _': (w, id) =>
    w.shown(`${id}.count`) === 0 &&
    !w.since([`section.reset ${id} occupied`], emptied(id), 'an input') &&
    (w.misled || !standsWhollyIn(w, id)),
  'what is in _ is not known, until section.reset _': (w, id) =>
    w.since('power', `section.reset ${id}`, 'switch_on') ||
    (w.misled && w.last(pulsesInto(w, id)) >= w.last(`section.reset ${id}`)),
  'more vehicles are counted in _ than it holds': (w, id) =>
    w.shown(`${id}.count`) > w.site.sections.get(id).holds &&
    showsOccupied(w, id) &&
    (w.misled || w.vehiclesIn(id) > 1),
  'a vehicle is between the contacts at the edge of _': (w, id) =>
    w.since(pulsesInto(w, id), 'power') && (w.misled || [id, ...neighboursOf(w, id)].some((one) => hasVehicle(w, one))),
  'nothing at _ or _ would put _ back in front of the second vehicle in _, so the first needs signal.authorise _': (
    w,
    _first,
    _second,
    _signal,
    id,
  ) => w.misled && w.shown(`${id}.count`) > 1,
  'the tram at _ may have set off while it was dark, and is given _ s to show': (w, signal, seconds) =>
    isOccupied(w, w.site.plan.signals.get(signal).from.section) &&
    w.lastWhen('shown site.state', (state) => state !== 'normal') >= w.now - 1000 * seconds - w.logic.tickMs,
  'a tram with no route is in _': (w, id) =>
    isOccupied(w, id) &&
    ![...w.site.routes.values()].some(
      ({ name, sections }) => sections.includes(id) && w.shown(`${name}.state`) === 'in-use' && w.shown(`${id}.locked`),
    ),
  'no vehicle has waited _ s in _': (w, seconds, id) =>
    // Trams are taken in turn, so the first in the queue is the oldest of the last so many to check in.
    w.shown(`${id}.count`) === 0 ||
    w.now - w.last(pulsesInto(w, id), `section.reset ${id}`) <= seconds * 1000 + w.site.settings.pair_within,
  '_ is blocked, until its record is ended or section.unblock is given': (w, id) =>
    w.since(`section.block ${id}`, `section.unblock ${id}`),
};
