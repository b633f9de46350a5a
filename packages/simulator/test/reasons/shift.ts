import { watch } from '@signalbox/interlocking';
import { standingHolds } from '@signalbox/runtime';
import { planDisturbances, targetsOf } from '../../src/soak/disturbances.ts';
import { SoakRig } from '../../src/soak/soak-rig.ts';
import { seededRandom } from '../../src/traffic/random.ts';
import { claimOf } from './leaves.ts';
import { Witness } from './witness.ts';

const SHIFT_MS = 15 * 60_000;
/** Trouble comes this many times as often as in a soak. */
const HASTE = 4;
const COMMANDS_TRIED_AT_A_CHANGE = 12;
/** After these the detectors may differ from where the vehicles are. */
const MISLEADING = /^(section\.reset|point\.(force|halt)|output\.force) /;

/** Some states take several commands in a row, which chance alone would hardly give. */
const DRILLS = [
  ['site.off', 'possession.begin', 'output.force', 'output.release', 'possession.end', 'site.on'],
  ['route.set', 'route.cancel', 'route.set'],
  ['route.set', 'route.release'],
  ['route.set', 'site.off', 'site.on'],
  ['route.call-on', 'route.cancel'],
  ['loop.exclude', 'route.set', 'route.set', 'loop.include'],
  ['line.working', 'line.resume'],
];

/**
 * Works a soak's shift with a reckless operator at the desk too, and calls `hear(witness, subject, reasons)` for the
 * signals at stop, new holds and a sample of the commands that would be refused, in and after every tick that brings news.
 */
export async function workShift({ site, logic }, seed, hear) {
  const random = seededRandom(seed);
  const pick = (all) => all[Math.floor(random() * all.length)];
  const witness = new Witness(site, logic);
  const signals = [...site.plan.signals.keys()];
  const commands = logic.commands.filter(({ internal }) => !internal);
  const byText = new Map(commands.map((command) => [command.text, command]));
  const byVerb = new Map();
  for (const command of commands) {
    const [verb] = command.text.split(' ');
    byVerb.set(verb, [...(byVerb.get(verb) ?? []), command]);
  }
  const verbs = [...byVerb.keys()];

  let rig = null;
  let hadNews = false;
  const onTick = (run, result, input) => {
    witness.hear(run, result, input, rig?.traffic.vehicles ?? []);
    const hasNews = result.changed.length > 0 || input.command !== undefined;
    // In its first two ticks the logic has no tick before to go by.
    if (rig && run.tick > 2 && (hasNews || hadNews)) {
      for (const element of signals)
        if (!run.value(`${element}.permissive`)) hear(witness, { element }, run.reasons(`${element}.permissive`));
      for (const hold of standingHolds(logic, run.elements(result.changed)))
        hear(witness, { element: hold.element }, [claimOf(hold)]);
      const tried = Array.from({ length: COMMANDS_TRIED_AT_A_CHANGE }, () => pick(byVerb.get(pick(verbs))));
      const near = commands.filter(({ element }) => element !== 'site' && result.changed.includes(element));
      const refused = result.verdict?.accepted === false ? (byText.get(input.command.text) ?? []) : [];
      for (const { element, text, allowed } of [tried, near, refused].flat())
        if (!run.value(allowed)) hear(witness, { element, command: text }, run.reasons(allowed));
    }
    hadNews = hasNews;
  };
  rig = new SoakRig(site, watch(site, logic), seed, onTick);

  // In every other shift the detectors are sound, so that words can be held to where the vehicles are.
  const isSound = seed % 2 === 0;
  const isHarmless = ({ kind, target }) => kind === 'command' || /_lamp$/.test(target) || site.crossings.has(target);
  const trouble = planDisturbances(targetsOf(site, logic), SHIFT_MS * HASTE, random)
    .filter((one) => !isSound || isHarmless(one))
    .map((one) => ({ ...one, atMs: one.atMs / HASTE }));
  // A failed lamp or crossing is spoken of only while it is wanted, so one stays broken for long.
  const parts = rig.field.breakableParts();
  for (const target of [pick(parts.filter((part) => /_lamp$/.test(part))), pick([...site.crossings.keys()])])
    if (target && random() < 0.5)
      trouble.push({ kind: 'break', target, atMs: random() * SHIFT_MS, forMs: SHIFT_MS / 4 });
  // A few verbs to a shift, or the site would always be barred in some way and no vehicle would move.
  const drills = DRILLS.filter(([first]) => byVerb.has(first));
  const habits = [...Array.from({ length: 4 }, () => [pick(verbs)]), pick(drills), pick(drills)];
  const orders = [];
  for (let atMs = random() * 120_000; atMs < SHIFT_MS; atMs += random() * 90_000) {
    let element = null;
    for (const verb of pick(habits).filter((one) => byVerb.has(one))) {
      const command = pick(byVerb.get(verb).filter((one) => one.element === element)) ?? pick(byVerb.get(verb));
      element = command.element;
      atMs += random() * 4000;
      if (!isSound || !MISLEADING.test(command.text)) orders.push({ atMs, order: command.text });
    }
  }

  const beganMs = rig.now();
  for (const next of [...trouble, ...orders].sort((one, other) => one.atMs - other.atMs)) {
    rig.passNow(Math.max(0, beganMs + next.atMs - rig.now()));
    witness.misled ||= next.order ? MISLEADING.test(next.order) : !isHarmless(next);
    if (next.order) await rig.command(next.order);
    else rig.disturb(next);
  }
}
