import type { Mapping } from '../../model/mapping.ts';
import type { MarkdownOptions } from '../../model/markdown.ts';
import type { AddressOptions } from '../../model/options.ts';
import { markdownMapping } from '../markdown/markdown-mapping.ts';
import { defaultMapping } from './default-mapping.ts';
import { laravelMapping } from './laravel-mapping.ts';

interface Options {
  mapping: Mapping | undefined;
  markdown: MarkdownOptions | undefined;
  addresses: AddressOptions;
}

/** That of a Markdown site, or the user's, or else the built-in one for the tables that the target has. */
export function mappingFor({ mapping, markdown, addresses }: Options, tables: Mapping['tables']): Mapping {
  if (markdown) return markdownMapping(markdown, addresses, mapping);
  return mapping ?? (tables === 'laravel' ? laravelMapping : defaultMapping);
}
