import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { folderWith, signalbox, startSignalbox } from './cli.ts';
import { watchSite } from './field-run.ts';
import { deployIn } from './releases.ts';

/** A release's deployment under this build, with the release's `data folder` or restored from its `backup`. */
export async function upgraded(release, from) {
  const cwd = folderWith();
  const api = await deployIn(cwd, release, { withData: from === 'data folder' });
  const cli = (words) => signalbox(words, { cwd, env: { TZ: 'UTC' } });
  let restored = null;
  if (from === 'backup') {
    writeFileSync(join(cwd, 'backup.tar'), gunzipSync(readFileSync(join(release.folder, 'backup.tar.gz'))));
    restored = await cli(['restore', 'signalbox.yaml', 'backup.tar']);
    expect(restored).toMatchObject({ status: 0 });
  }
  return {
    cwd,
    api,
    cli,
    restored,
    /** Runs no adapter, since the devices that the release ran on are gone. */
    async start() {
      const [logic, bridge] = ['logic', 'bridge'].map((role) =>
        startSignalbox(['run', 'signalbox.yaml', '--only', role], { cwd }),
      );
      for (const role of [logic, bridge]) await role.printed(/^ready/m);
      const { topics } = await watchSite(/MQTT (\S+),/.exec(bridge.output)[1]);
      const state = (site, element) => topics[`${site === 'margit-hid' ? '' : `${site}/`}state/${element}`];
      return { logic, bridge, state };
    },
  };
}
