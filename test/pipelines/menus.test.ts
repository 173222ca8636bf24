import { expect, test } from 'vitest';
import { run } from '../support/run.ts';
import { HOME, menuItem } from '../support/site.ts';

test('gives each item the title and new address of what it links to', async () => {
  const result = await run({
    options: { stylesheet: 'plain', theme_mods_plain: { nav_menu_locations: { top: 5, side: 0 } } },
    terms: [
      { id: 5, taxonomy: 'nav_menu', name: 'Main' },
      { id: 6, slug: 'news', name: 'News' },
    ],
    posts: [
      { id: 1, type: 'page', slug: 'about', title: 'About' },
      { id: 2, type: 'page', title: 'Soon', status: 'draft' },
      menuItem(10, 5, { type: 'post_type', object_id: 1 }),
      menuItem(11, 5, { type: 'taxonomy', object: 'category', object_id: 6, menu_item_parent: 12 }),
      menuItem(12, 5, { type: 'custom', url: `${HOME}/?page_id=1#team` }, { title: 'Team' }),
      menuItem(13, 5, { type: 'post_type', object_id: 99 }),
      menuItem(14, 5, { type: 'post_type', object_id: 2 }),
      menuItem(15, 5, { type: 'post_type_archive', object: 'book' }, { title: 'Books' }),
    ],
  });
  expect(result.row('menus', 5)).toMatchObject({ name: 'Main', locations: '["top"]' });
  expect(result.rows('select id, parent_id, title, url from menu_items').map(Object.values)).toEqual([
    [10, null, 'About', '/about'],
    [11, 12, 'News', '/blog/category/news'],
    [12, null, 'Team', '/about#team'],
    [14, null, 'Soon', null],
    [15, null, 'Books', '/book'],
  ]);
});
