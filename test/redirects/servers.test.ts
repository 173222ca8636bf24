import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ODD_PATH, redirectsOf, variedSite } from '../support/redirects.ts';
import { program } from '../support/servers.ts';
import { range } from '../support/site.ts';
import { ask, serve, startNginx, WEB_SERVERS } from '../support/web-servers.ts';

const URLS = `
  / /index.php /2020/hello/ /2020/hello /2020/HELLO/ /2020/h%65llo/ /index.php/2020/hello/ /2020/hi/?utm_source=a%20b&x=1
  /2020/%e6%9d%b1%e4%ba%ac/ /2020/%E6%9D%B1%E4%BA%AC /2020/secret/ /nothing /nothing/2
  /?p=1 /?P=1 /index.php?p=1 /?p=1&utm_source=a /?utm_source=a&p=1&fbclid=b /?xp=1 /?p=11 /?p=3 /index.php?p=3 /?page_id=5 /?cat=1
  /?author=1 /?feed=rss2 /?attachment_id=9 /photo/ /?utm_source=a
  /about /about/ /ABOUT /about?x=1 /about/?print /about?print&x=1 /about/7 /about/7/ /about/8/
  /blog/hello /blog/%E6%9D%B1%E4%BA%AC /blog/category/news /blog/other
  /blog/%e6%9d%b1%e4%ba%ac /about/%d1%8f /about/%d1%8F?a=1 /ABOUT/%d1%8f /about/%d1%8f/ /srm/a/b/ /srm/a
  /store/a-b.htm /store/ten-things-that-we-learned-about-roasting-coffee-at-home-last-winter/
  /2020/hello/2/ /2020/hello/feed/ /2020/%e6%9d%b1%e4%ba%ac/embed/ /category/news/page/3/ /page/2/ /2020/03/ /feed /feed/ /sitemap.xml
  /post-sitemap.xml /wp-content/uploads/2020/a%20b.jpg?w=1 /wp-content/uploads/caf%C3%A9%0D%0ASet-Cookie:a=b.jpg
  /sale /sale?a=1 /withdrawn /blocked/ ${ODD_PATH} /%C3%9Cber-uns /%C3%BCber-uns /legacy.php?view=article&x=1&id=5 /legacy.php?id=5
  /legacy.php?page=About+Us /legacy.php?page=about%20us
  /docs/a/b?c=d /docs/%7Benv.SECRET%7D /docs/a?b={env.SECRET}$uri /mirror/2020/hello/ /mirror/withdrawn /mirror/unknown /mirror/evil.example
  /temporary/about/`
  .trim()
  .split(/\s+/);

let site;
beforeAll(async () => {
  site = await variedSite();
});

for (const [format, { program: name, start }] of Object.entries(WEB_SERVERS)) {
  describe.skipIf(!program(name))(format, () => {
    let server;
    beforeAll(async () => {
      const { out, omitted } = site.exported(format);
      expect(omitted).toEqual([]);
      server = await start(out);
    });
    afterAll(() => server?.stop());

    test('answers as the resolver does', async () => {
      const [answers, expected] = [{}, {}];
      for (const url of URLS) {
        const { status, location } = await ask(server.port, url);
        answers[url] = `${status} ${location && decodeURI(location)}`;
        // The application behind the server answers 200 to everything.
        const resolved = site.resolver.resolve(url);
        expected[url] =
          `${resolved.status === 404 ? 200 : resolved.status} ${resolved.location && decodeURI(resolved.location)}`;
      }
      expect(answers).toEqual(expected);
    });

    test.each([
      '/mirror//evil.example',
      '/mirror/\\evil.example',
      '/mirror%2F%2Fevil.example',
      '/temporary///evil.example/2',
    ])('keeps %s on the site', async (url) => {
      const { location } = await ask(server.port, url);
      expect(new URL(location ?? '/', 'http://site.example').host).toBe('site.example');
    });
  });
}

describe.skipIf(!program('nginx'))('nginx', () => {
  test('loads many long addresses without a warning', async () => {
    const posts = range(3000, (id) => ({ id, slug: `${'long-'.repeat(35)}${id}` }));
    const server = await startNginx((await redirectsOf({ posts })).exported('nginx').out);
    onTestFinished(server.stop);
    expect((await ask(server.port, '/?p=2999')).location).toMatch(/long-2999$/);
    expect(server.log()).toBe('');
  });

  test('sends the sections that have moved to the application, and the rest to WordPress', async () => {
    const [app, wordpress] = await Promise.all(
      ['app', 'wordpress'].map((name) => serve((request, response) => response.end(`${name} ${request.url}`))),
    );
    const gradual = { sections: ['/blog', '/'], app: new URL(app.url), wordpress: new URL(wordpress.url) };
    const server = await startNginx(site.exported('nginx', { gradual }).out, '');
    for (const started of [app, wordpress, server]) onTestFinished(started.stop);

    const answers = {};
    for (const url of [
      '/2020/hello/',
      '/?p=1',
      '/blog/hello?a=1',
      '/',
      '/storage/uploads/a.jpg',
      '/about/',
      '/?page_id=4',
      '/blogroll',
      '/withdrawn',
    ]) {
      const { location, body } = await ask(server.port, url);
      answers[url] = location ?? body;
    }
    expect(Object.values(answers)).toEqual([
      '/blog/hello',
      '/blog/hello',
      'app /blog/hello?a=1',
      'app /',
      'app /storage/uploads/a.jpg',
      'wordpress /about/',
      'wordpress /?page_id=4',
      'wordpress /blogroll',
      'wordpress /withdrawn',
    ]);
  });
});
