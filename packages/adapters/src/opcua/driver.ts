import { setTimeout as pause } from 'node:timers/promises';
import { format } from 'node:util';
import { signOfLifeMs } from '@signalbox/bus';
import { AttributeIds, ServerState, setErrorLogger, setWarningLogger, VariableIds } from 'node-opcua-client';
import { within } from '../deadline.ts';
import { type Driver, type DriverContext, type Link, type LinkListener, messageOf } from '../driver.ts';
import type { OpcuaAddress, OpcuaDevice } from '../settings.ts';
import { type OpcuaPoint, readNamespaces } from './nodes.ts';
import { SET_UP_WITHIN_MS, type Session, Sessions } from './session.ts';
import { countsLevel, InputSubscription } from './subscription.ts';
import { Targets } from './targets.ts';
import { fitCount } from './values.ts';

const LOOK_FOR_MISSING_EVERY_MS = 500;
const CHECK_TRUST_EVERY_MS = 1000;
const CLOCKS_DIFFER_MS = 60_000;

export function opcuaDriver(device: OpcuaDevice, context: DriverContext): Driver {
  // The library prints to standard output at every failed attempt. What matters in that reaches us as an error.
  const debug = (_place: unknown, ...parts: unknown[]): void => context.log.debug(format(...parts));
  setWarningLogger(debug);
  setErrorLogger(debug);

  const sessions = new Sessions(device, context);
  const outputs = device.points.filter((point) => point.direction === 'output');
  const heartbeat = device.heartbeat ? [{ address: device.heartbeat }] : [];

  return {
    async connect(listener: LinkListener, cut: AbortSignal): Promise<Link<OpcuaPoint>> {
      const session = await sessions.open(listener.lost, cut);
      const lifeMs = signOfLifeMs(context.answerWithinMs);
      const inputs = new InputSubscription(session, device, listener, cut, lifeMs);
      const targets = new Targets(session, outputs);
      const heartbeatTarget = new Targets<{ address: OpcuaAddress }>(session, heartbeat);

      const findMissing = async (): Promise<void> => {
        if (inputs.missing.size + targets.missing.length + heartbeatTarget.missing.length === 0) return;
        const resolve = await readNamespaces(session);
        await targets.findMissing(resolve);
        await heartbeatTarget.findMissing(resolve);
        await inputs.monitorMissing(resolve);
      };
      // Each request of it is short, but a long list takes many.
      const findWithinMs = SET_UP_WITHIN_MS + 20 * device.points.length;
      await within(warnOfClock(session, context), SET_UP_WITHIN_MS, cut);
      await within(findMissing(), findWithinMs, cut);

      const repeat = async (everyMs: number, work: () => Promise<void>): Promise<void> => {
        try {
          for (;;) {
            await pause(everyMs, undefined, { signal: cut });
            await work();
          }
        } catch (error) {
          listener.lost(messageOf(error));
        }
      };
      void repeat(LOOK_FOR_MISSING_EVERY_MS, () => within(findMissing(), findWithinMs, cut));
      void repeat(CHECK_TRUST_EVERY_MS, async () => sessions.requireStillTrusted());
      // A value that never changes is never sent, so it is the server's answering that keeps it good.
      void repeat(probeIntervalMs(device, lifeMs), async () => {
        const askedAtMs = performance.now();
        await within(requireRunning(session), context.answerWithinMs, cut);
        listener.polled?.(performance.now() - askedAtMs, false);
        if (inputs.overdueMs > context.answerWithinMs) throw new Error('the subscription has fallen silent');
        if (inputs.started && inputs.overdueMs < lifeMs) listener.read([]);
      });

      let isRereading = false;
      return {
        write: (points, valueFor) => within(targets.write(points, valueFor), context.answerWithinMs, cut),
        async beat(count) {
          const write = heartbeatTarget.write(heartbeat, (_row, type) => fitCount(count, type));
          const [problem] = (await within(write, context.answerWithinMs, cut)).values();
          return problem;
        },
        async reread(points) {
          // A server that is slow makes gaps, and must not be made slower by a request for each.
          if (isRereading) return false;
          isRereading = true;
          const isUpToDate = await within(inputs.isUpToDate(points), context.answerWithinMs, cut).catch(() => false);
          isRereading = false;
          return isUpToDate;
        },
        close: () => session.close(true),
      };
    },
  };
}

/** A contact with no counter must be vouched for well within `min_pulse`, or each quiet spell would be a gap. */
function probeIntervalMs(device: OpcuaDevice, lifeMs: number): number {
  const watchful = device.points.some((point) => countsLevel(device, point));
  return watchful ? Math.min(lifeMs, device.minPulseMs / 4) : lifeMs;
}

async function requireRunning(session: Session): Promise<void> {
  const { value } = await session.read({
    nodeId: VariableIds.Server_ServerStatus_State,
    attributeId: AttributeIds.Value,
  });
  if (typeof value.value === 'number' && value.value !== ServerState.Running) {
    throw new Error(`the server's state is ${ServerState[value.value] ?? value.value}`);
  }
}

async function warnOfClock(session: Session, { log }: DriverContext): Promise<void> {
  const nodeId = VariableIds.Server_ServerStatus_CurrentTime;
  const time: unknown = (await session.read({ nodeId, attributeId: AttributeIds.Value })).value.value;
  const aheadMs = time instanceof Date ? time.getTime() - Date.now() : 0;
  if (Math.abs(aheadMs) < CLOCKS_DIFFER_MS) return;
  log.warn(
    { aheadSeconds: Math.round(aheadMs / 1000) },
    "the server's clock differs from ours; no timer depends on it",
  );
}
