import { asTyped, embedMark, mapValues, type ShortcodeHandler } from '../../../src/plugin-kit.ts';

/** Where an id leads. A shortcode may also give the whole URL. */
const PAGES: Record<string, string> = {
  wpvideo: 'https://videopress.com/v/',
  videopress: 'https://videopress.com/v/',
  dailymotion: 'https://www.dailymotion.com/video/',
  soundcloud: 'https://api.soundcloud.com/tracks/',
  spotify: 'https://open.spotify.com/',
  mixcloud: 'https://www.mixcloud.com/',
  ted: 'https://www.ted.com/talks/view/id/',
  gist: 'https://gist.github.com/',
  tweet: 'https://twitter.com/i/status/',
  instagram: 'https://www.instagram.com/p/',
  archiveorg: 'https://archive.org/details/',
  googlemaps: '',
};

const embed: ShortcodeHandler<unknown> = ({ name, attributes, raw }) => {
  const given = attributes.url ?? attributes.id ?? attributes.guid ?? attributes.tweet ?? attributes[0] ?? raw ?? '';
  const value = asTyped(given).trim().replace(/^=/, '');
  if (/^https?:\/\/\S+$/.test(value)) return embedMark(value);
  // A Spotify address is written `spotify:track:…`.
  const [, id] = /^(?:spotify:)?([\w/:-]+)(?:&.*)?$/.exec(value) ?? [];
  return id && PAGES[name] ? embedMark(PAGES[name] + id.replaceAll(':', '/')) : undefined;
};

export const MEDIA_SHORTCODES = mapValues(PAGES, () => ({ convert: embed, mayBeProse: true }));
