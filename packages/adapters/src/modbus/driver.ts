import { nextOnGrid } from '@signalbox/bus';
import { type Driver, type DriverContext, type Link, type LinkListener, messageOf } from '../driver.ts';
import type { ModbusDevice } from '../settings.ts';
import { openChannel } from './channel.ts';
import { type ModbusPoint, typeOf } from './codec.ts';
import { Poller } from './poller.ts';
import { writePoints } from './writes.ts';

/** Those who wait for a poll that has not yet begun. Each is told whether it was answered. */
type AwaitingPoll = ((answered: boolean) => void)[];

export function modbusDriver(device: ModbusDevice, context: DriverContext): Driver {
  const inputs = device.points.filter((point) => point.direction === 'input');
  const heartbeat: ModbusPoint | undefined = device.heartbeat && {
    site: '',
    point: 'heartbeat',
    address: device.heartbeat,
    invert: false,
    direction: 'output',
  };

  return {
    async connect(listener: LinkListener, cut: AbortSignal): Promise<Link<ModbusPoint>> {
      const channel = await openChannel(device, context.answerWithinMs, listener.lost, cut);
      const awaitingPoll: AwaitingPoll = [];
      if (inputs.length > 0) {
        pollUntilCut(new Poller(inputs, channel), device.pollMs, listener, awaitingPoll, cut).catch((error) =>
          listener.lost(messageOf(error)),
        );
      }
      return {
        async write(points, valueFor) {
          const refused = await writePoints(channel, points, valueFor);
          // With nothing to poll, an answered write is the only sign of life.
          if (inputs.length === 0) listener.read([]);
          return refused;
        },
        async beat(count) {
          if (!heartbeat) return undefined;
          const value = typeOf(heartbeat) === 'bit' ? count % 2 : count;
          return (await writePoints(channel, [heartbeat], () => value)).get(heartbeat);
        },
        reread: () => new Promise((resolve) => (inputs.length > 0 ? awaitingPoll.push(resolve) : resolve(true))),
        close: () => Promise.resolve(),
        channel,
      };
    },
  };
}

async function pollUntilCut(
  poller: Poller,
  pollMs: number,
  listener: LinkListener,
  awaitingPoll: AwaitingPoll,
  cut: AbortSignal,
): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  // Once for the link: listening anew in every wait would cost more than the poll.
  cut.addEventListener('abort', () => clearTimeout(timer));
  for (let dueMs = 0; !cut.aborted; ) {
    const startedMs = performance.now();
    const awaiting = awaitingPoll.splice(0);
    const samples = await poller.poll();
    listener.polled?.(performance.now() - startedMs, !samples);
    if (samples) listener.read(samples);
    for (const tell of awaiting) tell(samples !== undefined);
    // Polls that were missed are not made up for.
    // A timer may fire a little early, and must not then be given the same turn again.
    dueMs = nextOnGrid(Math.max(startedMs, dueMs + pollMs / 2), pollMs);
    await new Promise((wake) => {
      timer = setTimeout(wake, Math.max(0, Math.ceil(dueMs - performance.now())));
    });
  }
}
