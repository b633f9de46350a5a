import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkout, folderWith, signalbox } from './support/cli.ts';

const sites = join(checkout, 'test/fixtures/small-sites');

/** A copy of a site with one change to its site file. */
function changed(site, from, to) {
  const folder = folderWith();
  cpSync(site, folder, { recursive: true });
  const file = join(folder, 'site.yaml');
  expect(readFileSync(file, 'utf8')).toContain(from);
  writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
  return folder;
}

test.for(readdirSync(sites))('G16, G17: %s passes its scenarios and proves', async (name) => {
  const tested = await signalbox(['test', join(sites, name)]);
  expect(tested.stdout).toMatch(/[1-9]\d* passed, 0 failed/);
  const proved = await signalbox(['prove', join(sites, name)]);
  expect(proved.stdout).toMatch(/[1-9]\d* proved, 0 failed/);
});

test('G17: a table that signals a crossover with the full-speed aspect fails its proof', async () => {
  const folder = changed(join(checkout, 'sites/babatpuszta'), '    aspect: diverging\n', '');
  const { status, stdout } = await signalbox(['prove', folder], { cwd: folder });
  expect(stdout).toMatch(/^violated\s+A\.aspect\b/m);
  expect(status).toBe(1);
});
