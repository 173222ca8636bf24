import { asObject, asText, definePlugin, metaValue } from '../../src/plugin-kit.ts';
import { seoAudit } from '../shared/audit-notes.ts';
import type { SeoDefinition } from './shared/definition.ts';
import { seoHooks } from './shared/hooks.ts';
import { MEANINGS as is, separator } from './shared/variables.ts';

const PREFIX = '_seopress_';
const TITLES = 'seopress_titles_option_name';
const SOCIAL = 'seopress_social_option_name';
/** A `yes` under `robots_index` means noindex, and so on. */
const DIRECTIVES = ['index', 'follow', 'archive', 'snippet', 'imageindex'];

const SEO: SeoDefinition = {
  folder: 'wp-seopress',
  options: [TITLES, SOCIAL],
  prefix: PREFIX,
  columns:
    /^(?:titles_(?:title|desc)|robots_(?:canonical|primary_cat|index|follow|archive|snippet|imageindex)|social_fb_(?:title|desc|img))$/,
  primaryKeys: [`${PREFIX}robots_primary_cat`],
  syntax: /%%(_c[ft]_|[^%\s]+?(?=%%))([^%\s]*)%%/g,
  // biome-ignore format: a table of names reads best in few lines
  variables: {
    post_title: is.title, title: is.title, sitetitle: is.siteName, sitename: is.siteName, tagline: is.tagline, sitedesc: is.tagline,
    sep: separator, post_excerpt: is.excerpt, excerpt: is.excerpt, post_content: is.excerpt, post_date: is.date, date: is.date,
    post_modified_date: is.modified, post_author: is.author, post_category: is.category, post_tag: is.tag, term_title: is.title,
    _category_title: is.title, tag_title: is.title, term_description: is.summary, _category_description: is.summary,
    tag_description: is.summary, wc_single_short_desc: is.summary, wc_single_cat: is.category, cpt_plural: is.typeName,
    target_keyword: is.keyword, currentyear: is.currentYear, currentmonth: is.currentMonth, currentdate: is.currentDate,
    _cf_: is.field, _ct_: is.firstTermName,
  },

  read({ kind, type, meta, isFrontPage }, settings) {
    const titles = asObject(settings[TITLES]);
    const home = {
      title: titles.seopress_titles_home_site_title ?? null,
      description: titles.seopress_titles_home_site_desc ?? null,
    };
    const usual = asObject(
      kind === 'home' ? home : asObject(titles[`seopress_titles_${kind === 'post' ? 'single' : 'tax'}_titles`])[type],
    );
    const templates = isFrontPage
      ? { title: home.title || usual.title, description: home.description || usual.description }
      : usual;
    const own = (key: string): string => asText(metaValue(meta, PREFIX + key));
    const social = (name: string): string => own(`social_fb_${name}`) || own(`social_twitter_${name}`);
    const isSet = (name: string): boolean =>
      own(`robots_${name}`) === 'yes' || Boolean(usual[`no${name}`] || titles[`seopress_titles_no${name}`]);
    return {
      title: own('titles_title') || asText(templates.title),
      description: own('titles_desc') || asText(templates.description),
      canonical: own('robots_canonical'),
      robots: DIRECTIVES.filter(isSet).map((name) => `no${name}`),
      socialTitle: social('title'),
      socialDescription: social('desc'),
      socialImage: kind === 'home' ? asText(asObject(settings[SOCIAL]).seopress_social_facebook_img) : social('img'),
      separator: asText(titles.seopress_titles_sep) || '-',
      keyword: own('analysis_target_kw').split(',')[0],
    };
  },
};

export const seoPress = definePlugin({
  name: 'SEOPress',
  folders: ['wp-seopress'],
  audit: seoAudit('. Its redirects stay behind.'),
  bookkeeping: { postMeta: ['_seopress_analysis_data'] },
  ...seoHooks(SEO),
});
