import type { z } from 'zod';
import { type AcfConfig, type AcfOptions, acfSchema, readAcfGroups } from './acf/options.ts';

// The config keys and flags of the built-in plugins. Every command loads this, so it imports none of their code.

export interface PluginFlags {
  acfJson?: string[];
}

/** Each takes a list. */
export const PLUGIN_FLAGS = {
  '--acf-json <folders>': "ACF's field definitions, where they are not in the database",
};

interface PluginConfig {
  acf?: AcfConfig | undefined;
}

export function pluginOptionSchemas(zod: typeof z): { acf: z.ZodType<AcfConfig, AcfConfig> } {
  return { acf: acfSchema(zod) };
}

/** `data` is read once, and sent to threads and workers. They get `code` from the config file. */
export interface PluginOptions {
  data: { acfGroups: AcfOptions['groups'] };
  code: { acfTypes: AcfOptions['types'] };
}

export function readPluginData({ acfJson }: PluginFlags, { acf = {} }: PluginConfig): PluginOptions['data'] {
  return { acfGroups: [...readAcfGroups(acfJson ?? [acf.json ?? []].flat()), ...(acf.groups ?? [])] };
}

export function pluginCodeIn({ acf }: PluginConfig): PluginOptions['code'] {
  return { acfTypes: acf?.types ?? {} };
}
