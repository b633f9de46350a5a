import { BOOK_COMMANDS, type CommandRequest, DESK_COMMANDS, type ElementState } from '@signalbox/bus';

export const USER_ROLES = ['viewer', 'operator', 'maintainer', 'admin'] as const;
export type UserRole = (typeof USER_ROLES)[number];

/** Stands for every site, also those added later. */
export const EVERY_SITE = '*';

/** These go round the interlocking, so an operator may not give them. */
const TESTING = ['possession.begin', 'output.force'];

/**
 * What a maintainer may give: what protects people on the track, and what puts equipment back into use. A command
 * that is not named here is for operators, so a new one is never open to more people than was meant.
 */
const MAINTENANCE = new Set([
  'signal.stop',
  'line.stop',
  'section.block',
  'crossing.close',
  'crossing.off',
  'point.clamp',
  'point.lock',
  'point.unlock',
  'point.reset',
  'crossing.reset',
  'section.reset',
  'possession.end',
  'output.release',
  ...TESTING,
  DESK_COMMANDS.reason,
  ...Object.entries(BOOK_COMMANDS).flatMap(([verb, { who }]) => (who === 'staff' ? [verb] : [])),
]);

interface Granted {
  name: string;
  roles: Record<string, UserRole>;
}

/** A role granted at the site itself goes before one granted at every site. */
export function roleAt({ roles }: Granted, site: string): UserRole | undefined {
  return Object.hasOwn(roles, site) ? roles[site] : roles[EVERY_SITE];
}

type Elements = Iterable<Pick<ElementState, 'properties'>>;

/** A reset also ends the doubt on the section beyond, so it is enough that a train is missing anywhere at the site. */
const isTrainMissing = (elements: Elements): boolean =>
  [...elements].some(({ properties }) => properties.lost === true || properties.doubted === true);

/** The role in which the user gives this command while the site's elements are so, or why they may not. */
export function authorise(
  user: Granted,
  site: string,
  command: string,
  elements: Elements = [],
): Pick<CommandRequest, 'role'> | string {
  const role = roleAt(user, site);
  const [verb = ''] = command.trim().split(/\s+/);
  if (!role) return `${user.name} has no role at ${site}`;
  if (role === 'viewer') return `${user.name} is a viewer at ${site}, and may give no commands`;
  if (role === 'operator')
    return TESTING.includes(verb) ? `${user.name} is an operator at ${site}, and ${verb} needs a maintainer` : { role };
  // Where a train is, is for whoever works the traffic to say: signals clear by themselves on that word.
  if (verb === 'section.reset' && isTrainMissing(elements))
    return role === 'admin' ? { role } : `a train is lost at ${site}, so ${verb} needs an operator`;
  if (MAINTENANCE.has(verb)) return { role: 'maintainer' };
  return role === 'admin' ? { role } : `${user.name} is a maintainer at ${site}, and ${verb} needs an operator`;
}
