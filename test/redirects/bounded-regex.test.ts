import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRedirects } from '../../redirects/app/index.ts';
import { compileRegex } from '../../redirects/regex/program.ts';
import { search } from '../../redirects/regex/search.ts';
import { parseRegex } from '../../redirects/regex/syntax.ts';
import { redirection, redirectsOf } from '../support/redirects.ts';

const { pattern } = fc.letrec((tie) => ({
  pattern: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((parts) => parts.join('|')),
  sequence: fc.array(tie('term'), { maxLength: 3 }).map((parts) => parts.join('')),
  term: fc.oneof(
    { weight: 1, arbitrary: fc.constantFrom('^', '$', '\\b', '(?<=a)', '(?<!/|ab)', '(?:\\1)', '{', ']') },
    {
      weight: 5,
      arbitrary: fc
        .tuple(tie('atom'), fc.constantFrom('', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{0,2}', '{1,}?'))
        .map((parts) => parts.join('')),
    },
  ),
  atom: fc.oneof(
    { maxDepth: 2, withCrossShrink: true },
    fc.constantFrom('a', 'B', '.', '/', '\\/', '[^/]', '[a\\]-]', '\\w', '\\x61'),
    fc.tuple(fc.constantFrom('(', '(', '(?:', '(?=', '(?!'), tie('pattern')).map(([open, body]) => `${open}${body})`),
  ),
}));

test('finds the same match and groups as the built-in engine', () => {
  const listed = (groups) => groups && Array.from({ length: 20 }, (_, group) => groups[group]);
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aab/A-'), maxLength: 6 }), {
    minLength: 5,
    maxLength: 5,
  });
  fc.assert(
    fc.property(pattern, texts, (source, some) => {
      const [program, native] = [compileRegex(parseRegex(source)), new RegExp(source, 'i')];
      for (const text of some) expect(listed(search(program, text))).toEqual(listed(native.exec(text)));
    }),
    { seed: 7, numRuns: 1000 },
  );
});

// The built-in engine would not come back from the last column of any of these.
test.each([
  ['^/store/([a-z0-9]+[-_]?)+\\.htm$', '/store/a-b.htm', `/store/${'ten-things'.repeat(300)}/`],
  ['^/(a+)+$', '/aaa', `/${'a'.repeat(3000)}!`],
  ['^/(?:a|[ab])*c$', '/abc', `/${'a'.repeat(3000)}`],
  ['(.*)/(.*)/(.*)/(.*)\\.html$', '/a/b/c.html', '/a'.repeat(1900)],
  ['^/(?!(?:a*)*!)(?=(\\w+)+$)', '/aa', `/${'a'.repeat(3000)}-`],
  ['^/(a*)*\\1b$', '/aab', `/${'a'.repeat(3000)}`],
  [`^/${'a?'.repeat(60)}b$`, '/ab', `/${'a'.repeat(30)}`],
])('the middleware answers by %s, whatever a visitor sends', (old_url, matching, crafted) => {
  const redirects = createRedirects({
    redirects: [{ old_url, new_url: '/shop', status_code: 301, match_type: 'regex' }],
  });
  expect([matching, crafted].map((url) => redirects.resolve(url).status)).toEqual([301, 404]);
});

test('a match that lies behind endless backtracking is still found', () => {
  const rule = { old_url: '^/(?:(?:a+)+b|(a+)c)$', new_url: '/x/$1', status_code: 301, match_type: 'regex' };
  const letters = 'a'.repeat(3000);
  expect(createRedirects({ redirects: [rule] }).resolve(`/${letters}c`).location).toBe(`/x/${letters}`);
});

test('a run carries such a rule, past a link and a post that nearly match it', async () => {
  const slug = 'ten-things-that-we-learned-about-roasting-coffee-at-home-last-winter';
  const site = await redirectsOf({
    posts: [{ id: 1, slug, content: `<a href="/2020/${slug}-too/">gone</a>` }],
    extra: redirection([['^/2020/([a-z0-9]+[-_]?)+\\.htm$', '/?p=1']]),
  });
  expect(site.resolver.resolve('/2020/a-b.htm').location).toBe(`/blog/${slug}`);
  expect(site.warned().map(({ cause }) => cause)).toEqual(['broken-link']);
});
