import { parse } from '@wordpress/block-serialization-default-parser';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseBlocks } from '../../transforms/blocks/parse-blocks.ts';

const name = fc.constantFrom('paragraph', 'acme/my-block', 'a_1');
const attributes = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 1 }), { maxKeys: 2 }).map((value) => {
  const json = JSON.stringify(value).replaceAll('--', '\\u002d\\u002d').replaceAll('<', '\\u003c');
  return json === '{}' ? '' : `${json} `;
});
const { content } = fc.letrec((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 3 }, fc.constantFrom('<p>a</p>', '\n', '<!-- more -->', '} -->'), tie('block')), {
      maxLength: 4,
    })
    .map((parts) => parts.join('')),
  block: fc
    .tuple(name, attributes, fc.option(tie('content')))
    .map(([name, json, inner]) =>
      inner === null ? `<!-- wp:${name} ${json}/-->` : `<!-- wp:${name} ${json}-->${inner}<!-- /wp:${name} -->`,
    ),
}));

const withoutEmpty = (block) => ({
  ...block,
  innerBlocks: block.innerBlocks.map(withoutEmpty),
  innerContent: block.innerContent.filter((piece) => piece !== ''),
});

test("sound content gives the blocks that WordPress's parser gives", () => {
  const warn = (cause) => expect.unreachable(cause);
  fc.assert(
    fc.property(content, (text) => void expect(parseBlocks(text, { warn })).toEqual(parse(text).map(withoutEmpty))),
    { seed: 21, numRuns: 300 },
  );
});
