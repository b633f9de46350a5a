import type { Drawing } from '@signalbox/interlocking';
import type { JSX } from 'preact';
import { elementsOf } from '../alarms/alarm-element.tsx';
import { useAlarms } from '../alarms/alarms.ts';
import { sitePath, useApi } from '../api.ts';
import { Diagram, type DiagramProps } from '../diagram/diagram.tsx';
import { useDescription } from '../live/description.ts';
import { useElements, useStale, useStatus } from '../live/store.ts';

export const useDrawing = (site: string | undefined): Drawing | undefined =>
  useApi<Drawing>(site && sitePath(site, 'drawing')).data;

/** The diagram as the site stands now, or marked stale. */
export function LiveDiagram({ site, ...rest }: DiagramProps & { site: string }): JSX.Element {
  const [elements, status, stale] = [useElements(site), useStatus(site), useStale(site)];
  const failed = useFailedDetectors(site, rest.drawing);
  return (
    <Diagram {...rest} failed={failed} elements={elements} roadLamps={status?.roadLamps} stale={stale !== undefined} />
  );
}

/** A contact has a place of its own on the drawing. A track circuit is marked on its section. */
function useFailedDetectors(site: string, { fixtures }: Drawing): string[] {
  const dead = useAlarms(site).filter(({ alarm, active }) => active && alarm === 'dead-detector');
  const description = useDescription(dead.length > 0 ? site : undefined);
  return dead.flatMap((alarm) =>
    fixtures.some(({ names }) => names?.includes(alarm.element)) ? alarm.element : elementsOf(alarm, description),
  );
}
