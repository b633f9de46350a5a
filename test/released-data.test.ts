import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { READINGS } from './support/release-readings.js';
import { RELEASES, rowsOf } from './support/releases.ts';
import { until } from './support/until.ts';
import { upgraded } from './support/upgraded.ts';

const CASES = RELEASES.flatMap((release) => ['data folder', 'backup'].map((from) => [from, release.name, release]));

/** What stands open goes by the clock, which has moved on. The map has a test of its own. */
const LEFT_OUT = ['standing.json', 'modbus-map.csv'];

describe.each(CASES)('the %s of %s', (from, _name, release) => {
  test('reads as it did: the journal with 0 differences, events, books, users and the commissioning walk', async () => {
    const { cwd, cli } = await upgraded(release, from);
    expect(release.text('printed/replay.txt')).toMatch(/\n[1-9]\d+ ticks, 0 differences\n$/);
    for (const [file, words] of Object.entries(READINGS).filter(([name]) => !LEFT_OUT.includes(name))) {
      const { status, stdout, stderr } = await cli(words);
      expect(status, `${words.join(' ')}\n${stdout}${stderr}`).toBe(0);
      // A later release may add fields and columns.
      const read = file.endsWith('.json') ? JSON.parse : file.endsWith('.csv') ? rowsOf : (text) => text.split('\n');
      expect(read(stdout), file).toMatchObject(read(release.text(`printed/${file}`)));
    }
    await cli(['commission', 'signalbox.yaml', 'margit-hid', '--report-only']);
    const report = readFileSync(join(cwd, 'commissioning-margit-hid.html'), 'utf8');
    expect(report).toMatch(/maintainer.*di:12 stays off.*di:13 stays off/s);
  }, 120_000);

  test('runs on: counters, locks, passwords, keys, alarms, what stands open, the timetable and the past', async () => {
    const { api, cli, start } = await upgraded(release, from);
    const warnedOf = (text) => [...text.matchAll(/The equations of (\S+) have changed/g)].map(([, site]) => site);
    const checked = await cli(['check', 'signalbox.yaml']);
    expect([checked.status, warnedOf(checked.stderr)]).toEqual([0, release.sites]);
    const { state, logic, bridge } = await start();
    expect(warnedOf(logic.output.split(/^(?:ready|\{)/m)[0])).toEqual(release.sites);
    const get = async (path, headers = {}) => (await fetch(`${api}/${path}`, { headers })).json();
    const shows = (site, element, properties) =>
      expect.poll(() => state(site, element), { timeout: 40_000 }).toMatchObject(properties);

    await shows('babatpuszta', 'counter', { stop: 2 });
    await shows('margit-hid', 'counter', { stop: 1, reset: 1 });
    await shows('babatpuszta', 'P3', { secured: true });
    await shows('babatpuszta', 'P2', { secured: false });
    await shows('babatpuszta', 'a_east', { stopped: true });
    await shows('babatpuszta', 'b_west', { direction: 'east' });
    await shows('babatpuszta', 'b_east', { working: 'station' });
    await shows('fogaskereku', 'erdei', { excluded: 'down' });
    await shows('fogaskereku', 'timetable', { trains: 2 });

    const { password, scada } = release.json('served/keys.json');
    const body = JSON.stringify({ user: 'operator', password });
    expect((await fetch(`${api}/session`, { method: 'POST', body })).status).toBe(200);
    expect(await get('session', { authorization: `Bearer ${scada}` })).toMatchObject({
      user: 'scada',
      roles: { babatpuszta: 'maintainer', keleti: 'viewer' },
    });

    // An alarm stays on the list until it is answered.
    const unanswered = release.json('served/alarms.json').alarms.filter((alarm) => alarm.state === 'unacknowledged');
    const named = (alarms) => alarms.map(({ site, id }) => `${site} ${id}`);
    expect(unanswered).not.toEqual([]);
    expect(named((await get('alarms')).alarms)).toEqual(expect.arrayContaining(named(unanswered)));

    const stood = release.json('printed/standing.json');
    const stands = await get('sites/babatpuszta/books');
    for (const list of ['restrictions', 'permits', 'clamps', 'faults']) {
      const texts = (items) => items.map(({ seq, text }) => `${seq} ${text}`);
      expect(texts(stands[list]), list).toEqual(expect.arrayContaining(texts(stood[list])));
    }

    const at = release.json('printed/events.json').find(({ command }) => command === 'signal.stop C').time;
    const past = await get(`sites/babatpuszta/past?at=${at}`);
    expect(past.changes.flatMap(({ events = [] }) => events).map(({ text }) => text)).toContain(
      'signal.stop C by operator',
    );

    await until('a replay of both runs', async () => {
      const { stdout } = await cli(['replay', 'signalbox.yaml']);
      expect(stdout).toMatch(/ 0 differences\n$/);
      return (
        stdout.match(/^\S+, tick /gm).length ===
        release.text('printed/replay.txt').match(/^\S+, tick /gm).length + release.sites.length
      );
    });
    // The warning was true, and is over.
    const why = from === 'backup' ? 'the data folder was restored from a backup' : 'the logic has changed';
    expect(logic.output.split(`the logic knows nothing of the track: ${why}`)).toHaveLength(release.sites.length + 1);
    for (const site of release.sites) await shows(site, 'site', { state: 'fault', cause: 'power' });
    expect(warnedOf((await cli(['check', 'signalbox.yaml'])).stderr)).toEqual([]);
    expect(logic.output + bridge.output).not.toMatch(/cannot read this file|ignoring a file/);
  }, 120_000);
});
