import { dirname } from 'node:path';
import { phpTokens, type Token } from './php-tokens.ts';

/** Constants by name, and variables with their `$`. Null where only running the file would give the value. */
export type WpConfig = Map<string, string | null>;

const OPENERS = ['(', '[', '{'];
const CLOSERS = [')', ']', '}'];
const MOST_NESTING = 20;
const MOST_VALUE_LENGTH = 10_000;

/** Reads what a wp-config.php sets, without running it. `file` is what `__FILE__` stands for. */
export function readWpConfig(source: string, file: string, defined: Record<string, string> = {}): WpConfig {
  const tokens = phpTokens(source);
  const values: WpConfig = new Map(Object.entries({ __FILE__: file, __DIR__: dirname(file), ...defined }));
  /** Constants that are certainly defined by now, which a later definition cannot change. */
  const settled = new Set(values.keys());
  /** Those that the file asks after, as in `if (!defined('WP_HOME'))`. */
  const guarded = new Set<string>();
  let depth = 0;

  const set = (name: string, start: number, isCertain: boolean): void => {
    if (settled.has(name)) return;
    const value = evaluate(tokens.slice(start, endOf(tokens, start)), values);
    const isConstant = !name.startsWith('$');
    if (values.has(name) && (isConstant || !isCertain)) values.set(name, values.get(name) === value ? value : null);
    // Without a login the site could not run, so the only one there is counts. An address may be for one host alone.
    else values.set(name, isCertain || guarded.has(name) || !/^WP_|^UPLOADS/.test(name) ? value : null);
    if (isConstant && isCertain) settled.add(name);
  };

  for (const [at, token] of tokens.entries()) {
    const [before, next, name] = [tokens[at - 1], tokens[at + 1], tokens[at + 2]];
    const word = token.type === 'word' ? token.text.toLowerCase() : '';
    const isCertain = depth === 0 && isMark(before, ';', '}', '@');
    const isCall = isMark(next, '(') && name?.type === 'string' && !isMark(before, '->', '::');

    if (isMark(token, '{') || opensBlock(tokens, at)) depth++;
    else if (isMark(token, '}') || /^end(?:if|switch|foreach|while)$/.test(word)) depth--;
    else if (word === 'defined' && isCall) guarded.add(name.text);
    else if (word === 'define' && isCall && isMark(tokens[at + 3], ',')) set(name.text, at + 4, isCertain);
    else if (word === 'const' && next?.type === 'word' && isMark(name, '=')) set(next.text, at + 3, isCertain);
    else if (token.type === 'variable' && isMark(next, '=')) set(token.text, at + 2, isCertain);
    else if (token.type === 'variable' && isMark(next, '.=', '?=')) values.set(token.text, null);
  }
  return values;
}

function isMark(token: Token | undefined, ...marks: string[]): boolean {
  return token?.type === 'mark' && marks.includes(token.text);
}

/** As in `if (…):`, which `endif` closes. */
function opensBlock(tokens: Token[], at: number): boolean {
  const isKeyword = tokens[at]?.type === 'word' && /^(?:if|switch|foreach|while)$/i.test(tokens[at].text);
  return isKeyword && isMark(tokens[endOf(tokens, at + 2, []) + 1], ':');
}

/** Where an expression ends: at a separator, or at a bracket that it did not open. */
function endOf(tokens: Token[], start: number, separators = [',', ';']): number {
  let at = start;
  for (let depth = 0; at < tokens.length; at++) {
    if (depth === 0 && isMark(tokens[at], ...separators, ...CLOSERS)) break;
    depth += Number(isMark(tokens[at], ...OPENERS)) - Number(isMark(tokens[at], ...CLOSERS));
  }
  return at;
}

/** Joins strings, numbers, what is known already, and `dirname()` of these. */
function evaluate(tokens: Token[], known: WpConfig, nesting = 0): string | null {
  let text = '';
  for (let start = 0; start < tokens.length; ) {
    const end = endOf(tokens, start, ['.']);
    const value = nesting < MOST_NESTING ? termOf(tokens.slice(start, end), known, nesting + 1) : null;
    if (value === null || text.length > MOST_VALUE_LENGTH) return null;
    text += value;
    start = end + 1;
  }
  return tokens.length > 0 ? text : null;
}

function termOf(tokens: Token[], known: WpConfig, nesting: number): string | null {
  const [first] = tokens;
  if (!first || first.type === 'dynamic') return null;
  if (tokens.length === 1)
    return first.type === 'string' || /^\d+$/.test(first.text) ? first.text : (known.get(first.text) ?? null);

  const isDirname = first.type === 'word' && first.text.toLowerCase() === 'dirname';
  const start = isDirname ? 2 : 1;
  if (!isMark(tokens[start - 1], '(') || endOf(tokens, start, []) !== tokens.length - 1) return null;
  const end = endOf(tokens, start);
  const value = evaluate(tokens.slice(start, end), known, nesting);
  if (value === null || !isDirname) return value;
  const levels = Number(isMark(tokens[end], ',') ? tokens[end + 1]?.text : 1);
  return levels < MOST_NESTING ? Array.from({ length: levels }).reduce<string>((path) => dirname(path), value) : null;
}
