import { lookup } from 'node:dns/promises';
import { readFileSync, readlinkSync, realpathSync } from 'node:fs';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { formatAddress } from './address.ts';
import { within } from './deadline.ts';
import { widthOf } from './modbus/codec.ts';
import type { DeviceSettings } from './settings.ts';

const RESOLVE_WITHIN_MS = 500;
const OPCUA_PORT = '4840';

/** Where a device is, in words that are the same whatever a deployment calls it or its host. */
export async function placeOf(device: DeviceSettings): Promise<string> {
  if ('serial' in device)
    return `${thisMachine()} ${orElse(() => realpathSync(device.serial), device.serial)} ${device.unit}`;
  if ('host' in device) return `${await addressOf(device.host)} ${device.port} ${device.unit}`;
  if (!URL.canParse(device.endpoint)) return device.endpoint;
  const { hostname: host, port, pathname } = new URL(device.endpoint);
  return `${await addressOf(host)} ${port || OPCUA_PORT} ${pathname.replace(/\/+$/, '')}`;
}

/** Every address that an adapter writes at the device, the heartbeat included. */
export function writtenAt(device: DeviceSettings): string[] {
  const outputs =
    device.protocol === 'opcua'
      ? device.points.filter(isOutput).map(({ address }) => address)
      : device.points.filter(isOutput).flatMap((point) => {
          const { address } = point;
          return widthOf(point) === 1 ? [address] : [address, { ...address, offset: address.offset + 1 }];
        });
  return [...outputs, ...(outputs.length > 0 && device.heartbeat ? [device.heartbeat] : [])].map(formatAddress);
}

/** An address that is in both lists. A register holds its bits, but two of its bits are apart. */
export function overlapOf(ours: string[], theirs: string[]): string | undefined {
  const registerOf = (address: string): string => /^hr:\d+/.exec(address)?.[0] ?? address;
  const [exact, registers] = [new Set(theirs), new Set(theirs.map(registerOf))];
  return ours.find((address) => exact.has(address) || exact.has(registerOf(address)) || registers.has(address));
}

const isOutput = ({ direction }: { direction: string }): boolean => direction === 'output';

async function addressOf(written: string): Promise<string> {
  const host = written.toLowerCase().replace(/^\[|\]$/g, '');
  const found = isIP(host) ? [] : await within(lookup(host, { all: true }), RESOLVE_WITHIN_MS).catch(() => []);
  const address = (found.find(({ family }) => family === 4) ?? found[0])?.address ?? host;
  if (address === '::1' || address === '0.0.0.0') return `${thisMachine()} 127.0.0.1`;
  return address.startsWith('127.') ? `${thisMachine()} ${address}` : address;
}

/** Machines are often named alike, and each container has a loopback of its own. */
function thisMachine(): string {
  const onLinux = (): string =>
    readFileSync('/proc/sys/kernel/random/boot_id', 'utf8') + readlinkSync('/proc/self/ns/net');
  return orElse(onLinux, hostname());
}

function orElse(find: () => string, otherwise: string): string {
  try {
    return find();
  } catch {
    return otherwise;
  }
}
