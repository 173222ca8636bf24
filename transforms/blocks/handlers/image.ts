import type { BlockHandler } from '../../../src/model/context.ts';

/** An image block for which no picture was chosen is not shown. */
export const image: BlockHandler = ({ html }) =>
  /\s(?:data-[\w-]*)?src\s*=\s*["']?[^\s"'>]/i.test(html) ? undefined : '';
