import { type Entrance, entrancesOf, type Line, type Site } from '@signalbox/interlocking';
import { DrivenVehicle, spanOn } from './driven.ts';
import { Journey, type Service, serviceOf } from './journey.ts';
import type { Neighbours } from './neighbours.ts';

const USUAL_HEADWAY_MS = 120_000;
const SECOND_ARRIVAL_WITHIN_MS = 8000;
const ROOM_TO_ENTER_METRES = 10;

interface Arrival extends Entrance {
  everyMs: number;
  dueAtMs: number;
  services: Service[];
}

/** The vehicles that come onto the plan: when, how long, and on which service. */
export class Arrivals {
  private readonly arrivals: Arrival[];
  /** At the ends of lines that usually lead away. They bring trains only once they have been turned. */
  private readonly unusual: Arrival[];
  private made = 0;

  constructor(
    private readonly site: Site,
    private readonly vehicles: readonly DrivenVehicle[],
    private readonly neighbours: Neighbours,
    private readonly random: () => number,
  ) {
    this.arrivals = arrivalsOf(site).map((arrival, index) => ({
      ...arrival,
      dueAtMs: index * random() * SECOND_ARRIVAL_WITHIN_MS,
    }));
    this.unusual = [...site.plan.tracks.values()]
      .flatMap(entrancesOf)
      .filter(({ stretch }) => neighbours.isUsuallyOutward(stretch))
      .filter(({ stretch }) => !this.arrivals.some((usual) => usual.stretch === stretch))
      .map((entrance) => ({ ...entrance, everyMs: USUAL_HEADWAY_MS, dueAtMs: 0, services: [] }));
  }

  /** Each by its track and, where a track has two, its metre. */
  get entrances(): string[] {
    return this.arrivals.map((arrival) => this.nameOf(arrival));
  }

  /** Makes the next vehicle due at once, and says whether it has room. */
  hurry(entrance: string): boolean {
    const arrival = this.arrivals.find((one) => this.nameOf(one) === entrance);
    if (!arrival || this.isBlocked(arrival) || this.vehicles.length >= this.site.simulation.most_vehicles) return false;
    arrival.dueAtMs = 0;
    return true;
  }

  private nameOf({ stretch: { track }, at }: Arrival): string {
    return this.arrivals.filter(({ stretch }) => stretch.track === track).length > 1 ? `${track} ${at} m` : track;
  }

  /** A vehicle that is due and has room to come in, if there is one. */
  next(nowMs: number): DrivenVehicle | undefined {
    const { simulation } = this.site;
    if (this.vehicles.length >= simulation.most_vehicles) return undefined;
    for (const arrival of this.unusual.length > 0 ? [...this.arrivals, ...this.unusual] : this.arrivals) {
      if (nowMs < arrival.dueAtMs || this.isBlocked(arrival)) continue;
      const service = this.drawService(arrival);
      if (!service && arrival.services.length > 0) continue;
      const length = simulation.lengths[Math.floor(this.random() * simulation.lengths.length)] ?? 0;
      const vehicle = this.make(this.site.kind === 'tram' ? 'tram' : 'train', length, arrival);
      vehicle.journey = new Journey(service);
      arrival.dueAtMs = nowMs + arrival.everyMs * (0.25 + 1.5 * this.random());
      return vehicle;
    }
    return undefined;
  }

  /** A vehicle that is sent onto a line by arrangement, outside the ordinary traffic. */
  special(line: Line, kind: string, length: number): DrivenVehicle | undefined {
    const arrival = [...this.arrivals, ...this.unusual].find(({ stretch }) => this.neighbours.lineAt(stretch) === line);
    return arrival && this.make(kind, length, arrival);
  }

  private make(kind: string, length: number, { stretch, at, heading }: Entrance): DrivenVehicle {
    const vehicle = new DrivenVehicle(`${kind} ${++this.made}`, length, stretch, at, heading);
    vehicle.topSpeed = (this.site.simulation.speed_kmh / 3.6) * (0.85 + 0.15 * this.random());
    return vehicle;
  }

  private isBlocked({ stretch, heading, at }: Arrival): boolean {
    if (!this.neighbours.maySend(stretch)) return true;
    return this.vehicles.some((other) =>
      spanOn(other, stretch)?.some((end) => other.heading !== heading || Math.abs(end - at) < ROOM_TO_ENTER_METRES),
    );
  }

  private drawService({ services }: Arrival): Service | undefined {
    const running = this.vehicles.flatMap(({ journey }) => journey.service ?? []);
    const possible = services.filter(
      (one) => !running.some((other) => one.apart_from.includes(other.id) || other.apart_from.includes(one.id)),
    );
    if (possible.length === 0) return undefined;
    let lot = this.random() * possible.reduce((total, { share }) => total + share, 0);
    return possible.find(({ share }) => {
      lot -= share;
      return lot <= 0;
    });
  }
}

function arrivalsOf({ plan, simulation }: Site): Omit<Arrival, 'dueAtMs'>[] {
  const all = [...plan.tracks.values()].flatMap(entrancesOf);
  if (!simulation.arrivals) return all.map((entrance) => ({ ...entrance, everyMs: USUAL_HEADWAY_MS, services: [] }));
  return simulation.arrivals.flatMap(({ track, at, every, services }) =>
    all
      .filter((entrance) => entrance.stretch.track === track && (at === undefined || at === entrance.at))
      .map((entrance) => ({
        ...entrance,
        everyMs: every,
        services: [...services].map(([id, entry]) => serviceOf(id, entry)),
      })),
  );
}
