import type { ContentHooks, RecordContext } from './context.ts';
import type { Fields, FoundProduct, IndexedSource, PluginSetting, Subjects, Surveyed, Traits } from './plugin-data.ts';
import type { SourceReader } from './reader.ts';
import type { Restriction } from './records.ts';
import type { Rule } from './rule.ts';
import type { PostFacts } from './site-index.ts';

/** All the plugins of a run, as the core asks them. A plugin's failure comes back with its name. */
export interface PluginHost extends ContentHooks {
  readonly surveyedKeys: string[];
  readonly embeddedTypes: Record<string, string[]>;
  readonly publicTypes: string[];
  /** Set where a plugin says that posts of this type are never content. */
  machinery(type: string): { reason?: string } | undefined;
  /** These two read what a batch needs, and give the function for each of its records. */
  survey<K extends keyof Surveyed>(
    kind: K,
    rows: Surveyed[K]['row'][],
    reader: SourceReader,
  ): Promise<(subject: Surveyed[K]) => Traits[K] & Pick<PostFacts, 'access' | 'childAccess'> & { failure?: string }>;
  fields<K extends keyof Subjects>(
    kind: K,
    rows: Subjects[K]['row'][],
    batch: Pick<IndexedSource, 'reader' | 'index' | 'warn'>,
  ): Promise<(subject: Subjects[K], context: RecordContext) => Fields[K]>;
  shownText(stored: string): string;
  /** The restrictions of the post at an old address. */
  restrictionsAt(url: string): Restriction[];
  /** Whether a module knows this plugin's folder, table, post type or meta key. */
  knows(name: string): boolean;
  products(reader: SourceReader): AsyncIterable<FoundProduct[]>;
  redirects(reader: SourceReader): Promise<Rule[]>;
  readonly settings: PluginSetting[];
}
