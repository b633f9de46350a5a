import { setTimeout as pause } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { RunningRole } from '@signalbox/bus';
import type { Logger } from 'pino';
import { Alarms } from './alarms/alarms.ts';
import { BusLink } from './bus-link.ts';
import { CommandGate } from './commands/gate.ts';
import { type Bridge, type Extension, runExtension } from './extension.ts';
import { alarmFeed } from './extensions/alarm-feed.ts';
import { alarmsApi } from './extensions/alarms-api.ts';
import { booksApi } from './extensions/books-api.ts';
import { booksTopic } from './extensions/books-topic.ts';
import { commands } from './extensions/commands.ts';
import { consolePage } from './extensions/console-page.ts';
import { demoApi } from './extensions/demo-api.ts';
import { events } from './extensions/events.ts';
import { eventsApi } from './extensions/events-api.ts';
import { fieldApi } from './extensions/field-api.ts';
import { frames } from './extensions/frames.ts';
import { http } from './extensions/http.ts';
import { ioApi } from './extensions/io-api.ts';
import { liveStream } from './extensions/live-stream.ts';
import { metrics } from './extensions/metrics.ts';
import { pastApi } from './extensions/past-api.ts';
import { road } from './extensions/road.ts';
import { modbusServer, opcuaServer } from './extensions/servers.ts';
import { signIn } from './extensions/sign-in.ts';
import { siteFeeds } from './extensions/site-feeds.ts';
import { sitesApi } from './extensions/sites-api.ts';
import { sparkplug } from './extensions/sparkplug.ts';
import { state } from './extensions/state.ts';
import { Health, healthOf } from './health.ts';
import { Router } from './http/router.ts';
import { Feeds } from './live/feeds.ts';
import { MqttLink } from './mqtt/link.ts';
import { Topics } from './mqtt/topics.ts';
import { News } from './news.ts';
import { Plant } from './plant.ts';
import type { BridgedSite, BridgeSettings } from './settings.ts';
import { Accounts } from './users/accounts.ts';
import { PasswordCheck } from './users/password-check.ts';
import { Sessions } from './users/sessions.ts';

const BROKERS_EXPECTED_WITHIN_MS = 2000;

const sourcesOf = ({ hasLogic, devices }: BridgedSite): unknown => [hasLogic, devices];

/** Resolves once both brokers are connected, or after 2 s without them: the bridge then runs, and says what it lacks. */
export async function startBridge(
  settings: BridgeSettings,
  log: Logger,
  more: Extension[] = [],
): Promise<RunningRole<BridgeSettings>> {
  const topics = new Topics(settings.mqtt.prefix);
  const bus = new BusLink(settings.bus, log);
  const accounts = new Accounts(settings.dataFolder);
  const sessions = new Sessions({ settings, log }, accounts);
  const plant = new Plant(settings.sites, settings.staleAfterMs, performance.now());
  const alarms = new Alarms({ settings, log }, bus, plant);
  const gate = new CommandGate({ settings, log }, bus, accounts, alarms, plant);
  await Promise.all([sessions.load(), gate.load(), alarms.load()]);
  const mqtt = new MqttLink(settings.mqtt, topics.status, log);
  const mqttConnected = new Promise<void>((connected) => mqtt.connected.listen(connected));
  mqtt.open();
  const health = new Health();
  health.add(() => ({ nats: healthOf(bus.problem), mqtt: healthOf(mqtt.problem), ...plant.health() }));
  health.add(() => ({ users: healthOf(accounts.problem) }));
  const access = { accounts, passwords: new PasswordCheck(accounts), sessions, gate };
  const feeds = new Feeds(plant.sites);
  const bridge: Bridge = {
    settings,
    feeds,
    eventRelayed: new News(),
    log,
    bus,
    plant,
    alarms,
    mqtt,
    topics,
    health,
    routes: new Router(),
    ...access,
  };

  const extensions = [
    frames,
    state,
    events,
    road,
    commands,
    signIn,
    sitesApi,
    demoApi,
    booksApi,
    booksTopic,
    eventsApi,
    pastApi,
    consolePage,
    siteFeeds,
    liveStream,
    alarmFeed,
    alarmsApi,
    ioApi,
    fieldApi,
    modbusServer,
    opcuaServer,
    sparkplug,
    metrics,
    ...more,
    http,
  ];
  const start = (lasting: boolean): Promise<{ stop(): Promise<void> }[]> =>
    Promise.all(extensions.filter((one) => Boolean(one.lasting) === lasting).map((one) => runExtension(one, bridge)));
  // Together: the OPC UA server takes seconds to start, and the road controller must not wait for it.
  const [first, lasting] = await Promise.all([start(false), start(true)]);
  let bySites = first;
  await Promise.race([
    Promise.all([bus.connection.then((connection) => connection.flush()), mqttConnected]).catch(() => {}),
    pause(BROKERS_EXPECTED_WITHIN_MS, undefined, { ref: false }),
  ]);
  return {
    status: () => health.report(),
    async reload({ sites, http }): Promise<void> {
      settings.http.tls = http.tls;
      bridge.reloading = true;
      await Promise.all(bySites.map((extension) => extension.stop()));
      const before = new Map(settings.sites.map((site) => [site.name, sourcesOf(site)]));
      plant.hold(
        sites.filter((site) => isDeepStrictEqual(sourcesOf(site), before.get(site.name))),
        performance.now(),
      );
      plant.hold(sites, performance.now());
      settings.sites = sites;
      alarms.reload();
      bySites = await start(false);
      bridge.reloading = false;
    },
    async stop(): Promise<void> {
      await Promise.all([...bySites, ...lasting].map((extension) => extension.stop()));
      await Promise.all([gate.close(), alarms.close()]);
      await Promise.all([mqtt.close(), bus.close()]);
    },
  };
}
