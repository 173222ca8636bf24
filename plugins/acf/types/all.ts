import { isOn } from '../definitions.ts';
import { type FieldType, isBlank, listOf, nullable, oneOrSeveral } from './field-type.ts';
import { toNumber } from './numbers.ts';
import { icon, link, map } from './objects.ts';
import { media, menu, pageLink, post, taxonomy, user } from './references.ts';
import { text, textarea, url, verbatim, wysiwyg } from './texts.ts';
import { date, dateTime, time } from './times.ts';

const choice = nullable(verbatim);

/** The types that hold one value. Those that hold other fields are the matter of `nesting.ts`. */
export const FIELD_TYPES: Record<string, FieldType> = {
  text,
  textarea,
  wysiwyg,
  email: verbatim,
  password: verbatim,
  url,
  oembed: url,
  number: nullable(toNumber),
  range: nullable(toNumber),
  true_false: (stored) => !isBlank(stored) && isOn(stored),
  select: oneOrSeveral(choice),
  radio: oneOrSeveral(choice),
  button_group: oneOrSeveral(choice),
  checkbox: listOf(choice),
  color_picker: choice,
  date_picker: date,
  date_time_picker: dateTime,
  time_picker: time,
  image: oneOrSeveral(media),
  file: oneOrSeveral(media),
  gallery: listOf(media),
  post_object: oneOrSeveral(post),
  page_link: oneOrSeveral(pageLink),
  relationship: listOf(post),
  taxonomy,
  user: oneOrSeveral(user),
  nav_menu: menu,
  link,
  google_map: map,
  icon_picker: icon,
};
