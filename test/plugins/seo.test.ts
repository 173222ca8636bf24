import { describe, expect, test } from 'vitest';
import { exportXml, item } from '../support/export.ts';
import { fileWith, run } from '../support/run.ts';
import { attachment, HOME, insert, UPLOADS } from '../support/site.ts';

const COLUMNS = [
  'meta_title',
  'meta_description',
  'canonical_url',
  'robots',
  'noindex',
  'social_title',
  'social_description',
  'social_image',
];
const seoOf = (row) => COLUMNS.map((name) => row[name]);
const active = (folder, options) => ({
  active_plugins: [`${folder}/plugin.php`],
  blogdescription: 'Tagline',
  ...options,
});
const TERMS = [
  { id: 1, name: 'News', description: 'All the <b>news</b>' },
  { id: 2, name: 'Local' },
];
const CONTENT = `First paragraph.\n\n${'Many more words. '.repeat(20)}`;

describe('Yoast SEO', () => {
  const options = active('wordpress-seo', {
    wpseo_titles: {
      separator: 'sc-lt',
      'title-page': '%%title%% %%sep%% %%parent_title%% %%sep%% %%sitename%%',
      'noindex-page': true,
    },
    wpseo_taxonomy_meta: { category: { 1: { wpseo_desc: '%%term_description%%!', wpseo_noindex: 'noindex' } } },
  });
  const meta = {
    _yoast_wpseo_title: '%%title%% %%sep%% %%primary_category%% %%unknown%% %%cf_mood%% %%date%%',
    _yoast_wpseo_metadesc: 'By %%name%% &amp; 100% in %%ct_category%%',
    _yoast_wpseo_canonical: `${HOME}/page-2/`,
    '_yoast_wpseo_meta-robots-nofollow': 1,
    '_yoast_wpseo_meta-robots-adv': 'noarchive,none',
    '_yoast_wpseo_opengraph-title': 'Share %%title%%',
    '_yoast_wpseo_twitter-title': 'Tweet %%title%%',
    '_yoast_wpseo_opengraph-image': `${UPLOADS}/a.jpg`,
    _yoast_wpseo_primary_category: 2,
    _yoast_wpseo_linkdex: 70,
    rank_math_title: 'Leftover %title%',
    rank_math_robots: ['noindex'],
    mood: 'glad',
  };

  test("expands a post's own templates and its type's, and wins over another plugin's leftovers", async () => {
    const posts = [
      { id: 1, title: '%%sep%% &lt;b&gt;', terms: [1, 2], meta },
      { id: 2, type: 'page' },
      { id: 3, type: 'page', meta: { '_yoast_wpseo_meta-robots-noindex': 2 } },
    ];
    const result = await run({ options, terms: TERMS, posts });
    expect(seoOf(result.row('posts', 1))).toEqual([
      '%%sep%% <b> > Local glad March 4, 2020',
      'By user1 & 100% in Local, News',
      '/page-2',
      '["nofollow","noarchive"]',
      0,
      'Share %%sep%% <b>',
      null,
      '/storage/uploads/a.jpg',
    ]);
    expect(result.row('posts', 1).primary_category_id).toBe(2);
    expect(JSON.parse(result.row('posts', 1).custom_fields)).toEqual({
      '_yoast_wpseo_twitter-title': 'Tweet %%sep%% <b>',
      rank_math_title: 'Leftover %%sep%% <b>',
      rank_math_robots: ['noindex'],
      mood: 'glad',
    });
    expect(seoOf(result.row('posts', 2)).slice(0, 5)).toEqual(['page-2 > Old', null, null, '["noindex"]', 1]);
    expect(result.row('posts', 3).noindex).toBe(0);
    expect(seoOf(result.row('categories', 1)).slice(0, 5)).toEqual([
      'News Archives > Old',
      'All the news!',
      null,
      '["noindex"]',
      1,
    ]);
    expect(result.pairs('select key, value from settings').home_meta_title).toBe('Old > Tagline');
  });

  test('takes from an export what it holds', async () => {
    const items = [
      item({ id: 1, meta: { _yoast_wpseo_title: '%%title%% %%sep%% %%sitename%%' }, content: 'Text' }),
      item({ id: 2 }),
    ];
    const result = await run(fileWith(exportXml(items), 'export.xml'));
    expect(result.rows('select meta_title, meta_description from posts').map(Object.values)).toEqual([
      ['post-1 - Old & wise', 'Text'],
      ['post-2', null],
    ]);
  });
});

test('Rank Math describes a post by its first paragraph, and never one behind a password', async () => {
  const titles = {
    title_separator: '&bull;',
    capitalize_titles: 'on',
    tax_category_custom_robots: 'on',
    tax_category_robots: ['noindex'],
  };
  const meta = {
    rank_math_title: '%title% %sep% %category% %date(Y)% %customfield(mood)% 50%',
    rank_math_facebook_image_id: 9,
    mood: 'glad',
  };
  const result = await run({
    options: active('seo-by-rank-math', { 'rank-math-options-titles': titles }),
    terms: [{ id: 1, name: 'News', meta: { rank_math_description: 'About %term%' } }],
    posts: [
      { id: 1, title: 'a title', terms: [1], content: CONTENT, meta },
      { id: 2, content: CONTENT, row: { post_password: 'x' } },
      attachment(9, 'a.jpg'),
    ],
  });
  expect(seoOf(result.row('posts', 1))).toEqual([
    'A Title • News 2020 Glad 50%',
    'First paragraph.',
    null,
    '[]',
    0,
    null,
    null,
    '/storage/uploads/a.jpg',
  ]);
  expect(result.row('posts', 2).meta_description).toBe(null);
  expect(seoOf(result.row('categories', 1)).slice(0, 5)).toEqual(['News • Old', 'About News', null, '["noindex"]', 1]);
});

test("All in One SEO's own tables are read, and a hashtag is no tag of its", async () => {
  const dynamic = {
    searchAppearance: {
      postTypes: { post: { title: '#post_title #separator_sa #tagline', metaDescription: '#post_excerpt' } },
    },
  };
  const row = {
    id: 1,
    post_id: 1,
    title: '#taxonomy_title #1 #blessed #custom_field-mood',
    robots_default: 0,
    robots_noindex: 1,
    og_title: '#site_title',
  };
  const result = await run({
    options: active('all-in-one-seo-pack', {
      aioseo_options: JSON.stringify({ searchAppearance: { global: { separator: '&#124;' } } }),
      aioseo_options_dynamic: JSON.stringify(dynamic),
    }),
    terms: TERMS,
    posts: [
      { id: 1, terms: [1, 2], meta: { mood: 'glad', _aioseo_title: 'A stale copy' } },
      { id: 2, excerpt: 'Short' },
    ],
    extra:
      insert('wp_aioseo_posts', [{ ...row, primary_term: '{"category":2}' }]) +
      insert('wp_aioseo_terms', [{ id: 1, term_id: 1, title: 'Own', description: '#taxonomy_description' }]),
  });
  expect(seoOf(result.row('posts', 1))).toEqual([
    'Local #1 #blessed glad',
    null,
    null,
    '["noindex"]',
    1,
    'Old',
    null,
    null,
  ]);
  expect(result.row('posts', 1)).toMatchObject({ primary_category_id: 2, custom_fields: '{"mood":"glad"}' });
  expect(seoOf(result.row('posts', 2)).slice(0, 2)).toEqual(['post-2 | Tagline', 'Short']);
  expect(seoOf(result.row('categories', 1)).slice(0, 2)).toEqual(['Own', 'All the news']);
});

test("SEOPress's yes means no", async () => {
  const titles = {
    seopress_titles_sep: '·',
    seopress_titles_single_titles: { post: { title: '%%post_title%% %%sep%% %%sitetitle%%', nofollow: '1' } },
  };
  const meta = {
    _seopress_robots_index: 'yes',
    _seopress_titles_desc: '%%_cf_mood%% by %%post_author%%',
    _seopress_robots_canonical: 'https://else.example/a',
    mood: 'Glad',
  };
  const result = await run({
    options: active('wp-seopress', { seopress_titles_option_name: titles }),
    posts: [{ id: 1, meta }],
  });
  expect(seoOf(result.row('posts', 1)).slice(0, 5)).toEqual([
    'post-1 · Old',
    'Glad by user1',
    'https://else.example/a',
    '["noindex","nofollow"]',
    1,
  ]);
});

test('without an active plugin, the title and the excerpt serve', async () => {
  const posts = [
    { id: 1, content: CONTENT, meta: { _yoast_wpseo_title: 'Left %%title%%', '_yoast_wpseo_meta-robots-noindex': 1 } },
  ];
  const result = await run({ options: active('akismet'), terms: TERMS, posts });
  const [title, description, , robots] = seoOf(result.row('posts', 1));
  expect([title, description, robots]).toEqual([
    'post-1',
    `First paragraph. ${'Many more words. '.repeat(8).trim()}`,
    '[]',
  ]);
  expect(result.row('posts', 1).custom_fields).toContain('"Left post-1"');
  expect(seoOf(result.row('categories', 1)).slice(0, 2)).toEqual(['News', 'All the news']);
});
