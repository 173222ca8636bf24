import {
  asId,
  asLine,
  asList,
  asText,
  bareLink,
  button,
  disclosure,
  entryFor,
  figure,
  fullFile,
  heading,
  type Json,
  type JsonObject,
  type Link,
  line,
  linked,
  type PostContext,
  paragraph,
  phrase,
  playable,
  rawHtml,
  richText,
  stack,
  storedCaption,
  tab,
} from '../../../src/plugin-kit.ts';
import { rowsOf, type StoredWidget } from '../../shared/stored-widget.ts';

// Every setting is stored, those of the modes that are not chosen too.

function linkOf(settings: JsonObject, key = 'link'): Link {
  return {
    url: asText(settings[key]),
    newTab: settings[`${key}_target`] === '_blank',
    nofollow: settings[`${key}_nofollow`] === 'yes',
  };
}

const photo: StoredWidget = (settings, context) => {
  const { photo: id = null, photo_src = null, photo_url = null, link_type: target, show_caption } = settings;
  const isUploaded = settings.photo_source !== 'url';
  const picture = isUploaded ? { id, url: photo_src } : { url: photo_url };
  const caption = isUploaded ? storedCaption(picture, context) : settings.caption;
  const url = {
    url: asText(settings.link_url),
    file: fullFile(picture, context),
    lightbox: fullFile(picture, context),
    page: asId(id) ? `${context.site.home}/?attachment_id=${asId(id)}` : '',
  };
  return figure(picture, context, {
    link: { ...linkOf(settings, 'link_url'), url: entryFor(url, asText(target)) },
    caption: show_caption === 'below' || show_caption === 'hover' ? line(caption, context) : '',
  });
};

const pushButton: StoredWidget = (settings, context) => button(line(settings.text, context), linkOf(settings));

const callout: StoredWidget = (settings, context) => {
  const {
    title,
    title_tag = 'h3',
    text,
    cta_text,
    cta_type,
    image_type,
    photo: id = null,
    photo_src = null,
  } = settings;
  const link = linkOf(settings);
  return stack(
    image_type === 'photo' ? figure({ id, url: photo_src }, context, { link }) : '',
    heading(title_tag, line(title, context), link),
    richText(text, context),
    cta_type === 'none' ? '' : button(line(cta_text, context), link),
  );
};

const numbers: StoredWidget = (settings, context) => {
  const { number, number_type: type = 'percent', number_prefix, number_suffix } = settings;
  const parts = type === 'percent' ? [number, '%'] : [number_prefix, number, number_suffix];
  const texts = [settings.before_number_text, parts.map(asText).join(''), settings.after_number_text];
  return paragraph(phrase(' ', ...texts.map((text) => line(text, context))));
};

const fileOf = (id: Json | undefined, context: PostContext): string => fullFile({ id: id ?? null }, context);

const panels =
  (panel: (title: string, body: string) => string): StoredWidget =>
  ({ items }, context) =>
    stack(rowsOf(items).map(({ label, content }) => panel(line(label, context), richText(content, context))));

export const MODULES: Record<string, StoredWidget> = {
  heading: (settings, context) => heading(settings.tag ?? 'h2', line(settings.heading, context), linkOf(settings)),
  'rich-text': ({ text }, context) => richText(text, context),
  html: ({ html }, context) => rawHtml(html, context),
  separator: () => '<hr>',
  photo,
  button: pushButton,
  'button-group': ({ items }, context) => stack(rowsOf(items).map((item) => pushButton(item, context))),
  cta: (settings, context) =>
    stack(
      heading(settings.title_tag ?? 'h3', line(settings.title, context)),
      richText(settings.text, context),
      button(line(settings.btn_text, context), linkOf(settings, 'btn_link')),
    ),
  callout,
  icon: (settings, context) =>
    paragraph(linked(asLine(richText(settings.text, context)), linkOf(settings)) || bareLink(linkOf(settings))),
  numbers,
  video: ({ video_type: type, video, poster, embed_code }, context) =>
    type === 'embed' ? rawHtml(embed_code, context) : playable(fileOf(video, context), fileOf(poster, context)),
  audio: ({ audio_type: type, audios, link }, context) =>
    type === 'link' ? playable(link) : stack(asList(audios).map((id) => playable(fileOf(id, context)))),
  accordion: panels(disclosure),
  tabs: panels(tab),
};
