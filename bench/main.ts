import { cpus, loadavg } from 'node:os';
import { measureConsole } from './console.ts';
import { measureDemo } from './demo.ts';
import { measureEndurance } from './endurance.ts';
import { measureEvents } from './events.ts';
import { measureFailover } from './failover.ts';
import { cellsOf, type Figure, misses } from './figure.ts';
import { measureIoLists } from './io-list.ts';
import { measureLatency } from './latency.ts';
import { writeSection } from './page.ts';
import { measurePauses } from './pauses.ts';
import { measureProofs } from './proof.ts';
import { measureSites } from './sites.ts';
import { measureSteps } from './step.ts';
import { measureSparkplug, measureThroughput } from './throughput.ts';

const BENCHMARKS: Record<string, () => Figure[] | Promise<Figure[]>> = {
  latency: measureLatency,
  throughput: measureThroughput,
  sparkplug: measureSparkplug,
  sites: measureSites,
  step: measureSteps,
  proof: measureProofs,
  demo: measureDemo,
  console: measureConsole,
  events: measureEvents,
  lists: measureIoLists,
  failover: measureFailover,
  pauses: measurePauses,
  endurance: measureEndurance,
};
const ONLY_BY_NAME = ['failover', 'pauses', 'endurance'];

// Reading a machine's extra authorities costs each Node process megabytes that have nothing to do with the work.
delete process.env.NODE_EXTRA_CA_CERTS;

const words = process.argv.slice(2);
const named = words.filter((word) => word !== '--write');
const chosen = named.length > 0 ? named : Object.keys(BENCHMARKS).filter((name) => !ONLY_BY_NAME.includes(name));
if (chosen.some((name) => !Object.hasOwn(BENCHMARKS, name))) {
  console.error(`Name any of ${Object.keys(BENCHMARKS).join(', ')}. With --write, the manual gets their figures.`);
  process.exit(2);
}

const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${process.platform} ${process.arch}, Node ${process.version}`;
const print = (name: string, cells: string[]): void =>
  console.log(`${name.padEnd(64)}${cells.map((cell) => cell.padStart(12)).join('')}`.trimEnd());
console.log(machine);
let missed = false;
for (const benchmark of chosen) {
  const load = `load average ${loadavg()[0]?.toFixed(1)} at the start`;
  print(`${benchmark} (${load})`, ['signalbox', 'Node-RED', 'target']);
  const figures = (await BENCHMARKS[benchmark]?.()) ?? [];
  for (const figure of figures) print(`  ${figure.name}`, [...cellsOf(figure), misses(figure) ? 'MISSED' : '']);
  if (words.includes('--write')) writeSection(benchmark, `${machine}, ${load}`, figures);
  missed ||= figures.some(misses);
}
process.exit(missed ? 1 : 0);
