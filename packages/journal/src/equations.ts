import { createHash } from 'node:crypto';
import { type JetStreamManager, StorageType } from '@nats-io/jetstream';
import { decode, encode, ensureStream, unlessMissing } from '@signalbox/bus';
import { LOGIC_FORMAT, type Logic } from '@signalbox/runtime';
import * as z from 'zod';
import { JOURNAL_FORMAT, pack, unpack } from './records.ts';

/** Apart from the journal, so that the equations are still there when the records stored beside them have gone. */
export const EQUATIONS_STREAM = 'SIGNALBOX_EQUATIONS';

const EQUATIONS_MAX_BYTES = 64 * 1024 * 1024;
/** Well under the 1 MB that a NATS server takes in one message by default. */
const PART_LENGTH = 256 * 1024;

const part = z.object({ v: z.literal(JOURNAL_FORMAT), parts: z.int().positive(), text: z.string() });
const partSubject = (hash: string, index: number | '*'): string => `signalbox.equations.${hash}.${index}`;
const digest = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** A site's logic, ready to be stored under its hash. */
export class StoredEquations {
  readonly hash: string;
  private readonly packed: string;
  private stored = false;

  private static readonly made = new WeakMap<Logic, StoredEquations>();

  /** Sites with the same logic share one. */
  static of(logic: Logic): StoredEquations {
    const equations = StoredEquations.made.get(logic) ?? new StoredEquations(logic);
    StoredEquations.made.set(logic, equations);
    return equations;
  }

  private constructor(logic: Logic) {
    this.hash = digest(logic);
    this.packed = pack(logic);
  }

  /** Stores them anew at each start, so that those in use are the last that the stream would discard. */
  async ensure(manager: JetStreamManager): Promise<void> {
    const parts = Math.ceil(this.packed.length / PART_LENGTH);
    if (this.stored && (await readPart(manager, this.hash, parts - 1))) return;
    await ensureStream(manager, {
      name: EQUATIONS_STREAM,
      subjects: [partSubject('*', '*')],
      storage: StorageType.File,
      max_msgs_per_subject: 1,
      max_bytes: EQUATIONS_MAX_BYTES,
    });
    for (let index = 0; index < parts; index++) {
      const text = this.packed.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH);
      await manager.jetstream().publish(partSubject(this.hash, index), encode({ v: JOURNAL_FORMAT, parts, text }));
    }
    this.stored = true;
  }
}

/** Gives `undefined` unless they are there whole, in a format that this release runs. */
export async function loadEquations(manager: JetStreamManager, hash: string): Promise<Logic | undefined> {
  let packed = '';
  for (let index = 0, parts = 1; index < parts; index++) {
    const found = await readPart(manager, hash, index);
    if (!found) return undefined;
    parts = found.parts;
    packed += found.text;
  }
  try {
    const logic = unpack<Logic>(packed);
    return digest(logic) === hash && logic.format === LOGIC_FORMAT ? logic : undefined;
  } catch {
    return undefined;
  }
}

/** Whether state can carry from one to the other: they may differ in their words, but in nothing that is worked out. */
export function sameMeaning(one: Logic, other: Logic): boolean {
  return one === other || meaningOf(one) === meaningOf(other);
}

const meanings = new WeakMap<Logic, string>();

/** A hash of all that the logic works out, and of none of its words. */
export function meaningOf(logic: Logic): string {
  const { tickMs, equations, inputs } = logic;
  const meaning =
    meanings.get(logic) ??
    digest([tickMs, ...[equations.map(({ says: _, ...rest }) => rest), inputs].map(sortedByName)]);
  meanings.set(logic, meaning);
  return meaning;
}

function sortedByName(list: { name: string }[]): object[] {
  return list.toSorted((one, other) => (one.name < other.name ? -1 : 1));
}

async function readPart(
  manager: JetStreamManager,
  hash: string,
  index: number,
): Promise<z.infer<typeof part> | undefined> {
  const request = manager.streams.getMessage(EQUATIONS_STREAM, { last_by_subj: partSubject(hash, index) });
  const message = await unlessMissing(request);
  return message && decode(part, message.data);
}
