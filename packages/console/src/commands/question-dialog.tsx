import './commands.css';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useCell } from '../cell.ts';
import { useCommandWords } from '../i18n/commands.ts';
import { useStale } from '../live/store.ts';
import { SignInForm } from '../shell/sign-in.tsx';
import { CommandName } from './command-name.tsx';
import { type Asked, asked, type Question, type Subject } from './questions.ts';

/** The desk waits 20 s, some of which the answer and the confirmation spend on their way. */
const CONFIRM_WITHIN_S = 19;
/** The second click of a double click must not answer the question that the first one raised. */
const DEAF_FOR_MS = 400;
const LONGEST = { reason: 2000, told: 256 };

export function QuestionDialog(): JSX.Element | null {
  const now = useCell(asked);
  return now ? <Modal key={now.id} {...now} /> : null;
}

function Modal({ question, answer }: Asked): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement as HTMLElement | null];
    element?.showModal();
    return () => {
      element?.close();
      opener?.focus();
    };
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby="question" onClose={() => answer(undefined)}>
      {question.kind === 'sign-in' ? (
        <SignInForm onDone={() => answer({})} onCancel={() => answer(undefined)} />
      ) : (
        <CommandForm question={question} answer={answer} />
      )}
    </dialog>
  );
}

function CommandForm({
  question,
  answer,
}: {
  question: Extract<Question, Subject>;
  answer: Asked['answer'];
}): JSX.Element {
  const words = useCommandWords();
  const { kind } = question;
  const [secondsLeft, setSecondsLeft] = useState(CONFIRM_WITHIN_S);
  const [deaf, setDeaf] = useState(kind !== 'reason');
  useEffect(() => {
    const beganAtMs = performance.now();
    const timer = setInterval(() => {
      setDeaf(false);
      setSecondsLeft(CONFIRM_WITHIN_S - Math.floor((performance.now() - beganAtMs) / 1000));
    }, DEAF_FOR_MS);
    return () => clearInterval(timer);
  }, []);
  const lapsed = kind === 'confirm' && secondsLeft <= 0;
  const blind = useStale(question.site) !== undefined && (kind === 'confirm' || kind === 'caution');
  const afterwards = kind === 'reason' && question.afterwards;
  const yes = {
    'take-over': words.takeOver,
    caution: words.looked,
    'switch-off': words.confirm,
    'withdraw-order': words.driverKnows,
    reason: afterwards ? words.record : words.next,
    confirm: words.confirm,
  }[kind];

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const fields = new FormData(event.target as HTMLFormElement);
    const text = (name: string): string | undefined => `${fields.get(name) ?? ''}`.trim() || undefined;
    answer({ reason: text('reason'), told: text('told') });
  }

  return (
    <form class="stack" onSubmit={submit}>
      <h2 id="question">
        <CommandName {...question} />
      </h2>
      {kind === 'take-over' && <p>{words.heldBy(question.holder)}</p>}
      {kind === 'switch-off' && <p class="caution">{words.switchOff}</p>}
      {kind === 'withdraw-order' && <p class="caution">{words.withdrawsOrder}</p>}
      {'caution' in question && question.caution && <p class="caution">{question.caution}</p>}
      {kind === 'reason' && (
        <>
          <p>{words.counted}</p>
          <label class="field">
            {words.reason}
            <input name="reason" required pattern=".*\S.*" maxLength={LONGEST.reason} autocomplete="off" />
          </label>
          <label class="field">
            {words.told}
            <input name="told" maxLength={LONGEST.told} />
          </label>
        </>
      )}
      {kind === 'confirm' && (
        <>
          <p class="said">
            {words.reason}: {question.reason}
          </p>
          <p role="timer">{lapsed ? words.lapsed : words.confirmWithin(secondsLeft)}</p>
        </>
      )}
      {blind && <p class="problem">{words.notLive}</p>}
      <div class="row answers">
        <button type="button" onClick={() => answer(undefined)}>
          {words.cancel}
        </button>
        <button type="submit" class="primary" disabled={deaf || lapsed || blind}>
          {yes}
        </button>
      </div>
    </form>
  );
}
