import type { Cabinet } from '../cabinet.ts';
import type { SimulatedRow } from './settings.ts';

export const WATCHDOG_MS = 600;
const NO_CODE = 0x7fff;

/**
 * What an I/O module does whatever its protocol: it shows wires as numbers, counts pulses, and drives wires from what
 * is written to it for as long as its watchdog is fed.
 */
export class Terminals {
  /** Told of each row whose value the module itself has changed. */
  onChange: (row: SimulatedRow) => void = () => {};
  heartbeat = 0;
  private readonly outputs: SimulatedRow[];
  /** Outputs as last written and counters as they stand. */
  private readonly held = new Map<SimulatedRow, number>();
  private readonly closed = new Set<SimulatedRow>();
  private readonly unwatch: () => void;
  private watchdog: NodeJS.Timeout | undefined;
  private tripped = false;

  constructor(
    rows: SimulatedRow[],
    private readonly cabinet: Cabinet,
    private readonly hasWatchdog: boolean,
    private readonly watchdogMs = WATCHDOG_MS,
  ) {
    this.outputs = rows.filter((row) => row.direction === 'output');
    const inputs = rows.filter((row) => row.direction === 'input');
    for (const row of inputs) if (this.level(row)) this.closed.add(row);
    this.unwatch = cabinet.watch((wire) => {
      for (const row of inputs) if (row.wire === wire) this.follow(row);
    });
    this.trip();
  }

  /** As the protocol shows it, so inverted, unscaled or in the device's own codes. `null` where the wire cannot be read. */
  read(row: SimulatedRow): number | null {
    if (row.direction === 'output') return this.held.get(row) ?? 0;
    const level = this.level(row);
    if (level === null) return null;
    return isCounter(row) ? (this.held.get(row) ?? 0) : toDevice(row, level);
  }

  write(values: Iterable<[SimulatedRow, number]>): void {
    for (const [row, value] of values) this.held.set(row, value);
    if (!this.tripped) this.drive();
  }

  /** Only a change feeds the watchdog: a gateway that hangs while repeating itself is as dead as a silent one. */
  beat(value: number): void {
    if (value === this.heartbeat) return;
    this.heartbeat = value;
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => this.trip(), this.watchdogMs);
    this.tripped = false;
    this.drive();
  }

  switchOff(): void {
    this.unwatch();
    clearTimeout(this.watchdog);
    this.onChange = () => {};
    this.trip();
  }

  private level({ wire, code }: SimulatedRow): number | null {
    const value = this.cabinet.get(wire);
    if (value === null) return null;
    return code === undefined ? Number(value ?? 0) : Number(Number(value ?? 0) === code);
  }

  private follow(row: SimulatedRow): void {
    const level = this.level(row);
    if (isCounter(row) && level && !this.closed.has(row)) {
      this.held.set(row, ((this.held.get(row) ?? 0) + 1) % (row.type === 'counter32' ? 2 ** 32 : 2 ** 16));
    }
    if (level) this.closed.add(row);
    else if (level === 0) this.closed.delete(row);
    this.onChange(row);
  }

  private trip(): void {
    this.tripped = this.hasWatchdog;
    for (const row of this.outputs) {
      this.held.set(row, toDevice(row, Number(row.safe ?? 0)));
      this.onChange(row);
    }
    this.drive();
  }

  private drive(): void {
    const wires = new Map<string, boolean | number>();
    for (const row of this.outputs) {
      const value = fromDevice(row, this.held.get(row) ?? 0);
      if (row.code === undefined) wires.set(row.wire, typeof row.safe === 'boolean' ? value !== 0 : value);
      // Where two of a wire's rows are on at once the higher code shows, so that a test cannot miss a stray proceed.
      else wires.set(row.wire, Math.max(Number(wires.get(row.wire) ?? 0), value ? row.code : 0));
    }
    for (const [wire, value] of wires) this.cabinet.set(wire, value);
  }
}

function isCounter(row: SimulatedRow): boolean {
  return row.type === 'counter' || row.type === 'counter32';
}

/** `NO_CODE` stands for a state that the device has no number for. */
function toDevice(row: SimulatedRow, value: number): number {
  const { codes, scale, offset, type } = row;
  if (codes) return codes[value] ?? NO_CODE;
  if (scale === undefined && offset === undefined) return flip(row, value);
  const number = (value - (offset ?? 0)) / (scale ?? 1);
  return type === undefined || type === 'float32' ? number : Math.round(number);
}

/** A number that is none of the device's codes drives nothing. */
function fromDevice(row: SimulatedRow, number: number): number {
  const { codes, scale = 1, offset = 0 } = row;
  if (codes) return Number(Object.entries(codes).find(([, own]) => own === number)?.[0] ?? 0);
  return flip(row, Number((number * scale + offset).toFixed(6)));
}

function flip(row: SimulatedRow, value: number): number {
  return row.invert ? Number(value === 0) : value;
}
