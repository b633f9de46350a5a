import { REPLICAS } from '@signalbox/bus';
import { loadDeployment } from '../deployment/deployment.ts';
import { notRunning, reach } from '../operate/reach.ts';
import { askGateways, type GatewayStatus } from '../stack/control.ts';
import { busSettingsOf } from '../stack/data-folder.ts';
import { printTable } from '../table.ts';
import { type Survey, survey } from './survey.ts';
import { changedSites } from './upgrade.ts';

const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;

/** Gives the exit status. */
export async function status(file: string, json: boolean): Promise<number> {
  const deployment = loadDeployment(file);
  const gateways = await askGateways<GatewayStatus>(deployment.dataFolder, { ask: 'status' });
  const hasRun = gateways.length > 0 || !deployment.nats.embedded;
  const bus = hasRun ? await reach(busSettingsOf(deployment)) : { problem: `none on ${deployment.dataFolder}` };
  if ('problem' in bus && gateways.length === 0) {
    if (json) console.log(JSON.stringify({ ok: false, problems: ['no stack is running'] }));
    throw notRunning(file, bus.problem);
  }
  const { storageProblem, ...seen }: Survey =
    'problem' in bus
      ? { sites: [], devices: [], storage: [], storageProblem: bus.problem }
      : await survey(deployment, bus).finally(() => bus.close());
  const processes = gateways.flatMap((gateway) => gateway?.processes ?? []);
  const shownAlready = /^[^/]+\/(logic$|device\/)/;
  const problems = [
    ...(gateways.includes(undefined) ? ['a gateway does not answer'] : []),
    ...(storageProblem ? [storageProblem] : []),
    ...seen.storage
      .filter(({ copies = REPLICAS }) => copies < REPLICAS)
      .map(({ stream, copies }) => `${stream} is up to date on ${copies} of ${REPLICAS} NATS servers`),
    ...processes
      .flatMap(({ parts = {} }) => Object.entries(parts))
      .filter(([name, { ok }]) => !ok && !shownAlready.test(name))
      .map(([name, { problem }]) => `${name}: ${problem}`),
  ];
  const ok =
    problems.length === 0 &&
    processes.every(({ state }) => state === 'up') &&
    [...seen.sites, ...seen.devices].every((part) => part.ok);
  const brief = processes.map(({ name, pid, state, restarts }) => ({ name, pid, state, restarts }));
  const changed = (await changedSites(deployment)).map(({ name }) => name);
  const foreseen = changed.map(
    (site) => `${site} runs on other equations than these files give, and will lose its state: see signalbox check`,
  );
  if (json) console.log(JSON.stringify({ ok, problems, processes: brief, ...seen, changed_logic: changed }));
  else print(brief, seen, [...foreseen, ...problems, ok ? 'all is well' : 'something needs attention']);
  return ok ? 0 : 1;
}

function print(processes: GatewayStatus['processes'], { sites, devices, storage }: Survey, verdict: string[]): void {
  const table = (header: string[], rows: string[][]): void => {
    if (rows.length === 0) return;
    printTable([header, ...rows]);
    console.log();
  };
  table(
    ['PROCESS', 'STATE', 'PID', 'RESTARTS'],
    processes.map(({ name, state, pid, restarts }) => [
      name.replace(/^the /, ''),
      state,
      `${pid ?? ''}`,
      `${restarts}`,
    ]),
  );
  table(
    ['SITE', 'STATE', 'EPOCH', 'ALARMS'],
    sites.map(({ site, state, epoch, alarms }) => [site, state, `${epoch ?? ''}`, alarms.join('; ') || 'none']),
  );
  table(
    ['DEVICE', 'STATE'],
    devices.map(({ device, problem }) => [device, problem ?? 'good']),
  );
  table(
    ['STORE', 'RECORDS', 'SIZE', 'OLDEST'],
    storage.map(({ stream, records, bytes, maxBytes, since = '' }) => [
      stream.replace('SIGNALBOX_', '').toLowerCase(),
      `${records}`,
      `${megabytes(bytes)} of ${megabytes(maxBytes)}`,
      since,
    ]),
  );
  printTable(verdict.map((line) => [line]));
}
