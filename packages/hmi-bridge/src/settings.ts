import type { BookSettings, BusSettings, FieldPlan, TlsSettings } from '@signalbox/bus';
import type { Numbering, Railway } from '@signalbox/runtime';
import type { Priority } from './alarms/alarm.ts';
import type { SiteDescription } from './live/messages.ts';
import type { ModbusServerSettings } from './modbus/settings.ts';
import type { OpcuaServerSettings } from './opcua/messages.ts';

/** One row of an I/O list. */
export interface WiredPoint {
  point: string;
  device: string;
  address: string;
  /** Absent for an OPC UA node that says itself what it holds. */
  type?: string;
  invert: boolean;
  description: string;
  /** `monitor` is an input that no logic reads. */
  use: 'input' | 'output' | 'monitor';
  /** For a code, the words for its numbers, from 0. */
  labels?: readonly string[];
  unit?: string;
  scale?: number;
  offset?: number;
  byteOrder?: string;
  deadband?: number;
  debounceMs?: number;
  /** The number on the wire for each value of the logic, where a scaling or the list's own codes make them differ. */
  codes?: Record<number, number>;
}

/** An element of the logic. A property with no `max` is a boolean, and one with `labels` is shown as a word. */
export interface ElementType {
  id: string;
  kind: string;
  properties: { name: string; max?: number; labels?: readonly string[] }[];
}

export interface BridgedSite {
  name: string;
  /** False for a site that is only monitored. */
  hasLogic: boolean;
  /** Another interlocking works the site, so its road controller must hear nothing from us. */
  shadow?: boolean;
  description?: SiteDescription;
  /** Its track diagram, which the bridge only passes on. */
  drawing?: object;
  /** Present where it runs by a timetable. */
  railway?: Railway;
  /** Present where it has train numbers alone. */
  numbering?: Numbering;
  /** The wired inputs, by the device that they are read from. */
  devices: Record<string, string[]>;
  books?: BookSettings;
  wiring?: WiredPoint[];
  elementTypes?: ElementType[];
  field?: FieldPlan;
  /** The devices that each element is wired to. */
  elementDevices?: Record<string, string[]>;
  /** The priorities of the site file's own alarms. */
  alarmPriorities?: Record<string, Priority>;
}

export interface SparkplugSettings {
  group: string;
  node: string;
  /** The host application without which the node is not born. */
  primaryHost?: string;
  clientId: string;
  /** Whether data messages name their metrics by number. */
  aliases: boolean;
  /** How many changes are kept through an outage. */
  history: number;
}

/** Plain data, so that it can be handed to a child process. */
export interface BridgeSettings {
  bus: BusSettings;
  dataFolder: string;
  /** Where the built console is. */
  consoleFolder?: string;
  staleAfterMs: number;
  mqtt: {
    url: string;
    /** Where other clients connect, if the bridge has a port of its own. */
    publicUrl?: string;
    prefix: string;
    clientId: string;
    username?: string;
    password?: string;
    tls?: TlsSettings;
  };
  http: {
    host: string;
    port: number;
    /** The host names by which it may be reached, beside its addresses and the machine's own name. */
    names?: string[];
    /** Whether anyone who reaches it may look without signing in. */
    publicView?: boolean;
    /** With `ca`, every client must show a certificate that it signed. */
    tls?: TlsSettings;
  };
  sparkplug?: SparkplugSettings;
  opcua?: OpcuaServerSettings;
  modbus?: ModbusServerSettings;
  sites: BridgedSite[];
}
