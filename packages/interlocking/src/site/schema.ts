import * as z from 'zod';
import { duration } from '../files/duration.ts';
import { ASPECTS, CAUSES } from '../logic.ts';
import { books } from './books.ts';
import { condition, MOST_OF_A_KIND, metres, name, names, table, timeZone, words } from './fields.ts';
import { crossing, derailer, line, loop, repeater } from './railway-schema.ts';
import { simulation } from './simulation-schema.ts';
import { timetable } from './timetable.ts';

export const SITE_FORMAT = 1;

const place = z.strictObject({
  at: metres,
  section: name.optional(),
  contacts: z.array(name).min(1).max(2).optional(),
  /** One contact within a section. It counts nothing, and is there for the site's own rules. */
  marker: name.optional(),
  /** While this holds, a vehicle may back over the boundary against the flow of traffic. */
  backing: condition.optional(),
  /** Its contacts lie beyond the signalling. They count vehicles, and nothing that they see is a fault. */
  unsignalled: z.boolean().optional(),
  entry_circuit: name.optional(),
  exit_circuit: name.optional(),
  signal: name.optional(),
  signal_back: name.optional(),
  point: name.optional(),
  branch_of: name.optional(),
  crossing: name.optional(),
  buffer: z.boolean().optional(),
  /** From here on, in place of the track's own. */
  two_way: z.boolean().optional(),
});

const track = z.strictObject({
  two_way: z.boolean().default(false),
  plan: z.array(place).min(2).max(MOST_OF_A_KIND),
});

export const sectionSchema = z.strictObject({
  holds: z.int().min(1).max(8).default(1),
  leaving_empty: z.enum(['fault', 'ignored']).default('fault'),
  overstay: duration.optional(),
  /** A track circuit over the whole of a counted section. */
  circuit: name.optional(),
  reversing: z.boolean().default(false),
});

const leg = z.enum(['straight', 'diverging']);

const point = z.strictObject({
  kind: z.enum(['driven', 'sprung', 'trailable']),
  detected: z.boolean().default(true),
  /** Where it lies at the start, and where a spring or `returns` brings it back to. */
  normal: leg.default('straight'),
  returns: z.boolean().default(false),
  paired_with: name.optional(),
  by_hand: z.enum(['allowed', 'fault']).default('allowed'),
  calls: z
    .strictObject({
      straight: names.default([]),
      diverging: names.default([]),
      when: condition.default('true'),
      barred_by: names.default([]),
    })
    .optional(),
  test_throw: z.boolean().default(false),
  may_halt: condition.optional(),
});

export const signalSchema = z.strictObject({
  call_on: z
    .strictObject({
      lasts: duration.prefault('90s'),
      lapses: z.enum(['always', 'if_occupied']).default('always'),
      only_if_needed: z.boolean().default(false),
    })
    .optional(),
  may_pass_at_stop: condition.optional(),
  /** Offers `signal.auto`. */
  auto: z.boolean().default(false),
});

const button = z.strictObject({ asks: names.min(1), withdrawn_by: name.optional() });

const indicator = z.strictObject({ values: names.min(2).max(50), cleared_by: table(condition) });

const route = z.strictObject({
  signal: name,
  aspect: z.enum(ASPECTS).exclude(['dark', 'stop', 'call-on']).default('proceed'),
  sections: names.min(1),
  also_clear: names.default([]),
  points: table(z.enum(['straight', 'diverging', 'on', 'off'])),
  excludes: names.default([]),
  set_by: z.enum(['operator', 'approach', 'standing']).default('operator'),
  /** While this holds, an approaching train sets the route. */
  automatic: condition.optional(),
  /** The lamp at the far end that ends a call-on's restriction. */
  release_lamp: name.optional(),
  after_check_in: duration.optional(),
  gives_way_to: names.default([]),
  takes_turn_after: names.default([]),
});

const road = z.strictObject({
  request: condition,
  fallback: condition.default('false'),
  lamps: table(
    z.strictObject({
      track: name,
      at: metres,
      only_in_fallback: z.boolean().default(false),
      /** It helps a driver to arrive at the next lamp in time, and stops nobody. */
      coordination: z.boolean().default(false),
    }),
  ),
});

const rule = z.union([
  condition,
  z.strictObject({
    when: condition,
    /** Makes it a latch: true from `when` until this. */
    until: condition.optional(),
    says: words.optional(),
    otherwise: words.optional(),
  }),
]);

const settings = z.strictObject({
  starting: duration.prefault('5s'),
  approach_locking: duration.prefault('10s'),
  approach_sections: z.int().min(1).max(4).default(1),
  /** The first is the one in which the site starts. */
  modes: z
    .array(z.enum(['manual', 'automatic', 'computer']))
    .min(1)
    .max(3)
    .refine((modes) => new Set(modes).size === modes.length, 'Give each mode once.')
    .default(['manual']),
  /** The words for running with the metres and against them. */
  directions: z
    .tuple([name, name])
    .refine(([one, other]) => one !== other, 'Give two different words.')
    .default(['up', 'down']),
  /** Whose clocks the timetable and the operating books go by. */
  time_zone: timeZone.default('UTC'),
  crossing_closes: duration.prefault('30s'),
  point_throw: duration.prefault('8s'),
  point_undetected: duration.prefault('20s'),
  /** What an operator must confirm before each route or throw. */
  look_first: words.optional(),
  /** How long a track circuit must have been clear behind a train before a signal clears or a point moves. */
  flicker: duration.prefault('500ms'),
  /** How long a train may go unseen before it is reported lost. */
  train_lost: duration.prefault('5s'),
  false_occupancy: duration.prefault('30s'),
  signal_unused: duration.prefault('4min'),
  lamp_proving: duration.prefault('1s'),
  force_lapses: duration.refine((ms) => ms >= 1000 && ms <= 600_000, 'Give between 1s and 10min.').prefault('60s'),
  pair_within: duration.prefault('5s'),
  contact_stuck: duration.prefault('5s'),
  clean_passage_through: name.optional(),
});

export const siteSchema = z.strictObject({
  format: z.literal(SITE_FORMAT, `This release reads site files of format ${SITE_FORMAT}. Write "format: 1".`),
  name: words,
  kind: z.enum(['tram', 'railway']),
  settings: settings.prefault({}),
  /** Written out before the file is checked. */
  parts: table(z.unknown()),
  tracks: table(track),
  sections: table(sectionSchema),
  points: table(point),
  derailers: table(derailer),
  signals: table(signalSchema),
  repeaters: table(repeater),
  crossings: table(crossing),
  lines: table(line),
  loops: table(loop),
  routes: table(route),
  timetable: timetable.optional(),
  buttons: table(button),
  indicators: table(indicator),
  lamps: table(z.strictObject({ lit: condition, indicates: name.optional() })),
  roads: table(road),
  /** Where drivers wait when they are told to. They are drawn, and the logic knows nothing of them. */
  stop_boards: table(z.strictObject({ track: name, at: metres })),
  rules: table(rule),
  faults: table(z.strictObject({ when: condition, cause: z.enum(CAUSES).exclude(['none']), says: words })),
  alarms: table(
    z.strictObject({
      when: condition,
      says: words,
      priority: z.enum(['critical', 'high', 'medium', 'low']).optional(),
    }),
  ),
  /** What `prove` must show, beside what it takes from the plan. The running logic knows nothing of these. */
  properties: table(
    z
      .strictObject({ always: condition.optional(), never: condition.optional(), says: words.optional() })
      .refine(
        ({ always, never }) => (always === undefined) !== (never === undefined),
        'Give either "always" or "never".',
      ),
  ),
  simulation: simulation.prefault({ sleds: {} }),
  books: books.prefault({ opening: {} }),
});

export type SiteFile = z.output<typeof siteSchema>;
export type PlaceEntry = z.output<typeof place>;
export type SectionEntry = z.output<typeof sectionSchema>;
export type PointEntry = z.output<typeof point>;
export type SignalEntry = z.output<typeof signalSchema>;
export type RouteEntry = z.output<typeof route>;
