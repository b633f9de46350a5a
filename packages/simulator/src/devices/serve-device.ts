import type { Cabinet } from '../cabinet.ts';
import { serveModbus } from './modbus-server.ts';
import type { ServedDevice, SimulatedDevice } from './settings.ts';
import { Terminals } from './terminals.ts';

/** Serves the cabinet's wires as a real field device would. Rejects if the port is taken. */
export async function serveDevice(device: SimulatedDevice, cabinet: Cabinet): Promise<ServedDevice> {
  const hasWatchdog = device.heartbeat !== undefined && !device.watchdogWaits;
  const terminals = new Terminals(device.points, cabinet, hasWatchdog, device.watchdogMs);
  try {
    const served =
      device.protocol === 'opcua'
        ? await (await import('./opcua-server.ts')).serveOpcua(device, terminals, cabinet)
        : await serveModbus(device, terminals);
    let stopped: Promise<void> | undefined;
    return { ...served, stop: () => (stopped ??= served.stop().finally(() => terminals.switchOff())) };
  } catch (error) {
    terminals.switchOff();
    throw error;
  }
}
