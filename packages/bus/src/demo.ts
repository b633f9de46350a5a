import * as z from 'zod';
import { MESSAGE_VERSION } from './messages.ts';

/** Something that a visitor can do to the demo's simulated field. */
const trick = z.object({
  kind: z.enum(['send', 'overrun', 'break', 'cable', 'clear', 'incident']),
  /** The entrance, part, device or kind of incident. Empty where there is no choice. */
  target: z.string().max(200),
  /** Whether it is in force: the part broken, the cable out. */
  on: z.boolean(),
});
export type Trick = z.infer<typeof trick>;

/** With no trick it only asks how things stand. */
export const demoRequest = z.object({ v: z.literal(MESSAGE_VERSION), user: z.string(), trick: trick.optional() });

export const demoReply = z.object({
  v: z.literal(MESSAGE_VERSION),
  tricks: z.array(trick),
  /** Present where the trick could not be played. */
  why: z.string().optional(),
});
export type DemoReply = z.infer<typeof demoReply>;
