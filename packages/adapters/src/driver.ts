import type { Value } from '@signalbox/bus';
import type { Logger } from 'pino';
import type { Channel } from './modbus/channel.ts';
import type { ModbusAddress, OpcuaAddress, WiredPoint } from './settings.ts';

export type Point = WiredPoint<ModbusAddress | OpcuaAddress>;
export type OutputValue = boolean | number;

/** One row's value as the device holds it, before `invert`, or why it has none. */
export type Sample = { point: Point; value: Value } | { point: Point; value: null; problem: string };

export interface LinkListener {
  /**
   * The device has just answered. A row that is left out is unchanged, so a link's first reading names every input.
   * A row may appear more than once, oldest first. Between different rows of one reading no order is known.
   */
  read(samples: Sample[]): void;
  /** The device has answered a poll, or said that it is too busy to. Only for the metrics. */
  polled?(tookMs: number, busy: boolean): void;
  /** The link is of no more use. */
  lost(problem: string): void;
}

/** One connection. It never repairs itself or sends anything twice: a call that fails rejects, and the link is over. */
export interface Link<P extends Point = Point> {
  /** Asks for each value only as it is sent, so none can grow old in a queue. Gives the rows refused, with why. */
  write(points: P[], valueFor: (point: P) => OutputValue): Promise<Map<P, string>>;
  /** Writes the heartbeat. Gives why, if the device refused it. */
  beat(count: number): Promise<string | undefined>;
  /**
   * Resolves true once the listener has these inputs as they stood at some time after this call, and false if that
   * could not be shown. It may never resolve on a link that ends.
   */
  reread(points: P[]): Promise<boolean>;
  /** Takes leave of the device, where its protocol has a way to. */
  close(): Promise<void>;
  /** Modbus only: lets a probe take turns on this connection. */
  channel?: Channel;
}

/** All that a protocol has to provide. Quality, counting, staleness and reconnection are common to every protocol. */
export interface Driver {
  /** Aborting `cut` ends the attempt or the link at once, and discards whatever has not yet been sent. */
  connect(listener: LinkListener, cut: AbortSignal): Promise<Link>;
}

export interface DriverContext {
  /** A request left unanswered for this long ends the link. */
  answerWithinMs: number;
  dataFolder: string;
  log: Logger;
}

export function isCounter(point: Point): boolean {
  return point.type === 'counter' || point.type === 'counter32';
}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError) return error.errors.map(messageOf).join(', ');
  const text = error instanceof Object && 'message' in error ? String(error.message) : String(error);
  return text.replace(/\s+/g, ' ').trim();
}
