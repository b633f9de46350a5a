import { setTimeout as pause } from 'node:timers/promises';
import type { JetStreamManager } from '@nats-io/jetstream';
import type { InputFrame, SeenCommands, SiteEvent } from '@signalbox/bus';
import {
  type Hold,
  type JournalRecord,
  lastSequence,
  loadEquations,
  readJournal,
  StoredEquations,
  sameMeaning,
} from '@signalbox/journal';
import {
  COUNTERS,
  type Echo,
  type Kept,
  type Logic,
  type Marks,
  type SiteRun,
  type Snapshot,
  type TrafficState,
} from '@signalbox/runtime';
import type { Books } from './books.ts';
import { UNHELD } from './commands/holder.ts';
import { Tail, type UntoldEvents } from './journal/tail.ts';
import { ELECTION_WITHIN_MS, messageOf } from './waiting.ts';

const READ_ATTEMPTS = 3;
const READ_AGAIN_AFTER_MS = 500;

/** What a standby has beyond the state, so that a site goes on as if its worker had never changed. */
export interface Handover {
  /** Records that the last worker may not have got into the journal. */
  unstored: JournalRecord[];
  /** By device, the frame that it had caught up with, and the frames from those on. */
  echoes: Record<string, Echo>;
  frames: { frame: InputFrame; atMs: number }[];
}

/** All that a site's last run left behind. */
export interface Past {
  /** The state to resume from, or why there is none. */
  state: { run: Snapshot; marks: Marks } | { lost: string };
  kept: Kept;
  /** Holds the timetable that was in force, which outlives what was known of the track. */
  traffic?: TrafficState;
  epoch: number;
  /** The number after which new records go on. */
  record: number;
  commands: SeenCommands;
  /** Events of journaled ticks that may not have reached the events stream. */
  untold: UntoldEvents[];
  /** Fault-book entries that may not have reached the book. */
  unfiled: SiteEvent[];
  hold: Hold;
  switchedOn: boolean;
  handover?: () => Handover;
}

/** `clustered` says that a journal which cannot be read may be only choosing a leader. */
export async function recover(
  manager: JetStreamManager,
  site: string,
  logic: Logic,
  books: Books,
  clustered: boolean,
): Promise<Past> {
  const { page, journalBehind, switchedOn, restored } = await books.read();
  const { follower, commands, untold, problem, ...tail } = await readTail(manager, site, logic, clustered);
  // It may have acted on another machine, and must not act here if the journal is ever lost.
  if (tail.switchedOn && !switchedOn) await books.spendSwitchOn();
  const { run, last } = follower;
  commands.addAll(page?.commands ?? {});

  const journaled = run?.kept() ?? tail.kept;
  const kept: Kept = { counters: {}, values: {} };
  let countsMissing = false;
  for (const counter of COUNTERS) {
    const [inJournal, inBooks] = [journaled?.counters[counter] ?? 0, page?.kept.counters[counter] ?? 0];
    countsMissing ||= inBooks > inJournal;
    if (inJournal + inBooks > 0) kept.counters[counter] = Math.max(inJournal, inBooks);
  }
  const older = (last?.number ?? 0) < (page?.record ?? 0);
  const incomplete = older || journalBehind || countsMissing;
  kept.values = (page && (incomplete || problem) ? page.kept : journaled)?.values ?? {};

  const stateOf = (): Past['state'] => {
    if (restored) return { lost: 'the data folder was restored from a backup' };
    if (problem) return { lost: problem };
    if (!run) return { lost: page || last ? 'the journal is missing' : 'this is the first start' };
    if (older) return { lost: 'the journal is older than the last run' };
    if (incomplete) return { lost: 'the end of the last run never reached the journal' };
    if (!sameMeaning(run.logic, logic)) return { lost: 'the logic has changed' };
    return { run: run.snapshot(), marks: follower.marks };
  };
  return {
    state: stateOf(),
    kept,
    traffic: run?.traffic?.snapshot(),
    epoch: Math.max(last?.epoch ?? 0, page?.epoch ?? 0),
    // A number is left out for what the journal never got, so that a replay meets the hole.
    record: Math.max(last?.number ?? 0, page?.record ?? 0) + Number(incomplete),
    commands,
    untold,
    unfiled: page?.unfiled ?? [],
    hold: (incomplete || problem ? (page?.hold ?? tail.hold) : (tail.hold ?? page?.hold)) ?? UNHELD,
    // A journal that is there and cannot be followed may be that of a run on another machine.
    switchedOn: switchedOn || tail.switchedOn || (problem !== undefined && (clustered || last !== undefined)),
  };
}

/** A hot standby's own account, which the files on its machine can only lag behind. */
export function takeOver(tail: Tail, handover: () => Handover, switchedOn: boolean): Past {
  const { follower, commands, untold, hold = UNHELD } = tail;
  const run = follower.run as SiteRun;
  const { epoch = 0, number: record = 0 } = follower.last ?? {};
  const state = { run: run.snapshot(), marks: follower.marks };
  return {
    state,
    kept: run.kept(),
    epoch,
    record,
    commands,
    untold,
    unfiled: [],
    hold,
    switchedOn: switchedOn || tail.switchedOn,
    handover,
  };
}

/** Follows the journal from the site's last snapshot. A journal that cannot be read does not hold up signalling. */
async function readTail(manager: JetStreamManager, site: string, logic: Logic, clustered: boolean): Promise<Tail> {
  const givesUpAtMs = performance.now() + (clustered ? ELECTION_WITHIN_MS : 0);
  for (let attempt = 1; ; attempt++) {
    const tail = new Tail(async (hash) =>
      hash === StoredEquations.of(logic).hash ? logic : loadEquations(manager, hash),
    );
    try {
      const from = (await lastSequence(manager, site, 'snapshot')) ?? (await lastSequence(manager, site, 'tick'));
      if (from === undefined) return tail;
      for await (const record of readJournal(manager, site, from)) await tail.take(record);
      return tail;
    } catch (error) {
      tail.problem = `the journal cannot be read: ${messageOf(error)}`;
      if (attempt >= READ_ATTEMPTS && performance.now() > givesUpAtMs) return tail;
      await pause(READ_AGAIN_AFTER_MS);
    }
  }
}
