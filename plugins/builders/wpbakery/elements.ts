import {
  asText,
  bareLink,
  button,
  decodeLink,
  disclosure,
  figure,
  fullFile,
  gallery,
  heading,
  type JsonObject,
  line,
  list,
  metaValue,
  orBackground,
  type PostContext,
  paragraph,
  phrase,
  picturesWithIds,
  playable,
  rawHtml,
  stack,
  storedCaption,
  tab,
} from '../../../src/plugin-kit.ts';
import { dynamicValue } from '../../shared/dynamic-value.ts';
import type { Module, ModuleHandler } from '../../shared/shortcode-module.ts';
import { decodeGroup, decodeRaw } from './encodings.ts';
import { accordionOfSections, section, tabsOfSections } from './sections.ts';

const container: ModuleHandler = ({ settings, body }, context) => {
  const [, url] = /url\(\s*['"]?([^'"()?]+)/.exec(settings.css ?? '') ?? [];
  return orBackground(body(), { id: settings.parallax_image, url }, context);
};

/** Most elements can have a "widget title" above them. */
const titled =
  (show: ModuleHandler = () => ''): ModuleHandler =>
  (module, context) =>
    stack(heading('h2', line(module.settings.title, context)), show(module, context), module.body());

const image: ModuleHandler = ({ settings }, context) => {
  const { source, onclick, img_link_large, img_link_target, link, img_link } = settings;
  const id = source === 'featured_image' ? metaValue(context.post.meta, '_thumbnail_id') : settings.image;
  const picture = source === 'external_link' ? { url: settings.custom_src } : { id };
  const opensFile = ['img_link_large', 'link_image'].includes(onclick ?? '') || img_link_large === 'yes';
  const url = opensFile ? fullFile(picture, context) : decodeLink(link ?? img_link).url;
  const caption = settings.caption ?? (settings.add_caption === 'yes' ? storedCaption(picture, context) : '');
  return figure(picture, context, {
    size: settings.img_size,
    link: { url, newTab: img_link_target === '_blank' },
    caption: line(caption, context),
  });
};

const pictures: ModuleHandler = ({ settings }, context) => {
  const { source, images, include, custom_srcs, custom_links, onclick } = settings;
  const urlsIn = (text = ''): { url: string }[] => text.split(/,|\r?\n/).map((url) => ({ url }));
  const chosen = source === 'external_link' ? urlsIn(custom_srcs) : picturesWithIds(images ?? include);
  return gallery(chosen, context, onclick === 'custom_link' ? urlsIn(custom_links) : []);
};

const customHeading: ModuleHandler = ({ settings: { source, text, font_container = '', link }, body }, context) => {
  const [, tag = 'h2'] = /(?:^|\|)tag:(\w+)/.exec(font_container) ?? [];
  const title = source === 'post_title' ? dynamicValue(source, {}, context) : text;
  return stack(heading(tag, line(title, context), decodeLink(link)), body());
};

function buttonOf({ settings }: Module, prefix: string, context: PostContext): string {
  const link = decodeLink(settings[`${prefix}link`] ?? settings.href);
  return button(line(settings[`${prefix}title`], context), link);
}

const callToAction: ModuleHandler = (module, context) => {
  const { h2, h4, h2_link, h4_link, call_text, add_button } = module.settings;
  return stack(
    heading('h2', line(h2 ?? call_text, context), decodeLink(h2_link)),
    heading('h4', line(h4, context), decodeLink(h4_link)),
    module.body(),
    buttonOf(module, add_button ? 'btn_' : '', context),
  );
};

const hoverBox: ModuleHandler = (module, context) =>
  stack(
    figure({ id: module.settings.image }, context),
    heading('h2', line(module.settings.primary_title, context)),
    heading('h3', line(module.settings.hover_title, context)),
    module.body(),
    module.settings.hover_add_button ? buttonOf(module, 'hover_btn_', context) : '',
  );

const progressBars: ModuleHandler = ({ settings: { values, units = '' } }, context) =>
  list(barsIn(values).map(({ label, value }) => line(phrase(' ', asText(label), asText(value) + units), context)));

/** Older versions wrote `80|Label|#colour,55|Other`. */
function barsIn(values = ''): JsonObject[] {
  if (!/^\s*[\d.]+\|/.test(values)) return decodeGroup(values);
  return values
    .split(',')
    .map((bar) => bar.split('|'))
    .map(([value = '', label = '']) => ({ value, label }));
}

const panel: ModuleHandler = ({ settings, body }, context) =>
  disclosure(line(settings.title, context), body(), settings.open === 'true');

const encodedHtml: ModuleHandler = ({ raw }, context) => rawHtml(decodeRaw(raw), context);
const plainButton: ModuleHandler = (module, context) => stack(buttonOf(module, '', context), module.body());
const rule: ModuleHandler = ({ settings, body }, context) =>
  stack('<hr>', heading('h4', line(settings.title, context)), body());

/** By name, without `vc_`. */
export const WPBAKERY_ELEMENTS: Record<string, ModuleHandler> = {
  section: container,
  row: container,
  row_inner: container,
  column: container,
  column_inner: container,
  empty_space: container,
  separator: rule,
  zigzag: rule,
  text_separator: rule,

  column_text: titled(),
  wp_text: titled(),
  message: titled(),
  custom_heading: customHeading,
  raw_html: encodedHtml,
  raw_js: encodedHtml,
  btn: plainButton,
  button: plainButton,
  button2: plainButton,
  icon: ({ settings, body }) => stack(paragraph(bareLink(decodeLink(settings.link))), body()),
  cta: callToAction,
  cta_button: callToAction,
  cta_button2: callToAction,
  hoverbox: hoverBox,
  progress_bar: titled(progressBars),

  single_image: titled(image),
  gallery: titled(pictures),
  images_carousel: titled(pictures),
  media_grid: titled(pictures),
  masonry_media_grid: titled(pictures),
  video: titled(({ settings }) => playable(settings.link)),
  gmaps: titled(({ settings }, context) => rawHtml(settings.link, context)),

  toggle: panel,
  accordion: titled(),
  accordion_tab: panel,
  tabs: titled(),
  tour: titled(),
  tab: ({ settings, body }, context) => tab(line(settings.title, context), body()),
  tta_accordion: accordionOfSections,
  tta_tabs: tabsOfSections,
  tta_tour: tabsOfSections,
  tta_pageable: tabsOfSections,
  tta_section: section,
};
