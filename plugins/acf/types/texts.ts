import { addParagraphs, convertContent, rewriteUrl, rewriteValue, withoutMarkers } from '../../../src/plugin-kit.ts';
import type { Field } from '../definitions.ts';
import { type FieldContext, type FieldType, isBlank, nullable } from './field-type.ts';

const BLOCK_DELIMITER = /<!-- \/?wp:[\s\S]*?(?:-->|$)/g;

function textual(convert: (text: string, field: Field, context: FieldContext) => string): FieldType {
  return (stored, field, context) => {
    if (typeof stored === 'string' || typeof stored === 'number') return convert(String(stored), field, context);
    return isBlank(stored) ? null : undefined;
  };
}

export const verbatim = textual((stored) => stored);

export const text = textual((stored, _field, context) => rewriteValue(stored, context));

export const url = nullable(textual((stored, _field, context) => rewriteUrl(stored, context)));

export const textarea = textual((stored, { settings }, context) => {
  if (settings.new_lines === 'wpautop') return rewriteValue(addParagraphs(withoutMarkers(stored)).trim(), context);
  return rewriteValue(settings.new_lines === 'br' ? stored.replace(/\r?\n/g, '<br />\n') : stored, context);
});

/** ACF treats it as the classic editor's content, and renders no blocks in it. */
export const wysiwyg = textual((stored, _field, context) => {
  const html = withoutMarkers(stored).replace(BLOCK_DELIMITER, '\n');
  return convertContent(html, { id: context.postId ?? 0, meta: new Map() }, context);
});
