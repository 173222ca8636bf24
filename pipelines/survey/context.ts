import type { Reader } from '../../src/extract/reader/reader.ts';
import type { Warn } from '../../src/model/notices.ts';
import type { AddressOptions, TypeOptions } from '../../src/model/options.ts';
import type { PluginHost } from '../../src/model/plugin-host.ts';
import type { Site } from '../../src/model/site.ts';
import type { GrowingIndex } from '../../src/model/site-index.ts';
import type { SourceTable } from '../../src/model/source-table.ts';
import type { OldSite } from '../../transforms/links/old-site.ts';

export interface SurveyContext {
  sourceTables: SourceTable[];
  reader: Reader;
  site: Site;
  oldSite: OldSite;
  index: GrowingIndex;
  plugins: PluginHost;
  types: TypeOptions;
  addresses: AddressOptions;
  /** What the old site's rewrite rules tell. */
  templates: {
    /** False only where there are rules, and none for this post type or taxonomy. */
    hadPages(kind: 'post' | 'term', type: string): boolean;
    hadArchive(type: string): boolean;
    namesTaxonomy(taxonomy: string): boolean;
    ofPostType(type: string): string | undefined;
  };
  warn: Warn;
}
