import { duration } from '@signalbox/interlocking';
import * as z from 'zod';
import { DISTURBANCES, type DisturbanceKind } from '../soak/disturbances.ts';

const MOST_SCENARIOS = 2000;
const MOST_STEPS = 10_000;

const word = z.string().min(1).max(256);
const value = z.union([z.boolean(), z.number(), z.string().max(256)], 'Write true, false, a number or a word here.');
const values = z.record(word, value);
/** One name may stand without its brackets. */
const words = z.preprocess((given) => (typeof given === 'string' ? [given] : given), z.array(word).min(1).max(1000));

const targetByKind = Object.fromEntries(DISTURBANCES.map((kind) => [kind, word])) as Record<
  DisturbanceKind,
  typeof word
>;
const disturbance = z
  .strictObject({ ...targetByKind, for: duration })
  .partial()
  .refine(({ for: ms, ...given }) => Object.keys(given).length === 1 && (ms === undefined) === 'command' in given, {
    message: 'Name one disturbance and, unless it is a command, say how long it lasts with "for".',
    when: ({ issues }) => issues.length === 0,
  });

const step = z
  .strictObject({
    pulse: words,
    set: values,
    move: z.record(word, words),
    hand: z.record(word, word),
    break: word,
    mend: word,
    command: word,
    refused: word,
    restart: z.literal('power'),
    tick: values,
    wait: duration,
    expect: z.object({ within: duration.optional() }).catchall(value),
    hold: z.object({ for: duration }).catchall(value),
    event: word,
    no_event: word,
    safe: word,
    disturb: disturbance,
    no_mishap: word.toLowerCase(),
  })
  .partial()
  .refine((given) => Object.keys(given).length === 1, {
    message: 'A step does one thing. Begin each with "- ".',
    when: ({ issues }) => issues.length === 0,
  });

const scenario = z.strictObject({
  name: z.string().min(1).max(500),
  rules: words.default([]),
  /** One of the few that `test --live` runs where no file is named. */
  live: z.boolean().default(false),
  start: z
    .strictObject({
      vehicles: z.record(word, word).default({}),
      /** The vehicles that no track circuit sees. */
      light: words.optional(),
      mode: word.optional(),
      /** The seed of traffic that drives itself. */
      traffic: z
        .int()
        .min(0)
        .max(2 ** 32 - 1)
        .optional(),
    })
    .prefault({}),
  steps: z.array(step).min(1).max(MOST_STEPS),
});

export const scenarioFileSchema = z
  .array(scenario, 'A scenario file is a list. Begin each scenario with "- name:".')
  .min(1)
  .max(MOST_SCENARIOS);

export type StepEntry = z.output<typeof step>;
export type ScenarioEntry = z.output<typeof scenario>;
export type GivenValue = z.output<typeof value>;
