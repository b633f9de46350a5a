import {
  type FieldInput,
  InputError,
  isMomentary,
  type Logic,
  OUTSIDE,
  POWER_LOST,
  type Problem,
  SITE_INPUTS,
  type Site,
  suggest,
  watch,
  YamlFile,
} from '@signalbox/interlocking';
import { NUMBER_EVENTS, SiteRun, TRAFFIC_EVENTS } from '@signalbox/runtime';
import { Cabinet, type WireValue } from '../cabinet.ts';
import { Field } from '../field/field.ts';
import { DEAD_DETECTORS, type Disturbance, targetsOf } from '../soak/disturbances.ts';
import { FAILING } from '../soak/verdicts.ts';
import { type GivenValue, type ScenarioEntry, type StepEntry, scenarioFileSchema } from './schema.ts';
import { ALL_PROPERTIES } from './watched-rig.ts';

export interface Step extends StepEntry {
  line: number;
}

export interface Scenario extends ScenarioEntry {
  file: string;
  line: number;
  steps: Step[];
}

const EVENT_KINDS = ['spad', 'fault', 'state', 'trailed', 'alarm', 'alarm-cleared', 'command', 'refused'];

/** Reads a scenario file and checks every name in it, so that a slip of the pen is an error and never a pass. */
export function readScenarios(text: string, file: string, site: Site, logic: Logic): Scenario[] {
  const source = new YamlFile(file, text);
  const names = new Names(site, logic);
  const problems: Problem[] = [];
  const scenarios = source.read(scenarioFileSchema).map((entry, index): Scenario => {
    for (const message of names.checkStart(entry.start)) problems.push(source.problem([index, 'start'], message));
    for (const message of checkLight(entry)) problems.push(source.problem([index, 'start'], message));
    const steps = entry.steps.map((step, place): Step => {
      const line = source.lineOf([index, 'steps', place]);
      for (const message of [...names.checkStep(step), ...checkTraffic(entry.start, step)])
        problems.push({ file, line, message });
      return { ...step, line };
    });
    return { ...entry, file, line: source.lineOf([index]), steps };
  });
  if (problems.length > 0) throw new InputError(problems);
  return scenarios;
}

/** What a scenario's value for an input puts on the wire, or `undefined` if the input has no such value. */
export function wireValue({ labels }: FieldInput, given: GivenValue): WireValue | undefined {
  if (given === 'stale') return null;
  if (!labels) return typeof given === 'boolean' ? given : undefined;
  const code = typeof given === 'number' ? given : labels.indexOf(String(given));
  return labels[code] === undefined ? undefined : code;
}

export function disturbanceOf({ for: forMs = 0, ...given }: NonNullable<StepEntry['disturb']>): Disturbance {
  const [kind, target] = Object.entries(given)[0] as [Disturbance['kind'], string];
  return { kind, target, forMs };
}

function checkTraffic({ traffic }: ScenarioEntry['start'], step: StepEntry): string[] {
  if (traffic === undefined)
    return step.disturb || step.no_mishap ? ['This step needs traffic. Add "start: { traffic: 1 }".'] : [];
  return step.move || step.tick
    ? ['This step cannot be taken among traffic. Remove it, or "traffic" from "start".']
    : [];
}

function checkLight({ start, steps }: ScenarioEntry): string[] {
  const named = [start.vehicles, ...steps.map(({ move }) => move ?? {})].flatMap((some) => Object.keys(some));
  return (start.light ?? [])
    .filter((name) => !named.includes(name))
    .map((name) => `The light vehicle ${name} is in neither "vehicles" nor a "move". Name one that is.`);
}

function unknown(kind: string, name: string, known: readonly string[]): string[] {
  return known.includes(name) ? [] : [`There is no ${kind} ${name}. ${suggest(name, known)}`];
}

class Names {
  private readonly run: SiteRun;
  private readonly parts: string[];
  private readonly properties: string[];
  private watched: string[] | undefined;

  constructor(
    private readonly site: Site,
    private readonly logic: Logic,
  ) {
    this.run = SiteRun.afterPowerLoss(logic);
    this.parts = new Field(site, new Cabinet()).allParts();
    this.properties = Object.entries(this.run.elements()).flatMap(([id, { properties }]) =>
      Object.keys(properties).map((property) => `${id}.${property}`),
    );
  }

  checkStart({ vehicles, mode, traffic }: ScenarioEntry['start']): string[] {
    if (traffic !== undefined && Object.keys(vehicles).length > 0)
      return ['Traffic brings its own vehicles. Remove "vehicles" or "traffic".'];
    const sections = Object.values(vehicles).flatMap((section) => unknown('section', section, this.site.plan.sections));
    return [...sections, ...(mode === undefined ? [] : this.command(`site.mode ${mode}`))];
  }

  checkStep(step: StepEntry): string[] {
    const { within: _within, ...expected } = step.expect ?? {};
    const { for: _for, ...held } = step.hold ?? {};
    const checked = Object.entries({ ...expected, ...held });
    const sections = [...this.site.plan.sections, OUTSIDE];
    const present = (...texts: (string | undefined)[]): string[] => texts.filter((text) => text !== undefined);
    return [
      ...(step.pulse ?? []).flatMap((name) => this.input(name, true)),
      ...Object.entries(step.set ?? {}).flatMap(([name, value]) => this.input(name, value)),
      ...Object.entries(step.tick ?? {}).flatMap(([name, value]) =>
        isMomentary(name) ? this.momentary(name, value) : this.input(name, value),
      ),
      ...(step.disturb ? this.disturbance(disturbanceOf(step.disturb)) : []),
      ...present(step.no_mishap).flatMap((kind) => unknown('kind of mishap', kind, ['all', ...FAILING, 'alarm'])),
      ...present(step.safe).flatMap((name) => unknown('safety property', name, this.safetyProperties())),
      ...Object.values(step.move ?? {}).flatMap((way) =>
        way.flatMap((section) => unknown('section', section, sections)),
      ),
      ...Object.entries(step.hand ?? {}).flatMap(([point, position]) => this.handThrow(point, position)),
      ...present(step.break, step.mend).flatMap((part) => unknown('part', part, this.parts)),
      ...present(step.command, step.refused).flatMap((text) => this.command(text)),
      ...present(step.event, step.no_event).flatMap((text) => this.event(text)),
      ...checked.flatMap(([name, value]) => this.property(name, value as GivenValue)),
      ...((step.expect || step.hold) && checked.length === 0
        ? ['This step checks nothing. Add a name and its value.']
        : []),
    ];
  }

  private input(name: string, value: GivenValue): string[] {
    const input = this.logic.inputs.find((one) => one.name === name);
    if (!input)
      return unknown(
        'input',
        name,
        this.logic.inputs.map((one) => one.name),
      );
    if (wireValue(input, value) !== undefined) return [];
    return [`${name} is never ${value}. ${suggest(String(value), [...(input.labels ?? ['true', 'false']), 'stale'])}`];
  }

  private momentary(name: string, value: GivenValue): string[] {
    if (name === SITE_INPUTS.command) return this.command(String(value));
    const pulses = this.logic.equations.map((one) => one.name).filter(isMomentary);
    const problems = unknown('input', name, [...pulses, POWER_LOST]);
    return typeof value === 'boolean' ? problems : [...problems, `${name} is never ${value}. Write true or false.`];
  }

  private disturbance({ kind, target }: Disturbance): string[] {
    if (kind === 'command') return this.command(target);
    const targets = targetsOf(this.site, this.logic);
    const known = kind === 'deaden' ? DEAD_DETECTORS.flatMap((one) => targets[one]) : targets[kind];
    if (known.length === 0) return [`This site has nothing that "${kind}" could befall. Remove the step.`];
    return unknown(`thing to ${kind} named`, target, known);
  }

  private safetyProperties(): string[] {
    this.watched ??= [ALL_PROPERTIES, ...watch(this.site, this.logic).properties.map(({ id }) => id)];
    return this.watched;
  }

  private handThrow(id: string, position: string): string[] {
    const point = this.site.points.get(id);
    if (!point) return unknown('point', id, [...this.site.points.keys()]);
    return unknown('position', position, [...point.positions, 'none']);
  }

  private property(name: string, value: GivenValue): string[] {
    if (!this.properties.includes(name)) return unknown('property', name, this.properties);
    const [id = '', property = ''] = name.split('.');
    const isText = typeof (this.run.traffic ?? this.run.numbers)?.propertiesOf(id)?.[property] === 'string';
    if (isText) return typeof value === 'string' ? [] : [`${name} is never ${value}. Write it as text, in quotes.`];
    const equation = this.logic.equations.find((one) => one.name === name);
    const isFlag = equation !== undefined && equation.max === undefined;
    if (equation?.labels?.includes(String(value))) return [];
    if (!equation?.labels && typeof value === (isFlag ? 'boolean' : 'number')) return [];
    const allowed = equation?.labels ?? (isFlag ? ['true', 'false'] : undefined);
    return [`${name} is never "${value}". ${allowed ? suggest(String(value), allowed) : 'Write a number.'}`];
  }

  private command(text: string): string[] {
    const found = this.run.findCommand(text);
    return 'unknown' in found ? [found.unknown] : [];
  }

  private event(text: string): string[] {
    const [kind = '', ...element] = text.trim().split(/\s+/);
    const kinds = [
      ...new Set([
        ...EVENT_KINDS,
        ...(this.run.traffic ? TRAFFIC_EVENTS : []),
        ...(this.run.numbers ? NUMBER_EVENTS : []),
        ...this.logic.events.map((event) => event.kind),
      ]),
    ];
    const elements = [
      ...new Set([...Object.keys(this.run.elements()), ...this.logic.alarms.map((one) => one.element)]),
    ];
    return [
      ...unknown('kind of event', kind, kinds),
      ...(element.length > 0 ? unknown('element', element.join(' '), elements) : []),
    ];
  }
}
