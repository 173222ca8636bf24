import { escapeUTF8 } from 'entities/escape';
import type { Config } from './config/config.ts';

export type { Block, Handler, Shortcode } from './model/handlers.ts';
export type { RunSummary } from './model/summary.ts';
export type { Config };

/** Gives `etl.config.ts` its types. */
export function defineConfig(config: Config): Config {
  return config;
}

/** Makes a value safe to stand in a handler's HTML, between tags or in a quoted attribute. */
export function escapeHtml(value: unknown): string {
  return escapeUTF8(String(value ?? ''));
}
