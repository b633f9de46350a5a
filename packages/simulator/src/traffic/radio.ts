import type { Heading, Line, Site } from '@signalbox/interlocking';

/** What drivers and neighbours learn from the dispatcher. With no desk there are no orders, and every line is open. */
export class Radio {
  /** An order is for one vehicle, however long the desk goes on showing it. */
  private readonly spent = new Set<string>();
  private readonly lines: Map<string, Line>;

  constructor(
    private readonly site: Site,
    private readonly desk?: (name: string) => unknown,
  ) {
    this.lines = new Map([...site.lines.values()].flatMap((line) => line.sections.map((section) => [section, line])));
  }

  update(): void {
    for (const signal of this.spent) if (!this.says(`${signal}.authorised`)) this.spent.delete(signal);
  }

  hasOrder(signal: string): boolean {
    return this.says(`${signal}.authorised`) && !this.spent.has(signal);
  }

  /** Says whether there was one to use. */
  useOrder(signal: string): boolean {
    if (!this.hasOrder(signal)) return false;
    this.spent.add(signal);
    return true;
  }

  isLocked(point: string): boolean {
    return this.says(`${point}.locked`);
  }

  lineOf(section: string): Line | undefined {
    return this.lines.get(section);
  }

  /** True also of a section that is on no line. */
  lineRuns(section: string, heading: Heading): boolean {
    const line = this.lines.get(section);
    const direction = line && this.desk?.(`${line.id}.direction`);
    return direction !== this.site.settings.directions[heading === 1 ? 1 : 0];
  }

  /** Whether the line is worked from station to station, and so holds one train. */
  holdsOneTrain({ id }: Line): boolean {
    return this.desk?.(`${id}.working`) === 'station';
  }

  isTaken({ id }: Line): boolean {
    return this.says(`${id}.taken`);
  }

  /** Whether the desk shows the line directed otherwise than at first. */
  isTurned({ sections, atFirst }: Line): boolean {
    return !this.lineRuns(sections[0] ?? '', atFirst);
  }

  private says(name: string): boolean {
    return this.desk?.(name) === true;
  }
}
