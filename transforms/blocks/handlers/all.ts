import { diviBlock } from '../../../plugins/divi/blocks.ts';
import { entryFor } from '../../run-handler.ts';
import type { BlockHandler } from '../block-context.ts';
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
import { tablepress } from './tablepress.ts';

/** The blocks that WordPress changes on the way to the reader. */
const BLOCK_HANDLERS: Record<string, BlockHandler> = {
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
  'tablepress/table': tablepress,
};

/** Divi's prefix tells its modules, since each release adds some. */
export function blockHandlerFor(name: string): BlockHandler | undefined {
  return entryFor(BLOCK_HANDLERS, name) ?? (name.startsWith('divi/') ? diviBlock : undefined);
}
