import type { Book, BookVerb, Page } from '@signalbox/bus';
import type { JSX } from 'preact';
import { sitePath, useApi } from '../api.ts';
import { useBookWords } from '../i18n/books.ts';
import { useListWords } from '../i18n/lists.ts';
import { hrefOf } from '../shell/router.ts';
import { EntryButton } from './entry-form.tsx';
import { Particulars } from './events-page.tsx';
import { FilterForm, type FilterKey, filterIn, Pager, usePaging } from './list-controls.tsx';
import { siteMinute, siteTime } from './site-time.ts';

const KEYS: FilterKey[] = ['kind', 'since', 'until'];
const WRITES: Record<Book, BookVerb[]> = {
  duty: [
    'log.note',
    'log.check-in',
    'log.report',
    'log.spoken-order',
    'log.told',
    'log.incident',
    'log.inspection',
    'log.test-run',
    'log.keys',
  ],
  fault: ['fault.report'],
};

interface Props {
  site: string;
  book: Book;
  query: URLSearchParams;
  zone: string;
  revision: string;
}

export function BookList({ site, book, query, zone, revision }: Props): JSX.Element {
  const [words, bookWords] = [useListWords(), useBookWords()];
  const filter = filterIn(query, KEYS);
  const paging = usePaging(`${query}`);
  const asked = new URLSearchParams({ ...filter, before: `${paging.before ?? ''}` });
  const { data, error } = useApi<Page>(`${sitePath(site, 'books', book)}?${asked}`, revision);
  return (
    <>
      <div class="row">
        {WRITES[book].map((verb) => (
          <EntryButton key={verb} verb={verb} />
        ))}
      </div>
      <FilterForm
        keys={KEYS}
        filter={filter}
        kinds={bookWords.kinds[book]}
        hrefFor={(to) => hrefOf(site, 'books', { book, ...to })}
      />
      <Pager
        paging={paging}
        older={data?.more ? data.entries.at(-1)?.seq : undefined}
        csv={sitePath(site, 'books', `${book}.csv`)}
        filter={filter}
      >
        <span class="quiet">{words.zone(zone)}</span>
      </Pager>
      {error && (
        <p class="problem" role="alert">
          {words.notCurrent(error.message)}
        </p>
      )}
      <table class="listing panel" aria-label={bookWords[book]}>
        <thead>
          <tr>
            {[words.number, words.time, words.kind, words.user, words.what, words.actions].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {data?.entries.map((entry) => {
            const { seq, time, when = time, kind, user, text, struck, incomplete } = entry;
            return (
              <tr key={seq}>
                <td>{seq}</td>
                <td>{siteTime(time, zone)}</td>
                <td>{kind}</td>
                <td>{user}</td>
                <td class="as-written">
                  {struck ? <s>{text}</s> : text}
                  <Particulars of={entry} />
                  {Math.abs(time - when) >= 60_000 && <small>{bookWords.happened(siteMinute(when, zone))}</small>}
                  {incomplete && <small>⚠ {bookWords.incomplete}</small>}
                  {struck && <small>{bookWords.struck(struck.user ?? '', siteMinute(struck.time, zone))}</small>}
                </td>
                <td>
                  <a href={hrefOf(site, 'past', { at: `${when}` })}>{words.show}</a>
                  {incomplete && <EntryButton verb="fault.told" given={{ ENTRY: `${seq}` }} about={text} />}
                  {!struck && kind !== 'strike' && (
                    <EntryButton verb="log.strike" given={{ ENTRY: `${seq}` }} about={text} />
                  )}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {data?.entries.length === 0 && <p class="quiet">{words.nothing}</p>}
    </>
  );
}
