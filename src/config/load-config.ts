import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { EtlError, messageOf } from '../model/errors.ts';
import type { Config } from './config.ts';

const USUAL_NAMES = ['etl.config.ts', 'etl.config.mts', 'etl.config.js', 'etl.config.mjs'];

/** Reads the named config file, or the one in the working folder if there is one. */
export async function loadConfig(named: string | undefined): Promise<Config> {
  const path = named ?? USUAL_NAMES.find((name) => existsSync(name));
  if (path === undefined) return {};
  if (!existsSync(path))
    throw new EtlError(`The config file ${path} does not exist: check the path given to --config.`);

  // Loaded here, since a run without a config needs neither a compiler nor a validator.
  const [{ createJiti }, { configSchema }] = await Promise.all([import('jiti'), import('./config.ts')]);
  const jiti = createJiti(import.meta.url, { virtualModules: { 'wp-etl': await import('../index.ts') } });
  const exported = await jiti.import(resolve(path), { default: true }).catch((error) => {
    throw new EtlError(`${path} cannot be loaded: ${messageOf(error).split('\nRequire stack')[0]}`);
  });

  const { data, error } = configSchema.safeParse(exported);
  if (data) return data;
  const problems = error.issues.map((issue) => {
    const message = issue.code === 'invalid_key' ? (issue.issues[0]?.message ?? issue.message) : issue.message;
    return `  ${issue.path.join('.') || 'the default export'}: ${message}`;
  });
  throw new EtlError(`${path} has mistakes:\n${problems.join('\n')}`);
}
