import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { EtlError, messageOf } from './errors.ts';

/** Loads a TypeScript or JavaScript file of the user's. It may import wp-etl, Kysely and zod without installing them. */
export async function importUserFile<Exports>(path: string): Promise<Exports> {
  // Loaded here, since a run without such files needs no compiler.
  const [{ createJiti }, ours, kit, kysely, zod] = await Promise.all([
    import('jiti'),
    // By their names, as the user's file asks for them.
    import('wp-etl'),
    import('wp-etl/plugin'),
    import('kysely'),
    import('zod'),
  ]);
  const lent = Object.entries({ kysely, zod }).filter(([name]) => !isInstalled(name, resolve(path)));
  const jiti = createJiti(import.meta.url, {
    virtualModules: { 'wp-etl': ours, 'wp-etl/plugin': kit, ...Object.fromEntries(lent) },
  });
  return jiti.import<Exports>(resolve(path)).catch((error) => {
    throw new EtlError(`${path} cannot be loaded: ${messageOf(error).split('\nRequire stack')[0]}`);
  });
}

function isInstalled(name: string, from: string): boolean {
  try {
    return Boolean(createRequire(from).resolve(name));
  } catch {
    return false;
  }
}
