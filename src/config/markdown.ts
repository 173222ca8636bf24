import { join } from 'node:path';
import { type MarkdownOptions, markdownSiteAt, STATIC_FOLDERS } from '../model/markdown.ts';
import { EtlError } from '../support/errors.ts';
import { percentDecode } from '../support/percent-decode.ts';
import type { Config } from './config.ts';

/** Undefined for a target that is a database. */
export function markdownOptions(target: unknown, { markdown = {}, mapping = {} }: Config): MarkdownOptions | undefined {
  const generator = markdownSiteAt(target)?.generator;
  if (!generator) return undefined;
  const forTables = Object.keys(mapping).find((key) => key !== 'renameTerm');
  if (forTables)
    throw new EtlError(
      `mapping.${forTables} is for tables, and ${target} has none: take it out of the config, and change the files with markdown.page.`,
    );
  if (markdown.mdx && generator === 'hugo')
    throw new EtlError('Hugo does not read MDX: take markdown.mdx out of the config.');
  const { mdx = false, drafts = true, page } = markdown;
  return { generator, mdx, drafts, private: markdown.private ?? false, page };
}

/** Where the target's generator serves the files at the address that content has for them, if it can. */
export function servedFolder(target: unknown, uploadsUrl: string): string | undefined {
  const site = markdownSiteAt(target);
  const folder = site && STATIC_FOLDERS[site.generator];
  return folder && uploadsUrl.startsWith('/') ? join(site.root, folder, percentDecode(uploadsUrl)) : undefined;
}
