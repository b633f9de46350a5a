import type { Alarm, SiteDescription } from '@signalbox/hmi-bridge';
import type { ComponentChildren, JSX } from 'preact';
import { useAlarmWords } from '../i18n/alarms.ts';
import { useDescription } from '../live/description.ts';
import { useSites } from '../live/store.ts';
import { hrefOf } from '../shell/router.ts';
import { useAlarms } from './alarms.ts';
import { Mark } from './marks.tsx';

/** The elements on whose panels an alarm belongs. That of a contact belongs to the sections that it counts for. */
export function elementsOf({ element }: Pick<Alarm, 'element'>, description: SiteDescription | undefined): string[] {
  const meant = description?.elements.filter(
    ({ id, kind, detectors }) => kind !== 'site' && (id === element || detectors?.includes(element)),
  );
  return meant?.map(({ id }) => id) ?? [];
}

/** Leads to the alarm's element, if it has one. */
export function ToElement({ alarm, children }: { alarm: Alarm; children: ComponentChildren }): ComponentChildren {
  const hasLogic = useSites().some((one) => one.site === alarm.site && one.hasLogic);
  const description = useDescription(hasLogic && alarm.source !== 'gateway' ? alarm.site : undefined);
  const [element] = elementsOf(alarm, description);
  return element === undefined ? children : <a href={hrefOf(alarm.site, '', { element })}>{children}</a>;
}

/** The alarms that stand at one element, shelved or not, with what to do about each. */
export function ElementAlarms({ site, id }: { site: string; id: string }): JSX.Element {
  const [words, description] = [useAlarmWords(), useDescription(site)];
  const own = useAlarms(site).filter(
    (alarm) => alarm.active && alarm.source !== 'gateway' && elementsOf(alarm, description).includes(id),
  );
  return (
    <>
      {own.map((alarm) => (
        <div key={alarm.id} class="element-alarm">
          <p>
            <Mark alarm={alarm} /> <strong>{words.textOf(alarm)}</strong>
          </p>
          {words.adviceOn(alarm) && <p>{words.adviceOn(alarm)}</p>}
        </div>
      ))}
    </>
  );
}
