import {
  anchored,
  button,
  definePlugin,
  element,
  figure,
  heading,
  type Link,
  line,
  linked,
  namesIn,
  orBackground,
  type Picture,
  playable,
  quote,
  stack,
  withoutTags,
} from '../../src/plugin-kit.ts';
import { BUILDER_AUDIT } from '../shared/audit-notes.ts';
import {
  elements,
  type Module,
  type ModuleHandler,
  onlyBody,
  titledTab,
  titledToggle,
} from '../shared/shortcode-module.ts';

const linkOf = ({ link, target, linktarget }: Module['settings']): Link => ({
  url: link,
  newTab: (target ?? linktarget) === '_blank',
});

/** An id is followed by a size: `14|full`. */
const pictureOf = (id = '', url = ''): Picture => ({ id: id.split('|')[0] ?? '', url });

const container: ModuleHandler = ({ settings, body }, context) =>
  anchored(
    settings.menu_anchor || settings.id,
    orBackground(body(), { url: settings.background_image ?? null }, context),
  );

/** Its content is the picture's URL or, in older versions, its tag. */
const imageFrame: ModuleHandler = ({ settings, raw, body }, context) => {
  if (/<img\s/i.test(raw)) return linked(body(), linkOf(settings));
  const picture = { ...pictureOf(settings.image_id, withoutTags(raw).trim()), alt: settings.alt ?? null };
  return figure(picture, context, { link: linkOf(settings), caption: line(settings.caption_text, context) });
};

const contentBox: ModuleHandler = ({ settings, body }, context) =>
  stack(
    figure(pictureOf(settings.image_id, settings.image), context),
    heading('h3', line(settings.title, context), linkOf(settings)),
    body(),
    button(line(settings.linktext, context), linkOf(settings)),
  );

const video =
  (start: string): ModuleHandler =>
  ({ settings: { id = '' } }) =>
    playable(id.includes('/') ? id : id && start + id);

export const avada = definePlugin({
  name: 'Avada',
  folders: ['fusion-builder', 'fusion-core'],
  audit: BUILDER_AUDIT,
  bookkeeping: {
    types: namesIn('fusion_template fusion_element fusion_tb_* fusion_form fusion_icons awb_off_canvas'),
    taxonomies: ['element_category', 'template_category', 'fusion_tb_category'],
    postMeta: [
      'fusion_builder_status',
      'fusion_builder_converted',
      'fusion_builder_content_backup',
      '_fusion_google_fonts',
    ],
  },
  shortcodes: {
    ...elements(
      {
        'fusion_builder_container fusion_builder_row* fusion_builder_column*': container,
        'fusion_text fusion_tabs fusion_accordion fusion_content_boxes fusion_checklist fusion_li_item': onlyBody,
        'fusion_testimonials fusion_gallery fusion_images fusion_table fusion_alert': onlyBody,
        fusion_title: ({ settings, raw }, context) =>
          heading(
            `h${settings.size ?? 1}`,
            line(raw, context),
            settings.title_link === 'on' ? { url: settings.link_url } : undefined,
          ),
        fusion_imageframe: imageFrame,
        'fusion_gallery_image fusion_image': ({ settings }, context) =>
          figure(pictureOf(settings.image_id, settings.image), context, { link: linkOf(settings) }),
        fusion_button: ({ settings, raw }, context) => button(line(raw, context), linkOf(settings)),
        fusion_tab: titledTab,
        fusion_toggle: titledToggle,
        fusion_content_box: contentBox,
        fusion_testimonial: ({ settings, body }, context) =>
          quote(body(), line(settings.name, context), linked(line(settings.company, context), linkOf(settings))),
        fusion_separator: ({ settings }) => ((settings.style_type ?? 'none') === 'none' ? '' : '<hr>'),
        fusion_menu_anchor: ({ settings }) => anchored(settings.name, ''),
        fusion_youtube: video('https://www.youtube.com/watch?v='),
        fusion_vimeo: video('https://vimeo.com/'),
      },
      { isHidden: ({ status }) => status === 'draft' },
    ),
    fusion_dropcap: ({ html }) => html,
    fusion_highlight: ({ html }) => element('mark', {}, html),
  },
});
