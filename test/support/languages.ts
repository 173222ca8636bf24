import { serialize } from 'php-serialize';
import { insert } from './site.ts';

const PAGES = [
  { id: 1, slug: 'contact', type: 'page', language: 'en', group: 1 },
  { id: 2, slug: 'contact', type: 'page', language: 'fr', group: 1, content: '<a href="/contact/">ici</a>' },
  { id: 3, slug: 'home', type: 'page', language: 'en', group: 2 },
  { id: 4, slug: 'accueil', type: 'page', language: 'fr', group: 2 },
  { id: 5, slug: 'seul', type: 'page', language: 'fr', group: 3 },
];
const CATEGORIES = [
  { id: 1, slug: 'news', language: 'en' },
  { id: 2, slug: 'actus', language: 'fr' },
];
const FRONT = { show_on_front: 'page', page_on_front: 3 };

/** One site in English and French, as Polylang stores it. */
export function polylangSite(settings) {
  const language = { en: 11, fr: 12 };
  const terms = [
    ...CATEGORIES,
    ...Object.entries({ en: 'en_GB', fr: 'fr_FR' }).flatMap(([slug, locale]) => [
      { id: language[slug], taxonomy: 'language', slug, description: serialize({ locale }) },
      { id: language[slug] + 10, taxonomy: 'term_language', slug: `pll_${slug}` },
    ]),
    ...[1, 2].map((group) => ({ id: 30 + group, taxonomy: 'post_translations', slug: `pll_${group}` })),
    { id: 40, taxonomy: 'term_translations', slug: 'pll_news', description: serialize({ en: 1, fr: 2 }) },
  ];
  return {
    options: {
      ...FRONT,
      active_plugins: ['polylang/polylang.php'],
      polylang: { default_lang: 'en', hide_default: 1, rewrite: 1, ...settings },
    },
    terms,
    posts: PAGES.map((page) => ({
      ...page,
      terms: [language[page.language], ...(page.group < 3 ? [30 + page.group] : [])],
    })),
    extra: insert(
      'wp_term_relationships',
      CATEGORIES.map(({ id, language: code }) => ({ object_id: id, term_taxonomy_id: language[code] + 510 })),
    ),
  };
}

/** The same site, as WPML stores it. */
export function wpmlSite(settings) {
  const elements = [
    ...PAGES.map(({ id, language, group }) => ({
      element_type: 'post_page',
      element_id: id,
      trid: group,
      language_code: language,
    })),
    ...CATEGORIES.map(({ id, language }) => ({
      element_type: 'tax_category',
      element_id: id + 500,
      trid: 9,
      language_code: language,
    })),
  ];
  const languages = [
    ['en', 'en_US', 1],
    ['fr', 'fr_FR', 1],
    ['de', 'de_DE', 0],
  ];
  return {
    options: {
      ...FRONT,
      active_plugins: ['sitepress-multilingual-cms/sitepress.php'],
      icl_sitepress_settings: { default_language: 'en', ...settings },
    },
    terms: CATEGORIES,
    posts: PAGES,
    extra:
      insert(
        'wp_icl_translations',
        elements.map((row, at) => ({ translation_id: at + 1, ...row })),
      ) +
      insert(
        'wp_icl_languages',
        languages.map(([code, default_locale, active], at) => ({ id: at + 1, code, default_locale, active })),
      ) +
      insert('wp_icl_locale_map', [{ code: 'en', locale: 'en_GB' }]),
  };
}
