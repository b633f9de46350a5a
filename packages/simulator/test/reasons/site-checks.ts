const SWITCHED_ON = ['site.on', 'switch_on'];
const possessed = (w) => w.since('possession.begin', 'possession.end');
const isOff = (w) => possessed(w) || w.since('site.off', SWITCHED_ON, 'power') || offByPossession(w);
const offByPossession = (w) => w.last('possession.end') > w.last(SWITCHED_ON, 'power');
const inputs = (w, ...kinds) => w.logic.inputs.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
const signals = (w) => [...w.site.plan.signals.keys()];
const unreadSince = (w, names, at) => names.some((name) => w.lastWhen(`input ${name}`, 'stale') >= at);

/** What must have been seen as a fault began, given the last moment before it. */
const SIGNS = {
  power: (w) => w.last('power') >= w.lastWhen('shown site.state', 'normal'),
  link: (w, at) => w.last('gap') >= at || unreadSince(w, inputs(w, 'contact', 'code'), at) || stirred(w, at).length > 1,
  occupancy: (w, at) => stirred(w, at).length > 0 || w.site.plan.sections.some((id) => wasOccupied(w, id, at)),
  sequence: (w, at) => stirred(w, at - w.site.settings.pair_within - 100).length > 0,
  overstay: (w, at) => [...w.site.sections].some(([id, { overstay }]) => overstay && wasOccupied(w, id, at - overstay)),
  signal: (w, at) => signals(w).some((id) => w.asOf(at, () => w.input(`${id}.shown`) !== w.output(`${id}.aspect`))),
  point: (w, at) => [...w.site.points.keys()].some((id) => w.lastWhen(`input ${id}.detected`, undetected) >= at - 1000),
};
const undetected = (value) => value === 'none' || value === 'stale';
const wasOccupied = (w, id, at) => w.lastWhen(`shown ${id}.occupied`, true) >= at;
const stirred = (w, at) =>
  inputs(w, 'contact', 'circuit', 'button').filter(
    (name) => Math.max(w.last(`pulse ${name}`), w.lastWhen(`input ${name}`, true)) >= at,
  );

export const SITE_CHECKS = {
  'the site is off': isOff,
  'the site is starting': (w) =>
    !isOff(w) &&
    w.shown('site.state') === 'starting' &&
    w.now - Math.max(w.last(SWITCHED_ON), w.lastWhen('shown site.state', 'fault')) <=
      w.site.settings.starting + w.site.settings.lamp_proving + 100,
  'the site is in a fault (_)': (w, cause) =>
    !isOff(w) &&
    w.shown('site.cause') === cause &&
    SIGNS[cause](
      w,
      w.lastWhen('shown site.cause', (one) => one !== cause),
    ),
  'it is not off; after a fault, switch it off first': (w) => !isOff(w),
  'it is not switched off': (w) => !isOff(w),
  'it is under a possession, until possession.end': possessed,
  'no possession is recorded; give possession.begin first': (w) => !possessed(w),
  'an output is forced; release it first': (w) =>
    w.since('output.force', 'power', `output.release ${w.shown('site.forced').split(' ')[0]}`) &&
    w.now - w.last('output.force') <= w.site.settings.force_lapses + 100,
  'it has no _ mode': (w, mode) => !w.site.settings.modes.includes(mode),
  '_ cannot be read': (w, name) => w.input(name) === 'stale',
  'the contacts or the signals cannot be read': (w) =>
    unreadSince(w, [...inputs(w, 'contact'), ...signals(w).map((id) => `${id}.shown`)], w.now),
  'a command is being taken': (w) => w.last('a command') === w.now,
};
