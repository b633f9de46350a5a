import { standingHolds, wordsOfHold } from './holds.ts';
import type { ElementView, SiteRun } from './site-run.ts';

/** The commands whose refusal an element's explanation gives beforehand. */
const FORETOLD = /^(route\.set|point\.throw|line\.direction|crossing\.open) /;

/**
 * How an element or a detector stands and, where it holds something up, why and until when. The console words holds
 * and alarms for itself, and knows their sentences by `Held:` and `Alarm:`.
 */
export function explainElement(run: SiteRun, id: string): string | undefined {
  const views = run.elements([id]);
  if (!Object.hasOwn(views, id)) return explainDetector(run, id);
  const view = views[id] as ElementView;
  const properties = Object.entries(view.properties).map(([property, value]) => `${property} ${value}`);
  const first = run.explainSignal(id) ?? `${id}: ${properties.join(', ')}`;
  // A signal's own reasons may have named the way out already.
  const holds = standingHolds(run.logic, views).filter(({ ends }) => !ends.some((text) => names(first, text)));
  const barred = run.logic.commands
    .filter(({ element, text, allowed }) => element === id && FORETOLD.test(text) && !run.value(allowed))
    .map(({ text, allowed }) => `${text} would be refused: ${run.reasons(allowed).join('; ')}`);
  const inputs = run.logic.elements.find((element) => element.id === id)?.inputs ?? [];
  return [
    first,
    ...holds.map((hold) => `Held: ${wordsOfHold(hold)}`),
    ...deadAmong(run, inputs),
    ...(view.kind === 'section' ? orderOver(run, id) : []),
    ...barred,
  ].join('. ');
}

/** A contact is no element, but an alarm may name it. */
function explainDetector(run: SiteRun, id: string): string | undefined {
  if (!run.logic.alarms.some(({ alarm, element }) => alarm === 'dead-detector' && element === id)) return undefined;
  const [alarm = 'No passage has shown it to have failed'] = deadAmong(run, [id]);
  return `${id}: a vehicle detector. ${alarm}`;
}

function deadAmong(run: SiteRun, inputs: string[]): string[] {
  const dead = run.alarms().filter(({ alarm, element }) => alarm === 'dead-detector' && inputs.includes(element));
  return dead.map(({ text }) => `Alarm: ${text}; that ends once the detector is seen to work`);
}

function orderOver(run: SiteRun, section: string): string[] {
  const ordered = `${section}.ordered`;
  const stands = run.logic.equations.some(({ name }) => name === ordered) && run.value(ordered);
  return stands ? [`${section} is locked: ${run.reasons(ordered).join('; ')}`] : [];
}

const names = (words: string, command: string): boolean => `${words} `.replace(/[;,]/g, ' ').includes(`${command} `);
