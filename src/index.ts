import type { Config } from './config/config.ts';
import type { CheckedMapping, MappingOf } from './model/typed-mapping.ts';

export type { AcfFieldType } from '../plugins/acf/options.ts';
export { escapeHtml } from '../transforms/html/element.ts';
export { defaultMapping } from './load/mapping/default-mapping.ts';
export { extend } from './load/mapping/extend.ts';
export { laravelMapping } from './load/mapping/laravel-mapping.ts';
export type { Block, Handler, Shortcode } from './model/handlers.ts';
export type { Logger } from './model/logger.ts';
export {
  type ChildRows,
  type Mapped,
  type Mapping,
  type MapRecord,
  NOW,
  type Row,
  ref,
  type Skip,
  skip,
} from './model/mapping.ts';
export type { ChangePage, FrontMatter, MarkdownPage } from './model/markdown.ts';
export { definePlugin, type Plugin } from './model/plugin.ts';
export type { SourceRow } from './model/reader.ts';
export type * from './model/records.ts';
export type { MappedTo } from './model/typed-mapping.ts';
export { type ProgressEvent, type RunOptions, type RunSummary, run } from './run.ts';
export { EtlError } from './support/errors.ts';
export type { Json, JsonObject } from './support/json.ts';
export type { Config };

/**
 * Gives `etl.config.ts` its types, and holds its mapping against the tables that `etl types` wrote.
 *
 * @example
 * export default defineConfig<Tables>()({ mapping: { … } });
 */
export function defineConfig<Tables>(): DefineTypedConfig<Tables>;
/** Gives `etl.config.ts` its types. */
export function defineConfig(config: Config): Config;
export function defineConfig(config?: Config): unknown {
  return config ?? ((typed: Config): Config => typed);
}

/** A second call, since TypeScript infers none of a call's type arguments once one is given. */
type DefineTypedConfig<Tables> = <Given extends MappingOf<Tables>>(
  config: Omit<Config, 'mapping'> & {
    mapping?: Given extends CheckedMapping<Tables, Given> ? Given : CheckedMapping<Tables, Given>;
  },
) => Config;
