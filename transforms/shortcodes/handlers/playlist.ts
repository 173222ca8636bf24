import type { ShortcodeHandler } from '../../../src/model/context.ts';
import { element } from '../../html/element.ts';
import { chooseMedia } from '../../media/choose-media.ts';
import { fileUrl } from '../../media/picture.ts';
import { track } from '../../media/player.ts';

export const playlist: ShortcodeHandler = ({ attributes, html }, context) => {
  const kind = attributes.type === 'video' ? 'video' : 'audio';
  const tracks = chooseMedia(attributes, kind, context).map((media) =>
    track(kind, fileUrl(media, context), media.title),
  );
  if (tracks.length > 0) return element('ol', { class: 'playlist' }, tracks.join('\n')) + html;
  context.warn('missing-media', { detail: 'a playlist has no tracks' });
  return html;
};
