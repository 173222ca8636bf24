import { decodeHTML } from 'entities/decode';
import type { ShortcodeHandler } from '../../../src/model/context.ts';
import type { Shortcode } from '../../../src/model/handlers.ts';
import { plainText } from '../../html/plain-text.ts';
import { embedIfKnown, embedMark } from '../../media/embed.ts';
import { link } from '../../media/player.ts';

/** What WordPress cannot embed, it links to. */
export const embed: ShortcodeHandler = ({ attributes, raw }) => {
  const url = plainText(raw ?? '') || decodeHTML(attributes.src ?? '');
  return url ? (embedIfKnown(url) ?? link(url)) : '';
};

export const youtube: ShortcodeHandler = (shortcode) => video(shortcode, 'https://www.youtube.com/watch?v=');
export const vimeo: ShortcodeHandler = (shortcode) => video(shortcode, 'https://vimeo.com/');

/** Takes `[youtube URL]`, `[youtube=URL]`, `[youtube id="…"]` and `[youtube]…[/youtube]`, with a URL or an id. */
function video({ attributes, raw }: Shortcode, urlOfId: string): string | undefined {
  const given = attributes.url ?? attributes.id ?? attributes.clip_id ?? attributes.video ?? attributes[0] ?? raw ?? '';
  const value = plainText(given).replace(/^=/, '');
  if (/^https?:\/\/\S+$/i.test(value)) return embedMark(value);
  return /^[\w-]+$/.test(value) ? embedMark(urlOfId + value) : undefined;
}
