import type { Msg } from '@nats-io/transport-node';
import {
  type CommandReply,
  commandRequest,
  decode,
  encode,
  explainRequest,
  MESSAGE_VERSION,
  packRuns,
  type Receipt,
} from '@signalbox/bus';
import { explain } from './explain.ts';
import type { SiteWorker } from './site-worker.ts';

/** The answers to what is asked of a site. `worker` is absent while its logic is being started. */

export function answerExplain(message: Msg, worker: SiteWorker | undefined): void {
  const element = decode(explainRequest, message.data)?.element;
  if (element !== undefined) message.respond(encode(worker?.explain(element) ?? explain(undefined, element)));
}

export function answerRuns(message: Msg, worker: SiteWorker | undefined): void {
  message.respond(packRuns(worker?.runs()));
}

export async function answerCommand(message: Msg, receipt: Receipt, worker: SiteWorker | undefined): Promise<void> {
  const request = decode(commandRequest, message.data);
  const refusal = (why: string): CommandReply => ({
    v: MESSAGE_VERSION,
    id: request?.id ?? '',
    result: 'refused',
    why,
  });
  if (!request) {
    const why = 'it is not a well-formed command, or a part of it is too long';
    worker?.events.record({ kind: 'refused', element: 'site', why, text: `a message was refused: ${why}` });
    message.respond(encode(refusal(why)));
    return;
  }
  const reply = worker ? await worker.desk.handle(request, receipt) : refusal("the site's logic is not running yet");
  // What a worker that has been replaced did with a command may not be what its successor does.
  if (reply && !worker?.superseded) message.respond(encode(reply));
}
