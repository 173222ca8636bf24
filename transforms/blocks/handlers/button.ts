import type { BlockHandler } from '../../../src/model/context.ts';

/** A button without a label is not shown. */
export const button: BlockHandler = ({ html }) => (/<(a|button)\b[^<>]*>\s*<\/\1>/.test(html) ? '' : undefined);
