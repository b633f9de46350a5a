import { randomUUID } from 'node:crypto';
import type { NatsConnection } from '@nats-io/transport-node';
import { connectBus, sendCommand } from '@signalbox/bus';
import { Incidents, type LampAspect, Operator, seededRandom, Traffic } from '@signalbox/simulator';
import pino from 'pino';
import type { SimulatedSite, Simulation } from './simulation.ts';
import { serveTricks } from './tricks.ts';

const MOVE_EVERY_MS = 40;
/** After a stall the vehicles lose time rather than leap, which would close both contacts of a pair at once. */
const LONGEST_MOVE_MS = 70;
/** Vehicles wait for a detector's news that is later than this. It is less than lies between the contacts of a pair. */
const LATE_NEWS_MS = 80;
const OPERATOR = 'simulated-operator';
const COMMAND_EXPIRES_AFTER_MS = 5000;

export interface RunningShows {
  shows: Show[];
  stop(): Promise<void>;
}

/** Sets traffic and an operator going at every site, in real time. */
export async function startShows(
  { sites, stack }: Simulation,
  seed: number,
  tell: (site: string, text: string) => void,
): Promise<RunningShows> {
  const bus = await connectBus(stack.bus, OPERATOR, pino({ level: 'silent' }));
  const shows = sites.map((site, index) => new Show(site, bus, seed + index, (text) => tell(site.name, text)));
  let movedAtMs = performance.now();
  const moving = setInterval(() => {
    const nowMs = performance.now();
    for (const show of shows) show.move(Math.min(nowMs - movedAtMs, LONGEST_MOVE_MS));
    movedAtMs = nowMs;
  }, MOVE_EVERY_MS);
  return {
    shows,
    stop: () => {
      clearInterval(moving);
      return bus.close();
    },
  };
}

/** One site's traffic and operator, and the running commentary on them. */
export class Show {
  readonly traffic: Traffic;
  private readonly incidents: Incidents;
  private readonly operator: Operator;
  private handedOver = false;
  private readonly told = new Map<string, string>();

  constructor(
    readonly simulated: SimulatedSite,
    private readonly bus: NatsConnection,
    seed: number,
    private readonly tell: (text: string) => void,
  ) {
    const { site, field, roads, watch } = simulated;
    const lamp = (road: string, id: string): LampAspect => roads.get(road)?.lamps()[id] ?? 'dark';
    this.traffic = new Traffic(field, {
      seed,
      lamp,
      desk: (name) => watch.value(name),
      report: ({ text }) => tell(text),
    });
    this.traffic.admitting = false;
    this.incidents = new Incidents(field, this.traffic, seededRandom(~seed), (_kind, text) => tell(text));
    serveTricks(bus, simulated, this.traffic, this.incidents, tell);
    this.operator = new Operator(site, {
      value: (name) => watch.value(name),
      command: (text) => void this.command(text),
    });
    // An entry in the books repeats the event that made it.
    watch.on('event', ({ kind, element, text }) => kind !== 'entry' && tell(`${kind} ${element}: ${text}`));
    watch.on('change', (name, value) => {
      const isNews = this.traffic.admitting && /\.(aspect|lit|request|fallback|position|shows)$/.test(name);
      if (isNews) tell(`${name}: ${value}`);
    });
  }

  move(ms: number): void {
    const { watch, underWay } = this.simulated;
    const [state, cause] = [watch.value('site.state'), watch.value('site.cause')];
    // A detector that changes while the site is starting faults it, and after a lost link the starting begins again.
    const undecided = state === undefined || (state === 'fault' && (cause === 'link' || cause === 'power'));
    if (!undecided) this.traffic.admitting = state !== 'starting';
    if (!underWay.any(LATE_NEWS_MS)) {
      this.incidents.pass(ms);
      this.traffic.pass(ms);
    }
    if (state === 'normal' && !this.handedOver && Number(watch.value('timetable.trains')) > 0) {
      this.handedOver = true;
      void this.command('site.mode computer');
    }
    // A person who takes the site over has it until they release it.
    if ((watch.value('desk.holder') || OPERATOR) === OPERATOR) this.operator.pass(ms);
  }

  /** Only a request to confirm needs an answer: the operator sees on the desk what became of the command. */
  async command(command: string, confirms?: string): Promise<void> {
    const sender = { id: randomUUID(), user: OPERATOR, role: 'operator', via: 'simulator' } as const;
    const reply = await sendCommand(this.bus, this.simulated.name, {
      ...sender,
      expires: Date.now() + COMMAND_EXPIRES_AFTER_MS,
      command,
      confirms,
      reason: 'a duty of the simulated operator',
    });
    if (typeof reply === 'object' && reply.result === 'confirm' && !confirms) await this.command(command, sender.id);
  }

  tellRoadLamps(): void {
    for (const [id, road] of this.simulated.roads) {
      const lamps = Object.entries(road.lamps())
        .map(([lamp, aspect]) => `${lamp} ${aspect}`)
        .join(', ');
      if (lamps !== (this.told.get(id) ?? '')) this.tell(`${id} lamps: ${lamps}`);
      this.told.set(id, lamps);
    }
  }
}
