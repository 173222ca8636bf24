import fc from 'fast-check';
import { expect, test } from 'vitest';
import { END, MARKUP, Markup, mapMarkup, tokenize } from '../../transforms/html/tokens.ts';

// biome-ignore format: a list of pieces reads best as one paragraph
const PIECES = fc.constantFrom(
  '<p>', '</p>', '<p class="a">', '<p class="a>b">', '<br />', '<a href="', '<a title=">', '<!--', '-->', '<script>',
  '</script>', '<STYLE ', '</style>', '<', '>', '"', "'", '=', ' ', '\n', 'word', '1 < 2', 'x'.repeat(170),
);
const texts = fc.array(PIECES, { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));

test('the tokens are the matches of the pattern, whichever tags were seen before', () => {
  fc.assert(
    fc.property(texts, (html) => {
      const matches = [...html.matchAll(MARKUP)].map((match) => [match.index, match[0], match[1]]);
      const tokens = tokenize(html);
      expect(tokens.slice(0, -1).map(({ start, markup }) => [start, markup.written, markup.rawElement])).toEqual(
        matches,
      );
      expect(tokens.at(-1).markup).toBe(END);
      expect(tokens.map(({ textStart, start, markup }) => html.slice(textStart, start) + markup.written).join('')).toBe(
        html,
      );
    }),
    { seed: 21, numRuns: 2000 },
  );
});

test.each(['<!-->', '<!--->', '<!-- a --!>', '<script>a</script >', '<style>a</STYLE\n>'])(
  '%j ends where a browser ends it',
  (first) => {
    expect(tokenize(`${first}<a href="/">`).map(({ markup }) => markup.written)).toEqual([first, '<a href="/">', '']);
  },
);

test('markup is replaced, and the text between stays as it is', () => {
  fc.assert(
    fc.property(texts, (html) => {
      const change = (written) => (written.length % 2 ? `[${written}]` : undefined);
      expect(mapMarkup(html, ({ written }) => change(written))).toBe(
        html.replace(MARKUP, (written) => change(written) ?? written),
      );
    }),
    { seed: 22, numRuns: 500 },
  );
});

test('two tests of one tag keep their verdicts apart', () => {
  const [isParagraph, isClosing] = [Markup.test(/^<\/?p\b/), Markup.test(/^<\//)];
  const verdicts = () => tokenize('<p></p></b><p>').map(({ markup }) => [isParagraph(markup), isClosing(markup)]);
  const expected = [
    [true, false],
    [true, true],
    [false, true],
    [true, false],
    [false, false],
  ];
  expect([verdicts(), verdicts()]).toEqual([expected, expected]);
});
