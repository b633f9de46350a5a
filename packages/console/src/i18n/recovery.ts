import { defineWords } from './language.ts';

export const useRecoveryWords = defineWords(
  {
    needs: (way: string): string =>
      way === 'either'
        ? 'Needs one clean passage, either way'
        : way === 'both'
          ? 'Needs a clean passage each way'
          : `Still needs a clean passage: ${way}`,
    stages: {
      'checked-in': 'A tram has checked in. Keep the others at the stop boards',
      entered: 'A tram is passing. Keep the others at the stop boards',
      leaving: 'A tram is checking out',
    } as Record<string, string>,
    toWatch: (way: string): string => `No tram has passed since the fault: ${way === 'both' ? 'either way' : way}`,
    spoiledBy: (cause: string): string =>
      `The last attempt was spoiled by ${cause === 'overstay' ? 'taking too long' : cause === 'link' ? 'a lost link' : cause}`,
  },
  {
    needs: (way) =>
      way === 'either'
        ? 'Egy zavaroldó menet szükséges, bármelyik irányból'
        : way === 'both'
          ? 'Mindkét irányból egy-egy zavaroldó menet szükséges'
          : `Még egy zavaroldó menet szükséges: ${way}`,
    stages: {
      'checked-in': 'Egy villamos bejelentkezett. A többi várjon a Megállás helye jelzőnél',
      entered: 'Egy villamos áthalad. A többi várjon a Megállás helye jelzőnél',
      leaving: 'Egy villamos kijelentkezik',
    },
    toWatch: (way) => `A zavar óta még nem haladt át villamos: ${way === 'both' ? 'egyik irányban sem' : way}`,
    spoiledBy: (cause) =>
      `Az utolsó kísérletet elrontotta: ${cause === 'overstay' ? 'túltartózkodás' : cause === 'link' ? 'kapcsolathiba' : cause}`,
  },
);
