import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { extract } from 'tar';
import { parse as parseYaml, stringify } from 'yaml';
import { freePort } from './ports.ts';

const fixtures = fileURLToPath(new URL('../fixtures', import.meta.url));

/** Every release that scripts/pin-release.js has pinned. */
export const RELEASES = readdirSync(fixtures)
  .filter((name) => name.startsWith('release-'))
  .map((name) => {
    const folder = join(fixtures, name);
    const text = (file) => readFileSync(join(folder, file), 'utf8');
    return { name, folder, text, json: (file) => JSON.parse(text(file)), sites: readdirSync(join(folder, 'sites')) };
  });

export const rowsOf = (csv) => parse(csv, { columns: true, bom: true });

/** Puts the release's deployment in `cwd`, listening on free ports. Gives the address of its HTTP API. */
export async function deployIn(cwd, release, { withData = true } = {}) {
  cpSync(release.folder, cwd, { recursive: true, filter: (path) => !/\.(gz|json)$/.test(path) });
  const config = parseYaml(release.text('signalbox.yaml'));
  for (const server of ['nats', 'mqtt', 'http', 'modbus']) config[server] = { port: await freePort() };
  writeFileSync(join(cwd, 'signalbox.yaml'), stringify(config));
  if (withData) await extract({ file: join(release.folder, 'data.tar.gz'), cwd });
  return `http://127.0.0.1:${config.http.port}/api`;
}
