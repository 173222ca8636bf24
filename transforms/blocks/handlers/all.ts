import type { BlockHandler } from '../../../src/model/context.ts';
import { button } from './button.ts';
import { embed } from './embed.ts';
import { cover, mediaText } from './featured-picture.ts';
import { footnotes } from './footnotes.ts';
import { gallery } from './gallery.ts';
import { image } from './image.ts';
import { playlistTrack } from './playlist-track.ts';
import { shortcode } from './shortcode.ts';
import { socialLink } from './social-link.ts';
import { syncedPattern } from './synced-pattern.ts';

/** The blocks that WordPress changes on the way to the reader. */
export const BLOCK_HANDLERS: Record<string, BlockHandler> = {
  'core/block': syncedPattern,
  'core/button': button,
  'core/cover': cover,
  'core/embed': embed,
  'core/footnotes': footnotes,
  'core/gallery': gallery,
  'core/image': image,
  'core/media-text': mediaText,
  'core/playlist-track': playlistTrack,
  'core/shortcode': shortcode,
  'core/social-link': socialLink,
};
