import type { PostContext } from '../../src/model/context.ts';
import { entryFor } from '../../src/support/collections.ts';
import { asList, asText, type JsonObject } from '../../src/support/json.ts';
import { renderContent } from '../content.ts';
import { figure, fullFile, gallery, picturesWithIds, playable } from './media.ts';
import { line, rawHtml, richText } from './text.ts';

type Widget = (settings: JsonObject, context: PostContext) => string;

const recording: Widget = ({ attachment_id: id = null, url = null }, context) =>
  playable(fullFile({ id, url }, context));

const WIDGETS: Record<string, Widget> = {
  text: ({ text }, context) => richText(text, context),
  custom_html: ({ content }, context) => rawHtml(content, context),
  block: ({ content }, context) => renderContent(asText(content), context),
  media_image(
    { attachment_id: id = null, url = null, alt = null, size, caption, link_type: target, link_url },
    context,
  ) {
    const picture = { id, url, alt };
    const link = {
      url: target === 'file' ? fullFile(picture, context) : target === 'custom' ? asText(link_url) : undefined,
    };
    return figure(picture, context, { size, link, caption: line(caption, context) });
  },
  media_gallery: ({ ids }, context) => gallery(picturesWithIds(asText(ids) || asList(ids).join()), context),
  media_video: recording,
  media_audio: recording,
};

/** One of WordPress's own widgets that holds content, by the base of its id, without its title. Nothing for any other. */
export function wordPressWidget(base: string, settings: JsonObject, context: PostContext): string | undefined {
  return entryFor(WIDGETS, base)?.(settings, context);
}
