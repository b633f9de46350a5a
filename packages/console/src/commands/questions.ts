import { Cell } from '../cell.ts';
import type { Particulars, Reply } from './send.ts';

export interface Subject {
  site: string;
  text: string;
}

export type Question =
  | { kind: 'sign-in' }
  | (Subject &
      (
        | { kind: 'take-over'; holder: string }
        | { kind: 'caution'; caution: string }
        | { kind: 'switch-off' }
        | { kind: 'withdraw-order' }
        | { kind: 'reason'; afterwards?: boolean }
        | { kind: 'confirm'; caution?: string; reason?: string }
      ));

export interface Asked {
  id: number;
  question: Question;
  /** `undefined` is no. */
  answer(given: Particulars | undefined): void;
}

export interface Notice extends Subject {
  reply: Reply;
  /** It was counted, and acted before anyone asked why. */
  wantsReason: boolean;
}

const ACCEPTED_SHOWN_MS = 4000;
const MOST_NOTICES = 4;

export const asked = new Cell<Asked | undefined>(undefined);
export const notices = new Cell<Notice[]>([]);
let questions = 0;

/** One question at a time: an earlier one that is still open is taken as declined. */
export function ask(question: Question): Promise<Particulars | undefined> {
  asked.value?.answer(undefined);
  const id = ++questions;
  return new Promise((resolve) => {
    const answer = (given: Particulars | undefined): void => {
      if (asked.value?.id === id) asked.set(undefined);
      resolve(given);
    };
    asked.set({ id, question, answer });
  });
}

/** An answer replaces the one before, unless that one still asks something of the operator. */
export function show(notice: Notice): void {
  const kept = notices.value.filter(({ wantsReason, reply }) => wantsReason || reply.result === 'unknown');
  notices.set([...kept, notice].slice(-MOST_NOTICES));
  const { result, why } = notice.reply;
  if (result === 'accepted' && !why && !notice.wantsReason) setTimeout(() => dismiss(notice), ACCEPTED_SHOWN_MS);
}

export function dismiss(notice: Notice): void {
  notices.set(notices.value.filter((other) => other !== notice));
}
