import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const DRIZZLE_APP = fileURLToPath(new URL('../../examples/drizzle-app', import.meta.url));
export const hasDrizzleApp = existsSync(`${DRIZZLE_APP}/node_modules/drizzle-kit`);

export const missingForDrizzleApp = () =>
  hasDrizzleApp ? [] : ['The Drizzle example is not installed: npm ci --prefix examples/drizzle-app --ignore-scripts.'];

const LOCAL_FILES = ['node_modules', 'out', 'public', '.env'];

/** Copies the example and the sample site into a folder, and gives the example's. */
export function copyDrizzleApp(root) {
  const cwd = join(root, 'drizzle-app');
  cpSync(DRIZZLE_APP, cwd, { recursive: true, filter: (path) => !LOCAL_FILES.includes(basename(path)) });
  symlinkSync(join(DRIZZLE_APP, 'node_modules'), join(cwd, 'node_modules'));
  cpSync(join(DRIZZLE_APP, '../sample-site'), join(root, 'sample-site'), { recursive: true });
  return cwd;
}
