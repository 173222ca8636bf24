import {
  anchored,
  asId,
  asLine,
  button,
  definePlugin,
  figure,
  gallery,
  heading,
  type Link,
  line,
  namesIn,
  orBackground,
  type Picture,
  type PostContext,
  picturesWithIds,
  playable,
  quote,
  stack,
  tab,
} from '../../src/plugin-kit.ts';
import {
  elements,
  type Module,
  type ModuleHandler,
  onlyBody,
  titledTab,
  titledToggle,
} from '../shared/shortcode-module.ts';
import { postAddress } from '../shared/stored-widget.ts';

const SCREENS = ['desktop', 'medium', 'small', 'mini'];

/** A link is its kind and its value: `manually,https://…`, `page,12` or `category,3`. */
function linkOf({ link = '', link_target, target }: Module['settings'], context: PostContext): Link {
  const [, kind = '', value = link] = /^([\w-]+),(.*)$/s.exec(link) ?? [];
  const id = kind === 'manually' ? undefined : asId(value);
  const term = id ? context.index.findTerm(id) : undefined;
  const url = !id ? value : term?.type === kind ? context.site.home + term.oldUrl : postAddress(id, context);
  return {
    url: /^(?:https?:\/\/|lightbox)$/.test(url) ? undefined : url,
    newTab: (link_target ?? target) === '_blank',
  };
}

const pictureOf = ({ attachment = '', src = '' }: Module['settings']): Picture => ({ id: attachment, url: src });

const container: ModuleHandler = ({ settings, body }, context) =>
  anchored(settings.id, orBackground(body(), pictureOf(settings), context));

/** The content is a subheading, which stays stored when it is switched off. */
const title: ModuleHandler = ({ settings, body }, context) => {
  const main = heading(
    settings.tag ?? 'h3',
    line(settings.heading, context),
    settings.link_apply ? linkOf(settings, context) : undefined,
  );
  if (!settings.subheading_active) return main;
  return settings.subheading_active === 'subheading_above' ? stack(body(), main) : stack(main, body());
};

const box: ModuleHandler = ({ settings, body }, context) =>
  stack(heading('h3', line(settings.title, context), linkOf(settings, context)), body());

export const enfold = definePlugin({
  name: 'Enfold',
  bookkeeping: {
    types: ['avia_framework_post', 'alb_*'],
    // The first is a copy of the content.
    postMeta: namesIn(
      '_aviaLayoutBuilderCleanData _aviaLayoutBuilder_active _avia_builder_shortcode_tree _avia_sc_parser_state _av_alb_* _av_el_mgr_version _av_css_styles',
    ),
  },
  shortcodes: elements(
    {
      'av_section av_layout_row av_cell_* av_one_* av_two_* av_three_* av_four_*': container,
      'av_textblock av_tab_container av_toggle_container av_tab_section av_iconlist av_testimonials av_buttonrow':
        onlyBody,
      av_heading: title,
      av_image: ({ settings, body }, context) =>
        figure(pictureOf(settings), context, {
          size: settings.attachment_size,
          link: linkOf(settings, context),
          caption: settings.caption === 'yes' ? asLine(body()) : '',
        }),
      av_gallery: ({ settings }, context) => gallery(picturesWithIds(settings.ids), context),
      'av_button av_button_big av_buttonrow_item': ({ settings, body }, context) =>
        stack(button(line(settings.label, context), linkOf(settings, context)), body()),
      av_tab: titledTab,
      av_tab_sub_section: ({ settings, body }, context) => tab(line(settings.tab_title, context), body()),
      av_toggle: titledToggle,
      'av_icon_box av_iconlist_item': box,
      av_testimonial_single: ({ settings, body }, context) =>
        quote(body(), line(settings.name, context), line(settings.subtitle, context)),
      av_hr: ({ settings }) => (settings.class === 'invisible' ? '' : '<hr>'),
      av_video: ({ settings }) => playable(settings.src),
    },
    { isHidden: (settings) => SCREENS.every((screen) => settings[`av-${screen}-hide`]) },
  ),
});
