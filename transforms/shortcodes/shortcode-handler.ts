import type { PostContext } from '../../src/model/context.ts';
import type { Shortcode } from '../../src/model/handlers.ts';

/** Returns nothing to leave the shortcode as a mark. */
export type ShortcodeHandler = (shortcode: Shortcode, context: PostContext) => string | undefined;
