import { asId, asObject, asText, metaValue } from '../../../src/plugin-kit.ts';
import type { SeoDefinition } from '../shared/definition.ts';
import { MEANINGS as is, separator } from '../shared/variables.ts';

const PREFIX = '_yoast_wpseo_';

// biome-ignore format: a table of names reads best in few lines
const SEPARATORS: Record<string, string> = {
  'sc-ndash': '–', 'sc-mdash': '—', 'sc-colon': ':', 'sc-middot': '·', 'sc-bull': '•', 'sc-star': '*', 'sc-smstar': '⋆',
  'sc-pipe': '|', 'sc-tilde': '~', 'sc-laquo': '«', 'sc-raquo': '»', 'sc-lt': '>', 'sc-gt': '<',
};

const USUAL_TITLES = {
  post: '%%title%% %%page%% %%sep%% %%sitename%%',
  term: '%%term_title%% Archives %%page%% %%sep%% %%sitename%%',
  home: '%%sitename%% %%page%% %%sep%% %%sitedesc%%',
};

export const YOAST_SEO: SeoDefinition = {
  folder: 'wordpress-seo',
  options: ['wpseo_titles', 'wpseo_taxonomy_meta', 'wpseo_social'],
  prefix: PREFIX,
  columns: /^(?:title|metadesc|canonical|meta-robots-\w+|opengraph-[\w-]+|primary_category)$/,
  primaryKeys: [`${PREFIX}primary_category`, `${PREFIX}primary_product_cat`],
  syntax: /%%(c[ft]_(?=[^%\s])|[^%\s]+?(?=%%))([^%\s]*)%%/g,
  // biome-ignore format: a table of names reads best in few lines
  variables: {
    title: is.title, sitename: is.siteName, sitedesc: is.tagline, sep: separator, excerpt: is.excerpt, excerpt_only: is.summary,
    date: is.date, modified: is.modified, post_year: is.year, post_month: is.month, post_day: is.day, id: is.id, name: is.author,
    parent_title: is.parentTitle, category: is.categories, primary_category: is.primaryCategory, tag: is.tags, term_title: is.title,
    category_title: is.title, term_description: is.summary, category_description: is.summary, tag_description: is.summary,
    pt_single: is.typeName, pt_plural: is.typeName, focuskw: is.keyword, currentyear: is.currentYear, currentmonth: is.currentMonth,
    currentdate: is.currentDate, cf_: is.field, ct_: is.termNames,
  },

  read({ kind, id, type, meta }, settings) {
    const titles = asObject(settings.wpseo_titles);
    const ofTerm = asObject(asObject(asObject(settings.wpseo_taxonomy_meta)[type])[id]);
    const own = (key: string, termKey = key): string =>
      asText(kind === 'term' ? ofTerm[`wpseo_${termKey}`] : metaValue(meta, PREFIX + key));
    const usual = (key: string): string =>
      asText(titles[`${key}-${{ post: type, term: `tax-${type}`, home: 'home-wpseo' }[kind]}`]);
    const social = (name: string): string => own(`opengraph-${name}`) || own(`twitter-${name}`);

    const choice = own('meta-robots-noindex', 'noindex');
    const isHidden =
      ['1', 'noindex'].includes(choice) ||
      (!['2', 'index'].includes(choice) && titles[`noindex-${kind === 'term' ? 'tax-' : ''}${type}`] === true);
    return {
      title: own('title') || usual('title') || (settings.wpseo_titles ? USUAL_TITLES[kind] : ''),
      description: own('metadesc', 'desc') || usual('metadesc'),
      canonical: own('canonical'),
      robots: [
        isHidden ? 'noindex' : '',
        own('meta-robots-nofollow') === '1' ? 'nofollow' : '',
        ...own('meta-robots-adv').split(','),
      ],
      socialTitle: social('title'),
      socialDescription: social('description'),
      socialImage:
        kind === 'home'
          ? asText(asObject(settings.wpseo_social).og_default_image)
          : social('image') || asText(asId(social('image-id'))),
      separator: SEPARATORS[asText(titles.separator)] ?? '-',
      keyword: own('focuskw'),
    };
  },
};
