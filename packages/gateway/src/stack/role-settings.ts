import { join } from 'node:path';
import type { AdapterSettings } from '@signalbox/adapters';
import type { BusSettings } from '@signalbox/bus';
import type { BridgeSettings } from '@signalbox/hmi-bridge';
import { drawSite } from '@signalbox/interlocking';
import type { Wire, WorkerSettings } from '@signalbox/logic-worker';
import { bookSettingsOf } from '../deployment/books.ts';
import type { DeployedSite, Deployment } from '../deployment/deployment.ts';
import { descriptionOf } from '../deployment/description.ts';
import { isCounter } from '../deployment/io-list.ts';
import type { WiredRow } from '../deployment/wiring.ts';
import { fieldPlanOf } from '../field/plan.ts';
import { PACKAGE_ROOT } from '../package-root.ts';
import { secretFromEnvironment } from '../security/secrets.ts';
import { readTls } from '../security/tls-files.ts';
import { bridgedWiringOf } from './bridged-wiring.ts';
import type { MqttBroker } from './mqtt-broker.ts';

/** One for each protocol in use, so that a fault in one protocol's library leaves the other's devices alone. */
export function adapterSettingsOf(deployment: Deployment, bus: BusSettings): Map<string, AdapterSettings> {
  const { dataFolder, staleAfterMs, devices } = deployment;
  return new Map(
    [...new Set(devices.map(({ protocol }) => protocol))].map((protocol) => [
      protocol,
      { bus, dataFolder, staleAfterMs, devices: devices.filter((device) => device.protocol === protocol) },
    ]),
  );
}

export function workerSettingsOf(deployment: Deployment, bus: BusSettings): WorkerSettings {
  const { dataFolder, tickMs, staleAfterMs, journalMaxBytes, retention } = deployment;
  const sites = deployment.sites.flatMap((site) => {
    const { name, logic, switchOn, timetable, rows } = site;
    const inputs = rows.filter((row) => row.input).map(wireOf);
    const outputs = rows.filter((row) => row.output).map(wireOf);
    const shadowed = rows.filter((row) => row.shadowed).map(wireOf);
    const shadow = site.shadowMs === undefined ? undefined : { differsForMs: site.shadowMs, outputs: shadowed };
    return logic ? [{ name, logic, switchOn, timetable, inputs, outputs, shadow, books: bookSettingsOf(site) }] : [];
  });
  return { bus, dataFolder, tickMs, staleAfterMs, journalMaxBytes, retention, sites };
}

function wireOf(row: WiredRow): Wire {
  return { point: row.point, device: row.device, name: row.name, code: row.code, counter: isCounter(row) };
}

export function bridgeSettingsOf(deployment: Deployment, bus: BusSettings, broker?: MqttBroker): BridgeSettings {
  const { dataFolder, staleAfterMs, http } = deployment;
  const { prefix, clientId } = deployment.mqtt;
  return {
    bus,
    dataFolder,
    staleAfterMs,
    consoleFolder: join(PACKAGE_ROOT, 'dist', 'console'),
    mqtt: { prefix, clientId, publicUrl: deployment.mqtt.url, ...(broker?.forBridge ?? outsideBrokerOf(deployment)) },
    http: {
      host: http.host,
      port: http.port,
      names: http.names,
      publicView: http.publicView,
      tls: http.tls && readTls(http.tls),
    },
    sparkplug: deployment.sparkplug,
    ...deployment.servers,
    sites: bridgedSitesOf(deployment),
  };
}

export function bridgedSitesOf(deployment: Deployment): BridgeSettings['sites'] {
  return deployment.sites.map((site) => ({
    name: site.name,
    hasLogic: site.logic !== undefined,
    shadow: site.shadowMs !== undefined,
    description: descriptionOf(site),
    drawing: site.source && drawSite(site.source.site),
    railway: site.logic?.railway,
    numbering: site.logic?.numbering,
    devices: inputsByDevice(site),
    ...bridgedWiringOf(site),
    books: bookSettingsOf(site),
    field: fieldPlanOf(deployment, site),
  }));
}

function outsideBrokerOf({ file, mqtt }: Deployment): Omit<BridgeSettings['mqtt'], 'prefix' | 'clientId'> {
  return {
    url: mqtt.url,
    username: process.env.SIGNALBOX_MQTT_USER || undefined,
    password: secretFromEnvironment('SIGNALBOX_MQTT_PASSWORD', { file }),
    tls: mqtt.tls && readTls(mqtt.tls),
  };
}

function inputsByDevice({ rows }: DeployedSite): Record<string, string[]> {
  const points = new Map<string, Set<string>>();
  for (const { device, point, output } of rows) {
    const own = points.get(device) ?? new Set();
    points.set(device, output ? own : own.add(point));
  }
  return Object.fromEntries([...points].map(([device, own]) => [device, [...own]]));
}
