import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { missingForBrowser } from './browser.ts';
import { missingForDrizzleApp } from './drizzle-app.ts';
import { missingGenerators } from './generators.ts';
import { missingForLaravel } from './laravel.ts';
import { missingServers } from './servers.ts';
import { missingForWordPress } from './wordpress.ts';

export default async function setup() {
  const missing = [
    ...(await missingServers()),
    ...(await missingForLaravel()),
    ...missingForBrowser(),
    ...missingForWordPress(),
    ...missingGenerators(),
    ...missingForDrizzleApp(),
  ];
  if (missing.length > 0 && process.env.ETL_TEST_NO_SKIPS) throw new Error(missing.join('\n'));
  for (const advice of missing) console.warn(`Some tests are skipped. ${advice}`);

  const root = mkdtempSync(join(tmpdir(), 'wp-etl-test-'));
  process.env.ETL_TEST_FOLDER = root;
  return () => rmSync(root, { recursive: true, force: true });
}
