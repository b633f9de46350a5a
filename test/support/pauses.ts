// The benchmarks use this too, so it imports nothing of vitest's.
import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { askWhy } from '@signalbox/bus';
import { titleOf, treeOf } from '../../bench/processes.ts';
import { PROCEED, railwayField, SECTION, SIGNAL, SITE, STOP, startRun, watchRailway } from './railway-run.ts';

/** Long enough for all that was queued to have arrived, and for the watchdog to be fed again. */
const WATCHED_FOR_MS = 700;
const RESET_AFTER_MS = 400;
/** No signal depends on these, so it does not drop while they are paused. */
const NOT_VITAL = ['bridge', 'supervisor'];

/** The real stack on Babatpuszta, any part of which can be paused around an occupation of the section beyond a signal. */
export async function startPauses(context, settings, patienceMs = undefined) {
  const field = await railwayField(context, settings);
  const run = await startRun(context, field.file, { patienceMs }).ready();
  const site = await watchRailway(context, field.file);
  const titled = (title) => treeOf(run.pid).filter((pid) => titleOf(pid).includes(title));
  const adapterOf = (device) => () =>
    titled('signalbox adapter').filter(
      (pid) => isOpcuaAdapter(pid) === (field.config.devices[device].protocol === 'opcua'),
    );
  const hasStandby = settings.logic?.workers > 1;
  const victims = {
    'logic worker': () => titled('signalbox logic'),
    ...(hasStandby && { 'active worker': () => [site.value('logic', 'pid')] }),
    NATS: () => titled('nats-server'),
    "track circuits' adapter": adapterOf('cabinet'),
    "signals' adapter": adapterOf('signals'),
    "track circuits' device": () => [field.devicePids.cabinet],
    "signals' device": () => [field.devicePids.signals],
    bridge: () => titled('signalbox bridge'),
    supervisor: () => [run.pid],
  };
  const lastWritten = () => field.written.at(-1)?.aspect;
  const settleAt = async (aspect) => {
    field.occupy(aspect === STOP);
    let resetAtMs = performance.now() + RESET_AFTER_MS;
    const isShown = async () => {
      if (field.aspect() === aspect && lastWritten() === aspect) return true;
      if (aspect === STOP || performance.now() < resetAtMs) return false;
      // On a busy machine, a start or a takeover can end in a fault (G3, G5).
      if (site.value('site', 'state') === 'fault') for (const to of ['off', 'on']) await site.give(`site.${to}`);
      // An occupation that began unwatched is taken for a train, which does not vanish (G11).
      await site.give(`section.reset ${SECTION} clear`);
      resetAtMs = performance.now() + RESET_AFTER_MS;
      return false;
    };
    await run.wait(`aspect ${aspect}`, isShown).catch(async (error) => {
      const { text } = await askWhy(site.bus, SITE, SIGNAL);
      throw new Error(`${error.message}\n${text}`);
    });
  };

  /**
   * One pause, and the number of permissive outputs that followed the occupation.
   * - `dropped`: the signal is at proceed, and the pause is long enough to drop it.
   * - `cleared`: the signal is at stop, and the section clears and is occupied again within a pause that is too short
   *   for any deadline.
   */
  async function trial(victim, kind, random) {
    const between = (least, most) => least + random() * (most - least);
    await settleAt(PROCEED);
    if (hasStandby) await run.wait('a hot standby', () => site.value('logic', 'standby'));
    if (kind === 'cleared') await settleAt(STOP);
    await pause(between(200, 400));
    const pids = victims[victim]();
    if (pids.length === 0) throw new Error(`there is no ${victim} to pause`);
    let occupiedAtMs = 0;
    try {
      for (const pid of pids) process.kill(pid, 'SIGSTOP');
      if (kind === 'cleared') {
        await pause(between(20, 60));
        field.occupy(false);
      }
      await pause(kind === 'cleared' ? between(150, 200) : between(800, 1700));
      field.occupy(true);
      occupiedAtMs = performance.now();
      await pause(between(30, kind === 'cleared' ? 120 : 300));
    } finally {
      for (const pid of pids) process.kill(pid, 'SIGCONT');
    }
    await pause(WATCHED_FOR_MS);
    // A proceed that was standing lasts until the occupation has gone round. Whatever follows its end counts.
    const before = field.driven.findLast(({ atMs }) => atMs <= occupiedAtMs);
    const drop = field.driven.find(({ aspect, atMs }) => atMs > occupiedAtMs && aspect === STOP);
    const fromMs = before.aspect === STOP ? occupiedAtMs : Math.min(drop?.atMs ?? Infinity, occupiedAtMs + 1000);
    await settleAt(STOP);
    // A request that was sent before the occupation cannot be called back from a frozen device. Its watchdog must hold it.
    const outputs = victim === "signals' device" ? field.driven : field.written;
    const late = outputs.filter(({ aspect, atMs }) => atMs > fromMs && aspect !== STOP);
    const times = (list) =>
      list.map(({ aspect, atMs }) => `${aspect} at ${Math.round(atMs - occupiedAtMs)}`).join(', ');
    if (late.length > 0)
      console.error(`ms from the occupation: late ${times(late)}; the lamps ${times(field.driven.slice(-4))}`);
    return late.length;
  }

  /** Where the signal may rightly clear during the pause, its proceed could be on its way as the section is occupied. */
  const mayClear = [...NOT_VITAL, 'active worker', "signals' device"];
  const trials = Object.keys(victims).flatMap((victim) =>
    (mayClear.includes(victim) ? ['dropped'] : ['dropped', 'cleared']).map((kind) => ({ victim, kind })),
  );
  return { trials, trial, field, site, run };
}

function isOpcuaAdapter(pid) {
  return /SIGNALBOX_PROCESS[^=]*=[^\0]*opcua/.test(readFileSync(`/proc/${pid}/environ`, 'utf8'));
}
