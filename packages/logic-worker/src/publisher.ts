import type { NatsConnection } from '@nats-io/transport-node';
import {
  type ElementState,
  encode,
  encodeWith,
  MESSAGE_VERSION,
  type OutputFrame,
  type RereadRequest,
  type StandingAlarm,
  type StateFrame,
  subjects,
} from '@signalbox/bus';
import type { Echo } from '@signalbox/runtime';
import type { SiteSettings, Wire } from './settings.ts';
import { type Feed, workerSubjects } from './standby/messages.ts';

export type OutputOf = (name: string) => boolean | number;

/** Sends a site's outputs to its devices, its state to the bridge, and its records to its standby. Nothing here is stored or sent again. */
export class Publisher {
  private readonly devices: { device: string; subject: string; wires: Wire[]; ending?: string }[];
  /** By output, the values that permit nothing, the safe one first. */
  private readonly restrictive: Map<string, (boolean | number)[]>;
  private readonly barred = new Set<string>();
  private seq = 0;
  private since = 0;

  constructor(
    private readonly connection: NatsConnection,
    private readonly site: SiteSettings,
    private readonly echoOf: (device: string) => Echo | undefined,
    private readonly afterOf: (device: string) => number | undefined,
  ) {
    // Where the safe aspect is dark, stop is a restriction too.
    this.restrictive = new Map(
      site.logic.outputs.map(({ name, safe, labels }) => [name, [safe, labels?.indexOf('stop') ?? safe]]),
    );
    this.devices = [...new Set(site.outputs.map(({ device }) => device))].map((device) => ({
      device,
      subject: subjects.outputs(site.name, device),
      wires: site.outputs.filter((wire) => wire.device === device),
    }));
  }

  outputsChangedIn(tick: number): void {
    this.since = tick;
  }

  /** A device that is barred is sent its safe values. Gives whether that changes anything. */
  bar(device: string, isBarred: boolean): boolean {
    if (!isBarred) return this.barred.delete(device);
    return this.barred.size < this.barred.add(device).size;
  }

  /** Without `outputOf`, the last values go again. */
  outputs(epoch: number, outputOf?: OutputOf): void {
    for (const driven of this.devices) {
      if (outputOf)
        driven.ending = this.endingOf(driven.wires, this.barred.has(driven.device) ? this.safeOf : outputOf);
      const { device, subject, ending } = driven;
      const echo = this.echoOf(device);
      if (!echo || !ending) continue;
      const [site, seq] = [this.site.name, ++this.seq];
      const head: Omit<OutputFrame, 'values'> = {
        v: MESSAGE_VERSION,
        site,
        device,
        epoch,
        seq,
        boot: echo.boot,
        echo: echo.seq,
        since: this.since,
        after: this.afterOf(device),
      };
      this.connection.publish(subject, encodeWith(head, ending));
    }
  }

  safeOutputs(epoch: number): void {
    this.outputs(epoch, this.safeOf);
  }

  askToReread(device: string, token: string, points: string[]): void {
    const request: RereadRequest = { v: MESSAGE_VERSION, token, points };
    this.connection.publish(subjects.reread(this.site.name, device), encode(request));
  }

  feed(fed: Omit<Feed, 'v'>): void {
    // A snapshot with a long backlog does not fit in a message. The standby then stays cold until that is stored.
    const data = encode({ v: MESSAGE_VERSION, ...fed });
    if (data.length < (this.connection.info?.max_payload ?? Infinity))
      this.connection.publish(workerSubjects.feed(this.site.name), data);
  }

  state(
    epoch: number,
    tick: number,
    full: boolean,
    elements: Record<string, ElementState>,
    alarms?: StandingAlarm[],
    /** More elements, as the JSON of an object that has some. */
    more?: string,
  ): void {
    const site = this.site.name;
    const head: Omit<StateFrame, 'elements'> = {
      v: MESSAGE_VERSION,
      site,
      epoch,
      tick,
      time: Date.now(),
      full,
      alarms,
    };
    const json = JSON.stringify(elements);
    this.connection.publish(
      subjects.state(site),
      encodeWith(head, `,"elements":${more ? `${json.slice(0, -1)},${more.slice(1)}` : json}}`),
    );
  }

  private readonly safeOf: OutputOf = (name) => this.restrictive.get(name)?.[0] ?? false;

  private endingOf(wires: Wire[], outputOf: OutputOf): string {
    const permitting = wires.filter(({ name }) => !this.restrictive.get(name)?.includes(outputOf(name)));
    const permits = JSON.stringify(permitting.map(({ point }) => point));
    return `,"permits":${permits},"values":${JSON.stringify(valuesOf(wires, outputOf))}}`;
  }
}

function valuesOf(wires: Wire[], outputOf: OutputOf): OutputFrame['values'] {
  return Object.fromEntries(
    wires.map(({ point, name, code }) => [
      point,
      code === undefined ? outputOf(name) : Number(outputOf(name)) === code,
    ]),
  );
}
