import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replaceMatches } from '../../src/support/patterns.ts';

test('replaces as the built-in does, also where the function uses the same pattern', () => {
  const pattern = /\((\w*)\)|^a|b+/g;
  const quickly = (text) =>
    replaceMatches(text, pattern, ([whole, inner]) => (inner ? quickly(inner) : `$&${whole.length}`));
  const plainly = (text) => text.replace(pattern, (whole, inner) => (inner ? plainly(inner) : `$&${whole.length}`));
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'()abc') }), (text) => {
      expect(quickly(text)).toBe(plainly(text));
    }),
    { seed: 1, numRuns: 500 },
  );
});
