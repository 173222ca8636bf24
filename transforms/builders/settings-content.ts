import type { PostContext } from '../../src/model/context.ts';
import { asId, asText, type Json, type JsonObject, parseJson } from '../../src/support/json.ts';
import { hasBlockTag } from '../html/tags.ts';
import { embedIfKnown } from '../media/embed.ts';
import { playerKindOf } from '../media/player.ts';
import { decodeLink, isLinkField } from './link-field.ts';
import { figure, type Picture, picturesWithIds, playable } from './media.ts';
import {
  ADDRESS,
  BACKGROUND_KEY,
  holdsText,
  isPrivateKey,
  isText,
  LINK_KEY,
  PICTURE_FILE,
  PICTURE_KEY,
} from './setting-kinds.ts';
import { bareLink, heading, type Link, paragraph } from './structure.ts';
import { line, richText } from './text.ts';

interface Reader {
  isWidget: boolean;
  context: PostContext;
}

/** One thing that a setting shows. A link does not show by itself: it belongs to a text or a picture beside it. */
type Shown = { key: string } & ({ text: string } | { picture: Picture } | { link: string } | { html: string[] });

const LABEL_KEY = /(?:^|_)(?:button|btn|cta|link|more|label)/;
const HEADING_KEY = /^(?:heading|headline|title)$/;

/** What in an element's settings is plainly a text, a picture, a recording or a link, in the settings' order. */
export function settingsContent(settings: JsonObject, isWidget: boolean, context: PostContext): string[] {
  return contentOf(settings, { isWidget, context });
}

/** The same for a shortcode or a block that no module knows, whose name may say that it only fetches something. */
export function attributesContent(name: string, attributes: JsonObject, context: PostContext): string[] {
  // A form's or a slider's title is the name under which the dashboard lists it.
  if (
    /form|slider|field|option|query|feed|rss|meta|share|widget/i.test(name) &&
    (attributes.id ?? attributes.alias ?? attributes.key ?? attributes.type)
  )
    return [];
  const leadsSomewhere = /button|btn|link|cta|box|banner|card|download|pdf|teaser|member|item/i.test(name);
  const { url, ...others } = attributes;
  return contentOf(leadsSomewhere && url ? { ...others, link_url: url } : attributes, { isWidget: false, context });
}

function contentOf(settings: JsonObject, reader: Reader): string[] {
  const { context, isWidget } = reader;
  const all = Object.entries(settings).flatMap(([key, value]) =>
    shownBy(key.replace(/(?<=[a-z])(?=[A-Z])|-/g, '_').toLowerCase(), value, reader),
  );
  const pictures = all.filter((one) => 'picture' in one);
  const texts = all.filter((one) => 'text' in one);
  const fronts = pictures.filter(({ key }) => !BACKGROUND_KEY.test(key));
  // A URL and an id are often the same picture.
  const chosen = new Map(
    (fronts.length > 0 || (texts.length > 0 && !isWidget) ? fronts : pictures)
      .toReversed()
      .map((one) => [fileOf(one.picture, context), one]),
  );

  const links = new Map<Shown, Link>();
  for (const one of all.filter((one) => 'link' in one)) {
    const stem = one.key.replace(/_?(?:link|href|url)(?:_(?:url|to))?$/, '');
    const free = [...texts.filter(({ text }) => !hasBlockTag(text)), ...chosen.values()].filter(
      (other) => !links.has(other),
    );
    const owner =
      free.find(({ key }) => stem && key.startsWith(stem)) ?? free.find(({ key }) => LABEL_KEY.test(key)) ?? free[0];
    links.set(owner ?? one, { url: one.link });
  }
  const tag = [settings.tag, settings.heading_tag, settings.title_tag, settings.level]
    .map(asText)
    .find((name) => /^h[1-6]$/.test(name));

  return all.flatMap((one) => {
    const link = links.get(one);
    if ('html' in one) return one.html;
    if ('picture' in one) return [...chosen.values()].includes(one) ? figure(one.picture, context, { link }) : [];
    // A widget's link with nothing to stand on had an icon.
    if ('link' in one) return link && isWidget ? paragraph(bareLink(link)) : [];
    if (hasBlockTag(one.text) || one.text.includes('\n')) return richText(one.text, context);
    const isHeading = !isWidget && (HEADING_KEY.test(one.key) || (tag && texts.length === 1));
    return heading(isHeading ? (tag ?? (one.key === 'title' ? 'p' : 'h3')) : 'p', line(one.text, context), link);
  });
}

function shownBy(key: string, value: Json, reader: Reader): Shown[] {
  const { context, isWidget } = reader;
  if (isPrivateKey(key) || value === null || typeof value === 'boolean') return [];
  if (Array.isArray(value)) return value.flatMap((item) => shownBy(key, item, reader));
  if (typeof value === 'object') {
    const url = asText(value.url ?? value.src);
    if (
      PICTURE_FILE.test(url) &&
      !Object.entries(value).some(([name, item]) => /text|content/.test(name) && holdsText(item, name))
    )
      return [{ key, picture: { id: value.id ?? value.attachment_id ?? null, url, alt: value.alt ?? null } }];
    if (/link|url|href/.test(key) && (url || asId(value.postId)) && !value.title && !value.text)
      return [{ key, link: url || `${context.site.home}/?p=${asId(value.postId)}` }];
    // An icon.
    return 'library' in value ? [] : [{ key, html: contentOf(value, reader) }];
  }

  const text = asText(value).trim();
  const json = /^[[{]/.test(text) ? parseJson(text) : undefined;
  if (json !== undefined) return shownBy(key, json, reader);
  if (PICTURE_KEY.test(key) && /^\d+(?:,\s*\d+)*$/.test(text))
    return picturesWithIds(text)
      .filter(({ id }) => context.index.find('media', asId(id))?.facts.mimeType.startsWith('image/'))
      .map((picture) => ({ key, picture }));
  if (isLinkField(text)) return [{ key, link: decodeLink(text).url ?? '' }];
  if (!ADDRESS.test(text)) return isText(key, text, isWidget) ? [{ key, text }] : [];
  if (PICTURE_FILE.test(text) && !/(?:link|href)$/.test(key)) return [{ key, picture: { url: text } }];
  if (LINK_KEY.test(key) && !/video|audio|feed|ajax|source|action/.test(key)) return [{ key, link: text }];
  if (!BACKGROUND_KEY.test(key) && embedIfKnown(text) && (playerKindOf(text) || /video|audio|youtube|vimeo/.test(key)))
    return [{ key, html: [playable(text)] }];
  return isWidget && key === 'url' ? [{ key, link: text }] : [];
}

function fileOf({ id, url }: Picture, { index, oldSite }: PostContext): string {
  const file = index.find('media', asId(id))?.facts.file ?? oldSite.locate(asText(url))?.file ?? asText(url);
  return file.replace(/-(?:\d+x\d+|scaled)(?=\.\w+$)/, '');
}
