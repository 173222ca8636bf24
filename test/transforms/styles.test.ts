import fc from 'fast-check';
import { expect, test } from 'vitest';
import { presetsIn } from '../../src/extract/styles/theme-json.ts';
import { kebabCase, selfContained } from '../../src/model/presets.ts';
import { cssValue } from '../../src/support/css-value.ts';
import { deriveExcerpt } from '../../transforms/excerpt.ts';
import { htmlToMarkdown } from '../../transforms/formats/markdown.ts';
import { convert } from '../support/context.ts';
import { block } from '../support/site.ts';

const group = (attributes) => convert(block('group', attributes, '<div style="color:red"><p>A</p></div>')).html;
const clean = (stored) => convert(stored, { content: { clean: true } });

test("a block's layout becomes classes and declarations, and its own style still wins", () => {
  const layout = { type: 'flex', flexWrap: 'nowrap', justifyContent: 'center', verticalAlignment: 'top' };
  expect(group({ layout, style: { spacing: { blockGap: 'var:preset|spacing|40' } } })).toBe(
    '<div style="align-items:flex-start;gap:var(--wp--preset--spacing--40);color:red" class="is-layout-flex is-nowrap is-content-justification-center"><p>A</p></div>',
  );
  expect(group({ layout: { type: 'grid', columnCount: 3 }, style: { layout: { columnSpan: 2 } } })).toContain(
    'style="grid-template-columns:repeat(3, minmax(0, 1fr));grid-column:span 2;color:red"',
  );
  const cover = '<div class="wp-block-cover"><div class="wp-block-cover__inner-container"></div></div>';
  expect(convert(block('cover', { style: { spacing: { blockGap: '1em' } } }, cover)).html).toContain(
    '__inner-container has-block-gap" style="gap:1em 0"',
  );
  expect(convert(block('acme/row', { layout: 'wide', style: 'dark' }, '<div>A</div>')).html).toBe('<div>A</div>');
});

test.each([
  'red;position:fixed',
  'red}body{',
  'url(/a.png)',
  'URL (a',
  'u\\72l(a)',
  'image-set(a 1x)',
  'calc(1px',
  ')(',
  '1px/*',
  '"a',
  '</style>',
  'red !important',
])('%s is no value, in a preset or in a block', (text) => {
  expect(presetsIn({ settings: { color: { palette: [{ slug: 'a', color: text }] }, custom: { a: text } } })).toEqual(
    {},
  );
  expect(
    group({
      layout: { type: 'grid', minimumColumnWidth: text, justifyContent: text },
      style: { spacing: { blockGap: text } },
    }),
  ).toBe('<div style="color:red" class="is-layout-grid"><p>A</p></div>');
});

test('whatever a slug or a value holds, it cannot leave its declaration', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aZ1 ;{}()"\'\\/*<>\n:@!-', 'url(', 'calc(') });
  fc.assert(
    fc.property(text, (typed) => {
      expect(kebabCase(typed)).toMatch(/^[a-z\d-]*$/);
      expect(cssValue(typed) ?? '').not.toMatch(/[;{}"'\\<>\n:@!]|\/\*|url\(/);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('presets are read in the forms of theme.json and of the global styles', () => {
  const settings = {
    color: { palette: { theme: [{ slug: 'accent1', color: '#111' }], custom: [{ slug: 'accent-1', color: '#222' }] } },
    typography: {
      fontSizes: [
        { slug: '2XL', size: '2rem', fluid: { min: '1rem', max: '2rem' } },
        { slug: 's', size: 12 },
      ],
    },
    spacing: { spacingScale: { steps: 3, operator: '+', increment: 4, mediumStep: 16, unit: 'px' } },
    custom: {
      lineHeight: { body: 1.5 },
      ink: 'var:preset|color|accent1',
      lost: 'var(--theme-ink)',
      too: 'var:custom|lost',
    },
  };
  expect(selfContained(presetsIn({ settings, styles: { spacing: { blockGap: '2rem' } } }))).toEqual({
    '--wp--preset--color--accent-1': '#222',
    '--wp--preset--font-size--2-xl': 'clamp(1rem, 1rem + (100vw - 320px) * 0.016, 2rem)',
    '--wp--preset--font-size--s': '12px',
    '--wp--preset--spacing--40': '12px',
    '--wp--preset--spacing--50': '16px',
    '--wp--preset--spacing--60': '20px',
    '--wp--custom--line-height--body': '1.5',
    '--wp--custom--ink': 'var(--wp--preset--color--accent-1)',
    '--wp--style--block-gap': '2rem',
  });
});

test('each unknown preset is reported once, and flags, fallbacks and code samples are none', () => {
  const { warnings } = convert(
    `<p class="has-sea-color has-text-color has-link-color has-white-background-color has-background has-own-font-size">A</p>
    <p class="has-sea-border-color has-border-color has-dusk-gradient-background" style="margin:var(--wp--preset--spacing--35) var(--wp--preset--spacing--36, 0)">
    <code>class="has-sky-color"</code></p>`,
    { site: { appearance: { presets: { '--wp--preset--font-size--own': '1em' } } } },
  );
  expect(warnings.map(({ cause, name }) => `${cause} ${name}`)).toEqual(
    ['color--sea', 'gradient--dusk', 'spacing--35'].map((name) => `unknown-preset --wp--preset--${name}`),
  );
});

test("clean HTML has no styles and none of WordPress's classes, and shows nothing that was hidden", () => {
  const kept =
    '<svg><path style="fill:red"/></svg><pre><code class="language-css">style="a" class="has-b"</code></pre>';
  const { html, warnings } = clean(
    block(
      'columns',
      { style: { spacing: { blockGap: '1em' } } },
      `<div class="wp-block-columns alignwide"><style>p{}</style><p CLASS='has-sea-color notice' style="color:red">A</p><div class="wp-block-spacer" style="height:9px"></div><p style="display: none">B</p><div style="background:url(https://else.example/a.png)">C</div>${kept}</div>`,
    ),
  );
  expect(html).toBe(`<div class="columns"><p class="notice">A</p><p hidden="hidden">B</p><div>C</div>${kept}</div>`);
  expect(warnings).toEqual([{ cause: 'background-left-out', detail: 'https://else.example/a.png' }]);
  expect(deriveExcerpt(clean('<p>Words</p><div class="wp-block-buttons">Buy</div>').html)).toBe('Words');
});

test('Markdown finds the footnotes of clean HTML too', () => {
  expect(htmlToMarkdown(clean('Words[footnote]Note[/footnote]').html)).toContain('[^1]: Note');
});
