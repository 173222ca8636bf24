import { escapeLineStart, escapeText } from '../escape.ts';
import { STARTS_HTML_BLOCK } from '../raw-html.ts';
import type { Flavour, Place } from '../state.ts';
import { settleEmphasis } from './flanking.ts';
import type { Token } from './tokens.ts';

export function joinTokens(tokens: Token[], place: Place, flavour: Flavour): string {
  let hasEmphasis = false;
  let hasBreak = false;
  let previous: Token | undefined;
  let next = 1;
  for (const token of tokens) {
    if (token.span) hasEmphasis = true;
    else if (token.kind === 'break') hasBreak = true;
    else if (token.kind !== 'markup') token.value = escapeBetween(previous, token, tokens.at(next), place, flavour);
    previous = token;
    next++;
  }
  const [first] = tokens;
  if (flavour === 'gfm' && place === 'paragraph' && first && tokens.length > 1 && STARTS_HTML_BLOCK.test(first.value))
    first.value = `<span>${first.value}</span>`;

  if (hasBreak) settleBreaks(tokens, place, flavour);
  if (hasEmphasis) settleEmphasis(tokens);
  // An emphasis may have become a tag.
  if (hasBreak && hasEmphasis) settleBreaks(tokens, place, flavour);

  let line = '';
  for (const { value } of tokens) line += value;
  // MDX makes no paragraph of a line that has nothing but elements.
  return flavour === 'mdx' && place === 'paragraph' && /^[<{]/.test(line) && /[>}]/.test(line.slice(-1))
    ? `<p>${line}</p>`
    : line;
}

function escapeBetween(
  previous: Token | undefined,
  { kind, value }: Token,
  next: Token | undefined,
  place: Place,
  flavour: Flavour,
): string {
  let text = escapeText(value, flavour, place, kind === 'label');
  if (place === 'paragraph' && (!previous || previous.kind === 'break')) text = escapeLineStart(text, flavour);
  else if (previous?.kind === 'markup') {
    // `[^` starts a footnote's call, which `(` would make a link and `:` a definition.
    const isAfterCall = previous.value.startsWith('[^') && (text.startsWith('(') || text.startsWith(':'));
    if (isAfterCall || (previous.value === '[' && text.startsWith('^'))) text = `\\${text}`;
  }
  const wouldBePicture = text.endsWith('!') && next?.kind === 'markup' && next.value.startsWith('[');
  const wouldEndHeading = place === 'heading' && !next && text.endsWith('#');
  return wouldBePicture || wouldEndHeading ? `${text.slice(0, -1)}\\${text.at(-1)}` : text;
}

/** A tag at the start of a line could end the paragraph, and Hugo misreads a backslash before a break's own. */
function settleBreaks(tokens: Token[], place: Place, flavour: Flavour): void {
  for (let at = tokens.length - 1; at > 0; at--) {
    const token = tokens[at];
    if (token?.kind !== 'break') continue;
    const next = tokens[at + 1];
    const isBeforeTag = next?.kind === 'markup' && /^[<{](?!https?:)/.test(next.value);
    if (place === 'paragraph' && !isBeforeTag && !tokens[at - 1]?.value.endsWith('\\')) continue;
    tokens[at] = { kind: 'markup', value: flavour === 'mdx' ? '<br />' : '<br>' };
  }
}
