import type { ElementHold, ShownElement } from '@signalbox/hmi-bridge';
import { useDescription } from '../live/description.ts';
import { type Items, useElements, useStale } from '../live/store.ts';

function stands({ element, when, unless = {} }: ElementHold, elements: Items<ShownElement>): boolean {
  const properties = elements[element]?.properties;
  const has = ([property, value]: [string, unknown]): boolean => properties?.[property] === value;
  return properties !== undefined && Object.entries(when).every(has) && !Object.entries(unless).some(has);
}

/** The holds that stand, a lost train first. `undefined` while that is not known. */
export function useHolds(site: string | undefined): ElementHold[] | undefined {
  const [description, elements, stale] = [useDescription(site), useElements(site ?? ''), useStale(site ?? '')];
  return stale ? undefined : description?.holds.filter((hold) => stands(hold, elements));
}
