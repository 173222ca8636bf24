import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { verifyText } from '../../src/commands/verify/text.ts';
import { verify } from '../../src/commands/verify/verify.ts';
import { settingsFrom } from '../../src/config/settings.ts';
import { newDatabase } from '../support/databases.ts';
import { hasRedis, startRedis } from '../support/redis.ts';
import { etl, fileWith, folder, NO_PROGRESS, run, startEtl } from '../support/run.ts';
import { hasMysql, hasPostgres, mysqlDatabase } from '../support/servers.ts';
import { HOME, range, siteSql } from '../support/site.ts';
import { serve } from '../support/web-servers.ts';

const textOf = (id) => `This story is about ${'abcdefghijklmnopqrstuvwxyz'[id].repeat(5)} and nothing else.`;
const posts = (count) => range(count, (id) => ({ id, content: textOf(id) }));
const page = (id, content) =>
  `<html><head><link href="/wp-content/themes/a.css"></head><body class="postid-${id}"><div class="top">The name of this site</div>
  <div class="col"><b class="by">Written by somebody on day ${id}</b><div class="copy">${content}</div></div></body></html>`;
const entry = (id, content) => page(id, `<div class="entry-content">${content}</div>`);
const redirect = (location) => (response) => response.writeHead(302, { location }).end();
const status = (code, headers) => (response) => response.writeHead(code, headers).end();

/** A theme with names of its own. `answers` has a page or a handler for a post's id, or for `front`. */
async function oldSite(answers = {}, under = '') {
  const requests = [];
  const server = await serve((request, response) => {
    requests.push(request);
    const [, byId, byPath] = /\?p=(\d+)$|-(\d+)\/$/.exec(request.url) ?? [];
    const id = byId ?? byPath ?? 'front';
    const answer = answers[request.url] ?? answers[id] ?? page(id, `<p>${textOf(Number(id) || 0)}</p>`);
    if (!request.url.startsWith(`${under}/`)) status(404)(response);
    else if (typeof answer === 'function') answer(response);
    else if (byId) redirect(`${HOME}/2020/post-${id}/`)(response);
    else response.writeHead(200, { 'content-type': 'text/html' }).end(answer);
  });
  onTestFinished(server.stop);
  return { ...server, url: server.url + under, requests };
}

const dated = (site) => ({ ...site, posts: site.posts.map((post) => ({ date: '2020-05-05 10:00:00', ...post })) });
const sourceOf = (list, more) => fileWith(siteSql(dated({ posts: list, ...more })));
const verified = ({ source, out }, flags, config = {}, env = {}) =>
  verify(settingsFrom({ source, out, skipFiles: true, retries: 0, ...flags }, env, config), NO_PROGRESS);
const problems = ({ differences }) => Object.fromEntries(differences.map(({ subject, problem }) => [subject, problem]));

describe('verify', () => {
  test('each way to hide a post is a difference, and each failure a reason', async () => {
    const other = await oldSite();
    const { url } = await oldSite({
      4: status(403),
      5: status(404),
      6: redirect(`${other.url}/login?secret=1`),
      7: page(7, '<form><input type="password"></form>'),
      8: '<title>Page not found</title><body class="error404">Sorry</body>',
      9: redirect(`${HOME}/2020/post-1/`),
      10: status(500),
      11: redirect('/?p=11'),
      12: status(403, { 'cf-mitigated': 'challenge' }),
      13: `<body><p>${textOf(13)}</p></body>`,
      14: (response) => response.destroy(),
      15: page(15, '<div>deep'.repeat(2000)),
      16: page(16, `<p>${textOf(16)}</p><p>A paragraph that only the old site has.</p>`),
      17: '<body> </body>',
    });
    const summary = await verified(await run(sourceOf(posts(20))), { oldSite: url });
    const hides = 'is published, but the old site';
    expect(problems(summary)).toEqual({
      'post 4': `${hides} answers 403`,
      'post 5': `${hides} answers 404`,
      'post 6': `${hides} sends visitors to ${other.url}/login`,
      'post 7': `${hides} asks visitors to log in, and hides 8 words: "${textOf(7)}"`,
      'post 8': `${hides} shows its "not found" page`,
      'post 9': `${hides} shows post 1 instead, at /2020/post-1/`,
      'post 16': 'lacks 8 words that the old site shows: "A paragraph that only the old site has."',
    });
    expect(Object.keys(summary.old_site.reasons)).toEqual([
      'the server answered 500',
      'it redirects in a circle',
      'a firewall asks for proof of a browser',
      'its content cannot be told from the theme',
      expect.stringContaining('broke off'),
      expect.stringContaining('nested'),
      'its page is blank',
    ]);
    expect(verifyText(summary)).toContain('was asked for 20 published posts. 7 could not be judged');
    expect(other.requests).toEqual([]);
  });

  test('asks as a visitor, under the given address, for a sample of what is published', async () => {
    const { url, requests } = await oldSite({}, '/copy');
    const migrated = await run(
      sourceOf([...posts(6), { id: 7, status: 'private' }, { id: 8, row: { post_password: 'x' } }]),
    );
    const flags = { oldSite: url, sample: 2, auth: 'staging:door', header: { 'x-pass': 'yes' } };
    expect(await verified(migrated, flags, {}, { WP_APP_PASSWORD: 'admin:secret' })).toMatchObject({
      differences: [],
      checks: { old_site: { checked: 2 } },
      old_site: { posts: 6, asked: 2, not_judged: 0 },
    });
    expect(new Set(requests.map(({ headers }) => `${headers.authorization} ${headers['x-pass']}`))).toEqual(
      new Set([`Basic ${btoa('staging:door')} yes`]),
    );
    expect(requests.filter(({ url }) => !url.startsWith('/copy/') || /[=-][78]/.test(url))).toEqual([]);
  });

  test('a site that cannot be asked never passes', async () => {
    const migrated = await run(sourceOf(posts(20)));
    const asking = async (answers) => verified(migrated, { oldSite: (await oldSite(answers)).url });
    await expect(asking({ front: status(401) })).rejects.toThrow('answered 401; --auth gives it a login');
    await expect(asking({ front: redirect(`${HOME}/`) })).rejects.toThrow(`in a circle, by way of ${HOME}/`);
    const failing = (code) => Object.fromEntries(range(20, (id) => [id, status(code)]));
    expect(problems(await asking(failing(503)))).toEqual({
      'the old site': 'stopped answering: the server answered 503',
    });
    expect(problems(await asking(failing(406)))).toEqual({ 'the old site': 'gave no post that could be judged' });
    expect(() => verified(migrated, { sample: 3 })).toThrow('give its address with --old-site');
  });

  test('a site without a theme is read through its API', async () => {
    const json = JSON.stringify({ content: { rendered: `<p>${textOf(1)} Only the API tells more.</p>` } });
    const { url } = await oldSite({ front: '', 1: '', '/?rest_route=/wp/v2/posts/1': json });
    expect(problems(await verified(await run(sourceOf(posts(1))), { oldSite: url }))).toEqual({
      'post 1': 'lacks 5 words that the old site shows: "Only the API tells more."',
    });
  });
});

describe('a run', () => {
  const BUILT = '<p>What the plugin has built from its own tables, in more than a dozen words or so.</p>';
  const causes = (result) =>
    result
      .warned()
      .filter(({ cause }) => /old-/.test(cause))
      .map(({ cause, subject = '' }) => `${cause} ${subject}`.trim())
      .sort();

  test('takes what it cannot convert or is told to, and nothing that is closed', async () => {
    const answers = {
      ...Object.fromEntries([4, 5, 6, 7, 8, 9].map((id) => [id, page(id, BUILT)])),
      10: page(10, 'Log in<form><input type="password"></form>'),
      11: '<title>404 Not Found</title><div class="entry-content">Nothing is here</div>',
      12: page(12, '<p>This content is for members only.</p>'),
      13: status(500),
      14: page(14, '<p>Your cart is empty.</p>'),
      16: page(16, '<a href="/wp-login.php">Log in</a>'),
    };
    const { url, requests } = await oldSite(answers);
    answers[4] = page(4, `${BUILT}<a href="${url}/2020/post-1/">More</a>`);
    const source = sourceOf([
      ...posts(3),
      { id: 4 },
      { id: 5, content: '[acme_page id="3"]' },
      { id: 6, content: 'A stand-in' },
      { id: 7, status: 'private' },
      { id: 8, row: { post_password: 'x' } },
      ...[9, 10, 11, 12, 13].map((id) => ({ id })),
      { id: 14, content: '[acme_cart id="3"]' },
      { id: 16, content: '<!-- wp:loginout /-->' },
    ]);
    const result = await run(source, { retries: 0 }, { oldSite: { url, posts: [6, 7, 16], except: [9] } });
    expect(result.pairs("select id, content from posts where content != '' and id between 4 and 13")).toEqual({
      4: `${BUILT}<a href="/blog/post-1">More</a>`,
      5: BUILT,
      6: BUILT,
    });
    expect(result.row('posts', 14).content).toContain('data-shortcode="acme_cart"');
    expect(causes(result)).toEqual([
      ...[10, 11, 12].map((id) => `hidden-on-old-site post ${id}`),
      ...[13, 16, 7].map((id) => `not-taken-from-old-site post ${id}`),
      ...[4, 5, 6].map((id) => `taken-from-old-site post ${id}`),
    ]);
    expect(requests.filter(({ url }) => /[=-][78]\b/.test(url))).toEqual([]);
  });

  test('kept pages follow the site while it is there, and outlive it', async () => {
    const answers = { 1: entry(1, BUILT) };
    const { url } = await oldSite(answers);
    const [source, out] = [sourceOf([{ id: 1 }]), folder()];
    const again = (flags, from = source) => run(from, { out, oldSite: url, retries: 0, ...flags });
    const content = async (...given) => (await again(...given)).row('posts', 1).content;

    expect(causes(await again({ dryRun: true }))).toEqual(['taken-from-old-site post 1']);
    expect(existsSync(join(out, 'old-site.sqlite'))).toBe(false);
    expect(await content()).toBe(BUILT);
    answers[1] = entry(1, '<p>Newer</p>');
    expect((await again({ dryRun: true })).pipelines.posts.written).toBe(1);
    expect((await verified({ source, out })).differences).toEqual([]);
    expect(await content()).toBe('<p>Newer</p>');

    answers[1] = status(500);
    expect(await content()).toBe('<p>Newer</p>');
    Object.assign(answers, { front: '<p>The new site</p>', 1: status(404) });
    expect(causes(await again())).toEqual(['old-site-gone', 'taken-from-old-site post 1']);
    const edited = sourceOf([{ id: 1, row: { post_modified: '2024-01-01 00:00:00' } }]);
    expect(causes(await again({ oldSite: undefined }, edited))).toContain('outdated-old-page post 1');
    expect(await content({ oldSite: undefined }, sourceOf([{ id: 1, content: 'Written out' }]))).toBe(
      '<p>Written out</p>',
    );
    expect(await content({ oldSite: undefined }, sourceOf([{ id: 1, status: 'private' }]))).toBe('');
    const ofAnother = sourceOf([{ id: 1 }], { options: { home: 'https://other.example' } });
    expect(await content({ oldSite: undefined, target: join(out, 'other.sqlite') }, ofAnother)).toBe('');

    delete answers.front;
    expect(await content()).toBe('');
  });

  test('a wrong address and a damaged store are refused', async () => {
    const { url, stop } = await oldSite();
    stop();
    const [source, out] = [sourceOf([{ id: 1 }]), folder()];
    await expect(run(source, { out, oldSite: url, retries: 0 })).rejects.toThrow(
      `The old site at ${url} cannot be asked`,
    );
    writeFileSync(join(out, 'old-site.sqlite'), 'no database, and long enough to tell');
    await expect(run(source, { out })).rejects.toThrow('restore the file, or delete it');
  });

  test.skipIf(!hasRedis || !hasMysql || !hasPostgres)("queue workers use the run's pages", async () => {
    const { url } = await oldSite({ 1: entry(1, BUILT) });
    const [queue, wordpress, target] = await Promise.all([
      startRedis(),
      mysqlDatabase(siteSql(dated({ posts: [{ id: 1 }] }))),
      newDatabase('PostgreSQL'),
    ]);
    const cwd = folder();
    const shared = ['--queue', queue, '--source', wordpress.url, '--target', target.url, '--skip-files'];
    const { child } = startEtl(['worker', ...shared], { cwd });
    onTestFinished(() => void child.kill('SIGKILL'));
    const { code, stderr } = await etl(['run', ...shared, '--old-site', url], { cwd });
    expect(code, stderr).toBe(0);
    expect(JSON.stringify(await target.contents())).toContain(BUILT);
  });
});
