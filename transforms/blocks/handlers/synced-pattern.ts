import type { BlockHandler } from '../../../src/model/context.ts';
import { asId, asObject } from '../../../src/support/json.ts';
import { DEEPEST_BLOCK } from '../parse-blocks.ts';

/** A use is charged at least this much, so that a great many tiny patterns also reach the limit. */
const LEAST_CHARGE = 500;

/** Puts the pattern's blocks in its place. WordPress shows nothing for one that is missing, unpublished or inside itself. */
export const syncedPattern: BlockHandler = ({ attributes }, context) => {
  const id = asId(attributes.ref);
  const content = context.index.get('post', id)?.facts.pattern;
  if (id === null || content === undefined || context.patterns.includes(id)) {
    const problem = content === undefined ? 'is missing or unpublished' : 'contains itself';
    context.warn('missing-pattern', { detail: `pattern ${id} ${problem}` });
    return '';
  }
  context.budget.patternCharacters -= Math.max(content.length, LEAST_CHARGE);
  if (context.budget.patternCharacters < 0 || context.depth >= DEEPEST_BLOCK) {
    context.warn('content-limit', { detail: `pattern ${id} is left out, since the patterns are too many or too deep` });
    return '';
  }
  const overrides = asObject(attributes.content ?? attributes.overrides ?? context.overrides);
  return context.render(content, {
    ...context,
    overrides,
    patterns: [...context.patterns, id],
    depth: context.depth + 1,
  });
};
