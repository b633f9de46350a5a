import { YamlFile } from '../files/yaml-file.ts';
import { buildPlan } from '../plan/build-plan.ts';
import type { Plan } from '../plan/plan.ts';
import { checkBooks } from './books.ts';
import { checkDetectors, checkNames } from './checks.ts';
import { mustKnow } from './known.ts';
import { readLoops, waysOf } from './loops.ts';
import { expandParts } from './parts.ts';
import { type Point, readPoints } from './points.ts';
import { type Crossing, checkRailway, type Line, readCrossings, readLines } from './railway.ts';
import { type Loop, type Route, readRoutes } from './routes.ts';
import { type SiteFile, sectionSchema, signalSchema, siteSchema } from './schema.ts';
import { checkSimulation } from './simulation.ts';

/** A site file, checked and joined up. Every section and signal of the plan is in its table, with the defaults. */
export interface Site extends Omit<SiteFile, 'routes' | 'points' | 'lines' | 'loops' | 'crossings'> {
  source: YamlFile;
  plan: Plan;
  /** With the derailers. */
  points: Map<string, Point>;
  /** With the further ways that excluded loops give them. */
  routes: Map<string, Route>;
  lines: Map<string, Line>;
  loops: Map<string, Loop>;
  crossings: Map<string, Crossing>;
}

/** Throws an InputError that says where the file is wrong. Its expressions are checked by `buildLogic`. */
export function readSite(text: string, file: string): Site {
  const source = new YamlFile(file, text);
  const content = source.read(siteSchema, expandParts);
  const plan = buildPlan(content, source);
  checkNames(content, plan, source);
  checkDetectors(content, source, plan);
  checkReferences(content, plan, source);
  checkSimulation(content, plan, source);
  checkRailway(content, plan, source);
  checkBooks(content, source);
  const points = readPoints(content, plan, source);
  const loops = readLoops(content, plan, points, source);
  const ways = [...readRoutes(content, plan, points, source).values()].flatMap((route) => waysOf(route, loops, plan));
  return {
    ...content,
    source,
    plan,
    points,
    routes: new Map(ways.map((way) => [way.id, way])),
    lines: readLines(content, plan, source),
    loops,
    crossings: readCrossings(content, plan, source),
    sections: new Map(plan.sections.map((id) => [id, content.sections.get(id) ?? sectionSchema.parse({})])),
    signals: new Map([...plan.signals.keys()].map((id) => [id, content.signals.get(id) ?? signalSchema.parse({})])),
  };
}

function checkReferences(site: SiteFile, plan: Plan, source: YamlFile): void {
  for (const id of site.sections.keys()) mustKnow(source, ['sections', id], 'section', id, plan.sections);
  for (const id of site.signals.keys()) mustKnow(source, ['signals', id], 'signal', id, plan.signals.keys());
  const recovery = site.settings.clean_passage_through;
  if (recovery !== undefined)
    mustKnow(source, ['settings', 'clean_passage_through'], 'section', recovery, plan.sections);
  const detected = [...site.points].filter(([, point]) => point.detected).map(([id]) => id);
  for (const [id, { indicates }] of site.lamps)
    if (indicates !== undefined) mustKnow(source, ['lamps', id, 'indicates'], 'detected point', indicates, detected);
  for (const [id, { asks }] of site.buttons) {
    for (const route of asks) mustKnow(source, ['buttons', id, 'asks'], 'route', route, site.routes.keys());
    if (new Set(asks).size < asks.length) source.fail(['buttons', id], `${id} asks for a route twice. Remove one.`);
  }
  for (const [id, { values, cleared_by: clearedBy }] of site.indicators) {
    if (new Set(values).size < values.length) source.fail(['indicators', id], `${id} has a value twice. Remove one.`);
    for (const value of clearedBy.keys()) mustKnow(source, ['indicators', id, 'cleared_by'], 'value', value, values);
  }
}
