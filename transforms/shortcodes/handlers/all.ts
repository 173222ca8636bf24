import type { ShortcodeHandler } from '../../../src/model/context.ts';
import { CODE_SHORTCODES } from '../scan.ts';
import { button } from './button.ts';
import { caption } from './caption.ts';
import { code } from './code.ts';
import { COLUMN_NAMES, column, columns } from './columns.ts';
import { embed, vimeo, youtube } from './embed.ts';
import { footnote } from './footnote.ts';
import { gallery } from './gallery.ts';
import { audio, video } from './players.ts';
import { playlist } from './playlist.ts';

export const SHORTCODE_HANDLERS: Record<string, ShortcodeHandler> = {
  audio,
  button,
  caption,
  columns,
  embed,
  footnote,
  gallery,
  playlist,
  row: columns,
  video,
  vimeo,
  wp_caption: caption,
  youtube,
  ...Object.fromEntries(CODE_SHORTCODES.map((name) => [name, code])),
  ...Object.fromEntries(COLUMN_NAMES.map((name) => [name, column])),
};
