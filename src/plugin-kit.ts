// `wp-etl/plugin`: all that a plugin may import. The built-in plugins use nothing else.

// Converting text and HTML as WordPress would.
export { hasBlocks } from '../transforms/blocks/parse-blocks.ts';
export { renderBlocks } from '../transforms/blocks/render-blocks.ts';
// The parts that page builders have in common.
export { builderBody } from '../transforms/builders/body-in-meta.ts';
export { embedLayout, type Layout, missingLayout } from '../transforms/builders/library.ts';
export { decodeLink, isLinkField } from '../transforms/builders/link-field.ts';
export {
  figure,
  fullFile,
  gallery,
  galleryOf,
  map,
  orBackground,
  type Picture,
  picturesWithIds,
  playable,
  storedCaption,
} from '../transforms/builders/media.ts';
export { holdsText } from '../transforms/builders/setting-kinds.ts';
export {
  anchored,
  asLine,
  bareLink,
  button,
  disclosure,
  heading,
  hidden,
  type Link,
  linked,
  list,
  paragraph,
  phrase,
  quote,
  stack,
  tab,
} from '../transforms/builders/structure.ts';
export { line, rawHtml, richText } from '../transforms/builders/text.ts';
export { unknownShortcode, unknownWidget } from '../transforms/builders/unknown-widget.ts';
export { wordPressWidget } from '../transforms/builders/wordpress-widget.ts';
export { convertContent, renderContent } from '../transforms/content.ts';
// Reading stored values.
export { fromUtc, utcOf } from '../transforms/dates.ts';
export { convertBio, convertDescription } from '../transforms/description.ts';
export { element, escapeText } from '../transforms/html/element.ts';
export { withoutMarkers } from '../transforms/html/placeholders.ts';
export { plainText, withoutTags } from '../transforms/html/plain-text.ts';
// Addresses.
export { safeUrl } from '../transforms/html/safe-url.ts';
export { rewriteLinks, rewriteValue } from '../transforms/links/rewrite-links.ts';
export { rewriteUrl } from '../transforms/links/rewrite-url.ts';
export { publicSettings } from '../transforms/mark-settings.ts';
// Code, footnotes and embeds.
export { embedMark } from '../transforms/media/embed.ts';
export { fileUrl } from '../transforms/media/picture.ts';
// Restricted content.
export { isRestricted } from '../transforms/restricted/gate-of.ts';
export { isKept } from '../transforms/secrets.ts';
export { descriptionOf, shortened } from '../transforms/seo.ts';
export { asTyped, codeBlock, inlineCode } from '../transforms/shortcodes/handlers/code.ts';
export { footnote } from '../transforms/shortcodes/handlers/footnote.ts';
export { slugify } from '../transforms/slug.ts';
export { makeClickable } from '../transforms/text/clickable.ts';
export { addParagraphs } from '../transforms/text/paragraphs.ts';
export { EVERYONE, type Gate } from './model/access.ts';
export { encodeAddress, escapePath, hostNamed } from './model/address.ts';
// The interface.
export type {
  BlockContext,
  BlockHandler,
  GateHook,
  PostContext,
  RecordContext,
  ShortcodeHandler,
} from './model/context.ts';
export type { Block, Shortcode } from './model/handlers.ts';
export type { Warn } from './model/notices.ts';
export { definePlugin, type Plugin } from './model/plugin.ts';
export type {
  Bookkeeping,
  Fields,
  FoundProduct,
  IndexedSource,
  PluginSetting,
  PluginSource,
  PluginWarning,
  Subjects,
  Surveyed,
  Translation,
} from './model/plugin-data.ts';
export type { SourceReader, SourceRow, TableLayout } from './model/reader.ts';
export type { PostAuthor, Product, ProductAttribute, Seo } from './model/records.ts';
export type { Rule } from './model/rule.ts';
export type { Language, Site, SiteLanguages } from './model/site.ts';
export type { Entry } from './model/site-index.ts';
export { type Meta, metaValue, type PostOutline, type PostRow } from './model/wordpress.ts';
export { entryFor, groupBy, mapValues } from './support/collections.ts';
export { messageOf } from './support/errors.ts';
export { asId, asList, asObject, asText, type Json, type JsonObject, mapStrings, parseJson } from './support/json.ts';
export { matchesPattern } from './support/match-pattern.ts';
export { escapeRegex, namesIn } from './support/patterns.ts';
export { percentDecode } from './support/percent-decode.ts';
export { readStoredValue } from './support/php/stored-value.ts';
