import type { DescribedCommand } from '@signalbox/hmi-bridge';
import type { JSX } from 'preact';
import { command } from '../commands/command.ts';
import { useRailwayWords } from '../i18n/railway.ts';
import { useSiteWords } from '../i18n/site.ts';
import { useRole, useStale } from '../live/store.ts';

interface Props {
  site: string;
  commands: DescribedCommand[];
  /** The argument that says how things already are, as the present mode does. */
  present?: unknown;
}

/** A hold's box comes and goes with the first click of a double one, so the second may meet another button. */
export const isFirst = ({ detail }: MouseEvent): boolean => detail < 2;

/** One element's commands: a button for each plain one, and a row of buttons for a verb that takes an argument. */
export function CommandButtons({ site, commands, present }: Props): JSX.Element | null {
  const [railway, stale] = [useRailwayWords(), useStale(site)];
  if (useRole(site) === 'viewer' || commands.length === 0) return null;
  const verbOf = ({ text }: DescribedCommand): string => text.split(' ')[0] ?? '';
  const argumentOf = ({ text }: DescribedCommand): string | undefined =>
    text.split(' ')[text.startsWith('site.') ? 1 : 2];
  const rank = ({ restricts, counted, text }: DescribedCommand): number =>
    text.startsWith('route.set ') ? 0 : restricts ? 1 : counted ? 3 : 2;
  const sorted = commands.toSorted((one, other) => rank(one) - rank(other));
  const plain = sorted.filter((one) => !argumentOf(one));

  // What only restricts may be tried blind. Nothing else is given on a picture that is not live.
  const button = (one: DescribedCommand, label: string): JSX.Element => (
    <button
      key={one.text}
      type="button"
      title={one.text}
      class={one.restricts ? 'restricts' : undefined}
      aria-pressed={present === undefined || stale || !argumentOf(one) ? undefined : argumentOf(one) === present}
      disabled={stale !== undefined && !one.restricts}
      onClick={(click) => (one.restricts || isFirst(click)) && command(site, one.text)}
    >
      {label}
      {one.counted && <CountedMark />}
    </button>
  );

  return (
    <div class="commands">
      {plain.length > 0 && <div class="row">{plain.map((one) => button(one, railway.verb(verbOf(one))))}</div>}
      {[...new Set(sorted.filter(argumentOf).map(verbOf))].map((verb) => (
        <fieldset key={verb} class="row">
          <legend>{railway.verb(verb)}</legend>
          {sorted.filter((one) => verbOf(one) === verb).map((one) => button(one, railway.value(argumentOf(one))))}
        </fieldset>
      ))}
    </div>
  );
}

export function CountedMark(): JSX.Element {
  return (
    <span class="counted" role="img" aria-label={useSiteWords().counted}>
      #
    </span>
  );
}
