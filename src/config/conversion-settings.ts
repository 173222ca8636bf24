import type { AcfOptions } from '../../plugins/acf/options.ts';
import type { ContentOptions } from '../model/handlers.ts';
import type { Config } from './config.ts';
import type { Settings } from './settings.ts';

/** All that decides what becomes of a record, once the index is built. */
export type ConversionSettings = Pick<Settings, 'encoding' | 'addresses' | 'content' | 'acf' | 'mapping'>;

/** The same without what may be a function, which no thread or process can send to another. */
export interface PlainSettings extends Pick<Settings, 'encoding' | 'addresses'> {
  content: Omit<ContentOptions, 'blocks'>;
  acf: Omit<AcfOptions, 'types'>;
  /** The names of what was left out. */
  code: string[];
}

export function codeIn({ content, acf, mapping }: Pick<ConversionSettings, 'content' | 'acf' | 'mapping'>): string[] {
  const parts = { blocks: content.blocks, shortcodes: content.shortcodes, types: acf.types, mapping: mapping ?? {} };
  const functions = Object.entries(parts).flatMap(([part, values]) =>
    Object.entries(values).flatMap(([name, value]) => (typeof value === 'function' ? `${part}.${name}` : [])),
  );
  return mapping ? ['mapping', ...functions] : functions;
}

export function withoutCode(settings: ConversionSettings): PlainSettings {
  const { encoding, addresses, content, acf } = settings;
  const words = Object.entries(content.shortcodes).filter(([, handler]) => typeof handler === 'string');
  return {
    encoding,
    addresses,
    content: { typography: content.typography, shortcodes: Object.fromEntries(words) },
    acf: { groups: acf.groups },
    code: codeIn(settings),
  };
}

export function withCodeOf({ content, acf, mapping }: Config, plain: PlainSettings): ConversionSettings {
  return {
    ...plain,
    content: {
      typography: plain.content.typography,
      blocks: content?.blocks ?? {},
      shortcodes: { ...content?.shortcodes, ...plain.content.shortcodes },
    },
    acf: { ...plain.acf, types: acf?.types ?? {} },
    mapping,
  };
}
