import type { Site } from '@signalbox/interlocking';
import { ROAD_TIMES, type RoadJunction } from './controller.ts';

/** The junction of each road element of a site, by the element's name. */
export function roadJunctions({ roads, simulation, plan }: Site): Map<string, RoadJunction> {
  return new Map(
    [...roads].map(([element, { lamps }]) => [
      element,
      {
        lamps: [...lamps].map(([id, lamp]) => ({
          id,
          track: lamp.track,
          onlyInFallback: lamp.only_in_fallback,
          coordination: lamp.coordination,
        })),
        insertTracks: simulation.insert_program_frees ?? [...plan.tracks.keys()],
        times: ROAD_TIMES,
      },
    ]),
  );
}
