// The benchmarks use this too, so it imports nothing of vitest's.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { parseModbusAddress, parseOpcuaAddress } from '@signalbox/adapters';
import { PACKAGE_ROOT } from '@signalbox/gateway';
import { Cabinet, serveDevice } from '@signalbox/simulator';
import { parse } from 'csv-parse/sync';
import { freePort } from './ports.ts';

export const [DARK, STOP, PROCEED] = [0, 1, 2];

const siteFile = (name) => readFileSync(join(PACKAGE_ROOT, 'sites/margit-hid', name), 'utf8');
const shipped = parse(siteFile('io.csv'), { columns: true });
export const allOnModbus = shipped.map((row, index) =>
  row.device === 'signals' ? { ...row, address: `hr:${index}` } : row,
);
export const isOutput = ({ point }) => /\.(aspect|lit)$/.test(point);
const restingValue = ({ point }) => (/\.(aspect|shown)$/.test(point) ? DARK : false);

/** An empty track at Margaret Bridge, with lamps that show what they are told, and a northbound tram's moves. */
export function track() {
  const cabinet = new Cabinet();
  for (const row of shipped) cabinet.set(row.point, restingValue(row));
  /** Every aspect that the device was left showing. */
  const aspects = [];
  cabinet.watch((wire, value) => {
    if (!wire.endsWith('.aspect')) return;
    aspects.push({ signal: wire[0], aspect: value, atMs: performance.now() });
    cabinet.set(`${wire[0]}.shown`, value);
  });
  const touch = async (...contacts) => {
    for (const contact of contacts) {
      cabinet.set(contact, true);
      await pause(100);
      cabinet.set(contact, false);
      await pause(300);
    }
  };
  const tram = {
    checkIn: () => touch('HON1_1', 'HON1_2'),
    enter: () => touch('HON2_1', 'HON2_2', 'HFK1'),
    checkOut: () => touch('HFK2', 'HON3_1', 'HON3_2', 'HON7'),
  };
  return { cabinet, aspects, touch, tram };
}

/**
 * The shipped wiring on our own simulator: contacts on Modbus TCP, signals on OPC UA with a watchdog.
 * Without the watchdog, only the gateway can make an output safe. Without OPC UA, a stack starts much sooner.
 */
export async function simulatedField(context, { opcua = true, watchdog = true, watchdogMs = undefined } = {}) {
  const field = track();
  const modbus = async () => ({ protocol: 'modbus-tcp', host: '127.0.0.1', port: await freePort(), unit: 1 });
  const heartbeat = 'nsu=urn:signalbox:signals;s=Heartbeat';
  const devices = {
    cabinet: await modbus(),
    signals: opcua
      ? { protocol: 'opcua', endpoint: `opc.tcp://127.0.0.1:${await freePort()}`, security: 'none', heartbeat }
      : { ...(await modbus()), heartbeat: 'hr:100' },
  };
  const rows = opcua ? shipped : allOnModbus;
  const cables = {};
  const switchOn = async () => {
    for (const [name, device] of Object.entries(devices)) {
      const parseAddress = device.protocol === 'opcua' ? parseOpcuaAddress : parseModbusAddress;
      const points = rows
        .filter((row) => row.device === name)
        .map((row) => ({
          wire: row.point,
          address: parseAddress(row.address),
          type: row.type || undefined,
          invert: false,
          direction: isOutput(row) ? 'output' : 'input',
          safe: isOutput(row) ? restingValue(row) : undefined,
        }));
      const address = device.heartbeat && parseAddress(device.heartbeat);
      if (address && !watchdog)
        points.push({ wire: 'heartbeat', address, invert: false, direction: 'output', safe: 0 });
      cables[name] = await serveDevice(
        { ...device, heartbeat: watchdog ? address : undefined, watchdogMs, points },
        field.cabinet,
      );
      context.onTestFinished(cables[name].stop);
    }
  };
  return { ...field, rows, devices, cables, switchOn };
}

/** The same field, polled seldom, which spares the processor in a long test. */
export function unhurried(field) {
  const devices = Object.entries(field.devices).map(([name, device]) => [name, { ...device, poll: '40ms' }]);
  return { ...field, devices: Object.fromEntries(devices) };
}

/** A field for tests that are not about deadlines, switched on. */
export async function plainField(context) {
  const field = await simulatedField(context, { opcua: false, watchdog: false });
  await field.switchOn();
  return field;
}

/**
 * The files of a deployment on the field's devices, by name. The site is the shipped one but for a shorter start.
 * `patience` lengthens the deadlines, so that a busy machine does not fault the site.
 */
export async function deploymentOn(field, { patience = undefined, ...settings } = {}) {
  const devices = Object.entries(field.devices).map(([name, device]) => [name, { ...device, min_pulse: patience }]);
  const config = {
    nats: { port: await freePort() },
    mqtt: { port: await freePort() },
    http: { port: await freePort() },
    stale_after: patience,
    devices: Object.fromEntries(devices),
    sites: { 'margit-hid': { logic: './site', switch_on: true } },
    ...settings,
  };
  const rows = field.rows.map((row) => [row.point, row.device, row.address, row.type]);
  const files = {
    'gateway.yaml': JSON.stringify(config),
    'site/site.yaml': siteFile('site.yaml').replace('starting: 5s', 'starting: 500ms'),
    'site/io.csv': ['point,device,address,type', ...rows].join('\n'),
  };
  return { config, files };
}
