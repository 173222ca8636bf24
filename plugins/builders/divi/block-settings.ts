import {
  asList,
  asObject,
  asText,
  entryFor,
  type Json,
  type JsonObject,
  type PostContext,
} from '../../../src/plugin-kit.ts';
import { fillDynamicContent } from './encodings.ts';

/** The settings that Divi 4 calls otherwise. */
const OLD_NAMES: Record<string, string> = {
  title_text: 'title',
  title_url: 'url',
  image_src: 'src',
  image_alt: 'alt',
  image_link_url: 'url',
  image_icon_src: 'image',
  image_icon_alt: 'alt',
  image_icon_use_icon: 'use_icon',
  button_link_url: 'button_url',
  button_link_target: 'url_new_window',
  video_src: 'src',
  portrait_src: 'portrait_url',
  company: 'company_name',
  company_text: 'company_name',
  company_link_url: 'url',
};

/** Divi 5 keeps each value by screen, and the widest is the one that the others inherit. */
function valueAt(attributes: Json, path: string): Json | undefined {
  return `${path}.desktop.value`.split('.').reduce<Json | undefined>((value, key) => asObject(value)[key], attributes);
}

/** The content of a Divi 5 block under the names of Divi 4's attributes, so that one set of modules serves both. */
export function blockSettings(attributes: JsonObject, context: PostContext): Record<string, string> {
  const content = Object.entries(attributes).flatMap(([part, fields]): [string, Json | undefined][] => {
    const value = valueAt(fields, 'innerContent');
    if (typeof value !== 'object') return [[part, value]];
    return Object.entries(asObject(value)).map(([key, item]) => [`${part}_${key}`, item]);
  });
  const ids = valueAt(attributes, 'image.advanced.galleryIds');
  const others = {
    title_level: asObject(valueAt(attributes, 'title.decoration.font.font')).headingLevel,
    background_image: asObject(asObject(valueAt(attributes, 'module.decoration.background')).image).url,
    module_id: asObject(valueAt(attributes, 'module.advanced.htmlAttributes')).id,
    open: valueAt(attributes, 'module.advanced.open'),
    gallery_ids: asText(ids) || asList(ids).map(asText).join(),
  };
  return Object.fromEntries(
    [...content, ...Object.entries(others)].flatMap(([key, value]) => {
      const name = key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
      return asText(value) ? [[entryFor(OLD_NAMES, name) ?? name, fillDynamicContent(asText(value), context)]] : [];
    }),
  );
}

export function isDisabled(attributes: JsonObject): boolean {
  const screens = asObject(asObject(asObject(attributes.module).decoration).disabledOn);
  return ['desktop', 'tablet', 'phone'].every((screen) => asObject(screens[screen]).value === 'on');
}
