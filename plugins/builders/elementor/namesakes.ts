import { entryFor, holdsText, type JsonObject, mapValues, namesIn } from '../../../src/plugin-kit.ts';
import { rowsOf } from '../../shared/stored-widget.ts';

/** The settings in which Elementor's own widgets keep their content, for those whose names a theme may use too. */
const CONTENT_KEYS = mapValues(
  {
    heading: 'title',
    button: 'text',
    alert: 'alert_title alert_description',
    divider: 'text',
    testimonial: 'testimonial_content testimonial_name testimonial_job',
    counter: 'title prefix suffix ending_number',
    progress: 'title inner_text percent',
    'icon-box': 'title_text description_text',
    'image-box': 'title_text description_text image',
    'icon-list': 'icon_list',
    'social-icons': 'social_icon_list',
    accordion: 'tabs',
    toggle: 'tabs',
    tabs: 'tabs',
    image: 'image caption',
    gallery: 'gallery galleries show_all_galleries_label',
    slides: 'slides',
    blockquote: 'blockquote_content author_name tweet_button_label',
    'call-to-action': 'title description button ribbon_title',
  },
  namesIn,
);

/** The same for the rows of a repeated setting. */
const ROW_KEYS: Record<string, string[]> = {
  tabs: ['tab_title', 'tab_content'],
  icon_list: ['text'],
  slides: ['heading', 'description', 'button_text'],
};

/** Add-ons put settings of their own on every widget, each under a prefix. These have none. */
const PLAIN_KEY = /^(?:sub_?|small_|second_)?(?:title|heading|text|description|desc|content|name|label)(?:_?\d)?$/;

/** Whether a widget has the name of one of Elementor's, and its words in settings that Elementor's does not have. */
export function isNamesake(type: string, settings: JsonObject): boolean {
  const own = entryFor(CONTENT_KEYS, type);
  return own !== undefined && isForeign(settings, own);
}

function isForeign(settings: JsonObject, own: string[]): boolean {
  const others = Object.entries(settings).filter(([key, value]) => !own.includes(key) && holdsText(value, key));
  const usesOwn = own.some((key) => Object.hasOwn(settings, key));
  if (
    others.some(
      ([key]) => PLAIN_KEY.test(key) || (!usesOwn && !/tooltip|badge|protection|wrapper|particle|cursor/.test(key)),
    )
  )
    return true;
  return own.some((key) => ROW_KEYS[key] && rowsOf(settings[key]).some((row) => isForeign(row, ROW_KEYS[key] ?? [])));
}
