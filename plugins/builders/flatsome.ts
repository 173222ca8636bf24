import {
  button,
  definePlugin,
  figure,
  gallery,
  heading,
  type Link,
  line,
  orBackground,
  picturesWithIds,
  playable,
  stack,
} from '../../src/plugin-kit.ts';
import {
  elements,
  type Module,
  type ModuleHandler,
  pictureIn,
  titledTab,
  titledToggle,
} from '../shared/shortcode-module.ts';

const linkOf = ({ link, target }: Module['settings']): Link => ({ url: link, newTab: target === '_blank' });

const container: ModuleHandler = ({ settings, body }, context) => orBackground(body(), pictureIn(settings.bg), context);

const box: ModuleHandler = ({ settings, body }, context) =>
  stack(
    figure(pictureIn(settings.img), context, { link: linkOf(settings) }),
    heading('h5', line(settings.title, context), linkOf(settings)),
    body(),
  );

const OWN: Record<string, ModuleHandler> = {
  'ux_text ux_html ux_slider ux_stack ux_banner_grid text_box row_inner* col_inner* col_grid': container,
  // A banner is there to show its picture.
  ux_banner: ({ settings, body }, context) =>
    stack(figure(pictureIn(settings.bg), context, { link: linkOf(settings) }), body()),
  ux_image: ({ settings }, context) =>
    figure(pictureIn(settings.id), context, { size: settings.image_size, link: linkOf(settings) }),
  ux_gallery: ({ settings }, context) => gallery(picturesWithIds(settings.ids), context),
  ux_image_box: box,
  ux_video: ({ settings }) => playable(settings.url),
};

const COMMON: Record<string, ModuleHandler> = {
  'section row col gap': container,
  'tabgroup accordion': ({ settings, body }, context) => stack(heading('h3', line(settings.title, context)), body()),
  tab: titledTab,
  'accordion-item': titledToggle,
  featured_box: box,
  divider: () => '<hr>',
  title: ({ settings }, context) =>
    stack(
      heading(settings.tag_name ?? 'h3', line(settings.text, context)),
      button(line(settings.link_text, context), linkOf(settings)),
    ),
  button: ({ settings, raw }, context) => button(line(settings.text ?? raw, context), linkOf(settings)),
};

const isHidden = ({ visibility }: Module['settings']): boolean => visibility === 'hidden';

export const flatsome = definePlugin<boolean>({
  name: 'Flatsome',
  setup: ({ site }) => site.themes.includes('flatsome'),
  shortcodes: {
    ...elements(OWN, { isHidden }),
    // Other themes have these names too.
    ...elements<boolean>(COMMON, { isHidden, onlyIf: (isTheme) => isTheme }),
  },
});
