import { type ElementState, type InputFrame, type Quality, Sources, type StateFrame, type Value } from '@signalbox/bus';
import { healthOf, type PartHealth } from './health.ts';
import { News } from './news.ts';
import type { BridgedSite } from './settings.ts';
import { ValuePicker } from './value-picker.ts';

/** The logic sends its whole state this often, and nothing in between unless something changes. */
const FULL_FRAME_EVERY_MS = 1000;

export interface ShownElement extends ElementState {
  tick: number;
  time: number;
}

/** Changed in place, since a new one for each change would keep the collector busy. Copy what is to be kept. */
export interface ShownPoint {
  value: Value | null;
  quality: Quality;
  time: number;
}

/** `waiting` is the short time after the bridge starts in which silence means nothing yet. */
type Hearing = 'waiting' | 'heard' | 'silent';

interface Source {
  hearing: Hearing;
  heardAtMs: number;
}

interface DeviceView extends Source {
  points: string[];
  /** By its adapter's last frame. */
  answers?: boolean;
  problem?: string;
  /** The last frame, while its points still show what it said. */
  shown?: InputFrame;
  picker?: ValuePicker;
}

export interface SiteView {
  name: string;
  logic?: Source & { epoch: number; tick: number; journalProblem?: string };
  /** True once a full frame has said which elements there are. */
  complete: boolean;
  elements: Map<string, ShownElement>;
  points: Map<string, ShownPoint>;
  devices: Map<string, DeviceView>;
  sources: Sources;
}

/** What the bridge knows of every site at present, from the frames and from their absence. It reads no clock. */
export class Plant {
  readonly sites = new Map<string, SiteView>();
  /** The element is `undefined` when it exists no more. */
  readonly elementChanged = new News<[site: string, id: string, element: ShownElement | undefined]>();
  readonly pointChanged = new News<[site: string, point: string, shown: ShownPoint]>();
  /** A frame from the logic that is in charge, after its changes have been told. */
  readonly logicRan = new News<[frame: StateFrame]>();
  /** A frame from an adapter, after its changes have been told. */
  readonly deviceHeard = new News<[frame: InputFrame]>();

  constructor(
    sites: BridgedSite[],
    private readonly staleAfterMs: number,
    nowMs: number,
  ) {
    this.hold(sites, nowMs);
  }

  /** Keeps the views of these sites that it has, begins the others, and forgets the rest. */
  hold(sites: BridgedSite[], nowMs: number): void {
    const names = new Set(sites.map(({ name }) => name));
    for (const name of this.sites.keys()) if (!names.has(name)) this.sites.delete(name);
    const unheard: Source = { hearing: 'waiting', heardAtMs: nowMs };
    for (const { name, hasLogic, devices } of sites) {
      if (this.sites.has(name)) continue;
      this.sites.set(name, {
        name,
        logic: hasLogic ? { ...unheard, epoch: 0, tick: 0 } : undefined,
        complete: !hasLogic,
        elements: new Map(),
        points: new Map(),
        sources: new Sources(),
        devices: new Map(Object.entries(devices).map(([device, points]) => [device, { ...unheard, points }])),
      });
    }
  }

  takeState(frame: StateFrame, nowMs: number): void {
    const site = this.sites.get(frame.site);
    // A worker that has been replaced may not know it yet.
    if (!site?.logic || (site.logic.hearing === 'heard' && frame.epoch < site.logic.epoch)) return;
    const { epoch, tick, time } = frame;
    const journalProblem = frame.full
      ? frame.alarms?.find(({ element, alarm }) => element === 'site' && alarm === 'journal')?.text
      : site.logic.journalProblem;
    site.logic = { hearing: 'heard', heardAtMs: nowMs, epoch, tick, journalProblem };
    for (const [id, element] of Object.entries(frame.elements)) this.showElement(site, id, { ...element, tick, time });
    if (frame.full) {
      site.complete = true;
      for (const id of site.elements.keys()) {
        if (Object.hasOwn(frame.elements, id)) continue;
        site.elements.delete(id);
        this.elementChanged.tell(site.name, id, undefined);
      }
    }
    this.logicRan.tell(frame);
  }

  takeInputs(heard: InputFrame, nowMs: number): void {
    const site = this.sites.get(heard.site);
    const device = site?.devices.get(heard.device);
    if (!site || !device) return;
    const frame = site.sources.vet(heard, nowMs);
    device.hearing = 'heard';
    device.heardAtMs = nowMs;
    const { shown } = device;
    if (shown?.values !== frame.values || shown.quality !== frame.quality || shown.problem !== frame.problem)
      this.showInputs(site, device, frame);
    this.deviceHeard.tell(frame);
  }

  /** Marks as stale whatever comes from a source that has fallen silent. `time` labels the change. */
  noticeSilence(nowMs: number, time: number): void {
    const fallsSilent = (source: Source, afterMs: number): boolean => {
      if (source.hearing === 'silent' || nowMs - source.heardAtMs <= afterMs) return false;
      source.hearing = 'silent';
      return true;
    };
    for (const site of this.sites.values()) {
      if (site.logic && fallsSilent(site.logic, FULL_FRAME_EVERY_MS + this.staleAfterMs)) {
        for (const [id, element] of site.elements) this.showElement(site, id, { ...element, quality: 'stale', time });
      }
      for (const device of site.devices.values()) {
        if (!fallsSilent(device, this.staleAfterMs)) continue;
        device.shown = undefined;
        for (const point of device.points)
          this.showPoint(site, point, site.points.get(point)?.value ?? null, 'stale', time);
      }
    }
  }

  health(): Record<string, PartHealth> {
    const parts: Record<string, PartHealth> = {};
    for (const { name, logic, devices, elements } of this.sites.values()) {
      if (logic) {
        const details = { tick: logic.tick, state: elements.get('site')?.properties.state };
        parts[`${name}/logic`] =
          logic.hearing === 'heard' ? healthOf(undefined, details) : healthOf('the logic is not running');
        if (logic.hearing === 'heard') parts[`${name}/journal`] = healthOf(logic.journalProblem);
      }
      for (const [device, { hearing, problem }] of devices) {
        parts[`${name}/device/${device}`] = healthOf(hearing === 'heard' ? problem : 'no frames from its adapter');
      }
    }
    return parts;
  }

  private showElement(site: SiteView, id: string, element: ShownElement): void {
    const old = site.elements.get(id);
    if (old?.quality === element.quality && JSON.stringify(old.properties) === JSON.stringify(element.properties))
      return;
    site.elements.set(id, element);
    this.elementChanged.tell(site.name, id, element);
  }

  private showInputs(site: SiteView, device: DeviceView, frame: InputFrame): void {
    device.shown = frame;
    device.answers = frame.quality === 'good';
    device.problem = frame.problem ?? (frame.quality === 'stale' ? 'the device does not answer' : undefined);
    device.picker ??= new ValuePicker(device.points);
    device.picker.pick(frame).forEach((value, at) => {
      const point = device.points[at] as string;
      const quality = frame.quality === 'stale' ? 'stale' : value === null ? 'bad' : 'good';
      if (quality === 'bad') device.problem ??= `${point} cannot be read`;
      this.showPoint(site, point, value, quality, frame.time);
    });
  }

  private showPoint(site: SiteView, point: string, value: Value | null, quality: Quality, time: number): void {
    const old = site.points.get(point);
    if (old?.quality === quality && old.value === value) return;
    const shown = old ?? { value, quality, time };
    if (!old) site.points.set(point, shown);
    shown.value = value;
    shown.quality = quality;
    shown.time = time;
    this.pointChanged.tell(site.name, point, shown);
  }
}
