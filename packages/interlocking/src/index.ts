export { buildLogic } from './build-logic.ts';
export { drawSite } from './drawing/draw-site.ts';
export type * from './drawing/drawing.ts';
export { compileStep } from './equations/compile.ts';
export { plainStep } from './equations/evaluate.ts';
export { explainer } from './equations/explain.ts';
export { compileIncrementalStep } from './equations/incremental.ts';
export { initialMemory, type Memory, type Step, slotsOf, type Values } from './equations/machine.ts';
export { duration, formatDuration, parseDuration } from './files/duration.ts';
export { formatProblem, InputError, type Problem, suggest } from './files/problems.ts';
export { type Path, YamlFile } from './files/yaml-file.ts';
export * from './logic.ts';
export * from './plan/paths.ts';
export * from './plan/plan.ts';
export { EXCEPTIONS, type Exception } from './proof/properties/property.ts';
export { type Watched, type WatchedProperty, watch } from './proof/properties/watch.ts';
export {
  ASSUMPTIONS,
  aigerModel,
  type Finding,
  firstViolated,
  type Progress,
  type ProofOptions,
  prove,
} from './proof/prove.ts';
export { isMomentary, POWER_LOST, type RunStep } from './proof/search/playback.ts';
export type { NumberedTrack, Numbering, Railway, Start, Station, TrainKind } from './railway.ts';
export { codeOf, otherThan, type Point, type Position } from './site/points.ts';
export type { Crossing, Line } from './site/railway.ts';
export { conflictsOf, type Loop, type NeededPoint, type Route, signalsOf } from './site/routes.ts';
export { siteSchema } from './site/schema.ts';
export { type Entrance, entrancesOf, leadsOff, runsTo, stretchAt } from './site/simulation.ts';
export type { DutyEntry, ServiceEntry, StopEntry } from './site/simulation-schema.ts';
export { readSite, type Site } from './site/site.ts';
