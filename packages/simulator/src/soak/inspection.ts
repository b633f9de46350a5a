import { OUTSIDE } from '@signalbox/interlocking';
import type { DrivenVehicle } from '../traffic/driven.ts';
import type { Desk } from '../traffic/operator.ts';

/**
 * Looks along a railway whose desk shows something amiss. The logic is told where trains really stand before it is told
 * where there are none, since a lost section may be all that protects a train which has gone on unseen.
 */
export function inspectTrack(sections: readonly string[], vehicles: readonly DrivenVehicle[], desk: Desk): void {
  const shows = (id: string, property: string): boolean => desk.value(`${id}.${property}`) === true;
  const unsure = sections.filter((id) => shows(id, 'lost') || shows(id, 'doubted'));
  if (unsure.length === 0 && !sections.some((id) => shows(id, 'suspect'))) return;
  let allSeen = true;
  for (const { stretches, speed } of vehicles) {
    for (const id of new Set(stretches.map(({ section }) => section))) {
      if (id === OUTSIDE || (shows(id, 'occupied') && !shows(id, 'suspect'))) continue;
      allSeen = false;
      // Nobody can say where a moving train will be by the time that the command is given.
      if (speed === 0) desk.command(`section.reset ${id} occupied`);
    }
  }
  if (!allSeen) return;
  const isEmpty = (id: string): boolean => !vehicles.some((vehicle) => vehicle.isIn(id));
  for (const id of unsure.filter(isEmpty)) desk.command(`section.reset ${id} clear`);
}
