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
  RoleRefusal,
  type RunningRole,
  readLease,
  rereadRequest,
  serveMetrics,
  subjects,
} from '@signalbox/bus';
import type { Logger } from 'pino';
import { ANNOUNCE_EVERY_MS, Claim } from './claim.ts';
import { within } from './deadline.ts';
import { ATTEND_EVERY_MS, DeviceRun } from './device-run.ts';
import { type Driver, type DriverContext, messageOf } from './driver.ts';
import type { AdapterSettings, DeviceSettings } from './settings.ts';
import { ToolDesk } from './tools/tool-desk.ts';

const LAST_FRAMES_WITHIN_MS = 200;
const LEASE_READ_WITHIN_MS = 1000;
const BUS_WITHIN_MS = 1000;

interface Loaded {
  device: DeviceSettings;
  desk: ToolDesk;
  driver: Driver;
  claim: Claim;
  log: Logger;
}

interface Served extends Loaded {
  run: DeviceRun;
  subscriptions: Subscription[];
}

/** Resolves once on the bus. It does not wait for any device, and rejects if another adapter has one of them. */
export async function startAdapter(settings: AdapterSettings, log: Logger): Promise<RunningRole<AdapterSettings>> {
  const { staleAfterMs, dataFolder } = settings;
  let bus: NatsConnection | undefined;
  let isConnected = false;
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
  const load = (devices: DeviceSettings[]): Promise<Loaded[]> =>
    // Loading a library stalls the process, so all are loaded before any device has a deadline to keep.
    Promise.all(
      devices.map(async (device) => {
        const context = { answerWithinMs: staleAfterMs, dataFolder, log: log.child({ device: device.name }) };
        const desk = new ToolDesk(device, context);
        const driver = desk.tap(await loadDriver(device, context));
        return { device, desk, log: context.log, driver, claim: await Claim.of(device, dataFolder) };
      }),
    );
  const serve = (loaded: Loaded): Served => {
    const { device, driver, log } = loaded;
    // Tallies begin again with each run of a device, which a boot id of its own tells the logic.
    const run = new DeviceRun(device, driver, {
      boot: randomUUID(),
      staleAfterMs,
      publish,
      isOnBus: () => isConnected,
      log,
    });
    const one = { ...loaded, run, subscriptions: [] };
    served.set(device.name, one);
    return one;
  };
  const leave = async ({ device, desk, run, claim, subscriptions }: Served): Promise<void> => {
    desk.stop();
    for (const subscription of subscriptions) subscription.unsubscribe();
    await run.stop();
    claim.release();
    served.delete(device.name);
  };
  const timers = [
    setInterval(() => {
      for (const { run } of served.values()) run.attend();
    }, ATTEND_EVERY_MS),
    setInterval(() => {
      for (const { claim } of served.values()) claim.announce();
    }, ANNOUNCE_EVERY_MS),
  ];

  let stopped: Promise<void> | undefined;
  const stop = async (): Promise<void> => {
    await Promise.all([...served.values()].map(leave));
    for (const timer of timers) clearInterval(timer);
    sendAll();
    if (bus) await within(bus.flush(), LAST_FRAMES_WITHIN_MS).catch(() => {});
    await bus?.close();
  };

  let connection: NatsConnection | undefined;
  try {
    const first = await load(wiredOf(settings));
    const connecting = connectBus(settings.bus, 'signalbox adapter', log);
    // A second adapter should be refused before it has written anything, but the safe values cannot wait long for that.
    connection = await within(connecting, BUS_WITHIN_MS).catch(() => undefined);
    if (!connection) first.forEach(serve);
    connection ??= await connecting;
    const refusal = (await refusalsOf(first, [], connection)).find(Boolean);
    if (refusal) throw new RoleRefusal(`${refusal}.`);
    for (const one of first) if (!served.has(one.device.name)) serve(one);
  } catch (error) {
    await stop();
    await connection?.close();
    throw error;
  }
  const onBus = connection;
  bus = onBus;
  isConnected = true;
  void (async () => {
    for await (const { type } of onBus.status()) {
      if (type === 'disconnect' || type === 'reconnect') isConnected = type === 'reconnect';
    }
  })();
  serveMetrics(onBus, 'adapter', log);
  await Promise.all([...served.values()].map((one) => listen(onBus, one)));

  /** A device that a reload brings and another adapter has waits for it, so that the rest go on. */
  let reloads = 0;
  const admit = async (candidates: Loaded[], reload: number, isFirstTry = true): Promise<void> => {
    const refusals = await refusalsOf(candidates, [...served.values()], onBus);
    if (stopped || reload !== reloads) return;
    const refused = candidates.filter((_, index) => refusals[index]);
    for (const problem of refusals) if (problem && isFirstTry) log.error({ problem }, 'a device is not served');
    if (refused.length > 0) setTimeout(() => void admit(refused, reload, false), ANNOUNCE_EVERY_MS).unref();
    await Promise.all(candidates.filter((_, index) => !refusals[index]).map((one) => listen(onBus, serve(one))));
  };
  return {
    stop: () => (stopped ??= stop()),
    async reload(next) {
      const reload = ++reloads;
      const wanted = new Map(wiredOf(next).map((device) => [device.name, device]));
      const changed = [...served.values()].filter(({ device }) => !isDeepStrictEqual(device, wanted.get(device.name)));
      await Promise.all(changed.map(leave));
      await admit(await load([...wanted.values()].filter(({ name }) => !served.has(name))), reload);
    },
  };
}

function refusalsOf(candidates: Loaded[], served: Loaded[], bus: NatsConnection): Promise<(string | undefined)[]> {
  const claims = [...served, ...candidates].map(({ claim }) => claim);
  return Promise.all(candidates.map(({ claim }) => claim.refusal(bus, claims)));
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

async function listen(bus: NatsConnection, { device, desk, run, claim, log, subscriptions }: Served): Promise<void> {
  claim.hold(bus, (problem) => run.contest(problem), log);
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
