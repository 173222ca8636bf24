import type { BlockHandler } from '../../../src/model/context.ts';
import { holdsCodeShortcode } from '../../shortcodes/scan.ts';
import { addParagraphs } from '../../text/paragraphs.ts';

/** The shortcode itself is expanded later, with the rest of the post, since it may close in another block. */
export const shortcode: BlockHandler = ({ html }, context) =>
  holdsCodeShortcode(html, context) ? html : addParagraphs(html);
