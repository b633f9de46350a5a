import type { DescribedRoute, ElementHold, ShownElement, SiteDescription } from '@signalbox/hmi-bridge';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { ElementAlarms } from '../alarms/alarm-element.tsx';
import { sitePath, useApi } from '../api.ts';
import { useRailwayWords } from '../i18n/railway.ts';
import { useSiteWords } from '../i18n/site.ts';
import { useElements, useRole, useStale } from '../live/store.ts';
import { CommandButtons } from './command-buttons.tsx';
import { HoldCard, HoldLinks } from './holds.tsx';
import { OrderForm } from './order-form.tsx';
import { useHolds } from './standing-holds.ts';

/** A reason can change while no published property does, as when a timer runs out. */
const ASK_WHY_EVERY_MS = 1000;

interface Props {
  site: string;
  description: SiteDescription;
  routes: DescribedRoute[];
  id?: string;
  onChoose(id: string | undefined): void;
}

/** The element that is picked: how it stands, why, and its commands. */
export function Inspector({ site, description, routes, id, onChoose }: Props): JSX.Element {
  const [words, railway, stale, elements] = [useSiteWords(), useRailwayWords(), useStale(site), useElements(site)];
  const [role, holds = []] = [useRole(site), useHolds(site)];
  const listed = description.elements.filter(({ kind }) => kind !== 'site');
  const kind = listed.find((one) => one.id === id)?.kind;
  const element = id === undefined ? undefined : elements[id];
  const commandsOf = (owner: string): SiteDescription['commands'] =>
    description.commands.filter((one) => one.element === owner);
  const own = routes.filter(({ entrance }) => entrance === id);
  return (
    <section class="panel stack inspector" aria-labelledby="inspected">
      <div class="row spread">
        <h2 id="inspected">{kind ? `${railway.kind(kind)} ${id}` : words.element}</h2>
        <select
          aria-label={words.element}
          value={id ?? ''}
          onChange={({ currentTarget }) => onChoose(currentTarget.value || undefined)}
        >
          <option value="">{words.choose}</option>
          {[...new Set(listed.map((one) => one.kind))].map((group) => (
            <optgroup key={group} label={railway.kind(group)}>
              {listed
                .filter((one) => one.kind === group)
                .map((one) => (
                  <option key={one.id}>{one.id}</option>
                ))}
            </optgroup>
          ))}
        </select>
      </div>
      {!kind && <p class="quiet">{words.nothingPicked}</p>}
      {id && element && !stale && (
        <>
          {holds
            .filter((hold) => hold.element === id)
            .map((hold) => (
              <HoldCard key={`${id}/${hold.hold}`} site={site} hold={hold} commands={description.commands} />
            ))}
          <Why key={id} site={site} id={id} element={element} holds={holds} />
          <ElementAlarms site={site} id={id} />
          {element.quality !== 'good' && <p class="doubt">{words.quality[element.quality]}</p>}
          <dl class="facts">
            {Object.entries(element.properties).map(([property, value]) => (
              <div key={property}>
                <dt>{railway.property(property)}</dt>
                <dd>{railway.value(value)}</dd>
              </div>
            ))}
          </dl>
        </>
      )}
      {id && <CommandButtons site={site} commands={commandsOf(id)} />}
      {element && 'train' in element.properties && role !== 'viewer' && (
        <OrderForm key={id} site={site} start={`train.number ${id}`} fields={[{ label: words.field.train }]} />
      )}
      {role !== 'viewer' &&
        own.map(({ name, exit }) => (
          <fieldset key={name} class="own-route">
            <legend>
              {words.route} {name} → {exit}
            </legend>
            <CommandButtons site={site} commands={commandsOf(name)} />
          </fieldset>
        ))}
      {kind && <p class="quiet small">{role === 'viewer' ? words.onlyViewing : words.countedMark}</p>}
    </section>
  );
}

interface WhyProps {
  site: string;
  id: string;
  element: ShownElement;
  holds: ElementHold[];
}

function Why({ site, id, element, holds }: WhyProps): JSX.Element | null {
  const [round, setRound] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setRound((last) => last + 1), ASK_WHY_EVERY_MS);
    return () => clearInterval(timer);
  }, []);
  const { data, error } = useApi<{ text: string }>(sitePath(site, 'explain', id), `${round}/${element.tick}`);
  if (error) return error.status === 404 ? null : <p class="doubt">{error.message}</p>;
  // Of any other element the first sentence only lists the properties. Holds and alarms have boxes of their own.
  const sentences = (data?.text ?? '…').split('. ').slice(element.kind === 'signal' ? 0 : 1);
  const text = sentences.filter((sentence) => !/^(Held|Alarm): /.test(sentence)).join('.\n');
  const named = new Set(text.split(/[\s;:,.()]+/));
  const inTheWay = holds.filter((hold) => hold.element !== id && named.has(hold.element));
  return text ? (
    <>
      <p class="why" lang="en" role="status">
        {text}
      </p>
      {inTheWay.length > 0 && <HoldLinks site={site} holds={inTheWay} />}
    </>
  ) : null;
}
