import type { Shortcode } from '../../src/model/handlers.ts';
import type { PostContext } from '../context.ts';

/** Returns nothing to leave the shortcode as a mark. */
export type ShortcodeHandler = (shortcode: Shortcode, context: PostContext) => string | undefined;
