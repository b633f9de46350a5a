// These match the adapters' device settings in shape, so that one description serves both ends of the cable.

export type RowType = 'bit' | 'int16' | 'uint16' | 'int32' | 'uint32' | 'float32' | 'counter' | 'counter32';

export interface RegisterAddress {
  table: 'coil' | 'di' | 'ir' | 'hr';
  offset: number;
  bit?: number;
}

export interface NodeAddress {
  namespace: string | number;
  identifier: string;
}

/** One row of an I/O list, with the cabinet wire that it stands for. */
export interface SimulatedRow<Address = unknown> {
  wire: string;
  /** For a row such as `V1.detected=straight`: it is true while the wire carries this code. */
  code?: number;
  address: Address;
  type?: RowType;
  byteOrder?: 'ABCD' | 'CDAB' | 'BADC' | 'DCBA';
  invert: boolean;
  /** The wire's value is the device's number times `scale`, plus `offset`. */
  scale?: number;
  offset?: number;
  /** The device's number for each code on the wire. */
  codes?: Record<number, number>;
  /** As the gateway sees it: the device serves inputs and is written outputs. */
  direction: 'input' | 'output';
  safe?: boolean | number;
}

interface Serving {
  /** Loopback where absent. */
  listenOn?: string;
  /** The watchdog watches only while it is being fed, so that a controller with no heartbeat is obeyed too. */
  watchdogWaits?: boolean;
  /** How long the watchdog goes unfed before it trips, where that is not the usual time. */
  watchdogMs?: number;
}

export interface SimulatedModbusDevice extends Serving {
  protocol: 'modbus-tcp';
  port: number;
  unit: number;
  heartbeat?: RegisterAddress;
  points: SimulatedRow<RegisterAddress>[];
}

export interface SimulatedOpcuaDevice extends Serving {
  protocol: 'opcua';
  /** What the server calls itself, and its port. It offers no security. */
  endpoint: string;
  heartbeat?: NodeAddress;
  points: SimulatedRow<NodeAddress>[];
}

export type SimulatedDevice = SimulatedModbusDevice | SimulatedOpcuaDevice;

export interface ServedDevice {
  /** Switches the device off, which leaves its outputs safe. Served again, it counts from zero. */
  stop(): Promise<void>;
  /** Sockets stay open, but nothing passes either way. */
  pullCable(): void;
  plugCable(): void;
}
