import type { Trick } from '@signalbox/bus';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { api, sitePath, useApi } from '../api.ts';
import { useDemoWords } from '../i18n/demo.ts';
import { useRole } from '../live/store.ts';

/** Other visitors play too, and an overrun ends by itself. */
const LOOK_EVERY_MS = 2000;

/** Shows nothing unless a simulator answers for the site. */
export function DemoPanel({ site }: { site: string }): JSX.Element | null {
  const words = useDemoWords();
  const role = useRole(site);
  const [revision, setRevision] = useState(0);
  const [said, setSaid] = useState('');
  const [chosen, setChosen] = useState('');
  const tricks = useApi<{ tricks: Trick[] }>(sitePath(site, 'demo'), revision).data?.tricks ?? [];
  const isDemo = tricks.length > 0;
  useEffect(() => {
    const timer = isDemo ? setInterval(() => setRevision((last) => last + 1), LOOK_EVERY_MS) : undefined;
    return () => clearInterval(timer);
  }, [isDemo]);
  if (!isDemo) return null;

  const play = (trick: Trick, done = ''): Promise<void> =>
    api(sitePath(site, 'demo'), { body: { ...trick, on: !trick.on } })
      .then(
        () => setSaid(done),
        (error) => setSaid(error.message),
      )
      .finally(() => setRevision((last) => last + 1));
  const ofKind = (kind: Trick['kind']): Trick[] => tricks.filter((trick) => trick.kind === kind);
  const buttons = (some: Trick[], label: (target: string) => string, done?: string): JSX.Element[] =>
    some.map((trick) => (
      <button
        key={`${trick.kind} ${trick.target}`}
        type="button"
        aria-pressed={trick.kind === 'cable' || trick.kind === 'overrun' ? trick.on : undefined}
        onClick={() => play(trick, done)}
      >
        {label(trick.target)}
      </button>
    ));
  const whole = ofKind('break').filter(({ on }) => !on);
  const broken = ofKind('break').filter(({ on }) => on);
  const part = whole.find(({ target }) => target === chosen) ?? whole[0];
  const options = (lamps: boolean): JSX.Element[] =>
    whole
      .filter(({ target }) => target.endsWith('_lamp') === lamps)
      .map(({ target }) => <option key={target}>{target}</option>);

  return (
    <section class="panel stack" aria-label={words.title}>
      <h2>{words.title}</h2>
      {role === undefined || role === 'viewer' ? (
        <p class="quiet">{words.signIn}</p>
      ) : (
        <>
          <div class="row">
            {buttons(ofKind('send'), words.send, words.sent)}
            {buttons(ofKind('overrun'), () => words.overrun)}
            {buttons(ofKind('cable'), words.cable)}
            {buttons(ofKind('clear'), () => words.clear, words.cleared)}
          </div>
          <div class="row">
            {buttons(ofKind('incident'), (kind) => words.incidents[kind] ?? kind, words.incidentWaits)}
          </div>
          <div class="row">
            <select
              aria-label={words.part}
              value={part?.target}
              onChange={(event) => setChosen(event.currentTarget.value)}
            >
              <optgroup label={words.lamps}>{options(true)}</optgroup>
              <optgroup label={words.others}>{options(false)}</optgroup>
            </select>
            {part && buttons([part], () => words.break)}
            {buttons(broken, words.mend)}
            <span class="quiet" role="status">
              {ofKind('overrun').some(({ on }) => on) ? words.overrunWaits : said}
            </span>
          </div>
        </>
      )}
    </section>
  );
}
