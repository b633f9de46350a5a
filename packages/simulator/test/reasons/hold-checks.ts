import { isExcluded, standing } from './route-checks.ts';

/** Most holds are also reasons, in other words, and share their checks. */
export function holdChecks(checks) {
  const as = (beginning) => {
    const [pattern, ...others] = Object.keys(checks).filter((one) => one.startsWith(beginning));
    if (!pattern || others.length > 0) throw new Error(`"${beginning}" must begin exactly one wording`);
    return checks[pattern];
  };
  const [onItsWay, tail] = [as('a train that was lost'), as('the tail of a train')];
  return {
    '_ has lost a train': as('a train may be in'),
    '_ may hold a train that it does not see': (w, id) => onItsWay(w, id) || tail(w, id),
    '_ shows occupied with no train known there': as('_ is occupied, though'),
    '_ is blocked': as('_ is blocked'),
    '_ has been put to stop': as('an operator has put _'),
    '_ has its way held by an order': (...args) =>
      as('an order to pass')(...args) || as('an order through an excluded loop')(...args),
    '_ has had its signals put to stop': as('an operator has put the signals'),
    '_ has, or has been sent, a train against its direction': as('a train has run or been sent'),
    '_ may hold a train that has not arrived': as('a train may still be on'),
    '_ is clamped': as('_ is clamped'),
    '_ has been locked by hand': as('a maintainer has locked'),
    '_ is off with no route over it': (w, id) =>
      w.input(`${id}.detected`) === 'off' &&
      !standing(w).some(
        ({ name, points }) => w.shown(`${name}.state`) === 'set' && points.some(({ point }) => point.id === id),
      ),
    '_ is switched off': as('_ is switched off, until'),
    '_ is switched dark': as('_ is switched dark'),
    '_ is in a fault': (w, id) =>
      as('_ is in a fault')(w, id) ||
      ['proved_open', 'proved_closed', 'failed'].some((wire) => w.input(`${id}.${wire}`) === 'stale'),
    '_ has been closed by hand': (w, id) => w.since(`crossing.close ${id}`, `crossing.open ${id}`),
    '_ is excluded to one track': isExcluded,
    '_ is locked to one track to turn a train back': (w, id) =>
      w.since(`loop.turn ${id}`, `loop.include ${id}`, `loop.exclude ${id}`),
  };
}
