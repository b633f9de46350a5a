import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { jetstreamManager } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import {
  type CommandReply,
  type CommandRequest,
  commandReply,
  connectBus,
  decode,
  encode,
  MESSAGE_VERSION,
  siteEvent,
  subjects,
  type Value,
} from '@signalbox/bus';
import type { Logic } from '@signalbox/interlocking';
import { JOURNAL_STREAM } from '@signalbox/logic-worker';
import { type Change, Field, type Rig } from '@signalbox/simulator';
import pino from 'pino';
import type { SiteFolder } from '../site-folder.ts';
import { type SimulatedSite, type Simulation, startSimulation } from './simulation.ts';
import type { SeenEvent } from './site-watch.ts';

const CHANGES_KEPT = 200;
const LOOK_EVERY_MS = 20;
const CATCH_UP_EVERY_MS = 2;
const PROCESS_UP_WITHIN_MS = 30_000;
const ANSWER_WITHIN_MS = 10_000;
const SETTLE_MS = 200;

const nameOf = ({ kind, element, time }: Omit<SeenEvent, 'state'>): string => `${kind} ${element} ${time}`;

/** A site's scenarios through the real processes: inputs by the field protocols, commands by NATS, results by MQTT. */
export class LiveRig implements Rig {
  readonly events: SeenEvent[] = [];
  readonly changes: Change[] = [];
  private used = false;
  private look = (): void => {};

  private constructor(
    private readonly simulation: Simulation,
    private readonly simulated: SimulatedSite,
    private readonly bus: NatsConnection,
    private readonly signal: AbortSignal | undefined,
  ) {
    const { name: site, watch, field, logic, underWay } = simulated;
    const detectors = new Set(logic.inputs.filter(({ kind }) => kind !== 'code').map(({ name }) => name));
    field.cabinet.watch((wire, value) => detectors.has(wire) && this.record(wire, value));
    // An event is stored before it is told, so it reaches MQTT later than the state that came of the same tick.
    bus.subscribe(subjects.event(site), {
      callback: (error, { data }) => {
        const event = error ? undefined : decode(siteEvent, data);
        if (event) underWay.sent(nameOf(event));
      },
    });
    watch.on('event', (event) => {
      this.events.push(event);
      underWay.arrived(nameOf(event));
    });
    watch.on('change', (name, value) => {
      if (!name.startsWith('logic.')) this.record(name, value);
      // An element's properties come in one message, and must be judged together.
      queueMicrotask(() => this.look());
    });
  }

  /** Once `signal` aborts, whatever is waiting rejects. */
  static async start(source: SiteFolder, signal?: AbortSignal): Promise<LiveRig> {
    const simulation = await startSimulation([source], { signal });
    try {
      const bus = await connectBus(simulation.stack.bus, 'scenarios', pino({ level: 'silent' }));
      return new LiveRig(simulation, simulation.sites[0] as SimulatedSite, bus, signal);
    } catch (error) {
      await simulation.stop();
      throw error;
    }
  }

  get field(): Field {
    return this.simulated.field;
  }

  get logic(): Logic {
    return this.simulated.logic;
  }

  /** The longest that the machine has held up the logic or its news since the scenario began. */
  get worstStallMs(): number {
    const { clock, underWay } = this.simulated;
    return Math.max(clock.worstLossMs, underWay.worstDelayMs);
  }

  /** Gives the next scenario an empty track and a logic process with no past, switched on. Says why if it cannot. */
  async renew(): Promise<string | undefined> {
    const { simulated, simulation } = this;
    const restarted = this.used;
    if (restarted) {
      await this.restartLogic(() => {
        this.events.length = 0;
        rmSync(join(simulation.deployment.dataFolder, 'logic'), { recursive: true, force: true });
        simulated.field.stopAnswering();
        const { cabinet } = simulated.field;
        for (const { name, labels } of this.logic.inputs) cabinet.set(name, labels ? 0 : false);
        simulated.field = new Field(simulated.site, cabinet);
      });
    }
    this.used = true;
    const roadsFollow = (): boolean =>
      [...simulated.roads].every(([id, road]) => road.demand()?.fallback === this.value(`${id}.fallback`));
    // The last scenario's `normal` stays on show until the new process has replaced it.
    const isNew = (): boolean => !restarted || this.events.some(({ state }) => state === 'normal');
    const isReady = (): boolean => isNew() && this.value('site.state') === 'normal' && roadsFollow();
    const ready = await this.pass(simulated.site.settings.starting + PROCESS_UP_WITHIN_MS, isReady);
    await this.pass(SETTLE_MS);
    this.events.length = 0;
    if (ready) {
      simulated.clock.worstLossMs = simulated.underWay.worstDelayMs = 0;
      return undefined;
    }
    if (!simulated.watch.alive) return 'the site did not start: nothing was heard from its logic';
    return `the site did not start: site.state is ${this.value('site.state')}, site.cause is ${this.value('site.cause')}`;
  }

  now(): number {
    return this.simulated.clock.now(performance.now());
  }

  async pass(ms: number, until: () => boolean = () => false): Promise<boolean> {
    const endMs = this.now() + ms;
    let met = until();
    const wake = new AbortController();
    this.look = () => {
      met ||= until();
      if (met) wake.abort();
    };
    // A change wakes us at once. Looking in between as well notices a logic that has fallen silent.
    while (!met && this.now() < endMs && !this.signal?.aborted) {
      await pause(Math.min(LOOK_EVERY_MS, Math.max(1, endMs - this.now())), undefined, { signal: wake.signal }).catch(
        () => {},
      );
      this.look();
    }
    while (this.simulated.underWay.any() && !this.signal?.aborted) await pause(CATCH_UP_EVERY_MS);
    this.look = () => {};
    this.signal?.throwIfAborted();
    return met;
  }

  value(name: string): Value | undefined {
    return this.simulated.watch.value(name);
  }

  async command(text: string): Promise<{ accepted: boolean; why?: string }> {
    let first = await this.ask(text);
    // A scenario tries the logic, which reads no books, so the rig does the signaller's paperwork.
    for (const { entry, signal, commands } of this.logic.paperwork ?? []) {
      if (!commands.includes(text) || !first.why?.includes(`log.${entry} `)) continue;
      await this.ask(`log.${entry} scenario at=${signal}`);
      first = await this.ask(text);
    }
    const { result, why } = first.result === 'confirm' ? await this.ask(text, first.id) : first;
    return { accepted: result === 'accepted', why };
  }

  losePower(): Promise<void> {
    return this.restartLogic();
  }

  async tick(): Promise<void> {
    throw new Error('a tick step cannot be done live, where the logic keeps its own time');
  }

  async stop(): Promise<void> {
    await this.bus.close();
    await this.simulation.stop();
  }

  /** Kills the logic's process and empties its journal, so that the next one has nothing to resume from. */
  private async restartLogic(whileDown?: () => void): Promise<void> {
    const { watch, clock } = this.simulated;
    let downAtMs = 0;
    await this.simulation.stack.restart('logic', async () => {
      await (await jetstreamManager(this.bus)).streams.purge(JOURNAL_STREAM);
      // The last words of the dead process may still be on their way through the bridge.
      await pause(SETTLE_MS);
      whileDown?.();
      clock.restart();
      downAtMs = performance.now();
    });
    await this.pass(PROCESS_UP_WITHIN_MS, () => watch.aliveAtMs > downAtMs);
  }

  private async ask(command: string, confirms?: string): Promise<CommandReply> {
    const id = randomUUID();
    const expires = Date.now() + ANSWER_WITHIN_MS;
    const request: CommandRequest = {
      v: MESSAGE_VERSION,
      id,
      user: 'scenario',
      reason: 'a scenario',
      expires,
      command,
      confirms,
    };
    const answer = await this.bus
      .request(subjects.command(this.simulated.name), encode(request), { timeout: ANSWER_WITHIN_MS })
      .catch(() => undefined);
    const reply = answer && decode(commandReply, answer.data);
    // Silence is no refusal: a scenario that wants one must not pass on it.
    if (!reply) throw new Error(`the logic did not answer ${command}`);
    return reply;
  }

  private record(name: string, value: Change['value']): void {
    if (this.changes.push({ atMs: this.now(), name, value }) > 2 * CHANGES_KEPT) this.changes.splice(0, CHANGES_KEPT);
  }
}
