import type { BookCommand, BookVerb } from '@signalbox/bus';
import { createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { send } from '../commands/command.ts';
import { ask } from '../commands/questions.ts';
import { useBookCommandWords } from '../i18n/book-commands.ts';
import { useBookWords } from '../i18n/books.ts';
import { useElements } from '../live/store.ts';
import { FormDialog, Input, type Outcome, typedIn } from './form-dialog.tsx';
import { commandOf, type Field, fieldsOf } from './usage.ts';

const LONGEST_TEXT = 2000;

/** An entry that the user has begun. `given` is what the item that they chose settles, and `about` its text. */
export interface Draft {
  verb: BookVerb;
  given?: Record<string, string>;
  about?: string;
}

export const Pen = createContext<{ may(verb: BookVerb): boolean; begin(draft: Draft): void }>({
  may: () => false,
  begin() {},
});

/** Is there only for a user whose role may make the entry. */
export function EntryButton(draft: Draft): JSX.Element | null {
  const { verbs } = useBookCommandWords();
  const pen = useContext(Pen);
  if (!pen.may(draft.verb)) return null;
  return (
    <button type="button" onClick={() => pen.begin(draft)}>
      {verbs[draft.verb]}
    </button>
  );
}

interface Props {
  site: string;
  draft: Draft;
  command: BookCommand;
  onClose(accepted?: Outcome): void;
}

/** The form is made from the command's usage, so that it asks for just what the gateway takes. */
export function EntryForm({ site, draft: { verb, given = {}, about }, command, onClose }: Props): JSX.Element {
  const words = { ...useBookWords(), ...useBookCommandWords() };
  const elements = useElements(site);
  const labels: Partial<Record<string, string>> = { ...words.fields, ...words.texts };
  const hints: Partial<Record<string, string>> = {
    ...(verb === 'log.report' && { at: words.reportHint }),
    when: words.whenHint,
    until: words.untilHint,
    expected: words.untilHint,
    begins: words.beginsHint,
    points: words.pointsHint,
    sections: words.sectionsHint,
  };
  const fields = fieldsOf(command.usage);
  // An account signs a handover only for itself.
  const asked = fields.filter(({ name, keyed, takes }) => !(name in given) && !(keyed && takes === 'USER'));
  const ofKinds = (...kinds: string[]): Record<string, string> =>
    Object.fromEntries(
      Object.keys(elements).flatMap((id) => (kinds.includes(elements[id]?.kind ?? '') ? [[id, id]] : [])),
    );
  const choices: Partial<Record<string, Record<string, string>>> = {
    POINT: ofKinds('point', 'derailer'),
    SIGNAL: ofKinds('signal'),
    CROSSING: ofKinds('crossing'),
    LINE: ofKinds('line'),
    POSITION: words.positions,
    COVER: words.covers,
  };

  async function submit(form: FormData): Promise<Outcome> {
    const values = Object.fromEntries(asked.map(({ name }) => [name, typedIn(form, name)]));
    const reason = typedIn(form, 'text').replaceAll('\r\n', '\n');
    const typed = commandOf(verb, fields, { ...values, ...given });
    const reply = await send(site, typed, { reason: reason.trim() ? reason : undefined });
    if (reply.result !== 'confirm') return reply;
    const sure = await ask({ kind: 'confirm', site, text: typed, reason });
    return sure ? send(site, typed, { confirms: reply.id }) : { result: 'refused', why: words.unconfirmed };
  }

  const text = (
    <Input
      name="text"
      label={labels[verb] ?? (command.needs ? words.text : words.remark)}
      required={Boolean(command.needs)}
      mostCharacters={LONGEST_TEXT}
    />
  );
  const input = (field: Field): JSX.Element => (
    <Input
      key={field.name}
      name={field.name}
      label={labels[`${verb} ${field.name}`] ?? labels[field.name] ?? field.name}
      required={field.required}
      hint={hints[field.name]}
      choices={choices[field.takes]}
    />
  );
  return (
    <FormDialog
      title={words.verbs[verb]}
      action={words.enter}
      held={command.who === 'holder' ? site : undefined}
      submit={submit}
      onClose={onClose}
    >
      {about && <p class="as-written quoted">{about}</p>}
      {asked.filter(({ required }) => required).map(input)}
      {command.needs && text}
      {asked.filter(({ required }) => !required).map(input)}
      {!command.needs && text}
    </FormDialog>
  );
}
