import { holdChecks } from './hold-checks.ts';
import { LINE_CHECKS } from './line-checks.ts';
import { POINT_CHECKS } from './point-checks.ts';
import { ROUTE_CHECKS } from './route-checks.ts';
import { SITE_CHECKS } from './site-checks.ts';
import { TRACK_CHECKS } from './track-checks.ts';

const OF_EQUATIONS = { ...SITE_CHECKS, ...TRACK_CHECKS, ...ROUTE_CHECKS, ...POINT_CHECKS, ...LINE_CHECKS };

/**
 * For each wording, what must be so for it to be true. In a key, `_` stands for a name, a word or a number, and `…` for
 * any text. The check is given the witness, then what stood in those places, then the `element` and `command` asked about.
 */
export const CHECKS = { ...OF_EQUATIONS, ...holdChecks(OF_EQUATIONS) };

const escaped = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
const blanks = (pattern) => pattern.split(/[_…]/).length;
/** The most exact first, so that "it is not set" is not taken for a route named "it". */
const MATCHERS = Object.keys(CHECKS)
  .sort((one, other) => blanks(one) - blanks(other) || other.length - one.length)
  .map((pattern) => {
    const source = escaped(pattern).replaceAll('_', '([\\w.-]+)').replaceAll('…', '(.+)');
    return { pattern, matcher: new RegExp(`^${source}$`) };
  });

const known = new Map();

export function checkFor(words) {
  if (!known.has(words)) {
    const { pattern, matcher } = MATCHERS.find((one) => one.matcher.test(words)) ?? {};
    const names = matcher?.exec(words).slice(1);
    known.set(words, pattern && { pattern, holds: (witness, subject) => CHECKS[pattern](witness, ...names, subject) });
  }
  return known.get(words);
}
