import type { JsonObject } from '../support/json.ts';
import type {
  BlockHandler,
  GateHook,
  PostContext,
  RecordContext,
  ShortcodeHandler,
  ShortcodeTraits,
} from './context.ts';
import type {
  Bookkeeping,
  Fields,
  FoundProduct,
  IndexedSource,
  PluginSetting,
  PluginSource,
  PluginTable,
  PluginWarning,
  Subjects,
  Surveyed,
  Traits,
} from './plugin-data.ts';
import type { Rule } from './rule.ts';
import type { Site } from './site.ts';

/**
 * All that wp-etl knows of one WordPress plugin. Only `name` is required. `State` is what `setup` gives.
 * Hooks run whether or not the plugin is active, since its data outlives it: `source.isActive` tells.
 */
export interface Plugin<State = unknown> {
  /** As its users know it. A plugin in the config replaces the built-in one of the same name. */
  name: string;
  /** In `wp-content/plugins`. A paid edition's ending, such as `-pro`, is left off. */
  folders?: string[];
  /** What the audit tells of it. `left`: its data stays behind. `none`: it holds no content. */
  audit?: { data: 'carried' | 'left' | 'none'; note: string };
  /** The tables that its hooks read, without the prefix. */
  tables?: Record<string, PluginTable>;
  bookkeeping?: Bookkeeping;
  /** The types of post that other posts embed, each with the meta keys that `embedLayout` gives with its content. */
  embeddedTypes?: Record<string, string[]>;
  /** Its post types whose records visitors could see, whatever the general evidence says. */
  publicTypes?: string[];
  /** Meta keys whose values only buyers or members got. They go to `restricted_fields`. */
  restrictedMeta?: string[];
  /** Folders under uploads whose files it kept from visitors. */
  privateFolders?: string[];
  /** Its tables, options, types, meta keys, shortcodes and blocks. They show that it is in use, and are no unknown paywall's. */
  storage?: string[];
  /**
   * For a plugin that can hide content: where this module finds its rules. `posts` are in any source, and the `database` is not
   * in an export. While it is in use and its rules are missing or `unread`, a run stops.
   */
  rulesIn?: 'posts' | 'database' | 'unread';
  /** What the report calls its post types and taxonomies, in the plural. Default: made from their names. */
  labels?: Record<string, string>;
  /** Explains the causes of its own warnings. */
  warnings?: Record<string, PluginWarning>;

  /** Corrects what WordPress's own settings say of the site. Runs first. */
  site?(source: PluginSource): Awaitable<Partial<Site> | undefined>;
  /** Reads what the other hooks need of the whole site. Runs once in each thread. */
  setup?(source: PluginSource): Awaitable<State>;
  /** Says what must be known of records before any gets its address. */
  survey?: {
    /** The keys that `meta` has here. */
    metaKeys?: string[];
    products?(source: PluginSource, state: State): AsyncIterable<FoundProduct[]>;
  } & { [K in keyof Surveyed]?: RecordHook<Surveyed[K], PluginSource, Traits[K], State, PluginSource> };
  /** Its rules, in the order in which it tried them. */
  redirects?(source: PluginSource, state: State): Awaitable<Rule[]>;

  /** What showed a part of a post only to some: shortcodes and blocks by name, and settings of any element by key. */
  gates?: Partial<Record<'shortcodes' | 'blocks' | 'settings', Record<string, GateHook<State>>>> & {
    /** Who could open a post at this old address, if not everyone. */
    address?(url: string, state: State): string[] | undefined;
  };
  /** By name, in which a `*` stands for any text. A handler returns HTML, or nothing to leave it to the next. */
  shortcodes?: Record<
    string,
    ShortcodeHandler<State> | (ShortcodeTraits & { convert: ShortcodeHandler<State>; onlyIf?(state: State): boolean })
  >;
  blocks?: Record<string, BlockHandler<State>>;
  /** For markup of its own that is no shortcode. Gets a text after its blocks, and before its shortcodes and typography. */
  beforeShortcodes?(html: string, context: PostContext, state: State): string | undefined;
  /** What visitors saw of a stored title, content, excerpt, name or plain meta value, if not all. `reader.rows` gives it whole. */
  shownText?(stored: string, state: State): string | undefined;
  /** For a block that keeps its content in its attributes: those, as handlers and marks should have them. */
  blockAttributes?(name: string, attributes: JsonObject, context: RecordContext, state: State): JsonObject | undefined;
  /** The HTML of a post whose content is somewhere else than in `stored`, its `post_content`. */
  body?(stored: string, context: PostContext, state: State): string | undefined;
  /** Fills fields of records, and deletes from `rest` the meta that it has dealt with. */
  fields?: { [K in keyof Subjects]?: RecordHook<Subjects[K], RecordContext, Fields[K], State, IndexedSource> };
  /** Further rows of the site's settings. */
  settings?(source: PluginSource, state: State): PluginSetting[];
}

/** A function of one record, or a `load` that reads what a batch of them needs and returns that function. */
export type RecordHook<Subject extends { row: unknown }, Context, Result, State, Source> =
  | ((subject: Subject, context: Context, state: State) => Result | undefined)
  | { load(rows: Subject['row'][], source: Source, state: State): Awaitable<BatchHook<Subject, Context, Result>> };

type BatchHook<Subject, Context, Result> = ((subject: Subject, context: Context) => Result | undefined) | undefined;
type Awaitable<Value> = Value | Promise<Value>;

/** Gives a plugin its types, for `plugins` in the config. */
export function definePlugin<State = undefined>(plugin: Plugin<State>): Plugin {
  return plugin as Plugin;
}
