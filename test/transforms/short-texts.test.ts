import { expect, test } from 'vitest';
import { convertComment } from '../../transforms/comment.ts';
import { convertDescription } from '../../transforms/description.ts';
import { convertExcerpt, deriveExcerpt } from '../../transforms/excerpt.ts';
import { rewriteValue } from '../../transforms/links/rewrite-links.ts';
import { context, convert } from '../support/context.ts';
import { HOME, UPLOADS } from '../support/site.ts';

test.each([
  ['"Hi" :)\nthere\n\n<strong>Unclosed', '<p>“Hi” 🙂<br />\nthere</p>\n<p><strong>Unclosed</strong></p>'],
  ['<script>x()</script><img src=x onerror=x()><b onclick="x()">b</b> 1 < 2, x<y', '<p><b>b</b> 1 &lt; 2, x&lt;y</p>'],
  [
    '<a href=" jav&#9;ascript:x()" title=\'"><i>\'>a</a>',
    '<p><a title="&quot;&gt;&lt;i&gt;" rel="nofollow ugc">a</a></p>',
  ],
  ['<h1>Big</h1><ul><li>one</li><li>two</li></ul>', '<p>Big</p>\n<p>one<br />\ntwo</p>'],
  [
    '(See www.else.example/a--b.)',
    '<p>(See <a href="http://www.else.example/a--b" rel="nofollow ugc">www.else.example/a–b</a>.)</p>',
  ],
  [
    `<a href="${HOME}/about/">www.old.example</a> [gallery]`,
    '<p><a href="/about" rel="nofollow ugc">www.old.example</a> [gallery]</p>',
  ],
])('the comment %j', (stored, html) => {
  expect(convertComment(stored, context())).toBe(html);
});

test('typography can be switched off, follows the language, and smilies follow the site', () => {
  expect(convert('"a" -- b :)', { content: { typography: false } }).html).toBe('<p>"a" -- b 🙂</p>');
  expect(convert(`"a" it's :)`, { site: { locale: 'de_DE', smilies: false } }).html).toBe('<p>„a“ it’s :)</p>');
});

test('descriptions and written excerpts get typography and paragraphs, and no shortcodes', () => {
  expect(convertDescription('"a" :) [gallery]', context())).toBe('<p>“a” :) [gallery]</p>');
  expect(convertExcerpt('"a" :)', context())).toBe('“a” 🙂');
  expect(convertExcerpt('a\n\nb', context())).toBe('<p>a</p>\n<p>b</p>');
});

test('a derived excerpt is the prose before the more mark, and stays text', () => {
  const html =
    '<figure><figure></figure>Caption</figure><p>a &lt;b&gt;<sup data-fn="1">1</sup></p><p>c</p><!--more--><p>d</p>';
  expect(deriveExcerpt(html)).toBe('a &lt;b&gt; c');
  expect(deriveExcerpt('東'.repeat(200))).toBe(`${'東'.repeat(110)} […]`);
});

test.each([
  [`${HOME}/about/`, '/about'],
  [`<img src="${UPLOADS}/a.jpg">`, '<img src="/storage/uploads/a.jpg">'],
  [JSON.stringify({ url: `${UPLOADS}/a.jpg` }).replaceAll('/', '\\/'), '{"url":"/storage/uploads/a.jpg"}'],
  ['{ "kept": "as\\/typed" }', '{ "kept": "as\\/typed" }'],
  [`${UPLOADS}/a b.jpg, ${UPLOADS}/c.jpg`, '/storage/uploads/a%20b.jpg, /storage/uploads/c.jpg'],
  [`${HOME}/about/ is our page`, `${HOME}/about/ is our page`],
  [`{"id":12345678901234567890,"u":"${HOME}/about/"}`, '{"id":12345678901234567890,"u":"/about"}'],
  [`[slide src="${UPLOADS}/a.jpg"]`, '[slide src="/storage/uploads/a.jpg"]'],
  ['/var/www/file', '/var/www/file'],
  ['and/or', 'and/or'],
])('the meta value %s becomes %s', (stored, value) => {
  const record = context();
  expect([rewriteValue(stored, record), record.warnings]).toEqual([value, []]);
});

test('a site in a folder leaves the rest of its host alone', () => {
  const site = { home: `${HOME}/shop`, homePath: '/shop', uploadUrls: [`${HOME}/shop/wp-content/uploads`] };
  const links = `<p><a href="${HOME}/about/">a</a><a href="/shopping">b</a><img src="${UPLOADS}/a.jpg"></p>`;
  expect(convert(links, { site })).toEqual({ html: links, warnings: [] });
});
