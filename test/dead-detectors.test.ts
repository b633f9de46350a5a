import { detectorsOf, virtualRigFor } from '@signalbox/simulator';
import { describe, expect, test } from 'vitest';
import { shipped, siteIds } from './support/sites.ts';

const MINUTE_MS = 60_000;
/** The usual trains never go to the depot. With these changes, those that come in on track I run on into it. */
const BY_THE_DEPOT = [
  ['{ in: [varosmajor_I, varosmajor_II], for: 30s', '{ in: [varosmajor_II], for: 30s'],
  ['    - { set: up1_I, after: 45s }\n', ''],
];

describe.for(siteIds)('G14: at %s, under traffic', (id) => {
  const usual = shipped(id);

  test.for(Object.values(detectorsOf(usual.site)).flat())('%s is dead', (name) => {
    const { site, logic } = name === 'depot' ? shipped(id, ...BY_THE_DEPOT) : usual;
    const rig = virtualRigFor(site, logic, { steps: [], start: { traffic: 1 } });
    const { field, verdicts } = rig;
    const wires = name.split('+');
    const within = (minutes, until) => rig.passNow(minutes * MINUTE_MS, () => verdicts.mishaps.length > 0 || until());
    const names = (text) => text.split(/\W+/).some((word) => wires.includes(word));

    const mend = field.deaden(name);
    within(90, () => field.missed.size > 0);
    expect([...field.missed], 'a vehicle comes').not.toEqual([]);
    within(10, () => verdicts.alarms.some(names));
    // It must be the logic that finds it, and not the supervisor who tells the logic of a train there.
    const first = rig.events.find(
      ({ kind, text }) =>
        names(text) && (kind === 'alarm' || (site.kind === 'railway' && /reset .* occupied/.test(text))),
    );
    expect(first?.kind, `an alarm among: ${verdicts.alarms}`).toBe('alarm');
    // The vehicles behind come up to it, and the supervisor resets what looks empty.
    within(8, () => false);
    mend();

    // The supervisor has nothing but the console's commands.
    const isInService = () =>
      rig.value('site.state') === 'normal' && !site.plan.sections.some((section) => rig.value(`${section}.lost`));
    within(30, isInService);
    const { served } = verdicts;
    const hasServed = () => isInService() && verdicts.served >= served + 3;
    within(60, hasServed);
    expect(verdicts.mishaps).toEqual([]);
    expect(rig.violations('all')).toEqual([]);
    expect(hasServed(), 'back in service').toBe(true);
  });
});
