import type { Alarm } from '@signalbox/hmi-bridge';
import type { JSX } from 'preact';
import { command } from '../commands/command.ts';
import { useAlarmWords } from '../i18n/alarms.ts';
import { useSites } from '../live/store.ts';
import { Moment } from '../moment.tsx';
import { ToElement } from './alarm-element.tsx';
import { acknowledge, isNew, keyOf, useMayAnswer } from './alarms.ts';
import { Mark } from './marks.tsx';

interface TableProps {
  label: string;
  alarms: Alarm[];
  /** Each is shown under its cause. */
  suppressed: Alarm[];
  withSite: boolean;
  onShelve(alarm: Alarm): void;
}

export function AlarmTable({ label, alarms, suppressed, withSite, onShelve }: TableProps): JSX.Element {
  const [words, sites, mayAnswer] = [useAlarmWords(), useSites(), useMayAnswer()];
  const { columns } = words;
  return (
    <table class="alarm-table" aria-label={label}>
      <thead>
        <tr>
          <th class="priority">{columns.priority}</th>
          <th class="raised">{columns.raised}</th>
          {withSite && <th class="site">{columns.site}</th>}
          <th>{columns.alarm}</th>
          <th class="state">{columns.state}</th>
          <th class="actions">{columns.actions}</th>
        </tr>
      </thead>
      <tbody>
        {alarms.map((alarm) => (
          <tr key={keyOf(alarm)} class={isNew(alarm) ? 'new' : undefined}>
            <td>
              <Mark alarm={alarm} /> <span aria-hidden="true">{words.priorities[alarm.priority]}</span>
            </td>
            <td>
              <Moment site={alarm.site} time={alarm.raised} />
              {alarm.count > 1 && <div class="quiet">{words.times(alarm.count)}</div>}
            </td>
            {withSite && <td>{sites.find(({ site }) => site === alarm.site)?.name ?? alarm.site}</td>}
            <td>
              <ToElement alarm={alarm}>
                <span class="words">{words.textOf(alarm)}</span>
              </ToElement>{' '}
              <code class="quiet">{alarm.id}</code>
              {alarm.active && words.adviceOn(alarm) && <div class="quiet">{words.adviceOn(alarm)}</div>}
              {alarm.detail && <div class="quiet">{alarm.detail}</div>}
              <Consequences
                alarms={suppressed.filter((one) => one.site === alarm.site && one.suppressedBy === alarm.id)}
              />
            </td>
            <td>
              <State alarm={alarm} />
            </td>
            <td>{mayAnswer(alarm.site) && <Actions alarm={alarm} onShelve={onShelve} />}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Consequences({ alarms }: { alarms: Alarm[] }): JSX.Element | null {
  const words = useAlarmWords();
  if (alarms.length === 0) return null;
  return (
    <details>
      <summary>{words.consequences(alarms.length)}</summary>
      <ul>
        {alarms.map((alarm) => (
          <li key={alarm.id}>{words.textOf(alarm)}</li>
        ))}
      </ul>
    </details>
  );
}

function State({ alarm: { site, state, shelved, acknowledged, returned, active } }: { alarm: Alarm }): JSX.Element {
  const words = useAlarmWords();
  return (
    <>
      <span class="words">{words.states[state]}</span>
      {shelved ? (
        <div class="quiet">
          {words.until} <Moment site={site} time={shelved.until} />, {active ? words.stillStands : words.isOver}
          <br />
          {shelved.user}: {shelved.reason}
        </div>
      ) : acknowledged ? (
        <div class="quiet">
          {acknowledged.user}, <Moment site={site} time={acknowledged.time} />
        </div>
      ) : (
        returned !== undefined && (
          <div class="quiet">
            <Moment site={site} time={returned} />
          </div>
        )
      )}
    </>
  );
}

function Actions({ alarm, onShelve }: { alarm: Alarm; onShelve(alarm: Alarm): void }): JSX.Element {
  const words = useAlarmWords();
  const button = (name: string, act: () => unknown): JSX.Element => (
    <button type="button" key={name} aria-label={`${name}: ${words.textOf(alarm)}`} onClick={act}>
      {name}
    </button>
  );
  return (
    <div class="row">
      {isNew(alarm) && button(words.acknowledge, () => acknowledge(alarm))}
      {alarm.shelved
        ? button(words.unshelve, () => command(alarm.site, `alarm.unshelve ${alarm.id}`))
        : alarm.priority !== 'critical' && button(words.shelve, () => onShelve(alarm))}
    </div>
  );
}
