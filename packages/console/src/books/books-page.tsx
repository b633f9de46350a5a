import type { BookCommand, BookVerb, Summary } from '@signalbox/bus';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { sitePath, useApi } from '../api.ts';
import { useBookWords } from '../i18n/books.ts';
import { useFormWords } from '../i18n/forms.ts';
import { useListWords } from '../i18n/lists.ts';
import { useElements, useRole } from '../live/store.ts';
import type { PageProps } from '../shell/pages.ts';
import { hrefOf } from '../shell/router.ts';
import { BookList } from './book-list.tsx';
import { type Draft, EntryForm, Pen } from './entry-form.tsx';
import { Standing } from './standing.tsx';

const BOOKS = ['duty', 'fault'] as const;

export function BooksPage({ site, query }: PageProps): JSX.Element {
  const [words, formWords, listWords] = [useBookWords(), useFormWords(), useListWords()];
  const role = useRole(site);
  const [draft, setDraft] = useState<Draft>();
  const [entered, setEntered] = useState<number>();
  // The element changes with every entry, and also when an order or a permit runs out.
  const revision = JSON.stringify([useElements(site).books?.properties, entered]);
  const { data: summary, error } = useApi<Summary>(sitePath(site, 'books'), revision);
  const { data: commands } = useApi<(BookCommand & { verb: BookVerb })[]>('book-commands');
  const commandOf = (verb?: BookVerb): BookCommand | undefined => commands?.find((one) => one.verb === verb);
  const isOperator = role === 'operator' || role === 'admin';
  const may = (verb: BookVerb): boolean => {
    const who = commandOf(verb)?.who;
    return who !== undefined && (isOperator || (role === 'maintainer' && who === 'staff'));
  };
  const book = BOOKS.find((name) => name === query.get('book'));
  const command = commandOf(draft?.verb);

  return (
    <Pen.Provider value={{ may, begin: setDraft }}>
      <div class="stack">
        <div class="row">
          <nav class="row book-tabs" aria-label={words.books}>
            {[undefined, ...BOOKS].map((name) => (
              <a
                key={name}
                href={hrefOf(site, 'books', name && { book: name })}
                aria-current={name === book ? 'true' : undefined}
              >
                {words[name ?? 'standing']}
              </a>
            ))}
          </nav>
          <span role="status">{entered !== undefined && words.entered(entered)}</span>
          {!isOperator && role !== 'maintainer' && <span class="quiet">{formWords.signInToWrite}</span>}
        </div>
        {error && (
          <p class="problem" role="alert">
            {listWords.notCurrent(error.message)}
          </p>
        )}
        {summary && !book && <Standing site={site} summary={summary} />}
        {summary && book && (
          <BookList key={book} site={site} book={book} query={query} zone={summary.time_zone} revision={revision} />
        )}
        {draft && command && (
          <EntryForm
            site={site}
            draft={draft}
            command={command}
            onClose={(accepted) => {
              setDraft(undefined);
              if (accepted) setEntered(accepted.entry);
            }}
          />
        )}
      </div>
    </Pen.Provider>
  );
}
