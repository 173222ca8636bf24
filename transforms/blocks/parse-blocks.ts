import type { RecordContext } from '../../src/model/context.ts';
import { detached } from '../../src/support/detached.ts';
import { asObject, type JsonObject, parseJson } from '../../src/support/json.ts';
import { matchFrom } from '../../src/support/patterns.ts';
import { Recent } from '../../src/support/recent.ts';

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

/** Each name as one string for all blocks, which the many tables of names then look up without reading it again. */
const fullNames = new Recent(1000, (name: string) => detached(name.includes('/') ? name : `core/${name}`));

export function hasBlocks(content: string): boolean {
  return content.includes('<!-- wp:');
}

/**
 * Reads sound content as WordPress's parser does. That one trusts its input: an attribute list without its end swallows the
 * text after it, unclosed blocks repeat theirs, and a stray closer ends the parse.
 */
export function parseBlocks(content: string, { warn }: Pick<RecordContext, 'warn'>): ParsedBlock[] {
  const tree = new BlockTree();
  const damaged = new Set<string>();
  let tooDeep = false;
  let depth = 0;
  let at = 0;

  for (let match = matchFrom(0, content, DELIMITER); match; match = matchFrom(at, content, DELIMITER)) {
    const { 0: start, 1: closes, 2: name = '', index } = match;
    tree.text += content.slice(at, index);
    const rest = readRest(content, index + start.length);
    if (!rest) {
      // Nothing ends this comment, so a browser would hide all that follows.
      damaged.add(name);
      tree.text += '&lt;';
      at = index + 1;
      continue;
    }
    const isStray = closes && depth === 0;
    if (rest.damaged || isStray) damaged.add(name);
    if (closes && !isStray) depth--;
    if (!isStray && depth < DEEPEST_BLOCK) {
      if (!closes) tree.open(fullNames.get(name), rest.attributes);
      if (closes || rest.isVoid) tree.close();
    }
    if (!closes && !rest.isVoid) depth++;
    tooDeep ||= depth > DEEPEST_BLOCK;
    at = rest.end;
  }
  for (const name of damaged) warn('damaged-block', { detail: name });
  if (depth > 0) warn('damaged-block', { detail: 'a block is never closed' });
  if (tooDeep) warn('content-limit', { detail: `blocks are nested more than ${DEEPEST_BLOCK} deep` });
  tree.text += content.slice(at);
  return tree.finish();
}

class BlockTree {
  /** What has come since the last delimiter. */
  text = '';
  private readonly top: ParsedBlock[] = [];
  private readonly unclosed: ParsedBlock[] = [];

  open(blockName: string, attrs: JsonObject): void {
    this.placeText();
    const block: ParsedBlock = { blockName, attrs, innerBlocks: [], innerHTML: '', innerContent: [] };
    const parent = this.unclosed.at(-1);
    (parent?.innerBlocks ?? this.top).push(block);
    parent?.innerContent.push(null);
    this.unclosed.push(block);
  }

  close(): void {
    this.placeText();
    this.unclosed.pop();
  }

  finish(): ParsedBlock[] {
    this.placeText();
    return this.top;
  }

  private placeText(): void {
    const { text } = this;
    const parent = this.unclosed.at(-1);
    this.text = '';
    if (!text) return;
    if (!parent)
      return void this.top.push({ blockName: null, attrs: {}, innerBlocks: [], innerHTML: text, innerContent: [text] });
    parent.innerHTML += text;
    parent.innerContent.push(text);
  }
}

interface DelimiterRest {
  attributes: JsonObject;
  isVoid: boolean;
  damaged: boolean;
  end: number;
}

/** Reads from after a block's name to the end of its comment, and never past the start of the next one. */
function readRest(content: string, from: number): DelimiterRest | undefined {
  if (content.startsWith('-->', from)) return { attributes: {}, isVoid: false, damaged: false, end: from + 3 };
  const next = content.indexOf('<!--', from);
  const text = content.slice(from, next < 0 ? undefined : next);
  const firstEnd = text.indexOf('-->');
  if (firstEnd < 0) return undefined;

  const upTo = (end: number): DelimiterRest | undefined => {
    const isVoid = text[end - 1] === '/';
    const json = text.slice(0, isVoid ? end - 1 : end).trim();
    const attributes = json === '' ? {} : json.startsWith('{') ? parseJson(json) : undefined;
    return attributes === undefined
      ? undefined
      : { attributes: asObject(attributes), isVoid, damaged: false, end: from + end + 3 };
  };
  // Handwritten attributes may hold a --> of their own.
  const pastArrows = (): DelimiterRest | undefined => {
    const found = /\}\s+\/?-->/.exec(text);
    return found ? upTo(found.index + found[0].length - 3) : undefined;
  };
  return (
    upTo(firstEnd) ??
    pastArrows() ?? { attributes: {}, isVoid: text[firstEnd - 1] === '/', damaged: true, end: from + firstEnd + 3 }
  );
}
