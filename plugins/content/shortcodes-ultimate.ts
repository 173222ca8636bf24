import {
  asId,
  definePlugin,
  element,
  escapeRegex,
  escapeText,
  fullFile,
  galleryOf,
  type Link,
  line,
  linked,
  map,
  namesIn,
  type Picture,
  paragraph,
  phrase,
  picturesWithIds,
  playable,
  quote,
  type ShortcodeHandler,
  stack,
  unknownShortcode,
} from '../../src/plugin-kit.ts';
import { forLoggedIn, forVisitors } from '../shared/access.ts';
import { BUILDER_AUDIT } from '../shared/audit-notes.ts';
import { elements, type ModuleHandler, onlyBody, titledTab, titledToggle } from '../shared/shortcode-module.ts';
import { postAddress } from '../shared/stored-widget.ts';

const PREFIX = 'su_';

const titled: ModuleHandler = ({ settings, body }, context) => stack(paragraph(line(settings.title, context)), body());
const player: ModuleHandler = ({ settings }) => playable(settings.url, settings.poster);

const pictures: ModuleHandler = ({ settings: { source = '', link } }, context) => {
  const ids = /^media: *(.*)/.exec(source)?.[1];
  if (!ids) return unknownShortcode('su_gallery', { source }, '', context);
  const isLinked = link === 'image' || link === 'lightbox';
  const linkTo = (one: Picture): Link => ({ url: isLinked ? fullFile(one, context) : undefined });
  return galleryOf(
    picturesWithIds(ids).map((one) => ({ ...one, link: linkTo(one) })),
    context,
  );
};

const ELEMENTS: Record<string, ModuleHandler> = {
  'su_tabs su_accordion su_row su_column su_note su_list su_expand su_heading su_table su_animate su_spacer': onlyBody,
  su_tab: titledTab,
  su_spoiler: titledToggle,
  'su_box su_service': titled,
  su_divider: () => '<hr>',
  su_pullquote: ({ body }) => quote(body()),
  su_quote: ({ settings: { cite, url }, body }, context) => quote(body(), linked(line(cite, context), { url })),
  'su_custom_gallery su_slider su_carousel su_image_carousel': pictures,
  'su_youtube su_youtube_advanced su_vimeo su_dailymotion su_video su_audio': player,
  su_gmap: ({ settings }) => map(settings.address ?? ''),
};

const INLINE: Record<string, ShortcodeHandler<unknown>> = {
  su_dropcap: ({ html }) => html,
  su_label: ({ html }) => html,
  su_frame: ({ html }) => html,
  su_highlight: ({ html }) => element('mark', {}, html),
  su_button: ({ attributes: { url, desc, target }, html }, context) =>
    linked(phrase(' ', html.trim(), line(desc, context)), { url, newTab: target === 'blank' }, 'button'),
  su_permalink({ attributes, html }, context) {
    const post = context.index.get('post', asId(attributes.id) ?? context.post.id);
    // The title of what is not public stays unsaid.
    const title = post?.facts.status === 'published' ? escapeText(post.title) : '';
    return (post && linked(html.trim() || title, { url: postAddress(post.id, context) })) || undefined;
  },
};

const GATES = {
  su_private: () => ({ to: ['capability:publish_posts'] }),
  su_members: forLoggedIn,
  su_guests: forVisitors,
};

const NAMES = [ELEMENTS, INLINE, GATES]
  .flatMap(Object.keys)
  .flatMap(namesIn)
  .map((name) => name.slice(PREFIX.length));

export const shortcodesUltimate = definePlugin<RegExp | undefined>({
  name: 'Shortcodes Ultimate',
  folders: ['shortcodes-ultimate'],
  audit: BUILDER_AUDIT,

  /** Finds its shortcodes where the site has chosen another prefix, or none. */
  async setup({ reader, isActive }) {
    const prefix = isActive ? await reader.option('su_option_prefix') : undefined;
    if (typeof prefix !== 'string' || prefix === PREFIX) return undefined;
    // Without a prefix, these two are WordPress's own.
    const names = NAMES.filter((name) => prefix || (name !== 'video' && name !== 'audio'));
    return new RegExp(`(\\[/?)${escapeRegex(prefix)}(?=(?:${names.join('|')})[\\s\\]/])`, 'g');
  },
  beforeShortcodes: (html, _, renamed) => renamed && html.replace(renamed, `$1${PREFIX}`),

  gates: { shortcodes: GATES },
  shortcodes: { ...elements(ELEMENTS), ...INLINE },
});
