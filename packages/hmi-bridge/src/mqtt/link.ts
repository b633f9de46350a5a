import { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { setTimeout as pause } from 'node:timers/promises';
import { connect, type MqttClient } from 'mqtt';
import type { Logger } from 'pino';
import { messageOf } from '../extension.ts';
import { News } from '../news.ts';
import type { BridgeSettings } from '../settings.ts';
import { Batch } from './batch.ts';
import { connectionOptions } from './options.ts';

const RETRY_AFTER_MS = 500;
const CONNECT_WITHIN_MS = 3000;
const KEEPALIVE_SECONDS = 3;
const GOODBYE_WITHIN_MS = 500;
const RECALL_WITHIN_MS = 500;
/** Each publisher has a smaller limit of its own, so only a broker that has stopped reading gets this far. */
const MOST_UNFINISHED = 2000;

export interface Incoming {
  topic: string;
  payload: Buffer;
  /** True for a message that the broker had stored before we subscribed. */
  retained: boolean;
}

interface Session {
  client: MqttClient;
  batch: Batch;
  unfinished: Set<(sent: boolean) => void>;
}

/**
 * The connection to the broker. mqtt.js queues without bound while offline and sends QoS 1 messages again after it
 * reconnects, so each connection gets a client of its own, and whatever that client held dies with it.
 */
export class MqttLink {
  problem: string | undefined = 'not yet connected to the MQTT broker';
  readonly connected = new News();
  private readonly subscriptions = new Map<string, (message: Incoming) => void>();
  private client: MqttClient | undefined;
  private session: Session | undefined;
  private retry: NodeJS.Timeout | undefined;
  private recalls: Promise<void> = Promise.resolve();
  private readonly nextRecalls = new Map<string, Promise<void>>();
  private closed = false;

  constructor(
    private readonly settings: BridgeSettings['mqtt'],
    private readonly statusTopic: string,
    private readonly log: Logger,
  ) {}

  get online(): boolean {
    return this.session !== undefined;
  }

  /** How many messages the broker has yet to take. */
  get depth(): number {
    return this.session?.unfinished.size ?? 0;
  }

  /** Absent while there is no connection. */
  get batch(): Batch | undefined {
    return this.session?.batch;
  }

  open(): void {
    const { url, clientId } = this.settings;
    const client = connect(url, {
      clientId,
      ...connectionOptions(this.settings),
      protocolVersion: 4,
      clean: true,
      reconnectPeriod: 0,
      queueQoSZero: false,
      connectTimeout: CONNECT_WITHIN_MS,
      keepalive: KEEPALIVE_SECONDS,
      will: { topic: this.statusTopic, payload: Buffer.from('{"online":false}'), qos: 1, retain: true },
    });
    this.client = client;
    let cause = 'the connection was closed';
    client.on('error', (error) => {
      cause = messageOf(error);
      client.stream.destroy();
    });
    client.on('message', (topic, payload, { retain }) => {
      for (const [filter, hear] of this.subscriptions)
        if (matches(filter, topic)) hear({ topic, payload, retained: retain });
    });
    client.once('connect', () => this.begin(client));
    client.once('close', () => this.end(client, cause));
  }

  /** Sends now or never. Resolves true once the broker has it (QoS 0: once it is written), and never rejects. */
  publish(topic: string, payload: object | null, options: { qos: 0 | 1; retain?: boolean }): Promise<boolean> {
    const session = this.session;
    if (!session || session.unfinished.size >= MOST_UNFINISHED) return Promise.resolve(false);
    session.batch.flush();
    return new Promise((finish) => {
      session.unfinished.add(finish);
      session.client.publish(topic, payload === null ? '' : JSON.stringify(payload), options, (error) => {
        session.unfinished.delete(finish);
        finish(!error);
      });
    });
  }

  /** A source of the messages that match, on this connection and every later one. A filter has one listener. */
  messages(filter: string): { listen(hear: (message: Incoming) => void): () => void } {
    return {
      listen: (hear) => {
        this.subscriptions.set(filter, hear);
        this.subscribe(filter);
        return () => {
          if (this.subscriptions.get(filter) !== hear) return;
          this.subscriptions.delete(filter);
          this.session?.client.unsubscribe(filter, () => {});
        };
      },
    };
  }

  /**
   * Has the broker send a filter's retained messages to its listener again, and resolves when they should have come.
   * Calls made while one such round is under way share the next.
   */
  recallRetained(filter: string): Promise<void> {
    const round =
      this.nextRecalls.get(filter) ??
      this.recalls.then(async () => {
        this.nextRecalls.delete(filter);
        const client = this.session?.client;
        // Retained messages follow the broker's answer to a subscription, so a second exchange marks their end.
        const exchanges = client
          ?.subscribeAsync(filter, { qos: 0 })
          .then(() => client.unsubscribeAsync(`${this.statusTopic}/none`));
        await Promise.race([exchanges?.catch(() => {}), pause(RECALL_WITHIN_MS, undefined, { ref: false })]);
      });
    this.nextRecalls.set(filter, round);
    this.recalls = round;
    return round;
  }

  /** Resolves once the broker has answered something, or at once if there is none. */
  async roundTrip(): Promise<void> {
    await this.session?.client.unsubscribeAsync(`${this.statusTopic}/none`);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.retry);
    const goodbye = this.publish(this.statusTopic, { online: false }, { qos: 1, retain: true });
    const polite = goodbye.then((sent) => (sent ? this.client?.endAsync() : undefined)).catch(() => {});
    await Promise.race([polite, pause(GOODBYE_WITHIN_MS, undefined, { ref: false })]);
    this.client?.end(true);
    this.client?.stream.destroy();
  }

  private subscribe(filter: string): void {
    const session = this.session;
    session?.client.subscribe(filter, { qos: 0 }, (error) => {
      if (!error || session !== this.session || !session.client.connected) return;
      this.log.warn(
        { filter, problem: error.message },
        'the MQTT broker refused a subscription; check its access list',
      );
    });
  }

  private begin(client: MqttClient): void {
    if (client.stream instanceof Socket) client.stream.setNoDelay(true);
    this.session = { client, batch: new Batch(client.stream as Writable), unfinished: new Set() };
    this.problem = undefined;
    this.log.info('connected to the MQTT broker');
    for (const filter of this.subscriptions.keys()) this.subscribe(filter);
    void this.publish(this.statusTopic, { online: true }, { qos: 1, retain: true });
    this.connected.tell();
  }

  private end(client: MqttClient, cause: string): void {
    const unfinished = this.session?.unfinished ?? [];
    this.session = undefined;
    client.end(true);
    for (const finish of unfinished) finish(false);
    if (this.closed) return;
    const problem = `no connection to the MQTT broker: ${cause}`;
    if (problem !== this.problem) this.log.warn(problem);
    this.problem = problem;
    this.retry = setTimeout(() => this.open(), RETRY_AFTER_MS);
  }
}

/** Our filters use no wildcard but `+`. */
function matches(filter: string, topic: string): boolean {
  const wanted = filter.split('/');
  const given = topic.split('/');
  return wanted.length === given.length && wanted.every((part, index) => part === '+' || part === given[index]);
}
