import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convertComment } from '../../transforms/comment.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import { rewriteLinks } from '../../transforms/links/rewrite-links.ts';
import { AWKWARD } from '../support/awkward-content.ts';
import { context, convert } from '../support/context.ts';
import { HOME, UPLOADS } from '../support/site.ts';

const joined = (...pieces) =>
  fc.array(fc.oneof(...pieces), { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));

// biome-ignore format: a list of pieces reads best as one paragraph
const DEBRIS = fc.constantFrom(
  '<!-- wp:paragraph -->', '<!-- /wp:paragraph -->', '<!-- wp:embed {"url":1} -->', '<!-- wp:block {"ref":1} /-->',
  '<!-- wp:a/b {', '} -->', '<!-- wp:cover {"useFeaturedImage":true} /-->', '<!-- wp:footnotes /-->', '<!--', '-->',
  '[gallery', '[caption]', '[/caption]', '[audio src="', '[code]', '[/code]', '[embed]', '[/embed]', '[x y="', '[/x]',
  '[[', ']', '<', '>', '<a href="', '<pre>', '</pre>', '<script>', '"', "'", '\n', '\n\n', ' ', '%', '&', '\\', '\u0001',
  HOME, `${UPLOADS}/`, 'https://youtu.be/', '//[', '\uD800',
);

test('conversion never throws, and leaves none of its own markers', () => {
  fc.assert(
    fc.property(joined(DEBRIS, fc.string({ unit: 'binary', maxLength: 4 })), (stored) => {
      const html = convert(stored, { patterns: { 1: stored } }).html + convertComment(stored, context());
      expect([...html].filter((character) => character <= '\u0003')).toEqual([]);
    }),
    { seed: 3, numRuns: 1500 },
  );
});

test('no word of plain prose is lost, whatever stands around it', () => {
  const word = fc.stringMatching(/^[a-zéß東]{1,8}$/).map((letters) => `w${letters}`);
  const wrappers = fc.constantFrom(
    (text) => text,
    (text) => `"${text}" -- [sic]`,
    (text) => `[${text}]`,
    (text) => `<em>${text}</em>`,
    (text) => `<blockquote>${text}</blockquote>`,
    (text) => `<pre>${text}</pre>`,
    (text) => `[note kind="a"]${text}[/note]`,
    (text) => `[note kind="a"]${text}`,
    (text) => `[caption width="9"]<img src="a.jpg"> ${text}[/caption]`,
    (text) => `[one_half]${text}[/one_half]`,
    (text) => `[gallery]${text}[/gallery]`,
    (text) => `<!-- wp:paragraph --><p>${text}</p><!-- /wp:paragraph -->`,
    (text) => `<!-- wp:acme/box {"a":1 -->${text}`,
    (text) => `${text}<!-- /wp:group -->`,
  );
  const parts = fc.array(
    fc.tuple(word, fc.array(wrappers, { maxLength: 3 }), fc.constantFrom(' ', '\n', '\n\n', '\r\n')),
    { maxLength: 12 },
  );
  fc.assert(
    fc.property(parts, (parts) => {
      const stored = parts
        .map(([text, wraps, space]) => wraps.reduce((inner, wrap) => wrap(inner), `${text} again`) + space)
        .join('');
      const seen = plainText(convert(stored).html).match(/(?<![a-z])w[a-zéß東]+(?= again)/g) ?? [];
      expect(seen).toEqual(parts.map(([text]) => text));
    }),
    { seed: 4, numRuns: 1000 },
  );
});

test('rewriting addresses twice equals rewriting them once', () => {
  const origin = fc.constantFrom(
    '',
    HOME,
    'http://www.old.example',
    '//old.example',
    'https://i0.wp.com/old.example',
    'https://else.example',
  );
  const path = fc.constantFrom(
    '/',
    '/2020/hello/',
    '/ABOUT',
    '/%E6%9D%B1/',
    '/gone/',
    '../hello/',
    '/wp-content/uploads/a b%25(é).jpg',
  );
  const url = fc
    .tuple(origin, path, fc.constantFrom('', '?p=1', '?w=9&amp;x=1', '?utm_a=é'), fc.constantFrom('', '#a'))
    .map((parts) => parts.join(''));
  const places = fc.constantFrom(
    (url) => `<a href="${url}">`,
    (url) => `<img src='${url}' srcset="${url} 1x, ${url} 2x">`,
    (url) => `<p style="background:url('${url}')">`,
    (url) => `<div data-attrs='{"a":["${url}"]}' data-src="${url}">`,
  );
  fc.assert(
    fc.property(url, places, (url, place) => {
      const once = rewriteLinks(place(url), context());
      expect(rewriteLinks(once, context())).toBe(once);
    }),
    { seed: 5, numRuns: 1000 },
  );
});

test.each(Object.keys(AWKWARD))('%s, 20,000 times over, are converted', (name) => {
  const stored = AWKWARD[name](20_000);
  const { html } = convert(stored);
  expect(html).toMatch(/\bend(<\/p>|$)/);
  expect(html.length).toBeLessThan(stored.length * 20);
});

test('past a limit, the text is kept and the post is reported', () => {
  for (const name of ['nested blocks', 'nested shortcodes']) {
    const { html, warnings } = convert(AWKWARD[name](1000));
    expect(html.match(/x /g)).toHaveLength(1000);
    expect(warnings.filter(({ cause }) => cause === 'content-limit')).toHaveLength(1);
  }
});

test('patterns that each use the next one twice stop at a limit', () => {
  const twice = (id) => `<!-- wp:block {"ref":${id}} /-->`.repeat(2);
  const patterns = Object.fromEntries(Array.from({ length: 60 }, (_, id) => [id + 1, `x${twice(id + 2)}`]));
  const { html, warnings } = convert(twice(1), { patterns });
  expect(html).toHaveLength(10_000);
  expect(warnings.some(({ cause }) => cause === 'content-limit')).toBe(true);
});
