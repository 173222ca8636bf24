import { expect, test } from 'vitest';
import { redirectsOf } from '../support/redirects.ts';
import { HOME } from '../support/site.ts';

const TO = 'https://else.example';
/** From, to, and whether it is a regex. */
const RULES = [
  ['/legacy/*', `${TO}/kept/*`],
  ['/manual*', `${TO}/docs/*`],
  ['^/item/(\\d+)$', `${TO}/i/$1`, 1],
  ['^/guide/(.*)$', `${TO}/$1.html`, 1],
  ['^/shelf/', '/rack', 1],
  ['/was-(\\w)\\1', '/is-$1', 1],
  ['^/one$|^/two', '/three', 1],
  ['/far/(.+)', `${TO}/near/$1`, 1],
  ['^/never/$', '/x', 1],
];

const siteAt = (home) =>
  redirectsOf({
    options: { home },
    posts: RULES.map(([from, to, isRegex = 0], at) => ({
      id: at + 1,
      type: 'redirect_rule',
      meta: {
        _redirect_rule_from: from,
        _redirect_rule_to: to,
        _redirect_rule_from_regex: isRegex,
        _redirect_rule_status_code: 301,
      },
    })),
  });

test.each(['', '/site'])('matches as the plugin does, on a site at "%s"', async (folder) => {
  const answers = {
    '/legacy': `${TO}/kept/`,
    '/legacy/a': `${TO}/kept/a`,
    '/legacy-not': 404,
    '/manual/a': `${TO}/docs/a`,
    '/item/12/': `${TO}/i/12`,
    '/item/12/more': 404,
    '/guide/a/b/': `${TO}/a/b.html`,
    '/guide/': 404,
    '/shelf/a/': `${folder}/rack/a`,
    '/en/was-aa/b/': `${folder}/en/is-a/b`,
    '/was-aa': `${folder}/is-a`,
    '/was-ab': 404,
    '/one/': `${folder}/three`,
    '/one/b': 404,
    '/two/b': `${folder}/three/b`,
    '/far/a/': `${TO}/near/a`,
    '/never/': 404,
  };
  const expected = Object.fromEntries(Object.entries(answers).map(([url, answer]) => [folder + url, answer]));
  expect((await siteAt(HOME + folder)).answers(expected)).toEqual(expected);
});

test('a regex that is only a prefix still reaches the hosts', async () => {
  expect((await siteAt(HOME)).exported('cloudflare').read('_redirects')).toContain('/shelf* /rack:splat 301');
});
