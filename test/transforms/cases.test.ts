import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { run } from '../support/run.ts';
import { attachment } from '../support/site.ts';

// Each folder of cases/ is one post of this site: input.html, meta.json if it needs any, expected.html, and
// warnings.txt if it should get any. An Elementor page has elementor.json, and library.json lists more posts.

const CASES = new URL('cases/', import.meta.url);
const names = readdirSync(CASES);
const idOf = (name) => 100 + names.indexOf(name);
const read = (name, file) => {
  const path = new URL(`${name}/${file}`, CASES);
  return existsSync(path) ? readFileSync(path, 'utf8').trimEnd() : '';
};

const paragraph = (text, attributes = '') => `<!-- wp:paragraph ${attributes}--><p>${text}</p><!-- /wp:paragraph -->`;
const OVERRIDABLE = '{"metadata":{"name":"Lead","bindings":{"__default":{"source":"core/pattern-overrides"}}}} ';

const elementor = (json) => json && { _elementor_edit_mode: 'builder', _elementor_data: json };
const asJson = (value) => (typeof value === 'object' ? JSON.stringify(value) : value);
const libraryPost = ({ content, meta = {}, ...post }) => ({
  ...post,
  content: asJson(content),
  meta: Object.fromEntries(Object.entries(meta).map(([key, value]) => [key, asJson(value)])),
});

const site = {
  options: { tablepress_tables: JSON.stringify({ table_post: { 1: 70, prices: 71, 3: 72 } }) },
  terms: [{ id: 1, slug: 'news' }],
  posts: [
    attachment(1, 'loaf.jpg', {
      title: 'Loaf',
      parent: 20,
      sizes: { medium: '300x200' },
      alt: 'A "loaf"',
      excerpt: "It's warm",
    }),
    attachment(2, 'boat.jpg', { title: 'Boat', parent: 20 }),
    attachment(3, 'talk.mp3', { title: 'A talk', mime: 'audio/mpeg' }),
    attachment(4, 'first.jpg', { parent: idOf('dynamic-gallery'), date: '2019-01-01 00:00:00' }),
    attachment(5, 'second.jpg', { parent: idOf('dynamic-gallery'), excerpt: 'Newer' }),
    { id: 20, slug: 'hello', meta: { _wp_old_slug: 'hi' } },
    { id: 21, slug: '%e6%9d%b1' },
    { id: 22, status: 'draft' },
    { id: 30, type: 'wp_block', content: `${paragraph('Outer')}<!-- wp:block {"ref":33} /-->` },
    { id: 31, type: 'wp_block', content: `${paragraph('Once')}<!-- wp:block {"ref":31} /-->` },
    { id: 32, type: 'wp_block', status: 'draft', content: paragraph('Unpublished') },
    { id: 33, type: 'wp_block', content: paragraph('Default lead', OVERRIDABLE) },
    ...names.map((name) => ({
      id: idOf(name),
      content: read(name, 'input.html'),
      meta: { ...JSON.parse(read(name, 'meta.json') || '{}'), ...elementor(read(name, 'elementor.json')) },
    })),
    ...names.flatMap((name) => JSON.parse(read(name, 'library.json') || '[]')).map(libraryPost),
  ],
};

let result;
beforeAll(async () => {
  result = await run(site, { alias: ['former.example', 'https://cdn.example/files', 'oldblog.wordpress.com'] });
});

test.each(names)('%s', (name) => {
  const warnings = result
    .warned()
    .filter(({ subject }) => subject === `post ${idOf(name)}`)
    .map(({ cause, name, detail }) => `${cause}: ${name ?? detail}`);
  expect(result.row('posts', idOf(name)).content).toBe(read(name, 'expected.html'));
  expect(warnings.join('\n')).toBe(read(name, 'warnings.txt'));
});
