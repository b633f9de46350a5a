import { loadDeployment } from '../deployment/deployment.ts';
import { notRunning } from '../operate/reach.ts';
import type { SiteChange } from '../stack/changes.ts';
import { askGateways } from '../stack/control.ts';
import type { Reloaded } from '../stack/reload.ts';
import { StartError } from '../start-error.ts';
import { numbered, wayBack } from './upgrade.ts';

const WORDS: Record<SiteChange['change'], string> = {
  added: 'added',
  removed: 'removed; its outputs are safe',
  logic: 'runs its new logic, which knows nothing of the track',
  settings: 'started again on its new settings',
  bystander: 'interrupted, since a device that it shares was opened again',
};

/** Gives the exit status. */
export async function reload(file: string, force: boolean): Promise<number> {
  const { dataFolder, sites } = loadDeployment(file, { timetables: true });
  const answers = await askGateways<Reloaded>(dataFolder, { ask: 'reload', force });
  if (answers.length === 0) throw notRunning(file, `none on the data folder ${dataFolder}`);
  const lines = new Set<string>();
  for (const answer of answers) {
    if (!answer) throw new StartError('A gateway did not answer. See its log, and signalbox status.');
    if ('refused' in answer) {
      console.error(`${answer.refused}\nThe reload was refused.`);
      return 2;
    }
    for (const warning of answer.warnings) lines.add(`warning: ${warning}`);
    for (const { site, change } of answer.changes) {
      const { source, logic } = sites.find(({ name }) => name === site) ?? {};
      const steps = change === 'logic' && source && logic ? wayBack(source.site, logic) : [];
      lines.add([`${site}: ${WORDS[change]}`, ...numbered(steps)].join('\n  '));
    }
  }
  const quiet = answers.every((answer) => answer && 'changes' in answer && answer.changes.length === 0);
  console.log([...lines, quiet ? 'reloaded; no site was interrupted' : 'reloaded'].join('\n'));
  return 0;
}
