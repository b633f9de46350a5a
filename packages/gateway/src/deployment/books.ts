import { type BookSettings, PLAIN_BOOKS } from '@signalbox/bus';
import type { DeployedSite } from './deployment.ts';

export function bookSettingsOf({ source }: Pick<DeployedSite, 'source'>): BookSettings {
  if (!source) return PLAIN_BOOKS;
  const { opening, equipment_alarms: equipmentAlarms, check_in_first: checkInFirst } = source.site.books;
  return {
    timeZone: source.site.settings.time_zone,
    opening: [...opening].map(([step, { says, after, mode }]) => ({
      step,
      says,
      mode,
      afterMs: Object.fromEntries(after),
    })),
    equipmentAlarms,
    checkInFirst,
  };
}
