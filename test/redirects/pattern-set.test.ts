import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PatternSet } from '../../redirects/regex/pattern-set.ts';

const PARTS = [
  '/old',
  'OLD',
  '/a',
  'b',
  '-',
  '\\/',
  '\\.',
  '.',
  '\\d',
  '[ab]',
  '(/old)',
  '(?:ab|/old)',
  '(?!/a)',
  '(?<=ld)',
  '(/olda)?',
  'b?',
  '(ab)+',
  'a*',
  'b{0}',
  'a{2}',
  '|',
  '^',
  '$',
  '\\x61',
  '\\b',
  '\\1',
  '{',
  ']',
];
const isValid = (source) => {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
};

test('finds the same patterns, in the same order, as trying each', () => {
  const joined = (parts, maxLength) =>
    fc.array(fc.constantFrom(...parts), { maxLength }).map((chosen) => chosen.join(''));
  const text = joined(['/old', '/Old', 'old', '/a', 'a', 'b', 'ab', '-', '.', '/', '7', '{', ']'], 7);
  let matched = 0;
  const property = fc.property(
    fc.array(joined(PARTS, 4).filter(isValid), { minLength: 20, maxLength: 40 }),
    fc.array(text, { minLength: 10 }),
    (sources, texts) => {
      const set = new PatternSet(sources.map((source) => ({ source })));
      for (const one of texts) {
        const found = [...set.matches(one)].map(([{ source }]) => source);
        expect(found).toEqual(sources.filter((source) => new RegExp(source, 'i').test(one)));
        matched += found.filter((source) => source.includes('/old')).length;
      }
    },
  );
  fc.assert(property, { seed: 21, numRuns: 150 });
  expect(matched).toBeGreaterThan(500);
});
