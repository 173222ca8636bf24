import { asId, asList, asObject, asText, metaValue } from '../../../src/plugin-kit.ts';
import type { SeoDefinition } from '../shared/definition.ts';
import { MEANINGS as is, separator } from '../shared/variables.ts';

const PREFIX = 'rank_math_';
const TITLES = 'rank-math-options-titles';

export const RANK_MATH_SEO: SeoDefinition = {
  folder: 'seo-by-rank-math',
  options: [TITLES],
  prefix: PREFIX,
  columns:
    /^(?:title|description|canonical_url|robots|facebook_(?:title|description|image|image_id)|primary_category)$/,
  primaryKeys: [`${PREFIX}primary_category`, `${PREFIX}primary_product_cat`],
  syntax: /%([a-z_]{3,})(?:\(([^)]*)\))?%/g,
  // biome-ignore format: a table of names reads best in few lines
  variables: {
    title: is.title, seo_title: is.title, sitename: is.siteName, sitedesc: is.tagline, sep: separator, excerpt: is.leadingParagraph,
    seo_description: is.leadingParagraph, wc_shortdesc: is.summary, excerpt_only: is.summary, date: is.date, modified: is.modified, name: is.author,
    post_author: is.author, parent_title: is.parentTitle, category: is.category, categories: is.categories, tag: is.tag, tags: is.tags,
    primary_taxonomy_terms: is.categories, term: is.title, term_description: is.summary, pt_single: is.typeName, pt_plural: is.typeName,
    focuskw: is.keyword, keywords: is.keyword, currentyear: is.currentYear, currentmonth: is.currentMonth, currentdate: is.currentDate,
    customfield: is.field, customterm: is.firstTermName,
    wc_sku: (scope) => is.field(scope, '_sku'), wc_price: (scope) => is.field(scope, '_price'),
  },

  read({ kind, type, meta }, settings) {
    const titles = asObject(settings[TITLES]);
    const group = { post: `pt_${type}`, term: `tax_${type}`, home: 'homepage' }[kind];
    const own = (key: string): string => asText(metaValue(meta, PREFIX + key));
    const social = (name: string): string => own(`facebook_${name}`) || own(`twitter_${name}`);
    const chosen = asList(metaValue(meta, `${PREFIX}robots`));
    const usual = titles[`${group}_custom_robots`] === 'on' ? titles[`${group}_robots`] : titles.robots_global;
    return {
      title: own('title') || asText(titles[`${group}_title`]) || (settings[TITLES] ? '%title% %sep% %sitename%' : ''),
      description: own('description') || asText(titles[`${group}_description`] ?? '%excerpt%'),
      canonical: own('canonical_url'),
      robots: (chosen.length > 0 ? chosen : asList(usual)).map(asText),
      socialTitle: social('title'),
      socialDescription: social('description'),
      socialImage:
        kind === 'home' ? asText(titles.open_graph_image) : social('image') || asText(asId(social('image_id'))),
      separator: asText(titles.title_separator) || '-',
      capitalizes: titles.capitalize_titles === 'on',
      keyword: own('focus_keyword').split(',')[0],
    };
  },
};
