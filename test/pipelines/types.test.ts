import { expect, test } from 'vitest';
import { run } from '../support/run.ts';
import { HOME, menuItem } from '../support/site.ts';

const WRITTEN = { content: 'Some words.', meta: { _edit_last: 1 } };
const withRules = (...types) => ({
  rewrite_rules: Object.fromEntries(
    types.map((type) => [`${type}/([^/]+)(?:/([0-9]+))?/?$`, `index.php?${type}=$matches[1]`]),
  ),
});
const standing = ({ row }, id = 10) => [row('posts', id).status, row('posts', id).path];

test.each([
  ['has no rewrite rule', { type: 'testimonial', ...WRITTEN }, 'type-without-pages'],
  ['is named like what visitors send', { type: 'acme_booking' }, 'private-type'],
  ['is named like a part of a page', { type: 'acme_popup', ...WRITTEN }, 'private-type'],
  ['was written by nobody', { type: 'thing', author: 0 }, 'private-type'],
  ['was written by a subscriber', { type: 'thing', author: 2 }, 'private-type'],
  [
    'holds an email address, and was never edited',
    { type: 'thing', meta: { _from: 'a@mail.example' } },
    'private-type',
  ],
  ['holds only settings', { type: 'thing', content: '{"delay":3}' }, 'private-type'],
])('a type that %s is private', async (_, post, cause) => {
  const result = await run({
    options: withRules('acme_booking', 'acme_popup', 'thing'),
    users: [{ id: 1 }, { id: 2, meta: { wp_capabilities: { subscriber: true } } }],
    terms: [{ id: 5, taxonomy: 'kind' }],
    posts: [{ id: 10, terms: [5], ...post }],
  });
  expect([...standing(result), result.row('terms', 5).path]).toEqual(['private', null, null]);
  expect(result.warned(cause)).toMatchObject([{ name: post.type }]);
});

test.each([
  ['an editor wrote it', [{ id: 10, type: 'thing', ...WRITTEN }]],
  [
    'a menu leads to it',
    [{ id: 10, type: 'thing', author: 0 }, menuItem(11, 7, { type: 'post_type', object: 'thing', object_id: 10 })],
  ],
  [
    'a post links to it',
    [
      { id: 10, type: 'thing', author: 0 },
      { id: 11, content: `<a href="${HOME}/thing/thing-10/">See</a>` },
    ],
  ],
])('a type with addresses is public if %s', async (_, posts) => {
  const result = await run({ options: withRules('thing'), terms: [{ id: 7, taxonomy: 'nav_menu' }], posts });
  expect(standing(result)).toEqual(['published', '/thing/thing-10']);
});

test('--include-types takes a type without publishing it, types.public publishes it, and a rerun closes it again', async () => {
  const site = { options: withRules('thing'), posts: [{ id: 10, type: 'shop_coupon' }] };
  const { out, ...opened } = await run(site, {}, { types: { public: ['shop_coupon'] } });
  expect(standing(opened)[0]).toBe('published');
  expect(standing(await run(site, { out, includeTypes: ['shop_coupon'] }))).toEqual(['private', null]);
});

test('a type whose plugin keeps invoices and clients is private too', async () => {
  const types = ['acme_project', 'acme_invoice', 'acme_client'];
  const posts = types.map((type, at) => ({ id: 10 + at, type, ...(at === 0 && WRITTEN) }));
  expect((await run({ options: withRules(...types), posts })).rows('select distinct status from posts')).toEqual([
    { status: 'private' },
  ]);
});
