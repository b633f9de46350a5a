export type LampAspect = 'dark' | 'stop' | 'proceed';

export interface RoadLamp {
  id: string;
  track: string;
  onlyInFallback: boolean;
  /** Tells a driver that the lamps ahead are free or about to be. It is always lit. */
  coordination?: boolean;
}

export interface RoadTimes {
  /** Road traffic keeps its green at least this long, whatever trams ask. */
  leastRoadGreenMs: number;
  /** From the end of one ordinary tram phase until road traffic is stopped for the next. */
  cycleMs: number;
  /** Everything is at stop this long between road traffic and trams, in both directions of change. */
  intergreenMs: number;
  tramGreenMs: number;
  /** A request that never ends must not shut the road for good. */
  longestInsertMs: number;
  fallbackGreenMs: number;
  fallbackIntergreenMs: number;
}

export const ROAD_TIMES: RoadTimes = {
  leastRoadGreenMs: 6000,
  cycleMs: 20_000,
  intergreenMs: 3000,
  tramGreenMs: 10_000,
  longestInsertMs: 60_000,
  fallbackGreenMs: 10_000,
  fallbackIntergreenMs: 10_000,
};

export interface RoadJunction {
  lamps: RoadLamp[];
  /** The tracks whose lamps the insert program frees. The ordinary tram phase frees them all. */
  insertTracks: string[];
  times: RoadTimes;
}

/** What the interlocking asks. `undefined` where a message is due and none is unexpired. */
export type RoadDemand = { request: boolean; fallback: boolean } | undefined;

export interface RoadState {
  phase: 'road' | 'clearing-road' | 'trams' | 'insert' | 'clearing-trams';
  phaseMs: number;
  sinceOrdinaryPhaseMs: number;
  /** How long the fallback has lasted, if it does. */
  fallbackMs: number | undefined;
}

/** A controller that has heard nothing yet is in fallback. */
export const ROAD_AT_START: RoadState = { phase: 'road', phaseMs: 0, sinceOrdinaryPhaseMs: 0, fallbackMs: 0 };

export function stepRoad({ times }: RoadJunction, state: RoadState, demand: RoadDemand, elapsedMs: number): RoadState {
  const aged: RoadState = {
    phase: state.phase,
    phaseMs: state.phaseMs + elapsedMs,
    sinceOrdinaryPhaseMs: state.phase === 'trams' ? 0 : state.sinceOrdinaryPhaseMs + elapsedMs,
    fallbackMs: demand?.fallback === false ? undefined : (state.fallbackMs ?? -elapsedMs) + elapsedMs,
  };
  const phase = nextPhase(times, aged, demand?.request === true);
  return phase === state.phase ? aged : { ...aged, phase, phaseMs: 0 };
}

function nextPhase(times: RoadTimes, state: RoadState, requested: boolean): RoadState['phase'] {
  const { phase, phaseMs } = state;
  const ordinaryDue = state.sinceOrdinaryPhaseMs >= times.cycleMs;
  switch (phase) {
    case 'road':
      return phaseMs >= times.leastRoadGreenMs && (requested || ordinaryDue) ? 'clearing-road' : phase;
    case 'clearing-road':
      // The ordinary phase serves a requesting tram too, so that requests cannot starve the trams that make none.
      if (phaseMs < times.intergreenMs) return phase;
      return ordinaryDue ? 'trams' : 'insert';
    case 'trams':
      if (phaseMs < times.tramGreenMs) return phase;
      return requested ? 'insert' : 'clearing-trams';
    case 'insert':
      return requested && phaseMs < times.longestInsertMs ? phase : 'clearing-trams';
    case 'clearing-trams':
      return phaseMs < times.intergreenMs ? phase : 'road';
  }
}

export function roadLamps(junction: RoadJunction, state: RoadState): Record<string, LampAspect> {
  const freed = freedInFallback(junction, state);
  const aspectOf = ({ track, onlyInFallback, coordination }: RoadLamp): LampAspect => {
    if (onlyInFallback) return state.fallbackMs === undefined ? 'dark' : track === freed ? 'proceed' : 'stop';
    const free = state.phase === 'trams' || (state.phase === 'insert' && junction.insertTracks.includes(track));
    const soon =
      state.phase === 'clearing-road' &&
      (state.sinceOrdinaryPhaseMs >= junction.times.cycleMs || junction.insertTracks.includes(track));
    return free || (coordination && soon) ? 'proceed' : 'stop';
  };
  return Object.fromEntries(junction.lamps.map((lamp) => [lamp.id, aspectOf(lamp)]));
}

/** Each turn begins with all at stop, so the first one also lets a tram out that the signals had admitted. */
function freedInFallback({ lamps, times }: RoadJunction, { fallbackMs }: RoadState): string | undefined {
  const turnMs = times.fallbackIntergreenMs + times.fallbackGreenMs;
  if (fallbackMs === undefined || fallbackMs % turnMs < times.fallbackIntergreenMs) return undefined;
  const tracks = [...new Set(lamps.filter((lamp) => lamp.onlyInFallback).map((lamp) => lamp.track))];
  return tracks[Math.floor(fallbackMs / turnMs) % tracks.length];
}
