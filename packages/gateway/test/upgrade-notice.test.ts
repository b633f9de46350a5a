import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadDeployment } from '@signalbox/gateway';
import { meaningOf } from '@signalbox/journal';
import { SiteRun } from '@signalbox/runtime';
import { VirtualRig } from '@signalbox/simulator';
import { expect, test } from 'vitest';
import { checkout, folderWith } from '../../../test/support/cli.ts';
import { shipped, siteIds } from '../../../test/support/sites.ts';
import { upgradeWarnings, wayBack } from '../src/upkeep/upgrade.ts';

const DEVICES = `devices:
  cabinet: { protocol: modbus-tcp, host: 127.0.0.1, heartbeat: "hr:0" }
  signals: { protocol: opcua, endpoint: "opc.tcp://127.0.0.1:4840", security: none, heartbeat: "ns=1;s=Heartbeat" }`;

/** A copy of a shipped site that has run as it stands, and kept `values`. */
function ranBefore(id, values = {}) {
  const folder = folderWith({
    'signalbox.yaml': `${DEVICES}\nsites:\n  mine: { logic: ./site }\n`,
    'data/logic/x': '',
  });
  cpSync(join(checkout, 'sites', id), join(folder, 'site'), { recursive: true });
  const load = () => loadDeployment(join(folder, 'signalbox.yaml'));
  const [{ logic }] = load().sites;
  const kept = { counters: {}, values: { ...SiteRun.afterPowerLoss(logic).kept().values, ...values } };
  const page = { v: 1, epoch: 1, record: 1, meaning: meaningOf(logic), kept, commands: {} };
  writeFileSync(join(folder, 'data/logic/mine.json'), JSON.stringify(page));
  return {
    edit: (file, change) => writeFileSync(join(folder, file), change(readFileSync(join(folder, file), 'utf8'))),
    notice: async () => (await upgradeWarnings(load())).map(({ message }) => message).join('\n'),
  };
}

const anotherTick = (text) => `tick: 20ms\n${text}`;

test('only a change of meaning is warned of', async () => {
  const { edit, notice } = ranBefore('keleti');
  edit('site/site.yaml', (text) => text.replace(/^name: .*/m, 'name: Another name'));
  expect(await notice()).toBe('');
  edit('signalbox.yaml', anotherTick);
  expect(await notice()).toMatch(
    /^The equations of mine have changed.*in fault, with cause power\. Signals go dark\..*Kept: .*maintainers' locks.*Lost: where vehicles are, routes/s,
  );
});

test('it names what has no place in the new logic, and asks again for stops that the old one did not keep', async () => {
  const unkept = { 'A.stopped': undefined, 'B.stopped': undefined, 'C.stopped': undefined };
  const { edit, notice } = ranBefore('keleti', { 'V9.secured': 1, 'V8.secured': 0, ...unkept });
  edit('signalbox.yaml', anotherTick);
  expect(await notice()).toMatch(
    /Lost: .*each signal\.stop\.\n.*no such thing: V9\.secured\.\n.*\n {2}1\. signal\.stop for/,
  );
});

test.each(siteIds)('all that %s keeps has words in KEPT_WORDS, and is not also said to be lost', async (id) => {
  const { edit, notice } = ranBefore(id);
  edit('signalbox.yaml', anotherTick);
  const text = await notice();
  const [kept, lost] = ['Kept', 'Lost'].map((line) => new RegExp(`${line}: (.*)\\.`).exec(text)[1].split(', '));
  expect(kept.filter((words) => !words.includes(' ') && words.includes('.'))).toEqual([]);
  expect(kept).toContain('each signal.stop');
  expect(kept.filter((words) => lost.includes(words))).toEqual([]);
});

test('a possession and an unspent switch_on each change what will happen', async () => {
  const possessed = ranBefore('keleti', { 'site.possession': 1 });
  possessed.edit('signalbox.yaml', anotherTick);
  expect(await possessed.notice()).toMatch(/comes back off, under its possession.*1\. possession\.end/s);
  const declared = ranBefore('keleti');
  declared.edit('signalbox.yaml', (text) => anotherTick(text).replace('./site', './site, switch_on: true'));
  expect(await declared.notice()).toMatch(/switch_on will declare its track empty/);
});

test('a first start and a damaged file give no warning', async () => {
  const { edit, notice } = ranBefore('keleti');
  edit('signalbox.yaml', (text) => anotherTick(text).replace('mine', 'new'));
  expect(await notice()).toBe('');
  edit('signalbox.yaml', (text) => text.replace('new', 'mine'));
  edit('data/logic/mine.json', (text) => text.slice(0, 20));
  expect(await notice()).toBe('');
});

test.each(siteIds)('the steps that it gives bring %s back', async (id) => {
  const { site, logic } = shipped(id);
  const rig = new VirtualRig(site, logic);
  await rig.losePower();
  await rig.pass(1000);
  expect([rig.value('site.state'), rig.value('site.cause')]).toEqual(['fault', 'power']);
  const commands = wayBack(site, logic).flatMap((step) => {
    const sections = /section\.reset S clear.* of (.*)/.exec(step)?.[1].split(', ');
    if (sections) return sections.map((section) => `section.reset ${section} clear`);
    const verbs = step.match(/\b(site|signal)\.\w+/g) ?? [];
    const isPossible = (text) => /^site\.o/.test(text) || rig.run.refusal(text) === undefined;
    return verbs.map((verb) => logic.commands.find(({ text }) => text.split(' ')[0] === verb && isPossible(text)).text);
  });
  for (const command of commands) expect(await rig.command(command), command).toMatchObject({ accepted: true });
  expect(await rig.pass(20_000, () => rig.value('site.state') === 'normal')).toBe(true);
});
