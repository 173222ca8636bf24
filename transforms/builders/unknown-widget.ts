import type { PostContext } from '../../src/model/context.ts';
import type { JsonObject } from '../../src/support/json.ts';
import { type Attributes, element } from '../html/element.ts';
import { publicSettings } from '../mark-settings.ts';
import { settingsContent } from './settings-content.ts';
import { stack } from './structure.ts';

interface UnknownWidget {
  name: string;
  mark: Attributes;
  settings: JsonObject;
  body: string;
}

/** Marks and reports a widget without a conversion, and shows whatever in its settings looks like content. */
export function unknownWidget({ name, mark, settings, body }: UnknownWidget, context: PostContext): string {
  context.warn('unhandled-widget', { name });
  return element('div', mark, stack(settingsContent(settings, true, context), body));
}

/** Keeps the mark that any shortcode without a handler gets. */
export function unknownShortcode(name: string, stored: JsonObject, body: string, context: PostContext): string {
  const settings = publicSettings(name, stored, context);
  const mark = { 'data-shortcode': name, 'data-attrs': JSON.stringify(settings) };
  return unknownWidget({ name, mark, settings, body }, context);
}
