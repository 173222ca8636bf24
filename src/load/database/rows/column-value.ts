import { NOW } from '../../../model/mapping.ts';
import { isHash } from '../../../model/password-hash.ts';
import { type Json, parseJson } from '../../../support/json.ts';
import { toLatin1 } from '../../../support/text-bytes.ts';
import type { Column, ColumnType, SqlValue } from '../catalog.ts';
import type { Dialect } from '../dialects/dialect.ts';

/** The rule of its column that a value breaks, worded to follow the column's name. */
export class BrokenRule extends Error {}

type Value = Exclude<Json, null>;
type Encode = (value: Value, column: Column, dialect: Dialect['name']) => SqlValue;

const TIME_NAME = /(?:[a-z]At|[a-z]On|(?:^|_)(?:at|on))$|[Dd]ate|[Tt]ime|[Cc]reated|[Mm]odified|[Ii]mported|[Ss]ynced/;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;
/** In JSON, a NUL or half of a surrogate pair, neither of which PostgreSQL stores. The first branch passes over `\\`. */
const UNSTORABLE_ESCAPE = /(\\\\)|\\u(?:0000|d[89a-f][\da-f]{2})/g;

const ENCODERS: Record<ColumnType, Encode> = {
  text: (value, column) => checkedText(typeof value === 'object' ? jsonText(value) : String(value), column),
  integer,
  decimal,
  boolean(value, column, dialect) {
    if (typeof value !== 'boolean' && value !== 0 && value !== 1) throw wrongType(value, column, 'true or false');
    return dialect === 'postgres' ? Boolean(value) : Number(value);
  },
  // A mapping may have turned its object into JSON by itself.
  json: (value) => jsonText((typeof value === 'string' && /^[[{]/.test(value) && parseJson(value)) || value),
  time(value, column, dialect) {
    const time = utcTime(value, column);
    if (column.period && (time < column.period[0] || time > column.period[1]))
      throw new BrokenRule(`takes times from ${column.period.join(' to ')} (${column.declared}), and got ${time}`);
    return dialect === 'postgres' ? `${time}Z` : time;
  },
  date(value, column) {
    const time = utcTime(value, column);
    if (!time.endsWith(' 00:00:00'))
      throw wrongType(value, column, 'a date without a time, such as .slice(0, 10) of one');
    return time.slice(0, 10);
  },
  uuid(value, column) {
    if (typeof value !== 'string' || !UUID.test(value)) throw wrongType(value, column, 'a UUID');
    return value.toLowerCase();
  },
  list(value, column) {
    if (!Array.isArray(value)) throw wrongType(value, column, 'a list');
    return value.map((item) => (typeof item === 'object' && item !== null ? jsonText(item) : item));
  },
  other: (value) => (typeof value === 'object' ? jsonText(value) : typeof value === 'boolean' ? Number(value) : value),
};

/** A value as its column takes it. Throws where the database would refuse it, cut it or round it. */
export function columnValue(value: Json, column: Column, dialect: Dialect['name']): SqlValue {
  if (isNow(value, column)) return nowFor(column, dialect);
  if (value !== null) return ENCODERS[column.type](value, column, dialect);
  if (!column.isNullable) throw new BrokenRule('is required (NOT NULL), and got no value');
  return null;
}

/** In a column of text, the same words may be a visitor's, so there it takes a name that says "time". */
export function isNow(value: Json | undefined, column: Column | undefined): boolean {
  return (
    value === NOW && column !== undefined && (!['text', 'json'].includes(column.type) || TIME_NAME.test(column.name))
  );
}

function nowFor(column: Column, dialect: Dialect['name']): SqlValue {
  if (column.type === 'integer')
    throw new BrokenRule(
      `takes a number (${column.declared}), and NOW cannot tell seconds from milliseconds: give it a time of the record's, as a number`,
    );
  const now = new Date().toISOString();
  return ENCODERS[column.type](column.type === 'date' ? now.slice(0, 10) : `${now.slice(0, 19)}Z`, column, dialect);
}

/** An id from the ledger, which keeps them all as text. */
export function idValue(id: string, column: Column): SqlValue {
  return column.type !== 'text' && /^\d{1,15}$/.test(id) ? Number(id) : id;
}

function jsonText(value: Value): string {
  const text = JSON.stringify(value);
  return text.includes('\\u')
    ? text.replace(UNSTORABLE_ESCAPE, (found, kept) => kept ?? (found === '\\u0000' ? '' : '\uFFFD'))
    : text;
}

function checkedText(written: string, { mostCharacters, mostBytes, choices, charset, declared }: Column): string {
  // PostgreSQL cannot store a NUL, and every target should get the same text.
  const text = written.includes('\0') ? written.replaceAll('\0', '') : written;
  if (mostCharacters !== undefined && text.length > mostCharacters && [...text].length > mostCharacters)
    throw new BrokenRule(`takes ${mostCharacters} characters (${declared}), and got ${[...text].length}`);
  if (mostBytes !== undefined && 3 * text.length > mostBytes && Buffer.byteLength(text) > mostBytes)
    throw new BrokenRule(`takes ${mostBytes} bytes (${declared}), and got ${Buffer.byteLength(text)}`);
  if (choices && !choices.includes(text))
    throw new BrokenRule(`takes one of ${choices.join(', ')}, and got ${shown(text)}`);
  const unfit = charset && [...text].find((character) => !fitsCharset(character, charset));
  if (unfit) throw new BrokenRule(`is ${charset}, which has no ${unfit}: convert the table to utf8mb4`);
  return text;
}

/** For the charsets that are not named here, the server has the last word. */
function fitsCharset(character: string, charset: string): boolean {
  if (charset === 'ascii') return character < '\x80';
  return charset === 'latin1'
    ? toLatin1(character) !== undefined
    : character.length === 1 || /^utf(16|32)/.test(charset);
}

function integer(value: Value, column: Column): SqlValue {
  const text = String(typeof value === 'boolean' ? Number(value) : value);
  if (typeof value === 'object' || !/^-?\d+$/.test(text)) throw wrongType(value, column, 'a whole number');
  const number = Number(text);
  if (column.range && (number < column.range[0] || number > column.range[1]))
    throw wrongType(value, column, `a number from ${column.range.join(' to ')}`);
  return Number.isSafeInteger(number) ? number : text;
}

function decimal(value: Value, column: Column): SqlValue {
  const written =
    typeof value === 'number' ? value.toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 }) : value;
  const [text, whole = '', fraction = ''] =
    (typeof written === 'string' && /^-?(?=\.?\d)0*(\d*)(?:\.(\d*?)0*)?$/.exec(written)) || [];
  if (text === undefined) throw wrongType(value, column, 'a number');
  const { digits } = column;
  if (digits && (whole.length > digits.whole || fraction.length > digits.fraction))
    throw wrongType(value, column, `${digits.whole} digits before the point and ${digits.fraction} after it`);
  return text;
}

/** As `2020-03-04 05:06:07`, which is what Laravel and most others write. A time without a zone counts as UTC. */
function utcTime(value: Value, column: Column): string {
  const [, day, clock = '00:00:00', zone = 'Z'] = (typeof value === 'string' && TIME.exec(value)) || [];
  const time = new Date(`${day}T${clock}${zone}`);
  if (!day || Number.isNaN(time.getTime()) || new Date(day).toISOString().slice(0, 10) !== day)
    throw wrongType(value, column, 'a Date or an ISO 8601 time');
  return time
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, '');
}

function wrongType(value: Value, { declared }: Column, wanted: string): BrokenRule {
  return new BrokenRule(`takes ${wanted} (${declared}), and got ${shown(value)}`);
}

function shown(value: Value): string {
  const text = JSON.stringify(value);
  if (isHash(String(value))) return 'a hash';
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}
