import type { SiteDescription } from '@signalbox/hmi-bridge';
import { useEffect, useState } from 'preact/hooks';
import { api, sitePath } from '../api.ts';
import { useCell } from '../cell.ts';
import { connections } from './store.ts';

const known = new Map<string, Promise<SiteDescription>>();
// The gateway may have been started again, on another site file.
connections.listen(() => known.clear());

export function describe(site: string): Promise<SiteDescription> {
  const asked = known.get(site) ?? api<SiteDescription>(sitePath(site));
  known.set(site, asked);
  asked.catch(() => known.delete(site));
  return asked;
}

export function useDescription(site: string | undefined): SiteDescription | undefined {
  const [found, setFound] = useState<{ site: string; description: SiteDescription }>();
  const connection = useCell(connections);
  useEffect(() => {
    let wanted = true;
    if (site !== undefined)
      describe(site).then(
        (description) => wanted && setFound({ site, description }),
        () => {},
      );
    return () => {
      wanted = false;
    };
  }, [site, connection]);
  return found?.site === site ? found?.description : undefined;
}
