import { configDefaults, defineConfig } from 'vitest/config';
import { BUNDLES } from './test/support/build.ts';
import { SlowestFirst } from './test/support/slowest-first.ts';
import { processTests } from './test/support/unit-tests.ts';

export default defineConfig(({ mode }) => ({
  resolve: { alias: [{ find: /^@signalbox\/([^/]+)$/, replacement: `${BUNDLES}/$1.mjs` }] },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    exclude: [...configDefaults.exclude, ...(mode === 'unit' ? processTests() : [])],
    globalSetup: 'test/support/build.ts',
    setupFiles: ['test/support/give-way.ts', 'test/support/no-processes.ts'],
    // The tests bring their own authorities, and reading the machine's trebles the time that Node takes to start.
    env: { NODE_EXTRA_CA_CERTS: '' },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Many tests run real processes against real deadlines, which a crowded machine would miss.
    maxWorkers: 3,
    sequence: { sequencer: SlowestFirst },
  },
}));
