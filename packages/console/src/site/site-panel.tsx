import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { command } from '../commands/command.ts';
import { useSiteWords } from '../i18n/site.ts';
import { useDescription } from '../live/description.ts';
import { useElements, useRole, useStale } from '../live/store.ts';
import { hrefOf } from '../shell/router.ts';
import { PANEL_EXTRAS } from '../shell/slots.ts';
import { exitsFrom, routesInForce } from './exits.ts';
import { HoldList } from './holds.tsx';
import { Inspector } from './inspector.tsx';
import { LiveDiagram, useDrawing } from './live-diagram.tsx';
import { RouteList } from './route-list.tsx';
import { SiteDesk } from './site-desk.tsx';

/** An entrance lapses, so that a signal picked long ago does not turn a look at a section into a route. */
const EXIT_WITHIN_MS = 10_000;
/** Width over height. Under a taller diagram the picked element would be off a tablet's screen, so it goes beside. */
const TALL_BELOW = 1.5;

export function SitePanel({ site, query }: { site: string; query: URLSearchParams }): JSX.Element {
  const [words, stale, elements, role] = [useSiteWords(), useStale(site), useElements(site), useRole(site)];
  const [description, drawing] = [useDescription(site), useDrawing(site)];
  const [selected, setSelected] = useState(query.get('element') ?? undefined);
  const [entrance, setEntrance] = useState<{ id: string }>();
  const routes = routesInForce(description?.routes ?? [], elements);
  const maySet = !stale && role !== 'viewer' && role !== 'maintainer';
  const exits = exitsFrom(maySet ? entrance?.id : undefined, routes);

  useEffect(() => {
    if (!entrance) return;
    const giveUp = ({ key }: KeyboardEvent): unknown => key === 'Escape' && setEntrance(undefined);
    const timer = setTimeout(() => setEntrance(undefined), EXIT_WITHIN_MS);
    addEventListener('keydown', giveUp);
    return () => {
      clearTimeout(timer);
      removeEventListener('keydown', giveUp);
    };
  }, [entrance]);

  // An alarm or a hold leads here, also from this page itself.
  const [picked, laidOut] = [useRef<HTMLDivElement>(null), Boolean(description && drawing)];
  useEffect(() => {
    const element = query.get('element');
    if (element === null) return;
    setSelected(element);
    setEntrance(undefined);
  }, [query]);
  useEffect(() => {
    if (query.has('element')) picked.current?.querySelector('h2')?.scrollIntoView({ block: 'nearest' });
  }, [query, laidOut]);

  /** The address follows, or a link to the element that it last named would do nothing. */
  function select(id: string | undefined): void {
    setSelected(id);
    history.replaceState(null, '', hrefOf(site, '', id === undefined ? {} : { element: id }));
  }

  function choose(id: string | undefined): void {
    select(id);
    setEntrance(undefined);
  }

  function pick(id: string): void {
    const route = exits.get(id);
    if (route === undefined) select(id);
    else void command(site, `route.set ${route}`);
    setEntrance(route === undefined && id !== entrance?.id ? { id } : undefined);
  }

  return (
    <div class={`desk${drawing && drawing.width < TALL_BELOW * drawing.height ? ' tall' : ''}`}>
      <div class={`panel board${stale ? ' stale' : ''}`}>
        <p class="prompt" role="status">
          {stale ? (
            words.lost[stale]
          ) : entrance && exits.size > 0 ? (
            <strong>{words.pickExit(entrance.id)}</strong>
          ) : (
            words.pick
          )}
        </p>
        {drawing && (
          <LiveDiagram site={site} drawing={drawing} selected={selected} offered={[...exits.keys()]} onPick={pick} />
        )}
      </div>
      {description && (
        <>
          <div class="stack picked" ref={picked}>
            <Inspector site={site} description={description} routes={routes} id={selected} onChoose={choose} />
            <HoldList site={site} />
          </div>
          <RouteList site={site} description={description} routes={routes} onChoose={choose} />
          <SiteDesk site={site} description={description} />
        </>
      )}
      <div class="stack extras">
        {PANEL_EXTRAS.map((Extra) => (
          <Extra key={Extra} site={site} />
        ))}
      </div>
    </div>
  );
}
