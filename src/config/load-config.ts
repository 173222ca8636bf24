import { existsSync } from 'node:fs';
import { EtlError } from '../support/errors.ts';
import { importUserFile } from '../support/import-user-file.ts';
import type { Config } from './config.ts';
import { readEnvironment } from './laravel-env.ts';

export const CONFIG_NAMES = ['etl.config.ts', 'etl.config.mts', 'etl.config.js', 'etl.config.mjs'];

/** The named config file, or the one in the working folder if there is one. */
export function configFile(named: string | undefined): string | undefined {
  return named ?? CONFIG_NAMES.find((name) => existsSync(name));
}

export async function loadConfig(named: string | undefined): Promise<Config> {
  // So that the config finds its variables, and a bucket its keys.
  for (const [name, value] of Object.entries(readEnvironment())) process.env[name] ??= value;
  const path = configFile(named);
  if (path === undefined) return {};
  if (!existsSync(path))
    throw new EtlError(`The config file ${path} does not exist: check the path given to --config.`);

  const exported = await importUserFile<{ default?: unknown }>(path);
  // Loaded here, since a run without a config needs no validator.
  const { checkedConfig } = await import('./config.ts');
  return checkedConfig(exported.default, path);
}
