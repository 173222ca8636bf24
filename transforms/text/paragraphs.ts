import { HIDDEN_NEWLINE, Placeholders } from '../html/placeholders.ts';
import { BLOCK_NAMES } from '../html/tags.ts';
import { type Markup, mapMarkup } from '../html/tokens.ts';

// Only ASCII counts as space: a line that holds a non-breaking space is a paragraph.
const SPACE = '[ \\t\\n\\f\\v]';
/** Matches from the start of a run only, which keeps a long run from being scanned once for each character. */
const SPACES = `(?<!${SPACE})${SPACE}*`;
const BLOCK_TAG = `</?(?:${BLOCK_NAMES})(?=[\\s/>${HIDDEN_NEWLINE}])[^<>]*>`;

const VERBATIM = /<!--[\s\S]*?(?:-->|$)|<(pre|script|style|svg|math)(?=[\s>])[\s\S]*?(?:<\/\1>|$)/g;
const BRACKET_IN_VALUE = /=\s*(?:"[^"<>]*|'[^'<>]*)[<>]/;
const NEWLINE_IN_TAG = /<[^<>\n]*\n/;
/** A rule, the end of a block, or the start of one. */
const BLOCK_EDGE = new RegExp(`<(?:(hr\\s*/?>)|(/(?:${BLOCK_NAMES})>)|(?:${BLOCK_NAMES})[\\s/>])`, 'g');
const MAY_HOLD_BLOCK = new RegExp(`</?(?:${BLOCK_NAMES})(?![a-z])|<blockquote`, 'i');
const BLANK_LINE = new RegExp(`\\n${SPACE}*\\n`);
const BLANK = new RegExp(`^${SPACE}*$`);
const STARTS_WITH_BLOCK = new RegExp(`^${SPACE}*${BLOCK_TAG}`);
const ENDS_WITH_BLOCK = new RegExp(`${BLOCK_TAG}${SPACE}*$`);
const ONLY_A_BLOCK_TAG = new RegExp(`^${SPACE}*(${BLOCK_TAG})${SPACE}*$`);
const LINE_END = new RegExp(`(<br />\\n(?!${SPACE}*\\n))|${SPACES}\\n`, 'g');
const BREAK_AFTER_BLOCK = new RegExp(`(${BLOCK_TAG})${SPACE}*<br />`, 'g');
const BREAK_BEFORE_BLOCK = new RegExp(
  `<br />(?=${SPACE}*</?(?:p|li|div|dl|dd|dt|th|thead|pre|td|ul|ol)[\\s/>${HIDDEN_NEWLINE}])`,
  'g',
);

/** Where a line break between tags is only the author's layout of the source. */
const TIGHT: { when: RegExp; spaces: RegExp }[] = [
  { when: /<option/, spaces: around('<option', '</option>') },
  { when: /<\/object>/, spaces: around('</object>|</?(?:param|embed)', '<object[^<>]*>|</?(?:param|embed)[^<>]*>') },
  {
    when: /<source|<track/,
    spaces: around('</(?:audio|video)>|<source|<track', '<(?:audio|video|source|track)[^<>]*>'),
  },
  { when: /<figcaption/, spaces: around('<figcaption', '</figcaption>') },
];

const ANY_TIGHT = new RegExp(TIGHT.map(({ when }) => when.source).join('|'));

function around(before: string, after: string): RegExp {
  return new RegExp(`(${after})${SPACE}+|(?<!${SPACE})${SPACE}+(?=${before})`, 'g');
}

/** Turns blank lines into paragraphs and other line ends into `<br>`, as WordPress does for the classic editor. */
export function addParagraphs(typed: string): string {
  const placeholders = new Placeholders('paragraphs');
  let html = typed.replace(/\r\n?/g, '\n');
  if (BRACKET_IN_VALUE.test(html)) html = mapMarkup(html, escapeInnerBrackets);
  html = html.replace(VERBATIM, (whole, name) =>
    placeholders.add(whole, name === 'pre' || name === 'style' ? 'pre' : 'span'),
  );
  html = html.replace(/<br\s*\/?>\s*<br\s*\/?>/g, '\n\n');
  html = html.replace(BLOCK_EDGE, (tag, rule, end) => `${end ? '' : '\n\n'}${tag}${end || rule ? '\n\n' : ''}`);
  if (NEWLINE_IN_TAG.test(html)) html = html.replace(/<[^>]*>?/g, (tag) => tag.replaceAll('\n', HIDDEN_NEWLINE));
  for (const { when, spaces } of ANY_TIGHT.test(html) ? TIGHT : [])
    if (when.test(html)) html = html.replace(spaces, '$1');

  const chunks = html.split(BLANK_LINE).filter((chunk) => !BLANK.test(chunk));
  const joined = chunks.map((chunk) => addLineBreaks(wrap(withoutOuterNewlines(chunk)))).join('\n');
  return placeholders.restore(joined.replaceAll(HIDDEN_NEWLINE, '\n'));
}

function withoutOuterNewlines(chunk: string): string {
  return chunk.slice(chunk.startsWith('\n') ? 1 : 0, chunk.endsWith('\n') ? -1 : undefined);
}

/** A tag in an attribute's value is text, and must not start a paragraph. */
function escapeInnerBrackets({ written: tag, rawElement }: Markup): string {
  if (rawElement || tag.startsWith('<!') || !/[<>]/.test(tag.slice(1, -1))) return tag;
  return tag.replace(/=\s*(?:"[^"]*"|'[^']*')/g, (value) => value.replaceAll('<', '&lt;').replaceAll('>', '&gt;'));
}

/** A block's own tag stands in for the start or the end of a paragraph. */
function wrap(chunk: string): string {
  if (!MAY_HOLD_BLOCK.test(chunk)) return `<p>${chunk}</p>`;
  const lone = ONLY_A_BLOCK_TAG.exec(chunk)?.[1];
  if (lone) return lone;
  if (/^<li[\s>][^\n]*$/.test(chunk)) return chunk;
  if (/^[^<]+<\/(?:div|address|form)>$/.test(chunk)) return `<p>${chunk.replace('<', '</p><')}`;

  const [quoteStart = ''] = /^<blockquote[^<>]*>/i.exec(chunk) ?? [];
  const quoteEnd = chunk.endsWith('</blockquote>') ? '</blockquote>' : '';
  const inner = chunk.slice(quoteStart.length, chunk.length - quoteEnd.length);
  const opened = STARTS_WITH_BLOCK.test(inner) ? inner.trimStart() : `<p>${inner}`;
  const closed = ENDS_WITH_BLOCK.test(inner) ? opened.trimEnd() : `${opened}</p>`;
  return quoteStart + (BLANK.test(inner) ? '' : closed) + quoteEnd;
}

function addLineBreaks(html: string): string {
  if (!html.includes('\n') && !html.includes('<br')) return html;
  return html
    .replace(/<br\/?>/g, '<br />')
    .replace(/<br \/>[ \t]+\n/g, '<br /> <br />\n')
    .replace(LINE_END, '<br />\n')
    .replace(BREAK_AFTER_BLOCK, '$1')
    .replace(BREAK_BEFORE_BLOCK, '');
}

/** The content of a lone paragraph without its tags. Anything longer is returned as it is. */
export function unwrapParagraph(html: string): string {
  const inner = html.startsWith('<p>') && html.endsWith('</p>') ? html.slice(3, -4) : undefined;
  return inner === undefined || /<\/?p[\s>]/.test(inner) ? html : inner;
}
