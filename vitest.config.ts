import { defineConfig } from 'vitest/config';

const suites = process.env.PUBLIC_DATA_DIR ? ['public'] : (process.env.SUITE ?? '.').split(',');

export default defineConfig({
  // Otherwise graphql is loaded twice, once as a module and once as CommonJS.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: suites.map((suite) => `test/${suite}/*.test.ts`),
    globalSetup: 'test/support/postgres.ts',
    // Much of a test's time is spent waiting, and the gateway keeps no state in its modules.
    maxWorkers: { slow: 2, faults: 1 }[process.env.SUITE] ?? 4,
    isolate: false,
    testTimeout: 90_000,
    hookTimeout: 120_000,
  },
});
