import { setTimeout as pause } from 'node:timers/promises';
import { jetstreamManager } from '@nats-io/jetstream';
import { connectBus, QueueTime, queueGauge, type RunningRole, serveMetrics } from '@signalbox/bus';
import type { Logger } from 'pino';
import { JETSTREAM_OPTIONS, keepStore } from './keep-store.ts';
import { MANY_SITES, runsAlike, type SiteSettings, type WorkerSettings } from './settings.ts';
import { SiteHost } from './site-host.ts';
import { Leases } from './standby/leases.ts';
import type { Roster } from './standby/messages.ts';
import { Peers } from './standby/peers.ts';
import { shareOut } from './standby/sharing.ts';
import { Ticker } from './ticker.ts';
import { within } from './waiting.ts';

const REPORT_LATENESS_EVERY_MS = 10_000;
/** Timers that run slow by more than this share of the time are an alarm. */
const TOLERATED_LOSS = 0.05;
const FLUSH_WITHIN_MS = 300;
const REVIEW_EVERY_MS = 250;
/** One lease is looked at in each review, and none more often than once in so many. */
const LEAST_REVIEWS_BETWEEN_LOOKS = 8;
/** Sharing out goes through every site, so with many it is done once for all the changes of a while. */
const SHARE_MANY_EVERY_MS = 20;
const IN_STEP_WITHIN_MS = 3000;
const HAND_ON_WITHIN_MS = 300;

/** Resolves once every site runs, here or on another worker. */
export async function startLogicWorker(settings: WorkerSettings, log: Logger): Promise<RunningRole<WorkerSettings>> {
  const connection = await connectBus(settings.bus, 'signalbox logic', log);
  // An empty queue is a figure too.
  for (const queue of ['journal', 'event', 'book', 'command']) queueGauge(queue);
  serveMetrics(connection, 'logic', log);
  const manager = await jetstreamManager(connection, JETSTREAM_OPTIONS);
  const stopKeeping = await keepStore(connection, settings.retention, log);
  let leaving = false;
  let sharing = false;
  let told = '';
  const share = (): void => {
    sharing = false;
    if (peers.listenedMs < 0 || stopped) return;
    shareOut(hosts, peers, leaving, performance.now());
    const now = JSON.stringify(roster());
    if (now !== told) peers.tell();
    told = now;
  };
  const changed = (): void => {
    if (!sharing && hosts.length > MANY_SITES) setTimeout(share, SHARE_MANY_EVERY_MS);
    else if (!sharing) queueMicrotask(share);
    sharing = true;
  };
  const roster = (): Roster => ({
    can: hosts.map(({ site }) => site.name),
    holds: Object.fromEntries(hosts.flatMap(({ site, epoch }) => (epoch === undefined ? [] : [[site.name, epoch]]))),
    hot: hosts.filter(({ hot }) => hot).map(({ site }) => site.name),
    leaving,
  });
  const peers = new Peers(connection, settings.staleAfterMs, roster, changed);
  const leases = new Leases(connection, manager);
  const openTurn = (nowMs: number): number | undefined =>
    ticker.isOpen(nowMs) && !peers.doubt(nowMs, settings.tickMs) ? ticker.turn : undefined;
  const lateTicks = (): number => ticker.lateTicks;
  const queueTime = new QueueTime(() => connection.flush());
  const context = { settings, connection, manager, peers, leases, queueTime, changed, lateTicks, openTurn };
  const hostFor = (site: SiteSettings): SiteHost => new SiteHost(context, site, log.child({ site: site.name }));
  let hosts = settings.sites.map(hostFor);
  let stopped = false;
  const ticker = new Ticker(settings.tickMs, (nowMs) => {
    if (peers.doubt(nowMs, settings.tickMs)) return;
    for (const host of hosts) host.tick(nowMs, ticker.turn);
  });
  peers.start();
  let turn = 0;
  const review = setInterval(() => {
    if (peers.live.size > 0 || hosts.some(({ worker }) => !worker)) changed();
    void hosts[turn++ % Math.max(hosts.length, LEAST_REVIEWS_BETWEEN_LOOKS)]?.keepLease();
  }, REVIEW_EVERY_MS);
  const settle = async (done: () => boolean, withinMs: number): Promise<void> => {
    for (const endMs = performance.now() + withinMs; !done() && performance.now() < endMs; changed()) await pause(10);
  };
  const allSettled = async (): Promise<void> => {
    await settle(() => stopped || hosts.every((host) => host.taken), Number.POSITIVE_INFINITY);
    await settle(() => stopped || hosts.every((host) => host.settled), IN_STEP_WITHIN_MS);
  };

  let reported = { lateTicks: 0, lostMs: 0 };
  const reporter = setInterval(() => {
    const late = {
      lateTicks: ticker.lateTicks - reported.lateTicks,
      lostMs: Math.round(ticker.lostMs - reported.lostMs),
    };
    reported = { lateTicks: ticker.lateTicks, lostMs: ticker.lostMs };
    if (late.lateTicks > 0) log.info(late, 'ticks were late, which lengthens the delays that were running');
    const slow = late.lostMs > REPORT_LATENESS_EVERY_MS * TOLERATED_LOSS;
    const text = slow ? `late ticks have put the logic's timers ${late.lostMs} ms behind the clock` : undefined;
    for (const host of hosts) host.worker?.events.alarm('late-ticks', text, 'ticks are on time again');
  }, REPORT_LATENESS_EVERY_MS);

  await allSettled();

  const stop = async (): Promise<void> => {
    if (peers.live.size > 0) {
      leaving = true;
      const hasHeir = ({ site, worker }: SiteHost): boolean =>
        worker !== undefined && [...peers.live.values()].some((peer) => !peer.leaving && peer.hot.has(site.name));
      await settle(() => !hosts.some(hasHeir), HAND_ON_WITHIN_MS);
      // Commands that keep coming are no reason to drop the signals.
      for (const host of hosts.filter(hasHeir)) host.handOn(performance.now(), true);
    }
    stopped = true;
    clearInterval(review);
    ticker.stop();
    queueTime.stop();
    stopKeeping();
    clearInterval(reporter);
    await Promise.all(hosts.map((host) => host.stop()));
    peers.tell();
    await new Promise(setImmediate);
    peers.stop();
    await within(FLUSH_WITHIN_MS, connection.flush()).catch(() => undefined);
    await connection.close();
  };
  let stopping: Promise<void> | undefined;
  return {
    stop: () => {
      stopping ??= stop();
      return stopping;
    },
    siblingEnded: (pid) => peers.bury(pid),
    async reload({ sites }) {
      const wanted = new Map(sites.map((site) => [site.name, site]));
      const changed = hosts.filter(({ site }) => !runsAlike(site, wanted.get(site.name)));
      hosts = hosts.filter((host) => !changed.includes(host));
      await Promise.all(changed.map((host) => host.stop()));
      for (const { site } of hosts) wanted.delete(site.name);
      const added = [...wanted.values()].map(hostFor);
      hosts.push(...added);
      settings.sites = sites;
      await allSettled();
    },
  };
}
