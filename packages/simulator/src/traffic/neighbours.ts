import { type Line, OUTSIDE, reverse, type Stretch } from '@signalbox/interlocking';
import type { Field } from '../field/field.ts';
import type { DrivenVehicle } from './driven.ts';
import type { Radio } from './radio.ts';

/** The stations at the far ends of a site's lines. They send trains only the way that a line is directed. */
export class Neighbours {
  /** The lines on which they have been asked to send nothing. */
  readonly held = new Set<Line>();
  /** The lines that have been turned towards the site, and have had the one train that a turning brings. */
  private readonly used = new Set<Line>();
  /** Each line, by the track off the plan from which its trains come. */
  private readonly ends = new Map<Stretch, Line>();

  constructor(
    private readonly field: Field,
    private readonly vehicles: readonly DrivenVehicle[],
    private readonly radio: Radio,
  ) {
    for (const { from, to } of field.site.plan.transits) {
      const line = from.section === OUTSIDE ? radio.lineOf(to.section) : undefined;
      if (line) this.ends.set(from, line);
    }
  }

  lineAt(entrance: Stretch): Line | undefined {
    return this.ends.get(entrance);
  }

  isUsuallyOutward(entrance: Stretch): boolean {
    const line = this.ends.get(entrance);
    return line !== undefined && line.atFirst === line.outwards;
  }

  /** A neighbour's own detectors watch the section beyond its starting signal, so it knows of a train that it sent there. */
  update(): void {
    for (const [end, line] of this.ends) {
      const { id, sections, outwards } = line;
      const isSent = (vehicle: DrivenVehicle): boolean =>
        vehicle.heading !== outwards && (vehicle.stretches.includes(end) || vehicle.isIn(sections.at(-1) ?? ''));
      const hasSent = this.vehicles.some(isSent);
      this.field.consent(id, !hasSent);
      if (!this.radio.isTurned(line)) this.used.delete(line);
      else if (hasSent) this.used.add(line);
    }
  }

  maySend(entrance: Stretch): boolean {
    const { radio } = this;
    const line = this.ends.get(entrance);
    if (!line) return true;
    if (this.held.has(line) || !radio.lineRuns(line.sections[0] ?? '', reverse(line.outwards))) return false;
    if (radio.holdsOneTrain(line) && (radio.isTaken(line) || this.isAtEnd(entrance))) return false;
    // The dispatcher has told them of any train that is on its way to them against the direction.
    if (this.vehiclesOn(line).some(({ heading }) => heading === line.outwards)) return false;
    if (!this.isUsuallyOutward(entrance)) return true;
    // Trains on the wrong line from both sides at once could leave neither a way on.
    const isBusy = ([end, other]: [Stretch, Line]): boolean =>
      radio.isTurned(other) && (this.isAtEnd(end) || this.vehiclesOn(other).length > 0);
    return radio.isTurned(line) && !this.used.has(line) && ![...this.ends].some(isBusy);
  }

  /** Those on the line itself, or off the plan at its far end. */
  vehiclesFor(line: Line): DrivenVehicle[] {
    return this.vehicles.filter(({ stretches }) =>
      stretches.some((stretch) => this.ends.get(stretch) === line || line.sections.includes(stretch.section)),
    );
  }

  private vehiclesOn({ sections }: Line): DrivenVehicle[] {
    return this.vehicles.filter(({ stretches }) => stretches.some(({ section }) => sections.includes(section)));
  }

  private isAtEnd(end: Stretch): boolean {
    return this.vehicles.some(({ stretches }) => stretches.includes(end));
  }
}
