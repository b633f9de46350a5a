import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { NatsConnection, Subscription } from '@nats-io/transport-node';
import {
  connectBus,
  decode,
  encodeWith,
  type FrameHead,
  isFirstHand,
  outputFrame,
  type RunningRole,
  readLease,
  rereadRequest,
  serveMetrics,
  subjects,
} from '@signalbox/bus';
import type { Logger } from 'pino';
import { within } from './deadline.ts';
import { ATTEND_EVERY_MS, DeviceRun } from './device-run.ts';
import { type Driver, type DriverContext, messageOf } from './driver.ts';
import type { AdapterSettings, DeviceSettings } from './settings.ts';
import { ToolDesk } from './tools/tool-desk.ts';

const LAST_FRAMES_WITHIN_MS = 200;
const LEASE_READ_WITHIN_MS = 1000;

interface Served {
  device: DeviceSettings;
  desk: ToolDesk;
  run: DeviceRun;
  subscriptions: Subscription[];
}

/** Resolves once on the bus. It does not wait for any device, and the devices are made safe without waiting for the bus. */
export async function startAdapter(settings: AdapterSettings, log: Logger): Promise<RunningRole<AdapterSettings>> {
  const { staleAfterMs, dataFolder } = settings;
  let bus: NatsConnection | undefined;
  let publishProblem: string | undefined;
  const unsent: [subject: string, frame: Uint8Array][] = [];
  const sendAll = (): void => {
    for (const [subject, frame] of unsent.splice(0)) {
      try {
        bus?.publish(subject, frame);
      } catch (error) {
        if (publishProblem !== messageOf(error)) log.error({ problem: messageOf(error) }, 'cannot send a frame');
        publishProblem = messageOf(error);
      }
    }
  };
  // The frames of all the replies that are read in one turn of the event loop share one write to the socket.
  const publish = (head: FrameHead, image: string): void => {
    if (unsent.push([subjects.inputs(head.site, head.device), encodeWith(head, image)]) === 1) setImmediate(sendAll);
  };

  const served = new Map<string, Served>();
  const serve = async (devices: DeviceSettings[]): Promise<Served[]> => {
    // Loading a library stalls the process, so all are loaded before any device has a deadline to keep.
    const loaded = await Promise.all(
      devices.map(async (device) => {
        const context = { answerWithinMs: staleAfterMs, dataFolder, log: log.child({ device: device.name }) };
        const desk = new ToolDesk(device, context);
        return { device, desk, log: context.log, driver: desk.tap(await loadDriver(device, context)) };
      }),
    );
    return loaded.map(({ device, desk, driver, log }) => {
      // Tallies begin again with each run of a device, which a boot id of its own tells the logic.
      const run = new DeviceRun(device, driver, { boot: randomUUID(), staleAfterMs, publish, log });
      const one = { device, desk, run, subscriptions: [] };
      served.set(device.name, one);
      return one;
    });
  };
  const leave = async ({ device, desk, run, subscriptions }: Served): Promise<void> => {
    desk.stop();
    for (const subscription of subscriptions) subscription.unsubscribe();
    await run.stop();
    served.delete(device.name);
  };
  await serve(wiredOf(settings));
  const timer = setInterval(() => {
    for (const { run } of served.values()) run.attend();
  }, ATTEND_EVERY_MS);

  let stopped: Promise<void> | undefined;
  const stop = async (): Promise<void> => {
    await Promise.all([...served.values()].map(leave));
    clearInterval(timer);
    sendAll();
    if (bus) await within(bus.flush(), LAST_FRAMES_WITHIN_MS).catch(() => {});
    await bus?.close();
  };

  try {
    bus = await connectBus(settings.bus, 'signalbox adapter', log);
  } catch (error) {
    await stop();
    throw error;
  }
  const connection = bus;
  serveMetrics(bus, 'adapter', log);
  await Promise.all([...served.values()].map((one) => listen(connection, one)));
  return {
    stop: () => (stopped ??= stop()),
    async reload(next) {
      const wanted = new Map(wiredOf(next).map((device) => [device.name, device]));
      const changed = [...served.values()].filter(({ device }) => !isDeepStrictEqual(device, wanted.get(device.name)));
      await Promise.all(changed.map(leave));
      const added = await serve([...wanted.values()].filter(({ name }) => !served.has(name)));
      await Promise.all(added.map((one) => listen(connection, one)));
    },
  };
}

const wiredOf = ({ devices }: AdapterSettings): DeviceSettings[] => devices.filter(({ points }) => points.length > 0);

/** A protocol's library is loaded only by a process that has such a device. node-opcua alone takes over 100 MB. */
export async function loadDriver(device: DeviceSettings, context: DriverContext): Promise<Driver> {
  switch (device.protocol) {
    case 'modbus-tcp':
    case 'modbus-rtu':
      return (await import('./modbus/driver.ts')).modbusDriver(device, context);
    case 'opcua':
      return (await import('./opcua/driver.ts')).opcuaDriver(device, context);
  }
}

async function listen(bus: NatsConnection, { device, desk, run, subscriptions }: Served): Promise<void> {
  // A worker that was replaced while we were down must not be obeyed for being the first that we hear.
  const { drivenBy } = run;
  const leased = drivenBy && (await readLease(bus, drivenBy, LEASE_READ_WITHIN_MS).catch(() => undefined));
  if (drivenBy && leased) run.obeyNoneBelow(drivenBy, leased.lease?.epoch ?? 0);
  if (bus.isClosed()) return;
  subscriptions.push(
    ...desk.listen(bus),
    ...run.sites.map((site) =>
      bus.subscribe(subjects.outputs(site, device.name), {
        callback: (error, message) => {
          const frame = error || !isFirstHand(message) ? undefined : decode(outputFrame, message.data);
          if (frame?.site === site) run.obey(frame);
        },
      }),
    ),
    ...run.sites.map((site) =>
      bus.subscribe(subjects.reread(site, device.name), {
        callback: (error, message) => {
          const request = error || !isFirstHand(message) ? undefined : decode(rereadRequest, message.data);
          if (request) run.reread(site, request);
        },
      }),
    ),
  );
}
