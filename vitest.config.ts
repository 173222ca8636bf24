import { defineConfig } from 'vitest/config';

export default defineConfig({
  // A config that a test loads gets the code under test, and not the build.
  resolve: {
    alias: [
      { find: /^wp-etl$/, replacement: new URL('src/index.ts', import.meta.url).pathname },
      { find: /^wp-etl\/plugin$/, replacement: new URL('src/plugin-kit.ts', import.meta.url).pathname },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    maxWorkers: 2,
    isolate: false,
    globalSetup: 'test/support/global-setup.ts',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
