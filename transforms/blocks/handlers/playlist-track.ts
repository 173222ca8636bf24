import type { BlockHandler } from '../../../src/model/context.ts';
import { asId, asText } from '../../../src/support/json.ts';
import { plainText } from '../../html/plain-text.ts';
import { findMedia } from '../../media/choose-media.ts';
import { fileUrl } from '../../media/picture.ts';
import { track } from '../../media/player.ts';

/** WordPress's script plays the tracks in one player. Without it, each needs its own. */
export const playlistTrack: BlockHandler = ({ attributes }, context) => {
  const media = findMedia(asId(attributes.id), context);
  const url = media ? fileUrl(media, context) : asText(attributes.src);
  const title = [plainText(asText(attributes.title)) || media?.title, plainText(asText(attributes.artist))];
  return url && track('audio', url, title.filter(Boolean).join(' – '));
};
