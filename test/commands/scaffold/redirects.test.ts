import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { addressKey, encodeAddress, readablePath } from '../../../src/model/address.ts';
import { DATABASES } from '../../support/databases.ts';
import { fill, hasLaravel, scaffoldedApp } from '../../support/laravel.ts';
import { ODD_PATH, redirectsOf, variedSite } from '../../support/redirects.ts';
import { fileWith } from '../../support/run.ts';

const URLS = `
  / /index.php /2020/hello/ /2020/hello /2020/HELLO/ /2020/h%65llo/ /index.php/2020/hello/ //2020//hello /2020/hi/?utm_source=a%20b&x=1
  /2020/%e6%9d%b1%e4%ba%ac/ /2020/%E6%9D%B1%E4%BA%AC /2020/東京/ /2020/%e6%9d%b1%e4%ba /2020/secret/ /nothing /nothing/2 /%00 /%ff?%ff=%00
  /?p=1 /?P=1 /index.php?p=1 /?p=1&utm_source=a /?utm_source=a&p=1&fbclid=b /?xp=1 /?p=11 /?p=3 /index.php?p=3 /?page_id=5 /?cat=1
  /?author=1 /?feed=rss2 /?attachment_id=9 /photo/ /?utm_source=a /?p=1&0 /?p=1&cat=1 /?a&b&c&d&e&p=1 /?p=1&p=1&& /?p=1'%20OR%201=1--
  /about /about/ /ABOUT /about?x=1 /about/?0 /about/?print /about?print&x=1 /about/7 /about/7/ /about/8/ /welcome/
  /blog/hello /blog/hello/ /blog/HELLO /blog/%E6%9D%B1%E4%BA%AC /blog/category/news /blog/author/user1 /blog/other /blog/secret
  /2020/hello/2/ /2020/hello/feed/ /2020/%e6%9d%b1%e4%ba%ac/embed/ /category/news/page/3/ /page/2/ /2020/03/ /feed /feed/ /sitemap.xml
  /post-sitemap.xml /wp-content/uploads/2020/a%20b.jpg?w=1 /wp-content/uploads/caf%C3%A9%0D%0ASet-Cookie:a=b.jpg
  /sale /sale?a=1 /withdrawn /blocked/ ${ODD_PATH} /%C3%9Cber-uns /%C3%BCber-uns /uber-uns /legacy.php?view=article&x=1&id=5 /legacy.php?id=5
  /legacy.php?page=About+Us /legacy.php?page=about%20us /docs/a/b?c=d /docs/%7Benv.SECRET%7D /docs/a?b={env.SECRET}$uri /docs/$1$0
  /docs/${'a'.repeat(4000)} /mirror/2020/hello/ /mirror/withdrawn /mirror/unknown /mirror/sale /mirror//evil.example /mirror/\\evil.example
  /mirror%2F%2Fevil.example /temporary/about/ /temporary///evil.example/2`
  .trim()
  .split(/\s+/);

/** Requests each URL from an application that serves its front page and its records, or only what `routes` says. */
async function visit(app, urls, { method = 'GET', routes = '' } = {}) {
  const pages = `Route::any('/', fn () => 'front page');
    Route::get('{path}', fn ($path) => in_array("/$path", $pages) ? 'page' : abort(404))->where('path', '.*');`;
  return app.evaluate(
    String.raw`
    $pages = rescue(fn () => Post::published()->pluck('path')->merge(Category::pluck('path'))->all(), [], false);
    ${routes || pages}
    $kernel = app(Illuminate\Contracts\Http\Kernel::class);
    DB::enableQueryLog();
    return array_map(function ($url) use ($kernel, $input) {
      DB::flushQueryLog();
      $request = new Illuminate\Http\Request(server: ['REQUEST_METHOD' => $input['method'], 'REQUEST_URI' => $url,
        'SCRIPT_NAME' => '/index.php', 'SCRIPT_FILENAME' => public_path('index.php'), 'HTTP_HOST' => 'new.example']);
      $kernel->terminate($request, $response = $kernel->handle($request));
      return ['status' => $response->getStatusCode(), 'location' => $response->headers->get('Location'), 'queries' => count(DB::getQueryLog())];
    }, $input['urls']);`,
    { urls, method },
  );
}

async function expectAnswersOf({ resolver }, app, urls, options) {
  const byUrl = (answers) =>
    Object.fromEntries(
      answers.map(({ status, location }, at) => [
        urls[at],
        [200, 404].includes(status) ? 'left to the application' : `${status} ${location}`,
      ]),
    );
  expect(byUrl(await visit(app, urls, options))).toEqual(byUrl(urls.map((url) => resolver.resolve(url))));
  expect(app.log()).toBe('');
}

async function appWith(site, databaseUrl) {
  const app = await scaffoldedApp(databaseUrl);
  await fill(app, site);
  return app;
}

describe.skipIf(!hasLaravel)('the middleware', () => {
  let site;
  let app;
  beforeAll(async () => {
    site = await variedSite();
    app = await appWith(site);
  });

  for (const { name, isThere, create } of DATABASES) {
    test.skipIf(!isThere)(`answers as the resolver does, and counts hits, in ${name}`, async () => {
      const app = await appWith(site, (await create()).url);
      const oldUrls = site
        .rows("select old_url from redirects where match_type = 'exact'")
        .map((row) => encodeAddress(row.old_url));
      const urls = [...URLS, ...oldUrls];
      await expectAnswersOf(site, app, urls);

      const hits = {};
      for (const { redirect } of urls.map((url) => site.resolver.resolve(url)))
        if (redirect) hits[redirect.oldUrl] = (hits[redirect.oldUrl] ?? 0) + 1;
      expect(await app.evaluate("return Redirect::whereNotNull('last_hit_at')->pluck('hits', 'old_url');")).toEqual(
        hits,
      );
    });
  }

  test('takes patterns in any script, and those that only JavaScript would compile', async () => {
    const csv = String.raw`/ΟΔΟΣ/,/a
      ^/café+ (\d+)$,/menu/$1,301,regex
      ^/file/([\w-.]+)(~x)?#?$,/files/$1$2,301,regex
      /gone/*,,410`;
    const other = await redirectsOf({}, { redirects: [fileWith(csv, 'rules.csv')] });
    const urls = ['/ΟΔΟΣ', '/οδος', '/caféé 12', '/file/a-b.c', '/file/a~x', '/gone/a'].map(encodeAddress);
    expect(urls.filter((url) => !other.resolver.resolve(url).redirect)).toEqual([]);
    await expectAnswersOf(other, await appWith(other), urls);
  });

  test('folds any address into the same key', async () => {
    const pieces = [
      ...'/?&=+% aA0.-_~*\'"$\\\0\nÉİßΣΑ東🍞\u0085',
      '%2F',
      '%c3',
      '%A9',
      '%26',
      '%25',
      '/index.php',
      '/INDEX.PHP',
    ];
    const address = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => `/${parts.join('')}`);
    const addresses = fc.sample(address, { numRuns: 3000, seed: 1 });
    const forms = await app.evaluate(
      String.raw`$class = App\WordPress\Redirects\Address::class;
      return array_map(fn ($text) => [$class::key(...$class::split($text)), $class::readable($text), $class::encode($text)], $input);`,
      addresses,
    );
    expect(forms).toEqual(addresses.map((text) => [addressKey(text), readablePath(text), encodeAddress(text)]));
  });

  test("costs the application's pages no query, or one where they have parameters", async () => {
    const answers = await visit(app, [
      '/',
      '/blog/hello',
      '/blog/%E6%9D%B1%E4%BA%AC',
      '/about?utm_source=a',
      '/about?page=2&a=b',
    ]);
    expect(answers.map(({ status, queries }) => [status, queries])).toEqual([...Array(4).fill([200, 0]), [200, 1]]);
  });

  test("answers HEAD, leaves POST alone, and lets the application's own page win over a rule", async () => {
    const statuses = async (urls, options) => (await visit(app, urls, options)).map(({ status }) => status);
    expect(await statuses(['/?p=1', '/2020/hello'], { method: 'HEAD' })).toEqual([301, 301]);
    expect(await statuses(['/?p=1'], { method: 'POST' })).toEqual([200]);
    const routes =
      "Route::get('sale', fn () => ''); Route::get('docs/new', fn () => ''); Route::post('withdrawn', fn () => '');";
    expect(await statuses(['/sale', '/sale?a=1', '/docs/new', '/withdrawn'], { routes })).toEqual([200, 200, 200, 410]);
  });

  test('can be asked first, for an application that answers everything', async () => {
    const app = await appWith(site);
    app.edit('app/Http/Middleware/RedirectOldAddresses.php', 'ASK_TABLE_FIRST = false', 'ASK_TABLE_FIRST = true');
    await expectAnswersOf(site, app, URLS, { routes: "Route::get('{any?}', fn () => '')->where('any', '.*');" });
  });

  test('leads to no post that was unpublished or deleted since, and fails no request without its table', async () => {
    const app = await appWith(site);
    await app.evaluate("Post::whereKey(1)->update(['status' => 'draft']); Post::find(4)->delete();");
    const answers = await visit(app, ['/?p=1', '/2020/hello/', '/2020/hello/feed/', '/?page_id=4', '/about/']);
    expect(answers.filter(({ location }) => location)).toEqual([]);

    await app.evaluate("Schema::drop('redirects');");
    expect(await visit(app, ['/?p=2', '/nothing'])).toMatchObject([{ status: 200 }, { status: 404 }]);
    expect(app.log()).toContain('no such table: redirects');
  });
});
