import { escapeUTF8 } from 'entities/escape';
import type { Config } from './config/config.ts';

export type { AcfFieldType } from '../plugins/acf/options.ts';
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
  skip,
} from './model/mapping.ts';
export type { ChangePage, FrontMatter, MarkdownPage } from './model/markdown.ts';
export { definePlugin, type Plugin } from './model/plugin.ts';
export type { SourceRow } from './model/reader.ts';
export type * from './model/records.ts';
export { type ProgressEvent, type RunOptions, type RunSummary, run } from './run.ts';
export { EtlError } from './support/errors.ts';
export type { Json, JsonObject } from './support/json.ts';
export type { Config };

/** Gives `etl.config.ts` its types. */
export function defineConfig(config: Config): Config {
  return config;
}

/** Makes a value safe to stand in a handler's HTML, between tags or in a quoted attribute. */
export function escapeHtml(value: unknown): string {
  return escapeUTF8(String(value ?? ''));
}
