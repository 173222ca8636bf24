import { decodeHTMLAttribute } from 'entities/decode';
import type { PostContext } from '../../src/model/context.ts';
import { asId, asText, type Json } from '../../src/support/json.ts';
import { element } from '../html/element.ts';
import { safeUrl } from '../html/safe-url.ts';
import { findMedia } from '../media/choose-media.ts';
import { embedMark } from '../media/embed.ts';
import { galleryFigures } from '../media/gallery-figures.ts';
import { fileUrl, picture } from '../media/picture.ts';
import { player, playerKindOf, link as textLink } from '../media/player.ts';
import { type Link, linked, paragraph, stack } from './structure.ts';

/** Builders store an attachment's id, a URL, or both. */
export interface Picture {
  id?: Json;
  url?: Json;
  alt?: Json;
}

interface FigureOptions {
  size?: Json;
  link?: Link;
  caption?: string;
}

export function figure(source: Picture, context: PostContext, { size, link, caption }: FigureOptions = {}): string {
  const html = linked(image(source, asText(size), context), link) + (caption ? element('figcaption', {}, caption) : '');
  return html && element('figure', {}, html);
}

function image({ id, url, alt }: Picture, size: string, context: PostContext): string {
  const src = addressOf(url);
  const text = decodeHTMLAttribute(asText(alt));
  const media = src ? context.index.find('media', asId(id)) : findMedia(asId(id), context);
  if (media) return picture(media, size, context, text ? { alt: text } : {});
  return src ? element('img', { src, alt: text }) : '';
}

export function fullFile({ id, url }: Picture, context: PostContext): string {
  const media = context.index.find('media', asId(id));
  return media ? fileUrl(media, context) : asText(url);
}

export function storedCaption({ id }: Picture, context: PostContext): string {
  return context.index.find('media', asId(id))?.facts.caption ?? '';
}

/** A background is styling, unless nothing stands in front of it: then it is what the element is there to show. */
export function orBackground(html: string, background: Picture, context: PostContext, slides: Picture[] = []): string {
  if (!html.trim()) return gallery(slides, context) || figure(background, context);
  for (const file of [background, ...slides].map((source) => fullFile(source, context)))
    if (file) context.warn('background-left-out', { detail: file });
  return html;
}

/** Grids, carousels and sliders of pictures all become what `[gallery]` does. */
export function gallery(pictures: Picture[], context: PostContext, links: Link[] = []): string {
  const style = { className: 'gallery-item', size: 'large', linked: true };
  const figures = pictures.map((source, position) => {
    const link = links[position];
    const media = context.index.find('media', asId(source.id));
    if (media && !link?.url) return galleryFigures([media], style, context);
    const html = linked(image(source, style.size, context), link);
    return html && element('figure', { class: style.className }, html);
  });
  const html = figures.filter(Boolean).join('\n');
  return html && element('div', { class: 'gallery' }, html);
}

export function picturesWithIds(ids = ''): Picture[] {
  return ids.split(',').map((id) => ({ id: id.trim() }));
}

/** A player for a file, or an embed for a provider's page. */
export function playable(url: Json | undefined, poster?: Json): string {
  const src = addressOf(url);
  if (!src) return '';
  const kind = playerKindOf(src) ?? (/\.mov$/i.test(src) ? 'video' : undefined);
  const frame = { poster: (kind === 'video' && addressOf(poster)) || null };
  return element('figure', {}, kind ? player(kind, [src], frame) : embedMark(src));
}

export function map(address: string): string {
  const url = `https://maps.google.com/maps?q=${encodeURIComponent(Buffer.from(address).toString())}`;
  return address && paragraph(element('span', { 'data-embed': url }, textLink(url, address)));
}

function addressOf(url: Json | undefined): string {
  return safeUrl(decodeHTMLAttribute(asText(url))) ?? '';
}

/** A gallery whose builder says for each picture where it leads and what stands under it. */
export function galleryOf(pictures: (Picture & FigureOptions)[], context: PostContext): string {
  const html = stack(
    pictures.map((one) =>
      figure(one, context, { size: 'large', ...one }).replace('<figure', '<figure class="gallery-item"'),
    ),
  );
  return html && element('div', { class: 'gallery' }, html);
}
