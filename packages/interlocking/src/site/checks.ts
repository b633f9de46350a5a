import type { Path, YamlFile } from '../files/yaml-file.ts';
import { OUTSIDE, type Plan } from '../plan/plan.ts';
import type { SiteFile } from './schema.ts';

const RESERVED = [
  'site',
  'counter',
  'desk',
  'books',
  'logic',
  'rule',
  'command',
  'and',
  'or',
  'not',
  'for',
  'true',
  'false',
];

/** These may be written in several places, and are still one thing. */
const SHARED = ['section', 'crossing', 'cancel button'];

/** One name means one thing: scenarios, topics and expressions all go by name alone. */
export function checkNames(site: SiteFile, plan: Plan, source: YamlFile): void {
  const taken = new Map<string, string>([[OUTSIDE, 'section']]);
  const take = (path: Path, kind: string, name: string | undefined): void => {
    if (name === undefined) return;
    if (RESERVED.includes(name))
      source.fail(path, `"${name}" is a word of signalbox's own. Give this ${kind} another name.`);
    const other = taken.get(name);
    if (other !== undefined && !(other === kind && SHARED.includes(kind))) {
      source.fail(path, `${name} is already the name of a ${other}. Give this ${kind} a name of its own.`);
    }
    taken.set(name, kind);
  };
  for (const id of plan.tracks.keys()) {
    site.tracks.get(id)?.plan.forEach((entry, index) => {
      const path = ['tracks', id, 'plan', index];
      take(path, 'section', entry.section);
      take(path, 'point', entry.point);
      take(path, 'contact', entry.marker);
      take(path, 'crossing', entry.crossing);
      for (const signal of [entry.signal, entry.signal_back]) take(path, 'signal', signal);
      for (const contact of entry.contacts ?? []) take(path, 'contact', contact);
      for (const circuit of [entry.entry_circuit, entry.exit_circuit]) take(path, 'track circuit', circuit);
    });
  }
  for (const [id, { circuit }] of site.sections) take(['sections', id], 'track circuit', circuit);
  for (const [id, { calls }] of site.points) {
    for (const call of [...(calls?.straight ?? []), ...(calls?.diverging ?? [])]) take(['points', id], 'call', call);
  }
  for (const [id, button] of site.buttons) take(['buttons', id], 'cancel button', button.withdrawn_by);
  for (const [id, route] of site.routes) take(['routes', id], 'lamp', route.release_lamp);
  for (const id of site.lines.keys()) take(['lines', id], 'consent input', `${id}_consent`);
  for (const table of [
    'derailers',
    'repeaters',
    'lines',
    'loops',
    'routes',
    'buttons',
    'indicators',
    'lamps',
    'roads',
    'stop_boards',
    'rules',
    'faults',
    'alarms',
  ] as const) {
    for (const id of site[table].keys()) take([table, id], table.slice(0, -1).replace('_', ' '), id);
  }
}

/** A tram site counts vehicles, so none may cross a boundary unseen or in a direction that cannot be told. */
export function checkDetectors(site: SiteFile, source: YamlFile, plan: Plan): void {
  for (const [id, track] of site.tracks) {
    track.plan.forEach((entry, index) => {
      const path = ['tracks', id, 'plan', index];
      const stretches = plan.tracks.get(id)?.stretches ?? [];
      const [before, after] = [stretches[index - 1], stretches[index]];
      const circuit = entry.entry_circuit ?? entry.exit_circuit;
      if (site.kind === 'railway' && (entry.contacts || circuit || entry.marker || entry.backing)) {
        source.fail(path, "A railway's sections are track circuits of their own names. Remove the detectors here.");
      }
      if (entry.unsignalled && site.kind === 'railway')
        source.fail(path, '"unsignalled" is for the contacts of a tram site. Remove it.');
      if (site.kind === 'railway' || !before || !after || before.section === after.section) return;
      if (!entry.contacts)
        source.fail(path, `Nothing counts trams into ${after.section}. Add "contacts" to this line.`);
      const twoWay = before.headings.length + after.headings.length > 2 || entry.backing !== undefined;
      if (twoWay && entry.contacts.length < 2) {
        source.fail(path, 'One contact cannot tell direction on a two-way track. Give a pair.');
      }
      const inner = [before, after].map(({ section }) => section).filter((section) => section !== OUTSIDE);
      const relied = [...site.routes].find(([, route]) =>
        [...route.sections, ...route.also_clear].includes(inner[0] ?? ''),
      );
      if (entry.unsignalled && (inner.length > 1 || entry.signal || entry.signal_back || circuit))
        source.fail(path, 'Only plain contacts at the edge of the site can be unsignalled. Remove "unsignalled".');
      if (entry.unsignalled && relied)
        source.fail(path, `${relied[0]} relies on the count of ${inner[0]}. Remove "unsignalled".`);
      if (twoWay && circuit) source.fail(path, `${circuit} can serve one direction only. Put it on a one-way track.`);
      if (entry.entry_circuit && (!entry.signal || entry.exit_circuit || before.section === OUTSIDE)) {
        source.fail(path, `${entry.entry_circuit} must be the only circuit at a signal that has a section before it.`);
      }
      if (entry.exit_circuit && (entry.signal || before.section === OUTSIDE)) {
        source.fail(path, `${entry.exit_circuit} must end a section, at a boundary with no signal. Move or remove it.`);
      }
    });
  }
}
