import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { parse, stringify } from 'yaml';
import { until } from './release.js';

const CONFIG = 'signalbox.yaml';
const PASSWORD = 'only for this fixture';
/** NATS discards by the wall clock, and the books' default of two years would empty the fixture. */
const FOR_EVER = { max_age: '100y' };

/** They leave something of each kind in the counters, the kept state and both books. A second item is the text. */
const ORDERS = {
  fogaskereku: [['loop.exclude erdei down'], ['signal.stop szechenyi_start_II', 'trial'], ['opening.done track']],
  babatpuszta: [
    ['permit.issue until=2h leader=foreman at=crossover points=P3', 'tamping'],
    ['line.stop a_east', 'obstruction reported'],
    ['line.direction b_west east'],
    ['line.working b_east station'],
    ['crossing.close AS463'],
    ['signal.stop C', 'work on the track'],
    ['order.issue to=all', 'sound the horn at the crossovers'],
    ['restriction.impose 40 at=a_e2', 'soft ballast'],
    ['clamp.fit P3 straight key=foreman'],
    ['fault.report at=SR2', 'a barrier lamp is dim'],
    ['log.note', 'ködös idő; =1+1, "as typed"'],
  ],
  'margit-hid': [['signal.stop B', 'a lorry on the track']],
  moricz: [['log.note', 'rails wet']],
};

/**
 * Runs every shipped site of the release on simulated devices for a minute or two, and leaves its data folder in `work`.
 * Gives the deployment's files, and what the release served over HTTP at the end.
 */
export async function workADay(release, work) {
  const sites = readdirSync(join(work, 'sites'));
  const benches = {};
  for (const site of sites)
    benches[site] = await release.start(['simulate', site, '--port', '0', '--wait', '--out', `bench/${site}`]);
  const { config, lists } = deploymentOf(sites, work);
  const ports = {};
  for (const server of ['nats', 'mqtt', 'http', 'modbus']) ports[server] = { port: await freePort() };
  for (const [name, text] of Object.entries({ ...lists, [CONFIG]: stringify({ ...config, ...ports }) }))
    writeFileSync(join(work, name), text);

  const get = async (path) => (await fetch(`http://127.0.0.1:${ports.http.port}/api/${path}`)).json();
  const command = (site, text, ...more) => release.run(['command', CONFIG, site, text, ...more]);
  const keys = await addUsers(release);
  const walk = ['commission', CONFIG, 'margit-hid', '--by', 'maintainer', '--only', 'HON7,HFK1', '--wait', '1s'];
  await release.run(walk, { statuses: [0, 1] });

  let gateway = await release.start(['run', CONFIG]);
  await until('every site to be normal', async () => (await get('sites')).every(({ state }) => state === 'normal'));
  for (const [site, orders] of Object.entries(ORDERS))
    for (const [text, words] of orders) await command(site, text, ...(words ? ['--reason', words] : []));
  writeFileSync(join(work, 'loaded.csv'), timetableFrom(Date.now()));
  await release.run(['timetable', 'load', CONFIG, 'fogaskereku', 'loaded.csv']);
  await command('fogaskereku', 'site.mode computer');
  await until('a departure', async () =>
    (await get('sites/fogaskereku/timetable')).runs.some(({ state }) => state === 'running'),
  );

  await gateway.stop();
  gateway = await release.start(['run', CONFIG]);
  await until('every site to run', async () => (await get('sites')).every(({ running }) => running));
  await command('margit-hid', 'section.reset gauntlet clear', '--reason', 'line walked', '--confirm');
  await benches.keleti.stop();
  const lost = async () => (await get('sites/keleti/alarms')).alarms.filter(({ alarm }) => alarm === 'device-lost');
  await until('a lost device', async () => (await lost()).length > 0);
  await command('keleti', `alarm.ack ${(await lost())[0].id}`);

  const served = { keys: { password: PASSWORD, ...keys }, alarms: await get('alarms') };
  for (const site of sites) served[site] = await get(`sites/${site}`);
  served.timetable = await get('sites/fogaskereku/timetable');
  await gateway.stop();
  return { served, deploymentFiles: { ...lists, [CONFIG]: stringify({ ...config, modbus: {} }) } };
}

/** One deployment from those that `simulate` wrote, with each device named after its site. */
function deploymentOf(sites, work) {
  const config = { stale_after: '5s', books: FOR_EVER, devices: {}, sites: {} };
  const lists = {};
  for (const site of sites) {
    const read = (name) => readFileSync(join(work, 'bench', site, name), 'utf8');
    let list = read('io.csv');
    for (const [name, device] of Object.entries(parse(read(CONFIG)).devices)) {
      config.devices[`${site}-${name}`] = { ...device, poll: '50ms' };
      list = list.replaceAll(new RegExp(`^([^,]*),${name},`, 'gm'), `$1,${site}-${name},`);
    }
    lists[`${site}.csv`] = list;
    const hasTimetable = readdirSync(join(work, 'sites', site)).includes('timetable.csv');
    const timetable = hasTimetable ? `sites/${site}/timetable.csv` : undefined;
    config.sites[site] = { logic: site, io: `${site}.csv`, timetable, switch_on: true };
  }
  return { config, lists };
}

async function addUsers(release) {
  await release.run(['user', 'add', CONFIG, 'operator', '--role', 'operator'], { input: `${PASSWORD}\n` });
  const roles = ['--role', 'viewer', '--role', 'babatpuszta=maintainer'];
  await release.run(['user', 'add', CONFIG, 'scada', ...roles, '--no-password']);
  return { scada: (await release.run(['user', 'key', 'add', CONFIG, 'scada'])).trim() };
}

function timetableFrom(now) {
  const clock = (seconds) =>
    new Date(now + seconds * 1000).toLocaleTimeString('en-GB', { timeZone: 'Europe/Budapest' });
  const rows = [`05-01,varosmajor,${clock(15)},,${clock(900)}`, `05-02,szechenyi,${clock(1200)},,${clock(2100)}`];
  return `train,from,departure,crossings,arrival\n${rows.join('\n')}\n`;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
