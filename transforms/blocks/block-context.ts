import type { PostContext } from '../../src/model/context.ts';
import type { Block } from '../../src/model/handlers.ts';
import type { JsonObject } from '../../src/support/json.ts';

export interface BlockContext extends PostContext {
  /** The synced patterns that the block stands in, outermost first. */
  patterns: number[];
  /** What the nearest use of a pattern puts in place of its defaults, by block name. */
  overrides: JsonObject;
  depth: number;
  /** Shared by the whole post, since patterns that each use the next one twice grow without bound. */
  budget: { patternCharacters: number };
  render(content: string, context: BlockContext): string;
}

/** Returns nothing to keep the saved HTML. */
export type BlockHandler = (block: Block, context: BlockContext) => string | undefined;
