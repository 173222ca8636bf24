import {
  anchored,
  asId,
  asObject,
  asText,
  bareLink,
  button,
  disclosure,
  escapeText,
  figure,
  fullFile,
  gallery,
  galleryOf,
  heading,
  line,
  linked,
  list,
  map,
  namesIn,
  orBackground,
  paragraph,
  phrase,
  playable,
  quote,
  rawHtml,
  richText,
  stack,
  storedCaption,
  tab,
} from '../../../src/plugin-kit.ts';
import { rowsOf, titledWidget } from '../../shared/stored-widget.ts';
import { tableShortcode } from '../../shared/table-shortcode.ts';
import { linkOf, pictureOf } from './settings.ts';
import type { WidgetHandler } from './widget.ts';

// Elementor stores no setting that has its default value, so the defaults stand here.

const container: WidgetHandler = ({ settings, children }, context) => {
  const slides = settings.background_background === 'slideshow' ? rowsOf(settings.background_slideshow_gallery) : [];
  const html = orBackground(stack(children()), pictureOf(settings.background_image), context, slides);
  return linked(html, linkOf(settings.link, context));
};

const image: WidgetHandler = ({ settings }, context) => {
  const { image_size: size = 'large', caption_source: source, link_to: target } = settings;
  const picture = pictureOf(settings.image);
  const caption = source === 'attachment' ? storedCaption(picture, context) : source === 'custom' && settings.caption;
  const link = target === 'file' ? fullFile(picture, context) : target === 'custom' && settings.link;
  return figure(picture, context, { size, caption: line(caption, context), link: linkOf(link, context) });
};

const video: WidgetHandler = ({ settings }, context) => {
  const { video_type: type = 'youtube', insert_url, external_url, hosted_url, image_overlay } = settings;
  if (type !== 'hosted') return playable(settings[`${asText(type)}_url`] ?? settings.link);
  const file = pictureOf(insert_url ? external_url : (hosted_url ?? external_url));
  return playable(fullFile(file, context), pictureOf(settings.poster ?? image_overlay).url);
};

const box: WidgetHandler = ({ settings }, context) => {
  const { title_size = 'h3', title_text = 'This is the heading', description_text } = settings;
  const link = linkOf(settings.link, context);
  return stack(
    figure(pictureOf(settings.image), context, { link }),
    heading(title_size, line(title_text, context), link),
    richText(description_text, context),
  );
};

const carousel: WidgetHandler = ({ settings: { carousel: slides, link_to: target, link, caption_type } }, context) =>
  galleryOf(
    rowsOf(slides).map((one) => {
      const media = context.index.find('media', asId(one.id));
      const caption =
        caption_type === 'title'
          ? escapeText(media?.title ?? '')
          : caption_type === 'caption' && storedCaption(one, context);
      const url = target === 'file' ? fullFile(one, context) : target === 'custom' && link;
      return { ...one, link: linkOf(url, context), caption: line(caption, context) };
    }),
    context,
  );

const wordPress =
  (base: string): WidgetHandler =>
  ({ settings }, context) =>
    titledWidget(base, asObject(settings.wp), 'h5', context) ?? '';

type Panel = (title: string, body: string) => string;

const panels =
  (panel: Panel): WidgetHandler =>
  ({ settings }, context) =>
    stack(rowsOf(settings.tabs).map((row) => panel(line(row.tab_title, context), richText(row.tab_content, context))));

/** The titles are settings, and each child element is the body at the same position. */
const nestedPanels =
  (panel: Panel, rowsKey: string, titleKey: string, defaultTitle: string): WidgetHandler =>
  ({ settings, children }, context) => {
    const [rows, bodies] = [rowsOf(settings[rowsKey]), children()];
    const titleAt = (at: number): string => line(rows[at]?.[titleKey] ?? `${defaultTitle} #${at + 1}`, context);
    return stack(
      Array.from({ length: Math.max(rows.length, bodies.length) }, (_, at) => panel(titleAt(at), bodies[at] ?? '')),
    );
  };

export const WIDGETS: Record<string, WidgetHandler> = {
  section: container,
  column: container,
  container,
  spacer: ({ settings }, context) => figure(pictureOf(settings._background_image), context),
  divider: ({ settings: { look, text = 'Divider' } }, context) =>
    stack('<hr>', look === 'line_text' ? paragraph(line(text, context)) : ''),
  'menu-anchor': ({ settings }) => anchored(settings.anchor, ''),
  'read-more': () => '<!--more-->',

  heading: ({ settings: { header_size = 'h2', title = 'Add Your Heading Text Here', link } }, context) =>
    heading(header_size, line(title, context), linkOf(link, context)),
  'text-editor': ({ settings }, context) => richText(settings.editor, context),
  html: ({ settings }, context) => rawHtml(settings.html, context),
  shortcode: ({ settings }, context) => richText(settings.shortcode, context),
  button: ({ settings: { text = 'Click here', link } }, context) => button(line(text, context), linkOf(link, context)),
  alert: ({ settings: { alert_title = 'This is an Alert', alert_description } }, context) =>
    stack(paragraph(line(alert_title, context)), richText(alert_description, context)),

  image,
  'image-gallery': ({ settings: { wp_gallery, gallery_link } }, context) =>
    gallery_link === 'none'
      ? galleryOf(
          rowsOf(wp_gallery).map((one) => ({ ...one, caption: line(storedCaption(one, context), context) })),
          context,
        )
      : gallery(rowsOf(wp_gallery), context),
  'image-carousel': carousel,
  video,
  audio: ({ settings }, context) => playable(linkOf(settings.link, context).url),
  google_maps: ({ settings }) => map(asText(settings.address)),

  icon: ({ settings }, context) => paragraph(bareLink(linkOf(settings.link, context))),
  'social-icons': ({ settings }, context) =>
    list(rowsOf(settings.social_icon_list).map((row) => bareLink(linkOf(row.link, context)))),
  'icon-list': ({ settings }, context) =>
    list(
      rowsOf(settings.icon_list).map(({ text = 'List Item', link }) =>
        linked(line(text, context), linkOf(link, context)),
      ),
    ),
  'icon-box': box,
  'image-box': box,
  testimonial: ({ settings }, context) =>
    quote(
      stack(richText(settings.testimonial_content, context), figure(pictureOf(settings.testimonial_image), context)),
      linked(line(settings.testimonial_name ?? 'John Doe', context), linkOf(settings.link, context)),
      line(settings.testimonial_job ?? 'Designer', context),
    ),
  counter: ({ settings: { prefix, ending_number = 100, suffix, title = 'Cool Number' } }, context) =>
    paragraph(phrase(' ', line([prefix, ending_number, suffix].map(asText).join(''), context), line(title, context))),
  progress: ({ settings: { title = 'My Skill', inner_text = 'Web Designer', percent } }, context) =>
    paragraph(phrase(' ', line(title, context), line(inner_text, context), `${Number(asObject(percent).size ?? 50)}%`)),

  'star-rating': ({ settings: { title, rating = 5, rating_scale = 5 } }, context) =>
    paragraph(phrase(' ', line(title, context), line(`${asText(rating)}/${asText(rating_scale)}`, context))),
  rating: ({ settings: { rating_value = 5, rating_scale } }, context) =>
    paragraph(line(`${asText(rating_value)}/${asText(asObject(rating_scale).size ?? 5)}`, context)),
  'text-path': ({ settings: { text = 'Add Your Curvy Text Here', link } }, context) =>
    paragraph(linked(line(text, context), linkOf(link, context))),
  ...Object.fromEntries(
    namesIn('text custom_html block media_image media_gallery media_video media_audio').map((base) => [
      `wp-widget-${base}`,
      wordPress(base),
    ]),
  ),
  'tablepress-table': ({ settings }, context) =>
    rawHtml(tableShortcode(settings.table_id, settings.parameters), context),

  accordion: panels(disclosure),
  toggle: panels(disclosure),
  tabs: panels(tab),
  'nested-accordion': nestedPanels(disclosure, 'items', 'item_title', 'Item'),
  'nested-tabs': nestedPanels(tab, 'tabs', 'tab_title', 'Tab'),
};
