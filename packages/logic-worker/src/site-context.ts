import type { JetStreamManager } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import type { QueueTime } from '@signalbox/bus';
import type { WorkerSettings } from './settings.ts';
import type { Leases } from './standby/leases.ts';
import type { Peers } from './standby/peers.ts';

/** What a worker's sites share. */
export interface SiteContext {
  settings: WorkerSettings;
  connection: NatsConnection;
  manager: JetStreamManager;
  peers: Peers;
  leases: Leases;
  queueTime: QueueTime;
  lateTicks: () => number;
  /** The number of the next tick, if a site that has news may take it now. */
  openTurn(nowMs: number): number | undefined;
  /** Which sites this worker runs or follows has changed. */
  changed(): void;
}
