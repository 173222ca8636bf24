import { type Json, objectOf } from '../json.ts';

export const DEEPEST_VALUE = 200;
/** References to references can describe far more than they take to write. */
const MOST_COPIED_BYTES = 10_000_000;

const TOKEN = /N;|([bidRr]):([^;]{1,400});|([sE]):(\d+):"|a:(\d+):\{|([OC]):\d+:"[^"]*":(\d+):\{/y;
const STRING_END = /";(?=$|\}|N;|[bidRrsEaOC]:[\dIN-])/g;
const NESTED = /a:\d+:\{|O:\d+:"|s:\d+:"/y;

/**
 * Reads the serialized values that php-serialize refuses or alters: wrong lengths, references, enums, INF, and keys
 * whose order or name JavaScript would not keep. Throws on a value that is beyond repair.
 */
export class PhpRecovery {
  /** Whether a string's stated length was wrong. */
  repaired = false;
  /** One character for each byte, since lengths count bytes. */
  private readonly text: string;
  private readonly slots: { value: Json; bytes: number }[] = [];
  private copiedBytes = 0;
  private at = 0;

  /** A wrong length can by chance end on a later string's quote, so a second try trusts none. */
  constructor(
    serialized: string,
    private readonly trustsLengths: boolean,
  ) {
    this.text = Buffer.from(serialized.trimEnd()).toString('latin1');
  }

  read(): Json {
    const value = this.value(0);
    if (this.at < this.text.length) throw new Error('text follows the value');
    return value;
  }

  /** References count values in the order in which they start. One to a value that is still open is null. */
  private value(depth: number): Json {
    const slot = { value: null as Json, bytes: 0 };
    if (!this.text.startsWith('R:', this.at)) this.slots.push(slot);
    const start = this.at + this.copiedBytes;
    slot.value = this.token(depth);
    slot.bytes = this.at + this.copiedBytes - start;
    return slot.value;
  }

  private token(depth: number): Json {
    TOKEN.lastIndex = this.at;
    const match = TOKEN.exec(this.text);
    if (!match || depth > DEEPEST_VALUE) throw new Error('no value');
    this.at = TOKEN.lastIndex;
    const [, scalar, written = '', stringKind, length, items, objectKind, size] = match;
    if (scalar) return this.scalar(scalar, written);
    if (stringKind) return this.string(Number(length), depth);
    if (objectKind === 'C') return this.take(Number(size), '}');
    return (items ?? size) === undefined ? null : this.fields(Number(items ?? size), depth);
  }

  private scalar(kind: string, written: string): Json {
    const number = Number(written);
    if (kind === 'b') return number !== 0;
    if (kind === 'i') return Number.isSafeInteger(number) ? number : written;
    if (kind === 'd') return Number.isFinite(number) ? number : written;
    const slot = this.slots[number - 1];
    this.copiedBytes += slot?.bytes ?? 0;
    if (!slot || this.copiedBytes > MOST_COPIED_BYTES) throw new Error('a bad reference');
    return slot.value;
  }

  private string(length: number, depth: number): string {
    if (this.trustsLengths && this.endOfString(this.at + length, true) !== undefined) return this.take(length, '";');
    const start = this.at;
    const end = this.endOfNested(depth) ?? this.endOfString(start, false);
    if (end === undefined) throw new Error('a string without end');
    this.at = start;
    const text = this.take(end - start, '";');
    if (end - start === length) return text;

    // Where only the line ends were changed, the length tells which they were.
    this.repaired = true;
    const withLineEnds = ['\n', '\r\n'].map((ending) => text.replace(/\r?\n/g, ending));
    return withLineEnds.find((candidate) => Buffer.byteLength(candidate) === length) ?? text;
  }

  private endOfString(from: number, exactly: boolean): number | undefined {
    if (exactly && !this.text.startsWith('";', from)) return undefined;
    STRING_END.lastIndex = from;
    const end = STRING_END.exec(this.text)?.index;
    return exactly && end !== from ? undefined : end;
  }

  /** A string that is itself serialized holds quotes that look like its end. */
  private endOfNested(depth: number): number | undefined {
    NESTED.lastIndex = this.at;
    if (!NESTED.test(this.text)) return undefined;
    const slots = this.slots.length;
    this.token(depth + 1);
    this.slots.length = slots;
    return this.at;
  }

  private take(length: number, closing: string): string {
    const end = this.at + length;
    if (!this.text.startsWith(closing, end)) throw new Error(`no ${closing}`);
    const bytes = this.text.slice(this.at, end);
    this.at = end + closing.length;
    return Buffer.from(bytes, 'latin1').toString();
  }

  private fields(count: number, depth: number): Json {
    const entries: [string, Json][] = [];
    while (entries.length < count) {
      // A private field's name starts with its class between NULs.
      const key = String(this.token(depth + 1)).replace(/^\0[^\0]*\0/, '');
      entries.push([key, this.value(depth + 1)]);
    }
    this.take(0, '}');
    return entries.every(([key], position) => key === String(position))
      ? entries.map(([, value]) => value)
      : objectOf(entries);
  }
}
