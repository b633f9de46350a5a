import { buildLogic, readSite } from '@signalbox/interlocking';
import { VirtualRig } from '@signalbox/simulator';
import { describe, expect, test } from 'vitest';
import { planMove } from '../src/scenarios/move.ts';
import { MINUTE_MS, siteText } from './shipped.ts';

// Each step is a section to run into, a `!command` for the desk, or a `*button` or sled for the driver.
// `limits` is what the detectors that are left cannot tell. Each is on its site's page.
const SITES = {
  'margit-hid': {
    journeys: ['approach_A gauntlet exit_north outside', 'approach_B gauntlet outside'],
    roadStoppedIn: 'exit_north',
    limits: {},
  },
  keleti: {
    journeys: [
      '*V3_sled_straight approach !A_I scissors track_I !B_out scissors exit outside',
      '*V3_sled_diverging approach !A_II scissors track_II !C_out scissors exit outside',
    ],
    sleds: { scissors: 'V3' },
    roadStoppedIn: 'exit',
    limits: {
      'HON3_1+HON3_2 dead': ['tram 1: A is clear behind it in scissors', 'tram 1: the sled works under it in scissors'],
    },
  },
  moricz: {
    journeys: [
      'approach_A V1_area track_I outside',
      'approach_C V3_area track_III outside',
      '*V1_sled_diverging approach_A V1_area V2_area turnback *B_exit V2_area V3_area track_III outside',
      '*V1_sled_diverging approach_A V1_area V2_area turnback stabling outside',
      '*V4_sled_diverging stabling *D_forward turnback *B_exit V2_area V3_area track_III outside',
    ],
    sleds: { V1_area: 'V1' },
    limits: {
      'HON20+HON19 dead': ['tram 1: C is clear behind it in V3_area'],
      'HON5+HON6 dead': ['tram 1: D is clear behind it in turnback'],
      'HON15+HON16 dead': ['tram 1: the alarms name nothing'],
      'HFK1 stuck': ['tram 1: the sled is dead', 'tram 2: the sled is dead'],
    },
  },
};

/** One tram's journey, with some detectors held open or closed. */
class Trial {
  constructor(site, logic) {
    this.site = site;
    this.rig = new VirtualRig(site, logic);
    this.rig.events.length = 0;
  }

  wait(ms) {
    this.rig.stepTo(this.rig.now() + ms);
  }

  run(journey, inSection = () => {}) {
    for (const word of journey.split(' ')) {
      if (word.startsWith('!')) this.rig.commandNow(`route.set ${word.slice(1)}`);
      else if (word.startsWith('*')) this.rig.field.press(word.slice(1));
      else this.move(word);
      this.wait(word === 'approach_B' ? 21_000 : 6000);
      if (/^\w/.test(word)) inSection(word);
    }
  }

  move(section) {
    for (const step of planMove(this.rig.field, 'tram', section, false)) {
      step();
      this.wait(200);
    }
  }

  blamed() {
    return this.rig.run.alarms().flatMap(({ alarm, element }) => (alarm === 'dead-detector' ? [element] : []));
  }

  clearInto(section) {
    return [...this.site.routes.values()]
      .filter(({ id, signal, sections }) => sections.includes(section) && this.rig.run.value(`${id}.clears.${signal}`))
      .filter(({ signal }) => !['stop', 'dark'].includes(this.rig.value(`${signal}.aspect`)))
      .map(({ signal }) => signal);
  }
}

describe.each(Object.entries(SITES))('%s', (name, { journeys, sleds = {}, roadStoppedIn, limits }) => {
  const site = readSite(siteText(name), 'site.yaml');
  const logic = buildLogic(site, 50);
  const pairs = site.plan.transits.filter(({ heading, contacts }) => heading === 1 && contacts.length > 1);

  function failuresOn(journey) {
    const trial = new Trial(site, logic);
    const closed = new Set();
    trial.rig.field.cabinet.watch((wire, value) => value === true && closed.add(wire));
    trial.run(journey);
    trial.wait(5 * MINUTE_MS);
    expect(trial.rig.events.filter(({ kind }) => ['alarm', 'fault', 'spad'].includes(kind))).toEqual([]);
    const worked = logic.inputs.filter((one) => ['contact', 'circuit'].includes(one.kind) && closed.has(one.name));
    return [
      ...worked.flatMap((one) => ['dead', 'stuck'].map((how) => [[one.name], how])),
      ...pairs.filter(({ contacts }) => closed.has(contacts[0])).map(({ contacts }) => [contacts, 'dead']),
    ];
  }

  /** The first tram meets the failure, and the second what the first has left behind. */
  function wrongsWith(wires, how, state, journey) {
    const trial = new Trial(site, logic);
    const { rig } = trial;
    const wrongs = [];
    if (state === 'off') rig.commandNow('site.off');
    for (const wire of wires) rig.field.force(wire, how === 'stuck');
    trial.wait(6000);
    for (const tram of [1, 2]) {
      const note = (text) => wrongs.push(`tram ${tram}: ${text}`);
      trial.run(journey, (section) => {
        for (const signal of trial.clearInto(section)) note(`${signal} is clear behind it in ${section}`);
        if (sleds[section] && rig.value(`${sleds[section]}_blue.lit`)) note(`the sled works under it in ${section}`);
        if (section === roadStoppedIn && !rig.value('road.request')) note(`the road is open in ${section}`);
      });
      trial.wait(5 * MINUTE_MS);
      const blamed = trial.blamed().sort().join();
      if (blamed !== wires.toSorted().join()) note(`the alarms name ${blamed || 'nothing'}`);
      if (rig.value('road.request')) note('the road is still stopped');
      for (const point of Object.values(sleds))
        if (rig.value('site.state') !== 'normal' && !rig.value(`${point}_blue.lit`)) note('the sled is dead');
    }
    return wrongs;
  }

  const cases = journeys.flatMap((journey) => ['normal', 'off'].map((state) => [state, journey]));
  test.each(cases)('G14, G15: each detector dead or stuck, and each pair dead, from %s: %s', (state, journey) => {
    const failures = failuresOn(journey);
    expect(failures.length).toBeGreaterThan(10);
    const wrongs = failures.flatMap(([wires, how]) => {
      const failure = `${wires.join('+')} ${how}`;
      const unexpected = wrongsWith(wires, how, state, journey).filter((wrong) => !limits[failure]?.includes(wrong));
      return unexpected.map((wrong) => `${failure}, ${wrong}`);
    });
    expect(wrongs).toEqual([]);
  });
});
