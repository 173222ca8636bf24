import { decodeBytes } from '../../../support/text-bytes.ts';

/** Thrown when the text ends within what is being read. The parser rewinds, and tries again with more. */
export const OUT_OF_TEXT = Symbol('out of text');

export class DumpSyntaxError extends Error {}

const WORD = /[\w\x80-\xff]*/y;
const BARE_VALUE = /[\w.+-]*/y;
const PLAIN = /[\w\s(),.]+/y;
const PLAIN_IN_ROW = /[\w\s,.]+/y;
const HIGH_BYTE = /[\x80-\xff]/;
const BACKSLASH = 0x5c;
const byteOf = (character: string): number => character.charCodeAt(0);
/** By byte, what it stands for after a backslash. */
const ESCAPED = Uint8Array.from({ length: 256 }, (_, byte) => byte);
for (const [letter, meant] of Object.entries({ 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a' }))
  ESCAPED[byteOf(letter)] = byteOf(meant);
/** These keep their backslash, which is meant for LIKE. */
const [PERCENT, UNDERSCORE] = [byteOf('%'), byteOf('_')];

/** Reads MySQL's tokens. The text holds one character for each byte, so a chunk may end anywhere. */
export class Scanner {
  text = '';
  at = 0;
  /** Counts up, and is the parser's to reset. */
  strayBytes = 0;
  private keepsBytes = false;

  /** The next character that is neither space nor comment. */
  peek(): string {
    while (this.skipTrivia());
    return this.text.charAt(this.at);
  }

  /** Passes over one space or one comment, and says whether there was any. */
  skipTrivia(): boolean {
    const next = this.charAt(this.at);
    if (next <= ' ') this.at++;
    else if (next === '#' || (next === '-' && this.charAt(this.at + 1) === '-')) this.through('\n');
    else if (next === '/' && this.charAt(this.at + 1) === '*') this.through('*/');
    else return false;
    return true;
  }

  /** Like `take`, for a mark of any length. */
  takeMark(mark: string): boolean {
    if (this.peek() !== mark[0]) return false;
    this.charAt(this.at + mark.length - 1);
    if (!this.text.startsWith(mark, this.at)) return false;
    this.at += mark.length;
    return true;
  }

  take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  expect(character: string): void {
    if (!this.take(character)) throw new DumpSyntaxError(`expected "${character}" but found "${this.peek()}"`);
  }

  /** The next bare word in upper case, or an empty string. */
  keyword(): string {
    this.peek();
    return this.match(WORD).toUpperCase();
  }

  /** Passes over the next word if it is one of these. */
  takeKeyword(...keywords: string[]): boolean {
    const start = this.at;
    if (keywords.includes(this.keyword())) return true;
    this.at = start;
    return false;
  }

  identifier(): string {
    const quote = this.peek();
    return this.decode(quote === '`' || quote === '"' ? this.quoted() : this.match(WORD));
  }

  value(): string | null {
    if (isQuote(this.peek())) return this.string();
    const bare = this.match(BARE_VALUE);
    if (bare.startsWith('0x')) return this.decode(bare.slice(2), 'hex');
    if (/^[-+.\d]/.test(bare)) return bare;
    if (bare.toUpperCase() === 'NULL') return null;
    if (/^(?:true|false)$/i.test(bare)) return bare.length === 4 ? '1' : '0';
    if (/^[xb]$/i.test(bare) && isQuote(this.peek()))
      return /x/i.test(bare) ? this.decode(this.string(), 'hex') : String(Number.parseInt(this.string(), 2));
    if (bare.toUpperCase() === 'UNHEX' && this.take('(')) {
      const text = this.decode(this.string(), 'hex');
      this.expect(')');
      return text;
    }
    // A character set, as in `_binary '…'`.
    if ((bare.startsWith('_') || bare === 'N') && /['"0xX]/.test(this.peek())) return this.value();
    throw new DumpSyntaxError(`expected a value but found "${bare || this.peek()}"`);
  }

  /** The value of a binary column: its bytes, or the text of a number. */
  bytes(): Buffer | string | null {
    const isNumber = /[-+.\dbtf]/i.test(this.peek()) && this.charAt(this.at + 1) !== 'x';
    this.keepsBytes = true;
    try {
      const value = this.value();
      return isNumber || value === null ? value : Buffer.from(value, 'latin1');
    } finally {
      this.keepsBytes = false;
    }
  }

  /** Passes over one token of any kind. */
  skipToken(): void {
    if (isQuote(this.peek())) this.quoted();
    else if (!this.match(WORD)) this.at++;
  }

  /** Passes over what can be neither a quote, a comment nor a delimiter. */
  skipPlain(): void {
    PLAIN.lastIndex = this.at;
    if (PLAIN.test(this.text)) this.at = PLAIN.lastIndex;
  }

  /** Passes over a list in parentheses, whatever it holds. Says whether there was one, whole within its statement. */
  skipList(): boolean {
    if (!this.take('(')) return false;
    for (let depth = 1; depth > 0; this.skipToken()) {
      PLAIN_IN_ROW.lastIndex = this.at;
      if (PLAIN_IN_ROW.test(this.text)) this.at = PLAIN_IN_ROW.lastIndex;
      const next = this.peek();
      if (next === ';') return false;
      depth += Number(next === '(') - Number(next === ')');
    }
    return true;
  }

  /** Moves past the next `mark`, and returns what stood before it. */
  through(mark: string): string {
    const end = this.text.indexOf(mark, this.at);
    if (end < 0) throw OUT_OF_TEXT;
    const passed = this.text.slice(this.at, end);
    this.at = end + mark.length;
    return passed;
  }

  private decode(text: string, encoding: 'latin1' | 'hex' = 'latin1'): string {
    if (encoding === 'latin1' && !HIGH_BYTE.test(text)) return text;
    return this.textOf(Buffer.from(text, encoding));
  }

  private textOf(bytes: Buffer): string {
    return this.keepsBytes ? bytes.toString('latin1') : decodeBytes(bytes, () => this.strayBytes++);
  }

  private string(): string {
    const quote = this.peek();
    const body = this.quoted();
    if (!body.includes('\\') && !body.includes(quote)) return this.decode(body);
    return this.textOf(unescaped(Buffer.from(body, 'latin1'), byteOf(quote)));
  }

  /** What stands between a pair of quotes, with its escapes. */
  private quoted(): string {
    const quote = this.charAt(this.at);
    const start = this.at + 1;
    for (let end = start; ; end++) {
      end = this.text.indexOf(quote, end);
      if (end < 0) throw OUT_OF_TEXT;
      let backslashes = 0;
      while (quote !== '`' && this.text[end - 1 - backslashes] === '\\') backslashes++;
      if (backslashes % 2 === 1) continue;
      if (this.charAt(end + 1) === quote) end++;
      else {
        this.at = end + 1;
        return this.text.slice(start, end);
      }
    }
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? '';
    // Text that ends with the match may go on in the next chunk.
    this.charAt(this.at + found.length);
    this.at += found.length;
    return found;
  }

  private charAt(at: number): string {
    if (at >= this.text.length) throw OUT_OF_TEXT;
    return this.text.charAt(at);
  }
}

/** Works in place. A post has an escape in every line, and a pattern that replaces them takes several times as long. */
function unescaped(bytes: Buffer, quote: number): Buffer {
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    let byte = bytes[at] ?? 0;
    if (byte === quote) at++;
    else if (byte === BACKSLASH && bytes[at + 1] !== PERCENT && bytes[at + 1] !== UNDERSCORE)
      byte = ESCAPED[bytes[++at] ?? byte] ?? byte;
    bytes[length++] = byte;
  }
  return bytes.subarray(0, length);
}

function isQuote(character: string): boolean {
  return character === "'" || character === '"' || character === '`';
}
