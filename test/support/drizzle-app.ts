import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const DRIZZLE_APP = fileURLToPath(new URL('../../examples/drizzle-app', import.meta.url));
export const hasDrizzleApp = existsSync(`${DRIZZLE_APP}/node_modules/drizzle-kit`);

export const missingForDrizzleApp = () =>
  hasDrizzleApp ? [] : ['The Drizzle example is not installed: npm ci --prefix examples/drizzle-app --ignore-scripts.'];
