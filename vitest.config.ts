import { defineConfig } from 'vitest/config';

/** These replace a module, so they cannot share the loaded code with the others. */
const MOCKING = ['test/engine/cache.test.ts'];

/** A config that a test loads gets the code under test, and not the build. */
const SOURCE = [
  { find: /^wp-etl$/, replacement: new URL('src/index.ts', import.meta.url).pathname },
  { find: /^wp-etl\/plugin$/, replacement: new URL('src/plugin-kit.ts', import.meta.url).pathname },
];

export default defineConfig({
  test: {
    maxWorkers: 2,
    globalSetup: 'test/support/global-setup.ts',
    projects: [
      { name: 'shared', include: ['test/**/*.test.ts'], exclude: [...MOCKING, '**/node_modules/**'], isolate: false },
      { name: 'isolated', include: MOCKING },
    ].map((project) => ({
      resolve: { alias: SOURCE },
      test: { ...project, testTimeout: 60_000, hookTimeout: 60_000 },
    })),
  },
});
