import { startPauses } from '../test/support/pauses.ts';
import { seeded } from '../test/support/traffic-run.ts';
import type { Figure } from './figure.ts';
import { Rig } from './rig.ts';

const PAUSES = Number(process.env.PAUSES ?? 200);
/** Nothing is timed, so a spell in which the machine is too busy to clear a signal is waited out. */
const PATIENCE_MS = 300_000;

/** Each protocol reads the track circuits in one of them, and drives the signals in the other. */
const DEPLOYMENTS = [
  { cabinet: 'modbus-tcp', signals: 'opcua' },
  { cabinet: 'opcua', signals: 'modbus-tcp', logic: { workers: 2 } },
];

/** Freezes each process, the bus and each device in turn around an occupation, with the usual deadlines. */
export async function measurePauses(): Promise<Figure[]> {
  const random = seeded(Number(process.env.SEED ?? 1));
  const byVictim = new Map<string, { pauses: number; outputs: number }>();
  let failed = 0;
  for (const settings of DEPLOYMENTS) {
    await Rig.use(async (rig) => {
      const { trials, trial } = await startPauses(rig, settings, PATIENCE_MS);
      for (let turn = 0; turn < PAUSES / DEPLOYMENTS.length; turn++) {
        const { victim, kind } = trials[turn % trials.length];
        const outputs = await trial(victim, kind, random);
        if (outputs > 0) console.error(`${outputs} after a pause of the ${victim} (${kind}, ${settings.cabinet})`);
        const sum = byVictim.get(victim) ?? { pauses: 0, outputs: 0 };
        byVictim.set(victim, { pauses: sum.pauses + 1, outputs: sum.outputs + outputs });
        failed += Number(outputs > 0);
        if (turn % 20 === 19) console.error(`${turn + 1} pauses with the track circuits on ${settings.cabinet}`);
      }
    });
  }
  return [
    ...[...byVictim].map(([victim, { pauses, outputs }]) => ({
      name: `permissive outputs, ${pauses} pauses of the ${victim}`,
      value: outputs,
      unit: '',
      target: 0,
    })),
    { name: `pauses with any, of ${PAUSES}`, value: failed, unit: '', target: 0 },
  ];
}
