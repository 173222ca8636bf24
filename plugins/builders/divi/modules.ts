import {
  bareLink,
  button,
  disclosure,
  element,
  figure,
  gallery,
  heading,
  type Link,
  line,
  linked,
  list,
  orBackground,
  type PostContext,
  paragraph,
  phrase,
  picturesWithIds,
  playable,
  quote,
  rawHtml,
  stack,
  tab,
} from '../../../src/plugin-kit.ts';
import type { Module, ModuleHandler } from '../../shared/shortcode-module.ts';
import { decodeCode } from './encodings.ts';

type Settings = Module['settings'];

function linkOf(settings: Settings, url: string | undefined): Link {
  return { url, newTab: settings.url_new_window === 'on' };
}

function buttonOf(settings: Settings, name: string, context: PostContext): string {
  const link = linkOf(settings, settings[`${name}_url`] ?? settings[`${name}_link`]);
  return button(line(settings[`${name}_text`], context), link);
}

function titleOf(settings: Settings, level: string, context: PostContext, link?: Link): string {
  const { title, heading: slideTitle, name, title_level, header_level } = settings;
  return heading(title_level ?? header_level ?? level, line(title ?? slideTitle ?? name, context), link);
}

const container: ModuleHandler = ({ settings, body }, context) =>
  orBackground(body(), { url: settings.background_image }, context);

const image: ModuleHandler = ({ settings, body }, context) => {
  const { src, alt, url, show_in_lightbox } = settings;
  return stack(
    figure({ url: src, alt }, context, { link: linkOf(settings, show_in_lightbox === 'on' ? src : url) }),
    body(),
  );
};

const blurb: ModuleHandler = ({ settings, body }, context) => {
  const link = linkOf(settings, settings.url);
  const picture = settings.use_icon === 'on' ? {} : { url: settings.image, alt: settings.alt };
  return stack(figure(picture, context, { link }), titleOf(settings, 'h4', context, link), body());
};

/** A slide or a header. Its background is as much its content as its text is. */
const banner =
  (level: string): ModuleHandler =>
  ({ settings, body }, context) =>
    stack(
      ['background_image', 'background_url', 'logo_image_url', 'header_image_url', 'image'].map((key) =>
        figure({ url: settings[key], alt: key === 'image' ? settings.image_alt : '' }, context),
      ),
      playable(settings.video_url),
      titleOf(settings, level, context),
      paragraph(line(settings.subhead, context)),
      body(),
      ['button', 'button_one', 'button_two'].map((name) => buttonOf(settings, name, context)),
    );

const testimonial: ModuleHandler = ({ settings, body }, context) =>
  quote(
    stack(body(), figure({ url: settings.portrait_url }, context)),
    line(settings.author, context),
    line(settings.job_title, context),
    linked(line(settings.company_name, context), linkOf(settings, settings.url)),
  );

const person: ModuleHandler = ({ settings, body }, context) =>
  stack(
    figure({ url: settings.image_url }, context),
    titleOf(settings, 'h4', context),
    paragraph(line(settings.position, context)),
    body(),
    list(['facebook', 'twitter', 'google', 'linkedin'].map((network) => bareLink({ url: settings[`${network}_url`] }))),
  );

/** Each line is a feature, and one that starts with a minus is not included. */
const pricingTable: ModuleHandler = ({ settings, raw }, context) => {
  const { subtitle, currency = '', sum = '', per = '' } = settings;
  const features = raw.split(/\n|<br ?\/?>|<\/?(?:p|li)>/).map((typed) => {
    const [, sign, text] = /^\s*([+–-]|&#8211;)?(.*)$/s.exec(typed) ?? [];
    const feature = line(text, context);
    return feature && sign && sign !== '+' ? element('s', {}, feature) : feature;
  });
  return stack(
    titleOf(settings, 'h2', context),
    paragraph(line(subtitle, context)),
    paragraph(line(phrase('/', currency + sum, per), context)),
    list(features),
    buttonOf(settings, 'button', context),
  );
};

const counter: ModuleHandler = ({ settings: { number = '', percent_sign, title }, body }, context) =>
  stack(
    paragraph(line(phrase(' ', number && number + (percent_sign === 'off' ? '' : '%'), title ?? ''), context)),
    body(),
  );

const code: ModuleHandler = ({ raw }, context) => rawHtml(decodeCode(raw), context);
const panel: ModuleHandler = ({ settings, body }, context) =>
  disclosure(line(settings.title, context), body(), settings.open === 'on');
const video: ModuleHandler = ({ settings, body }) =>
  stack(playable(settings.src || settings.src_webm, settings.image_src), body());

// biome-ignore format: a list of names reads best as one paragraph
const CONTAINERS = [
  'section', 'row', 'row_inner', 'column', 'column_inner', 'group', 'text', 'accordion', 'tabs', 'slider', 'fullwidth_slider',
  'video_slider', 'pricing_tables', 'counters', 'social_media_follow',
];

/** By name, without `et_pb_`. */
export const DIVI_MODULES: Record<string, ModuleHandler> = {
  ...Object.fromEntries(CONTAINERS.map((name) => [name, container])),
  divider: (module, context) => container(module, context) || (module.settings.show_divider === 'off' ? '' : '<hr>'),
  heading: ({ settings, body }, context) => stack(titleOf(settings, 'h1', context), body()),
  button: ({ settings, body }, context) => stack(buttonOf(settings, 'button', context), body()),
  icon: ({ settings, body }) => stack(paragraph(bareLink(linkOf(settings, settings.url))), body()),
  code,
  fullwidth_code: code,

  image,
  fullwidth_image: image,
  gallery: ({ settings, body }, context) => stack(gallery(picturesWithIds(settings.gallery_ids), context), body()),
  video,
  video_slider_item: video,
  audio: ({ settings, body }, context) =>
    stack(
      figure({ url: settings.image_url }, context),
      titleOf(settings, 'h2', context),
      paragraph(phrase(', ', line(settings.artist_name, context), line(settings.album_name, context))),
      playable(settings.audio),
      body(),
    ),

  blurb,
  cta: banner('h2'),
  slide: banner('h2'),
  fullwidth_header: banner('h1'),
  testimonial,
  team_member: person,
  pricing_table: pricingTable,
  number_counter: counter,
  circle_counter: counter,
  counter: ({ settings: { percent }, raw }, context) =>
    paragraph(line(phrase(' ', raw.trim(), percent ? `${percent}%` : ''), context)),
  social_media_follow_network: ({ settings, raw }, context) =>
    paragraph(linked(line(raw.trim() || settings.social_network, context), linkOf(settings, settings.url))),

  toggle: panel,
  accordion_item: panel,
  tab: ({ settings, body }, context) => tab(line(settings.title, context), body()),
};
