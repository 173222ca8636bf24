import {
  asId,
  asList,
  asObject,
  asText,
  bareLink,
  button,
  disclosure,
  figure,
  fullFile,
  galleryOf,
  heading,
  type Json,
  type JsonObject,
  type Link,
  line,
  linked,
  list,
  type Picture,
  type PostContext,
  paragraph,
  phrase,
  playable,
  quote,
  rawHtml,
  richText,
  stack,
  tab,
} from '../../../src/plugin-kit.ts';
import { postAddress, rowsOf, type StoredWidget } from '../../shared/stored-widget.ts';

/** The link picker stores `post: 123`. */
function linkOf(value: Json | undefined, context: PostContext, newTab?: Json): Link {
  const id = asId(/^post: *(\d+)/.exec(asText(value))?.[1]);
  return { url: id ? postAddress(id, context) : asText(value), newTab: Boolean(newTab) };
}

/** Beside each picture's id there is a field for an address elsewhere. */
function pictureOf(settings: JsonObject, key: string): Picture {
  return asId(settings[key]) ? { id: settings[key] ?? null } : { url: settings[`${key}_fallback`] ?? null };
}

const titled =
  (widget: StoredWidget): StoredWidget =>
  (settings, context) =>
    stack(heading('h3', line(settings.title, context)), widget(settings, context));

const pushButton: StoredWidget = ({ text, url, new_window }, context) =>
  button(line(text, context), linkOf(url, context, new_window));

const headline: StoredWidget = (settings, context) => {
  const order = asList(settings.order).map(asText);
  return stack(
    (order.length > 0 ? order : ['headline', 'sub_headline']).map((part) => {
      const { text, tag = part === 'headline' ? 'h1' : 'h3', destination_url, new_window } = asObject(settings[part]);
      return heading(tag, line(text, context), linkOf(destination_url, context, new_window));
    }),
  );
};

const image: StoredWidget = (settings, context) => {
  const { size, alt = null, url, new_window, title_position: position } = settings;
  const title = heading('h3', position === 'above' || position === 'below' ? line(settings.title, context) : '');
  const link = linkOf(url, context, new_window);
  const html = figure({ ...pictureOf(settings, 'image'), alt }, context, { size, link });
  return position === 'above' ? stack(title, html) : stack(html, title);
};

const features: StoredWidget = ({ features: rows, fonts, title_link, new_window }, context) => {
  const { tag = 'h5' } = asObject(asObject(fonts).title_options);
  return stack(
    rowsOf(rows).flatMap((row) => {
      const link = linkOf(row.more_url, context, new_window);
      return [
        figure(pictureOf(row, 'icon_image'), context),
        heading(tag, line(row.title, context), title_link ? link : undefined),
        richText(row.text, context),
        paragraph(linked(line(row.more_text, context), link)),
      ];
    }),
  );
};

const heroFrame: StoredWidget = ({ content, buttons, background }, context) => {
  const shown = stack(rowsOf(buttons).map((row) => pushButton(asObject(row.button), context)));
  const texts = asText(content).split(/(?:<p[^<>]*> *)?\[(?:SiteOriginHeroButton|buttons) ?\](?: *<\/p>)?/);
  return stack(
    figure(pictureOf(asObject(background), 'image'), context),
    texts.flatMap((text, at) => [at > 0 ? shown : '', richText(text, context)]),
  );
};

const slide: StoredWidget = (frame, context) => {
  const link = linkOf(frame.url, context, frame.new_window);
  return stack(['background_image', 'foreground_image'].map((key) => figure(pictureOf(frame, key), context, { link })));
};

const priceColumn: StoredWidget = (column, context) =>
  stack(
    heading('h3', phrase(' ', line(column.title, context), line(column.subtitle, context))),
    paragraph(phrase(' ', line(column.price, context), line(column.sale_price, context), line(column.per, context))),
    figure(pictureOf(column, 'image'), context),
    list(rowsOf(column.features).map(({ text }) => line(text, context))),
    button(line(column.button, context), linkOf(column.url, context)),
  );

const testimonial: StoredWidget = (row, context) =>
  quote(
    stack(figure(pictureOf(row, 'image'), context), richText(row.text, context)),
    linked(line(row.name, context), row.link_name === false ? undefined : linkOf(row.url, context)),
    line(row.location, context),
  );

const video: StoredWidget = ({ host_type: host, video: stored }, context) => {
  const settings = asObject(stored);
  if (host === 'external') return playable(settings.external_video);
  const [source = settings] = rowsOf(settings.self_sources);
  const poster = fullFile(pictureOf(settings, 'self_poster'), context);
  return playable(fullFile(pictureOf(source, 'self_video'), context), poster);
};

const each =
  (key: string, widget: StoredWidget): StoredWidget =>
  (settings, context) =>
    stack(rowsOf(settings[key]).map((row) => widget(row, context)));

const panels = (key: string, panel: (title: string, body: string) => string): StoredWidget =>
  titled(each(key, (row, context) => panel(line(row.title, context), richText(row.content_text, context))));

/** By what stands between `SiteOrigin_Widget_` and `_Widget`, in lower case and without separators. */
export const WIDGETS: Record<string, StoredWidget> = {
  editor: titled(({ text, autop = true }, context) => (autop ? richText : rawHtml)(text, context)),
  headline,
  image,
  button: pushButton,
  buttongrid: each('buttons', (row, context) => pushButton(asObject(row.widget), context)),
  cta: ({ title, sub_title, button: stored, design }, context) =>
    stack(
      [title, sub_title].map((text) =>
        heading(asObject(asObject(design).fonts).title_tag || 'h4', line(text, context)),
      ),
      pushButton(asObject(stored), context),
    ),
  features,
  hero: each('frames', heroFrame),
  slider: each('frames', slide),
  accordion: panels('panels', disclosure),
  tabs: panels('tabs', tab),
  pricetable: titled(each('columns', priceColumn)),
  video: titled(video),
  socialmediabuttons: titled(({ networks }, context) =>
    list(rowsOf(networks).map(({ url }) => bareLink(linkOf(url, context)))),
  ),
  imagegrid: ({ images }, context) =>
    galleryOf(
      rowsOf(images).map((row) => ({ ...pictureOf(row, 'image'), link: linkOf(row.url, context, row.new_window) })),
      context,
    ),
  testimonials: titled(each('testimonials', testimonial)),
};
