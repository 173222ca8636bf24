import {
  anchored,
  asObject,
  asText,
  entryFor,
  hidden,
  isRestricted,
  type Json,
  type JsonObject,
  stack,
  unknownWidget,
} from '../../../src/plugin-kit.ts';
import { ATOMIC_WIDGETS } from './atomic-widgets.ts';
import { childrenOf, typeOf } from './elements.ts';
import { isNamesake } from './namesakes.ts';
import { PRO_WIDGETS } from './pro-widgets.ts';
import { plainValue } from './settings.ts';
import type { ElementorContext, WidgetHandler } from './widget.ts';
import { WIDGETS } from './widgets.ts';

export function renderElements(elements: JsonObject[], context: ElementorContext): string {
  return stack(elements.map((element) => renderElement(element, context)));
}

/** Whether the HTML says all that an element and those in it do, so that their data is no longer needed. */
export function isUnderstood(element: JsonObject): boolean {
  const isWhole = handlerFor(element) && !isHidden(element) && !isDynamic(element.settings);
  return Boolean(isWhole) && childrenOf(element).every(isUnderstood);
}

function renderElement(element: JsonObject, context: ElementorContext): string {
  const name = `elementor/${typeOf(element)}`;
  if (isHidden(element)) return hidden(name, context);
  if (isRestricted(name, asObject(element.settings), context)) return '';
  const settings = asObject(plainValue(element.settings, context));
  const children = (): string[] => childrenOf(element).map((child) => renderElement(child, context));

  // The mark holds no settings, since those of a form include addresses and keys.
  const mark = { 'data-widget': name, 'data-id': asText(element.id) || null };
  const html =
    handlerFor(element)?.({ settings, element, children }, context) ??
    unknownWidget({ name, mark, settings, body: stack(children()) }, context);
  return anchored(settings._element_id || settings._cssid, html);
}

function handlerFor(element: JsonObject): WidgetHandler | undefined {
  const type = typeOf(element);
  if (isNamesake(type, asObject(element.settings))) return undefined;
  return entryFor(WIDGETS, type) ?? entryFor(PRO_WIDGETS, type) ?? entryFor(ATOMIC_WIDGETS, type);
}

function isHidden({ settings }: JsonObject): boolean {
  const { hide_desktop, hide_tablet, hide_mobile } = asObject(settings);
  return Boolean(hide_desktop && hide_tablet && hide_mobile);
}

function isDynamic(settings: Json | undefined): boolean {
  return /"__dynamic__":\{"|"\$\$type":"dynamic"/.test(JSON.stringify(settings ?? null));
}
