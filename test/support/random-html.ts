import fc from 'fast-check';
import { escapeHtml } from '../../transforms/html/element.ts';

// biome-ignore format: a list of scraps reads best as one paragraph
const SCRAPS = [
  'word', 'a', '1', ' ', ' ', ' ', '\n', '\u00a0', '*', '**', '_', '`', '```', '~', '~~', '[', ']', '(', ')', '!', '#', '-', '---', '+',
  '=', '>', '<', '<b>', '&', '&amp;', '&#35;', '\\', '|', ':', '.', '1.', '2)', '{', '}', '{#a}', '^', '"', "'", '“', '€', '🍞', '東',
  'import ', 'export ', 'https://a.example/b_c', 'www.a.example', 'a@b.example', '[x]', '[^1]', '$',
];

const typed = fc.array(fc.constantFrom(...SCRAPS), { minLength: 1, maxLength: 4 }).map((scraps) => scraps.join(''));
const text = typed.map(escapeHtml);
const url = fc
  .tuple(fc.constantFrom('/', '/', 'https://a.example/', ''), typed)
  .map(([start, rest]) => escapeHtml(`${start}x${rest.replace(/[\n\u00a0]/g, '')}x`));
const some = (part, maxLength = 3) => fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(''));
const within = (tags, content) =>
  fc.tuple(fc.constantFrom(...tags), content).map(([tag, inner]) => `<${tag}>${inner}</${tag.split(' ')[0]}>`);
const shaped = (parts, shape) => fc.tuple(...parts).map((values) => shape(...values));

function inline(depth, mayLink = true) {
  const leaves = [
    { arbitrary: text, weight: 6 },
    fc.constantFrom('<br>', '<br>\n', '<!--more-->', '<!-- a -- b | */ -->', '<input disabled>'),
    within(['code', 'iframe src="/frame"', 'video src="/a_b_.mp4" controls'], text).map((html) =>
      html.replace(/(<iframe[^>]*>)[^<]*/, '$1'),
    ),
    shaped(
      [url, text, text],
      (src, alt, title) => `<img src="${src}" alt="${alt}" title="${title}" width="3" loading="lazy">`,
    ),
  ];
  if (depth === 0) return some(fc.oneof(...leaves));
  const inner = inline(depth - 1, mayLink);
  const nested = [
    { arbitrary: within(['em', 'strong', 'b', 'i', 'del'], inner), weight: 6 },
    within(['span', 'span id="place"', 'span style="color: red"', 'sup', 'span data-shortcode="a|b"'], inner),
  ];
  if (mayLink) nested.push(shaped([url, inline(depth - 1, false)], (href, label) => `<a href="${href}">${label}</a>`));
  return some(fc.oneof(...leaves, ...nested));
}

function block(depth) {
  const line = inline(2);
  const leaves = [
    { arbitrary: within(['p', 'p', 'h2', 'h3 id="part"', 'p lang="fr"', 'div'], line), weight: 5 },
    line,
    fc.constantFrom('<hr>', '<script>if (a < b) {\n\n  c("*|*") }</script>'),
    within(['pre'], fc.oneof(text, within(['code class="language-js"', 'a href="/a"'], text))),
    within(
      ['table'],
      some(within(['tr'], some(within(['td', 'td', 'td', 'td', 'td', 'td colspan="2"'], inline(1)), 2)), 2),
    ),
  ];
  if (depth === 0) return some(fc.oneof(...leaves), 2);
  const inner = block(depth - 1);
  const wrappers = [
    'blockquote',
    'div class="is-layout-flex" style="gap:1em"',
    'details',
    'div data-block="a/b"',
    'figure',
  ];
  const lists = within(['ul', 'ol', 'ol start="9"', 'ol reversed'], some(within(['li', 'li', 'li id="item"'], inner)));
  return some(fc.oneof(...leaves, { arbitrary: within(wrappers, inner), weight: 2 }, { arbitrary: lists, weight: 2 }));
}

/** Well-formed HTML whose text is mostly what means something in Markdown. */
export const randomLine = inline(3);
export const randomPost = block(2);

/** Tags in any order, closed or not. */
export const tagSoup = some(
  fc.oneof(
    text,
    fc
      .tuple(
        fc.constantFrom('<', '<', '</'),
        fc.constantFrom(
          ...'p div a b i li ul ol table tr td pre code h2 br img o:p svg details summary textarea style select option x-y A.b'.split(
            ' ',
          ),
        ),
        fc.constantFrom(
          '',
          '',
          ' href="/a"',
          ' id=a',
          ' hidden',
          ' @click="{"',
          ' style="a:url(;)"',
          ' data-block',
          '/',
        ),
      )
      .map((parts) => `${parts.join('')}>`),
  ),
  25,
);
