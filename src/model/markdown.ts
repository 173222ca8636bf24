import type { Skip } from './mapping.ts';
import type { Post } from './records.ts';

export const GENERATORS = ['markdown', 'astro', 'hugo'] as const;
/** What a folder of Markdown is written for. `markdown` is for no program in particular. */
export type Generator = (typeof GENERATORS)[number];

/** A target such as `astro:../site`. */
export interface MarkdownSite {
  generator: Generator;
  root: string;
}

export function markdownSiteAt(target: unknown): MarkdownSite | undefined {
  const generator = GENERATORS.find((name) => typeof target === 'string' && target.startsWith(`${name}:`));
  return generator && { generator, root: String(target).slice(generator.length + 1) || '.' };
}

/** The folder that a generator serves as it is. */
export const STATIC_FOLDERS: Partial<Record<Generator, string>> = { astro: 'public', hugo: 'static' };

export type FrontMatter = Record<string, string | number | boolean | Date | object | null | undefined>;

/** The file that a post becomes. */
export interface MarkdownPage {
  /** Within the folder of the content, such as `posts/hello.md`. */
  file: string;
  /** Keys that are null or undefined are left out. */
  frontMatter: FrontMatter;
  body: string;
}

/** Gets the file as it would be written. Null leaves the post behind, as `skip()` does. */
export type ChangePage = (page: MarkdownPage, post: Post) => MarkdownPage | Skip | null;

export interface MarkdownOptions {
  generator: Generator;
  mdx: boolean;
  /** Whether to write drafts, and pending and scheduled posts. */
  drafts: boolean;
  /** Whether to write text that visitors could not see: private, protected and restricted. */
  private: boolean;
  page?: ChangePage | undefined;
}
