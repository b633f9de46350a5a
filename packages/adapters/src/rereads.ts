import type { RereadRequest } from '@signalbox/bus';
import type { Point } from './driver.ts';

export interface Rereadable {
  /** Resolves true once the image holds these inputs as they stood at some time after the call. */
  reread(points: Point[]): Promise<boolean>;
  /** `answers` has changed. */
  answered(): void;
}

/** Answers one site's logic when it asks for its inputs to be read anew, and takes the answer back at each gap. */
export class Rereads {
  /** The logic's token while the image is known to be newer than it and than the last gap, and otherwise empty. */
  answers = '';
  private token = '';
  private points: Point[] = [];
  private attempt: Promise<boolean> | undefined;

  constructor(
    private readonly inputs: Point[],
    private readonly device: Rereadable,
  ) {}

  ask({ token, points }: RereadRequest): void {
    if (token === this.token) return;
    const wanted = new Set(points);
    this.token = token;
    this.points = this.inputs.filter(({ point }) => wanted.has(point));
    this.withdraw();
  }

  /** Gives whether there was an answer to take back. */
  withdraw(): boolean {
    const had = this.answers !== '';
    this.answers = '';
    this.attempt = undefined;
    return had;
  }

  /** To be called after each reading, and after each request while the device is answering. */
  pursue(): void {
    if (this.answers === this.token || this.attempt) return;
    const attempt = this.device.reread(this.points);
    this.attempt = attempt;
    void attempt.then((isCurrent) => {
      if (this.attempt !== attempt) return;
      this.attempt = undefined;
      if (!isCurrent) return;
      this.answers = this.token;
      this.device.answered();
    });
  }
}
