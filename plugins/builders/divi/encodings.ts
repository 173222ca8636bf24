import { asObject, asText, type Json, type PostContext, parseJson } from '../../../src/plugin-kit.ts';
import { dynamicValue } from '../../shared/dynamic-value.ts';

const ESCAPES: Record<string, string> = { '%22': '"', '%91': '[', '%92': '\\', '%93': ']', '%5c': '\\' };
const DYNAMIC = /@ET-DC@([\w+/=]*)@|\$variable\((\{[^$]*\})\)\$/g;

/** In a URL the same sequences are bytes of its characters, so a URL stays as it is. */
export function decodeAttribute(value: string): string {
  if (/^(?:https?:|mailto:|\/)\S*$/i.test(value)) return value;
  return value.replace(/%(?:22|9[123]|5c)/g, (sequence) => ESCAPES[sequence] ?? sequence);
}

/** Divi hides line breaks, paragraphs and brackets in code from WordPress. */
export function decodeCode(code: string): string {
  return code
    .replace(/<!--? ?\[et_pb_line_break_holder\] ?--?>|\|\|et_pb_line_break_holder\|\|/g, '\n')
    .replace(/<(\/?)pee(?=[\s>])/g, '<$1p')
    .replace(/&#0?9([13]);/g, (_, digit) => (digit === '1' ? '[' : ']'));
}

export function holdsDynamicContent(text: string): boolean {
  return text.search(DYNAMIC) >= 0;
}

/** Divi 4 writes it as base64, and Divi 5 as a variable. */
export function fillDynamicContent(text: string, context: PostContext): string {
  const fill = (name: Json | undefined, settings: Json | undefined): string =>
    dynamicValue(asText(name), asObject(settings), context) ?? '';
  return text.replace(DYNAMIC, (_, encoded: string | undefined, variable: string) => {
    const stored = asObject(parseJson(encoded === undefined ? variable : Buffer.from(encoded, 'base64').toString()));
    const { name, settings } = asObject(stored.value);
    return fill(stored.content ?? name, stored.settings ?? settings);
  });
}
