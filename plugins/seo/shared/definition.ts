import type { Entry, Json, Meta, RecordContext, SourceReader } from '../../../src/plugin-kit.ts';

/** A page as a plugin's settings tell them apart: by the post's type, by the term's taxonomy, or the list of latest posts. */
export interface SeoPage {
  kind: 'post' | 'term' | 'home';
  id: number;
  type: string;
  meta: Meta;
  isFrontPage?: boolean;
}

/** What a plugin has stored for a page, or else for all of its kind. Texts are templates. */
export interface StoredSeo {
  title: string;
  description: string;
  /** The templates to try in turn where `description` gives nothing. */
  descriptionOtherwise?: string[];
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

/** What a template can draw on. */
export interface SeoSubject extends SeoPage {
  title: string;
  /** Plain text: what the author wrote as an excerpt or a description. */
  summary: string;
  /** The converted content, or nothing where that is behind a password. */
  html(): string;
  /** The excerpt that is derived from that. */
  opening(): string;
  /** For a post. */
  entry?: Entry<'post'>;
  localModified?: string;
  author?: AuthorDetails | undefined;
}

export type AuthorDetails = Record<'firstName' | 'lastName' | 'bio', string>;

export interface Scope {
  subject: SeoSubject;
  stored: StoredSeo;
  primaryIds: number[];
  context: RecordContext;
  today: string;
}

export type Variable = (scope: Scope, argument: string) => string;

export type SeoSettings = Record<string, Json | undefined>;

/** How one SEO plugin stores its data. */
export interface SeoDefinition {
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
  /** For a plugin with tables of its own: gives what each record's row there adds to its meta. */
  moreMeta?(kind: 'post' | 'term', ids: number[], reader: SourceReader): Promise<Map<number, Meta>>;
  read(page: SeoPage, settings: SeoSettings): StoredSeo;
}
