import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { diagramSvg } from '../packages/console/src/index.ts';
import { shippedSites } from '../packages/gateway/src/site-folder.ts';
import { buildLogic, drawSite, readSite } from '../packages/interlocking/src/index.ts';
import { DRAWN_SITES } from './support/drawn-sites.ts';

const drawn = (name) => drawSite(DRAWN_SITES[name]);

function labelsOf({ sections, points, lineside, crossings, fixtures, stations, tiles }) {
  const named = [...sections, ...points, ...lineside, ...crossings, ...fixtures];
  return [...named.flatMap(({ labels }) => labels), ...[...stations, ...tiles].map(({ label }) => label)];
}

/** A small box every few units along every rail. */
function railsOf({ outside, sections, points }) {
  const pieces = [
    ...outside,
    ...sections.flatMap((one) => one.pieces),
    ...points.flatMap(({ legs }) => Object.values(legs)),
  ];
  return pieces.flatMap(({ line }) =>
    line.slice(1).flatMap(([x1, y1], index) => {
      const [x0, y0] = line[index];
      const length = Math.ceil(Math.hypot(x1 - x0, y1 - y0) / 3) || 1;
      return Array.from({ length: length + 1 }, (_, step) => {
        const [x, y] = [x0 + ((x1 - x0) * step) / length, y0 + ((y1 - y0) * step) / length];
        return { x: x - 4.5, y: y - 4.5, width: 9, height: 9 };
      });
    }),
  );
}

const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

describe.each(Object.keys(DRAWN_SITES))('%s', (name) => {
  const drawing = drawn(name);

  test('no label meets another, a symbol or the track, or leaves the page', () => {
    const labels = labelsOf(drawing);
    const symbols = drawing.lineside.flatMap((one) => one.symbols.map(({ box }) => box));
    const rest = [...railsOf(drawing), ...symbols, ...drawing.crossings.flatMap(({ roads }) => roads)];
    const clashes = labels.filter((label) =>
      [...labels, ...rest].some((other) => other !== label && meet(label, other)),
    );
    expect(clashes).toEqual([]);
    const { width, height } = drawing;
    expect(
      labels.filter((one) => one.x < 0 || one.y < 0 || one.x + one.width > width || one.y + one.height > height),
    ).toEqual([]);
    expect(symbols.filter((one) => symbols.some((other) => other !== one && meet(one, other)))).toEqual([]);
  });

  test('every element of the logic is drawn and named, on a page that a tablet can show', () => {
    const { elements } = buildLogic(DRAWN_SITES[name], 20);
    const svg = diagramSvg(drawing);
    const placed = elements.filter(({ kind }) => !['site', 'route', 'counter'].includes(kind));
    expect(placed.filter(({ id }) => !svg.includes(`data-element="${id}"`))).toEqual([]);
    const { sections, points, lineside, crossings } = drawing;
    const unnamed = [...sections, ...points, ...lineside, ...crossings].filter(({ labels }) => labels.length === 0);
    expect(unnamed.filter(({ kind }) => kind !== 'repeater')).toEqual([]);
    expect(drawing.width).toBeLessThanOrEqual(1250);
  });
});

test.each(shippedSites())('docs/sites/%s.svg is current; `signalbox diagram SITE --out FILE` renews it', (id) => {
  expect(readFileSync(`docs/sites/${id}.svg`, 'utf8')).toBe(diagramSvg(drawn(id)));
  expect(readFileSync(`docs/sites/${id}.md`, 'utf8')).toContain(`(${id}.svg)`);
});

test('a very long line folds onto rows, and both ends of each cut carry its number', () => {
  const blocks = Array.from({ length: 200 }, (_, n) => `{ at: ${n * 500}, section: s${n}, signal: S${n} }`);
  const plan = `[{ at: -100 }, ${blocks}, { at: 100000, section: outside }, { at: 100100 }]`;
  const drawing = drawSite(readSite(`{ format: 1, name: L, kind: railway, tracks: { a: { plan: ${plan} } } }`, 'l'));
  const numbers = drawing.fixtures
    .filter(({ kind }) => kind === 'continues')
    .map(({ labels }) => Number(labels[0].text));
  expect(numbers.length).toBeGreaterThan(20);
  expect(numbers).toEqual(numbers.map((_, index) => Math.floor(index / 2) + 1));
  expect(drawing.width).toBeLessThanOrEqual(1250);
});

describe('states', () => {
  const good = (properties) => ({ quality: 'good', properties });
  const partOf = (svg, id) => svg.split('\n').find((line) => line.startsWith(`<g data-element="${id}"`));
  const stateOf = (svg, id) => /data-state="([^"]*)"/.exec(partOf(svg, id))[1];
  const GREEN = '#0b8a3c';
  const margit = drawn('margit-hid');
  const live = {
    elements: { A: good({ aspect: 'proceed', shown: 'proceed' }), road: good({ request: true }), gauntlet: good({}) },
    roadLamps: { road: { H2: 'proceed', H3: 'flashing' } },
  };

  test('a proceed is shown only while it is known to be so', () => {
    const svg = diagramSvg(margit, live);
    expect(['A', 'H2', 'H3', 'gauntlet', 'B'].map((id) => stateOf(svg, id)).join()).toBe(
      'proceed,proceed,unknown,free,unknown',
    );
    expect(svg).toContain(GREEN);
    const doubted = (quality) =>
      Object.fromEntries(Object.entries(live.elements).map(([id, one]) => [id, { ...one, quality }]));
    for (const change of [{ stale: true }, { elements: doubted('stale') }, { elements: doubted('bad') }]) {
      const lost = diagramSvg(margit, { ...live, ...change });
      expect(lost).not.toContain(GREEN);
      expect(new Set(lost.match(/data-state="[^"]*"/g))).toEqual(new Set(['data-state="unknown"']));
    }
  });

  test('a signal shows what its lamps show, and says what they should', () => {
    const elements = { A: good({ aspect: 'proceed', shown: 'dark' }) };
    expect(diagramSvg(margit, { elements })).toContain('Signal A: dark, but should show proceed');
    expect(diagramSvg(margit, { elements, language: 'hu' })).toContain('Jelző A: sötét');
  });

  test('a repeater is no better known than its signal', () => {
    const stateWith = (quality) => {
      const elements = { C: { quality, properties: { aspect: 'proceed' } }, C_repeater: good({ aspect: 'proceed' }) };
      return stateOf(diagramSvg(drawn('babatpuszta'), { elements }), 'C_repeater');
    };
    expect(['good', 'stale'].map(stateWith)).toEqual(['proceed', 'unknown']);
  });

  test('a point joins only the leg that it lies for, and neither when detection is lost', () => {
    const keleti = drawn('keleti');
    const { legs } = keleti.points.find(({ id }) => id === 'V3');
    const joined = (position) => {
      const part = partOf(diagramSvg(keleti, { elements: { V3: good({ position }) } }), 'V3');
      return Object.keys(legs).filter((leg) => part.includes(`M${legs[leg].line.join('L')}`));
    };
    expect(['straight', 'diverging', 'none'].map(joined)).toEqual([['straight'], ['diverging'], []]);
  });

  test('a train in two sections is numbered once, with its delay', () => {
    const under = good({ occupied: true, train: '01-12', delay: 130 });
    const svg = diagramSvg(drawn('fogaskereku'), { elements: { line1: under, orgonas_lower: under } });
    expect(svg.match(/>01-12 \+2′</g)).toHaveLength(1);
  });

  test.for([
    ['babatpuszta', 'a_w2', { occupied: true }, 'lost', 'train lost'],
    ['babatpuszta', 'a_w2', { occupied: false }, 'doubted', 'a train may be there'],
    ['babatpuszta', 'a_w2', { occupied: true }, 'blocked', 'blocked'],
    ['babatpuszta', 'A', { aspect: 'stop', auto: true }, 'stopped', 'held at stop'],
    ['babatpuszta', 'A', { aspect: 'stop' }, 'on_order', 'an order holds its way'],
    ['babatpuszta', 'a_east', { direction: 'east' }, 'against', 'a train against the direction'],
    ['babatpuszta', 'a_east', { direction: 'east' }, 'asked', 'the neighbour asks'],
    ['babatpuszta', 'P1', { position: 'straight', locked: true }, 'clamped', 'clamped'],
    ['babatpuszta', 'SR2', { state: 'fault' }, 'dark', 'switched dark'],
    ['babatpuszta', 'SR2', { state: 'fault' }, 'switched_off', 'switched off'],
    ['babatpuszta', 'SR2', { state: 'fault', switched_off: true }, 'covered', 'covered by flagmen'],
    ['fogaskereku', 'derailer', { position: 'on' }, 'clamped', 'clamped'],
    ['fogaskereku', 'erdei', { excluded: 'up' }, 'turning', 'turning a train back'],
  ])('at %s, %s with %j has a shape and words for %s, while that is known', ([site, id, usual, hold, words]) => {
    const svgWith = (stands, stale = false) =>
      diagramSvg(drawn(site), { elements: { [id]: good({ ...usual, [hold]: stands }) }, stale });
    const shapeOf = (svg) => svg.replace(/<title>.*?<\/title>|#\w{6}|data-state="[^"]*"/g, '');
    expect(partOf(svgWith(true), id)).toContain(words);
    expect(shapeOf(svgWith(true))).not.toBe(shapeOf(svgWith(false)));
    expect(svgWith(true, true)).toBe(svgWith(false, true));
  });

  test('a failed contact is marked where it hangs, and a failed track circuit on its section', () => {
    const svg = diagramSvg(margit, { ...live, failed: ['HON2_1', 'gauntlet'] });
    expect(svg).toContain('<title>HON2_1: detector failed</title>');
    expect(svg).toContain('Section gauntlet: free, detector failed');
    expect(svg.match(/>D</g)).toHaveLength(2);
  });

  test('markup in a name stays text', () => {
    expect(diagramSvg(drawn('yard'))).not.toContain('<b>');
  });
});

test('signalbox diagram prints or writes the SVG, and says why it cannot', ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'signalbox-diagram-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const run = (...words) =>
    spawnSync(process.execPath, ['bin/signalbox.js', 'diagram', ...words], { encoding: 'utf8' });
  expect(run('keleti').stdout).toBe(diagramSvg(drawn('keleti')));
  expect(run('templates/site', '--out', join(folder, 'a.svg')).status).toBe(0);
  expect(readFileSync(join(folder, 'a.svg'), 'utf8')).toBe(diagramSvg(drawn('template')));
  const refused = (file) => run('keleti', '--out', join(folder, file));
  expect(refused('no/a.svg')).toMatchObject({ status: 2, stderr: expect.stringContaining('folder does not exist') });
  expect(refused('site.yaml')).toMatchObject({ status: 2, stderr: expect.stringContaining('ends in .svg') });
});
