import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shipped, siteIds, siteText } from '../../../test/support/sites.ts';
import { stepSource } from '../src/equations/compile.ts';
import { incrementalSource } from '../src/equations/incremental.ts';
import {
  buildLogic,
  compileIncrementalStep,
  compileStep,
  InputError,
  initialMemory,
  plainStep,
  readSite,
} from '../src/index.ts';

/** The whole step, and the one that skips what cannot have changed, with groups of one equation and as usual. */
const compilations = (equations) => {
  const whole = compileStep(equations);
  return [() => whole, compileIncrementalStep(equations, 1), compileIncrementalStep(equations)];
};

/** Runs all steps from the same memory through the same inputs, comparing every value and timer at every tick. */
function expectAgreement(equations, ticks, start = initialMemory(equations), compiled = compilations(equations)) {
  const copy = () => ({ now: start.now.slice(), before: start.before.slice(), held: start.held.slice() });
  const sides = [plainStep(equations), ...compiled.map((newStep) => newStep())].map((step) => ({ step, ...copy() }));
  const inputs = equations.flatMap(({ expr, max = 1 }, slot) => (expr === undefined ? [{ slot, max }] : []));
  for (const changes of ticks) {
    for (const { step, now, before, held } of sides) {
      before.set(now);
      for (const [which, value] of changes) {
        const { slot, max } = inputs[which % inputs.length];
        now[slot] = value % (max + 1);
      }
      step(now, before, held);
    }
    const [plain, ...others] = sides;
    const differing = equations.filter((_, slot) =>
      others.some(({ now, held }) => now[slot] !== plain.now[slot] || held[slot] !== plain.held[slot]),
    );
    expect(differing).toEqual([]);
  }
}

const someTicks = fc.array(fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 3 }), { minLength: 12, maxLength: 12 });

test('the compiled step agrees with the plain evaluator on random equations', () => {
  const { flag, number } = fc.letrec((tie) => ({
    flag: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('p', 'q', true, false, ['prev', 'p'], ['prev', 'flag'], ['prev', 'timer']),
      fc.tuple(fc.constant('not'), tie('flag')),
      fc.tuple(fc.constantFrom('all', 'any'), tie('flag'), tie('flag'), tie('flag')),
      fc.tuple(fc.constantFrom('eq', 'lt'), tie('number'), tie('number')),
      fc.tuple(fc.constant('if'), tie('flag'), tie('flag'), tie('flag')),
    ),
    number: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('n', 0, 1, 4, ['prev', 'count']),
      fc.tuple(fc.constantFrom('sum', 'minus'), tie('number'), tie('number')),
      fc.tuple(fc.constant('if'), tie('flag'), tie('number'), tie('number')),
    ),
  }));
  const property = fc.property(flag, flag, number, fc.nat(3), someTicks, (first, second, third, ticks, inputs) => {
    const equations = [
      { name: 'p' },
      { name: 'q' },
      { name: 'n', max: 6 },
      { name: 'flag', expr: first },
      { name: 'timer', expr: second, ticks },
      { name: 'count', expr: third, max: 5 },
    ];
    expectAgreement(equations, inputs);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each(siteIds)('the compiled step agrees with the plain evaluator on %s, from any state', (id) => {
  const { equations } = shipped(id).logic;
  const compiled = compilations(equations);
  const noise = fc.array(fc.nat(), { minLength: 97, maxLength: 97 });
  const property = fc.property(noise, someTicks, (numbers, inputs) => {
    const start = initialMemory(equations);
    equations.forEach(({ max = 1, ticks }, slot) => {
      const number = numbers[slot % numbers.length] >> (slot % 13);
      start.now[slot] = number % (max + 1);
      if (ticks !== undefined) start.held[slot] = Math.max(0, ticks - (number % 8));
    });
    expectAgreement(equations, inputs, start, compiled);
  });
  fc.assert(property, { seed: 2, numRuns: 10 });
});

/** All that a compiled step may be made of: its four arrays, one variable, numbers and operators. */
const HARMLESS = /^let v=0;\n(?:if|[nbhdv\d[\](){}?:;=!<>&|^+\-\n])*$/;

test('no text in a site file reaches the compiled step', () => {
  const hostile = fc.oneof(
    fc.constantFrom(
      'process.exit(1)',
      `\`\${process.exit(1)}\``,
      '");process.exit(1);("',
      '*/ x /*',
      'constructor',
      '__proto__',
      'toString',
      '1e99',
    ),
    fc.string({ maxLength: 20 }),
  );
  const text = siteText('margit-hid');
  const words = [...new Set(text.replace(/#.*/g, '').match(/[\w.]+/g))];
  let built = 0;
  const property = fc.property(fc.constantFrom(...words), hostile, fc.boolean(), (word, payload, quoted) => {
    try {
      const site = readSite(text.split(word).join(quoted ? JSON.stringify(payload) : payload), 'site.yaml');
      const { equations } = buildLogic(site, 10);
      for (const source of [...stepSource(equations), ...incrementalSource(equations)])
        expect(source).toMatch(HARMLESS);
      built++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 120 });
  expect(built).toBeGreaterThan(10);
});

test.each([
  ['an operator', { expr: ['+process.exit(1)+', 1, 1] }],
  ['an inherited operator', { expr: ['constructor', 1, 1] }],
  ['a name', { expr: '0];process.exit(1);n[0' }],
  ['a limit', { expr: 1, max: '1;process.exit(1)' }],
  ['a timer', { expr: true, ticks: '1;process.exit(1)' }],
])('stored equations with code in %s are refused', (_, equation) => {
  for (const compile of [compileStep, compileIncrementalStep])
    expect(() => compile([{ name: 'x', ...equation }])).toThrow(/equation/);
});
