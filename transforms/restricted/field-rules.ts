import { newConversionState } from '../../src/model/access.ts';
import type { PostContext, RecordContext } from '../../src/model/context.ts';
import type { Seen } from '../../src/model/old-page.ts';
import { asList, asObject, type Json, type JsonObject, objectOf } from '../../src/support/json.ts';
import { once } from '../../src/support/once.ts';
import { snakeCase } from '../../src/support/snake-case.ts';
import { hasBlocks, parseBlocks } from '../blocks/parse-blocks.ts';
import { decoded } from '../builders/body-in-meta.ts';
import { postContext } from '../content.ts';
import { linesOf } from '../rendered/passages.ts';
import { lettersOf, SeenTest } from '../rendered/seen.ts';
import { EMAIL_ADDRESS, isKept } from '../secrets.ts';
import { withoutClosedBlocks } from './blocks.ts';
import { isRestricted } from './gate-of.ts';
import { withoutGates } from './shortcodes.ts';

/** Gives what anyone may see of a field: the value itself, a part of it, or nothing. */
export type FieldRule = (key: string, value: Json, group: 'customFields' | 'acfFields') => Json | undefined;

/** These are tried on a key in snake case. */
const MEMBERS_KEY =
  /(?:^|_)(?:(?:members|subscribers?|premium|paid|protected|locked|exclusive|private|restricted|gated)_(?:content|text|body|video|downloads?|files?|links?|url)|(?:members?|subscribers?)_only|(?:private|internal|admin|staff)_(?:notes?|comments?)|download_files)(?:_|$)/;
/** For the keys that start with an underscore: earlier versions, and files that a plugin serves through its own checks. */
const UNPUBLISHED_KEY = /(?:^|_)(?:draft|autosave|backup|revisions?|history)(?:_|$)|(?:^|_)files$/;
const SWITCH_KEY = /^(.{4,})_(?:(display|show|visible|public)|hide|hidden|private)$/;
/** A keyword or a small number discloses nothing. */
const SETTING = /^"?[a-z_-]*\d{0,2}"?$/;
const PUBLIC_CONTACT_KEY =
  /contact|organi[sz]er|venue|company|business|office|team|staff|store|support|speaker|location/;
const ADDRESS = /(?<=\s(?:href|src|data-embed)=")[^"]+/g;
/** A shorter text may stand in a field by chance, and a longer one may be broken up by markup. */
const [FEWEST_LETTERS, MOST_LETTERS] = [12, 40];
/** Enough to know a copy by. */
const MOST_PIECES = 500;

/** Cuts out restricted parts, and what is named as members'. A builder's tree of elements cannot be cut, so it goes as a whole. */
export function restrictedParts(record: RecordContext): FieldRule {
  const reading = newConversionState();
  const context = once((): PostContext => postContext({ id: 0, meta: new Map() }, { ...record, reading }));
  const closes = (look: () => unknown): boolean => {
    reading.restrictions = [];
    look();
    return reading.restrictions.length > 0;
  };
  const cutText = (text: string): string => {
    if (!text.includes('[') || decoded(text) !== text) return text;
    reading.restrictions = [];
    const rest = withoutGates(text, context());
    return reading.restrictions.length > 0 ? rest : text;
  };
  const cut = (value: Json): Json => {
    if (typeof value === 'string') return cutText(value);
    if (typeof value !== 'object' || value === null) return value;
    const entries = Object.entries(value);
    const kept = entries.flatMap(([key, item]): [string, Json][] =>
      isForMembers(key, item) ? [] : [[key, cut(item)]],
    );
    if (kept.length === entries.length && kept.every(([, item], at) => item === entries[at]?.[1])) return value;
    return Array.isArray(value) ? kept.map(([, item]) => item) : objectOf(kept);
  };
  const isClosed = (value: Json): boolean =>
    typeof value === 'string'
      ? cutText(value) !== value ||
        (hasBlocks(value) && closes(() => withoutClosedBlocks(parseBlocks(value, { warn() {} }), context())))
      : typeof value === 'object' && !Array.isArray(value) && isRestricted('', asObject(value), context());

  return (key, value) => {
    const isWhole = record.plugins.isRestrictedMeta(key) ? hasText(value, Boolean) : isForMembers(key, value);
    if (isWhole && !isKept([key], record)) return undefined;
    const visible = cut(value);
    return holds(visible, isClosed) ? undefined : visible;
  };
}

function isForMembers(key: string, value: Json): boolean {
  const name = snakeCase(key);
  const isByName = MEMBERS_KEY.test(name) || (key.startsWith('_') && UNPUBLISHED_KEY.test(name));
  return isByName && hasText(value, (text) => /\S[\s/]\S/.test(text));
}

/**
 * What a plugin stored and did not show: email addresses, which may be visitors', and the fields beside a switch such as
 * `address_display: no`. A field that the site defined for itself is content.
 */
export function undisclosed(customFields: JsonObject, context: RecordContext): FieldRule {
  const switchedOff = new Set<string>();
  for (const [key, value] of Object.entries(customFields)) {
    const [, name, shows] = SWITCH_KEY.exec(key) ?? [];
    if (name && (shows ? /^(?:no|off|false|0)$/ : /^(?:yes|on|true|1)$/).test(String(value))) switchedOff.add(name);
  }
  const isSwitchedOff = (key: string, value: Json): boolean =>
    switchedOff.size > 0 &&
    Array.from(key.matchAll(/_|$/g)).some(({ index }) => switchedOff.has(key.slice(0, index))) &&
    !SETTING.test(JSON.stringify(value));
  const isEmail = (text: string): boolean =>
    text.includes('@') && text.length < 200 && !text.includes('<a ') && EMAIL_ADDRESS.test(text);
  return (key, value, group) => {
    if (group === 'acfFields') return value;
    const isHidden = isSwitchedOff(key, value) || (hasText(value, isEmail) && !PUBLIC_CONTACT_KEY.test(snakeCase(key)));
    return isHidden && !isKept([key], context) ? undefined : value;
  };
}

/** The fields that repeat what a post's `whole` text has beyond its public `content`. */
export function copiesOfRestricted(content: string, whole: string): FieldRule {
  const piecesOf = (html: string): string[] =>
    [...linesOf(html), ...(html.match(ADDRESS) ?? [])].map((piece) => lettersOf(piece));
  const shown = new Set(piecesOf(content));
  const hidden = piecesOf(whole)
    .filter((piece) => piece.length >= FEWEST_LETTERS && !shown.has(piece))
    .slice(0, MOST_PIECES)
    .map((piece) => piece.slice(-MOST_LETTERS));
  const isCopy = (text: string): boolean => {
    const letters = `${piecesOf(text).join('')} ${lettersOf(text)}`;
    return hidden.some((piece) => letters.includes(piece));
  };
  return (_, value) => (hasText(value, isCopy) ? undefined : value);
}

/** Where the old site hid a part of a post, the fields whose sentences or addresses it did not show either. */
export function unseenFields(seen: Seen): FieldRule {
  const page = new SeenTest(seen);
  return (_, value) => (hasText(value, (text) => page.lacksValue(text)) ? undefined : value);
}

function hasText(value: Json, test: (text: string) => boolean): boolean {
  return holds(value, (item) => typeof item === 'string' && test(item));
}

/** Looks into JSON and serialized data too, however deep they are. */
function holds(stored: Json, test: (value: Json) => boolean): boolean {
  const waiting = [stored];
  while (waiting.length > 0) {
    const value = decoded(waiting.pop() ?? null);
    if (test(value)) return true;
    if (typeof value === 'object') for (const item of asList(value)) waiting.push(item);
  }
  return false;
}
