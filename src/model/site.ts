import type { JsonObject } from '../support/json.ts';
import type { Presets } from './presets.ts';
import type { FileRule } from './private-files.ts';

export type SourceKind = 'database' | 'dump' | 'export' | 'api' | 'public-api';

/** What WordPress's settings say about the site as a whole. */
export interface Site {
  /** The site's address, without a trailing slash. */
  home: string;
  /** The folder of `home`: empty, or such as `/blog`. */
  homePath: string;
  /** Every URL under which the uploads folder was served, the current one first. No trailing slash. */
  uploadUrls: string[];
  /** Where the attachments' guids show the uploads folder to have been, on other hosts. */
  formerUploadUrls: string[];
  /** Which files visitors could not fetch. */
  fileRules: FileRule[];
  /** The uploads whose names the new application has taken. Known once the site is indexed. */
  renamedFiles?: string[];
  name: string;
  tagline: string;
  /** Such as `en_US`. */
  locale: string;
  /** An IANA name, or an offset such as `+05:30`. */
  timeZone: string;
  /** For PHP's `date()`. */
  dateFormat: string;
  /** Empty for plain permalinks (`/?p=1`). */
  permalinkStructure: string;
  categoryBase: string;
  tagBase: string;
  /** Whether a plugin dropped the category base from addresses. */
  hidesCategoryBase: boolean;
  /** Pattern to query, as WordPress last compiled them. The only trace of types that are registered in PHP. */
  rewriteRules: Record<string, string>;
  /** The address templates that a plugin's settings give its types and taxonomies, for where the rules are missing. */
  pluginTemplates: Record<string, string>;
  /** Of an export: the folder under which each custom type's posts lay, and so most likely their list. */
  typeBases: Record<string, string>;
  /** The folders of the theme and of its parent. Empty where the source does not say. */
  themes: string[];
  /** How the names begin of taxonomies that had pages only if the rewrite rules name them. */
  optionalArchives: string[];
  frontPageId: number | null;
  postsPageId: number | null;
  defaultCategoryId: number | null;
  stickyPostIds: number[];
  /** The theme's menu locations, each with the id of its menu. */
  menuLocations: Record<string, number>;
  /** Their folders' names. Null where the source does not say. */
  activePlugins: string[] | null;
  smilies: boolean;
  languages: SiteLanguages | null;
  appearance: {
    logoId: number | null;
    iconId: number | null;
    customCss: string;
    /** Those of the global styles and the theme, without WordPress's own. */
    presets: Presets;
    /** In their order. `base` is the kind of widget, such as `text`. */
    widgets: { area: string; base: string; settings: JsonObject }[];
  };
}

export interface SiteLanguages {
  /** The name of the plugin that keeps them. */
  plugin: string;
  default: string;
  byCode: Map<string, Language>;
}

/** At most one of the last three says how the language showed in the old addresses. */
export interface Language {
  /** Such as `fr_FR`. */
  locale: string;
  /** Such as `/fr`. */
  folder?: string;
  /** Such as `lang=fr`. */
  parameter?: string;
  host?: string | undefined;
}

export function languageIn({ languages }: Pick<Site, 'languages'>, code: string | null): Language | undefined {
  return code === null ? undefined : languages?.byCode.get(code);
}

export function localeOf(site: Pick<Site, 'languages'>, code: string | null): string | null {
  return code && (languageIn(site, code)?.locale ?? code);
}
