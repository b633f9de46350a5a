import type { JSX } from 'preact';
import { useCell } from '../cell.ts';
import { useAlarmWords } from '../i18n/alarms.ts';
import { useSites } from '../live/store.ts';
import { Moment } from '../moment.tsx';
import { address, hrefOf } from '../shell/router.ts';
import { ToElement } from './alarm-element.tsx';
import { acknowledge, isListed, isNew, useAlarms, useLive, useMayAnswer } from './alarms.ts';
import { Mark } from './marks.tsx';
import { useSound } from './sound.ts';

/** The most urgent alarm of all sites. It is always there and always as high, so that an alarm moves nothing under a finger. */
export function AlarmBanner(): JSX.Element | null {
  const [words, sites, live, mayAnswer] = [useAlarmWords(), useSites(), useLive(), useMayAnswer()];
  const listed = useAlarms().filter(isListed);
  const sound = useSound(listed);
  const fresh = listed.filter(isNew);
  const top = fresh[0] ?? listed[0];
  const here = useCell(address).site;
  const listAt = (sites.find(({ site }) => site === here) ?? sites[0])?.site;
  if (!listAt) return null;
  return (
    <section class={`alarm-banner ${fresh[0]?.priority ?? ''}${live ? '' : ' not-live'}`} aria-label={words.alarms}>
      {top && <Mark alarm={top} />}
      <p aria-live="assertive" aria-atomic="true">
        {!live && <strong>{top ? words.notLive : words.unknown} </strong>}
        {live && !top && <span class="quiet">{words.none}</span>}
        {top && (
          <>
            <Moment site={top.site} time={top.raised} />{' '}
            <ToElement alarm={top}>
              <strong>{words.textOf(top)}</strong>
            </ToElement>{' '}
            · {sites.find(({ site }) => site === top.site)?.name ?? top.site}
            {top.state !== 'unacknowledged' && <span class="quiet"> ({words.states[top.state]})</span>}
          </>
        )}
      </p>
      {sound.state === 'off' && <span class="quiet">{words.soundOff}</span>}
      {/* Any press allows it, so the button needs no handler of its own. */}
      {sound.state === 'blocked' && <button type="button">{words.allowSound}</button>}
      {sound.state === 'sounding' && (
        <button type="button" onClick={sound.silence}>
          {words.silence}
        </button>
      )}
      {top && isNew(top) && mayAnswer(top.site) && (
        <button type="button" onClick={() => acknowledge(top)}>
          {words.acknowledge}
        </button>
      )}
      <a href={hrefOf(listAt, 'alarms', { sites: 'all' })}>
        {top ? words.counts(fresh.length, listed.length) : words.alarms}
      </a>
    </section>
  );
}
