import { createHash, randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type { NatsConnection, Subscription } from '@nats-io/transport-node';
import { type DeviceClaim, decode, deviceClaim, encode, isFirstHand, MESSAGE_VERSION, subjects } from '@signalbox/bus';
import type { Logger } from 'pino';
import { overlapOf, placeOf, writtenAt } from './places.ts';
import { type DeviceSettings, lineOf } from './settings.ts';

/** An adapter that takes longer to object is frozen, or its machine is gone, and must not keep out its replacement. */
const OBJECT_WITHIN_MS = 1000;
export const ANNOUNCE_EVERY_MS = 1000;
/** A rival is gone when so many of our announcements have passed without one of its own. */
const MOST_MISSED = 3;

const subjectOf = (key: string): string => subjects.claim(createHash('sha256').update(key).digest('hex').slice(0, 32));

/**
 * One device's claim to its name at each site, and to the addresses that it writes. Only those who hold a claim listen
 * on its subject, so the server says at once that it is free, and a restart waits for nothing.
 */
export class Claim {
  private readonly own: DeviceClaim;
  private readonly names: string[];
  /** Absent for a device that is only read, which any number of adapters may do under other names. */
  private readonly place: string | undefined;
  private readonly rivals = new Map<string, { problem: string; missed: number }>();
  private subscriptions: Subscription[] = [];
  private held: { bus: NatsConnection; contest: (problem: string | undefined) => void } | undefined;

  static async of(device: DeviceSettings, dataFolder: string): Promise<Claim> {
    const writes = writtenAt(device);
    return new Claim(device, dataFolder, writes, writes.length > 0 ? await placeOf(device) : undefined);
  }

  private constructor(
    private readonly device: DeviceSettings,
    dataFolder: string,
    writes: string[],
    place: string | undefined,
  ) {
    const holder = `process ${process.pid} on ${hostname()}, data folder ${dataFolder}`;
    this.own = { v: MESSAGE_VERSION, id: randomUUID(), device: device.name, holder, writes };
    this.names = [...new Set(device.points.map(({ site }) => subjectOf(`name ${site} ${device.name}`)))];
    this.place = place && subjectOf(`place ${place}`);
  }

  /** Why the device must not be served, if another adapter objects or one of this adapter's `others` is in the way. */
  async refusal(bus: NatsConnection, others: Claim[]): Promise<string | undefined> {
    const sibling =
      this.place && others.find((other) => other !== this && other.place === this.place && this.clashWith(other.own));
    if (sibling) return this.clashWith(sibling.own);
    const ask = async (subject: string): Promise<string | undefined> => {
      const reply = await bus.request(subject, encode(this.own), { timeout: OBJECT_WITHIN_MS }).catch(() => {});
      const theirs = reply ? decode(deviceClaim, reply.data) : undefined;
      if (!theirs) return undefined;
      if (subject === this.place) return this.clashWith(theirs);
      return `The device ${this.device.name} already has an adapter on this bus (${theirs.holder}). Stop that one first, or divide the devices with --devices`;
    };
    return (await Promise.all(this.subjects.map(ask))).find(Boolean);
  }

  /** Objects to newcomers from now on. `contest` is told while another adapter writes our outputs all the same. */
  hold(bus: NatsConnection, contest: (problem: string | undefined) => void, log: Logger): void {
    this.held = { bus, contest };
    this.subscriptions = this.subjects.map((subject) =>
      bus.subscribe(subject, {
        callback: (error, message) => {
          if (error) {
            if (this.held) log.warn(NO_RIGHT);
            this.held = undefined;
            return;
          }
          const theirs = decode(deviceClaim, message.data);
          if (!theirs || theirs.id === this.own.id) return;
          const problem = subject === this.place ? this.clashWith(theirs) : undefined;
          if (problem && isFirstHand(message)) this.meet(theirs.id, problem);
          else if (problem || subject !== this.place) message.respond(encode(this.own));
        },
      }),
    );
    this.say();
  }

  /** To be called every `ANNOUNCE_EVERY_MS`: two who started out of each other's hearing meet by this. */
  announce(): void {
    this.say();
    for (const [id, rival] of this.rivals) {
      if (++rival.missed <= MOST_MISSED) continue;
      this.rivals.delete(id);
      this.tell();
    }
  }

  release(): void {
    this.held = undefined;
    for (const subscription of this.subscriptions) subscription.unsubscribe();
  }

  private get subjects(): string[] {
    return this.place ? [...this.names, this.place] : this.names;
  }

  private meet(id: string, problem: string): void {
    const isNew = !this.rivals.has(id);
    this.rivals.set(id, { problem, missed: 0 });
    if (!isNew) return;
    this.tell();
    this.say();
  }

  private say(): void {
    if (this.place && this.held?.bus.isClosed() === false) this.held.bus.publish(this.place, encode(this.own));
  }

  private tell(): void {
    const [rival] = this.rivals.values();
    this.held?.contest(rival?.problem);
  }

  /** In an order that both of them come to, so that an alarm keeps its words. */
  private clashWith(theirs: DeviceClaim): string | undefined {
    const [one, other] = theirs.id < this.own.id ? [theirs, this.own] : [this.own, theirs];
    const address = overlapOf(one.writes, other.writes);
    if (address === undefined) return undefined;
    const both = `${one.device} (${one.holder}) and ${other.device} (${other.holder})`;
    return `The output ${address} at ${lineOf(this.device)} has two writers: ${both}. Stop one, or wire it only once`;
  }
}

const NO_RIGHT =
  'NATS does not let adapters hear each other, so a second one is not refused. Give the server what "signalbox nats-users" prints';
