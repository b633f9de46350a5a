import type { ElementState, Value } from '@signalbox/bus';
import type { Drawing, DrawnLineside, DrawnPoint } from '@signalbox/interlocking';

export type Elements = Readonly<Record<string, Pick<ElementState, 'quality' | 'properties'> | undefined>>;
export type RoadLamps = Record<string, Record<string, string>>;

/** `plain` is for a drawing that shows no state at all, and `unknown` for a state that cannot be trusted. */
type Unread = 'plain' | 'unknown';
export type TrackState = Unread | 'free' | 'locked' | 'occupied' | 'suspect' | 'train-lost' | 'doubted';
export type Head = Unread | 'dark' | 'stop' | 'proceed' | 'caution' | 'straight' | 'diverging' | 'call-on';
export type Lie = Unread | 'undetected' | 'lost' | 'straight' | 'diverging' | 'on' | 'off';

const HEADS: Head[] = ['dark', 'stop', 'proceed', 'straight', 'diverging', 'call-on'];
const LIES: Lie[] = ['straight', 'diverging', 'on', 'off'];
/** The flags that an element's name spells out while they are true. */
export const FLAGS = [
  'locked',
  'secured',
  'trailed',
  'test_due',
  'auto',
  'authorised',
  'closed_by_hand',
  'stopped',
  'on_order',
  'blocked',
  'clamped',
  'switched_off',
  'covered',
  'dark',
  'against',
  'asked',
  'turning',
] as const;
export type Flag = (typeof FLAGS)[number];

/** The one place where published state becomes what is shown. Nothing that is stale or doubtful gets past it. */
export class Reading {
  readonly unread: Unread;
  private readonly routed: Set<number>;
  private readonly routedSections: Set<string>;

  constructor(
    private readonly drawing: Pick<Drawing, 'ways' | 'sections'>,
    private readonly elements?: Elements,
    private readonly stale = false,
    private readonly roadLamps: RoadLamps = {},
  ) {
    this.unread = elements || stale ? 'unknown' : 'plain';
    const set = drawing.ways.filter(({ route }) => ['set', 'in-use'].includes(String(this.of(route)?.state)));
    const lying = set.filter(({ points }) =>
      Object.entries(points).every(([id, lie]) => this.of(id)?.position === lie),
    );
    const taken = [...lying, ...set.filter(({ route }) => !lying.some((way) => way.route === route))];
    this.routed = new Set(taken.flatMap(({ stretches }) => stretches));
    this.routedSections = new Set(
      drawing.sections.flatMap(({ id, pieces }) =>
        pieces.some(({ stretch }) => this.routed.has(stretch)) ? [id] : [],
      ),
    );
  }

  of(id: string): Record<string, Value | undefined> | undefined {
    const element = this.stale ? undefined : this.elements?.[id];
    return element?.quality === 'good' ? element.properties : undefined;
  }

  flags(id: string): Flag[] {
    return FLAGS.filter((flag) => this.of(id)?.[flag] === true);
  }

  section(id: string): TrackState {
    const now = this.of(id);
    if (!now) return this.unread;
    if (now.lost) return 'train-lost';
    if (now.suspect) return 'suspect';
    if (now.doubted && !now.occupied) return 'doubted';
    return now.occupied ? 'occupied' : now.locked ? 'locked' : 'free';
  }

  /** Among points, a lock is shown only along its route. A vehicle could be anywhere in the section. */
  stretch(section: string, stretch: number): TrackState {
    const state = this.section(section);
    return state === 'locked' && this.routedSections.has(section) && !this.routed.has(stretch) ? 'free' : state;
  }

  train(id: string): { number: string; lateMinutes: number } | undefined {
    const { train, delay } = this.of(id) ?? {};
    if (!train) return undefined;
    return { number: String(train), lateMinutes: Math.max(0, Math.floor(Number(delay ?? 0) / 60)) };
  }

  /** A train that stands in several sections is named in the one with most room. */
  namesTrain(id: string): boolean {
    const number = this.train(id)?.number;
    const under = this.drawing.sections.filter((section) => this.train(section.id)?.number === number);
    return number !== undefined && under.sort((one, other) => other.berth.room - one.berth.room)[0]?.id === id;
  }

  /** What the lamps are proved to show, where they are proved, and otherwise what they are told to. */
  head({ id, road, repeats }: DrawnLineside): Head {
    const now = this.of(road ?? id);
    // A repeater has no input of its own, so its quality is always good.
    if (!now || (repeats !== undefined && !this.of(repeats))) return this.unread;
    const aspect = road === undefined ? (now.shown ?? now.aspect) : this.roadLamps[road]?.[id];
    if (aspect === 'proceed' && (now.next === 'stop' || now.next === 'diverging')) return 'caution';
    return HEADS.find((head) => head === aspect) ?? 'unknown';
  }

  /** The aspect that a signal is told to show, if its lamps show another. */
  disobeyed(id: string): Head | undefined {
    const { shown, aspect } = this.of(id) ?? {};
    return shown !== undefined && shown !== aspect ? HEADS.find((head) => head === aspect) : undefined;
  }

  lie({ id, detected }: Pick<DrawnPoint, 'id' | 'detected'>): Lie {
    const now = this.of(id);
    if (!now) return this.unread;
    return detected ? (LIES.find((lie) => lie === now.position) ?? 'lost') : 'undetected';
  }
}
