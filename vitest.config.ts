import { defineConfig } from 'vitest/config';

/** These replace a module, so they cannot share the loaded code with the others. */
const MOCKING = ['test/runner/memo.test.ts'];

export default defineConfig({
  test: {
    maxWorkers: 2,
    globalSetup: 'test/support/global-setup.ts',
    projects: [
      { name: 'shared', include: ['test/**/*.test.ts'], exclude: MOCKING, isolate: false },
      { name: 'isolated', include: MOCKING },
    ].map((project) => ({ test: { ...project, testTimeout: 60_000, hookTimeout: 60_000 } })),
  },
});
