import { type PluginOptions, pluginCodeIn } from '../../plugins/options.ts';
import type { ContentOptions } from '../model/handlers.ts';
import type { MarkdownOptions } from '../model/markdown.ts';
import type { Config } from './config.ts';
import type { Settings } from './settings.ts';

type WithCode = Pick<Settings, 'content' | 'plugins' | 'pluginOptions' | 'mapping' | 'markdown'>;

/** All that decides what becomes of a record, once the index is built. */
export type ConversionSettings = WithCode & Pick<Settings, 'encoding' | 'addresses'>;

/** The same without what may be a function, which no thread or process can send to another. */
export interface PlainSettings extends Pick<Settings, 'encoding' | 'addresses'> {
  content: Omit<ContentOptions, 'blocks'>;
  pluginData: PluginOptions['data'];
  markdown: Omit<MarkdownOptions, 'page'> | undefined;
  /** The names of what was left out. */
  code: string[];
}

export function codeIn({
  content: { blocks, shortcodes },
  plugins,
  pluginOptions,
  mapping,
  markdown,
}: WithCode): string[] {
  const parts = {
    blocks,
    shortcodes,
    ...pluginOptions.code,
    markdown: markdown ?? {},
    mapping: mapping ?? {},
    sourceTables: mapping?.sourceTables ?? {},
  };
  const functions = Object.entries(parts).flatMap(([part, values]) =>
    Object.entries(values).flatMap(([name, value]) => (typeof value === 'function' ? `${part}.${name}` : [])),
  );
  return [...(mapping ? ['mapping'] : []), ...functions, ...plugins.map(({ name }) => `the plugin ${name}`)];
}

export function withoutCode(settings: ConversionSettings): PlainSettings {
  const { encoding, addresses, content, pluginOptions, markdown } = settings;
  const { blocks: _, shortcodes, ...plain } = content;
  const words = Object.entries(shortcodes).filter(([, handler]) => typeof handler === 'string');
  return {
    encoding,
    addresses,
    content: { ...plain, shortcodes: Object.fromEntries(words) },
    pluginData: pluginOptions.data,
    markdown: markdown && withoutPage(markdown),
    code: codeIn(settings),
  };
}

function withoutPage({ page: _, ...plain }: MarkdownOptions): PlainSettings['markdown'] {
  return plain;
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
    markdown: plain.markdown && { ...plain.markdown, page: config.markdown?.page },
    plugins,
    pluginOptions: { data: plain.pluginData, code: pluginCodeIn(config) },
    mapping,
  };
}
