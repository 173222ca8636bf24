import { type PluginOptions, pluginCodeIn } from '../../plugins/options.ts';
import type { ContentOptions } from '../model/handlers.ts';
import type { Config } from './config.ts';
import type { Settings } from './settings.ts';

type WithCode = Pick<Settings, 'content' | 'plugins' | 'pluginOptions' | 'mapping'>;

/** All that decides what becomes of a record, once the index is built. */
export type ConversionSettings = WithCode & Pick<Settings, 'encoding' | 'addresses'>;

/** The same without what may be a function, which no thread or process can send to another. */
export interface PlainSettings extends Pick<Settings, 'encoding' | 'addresses'> {
  content: Omit<ContentOptions, 'blocks'>;
  pluginData: PluginOptions['data'];
  /** The names of what was left out. */
  code: string[];
}

export function codeIn({ content: { blocks, shortcodes }, plugins, pluginOptions, mapping }: WithCode): string[] {
  const parts = {
    blocks,
    shortcodes,
    ...pluginOptions.code,
    mapping: mapping ?? {},
    sourceTables: mapping?.sourceTables ?? {},
  };
  const functions = Object.entries(parts).flatMap(([part, values]) =>
    Object.entries(values).flatMap(([name, value]) => (typeof value === 'function' ? `${part}.${name}` : [])),
  );
  return [...(mapping ? ['mapping'] : []), ...functions, ...plugins.map(({ name }) => `the plugin ${name}`)];
}

export function withoutCode(settings: ConversionSettings): PlainSettings {
  const { encoding, addresses, content, pluginOptions } = settings;
  const { blocks: _, shortcodes, ...plain } = content;
  const words = Object.entries(shortcodes).filter(([, handler]) => typeof handler === 'string');
  return {
    encoding,
    addresses,
    content: { ...plain, shortcodes: Object.fromEntries(words) },
    pluginData: pluginOptions.data,
    code: codeIn(settings),
  };
}

export function withCodeOf(config: Config, plain: PlainSettings): ConversionSettings {
  const { content, plugins = [], mapping } = config;
  return {
    ...plain,
    content: {
      ...plain.content,
      blocks: content?.blocks ?? {},
      shortcodes: { ...content?.shortcodes, ...plain.content.shortcodes },
    },
    plugins,
    pluginOptions: { data: plain.pluginData, code: pluginCodeIn(config) },
    mapping,
  };
}
