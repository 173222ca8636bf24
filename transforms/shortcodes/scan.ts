import type { RecordContext } from '../../src/model/context.ts';
import { matchFrom } from '../../src/support/patterns.ts';
import { CodeTracker } from '../html/tags.ts';
import { MARKUP } from '../html/tokens.ts';

/** Something in brackets that has the form of a shortcode's tag. Whether it is one is decided later. */
export interface Tag {
  name: string;
  start: number;
  end: number;
  /** All that stands between the name and the closing bracket. */
  attributeText: string;
  selfClosing: boolean;
  /** Within a code sample, where nothing is expanded. */
  inCode: boolean;
  /** Its closing tag, and the position in the list of the first tag after that. */
  closer?: { start: number; end: number; next: number };
}

/** Their content is a code sample, in which neither tags nor brackets mean anything. Most name its language. */
// biome-ignore format: a list of names reads best as one paragraph
export const CODE_SHORTCODES = [
  'code', 'sourcecode', 'bash', 'cpp', 'csharp', 'css', 'diff', 'html', 'java', 'javascript', 'js', 'perl', 'php', 'plain',
  'powershell', 'py', 'python', 'ruby', 'scala', 'shell', 'sql', 'swift', 'vb', 'xml', 'yaml',
];

const MARKUP_OR_BRACKET = new RegExp(
  `${MARKUP.source}|\\[(/?)([a-z\\d_][\\w-]{0,99})(?=[\\s\\]/=]|:(?:https?:)?/)`,
  'gi',
);

export function isCodeShortcode(name: string, { plugins, content }: RecordContext): boolean {
  return (
    (CODE_SHORTCODES.includes(name) || plugins.traitsOf(name)?.isCode === true) && content.shortcodes[name] !== 'prose'
  );
}

export function holdsCodeShortcode(html: string, context: RecordContext): boolean {
  return [...html.matchAll(/\[\/([\w-]{1,100})\]/g)].some(([, name = '']) => isCodeShortcode(name, context));
}

/** Finds the opening tags outside HTML's own, in one pass, and pairs each closing tag with the nearest open one. */
export function scanTags(html: string, isCode: (name: string) => boolean): Tag[] {
  const tags: Tag[] = [];
  const open = new OpenTags();
  const code = new CodeTracker();
  const find = finderIn(html);
  const lastBracket = html.lastIndexOf('[');
  let at = 0;

  while (at <= lastBracket) {
    const match = matchFrom(at, html, MARKUP_OR_BRACKET);
    if (!match) break;
    const { 0: text, 2: slash, 3: name, index: start } = match;
    at = start + text.length;
    if (!name) {
      code.pass(text);
      continue;
    }
    const afterName = at;
    const end = find(']', afterName) + 1;
    if (end === 0) break;
    if (slash) {
      const opener = end === afterName + 1 ? open.close(name, code.inCode) : undefined;
      if (opener) opener.closer = { start, end, next: tags.length };
      continue;
    }
    const written = html.slice(afterName, end - 1);
    if (!isWholeTag(written, find('[', afterName) - afterName)) continue;

    const selfClosing = written.endsWith('/');
    const tag: Tag = {
      name,
      start,
      end,
      attributeText: selfClosing ? written.slice(0, -1) : written,
      selfClosing,
      inCode: code.inCode,
    };
    tags.push(tag);
    const isEscaped = html[start - 1] === '[' && html[end] === ']';
    if (selfClosing || isEscaped) continue;

    const codeEnd = isCode(name) && !tag.inCode ? find(`[/${name}]`, end) : -1;
    if (codeEnd < 0) open.add(tag);
    else {
      at = codeEnd + name.length + 3;
      tag.closer = { start: codeEnd, end: at, next: tags.length };
    }
  }
  return tags;
}

/** A second `[` before the `]` means that the first was prose, unless it stands in a quoted value. */
function isWholeTag(written: string, nextBracket: number): boolean {
  if (nextBracket < 0 || nextBracket >= written.length) return true;
  return written.length < 2000 && /=\s*["'][^"']*$/.test(written.slice(0, nextBracket));
}

/** An `indexOf` for rising positions that never searches the same text twice. */
function finderIn(html: string): (needle: string, from: number) => number {
  const found = new Map<string, number>();
  return (needle, from) => {
    const known = found.get(needle);
    const at = known !== undefined && (known < 0 || known >= from) ? known : html.indexOf(needle, from);
    found.set(needle, at);
    return at;
  };
}

class OpenTags {
  private readonly stack: Tag[] = [];
  private readonly counts = new Map<string, number>();

  add(tag: Tag): void {
    this.stack.push(tag);
    this.count(tag.name, tag.inCode, 1);
  }

  /** Tags that were opened after it are left without a closer. */
  close(name: string, inCode: boolean): Tag | undefined {
    while (this.count(name, inCode, 0) > 0) {
      const tag = this.stack.pop();
      if (tag) this.count(tag.name, tag.inCode, -1);
      if (tag?.name === name && tag.inCode === inCode) return tag;
    }
    return undefined;
  }

  private count(name: string, inCode: boolean, change: number): number {
    const key = `${inCode} ${name}`;
    const count = (this.counts.get(key) ?? 0) + change;
    this.counts.set(key, count);
    return count;
  }
}
