import { SeenCommands, untimelyId } from '@signalbox/bus';
import { Follower, type Hold, type JournalRecord } from '@signalbox/journal';
import type { Kept, Logic, LogicEvent } from '@signalbox/runtime';

export interface UntoldEvents {
  events: LogicEvent[];
  tick: number;
  epoch: number;
  time: number;
}

/** What a site's records come to, from a snapshot on. A restart reads them from the journal, and a standby as they are made. */
export class Tail {
  readonly follower: Follower;
  commands = new SeenCommands();
  /** Events of recorded ticks that may not have reached the events stream. */
  untold: UntoldEvents[] = [];
  kept: Kept | undefined;
  hold: Hold | undefined;
  switchedOn = false;
  problem: string | undefined;

  constructor(equations: (hash: string) => Promise<Logic | undefined>) {
    this.follower = new Follower({
      equations,
      onDifference: (text) => {
        this.problem ??= text;
      },
      onEvents: (events, tick, time) => this.untold.push({ events, tick, time, epoch: this.follower.last?.epoch ?? 0 }),
    });
  }

  async take(record: JournalRecord | undefined): Promise<void> {
    if (record && this.follower.isFenced(record)) return;
    const state = await this.follower.follow(record);
    if (state) {
      this.commands = new SeenCommands();
      this.commands.addAll(state.commands);
      this.kept = state.run;
    }
    this.hold = (record?.kind === 'hold' ? record.hold : state?.hold) ?? this.hold;
    this.switchedOn ||= Boolean(state?.switchedOn || (record?.kind === 'tick' && record.input?.declareEmpty));
    if (record?.kind === 'command' && !record.untimely) this.commands.add(record.id, record.expires);
    else if (record?.kind === 'command') this.commands.add(untimelyId(record), Math.min(record.expires, record.time));
    if (record?.kind === 'tick') this.untold = this.untold.filter(({ tick }) => tick > record.told);
  }
}
