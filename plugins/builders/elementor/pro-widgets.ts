import {
  asText,
  button,
  element,
  escapeText,
  figure,
  gallery,
  heading,
  type Json,
  type JsonObject,
  line,
  paragraph,
  quote,
  richText,
  stack,
  tab,
} from '../../../src/plugin-kit.ts';
import { rowsOf } from '../../shared/stored-widget.ts';
import { linkOf, pictureOf } from './settings.ts';
import { template } from './templates.ts';
import type { ElementorContext, WidgetHandler } from './widget.ts';

type Card = Partial<Record<'image' | 'title' | 'text' | 'label' | 'link', Json>>;

function card({ image, title, text, label, link }: Card, tag: Json, context: ElementorContext): string {
  const target = linkOf(link, context);
  return stack(
    figure(pictureOf(image), context),
    heading(tag, line(title, context), label ? undefined : target),
    richText(text, context),
    button(line(label, context), target),
  );
}

function slide(row: JsonObject, context: ElementorContext): string {
  const { background_image: image, heading: title, description: text, button_text: label, link } = row;
  return card({ image, title, text, label, link }, 'h2', context);
}

export const PRO_WIDGETS: Record<string, WidgetHandler> = {
  global: ({ element }, context) => template(element.templateID, context),
  template: ({ settings }, context) => template(settings.template_id, context),

  slides: ({ settings }, context) => stack(rowsOf(settings.slides).map((row) => slide(row, context))),
  'call-to-action': ({ settings }, context) => {
    const {
      bg_image: image,
      title,
      title_tag = 'h2',
      description: text,
      button: label = 'Click Here',
      link,
    } = settings;
    return stack(
      paragraph(line(settings.ribbon_title, context)),
      figure(pictureOf(settings.graphic_image), context),
      card({ image, title, text, label, link }, title_tag, context),
    );
  },
  gallery: ({ settings }, context) =>
    settings.gallery_type === 'multiple'
      ? stack(
          rowsOf(settings.galleries).map((row) =>
            tab(line(row.gallery_title, context), gallery(rowsOf(row.multiple_gallery), context)),
          ),
        )
      : gallery(rowsOf(settings.gallery), context),
  blockquote: ({ settings }, context) =>
    quote(richText(settings.blockquote_content, context), line(settings.author_name, context)),
  'code-highlight': ({ settings: { language = 'javascript', code } }) =>
    element('pre', {}, element('code', { class: `language-${asText(language)}` }, escapeText(asText(code)))),
};
