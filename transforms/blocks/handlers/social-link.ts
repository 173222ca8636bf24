import type { BlockHandler } from '../../../src/model/context.ts';
import { entryFor } from '../../../src/support/collections.ts';
import { asText } from '../../../src/support/json.ts';
import { element, escapeText } from '../../html/element.ts';
import { plainText } from '../../html/plain-text.ts';
import { safeUrl } from '../../html/safe-url.ts';

/** The services whose name is more than their slug with a capital. */
// biome-ignore format: a list of names reads best as one paragraph
const LABELS: Record<string, string> = {
  fivehundredpx: '500px', chain: 'Link', codepen: 'CodePen', deviantart: 'DeviantArt', feed: 'RSS Feed', github: 'GitHub',
  lastfm: 'Last.fm', linkedin: 'LinkedIn', share: 'Share Icon', tiktok: 'TikTok', vk: 'VK', whatsapp: 'WhatsApp',
  wordpress: 'WordPress', youtube: 'YouTube',
};

/** A plain link with the service's name, where WordPress drew an icon. */
export const socialLink: BlockHandler = ({ name, attributes }) => {
  const url = asText(attributes.url).trim();
  if (!url) return '';
  const service = asText(attributes.service) || name.replace(/^core\/social-link-?/, '') || 'share';
  const label =
    plainText(asText(attributes.label)) ||
    entryFor(LABELS, service) ||
    service.charAt(0).toUpperCase() + service.slice(1);
  const scheme = /^(?:[a-z][\w+.-]*:|\/|#)/i.test(url) ? '' : /^[^\s/@]+@[^\s/@]+$/.test(url) ? 'mailto:' : 'https://';
  const link = element('a', { href: safeUrl(scheme + url) }, escapeText(label));
  return element('li', { class: `wp-social-link wp-social-link-${service}` }, link);
};
