import type { PostContext } from '../../src/model/context.ts';
import type { JsonObject } from '../../src/support/json.ts';

export interface ElementorContext extends PostContext {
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
