import {
  asObject,
  asText,
  definePlugin,
  type Json,
  type JsonObject,
  type Meta,
  metaValue,
  namesIn,
  parseJson,
  plainText,
  type TableLayout,
} from '../../src/plugin-kit.ts';
import { seoAudit } from '../shared/audit-notes.ts';
import type { SeoDefinition, Variable } from './shared/definition.ts';
import { seoHooks } from './shared/hooks.ts';
import { MEANINGS as is, separator } from './shared/variables.ts';

const PREFIX = '_aioseo_';
const ROW = `${PREFIX}row`;
const PRIMARY = `${PREFIX}primary_terms`;
const DIRECTIVES = ['noindex', 'nofollow', 'noarchive', 'nosnippet', 'noimageindex'];

function at(json: Json | undefined, ...path: string[]): JsonObject {
  return path.reduce(
    (object, key) => asObject(object[key]),
    asObject(typeof json === 'string' ? parseJson(json) : json),
  );
}

/** The first 55 words, without figures and the tables that shortcodes gave, and not cut any further. */
const opening: Variable = ({ subject }) =>
  plainText(subject.html().replace(/<(figure|table)\b.*?<\/\1>/gs, ' '))
    .split(/\s+/, 55)
    .join(' ');

const excerpt: Variable = (scope, argument) => scope.subject.summary || opening(scope, argument);

const address: Variable = ({ subject }) => subject.entry?.path ?? '';

/** They have a value only on archives, in feeds or for attachments, or are markup. */
const ELSEWHERE =
  namesIn(`alt_tag archive_date archive_title attachment_caption attachment_description author_link author_link_alt
  author_url blog_link category_link category_link_alt featured_image featured_image_url search_term site_link site_link_alt`);

const SEO: SeoDefinition = {
  folder: 'all-in-one-seo-pack',
  options: ['aioseo_options', 'aioseo_options_dynamic'],
  prefix: PREFIX,
  columns: /^(?:row|primary_terms|title|description|og_title|og_description)$/,
  primaryKeys: [PRIMARY],
  syntax: /#((?:custom_field|tax_name)-|[a-z_]+)((?<=-)[\w-]*)?/g,
  keepsUnknown: true,
  // biome-ignore format: a table of names reads best in few lines
  variables: {
    post_title: is.title, site_title: is.siteName, tagline: is.tagline, separator_sa: separator, post_excerpt: excerpt,
    post_excerpt_only: is.summary, post_content: opening, post_date: is.date, post_year: is.year, post_month: is.month, post_day: is.day,
    author_name: is.author, parent_title: is.parentTitle, categories: is.categories, category: is.category, taxonomy_title: is.category,
    taxonomy_description: is.summary, current_year: is.currentYear, current_month: is.currentMonth, current_date: is.currentDate,
    author_first_name: is.authorFirstName, author_last_name: is.authorLastName, author_bio: is.authorBio, blog_title: is.siteName,
    site_description: is.tagline, blog_description: is.tagline, current_day: is.currentDay, post_modified_date: is.modified,
    tax_parent_name: is.parentTermName, tag: is.tag, permalink: address, post_link: address, post_link_alt: address,
    ...Object.fromEntries(ELSEWHERE.map((name) => [name, is.nothing])),
    page_number: is.nothing, 'custom_field-': is.field, 'tax_name-': is.firstTermName,
  },

  async moreMeta(kind, ids, reader) {
    const rows = await reader.rows<JsonObject>(`aioseo_${kind}s`, { [`${kind}_id`]: ids });
    const metaOf = (row: JsonObject): Meta =>
      new Map([
        [ROW, [row]],
        [PRIMARY, Object.values(asObject(parseJson(asText(row.primary_term))))],
      ]);
    return new Map(rows.map((row) => [Number(row[`${kind}_id`]), metaOf(row)]));
  },

  read({ kind, type, meta }, settings) {
    const row = asObject(metaValue(meta, ROW));
    const global = at(settings.aioseo_options, 'searchAppearance', 'global');
    const usual =
      kind === 'home'
        ? global
        : at(settings.aioseo_options_dynamic, 'searchAppearance', kind === 'post' ? 'postTypes' : 'taxonomies', type);
    // An export has only the copies in the meta.
    const own = (key: string): string => asText(row[key] ?? metaValue(meta, PREFIX + key));
    const social = (name: string): string => own(`og_${name}`) || own(`twitter_${name}`);
    const shared = [
      at(usual, 'advanced', 'robotsMeta'),
      at(settings.aioseo_options, 'searchAppearance', 'advanced', 'globalRobotsMeta'),
    ];
    const inherited = shared.find((robots) => robots.default === false) ?? {};
    const isSet = (name: string): boolean =>
      Number(row.robots_default ?? 1) === 0
        ? Number(row[`robots_${name}`]) === 1
        : inherited[name] === true || (name === 'noindex' && usual.show === false);
    const standard =
      kind === 'term' ? '#taxonomy_title #separator_sa #site_title' : '#post_title #separator_sa #site_title';
    return {
      title:
        own('title') ||
        asText(usual.title ?? usual.siteTitle) ||
        (settings.aioseo_options && kind !== 'home' ? standard : ''),
      description: own('description') || asText(usual.metaDescription),
      descriptionOtherwise:
        kind === 'post' && settings.aioseo_options ? [asText(usual.metaDescription), '#post_excerpt'] : [],
      canonical: own('canonical_url'),
      robots: DIRECTIVES.filter(isSet),
      socialTitle: social('title'),
      socialDescription: social('description'),
      socialImage:
        kind === 'home'
          ? asText(at(settings.aioseo_options, 'social', 'facebook', 'general').defaultImagePosts)
          : social('image_custom_url'),
      separator: asText(global.separator) || '-',
    };
  },
};

const tableOf = (owner: string): TableLayout => ({
  columns: `#id #${owner} title? description? canonical_url? og_title? og_description? og_image_custom_url? twitter_title?
    twitter_description? twitter_image_custom_url? robots_default=1 #robots_noindex #robots_noarchive #robots_nosnippet
    #robots_nofollow #robots_noimageindex primary_term?`,
  key: ['id'],
  lookup: owner,
});

export const allInOneSeo = definePlugin({
  name: 'All in One SEO',
  folders: ['all-in-one-seo-pack'],
  audit: seoAudit('. Its redirects stay behind.'),
  tables: { aioseo_posts: tableOf('post_id'), aioseo_terms: tableOf('term_id') },
  bookkeeping: { tables: ['aioseo_cache', 'aioseo_notifications'] },
  ...seoHooks(SEO),
});
