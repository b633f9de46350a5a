// Keeps what a release offers and stores as test/fixtures/release-VERSION, for test/released-*.test.ts.
// Usage: node scripts/pin-release.js FOLDER, where FOLDER is a built checkout of the release.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { create } from 'tar';
import { helpPages, READINGS } from '../test/support/release-readings.js';
import { releaseIn } from './pin-release/release.js';
import { workADay } from './pin-release/working-day.js';

const SCHEMAS = ['openapi', 'asyncapi', 'deployment', 'site', 'scenario'];
/** Each start makes these anew, and they hold this machine's paths. */
const NOT_KEPT = /^data\/(locks|control|nats-server\..*|.*\.log)$/;

if (process.argv.length !== 3) {
  console.error('Usage: node scripts/pin-release.js FOLDER, where FOLDER is a built checkout of the release.');
  process.exit(2);
}
const checkout = resolve(process.argv[2]);
const work = mkdtempSync(join(tmpdir(), 'signalbox-pin-'));
const release = releaseIn(checkout, work);
const files = {};
const json = (value) => `${JSON.stringify(value, null, 1)}\n`;

function refuseTraces(name, content) {
  const trace = [work, checkout, `${hostname()}:`].find((text) => content.includes(text));
  if (trace) throw new Error(`${name} holds "${trace}", which is this machine's`);
}

try {
  cpSync(join(checkout, 'sites'), join(work, 'sites'), { recursive: true });
  const { served, deploymentFiles } = await workADay(release, work);
  Object.assign(files, deploymentFiles);
  for (const [name, answer] of Object.entries(served)) files[`served/${name}.json`] = json(answer);
  for (const [name, words] of Object.entries(READINGS)) files[`printed/${name}`] = await release.run(words);
  for (const kind of SCHEMAS) files[`schemas/${kind}.json`] = json(JSON.parse(await release.run(['schema', kind])));
  files['help.json'] = json(await helpPages(release.run));
  for (const [name, content] of Object.entries(files)) refuseTraces(name, content);

  await release.run(['backup', 'signalbox.yaml', 'backup.tar']);
  files['backup.tar.gz'] = gzipSync(readFileSync(join(work, 'backup.tar')), { level: 9 });
  const filter = (path) => !NOT_KEPT.test(path);
  await create({ file: join(work, 'data.tar'), cwd: work, portable: true, filter }, ['data']);
  for (const name of ['data.tar', 'backup.tar']) refuseTraces(name, readFileSync(join(work, name)));
  files['data.tar.gz'] = gzipSync(readFileSync(join(work, 'data.tar')), { level: 9 });

  const version = (await release.run(['--version'])).trim();
  const out = fileURLToPath(new URL(`../test/fixtures/release-${version}`, import.meta.url));
  rmSync(out, { recursive: true, force: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(out, name)), { recursive: true });
    writeFileSync(join(out, name), content);
  }
  for (const folder of ['sites', 'templates']) cpSync(join(checkout, folder), join(out, folder), { recursive: true });
  console.log(`pinned ${version} in ${out}: ${readdirSync(out).join(', ')}`);
} finally {
  await release.stopAll();
  rmSync(work, { recursive: true, force: true });
}
