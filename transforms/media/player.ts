import { splitAddress } from '../../src/model/address.ts';
import { type Attributes, element, escapeHtml } from '../html/element.ts';
import { safeUrl } from '../html/safe-url.ts';

export type PlayerKind = 'audio' | 'video';

/** The file types that WordPress plays, in its order of preference. */
export const PLAYABLE: Record<PlayerKind, string[]> = {
  audio: ['mp3', 'ogg', 'flac', 'm4a', 'wav'],
  video: ['mp4', 'm4v', 'webm', 'ogv', 'flv'],
};

export function playerKindOf(url: string): PlayerKind | undefined {
  const extension = splitAddress(url).path.split('.').at(-1)?.toLowerCase() ?? '';
  return PLAYABLE.audio.includes(extension) ? 'audio' : PLAYABLE.video.includes(extension) ? 'video' : undefined;
}

export function player(kind: PlayerKind, urls: string[], attributes: Attributes = {}, tracks = ''): string {
  const sources = urls.map((url) => element('source', { src: safeUrl(url) })).join('');
  const fallback = link(
    urls[0] ?? '',
    splitAddress(urls[0] ?? '')
      .path.split('/')
      .at(-1),
  );
  return element(
    kind,
    { controls: true, preload: kind === 'audio' ? 'none' : 'metadata', ...attributes },
    sources + tracks + fallback,
  );
}

export function link(url: string, text = url): string {
  return element('a', { href: safeUrl(url) }, escapeHtml(text));
}

/** One entry of a playlist. */
export function track(kind: PlayerKind, url: string, title: string): string {
  return element('li', {}, `${escapeHtml(title)} ${player(kind, [url], { preload: 'none' })}`);
}
