import { decodeHTML } from 'entities/decode';
import type { PostContext, ShortcodeHandler } from '../../../src/model/context.ts';
import type { Shortcode } from '../../../src/model/handlers.ts';
import { asId } from '../../../src/support/json.ts';
import { element } from '../../html/element.ts';
import { safeUrl } from '../../html/safe-url.ts';
import { chooseMedia } from '../../media/choose-media.ts';
import { embedIfKnown } from '../../media/embed.ts';
import { fileUrl } from '../../media/picture.ts';
import { link, PLAYABLE, type PlayerKind, player, playerKindOf } from '../../media/player.ts';

export const audio: ShortcodeHandler = (shortcode, context) => play('audio', shortcode, context);
export const video: ShortcodeHandler = (shortcode, context) => play('video', shortcode, context);

/** An import from WordPress.com brings the file along, and leaves its old address in the shortcode. */
function ownCopy(url: string, kind: PlayerKind, context: PostContext): string | undefined {
  const media = chooseMedia({}, kind, context).find(({ facts }) => facts.file && url.endsWith(`/${facts.file}`));
  return media && fileUrl(media, context);
}

function play(kind: PlayerKind, { attributes, html }: Shortcode, context: PostContext): string | undefined {
  const urls = ['src', ...PLAYABLE[kind]].flatMap((name) => decodeHTML(attributes[name] ?? '') || []);
  // WordPress.com's older form: `[audio URL,URL|titles=…]`.
  const bare = decodeHTML(attributes[0] ?? '').replace(/^=|\|.*/gs, '');
  if (urls.length === 0 && /^(?:https?:)?\//.test(bare))
    return (
      bare
        .split(/,(?=https?:)/)
        .map((url) => ownCopy(url, kind, context) ?? url)
        .map((url) => embedIfKnown(url) ?? player(kind, [url]))
        .join('\n') + html
    );
  if (urls[0] && !playerKindOf(urls[0]) && attributes.src) return (embedIfKnown(urls[0]) ?? link(urls[0])) + html;

  // Without a source, WordPress plays the first such file that was uploaded to the post.
  if (urls.length === 0)
    urls.push(
      ...chooseMedia({}, kind, context)
        .slice(0, 1)
        .map((media) => fileUrl(media, context)),
    );
  if (urls.length === 0) return undefined;

  // WordPress numbers the sources, since browsers stall when two players on a page share one URL.
  const number = ++context.players[kind];
  const sources = urls.map((url) =>
    url.replace(/(\?[^#]*)?(#|$)/, (_, query, end) => `${query ? `${query}&` : '?'}_=${number}${end}`),
  );
  const isOn = (name: string): boolean => !['', '0', 'false', 'off'].includes(attributes[name] ?? '');
  const settings = { loop: isOn('loop'), autoplay: isOn('autoplay'), muted: isOn('muted') };
  if (kind === 'audio') return player(kind, sources, settings) + html;
  const frame = {
    width: asId(attributes.width),
    height: asId(attributes.height),
    poster: safeUrl(decodeHTML(attributes.poster ?? '')) || null,
  };
  return element('div', { class: 'wp-video' }, player(kind, sources, { ...frame, ...settings }, html));
}
