import './holds.css';
import type { DescribedCommand, ElementHold } from '@signalbox/hmi-bridge';
import type { JSX } from 'preact';
import { command } from '../commands/command.ts';
import { useHoldWords } from '../i18n/holds.ts';
import { useRole, useSites } from '../live/store.ts';
import { hrefOf } from '../shell/router.ts';
import { CountedMark, isFirst } from './command-buttons.tsx';
import { useHolds } from './standing-holds.ts';

interface CardProps {
  site: string;
  hold: ElementHold;
  commands: DescribedCommand[];
}

/** What one hold means, and each way out of it. */
export function HoldCard({ site, hold, commands }: CardProps): JSX.Element {
  const [{ name, means, ends }, role] = [useHoldWords().of[hold.hold], useRole(site)];
  return (
    <div class="hold" data-hold={hold.hold}>
      <h3>{name}</h3>
      <p>{means}</p>
      {role !== 'viewer' &&
        hold.ends.map((text) => {
          const [label = text, does] = ends[text.split(' ').toSpliced(1, 1).join(' ')] ?? [];
          return (
            <div key={text} class="way-out">
              <button type="button" onClick={(click) => isFirst(click) && command(site, text)}>
                {label}
                {commands.some((one) => one.text === text && one.counted) && <CountedMark />}
              </button>
              <span>{does}</span>
            </div>
          );
        })}
    </div>
  );
}

/** Each leads to its element, where the way out is: nothing is freed from a list, without a look at it. */
export function HoldLinks({ site, holds }: { site: string; holds: ElementHold[] }): JSX.Element {
  const words = useHoldWords();
  return (
    <ul class="hold-links">
      {holds.map(({ hold, element }) => (
        <li key={`${element}/${hold}`}>
          <a href={hrefOf(site, '', { element })}>
            <strong>{element}</strong>: {words.of[hold].name}
          </a>
        </li>
      ))}
    </ul>
  );
}

export function HoldList({ site }: { site: string }): JSX.Element | null {
  const [words, holds] = [useHoldWords(), useHolds(site)];
  if (!holds) return null;
  return (
    <section class="panel stack" aria-labelledby="holds">
      <h2 id="holds">{words.title}</h2>
      {holds.length > 0 ? <HoldLinks site={site} holds={holds} /> : <p class="quiet">{words.none}</p>}
    </section>
  );
}

/** A stop raises no alarm, and would otherwise be forgotten by whoever is looking at another site. */
export function HoldBadge({ site }: { site: string }): JSX.Element | null {
  const hasLogic = useSites().some((one) => one.site === site && one.hasLogic);
  const [words, holds = []] = [useHoldWords(), useHolds(hasLogic ? site : undefined)];
  const [first] = holds;
  if (!first) return null;
  return (
    <a
      class="chip hold-badge"
      href={hrefOf(site, '', { element: first.element })}
      title={holds.map(({ hold, element }) => `${element}: ${words.of[hold].name}`).join('\n')}
    >
      {words.count(holds.length)}
    </a>
  );
}
