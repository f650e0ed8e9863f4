import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Otherwise graphql is loaded twice, once as a module and once as CommonJS.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: [process.env.PUBLIC_DATA_DIR ? 'test/public/*.test.ts' : 'test/*.test.ts'],
    globalSetup: 'test/support/postgres.ts',
    maxWorkers: '100%',
    testTimeout: 90_000,
    hookTimeout: 120_000,
  },
});
