import {
  asList,
  asObject,
  heading,
  type Json,
  type JsonObject,
  line,
  type PostContext,
  stack,
  wordPressWidget,
} from '../../src/plugin-kit.ts';

/** An element of a builder that stores its pages as data. */
export type StoredWidget = (settings: JsonObject, context: PostContext) => string;

/** The rows of a repeated setting. */
export function rowsOf(value: Json | undefined): JsonObject[] {
  return asList(value).map(asObject);
}

/** The old address of a post, which is rewritten with all the others. */
export function postAddress(id: number, { site }: PostContext): string {
  return `${site.home}/?p=${id}`;
}

/** One of WordPress's own widgets under its title, or nothing if it is one that holds no content. */
export function titledWidget(
  base: string,
  settings: JsonObject,
  tag: string,
  context: PostContext,
): string | undefined {
  const html = wordPressWidget(base, settings, context);
  return html === undefined ? undefined : stack(heading(tag, line(settings.title, context)), html);
}
