import type { BookVerb, OpenList, ShownEntry, Summary } from '@signalbox/bus';
import type { ComponentChildren, JSX } from 'preact';
import { useBookWords } from '../i18n/books.ts';
import { useElements, useUser } from '../live/store.ts';
import { EntryButton } from './entry-form.tsx';
import { siteClock, siteMinute } from './site-time.ts';

/** The oldest are shown. One entry can complete a whole series. */
const MOST_INCOMPLETE_SHOWN = 5;

interface List {
  list: OpenList;
  opens: BookVerb[];
  /** The kind of element without which the site has no use for it. */
  needs?: string;
  followUps(item: ShownEntry): BookVerb[];
}

/** The reports whose turn it is. */
function isolationReports({ isolated_by, earthed_by, cleared_by, unearthed_by }: ShownEntry): BookVerb[] {
  const earthed = earthed_by && !unearthed_by;
  const track: BookVerb = earthed ? 'isolation.unearth' : isolated_by ? 'isolation.earth' : 'isolation.off';
  if (!cleared_by) return [track, 'isolation.clear'];
  return earthed ? [track] : [track, 'isolation.end'];
}

const LISTS: List[] = [
  {
    list: 'faults',
    opens: ['fault.report'],
    followUps: (fault) => [fault.acknowledged_by ? 'fault.mend' : 'fault.acknowledge'],
  },
  { list: 'incomplete', opens: [], followUps: () => ['fault.told'] },
  {
    list: 'line_clears',
    opens: ['line-clear.ask', 'line-clear.give'],
    needs: 'line',
    followUps: ({ granted_by }) => (granted_by ? ['line-clear.end'] : ['line-clear.given', 'line-clear.end']),
  },
  { list: 'permits', opens: ['permit.issue'], followUps: () => ['permit.extend', 'permit.end'] },
  {
    list: 'orders',
    opens: ['order.issue'],
    followUps: ({ about }) => (about === undefined ? ['order.receipt', 'order.cancel'] : ['order.receipt']),
  },
  { list: 'restrictions', opens: ['restriction.impose'], followUps: () => ['order.receipt', 'restriction.lift'] },
  { list: 'clamps', opens: ['clamp.fit'], followUps: () => ['clamp.key', 'clamp.remove'] },
  { list: 'isolations', opens: ['isolation.begin'], followUps: isolationReports },
  { list: 'breakdowns', opens: ['breakdown.report', 'rescue.order'], followUps: () => ['breakdown.end'] },
  { list: 'outages', opens: ['outage.begin'], needs: 'crossing', followUps: () => ['outage.end'] },
  { list: 'covers', opens: ['cover.record'], needs: 'crossing', followUps: () => ['cover.end'] },
];

/** All that stands open in a site's books, each item with what can be done about it. */
export function Standing({ site, summary }: { site: string; summary: Summary }): JSX.Element {
  const words = useBookWords();
  const elements = useElements(site);
  const zone = summary.time_zone;
  const details = (item: ShownEntry): string => {
    const { seq, time, user, until, keyholder, acknowledged_by, granted_by, receipts = [], awaited = [] } = item;
    return joined(
      `#${seq}`,
      siteMinute(time, zone),
      user,
      until !== undefined && words.until(siteMinute(until, zone)),
      keyholder && words.keyWith(keyholder),
      acknowledged_by && words.acknowledgedBy(acknowledged_by),
      granted_by && words.grantedBy(granted_by),
      ...Object.entries(words.reports).map(([field, said]) => Boolean(item[field]) && `${said}: ${item[field]}`),
      receipts.length > 0 &&
        words.receivedBy(receipts.map(({ name, train }) => (train ? `${name} (${train})` : name)).join(', ')),
      awaited.length > 0 && words.awaited(awaited.join(', ')),
    );
  };
  const warning = ({ kind, element, overdue, granted_by, isolated_by }: ShownEntry): string | undefined => {
    if (kind === 'line-clear' && !granted_by) return words.notGiven;
    if (kind === 'isolation' && !isolated_by) return words.notIsolated;
    if (kind === 'outage' && !elements[element]?.properties.covered) return words.uncovered;
    return overdue ? words.overdue : undefined;
  };
  const isOfUse = ({ list, opens, needs }: List): boolean =>
    summary[list].length > 0 ||
    (opens.length > 0 && (needs === undefined || Object.values(elements).some((one) => one?.kind === needs)));
  return (
    <div class="in-force">
      {summary.opening.length > 0 && <Checklist summary={summary} />}
      {LISTS.filter(isOfUse).map(({ list, opens, followUps }) => {
        const items = summary[list].slice(0, list === 'incomplete' ? MOST_INCOMPLETE_SHOWN : undefined);
        const more = summary[list].length - items.length;
        return (
          <Card key={list} title={words.lists[list]} opens={opens}>
            {items.length === 0 && <li class="quiet">{words.none}</li>}
            {items.map((item) => (
              <Item key={item.seq} text={item.text} details={details(item)} warning={warning(item)}>
                {followUps(item).map((verb) => (
                  <EntryButton
                    key={verb}
                    verb={verb}
                    given={{ ENTRY: `${item.seq}`, POINT: item.element }}
                    about={item.text}
                  />
                ))}
              </Item>
            ))}
            {more > 0 && <li class="quiet">{words.later(more)}</li>}
          </Card>
        );
      })}
      <Handover offer={summary.handover} details={summary.handover ? details(summary.handover) : ''} />
    </div>
  );
}

function Checklist({ summary: { opening, time_zone: zone } }: { summary: Summary }): JSX.Element {
  const words = useBookWords();
  return (
    <Card title={words.opening} tall>
      {opening.map(({ step, says, mode, earliest, done }) => (
        <Item
          key={step}
          text={`${done ? '☑' : '☐'} ${says}`}
          details={
            done
              ? words.doneBy(done.by ?? done.user ?? '', siteClock(done.when ?? done.time, zone))
              : joined(earliest !== undefined && words.notBefore(siteClock(earliest, zone)), mode && words.inMode(mode))
          }
        >
          {!done && <EntryButton verb="opening.done" given={{ STEP: step }} about={says} />}
        </Item>
      ))}
    </Card>
  );
}

function Handover({ offer, details }: { offer: ShownEntry | null; details: string }): JSX.Element {
  const words = useBookWords();
  const isMine = offer?.to?.toLowerCase() === useUser()?.toLowerCase();
  return (
    <Card title={words.handover} opens={['handover.offer']}>
      {offer ? (
        <Item text={offer.text} details={details}>
          <EntryButton
            verb={isMine ? 'handover.sign' : 'handover.withdraw'}
            given={{ ENTRY: `${offer.seq}` }}
            about={offer.text}
          />
        </Item>
      ) : (
        <li class="quiet">{words.noHandover}</li>
      )}
    </Card>
  );
}

interface CardProps {
  title: string;
  opens?: BookVerb[];
  tall?: boolean;
  children: ComponentChildren;
}

function Card({ title, opens = [], tall, children }: CardProps): JSX.Element {
  return (
    <section class={`panel ${tall ? 'tall' : ''}`} aria-label={title}>
      <div class="row spread">
        <h2>{title}</h2>
        <div class="row">
          {opens.map((verb) => (
            <EntryButton key={verb} verb={verb} />
          ))}
        </div>
      </div>
      <ul>{children}</ul>
    </section>
  );
}

function Item(props: { text: string; details: string; warning?: string; children: ComponentChildren }): JSX.Element {
  return (
    <li class={`row spread ${props.warning ? 'overdue' : ''}`}>
      <div class="item-text">
        <div class="as-written">
          {props.warning && <strong>⚠ {props.warning} </strong>}
          {props.text}
        </div>
        <small class="quiet">{props.details}</small>
      </div>
      <div class="row">{props.children}</div>
    </li>
  );
}

const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' · ');
