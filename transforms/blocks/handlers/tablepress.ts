import { asText } from '../../../src/support/json.ts';
import type { BlockHandler } from '../block-context.ts';

/** The block stands for TablePress's shortcode, which is expanded later with the rest of the post. */
export const tablepress: BlockHandler = ({ attributes }) => {
  const id = asText(attributes.id).replace(/[^\w-]/g, '');
  return id ? `[table id=${id} ${asText(attributes.parameters).replace(/[[\]<>]/g, '')} /]` : undefined;
};
