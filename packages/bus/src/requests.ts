import { type NatsConnection, RequestError } from '@nats-io/transport-node';
import type * as z from 'zod';
import { isAlarmCommand } from './alarm-commands.ts';
import { type DemoReply, demoReply, type Trick } from './demo.ts';
import {
  type CommandReply,
  type CommandRequest,
  commandReply,
  decode,
  type Explanation,
  encode,
  explanation,
  MESSAGE_VERSION,
} from './messages.ts';
import { subjects } from './subjects.ts';

/** `absent`: nobody had the request. `silent`: no answer came, so the logic may or may not have had it. */
export type Unanswered = 'absent' | 'silent';

/** A command lapses this long after it is sent. */
export const ACT_WITHIN_MS = 10_000;
/** Longer than that, so that a command which got no answer can no longer permit anything. */
const ANSWER_WITHIN_MS = 12_000;
const EXPLAIN_WITHIN_MS = 3000;

export function sendCommand(
  connection: NatsConnection,
  site: string,
  request: Omit<CommandRequest, 'v' | 'lapses'>,
): Promise<CommandReply | Unanswered> {
  const lapsing = { ...request, lapses: Date.now() + ACT_WITHIN_MS };
  const subject = isAlarmCommand(request.command) ? subjects.alarmCommand(site) : subjects.command(site);
  return ask(connection, subject, lapsing, commandReply, ANSWER_WITHIN_MS);
}

export function askDemo(
  connection: NatsConnection,
  site: string,
  user: string,
  trick?: Trick,
): Promise<DemoReply | Unanswered> {
  return ask(connection, subjects.demo(site), { user, trick }, demoReply, EXPLAIN_WITHIN_MS);
}

export function askWhy(connection: NatsConnection, site: string, element: string): Promise<Explanation | Unanswered> {
  return ask(connection, subjects.explain(site), { element }, explanation, EXPLAIN_WITHIN_MS);
}

export async function ask<Reply>(
  connection: NatsConnection,
  subject: string,
  request: object,
  reply: z.ZodType<Reply>,
  timeout: number,
): Promise<Reply | Unanswered> {
  try {
    const { data } = await connection.request(subject, encode({ v: MESSAGE_VERSION, ...request }), { timeout });
    return decode(reply, data) ?? 'silent';
  } catch (error) {
    return error instanceof RequestError && error.isNoResponders() ? 'absent' : 'silent';
  }
}
