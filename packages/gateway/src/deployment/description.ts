import type { SiteDescription } from '@signalbox/hmi-bridge';
import type { Route, Site } from '@signalbox/interlocking';
import { possibleHolds } from '@signalbox/runtime';
import type { DeployedSite } from './deployment.ts';

export function descriptionOf({ source, logic }: DeployedSite): SiteDescription | undefined {
  if (!source || !logic) return undefined;
  const { site } = source;
  // Every verb is defined for every element of its kind. Where the equipment is not there, it is never allowed.
  const never = new Set(logic.equations.filter(({ expr }) => expr === false).map(({ name }) => name));
  const commands = logic.commands.filter(({ internal, allowed }) => !internal && !never.has(allowed));
  return {
    name: site.name,
    kind: site.kind,
    elements: logic.elements.map(({ id, kind, inputs }) => ({
      id,
      kind,
      detectors: kind === 'section' ? [...inputs, ...markersIn(site, id)] : undefined,
    })),
    commands: commands.map(({ text, element, counted, countedWhen, restricts, caution }) => ({
      text,
      element,
      counted,
      sometimes: countedWhen === undefined ? undefined : true,
      restricts,
      caution,
    })),
    holds: possibleHolds({ elements: logic.elements, commands }),
    routes: [...site.routes.values()].map((route) => ({
      name: route.name,
      entrance: route.signal,
      exit: route.sections.at(-1) ?? '',
      exitSignal: exitSignalOf(site, route),
      sections: route.sections,
      when: route.inForce.map(({ loop, track, is }) => ({ loop: loop.id, track: track.word, is })),
    })),
    stations: logic.railway?.stations.map(({ id }) => id),
  };
}

const markersIn = ({ plan }: Site, section: string): string[] =>
  [...plan.markers].flatMap(([id, { stretches }]) => (stretches[0]?.section === section ? id : []));

function exitSignalOf({ plan }: Site, { sections, entry }: Route): string | undefined {
  const ahead = [...plan.signals].filter(
    ([, { from, heading }]) => from.section === sections.at(-1) && heading === entry.heading,
  );
  return ahead.length === 1 ? ahead[0]?.[0] : undefined;
}
