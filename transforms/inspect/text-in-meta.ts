import type { RecordContext } from '../../src/model/context.ts';
import type { Meta } from '../../src/model/wordpress.ts';
import { asList, type Json, parseJson } from '../../src/support/json.ts';
import { isBookkeeping } from '../custom-fields.ts';
import { plainText } from '../html/plain-text.ts';

const LONGEST_NEARLY_EMPTY = 200;
const LEAST_TEXT = 200;

/** Whether a post's content is next to nothing, while its meta holds many times as much text. */
export function leavesTextInMeta(html: string, meta: Meta, fields: Json | undefined, context: RecordContext): boolean {
  if (html.length > 20 * LONGEST_NEARLY_EMPTY) return false;
  const values = [...meta].filter(([key]) => !isBookkeeping(key, context)).flatMap(([, values]) => values);
  const inMeta = proseIn([...values, fields ?? null]);
  return inMeta >= LEAST_TEXT && plainText(html).length <= Math.min(LONGEST_NEARLY_EMPTY, inMeta / 5);
}

/** How many characters of a value are sentences, as opposed to settings, addresses and styles. */
function proseIn(value: Json): number {
  if (typeof value === 'object') return asList(value).reduce<number>((sum, item) => sum + proseIn(item), 0);
  if (typeof value !== 'string' || value.length < 5) return 0;
  const json = /^[[{]/.test(value) ? parseJson(value) : undefined;
  if (json !== undefined) return proseIn(json);
  const text = plainText(value.replace(/\[\/?\w[^[\]]*\]/g, ' '));
  return /\p{L}+,? \p{L}+,? \p{L}|[\u3040-\u9FFF]{5}/u.test(text) && !/[{}]|;\s*[\w-]+:/.test(text) ? text.length : 0;
}
