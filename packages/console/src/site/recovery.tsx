import './site.css';
import type { JSX } from 'preact';
import { useRecoveryWords } from '../i18n/recovery.ts';
import { useElements, useStale } from '../live/store.ts';

/** How far a site that recovers by clean passages has come. */
export function RecoveryBadges({ site }: { site: string }): JSX.Element | null {
  const [words, stale, elements] = [useRecoveryWords(), useStale(site), useElements(site)];
  const { passages_needed: needed = 'none', passage, spoiled_by: spoiledBy } = elements.site?.properties ?? {};
  const toWatch = elements.site?.properties.passages_to_watch ?? 'none';
  if (stale) return null;
  if (needed === 'none') return toWatch === 'none' ? null : <span>{words.toWatch(`${toWatch}`)}</span>;
  const stage = words.stages[`${passage}`];
  return (
    <>
      <span class="chip">{words.needs(`${needed}`)}</span>
      {stage && <span>{stage}</span>}
      {!stage && spoiledBy !== 'none' && <span>{words.spoiledBy(`${spoiledBy}`)}</span>}
    </>
  );
}
