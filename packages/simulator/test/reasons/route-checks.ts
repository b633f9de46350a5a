import { NEVER } from './witness.ts';

const routes = (w) => [...w.site.routes.values()];
const waysOf = (w, name) => routes(w).filter((route) => route.name === name);
const stateOf = (w, name) => w.shown(`${name}.state`);
const ordersFor = (name) => [`route.set ${name}`, `route.call-on ${name}`];
const lastIdle = (w, name) => w.lastWhen(`shown ${name}.state`, 'idle');
const buttonsFor = (w, name) => [...w.site.buttons].filter(([, { asks }]) => asks.includes(name)).map(([id]) => id);
const pressesFor = (w, name) => buttonsFor(w, name).map((id) => `pulse ${id}`);
const isPermissive = (aspect) => !['dark', 'stop', 'stale'].includes(aspect);

/** Whether anyone or anything can have asked for the route since it was last idle. */
const wasAskedFor = (w, name) =>
  w.last(ordersFor(name)) >= lastIdle(w, name) ||
  w.since(pressesFor(w, name), 'power') ||
  waysOf(w, name).some(({ set_by: by, automatic }) => by !== 'operator' || automatic !== undefined) ||
  w.since(['loop.exclude', 'loop.turn']);

const lastIdleOrAsked = (w, name) =>
  w.lastWhen(`shown ${name}.state`, (state) => ['idle', 'requested'].includes(state));
const wasCalledOff = (w, name) =>
  w.last(`route.cancel ${name}`, `route.release ${name}`) >
  Math.max(lastIdleOrAsked(w, name), w.last('route.set', 'route.call-on'));
export const isExcluded = (w, id) => w.since([`loop.exclude ${id}`, `loop.turn ${id}`], `loop.include ${id}`);
export const hasOrder = (w, id) => w.since(`signal.authorise ${id}`, `signal.stop ${id}`) && w.shown(`${id}.on_order`);

export const stands = (w, name) => stateOf(w, name) !== 'idle' && wasAskedFor(w, name);
export const standing = (w) => routes(w).filter(({ name }) => stands(w, name));

/** When the first detector beyond the signal last spoke. */
function lastPassed(w, { contacts, entryCircuit, to }) {
  const circuits = [entryCircuit, w.site.kind === 'railway' ? to.section : w.site.sections.get(to.section).circuit];
  return Math.max(
    w.last(contacts.map((name) => `pulse ${name}`)),
    ...circuits.map((name) => w.lastWhen(`input ${name}`, true)),
  );
}

const isWaiting = (w, name) =>
  w.since(pressesFor(w, name), 'power') ||
  waysOf(w, name).some(({ entry }) => w.shown(`${entry.from.section}.occupied`));

const givesWay = (w, signal, name) =>
  routes(w).some((route) => route.signal === signal && route.gives_way_to.includes(name));

const callOnStands = (w, name) =>
  w.since(`route.call-on ${name}`, 'power', `route.cancel ${name}`, `route.set ${name}`);

/** The last moment at which the signal had been sent such an aspect for the proving time, and did not show it. */
function lampFailed(w, id, isSuch) {
  const spells = w.spells(`output ${id}.aspect`).filter(({ value }) => isSuch(value));
  const failed = ({ at, until, value }) =>
    w.asOf(until, () => w.lastWhen(`input ${id}.shown`, (shown) => shown !== value)) >=
    at + w.site.settings.lamp_proving;
  return spells.findLast(failed)?.until ?? NEVER;
}

export const ROUTE_CHECKS = {
  '_ is set': (w, name) => stands(w, name) && stateOf(w, name) === 'set' && !wasCalledOff(w, name),
  '_ is being set': (w, name) =>
    stands(w, name) && (stateOf(w, name) === 'requested' || w.now - lastIdleOrAsked(w, name) <= 20),
  '_ is being released': (w, name) =>
    w.since(`route.release ${name}`, ordersFor(name), 'power') &&
    w.now - w.last(`route.release ${name}`) <= w.site.settings.approach_locking + 100,
  '_ is still locked, for a vehicle that may be unable to stop': (w, name) =>
    stands(w, name) &&
    (!isPermissive(w.output(`${waysOf(w, name)[0].signal}.aspect`)) || w.since('output.force', 'possession.end')),
  '_ is in use': (w, name) =>
    stands(w, name) &&
    stateOf(w, name) === 'in-use' &&
    (w.misled || waysOf(w, name).some(({ entry }) => lastPassed(w, entry) >= lastIdle(w, name))),
  '_ has been cancelled': (w, name) =>
    w.since(`route.cancel ${name}`, ordersFor(name)) && w.last(`route.cancel ${name}`) >= lastIdle(w, name),
  '_ lapsed when the site left normal': (w, name) =>
    w.lastWhen('shown site.state', (state) => state !== 'normal') >=
    Math.max(lastIdle(w, name), w.last(ordersFor(name))),
  '_ is no longer asked for': (w, name) => {
    const setAt = lastIdleOrAsked(w, name);
    const [{ entry }] = waysOf(w, name);
    if (w.site.kind === 'railway')
      return w.since(['loop.exclude', 'loop.turn']) && w.last('route.cancel', 'route.release') >= setAt;
    const withdrawals = buttonsFor(w, name).map((id) => `pulse ${w.site.buttons.get(id).withdrawn_by}`);
    return Math.max(w.lastWhen(`shown ${entry.from.section}.count`, 0), w.last(withdrawals, 'route.cancel')) >= setAt;
  },
  '_ is not set': (w, name) => ['idle', 'requested'].includes(stateOf(w, name)),
  '_ leads from _, which has no signal, so its train needs signal.authorise _': (w, name, section) =>
    stands(w, name) &&
    [...w.site.loops.values()].some(({ id, tracks }) =>
      tracks.some(
        (one) =>
          one.section === section &&
          w.since([`loop.exclude ${id} ${one.word}`, `loop.turn ${id} ${one.word}`], `loop.include ${id}`),
      ),
    ),
  'no route is set from _': (w, id) =>
    routes(w).every(({ signal, name }) => signal !== id || stateOf(w, name) === 'idle'),
  "no driver's request stands for _": (w, name) =>
    buttonsFor(w, name).some((id) => {
      const { asks, withdrawn_by: withdrawnBy } = w.site.buttons.get(id);
      const ended = Math.max(
        w.last(
          `pulse ${withdrawnBy}`,
          asks.flatMap((one) => [`route.cancel ${one}`, `route.release ${one}`]),
        ),
        w.lastWhen('shown site.state', (state) => state !== 'normal'),
        lastPassed(w, w.site.routes.get(name).entry),
      );
      return asks[0] !== name || ended >= w.last(`pulse ${id}`);
    }),
  '_ goes first': (w, name, { element }) => givesWay(w, element, name) && isWaiting(w, name),
  'it is the turn of _': (w, name) => isWaiting(w, name) && waysOf(w, name)[0].takes_turn_after.length > 0,
  'the track beyond _ has been occupied since _ came into use': (w, id, name) => {
    const beganAt = w.lastWhen(`shown ${name}.state`, (one) => one !== 'in-use');
    const first = w.site.plan.signals.get(id).to.section;
    const beyond = waysOf(w, name).flatMap(({ sections }) =>
      sections.includes(first) ? sections.slice(sections.indexOf(first)) : [],
    );
    return stateOf(w, name) === 'in-use' && beyond.some((one) => w.lastWhen(`shown ${one}.occupied`, true) >= beganAt);
  },
  'no route leads on from _, which is excluded': isExcluded,
  'it is already excluded': (w, { element }) => isExcluded(w, element),
  'it is not excluded': (w, { element }) => !w.since(`loop.exclude ${element}`, `loop.include ${element}`),

  '_ has no call-on aspect': (w, id) => !w.site.signals.get(id)?.call_on,
  '_ was set for a call-on': (w, name) => w.last(`route.call-on ${name}`) >= lastIdle(w, name) && stands(w, name),
  '_ is giving a call-on': (w, id) => routes(w).some(({ signal, name }) => signal === id && callOnStands(w, name)),
  'no call-on stands for _': (w, name) =>
    w.since(`route.call-on ${name}`) && w.output(`${waysOf(w, name)[0].signal}.aspect`) !== 'call-on',
  '_ needs no call-on, since its way is clear': (w, _id, { element }) =>
    waysOf(w, element)[0].sections.every(
      (id) => !w.shown(`${id}.occupied`) && !w.since(`section.block ${id}`, `section.unblock ${id}`),
    ),

  'an operator has put _ to stop, until signal.resume _': (w, id) =>
    w.since(
      `signal.stop ${id}`,
      `signal.resume ${id}`,
      routes(w).flatMap(({ signal, name }) => (signal === id ? ordersFor(name) : [])),
    ),
  'an order to pass _ holds its way, until its vehicle is through or signal.stop _': hasOrder,
  'an order through an excluded loop holds the way on from _, until its vehicle is through or signal.stop _': (w, id) =>
    w.since('signal.authorise') && w.since(['loop.exclude', 'loop.turn']) && w.shown(`${id}.on_order`),
  'it has no automatic working': (w, { element }) => !w.site.signals.get(element)?.auto,
  '_ is not at stop': (w, id) => isPermissive(w.output(`${id}.aspect`)),
  '_ does not show stop': (w, id) => isPermissive(w.input(`${id}.shown`)),
  'the proceed lamp of _ has failed; signal.resume _ tries it again': (w, id) =>
    lampFailed(w, id, isPermissive) >= w.last('power'),
  '_ cannot be proved to show stop': (w, id) =>
    w.input(`${id}.shown`) === 'stale' || lampFailed(w, id, () => true) >= w.lastWhen(`input ${id}.shown`, 'stop'),
  'the stop lamp of _ is being tried': (w, id) =>
    w.output(`${id}.aspect`) === 'stop' && w.last('line.resume') >= w.lastWhen(`input ${id}.shown`, 'stop'),
};
