import {
  asId,
  asText,
  type Fields,
  type Meta,
  mapStrings,
  metaValue,
  type Plugin,
  type PluginSource,
  type PostRow,
  plainText,
  type RecordContext,
  type Seo,
} from '../../../src/plugin-kit.ts';
import { mayBeActive } from '../../shared/may-be-active.ts';
import type { AuthorDetails, Scope, SeoDefinition, SeoSettings, SeoSubject } from './definition.ts';
import { expand, textsOf } from './texts.ts';

export interface SeoState {
  /** Whether its word counts: it is active, or the source does not say which plugin is. */
  counts: boolean;
  isSetUp: boolean;
  settings: SeoSettings;
  today: string;
}

/** How strongly a plugin has claimed each record. Of equal claims the earlier stands. */
const claims = new WeakMap<Meta, number>();

const HOME_SETTINGS = {
  home_meta_title: 'title',
  home_meta_description: 'description',
  social_image: 'socialImage',
} as const;

/** The hooks of an SEO plugin, from how it stores its data. */
export function seoHooks(plugin: SeoDefinition): Pick<Plugin<SeoState>, 'setup' | 'survey' | 'fields' | 'settings'> {
  /** Gives the function that adds a record's row in the plugin's own table to its meta. */
  const loadMore = async (kind: 'post' | 'term', ids: number[], { reader }: PluginSource, { counts }: SeoState) => {
    const more = counts ? await plugin.moreMeta?.(kind, ids, reader) : undefined;
    return (id: number, meta: Meta, rest?: Meta): Meta => {
      const own = more?.get(id);
      for (const [key, values] of own ?? []) rest?.set(key, values);
      return own ? new Map([...meta, ...own]) : meta;
    };
  };

  return {
    async setup({ site, reader, today }) {
      const counts = mayBeActive(site, plugin.folder);
      const settings = counts ? await reader.options(plugin.options) : {};
      return {
        counts,
        settings,
        isSetUp: plugin.options.some((name) => settings[name]),
        today: today(),
      };
    },

    survey: {
      metaKeys: plugin.primaryKeys,
      post: {
        async load(rows, source, state) {
          if (!state.counts) return undefined;
          const withRow = await loadMore(
            'post',
            rows.map((row) => row.ID),
            source,
            state,
          );
          return ({ row, meta }) => ({ primaryTermIds: primaryTermIds(withRow(row.ID, meta), plugin) });
        },
      },
    },

    fields: {
      post: {
        async load(rows, source, state) {
          const withRow = await loadMore(
            'post',
            rows.map((row) => row.ID),
            source,
            state,
          );
          const authorOf = state.isSetUp ? await loadAuthors(rows, source) : undefined;
          return ({ entry, row, meta, rest, html, opening, summary }, context) => {
            const { id, type, title } = entry;
            const whole = withRow(id, meta, rest);
            const subject = (): SeoSubject => ({
              kind: 'post',
              id,
              type,
              title,
              entry,
              isFrontPage: id === context.site.frontPageId,
              meta: whole,
              summary: summary(),
              html,
              opening,
              localModified: row.post_modified,
              author: authorOf?.(row.post_author),
            });
            return take(plugin, state, subject, rest, context);
          };
        },
      },
      term: {
        async load(rows, source, state) {
          const withRow = await loadMore(
            'term',
            rows.map((row) => row.term_id),
            source,
            state,
          );
          return ({ entry: { type, title, path }, row, meta, rest }, context) => {
            const whole = withRow(row.term_id, meta, rest);
            const summary = path ? plainText(row.description) : '';
            return take(
              plugin,
              state,
              () => ({ ...NO_TEXT, kind: 'term', id: row.term_id, type, title, meta: whole, summary }),
              rest,
              context,
            );
          };
        },
      },
    },

    // A list of the latest posts has no record to carry its title. The picture stands in for any page without one.
    settings({ site }, state) {
      const home: SeoSubject = {
        ...NO_TEXT,
        kind: 'home',
        id: 0,
        type: '',
        title: plainText(site.name),
        meta: new Map(),
      };
      return Object.entries(site.activePlugins && state.counts ? HOME_SETTINGS : {}).map(([key, field]) => ({
        key,
        value: (context) => textsOf(plugin, scopeOf(plugin, state, home, context), state.isSetUp)[field as keyof Seo],
      }));
    },
  };
}

async function loadAuthors(rows: PostRow[], { reader }: PluginSource): Promise<(id: number) => AuthorDetails> {
  const ids = [...new Set(rows.map((row) => row.post_author))];
  const metaOf = await reader.meta('user', ids, ['first_name', 'last_name', 'description']);
  return (id) => {
    const text = (key: string): string => asText(metaValue(metaOf(id), key));
    return { firstName: text('first_name'), lastName: text('last_name'), bio: text('description') };
  };
}

const NO_TEXT = { summary: '', html: () => '', opening: () => '' };

/** If the plugin has the say, deletes from `rest` the keys that become columns. Expands the templates in its other keys. */
function take(
  plugin: SeoDefinition,
  state: SeoState,
  subjectOf: () => SeoSubject,
  rest: Meta,
  context: RecordContext,
): Fields['term'] | undefined {
  const keys = [...rest.keys()].filter((key) => key.startsWith(plugin.prefix));
  // Where the source does not say which plugin was active, a record's own keys tell, and failing those the site's settings.
  const claim = context.site.activePlugins ? Number(state.counts) : keys.length > 0 ? 2 : Number(state.isSetUp);
  const hasSay = claim > (claims.get(rest) ?? 0);
  if (hasSay) claims.set(rest, claim);
  else if (keys.length === 0) return undefined;

  const scope = scopeOf(plugin, state, subjectOf(), context);
  const expanded = (text: string): string =>
    text.search(plugin.syntax) < 0 || /^https?:/.test(text) ? text : expand(text, plugin, scope);
  for (const key of keys) {
    if (hasSay && plugin.columns.test(key.slice(plugin.prefix.length))) rest.delete(key);
    else rest.set(key, rest.get(key)?.map((value) => mapStrings(value, expanded)) ?? []);
  }
  const robots = [...new Set(scope.stored.robots.filter((directive) => /^no\w{3,}$/.test(directive)))];
  return hasSay ? { robots, seo: () => textsOf(plugin, scope, state.isSetUp) } : undefined;
}

function scopeOf(
  plugin: SeoDefinition,
  { settings, today }: SeoState,
  subject: SeoSubject,
  context: RecordContext,
): Scope {
  return {
    subject,
    context,
    today,
    stored: plugin.read(subject, settings),
    primaryIds: primaryTermIds(subject.meta, plugin),
  };
}

function primaryTermIds(meta: Meta, { primaryKeys }: SeoDefinition): number[] {
  return primaryKeys.flatMap((key) => meta.get(key) ?? []).flatMap((id) => asId(id) ?? []);
}
