import { expect, test } from 'vitest';
import { parseAttributes } from '../../transforms/shortcodes/attributes.ts';
import { convert } from '../support/context.ts';
import { HOME } from '../support/site.ts';

const CARD = `<!-- wp:acme/card {"tone":"calm"} --><div><h3>It's</h3><!-- wp:paragraph --><p>[b]bold[/b]</p><!-- /wp:paragraph --></div><!-- /wp:acme/card -->`;

test('a handler gets attributes, inner HTML and cheerio, and its output gets typography and new addresses', () => {
  const content = {
    blocks: {
      'acme/card': ({ attributes, $ }) =>
        `<a class="${attributes.tone}" href="${HOME}/about/">${$('h3').text()} ${$('p').html()}</a>`,
    },
    shortcodes: { b: ({ html, raw }) => `<b title="${raw}">${html}</b>` },
  };
  expect(convert(CARD, { content })).toEqual({
    html: '<a class="calm" href="/about">It’s <b title="bold">bold</b></a>',
    warnings: [],
  });
});

test('a handler overrides the built-in one, unless it returns nothing', () => {
  const content = {
    blocks: { 'core/search': () => '<form></form>' },
    shortcodes: { code: ({ attributes }) => attributes.mine },
  };
  expect(convert('<!-- wp:search /-->[code mine="yes"]a[/code][code]b[/code]', { content }).html).toBe(
    '<form></form>yes<pre><code>b</code></pre>',
  );
});

test.each([
  [() => JSON.parse('{'), /JSON/],
  [async () => Promise.reject(new Error('later')), /returned a promise/],
  [() => 5, /type number/],
])('a handler that fails costs a warning, not the post', (handler, detail) => {
  const { html, warnings } = convert(CARD, {
    content: { blocks: { 'acme/card': handler }, shortcodes: { b: handler } },
  });
  expect(html).toMatch(/<h3>It’s<\/h3>.*bold/);
  expect(warnings.filter(({ cause }) => cause === 'handler-failed')).toMatchObject(
    ['acme/card', 'b'].map((name) => ({ name, detail: expect.stringMatching(detail) })),
  );
});

test('a name can be declared a shortcode or prose', () => {
  const { html } = convert('[toc] and [video] and [aside]this[/aside]', {
    content: { shortcodes: { toc: 'mark', video: 'prose', aside: 'prose' } },
  });
  expect(html).toBe('<p><span data-shortcode="toc" data-attrs="{}"></span> and [video] and [aside]this[/aside]</p>');
});

test("a shortcode's values stay values", () => {
  const { html } = convert(`[caption id='a" onload="x' align="<i>"]<img src="a.jpg"> b[/caption]`);
  expect(html).toContain('<figure id="a&quot; onload=&quot;x" class="wp-caption &lt;i&gt;">');
});

test('attributes are read in every form', () => {
  expect(parseAttributes(` A="1 2" b='"' c=3 d = "4" "five" six data-x="a\\tb\\\\"\u00A0e=“5”`)).toEqual({
    a: '1 2',
    b: '"',
    c: '3',
    d: '4',
    0: 'five',
    1: 'six',
    'data-x': 'a\tb\\',
    e: '5',
  });
});
