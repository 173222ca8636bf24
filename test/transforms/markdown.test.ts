import { readdirSync, readFileSync } from 'node:fs';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { expect, test } from 'vitest';
import { htmlToMarkdown } from '../../transforms/formats/markdown.ts';
import { plainText } from '../../transforms/html/plain-text.ts';

const CASES = new URL('./cases/', import.meta.url);

test.each([
  [
    '<h2 class="x">A <em>title</em></h2><p>1 * 2 [x] <a href="/a b">link</a></p>',
    '## A *title*\n\n1 \\* 2 \\[x] [link](</a b>)',
  ],
  ['<figure><img src="/a.jpg" alt="A" width="3"></figure>', '![A](/a.jpg)'],
  ['<pre><code class="language-js">a\n\n```</code></pre>', '````js\na\n\n```\n````'],
  ['<table><tr><th>a</th></tr><tr><td>b | c</td></tr></table>', '| a |\n| - |\n| b \\| c |'],
  ['<ul><li>x<sup>2</sup> and <u>*</u></li></ul>', '- x<sup>2</sup> and <u>\\*</u>'],
  ['<p>a<!--more--></p>', 'a<!--more-->'],
])('%s', (html, markdown) => {
  expect(htmlToMarkdown(html)).toBe(markdown);
});

test.each([
  '<figure><img src="/a.jpg"><figcaption>A *caption*</figcaption></figure>',
  '<h2 id="anchor">Linked to</h2>',
  '<table><tbody><tr><td colspan="2">a</td></tr></tbody></table>',
  '<div data-block="core/search" data-attrs="{}"></div>',
  '<span data-embed="https://youtu.be/a_b_c"><iframe src="https://www.youtube.com/embed/a_b_c"></iframe></span>',
  '<details><summary>a</summary><p>b</p></details>',
  '<ol reversed><li>a</li></ol>',
])('%s stays HTML', (html) => {
  expect(htmlToMarkdown(html)).toBe(html);
});

function keep(token) {
  this.raw(this.sliceSerialize(token));
}

test.each(readdirSync(CASES))('rendering the Markdown of %s gives its text and addresses back', (name) => {
  const html = readFileSync(new URL(`${name}/expected.html`, CASES), 'utf8');
  const options = {
    allowDangerousHtml: true,
    allowDangerousProtocol: true,
    extensions: [gfm()],
    // Without GitHub's filter, which disarms the tags of players.
    htmlExtensions: [{ ...gfmHtml(), exit: { ...gfmHtml().exit, htmlFlowData: keep, htmlTextData: keep } }],
  };
  const rendered = micromark(htmlToMarkdown(html), options);
  const letters = (html) => plainText(html).replace(/\s/g, '');
  const count = (html, pattern) => html.match(pattern)?.length ?? 0;
  expect(letters(rendered)).toBe(letters(html));
  for (const pattern of [/<img /g, /<iframe /g, /<source /g, / data-(?:block|embed|shortcode)=/g, / id=/g])
    expect(count(rendered, pattern)).toBe(count(html, pattern));
  expect(count(rendered, /<a href/g)).toBeGreaterThanOrEqual(count(html, /<a href="[^"]/g));
});
