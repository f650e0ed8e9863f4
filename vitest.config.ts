import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Otherwise graphql is loaded twice, once as a module and once as CommonJS.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: [process.env.PUBLIC_DATA_DIR ? 'test/public/*.test.ts' : `test/${process.env.SUITE ?? '.'}/*.test.ts`],
    globalSetup: 'test/support/postgres.ts',
    // Much of a test's time is spent waiting, and the gateway keeps no state in its modules.
    maxWorkers: process.env.SUITE === 'slow' ? 2 : 4,
    isolate: false,
    testTimeout: 90_000,
    hookTimeout: 120_000,
  },
});
