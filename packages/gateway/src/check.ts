import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { buildLogic, InputError, type Problem, watch } from '@signalbox/interlocking';
import { readScenarios } from '@signalbox/simulator';
import { checkAddresses, claimOf } from './deployment/addresses.ts';
import { type Deployment, loadDeployment } from './deployment/deployment.ts';
import { Findings } from './deployment/findings.ts';
import { readIoList } from './deployment/io-list.ts';
import { DEFAULT_TICK_MS } from './deployment/schema.ts';
import { wireSite } from './deployment/wiring.ts';
import { readTextFile } from './files/text-file.ts';
import { readTimetableFile, timetableFileOf } from './files/timetable-file.ts';
import { checkSecrets } from './security/check-secrets.ts';
import { findSiteFolder, readSiteFolder, scenarioFilesOf, whyNoSite } from './site-folder.ts';

export interface Checked {
  summary: string;
  warnings: Problem[];
  /** Present where `target` is a deployment file. */
  deployment?: Deployment;
}

/** Checks a site or a deployment file, whichever `target` is. Throws an InputError with all that is wrong. */
export function check(target: string): Checked {
  const folder = findSiteFolder(target);
  if (folder) return checkSite(folder);
  if (existsSync(target) ? statSync(target).isDirectory() : !/\.\w+$/.test(target)) {
    throw new InputError([{ file: target, message: whyNoSite(target) }]);
  }
  if (/\.(csv|tsv|xlsx)$/i.test(target)) {
    const message =
      'An I/O list is checked with its devices and logic. Check the deployment file that names it. For a timetable, use: signalbox timetable load CONFIG SITE FILE --check';
    throw new InputError([{ file: target, message }]);
  }
  const deployment = loadDeployment(target, { timetables: true });
  const { sites, devices } = deployment;
  const warnings = [...deployment.warnings, ...checkSecrets(deployment)];
  const rows = sites.reduce((sum, site) => sum + site.rows.length, 0);
  const summary = `${count(sites.length, 'site')}, ${count(devices.length, 'device')}, ${count(rows, 'I/O row')}`;
  return { summary, warnings, deployment };
}

function checkSite(folder: string): Checked {
  const { id, site } = readSiteFolder(folder);
  const logic = buildLogic(site, DEFAULT_TICK_MS);
  watch(site, logic);
  const findings = new Findings();
  const parts = [count(logic.elements.length, 'element'), count(logic.equations.length, 'equation')];

  const ioFile = join(folder, 'io.csv');
  if (existsSync(ioFile)) {
    findings.attempt(() => {
      const rows = wireSite(id, readIoList(ioFile, {}, findings), logic, findings);
      checkAddresses(rows.map(claimOf), (device) => device, findings);
      parts.push(count(rows.length, 'I/O row'));
    });
  } else {
    findings.warn({ file: ioFile }, 'The site has no I/O list of its own, so each deployment must give one in "io".');
  }
  const timetableFile = timetableFileOf(folder);
  const timetable = timetableFile && findings.attempt(() => readTimetableFile(timetableFile, logic.railway, findings));
  if (timetable) parts.push(count(timetable.trips.length, 'train'));
  const scenarios = scenarioFilesOf(folder).flatMap(
    (file) => findings.attempt(() => readScenarios(readTextFile(file), file, site, logic)) ?? [],
  );
  parts.push(count(scenarios.length, 'scenario'));
  findings.throwErrors();
  return { summary: parts.join(', '), warnings: findings.warnings };
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
