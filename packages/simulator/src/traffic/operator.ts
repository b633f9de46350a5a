import { conflictsOf, type DutyEntry, otherThan, type Point, type Route, type Site } from '@signalbox/interlocking';

const LOOKS_EVERY_MS = 1000;
/** Long enough to see a command take effect, a point's throw included. */
const BETWEEN_COMMANDS_MS = 3000;
const TRIES_AGAIN_AFTER_MS = 15_000;

/** All that an operator has: the published state of the elements, and the ordinary commands. */
export interface Desk {
  value(name: string): unknown;
  command(text: string): void;
}

/** Whether the desk shows loops excluded, or not, as one way of a route needs them. */
export const holds = (inForce: Route['inForce'], desk: Desk): boolean =>
  inForce.every(({ loop, track, is }) => (desk.value(`${loop.id}.excluded`) === track.word) === is);

interface Duty {
  /** The one that was set longest ago comes first. */
  routes: Route[];
  when: [name: string, value: unknown][];
  afterMs: number;
  show: DutyEntry['show'];
  modes: string[];
  /** Present while `when` holds. */
  dueAtMs?: number;
}

/** Works a site from its desk, one command at a time. It reads no clock, so it runs in real and in virtual time alike. */
export class Operator {
  private readonly duties: Duty[];
  private readonly tested: Point[];
  /** Every way of every route, with those that must be idle for it to be worth asking for. */
  private readonly rivals: Map<Route, Route[]>;
  /** The ways that begin on the left-hand track of a loop, where there is no signal. */
  private readonly leftHand: Route[];
  private readonly gaveAtMs = new Map<string, number>();
  private nowMs = 0;
  private looksAtMs = 0;

  constructor(
    site: Site,
    private readonly desk: Desk,
  ) {
    this.duties = (site.simulation.operator ?? usualDuties(site)).map(({ set, when, after, show, modes }) => {
      const routes = set.flatMap((id) => site.routes.get(id) ?? []);
      const seen = when ?? { [`${routes[0]?.entry.from.section}.occupied`]: true };
      return { routes, when: Object.entries(seen), afterMs: after, show, modes: modes ?? ['manual', 'automatic'] };
    });
    this.tested = [...site.points.values()].filter((point) => point.test_throw);
    const ways = [...site.routes.values()];
    // A vehicle that has a route out of its section one way wants none the other way.
    const sameStart = (route: Route): Route[] => ways.filter(({ entry }) => entry.from === route.entry.from);
    this.rivals = new Map(ways.map((way) => [way, [...sameStart(way), ...conflictsOf(site.routes, way)]]));
    this.leftHand = ways.filter(({ entry }) => entry.signal === undefined);
  }

  pass(ms: number): void {
    this.nowMs += ms;
    if (this.nowMs < this.looksAtMs) return;
    const mode = String(this.desk.value('site.mode') ?? 'manual');
    for (const duty of this.duties)
      duty.dueAtMs =
        duty.modes.includes(mode) && this.sees(duty.when) ? (duty.dueAtMs ?? this.nowMs + duty.afterMs) : undefined;
    const waiting = this.duties
      .filter(({ dueAtMs }) => dueAtMs !== undefined)
      .sort((one, other) => (one.dueAtMs ?? 0) - (other.dueAtMs ?? 0));
    const acted =
      this.desk.value('site.state') === 'normal' &&
      (this.testPoint() || this.giveOrder() || this.setRoute(waiting) || this.show(waiting));
    this.looksAtMs = this.nowMs + (acted ? BETWEEN_COMMANDS_MS : LOOKS_EVERY_MS);
  }

  private testPoint(): boolean {
    return this.tested.some((point) => {
      const { id, section, positions } = point;
      const lies = positions.find((position) => position === this.desk.value(`${id}.position`));
      if (!lies || this.desk.value(`${id}.test_due`) !== true) return false;
      if (this.desk.value(`${id}.locked`) || (section && this.desk.value(`${section}.occupied`))) return false;
      return this.give(`point.throw ${id} ${otherThan(point, lies)}`);
    });
  }

  private setRoute(waiting: Duty[]): boolean {
    for (const duty of waiting) {
      if (this.nowMs < (duty.dueAtMs ?? 0)) return false;
      if (duty.routes.some(({ id }) => this.desk.value(`${id}.state`) !== 'idle')) continue;
      const route = duty.routes.find((one) => this.looksPossible(one) && this.give(`route.set ${one.id}`));
      if (!route) continue;
      duty.routes = [...duty.routes.filter((other) => other !== route), route];
      return true;
    }
    return false;
  }

  private looksPossible({ name }: Route): boolean {
    const [way, rivals] = [...this.rivals].find(([one]) => one.name === name && this.isInForce(one)) ?? [];
    // Setting a route would lift a stop that somebody else has given.
    if (!way || !rivals || this.desk.value(`${way.signal}.stopped`) === true) return false;
    // In automatic mode a train's route shows as requested for as long as it waits, perhaps for this very one.
    const harmless = this.desk.value('site.mode') === 'automatic' ? ['idle', 'requested'] : ['idle'];
    return (
      rivals.every(
        (rival) => !this.isInForce(rival) || harmless.includes(`${this.desk.value(`${rival.name}.state`)}`),
      ) && [...way.sections, ...way.also_clear].every((id) => this.desk.value(`${id}.occupied`) === false)
    );
  }

  private isInForce({ inForce }: Route): boolean {
    return holds(inForce, this.desk);
  }

  /** A train on the left-hand track is told to go once its route is set. */
  private giveOrder(): boolean {
    return this.leftHand.some((way) => {
      const { name, entry, signal } = way;
      const waits = this.isInForce(way) && this.desk.value(`${entry.from.section}.occupied`) === true;
      if (!waits || this.desk.value(`${name}.state`) !== 'set' || this.desk.value(`${signal}.authorised`)) return false;
      return this.give(`signal.authorise ${signal}`);
    });
  }

  private show(waiting: Duty[]): boolean {
    for (const duty of waiting) {
      for (const [id, value] of duty.show) {
        const isNext = duty === waiting.find(({ show }) => show.has(id));
        if (isNext && this.desk.value(`${id}.shows`) !== value && this.give(`indicator.show ${id} ${value}`))
          return true;
      }
    }
    return false;
  }

  private sees(state: Duty['when']): boolean {
    return state.every(([name, value]) => this.desk.value(name) === value);
  }

  /** False for a command that was given just now, and evidently refused. */
  private give(text: string): boolean {
    if (this.nowMs - (this.gaveAtMs.get(text) ?? Number.NEGATIVE_INFINITY) < TRIES_AGAIN_AFTER_MS) return false;
    this.gaveAtMs.set(text, this.nowMs);
    this.desk.command(text);
    return true;
  }
}

/** A duty for each signal whose routes nobody else asks for. */
function usualDuties({ routes, buttons, plan }: Site): DutyEntry[] {
  const pressedFor = [...buttons.values()].flatMap(({ asks }) => asks);
  const worked = [...routes.values()].filter(
    ({ id, set_by: setBy }) => setBy === 'operator' && !pressedFor.includes(id),
  );
  return [...plan.signals.keys()]
    .map((id) => ({
      set: worked.filter(({ signal }) => signal === id).map((route) => route.id),
      after: 0,
      show: new Map(),
    }))
    .filter(({ set }) => set.length > 0);
}
