import { parse } from '@wordpress/block-serialization-default-parser';
import type { RecordContext } from '../../src/model/context.ts';
import { type JsonObject, parseJson } from '../../src/support/json.ts';

export interface ParsedBlock {
  /** Null for the HTML between blocks. */
  blockName: string | null;
  attrs: JsonObject | null;
  innerBlocks: ParsedBlock[];
  innerHTML: string;
  /** The saved HTML in pieces, with a null where each inner block goes. */
  innerContent: (string | null)[];
}

export const DEEPEST_BLOCK = 200;

const DELIMITER = /<!--\s+(\/?)wp:((?:[a-z][a-z\d_-]*\/)?[a-z][a-z\d_-]*)\s/g;

export function hasBlocks(content: string): boolean {
  return content.includes('<!-- wp:');
}

export function parseBlocks(content: string, context: Pick<RecordContext, 'warn'>): ParsedBlock[] {
  return parse(repairDelimiters(content, context)) as ParsedBlock[];
}

/**
 * WordPress's parser trusts its input. An attribute list without its end swallows the text after it, unclosed blocks
 * repeat theirs, and a stray closer ends the parse. So it is given only whole, balanced delimiters.
 */
function repairDelimiters(content: string, { warn }: Pick<RecordContext, 'warn'>): string {
  const damaged = new Set<string>();
  let tooDeep = false;
  let result = '';
  let depth = 0;
  let at = 0;

  for (const { 0: start, 1: closes, 2: name = '', index } of content.matchAll(DELIMITER)) {
    if (index < at) continue;
    const rest = readRest(content, index + start.length);
    if (!rest) {
      // Nothing ends this comment, so a browser would hide all that follows.
      damaged.add(name);
      result += `${content.slice(at, index)}&lt;`;
      at = index + 1;
      continue;
    }
    const isStray = closes && depth === 0;
    if (rest.damaged || isStray) damaged.add(name);
    if (closes && !isStray) depth--;
    const isKept = !isStray && depth < DEEPEST_BLOCK;
    if (!closes && !rest.isVoid) depth++;
    tooDeep ||= depth > DEEPEST_BLOCK;

    result += content.slice(at, index);
    if (isKept)
      result += closes ? `<!-- /wp:${name} -->` : `<!-- wp:${name} ${rest.attributes}${rest.isVoid ? '/' : ''}-->`;
    at = rest.end;
  }
  for (const name of damaged) warn('damaged-block', { detail: name });
  if (depth > 0) warn('damaged-block', { detail: 'a block is never closed' });
  if (tooDeep) warn('content-limit', { detail: `blocks are nested more than ${DEEPEST_BLOCK} deep` });
  return result + content.slice(at) + '<!-- /wp:unclosed -->'.repeat(Math.min(depth, DEEPEST_BLOCK));
}

interface DelimiterRest {
  /** JSON and a space, or nothing. */
  attributes: string;
  isVoid: boolean;
  damaged: boolean;
  end: number;
}

/** Reads from after a block's name to the end of its comment, and never past the start of the next one. */
function readRest(content: string, from: number): DelimiterRest | undefined {
  const next = content.indexOf('<!--', from);
  const text = content.slice(from, next < 0 ? undefined : next);
  const firstEnd = text.indexOf('-->');
  if (firstEnd < 0) return undefined;

  // Handwritten attributes may hold a --> of their own.
  const endOfJson = /\}\s+\/?-->/.exec(text);
  for (const end of [firstEnd, endOfJson ? endOfJson.index + endOfJson[0].length - 3 : firstEnd]) {
    const isVoid = text[end - 1] === '/';
    const json = text.slice(0, isVoid ? end - 1 : end).trim();
    if (json === '' || (json.startsWith('{') && parseJson(json) !== undefined)) {
      return {
        attributes: json && `${json.replaceAll('-->', '--\\u003e')} `,
        isVoid,
        damaged: false,
        end: from + end + 3,
      };
    }
  }
  return { attributes: '', isVoid: text[firstEnd - 1] === '/', damaged: true, end: from + firstEnd + 3 };
}
