import { expect, test } from 'vitest';
import { cleanRendered } from '../../transforms/rendered/clean-rendered.ts';
import { compare } from '../../transforms/rendered/compare.ts';
import { linesOf, missingPassages } from '../../transforms/rendered/passages.ts';
import { readPages } from '../../transforms/rendered/read-page.ts';
import { learnTheme } from '../../transforms/rendered/theme.ts';

const NO_THEME = { containers: [], additions: [], lines: new Set() };

test.each([
  ['<p onclick="x()">A<script>x()</script><style>p{}</style><!-- c --></p><form><input></form>', '<p>A</p>'],
  ['<a href=" java\tscript:x()">A</a><iframe srcdoc="<b>"></iframe>', '<a>A</a><iframe></iframe>'],
  [
    '<img class="a lazyload" src="data:," data-lazy-src="/a.jpg" data-srcset="/b.jpg 2x"><noscript><img src="/a.jpg"></noscript>',
    '<img class="a" src="/a.jpg" srcset="/b.jpg 2x">',
  ],
  ['<img src="data:image/gif," data-odd="/a.jpg"><noscript><img src="/a.jpg"></noscript>', '<img src="/a.jpg">'],
  ['<p>A</p><div class="x-share">Share this: <a href="/f">Here</a></div><div id="related-posts">B</div>', '<p>A</p>'],
  ['<span data-cfemail="01604163">[email protected]</span>', 'a@b'],
])('%s is cleaned', (html, cleaned) => {
  expect(cleanRendered(html)).toBe(cleaned);
});

test.each([
  '<div class="market-share">Our share of the market grew by half in <a href="/y">that year</a>.</div>',
  '<pre><code>&lt;script&gt;a &amp;&amp; b&lt;/script&gt;</code></pre>',
  '<blockquote><p>Café</p><footer>Somebody</footer></blockquote><img src="data:image/png;base64,AAAA" alt="A">',
  '<svg viewBox="0 0 1 1"><path d="M0 0"/></svg>',
])('%s is content', (html) => {
  expect(cleanRendered(html)).toBe(html);
});

test('passages are missing whatever the markup, the typography and the script', () => {
  const missing = (a, b) => missingPassages(linesOf(a), linesOf(b)).map(({ opening }) => opening);
  expect(missing('<p>It\'s <b>we</b>ll -- "known" to all</p>', 'It&#8217;s well – “known”<br>to all')).toEqual([]);
  expect(missing('<p>これは公開です。秘密の文章。</p>', 'これは公開です。')).toEqual(['秘密の文章。']);
  expect(missing('<p>Code 1234</p>', 'Nothing')).toEqual(['Code 1234']);
});

test('a card of its own on every post is content, and a list of links under a usual heading is not', () => {
  const specimens = ['apples', 'beans', 'cherries', 'dates'].map((food, id) => {
    const own = `<p>A story of how we came by ${food}.</p>`;
    const card = `<div class="card"><h3>Ingredients</h3><p>Take some ${food} and boil them for an hour.</p></div>`;
    const page = `<body><div id="text">${own}<div class="zq"><a href="/">Next</a><p>How the story of the other ${food} once began […]</p></div>${card}<h3>See also</h3><ul><li><a href="/">More ${food}</a></li></ul></div><p>Footer</p>`;
    return { id, type: 'post', own, page, content: own + card };
  });
  const theme = learnTheme(() => specimens);
  for (const { id, page, content } of specimens) expect(readPages([page], id, theme).content).toBe(content);
});

test("a template's text is found in the main part, and neither a byline nor another post passes for it", () => {
  const contentOf = (html) =>
    readPages(
      [
        `<main><h1>Title</h1><div class="entry-content"></div>${html}<div class="hentry post-2"><div class="entry-content">Another</div></div></main>`,
      ],
      1,
      NO_THEME,
    ).content;
  expect(contentOf(`<p>${'word '.repeat(30)}</p>`)).toMatch(/^<div class="entry-content"><\/div><p>[word ]+<\/p>$/);
  expect(contentOf('<p>Posted in May by somebody</p>')).toBe('');
});

test('an embed counts on neither side', () => {
  const html =
    '<p>See this.</p><span data-embed="https://x.example/1"><a href="https://x.example/1">A link to the post there</a></span>';
  const page =
    '<div class="entry-content"><p>See this.</p><blockquote class="twitter-tweet">What somebody said over there</blockquote></div>';
  expect(compare({ title: '', html }, readPages([page], 1, NO_THEME), NO_THEME)).toMatchObject({
    hidden: [],
    lacking: [],
  });
});
