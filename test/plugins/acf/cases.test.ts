import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../support/run.ts';
import { attachment } from '../../support/site.ts';

// Each folder of cases/ is one post of this site: meta.json, groups.json if its fields are defined, and expected.json.

const CASES = new URL('cases/', import.meta.url).pathname;

const siteWith = (meta) => ({
  options: { timezone_string: 'Europe/Berlin' },
  terms: [{ id: 2, slug: 'news' }, { id: 3 }, { id: 4, taxonomy: 'nav_menu' }],
  posts: [
    attachment(1, 'loaf.jpg'),
    { id: 20, slug: 'hello', terms: [2] },
    { id: 21, status: 'trash' },
    { id: 30, terms: [3], meta },
  ],
});

test.each(readdirSync(CASES))('%s', async (name) => {
  const read = (file) => JSON.parse(readFileSync(join(CASES, name, file), 'utf8'));
  const groups = join(CASES, name, 'groups.json');
  const result = await run(siteWith(read('meta.json')), { acfJson: existsSync(groups) ? [groups] : [] });
  const post = result.row('posts', 30);
  expect({
    acf_fields: JSON.parse(post.acf_fields),
    custom_fields: JSON.parse(post.custom_fields) ?? {},
    warnings: result
      .warned()
      .flatMap(({ subject, cause, detail }) => (subject === 'post 30' ? `${cause}: ${detail}` : [])),
  }).toEqual(read('expected.json'));
});
