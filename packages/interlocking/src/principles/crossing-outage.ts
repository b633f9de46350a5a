import { all, any, not, prev } from '../equations/expression.ts';
import type { Crossing } from '../site/railway.ts';
import { barRoute } from './blocking.ts';
import type { Frame } from './frame.ts';

/** A crossing that is switched off or dark counts as faulty, so that no ordinary aspect leads over it. */
export function crossingOutage(frame: Frame, crossing: Crossing): void {
  const { net } = frame;
  const { id } = crossing;
  const outOfUse = any(switchedOff(frame, crossing), switchedDark(frame, crossing));
  net.override(`${id}.faulty`, (usual) => any(usual, outOfUse));
  frame.command(`crossing.reset ${id}`, id, { allowed: not(outOfUse) });
  frame.element(id, 'crossing', ['switched_off', 'covered', 'dark']);
}

/**
 * Trains pass a crossing that is switched off only while flagmen or a closed road cover it. Only the books know when a
 * cover ends, so it does not outlive a loss of power: they give it again if it is still in force.
 */
function switchedOff(frame: Frame, { id, sections, ownSignals }: Crossing): string {
  const { net, site } = frame;
  const off = net.latch(`${id}.switched_off`, {
    set: frame.command(`crossing.off ${id}`, id, { restricts: true }),
    reset: frame.command(`crossing.on ${id}`, id),
    kept: true,
    says: { true: `${id} is switched off, until outage.end or crossing.on is given` },
  });
  const covered = net.latch(`${id}.covered`, {
    set: frame.command(`crossing.cover ${id}`, id, { internal: true }),
    reset: frame.command(`crossing.uncover ${id}`, id, { internal: true, restricts: true }),
  });
  const words = `${id} is switched off, and neither flagmen nor a closed road cover it (cover.record)`;
  const uncovered = net.flag(`${id}.uncovered`, all(off, not(covered)), { true: words });
  frame.alarm(uncovered, id, 'uncovered', words);

  // On a line worked by block, a train is started towards the crossing as it is let onto that line.
  const lines = [...site.lines.values()].filter((line) => line.sections.some((one) => sections.includes(one)));
  const towards = [...sections, ...lines.flatMap((line) => line.sections)];
  const routes = [...site.routes.values()].filter((route) => route.sections.some((one) => towards.includes(one)));
  for (const route of routes) barRoute(frame, route, not(uncovered));
  for (const signal of new Set(routes.map((route) => route.signal))) {
    // Where the signal also leads elsewhere, its order may be for that way.
    if ([...site.routes.values()].every((route) => route.signal !== signal || routes.includes(route)))
      frame.command(`signal.authorise ${signal}`, signal, { allowed: not(uncovered) });
  }
  for (const signal of ownSignals) net.anyOf(`${signal}.may_be_passed`, all(off, covered));
  return off;
}

/** A failed crossing may go on showing the road its white light. Dark, it at least promises nothing. */
function switchedDark(frame: Frame, { id }: Crossing): string {
  const { net } = frame;
  const failed = net.flag(`${id}.had_failed`, prev(`${id}.faulty`), { false: `${id} has not failed` });
  const dark = net.latch(`${id}.dark`, {
    set: frame.command(`crossing.dark ${id}`, id, { allowed: failed }),
    reset: frame.command(`crossing.light ${id}`, id),
    kept: true,
    says: { true: `${id} is switched dark, until crossing.light is given` },
  });
  // With the logic gone the crossing closes, and its red lights must be able to show that.
  frame.output(net.flag(`${id}.lights_out`, dark), false, { optional: true });
  return dark;
}
