// The benchmarks use this too, so it imports nothing of vitest's.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { connectBus, sendCommand, subjects } from '@signalbox/bus';
import { busSettingsOf, loadDeployment, PACKAGE_ROOT } from '@signalbox/gateway';
import { Cabinet, Field } from '@signalbox/simulator';
import { parse } from 'csv-parse/sync';
import pino from 'pino';
import { farEndOf } from '../../packages/gateway/src/simulation/simulation.ts';
import { serveModbus } from '../../packages/simulator/src/devices/modbus-server.ts';
import { Terminals } from '../../packages/simulator/src/devices/terminals.ts';
import { freePort } from './ports.ts';
import { startRelayProcess } from './relay-process.ts';
import { until } from './until.ts';

export const SITE = 'babatpuszta';
/** A block signal, and the section beyond it. */
export const [SIGNAL, SECTION] = ['S396a', 'a_w2'];
export const [STOP, PROCEED] = [1, 2];

/** `SIGNALBOX_UNDER_TEST` names another built checkout, such as an earlier release, to try in place of this one. */
const ROOT = process.env.SIGNALBOX_UNDER_TEST ?? PACKAGE_ROOT;

/** The shipped I/O list, with the addresses that its two devices need to speak these protocols. */
function ioListFor(protocols) {
  const rows = parse(readFileSync(join(ROOT, 'sites', SITE, 'io.csv')), { columns: true });
  // Outputs lie side by side, so that one request writes them.
  const next = { hr: 0, ir: 0 };
  const lines = rows.map(({ point, device, address, invert }, index) => {
    const wasModbus = !address.includes('=');
    const table = /\.(aspect|next|lit)$/.test(point) ? 'hr' : 'ir';
    const other = wasModbus ? `nsu=urn:signalbox:cabinet;s=Wire${index}` : `${table}:${next[table]++}`;
    return [point, device, wasModbus === (protocols[device] === 'modbus-tcp') ? address : other, invert].join();
  });
  return ['point,device,address,invert', ...lines].join('\n');
}

function entryFor(name, protocol, port) {
  if (protocol === 'modbus-tcp') return { protocol, host: '127.0.0.1', port, heartbeat: 'hr:1000' };
  const heartbeat = `nsu=urn:signalbox:${name};s=Heartbeat`;
  return { protocol, endpoint: `opc.tcp://127.0.0.1:${port}`, security: 'none', heartbeat };
}

/**
 * Babatpuszta's two devices with their watchdogs, each behind a process that can be frozen, and a deployment file for
 * them. `cabinet` has the track circuits, and `signals` the signals.
 */
export async function railwayField(context, { cabinet = 'modbus-tcp', signals = 'modbus-tcp', ...settings } = {}) {
  const protocols = { cabinet, signals };
  const ports = { cabinet: await freePort(), signals: await freePort() };
  const config = {
    nats: { port: await freePort() },
    mqtt: { port: await freePort() },
    http: { port: await freePort() },
    devices: Object.fromEntries(Object.keys(ports).map((name) => [name, entryFor(name, protocols[name], ports[name])])),
    sites: { [SITE]: { logic: join(ROOT, 'sites', SITE), io: 'io.csv', switch_on: true } },
    ...settings,
  };
  /** Writes the deployment into a new folder, and gives its file. */
  const deploy = (changes = {}, editIoList = (text) => text) => {
    const folder = mkdtempSync(join(tmpdir(), 'signalbox-test-'));
    context.onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    writeFileSync(join(folder, 'io.csv'), editIoList(ioListFor(protocols)));
    writeFileSync(join(folder, 'gateway.yaml'), JSON.stringify({ ...config, ...changes }));
    return join(folder, 'gateway.yaml');
  };
  const file = deploy();
  const deployment = loadDeployment(file);
  const [{ source, rows }] = deployment.sites;
  const wires = new Cabinet();
  const field = new Field(source.site, wires);
  const beganMs = performance.now();
  const timer = setInterval(() => field.advanceTo(performance.now() - beganMs), 20);
  context.onTestFinished(() => clearInterval(timer));

  /** Each aspect that was written for the signal, whether or not a tripped watchdog kept it from the lamps. */
  const written = [];
  /** Each change of what the lamps were driven to. */
  const driven = [];
  wires.watch((wire, aspect) => wire === `${SIGNAL}.aspect` && driven.push({ aspect, atMs: performance.now() }));
  class WatchedTerminals extends Terminals {
    write(values) {
      const all = [...values];
      for (const [row, aspect] of all)
        if (row.wire === `${SIGNAL}.aspect`) written.push({ aspect, atMs: performance.now() });
      super.write(all);
    }
  }
  const devicePids = {};
  for (const settled of deployment.devices) {
    const port = await freePort();
    const device = { ...farEndOf(settled, rows), port, endpoint: `opc.tcp://127.0.0.1:${port}` };
    const terminals = new WatchedTerminals(device.points, wires, true);
    const opcua = device.protocol === 'opcua' && (await import('../../packages/simulator/src/devices/opcua-server.ts'));
    const served = await (opcua ? opcua.serveOpcua(device, terminals, wires) : serveModbus(device, terminals));
    context.onTestFinished(() => served.stop().finally(() => terminals.switchOff()));
    devicePids[device.name] = await startRelayProcess(context, ports[device.name], port);
  }
  return {
    config,
    file,
    deploy,
    devicePids,
    written,
    driven,
    aspect: () => wires.get(`${SIGNAL}.aspect`),
    occupy: (occupied) => wires.set(SECTION, occupied),
  };
}

/** `signalbox run`, which is stopped when the test ends. */
export function startRun(context, file, { words = [], env = {}, patienceMs = 40_000 } = {}) {
  const options = { cwd: dirname(file), env: { ...process.env, ...env } };
  const child = spawn(process.execPath, [join(ROOT, 'bin/signalbox.js'), 'run', file, ...words], options);
  const run = {
    pid: child.pid,
    output: '',
    ended: once(child, 'close').then(([status]) => status),
    stop: async () => child.kill() && child.kill('SIGCONT') && (await run.ended),
    wait: (what, condition) =>
      until(what, condition, patienceMs).catch((error) => {
        throw new Error(`${error.message}\n${run.output}`);
      }),
    ready: () => run.wait('the stack', () => /^ready/m.test(run.output)).then(() => run),
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      run.output = (run.output + text).slice(-20_000);
    });
  }
  context.onTestFinished(run.stop);
  return run;
}

/** A connection to a running deployment's bus, and the site as its logic last showed it. */
export async function watchRailway(context, file) {
  const bus = await connectBus(busSettingsOf(loadDeployment(file)), 'test', pino({ level: 'silent' }));
  context.onTestFinished(() => bus.close());
  const state = { epoch: 0, elements: {}, alarms: [] };
  bus.subscribe(subjects.state(SITE), {
    callback: (_error, message) => {
      const { epoch, elements, alarms = state.alarms } = message.json();
      if (epoch >= state.epoch) Object.assign(state, { epoch, alarms, elements: { ...state.elements, ...elements } });
    },
  });
  const send = (command, more) =>
    sendCommand(bus, SITE, { id: randomUUID(), user: 'test', expires: Date.now() + 30_000, command, ...more });
  return {
    bus,
    state,
    value: (element, property) => state.elements[element]?.properties[property],
    /** Confirms it, where it is counted. */
    async give(command) {
      const reply = await send(command, { reason: 'a test' });
      return reply.result === 'confirm' ? send(command, { confirms: reply.id }) : reply;
    },
  };
}
