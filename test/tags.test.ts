import { tagsOf } from '@signalbox/hmi-bridge';
import { SiteRun } from '@signalbox/runtime';
import { expect, test } from 'vitest';
import { bridgedWiringOf } from '../packages/gateway/src/stack/bridged-wiring.ts';
import { shipped, siteIds } from './support/sites.ts';

const WORKER_ELEMENTS = ['logic', 'desk', 'books'];

function fits({ type, words, range = [0, 0] }, value) {
  if (type === 'word') return words.includes(value);
  if (type === 'integer') return Number.isInteger(value) && value >= range[0] && value <= range[1];
  return typeof value === (type === 'text' ? 'string' : type);
}

test.for(siteIds)('the tags of %s are the properties that its logic reports, each of its type', (name) => {
  const { logic } = shipped(name);
  const { railway, numbering } = logic;
  const site = { name, hasLogic: true, devices: {}, railway, numbering, ...bridgedWiringOf({ logic, rows: [] }) };
  const run = SiteRun.afterPowerLoss(logic);
  run.step();
  const elements = run.elements();
  const reported = Object.entries(elements).flatMap(([id, { properties }]) =>
    Object.keys(properties).map((property) => `${id}/${property}`),
  );
  const tags = tagsOf(site).filter(({ id }) => !WORKER_ELEMENTS.includes(id));
  expect(tags.map((tag) => tag.name).sort()).toEqual(reported.sort());
  expect(tags.filter((tag) => !fits(tag, elements[tag.id].properties[tag.property]))).toEqual([]);
});
