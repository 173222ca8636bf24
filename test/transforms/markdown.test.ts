import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { htmlToMarkdown } from '../../transforms/formats/markdown.ts';
import { htmlToText } from '../../transforms/formats/text.ts';
import { AWKWARD } from '../support/awkward-content.ts';
import { hasHugo } from '../support/generators.ts';
import { reading, renderGfm, renderMdx } from '../support/markdown.ts';
import { randomLine, randomPost, tagSoup } from '../support/random-html.ts';

const CASES = new URL('./cases/', import.meta.url);
const RUNS = { seed: 19, numRuns: Number(process.env.MARKDOWN_RUNS ?? 150) };
const RENDERERS = { gfm: renderGfm, mdx: renderMdx };

const call = (id, number) => `<sup class="fn"><a href="#${id}" id="${id}-link">${number}</a></sup>`;
const notes = (...items) =>
  `<ol class="wp-block-footnotes">${items.map(([id, html]) => `<li id="${id}">${html} <a href="#${id}-link">↩</a></li>`).join('')}</ol>`;

test.each([
  [
    '<h2 class="x">A <em>title</em></h2><p>1 * 2 [x] snake_case <a href="/a b">link</a></p>',
    '## A *title*\n\n1 \\* 2 \\[x] snake_case [link](</a b>)',
  ],
  ['<p>a<strong> b </strong>c<em>d&nbsp;</em><b>e</b><b>f</b></p>', 'a **b** c*d*\u00a0**ef**'],
  ['<p><b>Note:</b>text, <b><i>both</i></b></p>', '<strong>Note:</strong>text, ***both***'],
  ['<p>a<br>\n- b<br></p><p>&nbsp;</p>', 'a\\\n\\- b'],
  ['<a href="https://a.example/b_c">https://a.example/b_c</a>', '<https://a.example/b_c>'],
  [
    '<h2 id="fees">Fees</h2><p>a <a name="old"></a></p>',
    '<span id="fees"></span>\n\n## Fees\n\na <span id="old"></span>',
  ],
  [
    '<figure id="attachment_7" style="max-width: 3px"><a href="/big.jpg"><img src="/a.jpg" alt="A" width="3" height="2" srcset="/a.jpg 3w" sizes="3px" loading="lazy" decoding="async" style="width:3px"></a><figcaption>A <a href="/b">caption</a></figcaption></figure>',
    '[![A](/a.jpg)](/big.jpg)\n\n*A [caption](/b)*',
  ],
  [
    '<figure id="attachment_7"><img src="/a.jpg"></figure><a href="#attachment_7">up</a>',
    '<span id="attachment_7"></span>\n\n![](/a.jpg)\n\n[up](#attachment_7)',
  ],
  [
    '<figure class="wp-block-gallery"><ul class="blocks-gallery-grid"><li><figure><img src="/a.jpg"></figure></li><li><img src="/b.jpg"></li></ul></figure>',
    '![](/a.jpg)\n\n![](/b.jpg)',
  ],
  [
    '<div class="wp-block-cover" style="background-image:url(/a.jpg)"><span aria-hidden="true" style="background-color:#000"></span><div class="wp-block-buttons is-layout-flex" style="gap:1em"><div><a class="wp-block-button__link" href="/go">Go</a></div></div></div>',
    '![](/a.jpg)\n\n[Go](/go)',
  ],
  ['<pre><code class="language-js">a\n\n```</code></pre>', '````js\na\n\n```\n````'],
  ['<pre class="lang-c++">\n<span style="color:red">a</span><br>b</pre>', '```c++\na\nb\n```'],
  ['<table><tr><th>a<tr><td>b | <code>c|</code></table>', '| a |\n| --- |\n| b \\| `c\\|` |'],
  [
    '<table><caption>Fees</caption><tr><th>a</th><td class="has-text-align-right"><p>1<br>2</p></td></tr></table>',
    '*Fees*\n\n|  |  |\n| --- | --: |\n| **a** | 1<br>2 |',
  ],
  [
    '<ul><li>x<sup>2</sup><ol><li><u>*</u></ol><li>y</ul><ul><li>z</ul>',
    '- x<sup>2</sup>\n  1. <u>\\*</u>\n- y\n\n* z',
  ],
  ['<a href="/a"><img src="b" alt="]:c"></a>', '[<img src="b" alt="&#93;:c">](/a)'],
  ['<p>a<!-->b<!-- c --!>d</p><p>e</p>', 'a<!---->b<!-- c -->d\n\ne'],
  ['<script>a<b</script ><p>c</p>', '<script>a<b</script>\n\nc'],
  ['<p>a <textarea><b>c</b></TEXTAREA> d</p>', 'a <textarea>&lt;b&gt;c&lt;/b&gt;</textarea> d'],
  [
    '<p><svg viewBox="0"><style><![CDATA[a>b]]></style><path/></svg></p>',
    '<div><svg viewBox="0"><style>a&gt;b</style><path></path></svg></div>',
  ],
  ['if x<y then', 'if x\\<y then'],
  ['<p><a href=/a?b=">c</a></p><p>d</p><p><a href="/e">f</a></p>', '[c](/a?b=")\n\nd\n\n[f](/e)'],
  ['<p>a<?php b="?>c<i title="d">e</i></p>', 'a<!--?php b="?-->c*e*'],
  ['<p>a <img src="b alt=c> d</p><p><b>e</b></p>', 'a d\n\n**e**'],
  [
    '<p>a <textarea><script></textarea></p><!-- b --><p><b>c</b></p>',
    'a <textarea>&lt;script&gt;</textarea>\n\n<!-- b -->\n\n**c**',
  ],
  ['<script>a</script type="b"><p><b>c</b></p>', '<script>a</script>\n\n**c**'],
  ['<blockquote><p>a</p><cite>b</cite></blockquote>', '> a\n>\n> *b*'],
  ['<p>a<!--more--></p><p><!--nextpage--><br>b</p>', 'a<!--more-->\n\n<!--nextpage-->\n\nb'],
  [
    '<details><summary>a</summary><p><b>b</b></p></details>',
    '<details>\n\n<summary>a</summary>\n\n**b**\n\n</details>',
  ],
  [
    `<p>a${call('x', 1)}(b)${call('y', 2)}</p>${notes(['x', '<em>One</em>'], ['y', '<p>Two</p><p>more</p>'])}`,
    'a[^1]\\(b)[^2]\n\n[^1]: *One*\n\n[^2]: Two\n\n    more',
  ],
  [`<p>a</p>${notes(['x', 'Never called'])}`, 'a\n\n1. <span id="x"></span>Never called [↩](#x-link)'],
])('%s', (html, markdown) => {
  expect(htmlToMarkdown(html)).toBe(markdown);
});

test.each([
  '<table>\n<tr><td colspan="2">a</td></tr></table>',
  '<div data-block="core/search" data-attrs="{}"></div>',
  '<span data-embed="https://youtu.be/a_b_c"><iframe src="https://www.youtube.com/embed/a_b_c"></iframe></span>',
  '<span data-shortcode="box">a</span>',
  '<div class="map" data-place="Ely"></div>',
  '<div style="display: none">a</div>',
  '<ol reversed>\n<li>a</li></ol>',
  '<pre>a&#10;&#10;<a href="/b">b</a></pre>',
  '<img src="beside.jpg">',
  '<img src="/blank.gif" data-src="/a.jpg">',
  '<img src="/a.jpg" alt="[1]">',
  '<img src="/caf%E9.jpg">',
  '<script>a\n\nb</script>',
])('%s stays HTML', (html) => {
  expect(htmlToMarkdown(html)).toBe(html);
});

test.each([
  ['<p>import {a} < b</p><!--more-->', '&#105;mport \\{a} \\< b\n\n{/*more*/}'],
  ['<a href="https://a.example">https://a.example</a>', '[https://a.example](https://a.example)'],
  [
    '<span class="a" style="color: red; --b: url(c;d)" @click="e">f<wbr></span>',
    '<p><span className="a" style={{"color":"red","--b":"url(c;d)"}}>f<wbr /></span></p>',
  ],
  ['<style>a { b: c }</style>', '<style>{"a { b: c }"}</style>'],
])('%s as MDX', (html, mdx) => {
  expect(htmlToMarkdown(html, 'mdx')).toBe(mdx);
});

describe.each(Object.entries(RENDERERS))('rendering %s', (flavour, render) => {
  const roundTrip = (html) => {
    const [expected, rendered] = [reading(html), reading(render(htmlToMarkdown(html, flavour)))];
    // remark-gfm makes a link of every address in the text, escaped or not.
    if (flavour === 'mdx') rendered.links = rendered.links.filter((link) => expected.links.includes(link));
    return [expected, rendered];
  };

  test.each(readdirSync(CASES))('gives the words, links, pictures and marks of %s back', (name) => {
    const html = readFileSync(new URL(`${name}/expected.html`, CASES), 'utf8');
    const [{ words, links, pictures, marks }, rendered] = roundTrip(html);
    // A background has become one more picture.
    expect(rendered).toMatchObject({ words, links, marks, pictures: expect.arrayContaining(pictures) });
  });

  test.each([
    ['line', randomLine],
    ['post', randomPost],
  ])('gives any %s back, with its emphasis and anchors', (_name, arbitrary) => {
    fc.assert(
      fc.property(arbitrary, (html) => {
        const [expected, rendered] = roundTrip(html);
        expect(rendered).toEqual(expected);
      }),
      RUNS,
    );
  });

  test('gives the letters of tags in any order back', () => {
    const letters = (html) => htmlToText(html.replace(/ hidden(?:="true")?/g, '')).replace(/\s/g, '');
    fc.assert(
      fc.property(tagSoup, (html) => {
        expect(letters(render(htmlToMarkdown(html, flavour)))).toBe(letters(html));
      }),
      RUNS,
    );
  });
});

test.skipIf(!hasHugo)('Hugo reads the same from it', () => {
  const site = mkdtempSync(join(tmpdir(), 'wp-etl-hugo-'));
  onTestFinished(() => rmSync(site, { recursive: true }));
  const write = (path, text) => writeFileSync(join(site, path), text);
  for (const folder of ['content', 'layouts/_default']) mkdirSync(join(site, folder), { recursive: true });
  const goldmark = { renderer: { unsafe: true }, parser: { autoHeadingID: false }, extensions: { typographer: false } };
  write('config.json', JSON.stringify({ markup: { goldmark } }));
  write('layouts/_default/single.html', '<div>{{ .Content }}</div>');

  const posts = [...fc.sample(randomLine, RUNS), ...fc.sample(randomPost, RUNS)]
    // Hugo takes these out before it reads the Markdown.
    .map((html) => html.replaceAll('<!--more-->', '<!--less-->'))
    .filter((html) => !/\{\{[<%]/.test(htmlToMarkdown(html)));
  posts.push(`<p>a${call('x', 1)}(b)</p>${notes(['x', '<p>One</p><p>more</p>'])}`);
  posts.push(`<h2><b>a${call('x', 1)}</b></h2>${notes(['x', 'One'])}`);
  for (const [at, html] of posts.entries()) write(`content/${at}.md`, `---\n---\n${htmlToMarkdown(html)}\n`);
  execFileSync('hugo', ['--quiet', '--source', site]);

  for (const [at, html] of posts.entries()) {
    const { ids, ...expected } = reading(html);
    const rendered = reading(readFileSync(join(site, `public/${at}/index.html`), 'utf8'));
    expect(rendered, htmlToMarkdown(html)).toMatchObject(expected);
  }
});

const DEEP = {
  ...AWKWARD,
  ...Object.fromEntries(
    [
      '<blockquote>a',
      '<ul><li>a',
      '<b><i>a.',
      '<table><tr><td>a',
      '<a href="/">a',
      '<i>.</i>a',
      '<u></x>',
      '<svg>',
      '&nbsp; ',
    ].map((html) => [html, (repeats) => `${html.repeat(repeats)} end`]),
  ),
};

test.each(Object.keys(DEEP))('%s, 20,000 times over, keep their last word', (name) => {
  const html = DEEP[name](20_000);
  for (const flavour of Object.keys(RENDERERS)) {
    const markdown = htmlToMarkdown(html, flavour);
    expect(markdown.length).toBeLessThan(html.length * 10);
    expect(/\bend\b/.test(markdown)).toBe(true);
  }
});

test.each([
  ['<h2>A</h2><p>b  <b>c </b> d<br> e</p><ul><li>f</li><li>g</li></ul>', 'A\n\nb c d\ne\n\nf\ng'],
  ['<table><tr><td>a</td><td></td><td>b</td></tr><tr><td>c</td></tr></table>', 'a\t\tb\nc'],
  ['<pre>a\n  b</pre><script>c</script><p hidden>d</p><!-- e -->&lt;f&gt;', 'a\n  b\n<f>'],
])('the text of %s', (html, text) => {
  expect(htmlToText(html)).toBe(text);
});
