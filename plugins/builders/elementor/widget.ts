import type { JsonObject, PostContext } from '../../../src/plugin-kit.ts';

export interface ElementorContext extends PostContext {
  /** For the widgets that hold or embed other elements. */
  renderElements(elements: JsonObject[], context: ElementorContext): string;
  /** What the nearest use of a component puts in place of its values, by their keys. */
  overrides?: JsonObject;
}

export interface Widget {
  /** Plain values: without version 4's types, and with dynamic tags filled in. */
  settings: JsonObject;
  element: JsonObject;
  /** The HTML of each child element. */
  children(): string[];
}

export type WidgetHandler = (widget: Widget, context: ElementorContext) => string;
