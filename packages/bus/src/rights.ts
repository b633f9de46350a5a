import { LEASES } from './leases.ts';

/** Who may do what on NATS. The embedded server enforces this, and `signalbox nats-users` prints it for other servers. */

/** `cli` is the command line. */
export const BUS_ROLES = ['adapter', 'logic', 'bridge', 'cli'] as const;
export type BusRole = (typeof BUS_ROLES)[number];

export interface BusRights {
  publish: { allow: string[]; deny?: string[] };
  subscribe: { allow: string[] };
}

const STREAMS = ['SIGNALBOX_JOURNAL', 'SIGNALBOX_EQUATIONS', 'SIGNALBOX_EVENTS', 'SIGNALBOX_BOOKS', `KV_${LEASES}`];

/** Each role has its answers sent under a prefix of its own, so that no other role can read them. */
export const inboxOf = (role: BusRole): string => `_INBOX.${role}`;

const ours = (...kinds: string[]): string[] => kinds.map((kind) => `signalbox.${kind}.>`);
const onStreams = (...calls: string[]): string[] =>
  STREAMS.flatMap((stream) => calls.map((call) => `$JS.API.${call.replace('%', stream)}`));

const READ_STREAMS = [
  '$JS.API.INFO',
  ...onStreams('STREAM.INFO.%', 'STREAM.MSG.GET.%', 'CONSUMER.CREATE.%', 'CONSUMER.CREATE.%.>'),
  ...onStreams('CONSUMER.INFO.%.*', 'CONSUMER.DELETE.%.*', 'CONSUMER.MSG.NEXT.%.*'),
];
/** A stream can be made to republish on any subject, so the bridge and the adapters may make or change none. */
const KEEP_STREAMS = [
  ...onStreams('STREAM.CREATE.%', 'STREAM.UPDATE.%', 'STREAM.PURGE.%', 'STREAM.MSG.DELETE.%'),
  ...[`$JS.API.DIRECT.GET.KV_${LEASES}`, `$JS.API.DIRECT.GET.KV_${LEASES}.>`, `$KV.${LEASES}.>`, '$JS.FC.>'],
];

/**
 * Answers go by a right to the inboxes. The server's `allow_responses` would let a role publish on whatever subject
 * a request names for its answer, an output's among them.
 */
const ANSWERS = '_INBOX.>';
const NOT_TO_THE_LOGIC = [`${inboxOf('logic')}.>`];

export const BUS_RIGHTS: Record<BusRole, BusRights> = {
  adapter: {
    publish: {
      allow: [...ours('in', 'claim'), ANSWERS, `$JS.API.STREAM.MSG.GET.KV_${LEASES}`],
      deny: NOT_TO_THE_LOGIC,
    },
    subscribe: { allow: [...ours('out', 'tool', 'metrics', 'claim'), `${inboxOf('adapter')}.>`] },
  },
  logic: {
    publish: {
      allow: [
        ...ours('out', 'state', 'event', 'book', 'journal', 'equations', 'worker'),
        ANSWERS,
        ...READ_STREAMS,
        ...KEEP_STREAMS,
      ],
    },
    subscribe: { allow: ['signalbox.>', `${inboxOf('logic')}.>`] },
  },
  bridge: {
    publish: {
      allow: [
        ...ours('command', 'alarm-command', 'explain', 'runs', 'tool', 'demo', 'event', 'metrics'),
        ANSWERS,
        ...READ_STREAMS,
      ],
      deny: NOT_TO_THE_LOGIC,
    },
    subscribe: {
      allow: [...ours('in', 'out', 'state', 'event', 'book', 'alarm-command', 'metrics'), `${inboxOf('bridge')}.>`],
    },
  },
  cli: {
    publish: {
      allow: ['signalbox.>', ANSWERS, '$JS.>'],
      deny: [...ours('in', 'out', 'state', 'worker', 'claim'), ...NOT_TO_THE_LOGIC],
    },
    subscribe: { allow: ['signalbox.>', '_INBOX.>'] },
  },
};

/**
 * False for a message that JetStream passed on. The server checks no right when a consumer delivers to a subject or a
 * stream republishes on one, so whoever can store a record could have it arrive as a frame. Such a message always
 * has headers or a subject for its acknowledgement, and a frame has neither.
 */
export function isFirstHand({ reply, headers }: { reply?: string; headers?: object }): boolean {
  return !reply && !headers;
}
