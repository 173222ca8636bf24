import { expect, onTestFinished, test } from 'vitest';
import { apiPost, startRestMock } from '../support/rest-mock.ts';
import { run } from '../support/run.ts';
import { range } from '../support/site.ts';
import { serve } from '../support/web-servers.ts';

const OPENING = 'The river rose in the night and took the lower field with it.';
const PAYWALL = { active_plugins: ['acme-paywall/main.php'] };
const status = (code, headers) => (response) => response.writeHead(code, headers).end();

/** `answers` has the content of a post's page, or a handler. */
async function oldSite(answers = {}) {
  const server = await serve((request, response) => {
    const id = /(\d+)\/?$/.exec(request.url)?.[1];
    const answer = answers[id] ?? `<p>${OPENING}</p>`;
    if (typeof answer === 'function') return answer(response);
    const head = '<head><link href="/wp-content/themes/a.css"></head>';
    response.end(`<html>${head}<body class="postid-${id}"><div class="entry-content">${answer}</div></body></html>`);
  });
  onTestFinished(server.stop);
  return { oldSite: server.url, retries: 0 };
}
const posts = (count, more = {}) => range(count, (id) => ({ id, content: OPENING, ...more[id] }));
const closed = ({ rows }) => rows("select id from posts where status = 'private'").map(({ id }) => id);

test('a post that visitors cannot read is private, also once the site is no longer asked', async () => {
  const flags = await oldSite({
    2: status(403),
    3: status(302, { location: '/wp-login.php' }),
    4: '<p>Subscribe to read on.</p>',
    5: status(500),
  });
  const site = { options: PAYWALL, posts: posts(7, { 7: { status: 'future' } }) };
  const first = await run(site, flags);
  expect(closed(first)).toEqual([2, 3, 4, 5, 7]);
  expect(JSON.parse(first.row('posts', 2).access)).toEqual([{ plugin: 'old-site', to: ['unknown'] }]);
  expect(first.rows("select * from redirects where new_url = '/blog/post-2'")).toEqual([]);
  expect(closed(await run(site, { out: first.out }))).toEqual([2, 3, 4, 5, 7]);
  expect(closed(await run(site, { out: first.out }, { oldSite: { public: [4, 7] } }))).toEqual([2, 3, 5]);
  expect(closed(await run({ ...site, posts: posts(8) }, { out: first.out }))).toContain(8);
});

test.each([
  ['one word', { content: `${OPENING} [acme]Quince[/acme]` }],
  ['a paragraph', { content: `${OPENING}\n\nThe quince trees survived.` }],
  ['a download', { content: `<a href="https://files.example/quince.pdf">${OPENING}</a>` }],
  ['a field', { meta: { story: 'The quince trees all survived the flood.' } }],
])('%s that the page lacks is kept for members', async (_, post) => {
  const result = await run({ options: PAYWALL, posts: posts(1, { 1: post }) }, await oldSite());
  const { restricted_content, restricted_fields, ...shown } = result.row('posts', 1);
  expect(shown).toMatchObject({ status: 'published', content: expect.stringContaining('lower field') });
  expect(JSON.stringify(shown)).not.toMatch(/quince/i);
  expect(`${restricted_content} ${restricted_fields}`).toMatch(/quince/i);
});

test.each([
  ['a form without words', '<form><input type="text" name="key"></form>'],
  ['a script that sends visitors away', '<script>window.location.href = "/coming-soon/";</script>'],
  ['nothing', '<div></div>'],
  ['the list of posts', '<body class="home blog">The latest posts</body>'],
])('a page with %s is closed', async (_, page) => {
  expect(closed(await run({ posts: posts(2) }, await oldSite({ 2: (response) => response.end(page) })))).toEqual([2]);
});

test('a link that the page shows as an icon is not hidden', async () => {
  const link = (label) => `<p>${OPENING}</p><p><a href="https://pictures.example/farm">${label}</a></p>`;
  const site = { posts: posts(1, { 1: { content: link('pictures.example/farm') } }) };
  expect((await run(site, await oldSite({ 1: link('<svg></svg>') }))).row('posts', 1).access).toBeNull();
});

test('a site that fails, or that suddenly hides most posts, stops the run and empties nothing', async () => {
  const site = { posts: posts(8) };
  const all = (answer) => oldSite(Object.fromEntries(range(8, (id) => [id, answer])));
  await expect(run(site, await all(status(500)))).rejects.toThrow(/did not tell whether visitors can read 8 of its 8/);
  const first = await run(site, await oldSite());
  await expect(run(site, { ...(await all('Back soon.')), out: first.out })).rejects.toThrow(/now hides 8 of the 8/);
  expect(closed(await run(site, { out: first.out }))).toEqual([]);
});

test('a run without the kept answers does not publish what they closed', async () => {
  const site = { posts: posts(2) };
  const { target } = await run(site, await oldSite({ 2: status(403) }));
  await expect(run(site, { target })).rejects.toThrow(/no old-site\.sqlite.*--same-site/);
  expect(closed(await run(site, { target, sameSite: true }))).toEqual([]);
  expect(closed(await run(site, { target }))).toEqual([]);
});

test('a REST source is always asked for its pages', async () => {
  const api = await startRestMock(
    range(2, (id) => apiPost(id, OPENING)),
    ({ path }) => path === '/post-2/' && { body: '<html><body class="postid-2">Subscribe to read on.</body></html>' },
  );
  onTestFinished(api.close);
  expect(closed(await run(api.url))).toEqual([2]);
  expect(closed(await run(api.url, {}, { ignoreRestrictions: ['old-site'] }))).toEqual([]);
});
