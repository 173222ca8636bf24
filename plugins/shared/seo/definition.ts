import type { Meta } from '../../../src/model/wordpress.ts';
import type { Json } from '../../../src/support/json.ts';
import type { Variable } from './variables.ts';

/** A page as a plugin's settings tell them apart: by the post's type, by the term's taxonomy, or the list of latest posts. */
export interface SeoPage {
  kind: 'post' | 'term' | 'home';
  id: number;
  type: string;
  meta: Meta;
}

/** What a plugin has stored for a page, or else for all of its kind. Texts are templates. */
export interface StoredSeo {
  title: string;
  description: string;
  canonical?: string;
  /** Such as `noindex` and `nofollow`. */
  robots: string[];
  socialTitle?: string;
  socialDescription?: string;
  /** An attachment's id, or a URL. */
  socialImage?: string;
  separator: string;
  /** Whether each word of the title starts with a capital. */
  capitalizes?: boolean;
  keyword?: string;
}

export type SeoSettings = Record<string, Json | undefined>;

export interface SeoPlugin {
  /** The start of its folder's name. */
  folder: string;
  /** The options that `read` needs. */
  options: string[];
  /** The start of its meta keys. */
  prefix: string;
  /** The keys, after the prefix, that `read` turns into columns. */
  columns: RegExp;
  /** Where it keeps a post's primary terms, and how to get their ids. */
  primaryKeys: string[];
  /** Finds a variable in a template: its name, and any argument. */
  syntax: RegExp;
  /** Whether a name in that syntax that it does not know is ordinary text, as a hashtag is. */
  keepsUnknown?: boolean;
  variables: Record<string, Variable>;
  read(page: SeoPage, settings: SeoSettings): StoredSeo;
}
