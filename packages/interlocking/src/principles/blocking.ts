import { all, any, type Expr, eq, none, when } from '../equations/expression.ts';
import { SITE_INPUTS } from '../logic.ts';
import { sectionsToNextSignal } from '../plan/paths.ts';
import { type Route, signalsOf } from '../site/routes.ts';
import type { Frame } from './frame.ts';

/**
 * A section that is isolated from traction power, closed for work or holds a failed train is blocked: no route is set
 * into it, and no signal clears towards it. A spoken order still takes a work train or a rescue in.
 */
export function blocking(frame: Frame): void {
  const { net, site } = frame;
  const blocked = site.plan.sections.map((id) => {
    frame.element(id, 'section', ['blocked']);
    const says = `${id} is blocked, until its record is ended or section.unblock is given`;
    return keptBar(frame, id, 'blocked', ['section.block', 'section.unblock'], says);
  });
  // Nearly always none is, and the step then looks no further.
  const some = net.flag('site.any_blocked', any(...blocked));
  const open = (sections: string[]): Expr => when(some, none(...sections.map((id) => `${id}.blocked`)), true);

  for (const route of site.routes.values()) {
    barRoute(frame, route, open(route.sections));
    for (const [signal, index] of signalsOf(route))
      if (index > 0) net.allOf(`${route.id}.clears.${signal}`, open(route.sections.slice(index)));
  }
  for (const [id, transit] of site.plan.signals)
    if (net.find(`${id}.automatic`)) net.allOf(`${id}.automatic`, open(sectionsToNextSignal(transit)));
}

/** A clamp locks its point as a maintainer does, but only its own removal frees it. */
export function clamping(frame: Frame): void {
  const { net, site } = frame;
  for (const { id, kind, guards, together } of site.points.values()) {
    if (kind !== 'driven') continue;
    const clamped = keptBar(
      frame,
      id,
      'clamped',
      ['point.clamp', 'point.unclamp'],
      `${id} is clamped, until clamp.remove or point.unclamp is given`,
    );
    net.anyOf(`${id}.locked`, clamped);
    net.anyOf(`${id}.pinned`, clamped);
    net.override(`${id}.unlocked`, (usual) => all(usual, none(...together.map((member) => `${member}.clamped`))));
    frame.element(id, guards === undefined ? 'point' : 'derailer', ['clamped']);
  }
}

/** Unless `free`, the route is not set, by call-on either, and its signal stays at stop until a train has started. */
export function barRoute({ net }: Frame, { id }: Route, free: Expr): void {
  for (const name of [`${id}.way_clear`, `${id}.may_call_on`, `${id}.calls_on`])
    if (net.find(name)) net.allOf(name, free);
}

/** A bar that outlives a loss of power. Its two commands are never refused, and so need no equations of their own. */
function keptBar({ net, logic }: Frame, element: string, property: string, verbs: string[], says: string): string {
  const allowed = net.allOf('site.always');
  const [set = false, reset = false] = verbs.map((verb, index) =>
    eq(
      SITE_INPUTS.command,
      logic.commands.push({ text: `${verb} ${element}`, element, allowed, restricts: index === 0 }),
    ),
  );
  return net.latch(`${element}.${property}`, { set, reset, kept: true, says: { true: says } });
}
