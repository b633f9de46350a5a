import {
  AttributeIds,
  type CreateSubscriptionResponse,
  DataChangeNotification,
  MonitoringMode,
  type NodeId,
  type NotificationMessage,
  PublishRequest,
  type PublishResponse,
  StatusChangeNotification,
  TimestampsToReturn,
} from 'node-opcua-client';
import { isCounter, type LinkListener, messageOf, type Sample } from '../driver.ts';
import type { OpcuaDevice } from '../settings.ts';
import { inBatches, NODE_GONE, type OpcuaPoint, type Resolver } from './nodes.ts';
import type { Session } from './session.ts';
import { toSample } from './values.ts';

const LIFETIME_MS = 10_000;
/** Two, so that one lies ready at the server while the other's answer is on its way to us. */
const PUBLISH_REQUESTS = 2;
const QUEUE_SIZE = 64;

/** Whether a closing that goes unreported would be lost for good. */
export function countsLevel(device: OpcuaDevice, point: OpcuaPoint): boolean {
  const sameInput = (other: OpcuaPoint): boolean => other.site === point.site && other.point === point.point;
  return point.tally === true && !device.points.some((other) => isCounter(other) && sameInput(other));
}

/**
 * One session's subscription to the inputs. It uses the raw services, so that each message is seen whole, as one
 * reading, and so that nothing is repaired behind our back.
 */
export class InputSubscription {
  /** Inputs that are not monitored at present. */
  readonly missing: Set<OpcuaPoint>;
  /** Whether the listener has had its first reading. */
  started = false;
  private readonly byHandle = new Map<number, OpcuaPoint>();
  /** Why each input has no value, until the first reading has said so. */
  private readonly unread = new Map<OpcuaPoint, string>();
  private readonly nodeIds = new Map<OpcuaPoint, NodeId>();
  private readonly reported = new Map<Sample['point'], Sample['value']>();
  private lastHandle = 0;
  private subscription: CreateSubscriptionResponse | undefined;
  private heardAtMs = 0;
  private lastSequenceNumber: number | undefined;

  constructor(
    private readonly session: Session,
    private readonly device: OpcuaDevice,
    private readonly listener: LinkListener,
    private readonly cut: AbortSignal,
    private readonly keepAliveMs: number,
  ) {
    this.missing = new Set(device.points.filter((point) => point.direction === 'input'));
    for (const point of this.missing) this.unread.set(point, 'the server has sent no value yet');
  }

  /** How far past its promised keep-alive the subscription is. A server can answer reads while its publishing hangs. */
  get overdueMs(): number {
    if (!this.subscription || this.heardAtMs === 0) return 0;
    const { revisedPublishingInterval, revisedMaxKeepAliveCount } = this.subscription;
    return performance.now() - this.heardAtMs - revisedPublishingInterval * (revisedMaxKeepAliveCount + 1);
  }

  async monitorMissing(resolve: Resolver): Promise<void> {
    for (const batch of inBatches([...this.missing])) await this.monitor(batch, resolve);
    if (!this.subscription) {
      if (!this.started) this.report([]);
    } else if (this.heardAtMs === 0) {
      this.heardAtMs = performance.now();
      for (let count = 0; count < PUBLISH_REQUESTS; count += 1) {
        this.publishUntilCut().catch((error) => this.listener.lost(messageOf(error)));
      }
    }
  }

  /**
   * Whether what has been reported of these inputs is what the server holds now. A change may still be queued at the
   * server, or not yet sampled. What is read is only compared, since it has no place in the order of the changes.
   */
  async isUpToDate(points: OpcuaPoint[]): Promise<boolean> {
    for (const batch of inBatches(points.filter((point) => this.nodeIds.has(point)))) {
      const nodes = batch.map((point) => ({ nodeId: this.nodeIds.get(point), attributeId: AttributeIds.Value }));
      const values = await this.session.read(nodes, 0);
      const agrees = (point: OpcuaPoint, index: number): boolean => {
        const [reported = null, value] = [this.reported.get(point), values[index]];
        // An input that has no value is restrictive as it is.
        return reported === null || (value !== undefined && Object.is(toSample(point, value).value, reported));
      };
      if (!batch.every(agrees)) return false;
    }
    return this.started;
  }

  private async monitor(points: OpcuaPoint[], resolve: Resolver): Promise<void> {
    const items = points.flatMap((point) => {
      const nodeId = resolve(point.address);
      if (typeof nodeId !== 'string') return [{ point, nodeId, clientHandle: ++this.lastHandle }];
      this.refuse(point, nodeId);
      return [];
    });
    if (items.length === 0) return;
    this.subscription ??= await this.subscribe();
    // A first value can overtake the answer to the request that makes its item.
    for (const { point, clientHandle, nodeId } of items) {
      this.byHandle.set(clientHandle, point);
      this.nodeIds.set(point, nodeId);
    }
    const { results } = await this.session.createMonitoredItems({
      subscriptionId: this.subscription.subscriptionId,
      timestampsToReturn: TimestampsToReturn.Neither,
      itemsToCreate: items.map(({ nodeId, clientHandle }) => ({
        itemToMonitor: { nodeId, attributeId: AttributeIds.Value },
        monitoringMode: MonitoringMode.Reporting,
        requestedParameters: { clientHandle, samplingInterval: 0, queueSize: QUEUE_SIZE, discardOldest: true },
      })),
    });
    for (const [index, { point, clientHandle }] of items.entries()) {
      const result = results?.[index];
      if (!result?.statusCode.isGood()) {
        this.byHandle.delete(clientHandle);
        this.refuse(point, result?.statusCode.name ?? 'the server gave no result');
        continue;
      }
      this.missing.delete(point);
      const blindMs = Math.max(
        result.revisedSamplingInterval,
        result.revisedQueueSize < 2 ? this.subscription.revisedPublishingInterval : 0,
      );
      if (blindMs > this.device.minPulseMs && countsLevel(this.device, point)) {
        this.byHandle.delete(clientHandle);
        this.refuse(
          point,
          `the server looks at it only every ${blindMs} ms, more than min_pulse. Wire a pulse counter`,
        );
      }
    }
  }

  private subscribe(): Promise<CreateSubscriptionResponse> {
    const { pollMs } = this.device;
    return this.session.createSubscription({
      requestedPublishingInterval: pollMs,
      // Counted in intervals, which most servers lengthen to 50 ms or more.
      requestedMaxKeepAliveCount: Math.ceil(this.keepAliveMs / Math.max(pollMs, 20)),
      requestedLifetimeCount: Math.max(10, Math.ceil(LIFETIME_MS / pollMs)),
      publishingEnabled: true,
    });
  }

  private async publishUntilCut(): Promise<void> {
    let received: PublishResponse | undefined;
    while (!this.cut.aborted) {
      const message = received?.notificationMessage;
      const request = new PublishRequest({
        subscriptionAcknowledgements: message?.notificationData?.length
          ? [{ subscriptionId: received?.subscriptionId, sequenceNumber: message.sequenceNumber }]
          : [],
      });
      received = await new Promise<PublishResponse>((resolve, reject) => {
        this.session.publish(request, (error, response) => (response && !error ? resolve(response) : reject(error)));
      });
      this.heardAtMs = performance.now();
      this.take(received.notificationMessage);
    }
  }

  private take({ sequenceNumber, notificationData }: NotificationMessage): void {
    if (!notificationData?.length) {
      if (!this.started) this.report([]);
      return;
    }
    const expected =
      this.lastSequenceNumber === undefined ? sequenceNumber : (this.lastSequenceNumber % 0xffffffff) + 1;
    if (sequenceNumber !== expected) throw new Error('a message of the subscription went missing');
    this.lastSequenceNumber = sequenceNumber;

    const samples: Sample[] = [];
    for (const notification of notificationData) {
      if (notification instanceof StatusChangeNotification) {
        throw new Error(`the server ended the subscription (${notification.status.name})`);
      }
      if (!(notification instanceof DataChangeNotification)) continue;
      for (const { clientHandle, value } of notification.monitoredItems ?? []) {
        const point = this.byHandle.get(clientHandle);
        if (!point) continue;
        samples.push(toSample(point, value));
        if (!NODE_GONE.includes(value.statusCode.name)) continue;
        // The node was deleted. Its item stays dead even if the node comes back.
        this.byHandle.delete(clientHandle);
        this.missing.add(point);
      }
    }
    this.report(samples);
  }

  private refuse(point: OpcuaPoint, problem: string): void {
    if (this.started) this.report([{ point, value: null, problem }]);
    else this.unread.set(point, problem);
  }

  private report(samples: Sample[]): void {
    const unread = [...this.unread].map(([point, problem]): Sample => ({ point, value: null, problem }));
    this.unread.clear();
    this.started = true;
    for (const { point, value } of samples) this.reported.set(point, value);
    this.listener.read([...unread, ...samples]);
  }
}
