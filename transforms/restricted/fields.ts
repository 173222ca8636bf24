import type { Reading } from '../../src/model/access.ts';
import type { PostContext, RecordContext } from '../../src/model/context.ts';
import type { Seen } from '../../src/model/old-page.ts';
import type { FieldSet, Setting } from '../../src/model/records.ts';
import { merged } from '../../src/support/collections.ts';
import { asList, asObject, type Json, type JsonObject, mapStrings } from '../../src/support/json.ts';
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
import { unshown } from './unshown-files.ts';

// Parts a record's fields into what anyone may see, and the restricted fields.

/** These are tried on a key in snake case. */
const MEMBERS_KEY =
  /(?:^|_)(?:(?:members|subscribers?|premium|paid|protected|locked|exclusive|private|restricted|gated)_(?:content|text|body|video|downloads?|files?|links?|url)|(?:members?|subscribers?)_only|(?:private|internal|admin|staff)_(?:notes?|comments?)|download_files)(?:_|$)/;
/** Of the keys that WordPress hides from editors. A plugin serves such files through its own checks. */
const UNPUBLISHED_KEY = /(?:^|_)(?:draft|autosave|backup|revisions?|history)(?:_|$)|(?:^|_)files$/;
const SWITCH_KEY = /^(.{4,})_(?:(display|show|visible|public)|hide|hidden|private)$/;
/** A keyword or a small number discloses nothing. */
const SETTING = /^"?[a-z_-]*\d{0,2}"?$/;
const PUBLIC_CONTACT_KEY =
  /contact|organi[sz]er|venue|company|business|office|team|staff|store|support|speaker|location/;
const ADDRESS = /(?<=\s(?:href|src|data-embed)=")[^"]+/g;
/** A shorter text may stand in a field by chance, and a longer one may be broken up by markup. */
const [FEWEST_LETTERS, MOST_LETTERS] = [12, 40];

type Group = 'customFields' | 'acfFields';
const COLUMNS = { customFields: 'custom_fields', acfFields: 'acf_fields' } as const;

/** What is to stand in a field's place: its own value, a part of it, or nothing. */
type Judge = (key: string, value: Json, group: Group) => Json | undefined;

/** `make` is called a second time, as a member, if it came across a restricted part. */
export function withRestrictedFields<Made extends FieldSet>(
  make: (context: RecordContext) => Made,
  context: RecordContext,
): Made {
  const reading = asVisitor();
  const visible = make(merged(context, { reading }));
  if (reading.restrictions.length === 0) return restrict(visible, restrictedParts(context), context);

  const whole = make(asMember(context));
  const asSeen: Judge = (key, value, group) => {
    const seen = visible[group]?.[key];
    return JSON.stringify(seen) === JSON.stringify(value) ? value : seen;
  };
  // A plugin may give an excerpt in which shortcodes have run.
  const [excerpt, shown] = [whole, visible].map((made) => ('excerpt' in made ? String(made.excerpt) : ''));
  const restrictedFields = excerpt && excerpt !== shown ? { excerpt } : null;
  const parted = restrict(
    { ...visible, customFields: whole.customFields, acfFields: whole.acfFields, restrictedFields },
    asSeen,
    context,
  );
  return restrict(parted, restrictedParts(context), context);
}

/** For a setting's value, which may hold restricted widgets or parts. */
export function withRestrictedValue(
  make: (context: RecordContext) => string | null,
  context: RecordContext,
): Omit<Setting, 'key'> {
  const reading = asVisitor();
  const value = make(merged(context, { reading }));
  if (reading.restrictions.length === 0) return { value, restrictedFields: null };
  context.warn('restricted-field', { name: 'value' });
  return { value, restrictedFields: { value: make(asMember(context)) } };
}

function asVisitor(): Reading {
  return { isMember: false, restrictions: [], hasPluginBody: false };
}

function asMember(context: RecordContext): RecordContext {
  return { ...unshown(context), warn() {}, reading: { ...asVisitor(), isMember: true } };
}

/**
 * Restricts what a plugin stored and did not show: email addresses, which may be visitors', and the fields beside a switch
 * such as `address_display: no`. A field that the site defined for itself is content.
 */
export function withoutUndisclosed<Made extends FieldSet>(fields: Made, context: RecordContext): Made {
  const switchedOff = Object.entries(fields.customFields).flatMap(([key, value]) => {
    const [, name, shows] = SWITCH_KEY.exec(key) ?? [];
    return name && (shows ? /^(?:no|off|false|0)$/ : /^(?:yes|on|true|1)$/).test(String(value)) ? name : [];
  });
  const isSwitchedOff = (key: string, value: Json): boolean =>
    !SETTING.test(JSON.stringify(value)) && switchedOff.some((name) => `${key}_`.startsWith(`${name}_`));
  const hasEmail = (key: string, value: Json): boolean =>
    textsIn(value).some(
      (text) => text.includes('@') && text.length < 200 && !text.includes('<a ') && EMAIL_ADDRESS.test(text),
    ) && !PUBLIC_CONTACT_KEY.test(snakeCase(key));
  const judge: Judge = (key, value, group) =>
    group === 'customFields' && (isSwitchedOff(key, value) || hasEmail(key, value)) && !isKept([key], context)
      ? undefined
      : value;
  return restrict(fields, judge, context);
}

/** Of a post with a restricted part, restricts the fields that repeat that part. */
export function withoutCopies(fields: FieldSet, content: string, whole: string, context: RecordContext): FieldSet {
  const piecesOf = (html: string): string[] =>
    [...linesOf(html), ...(html.match(ADDRESS) ?? [])].map((piece) => lettersOf(piece));
  const shown = piecesOf(content).join('');
  const hidden = piecesOf(whole)
    .filter((piece) => piece.length >= FEWEST_LETTERS && !shown.includes(piece))
    .map((piece) => piece.slice(-MOST_LETTERS));
  const isCopy = (text: string): boolean => {
    const letters = `${piecesOf(text).join('')} ${lettersOf(text)}`;
    return hidden.some((piece) => letters.includes(piece));
  };
  return restrict(fields, (_, value) => (textsIn(value).some(isCopy) ? undefined : value), context);
}

/** Where the old site hid a part of a post, restricts the fields whose sentences or addresses it did not show either. */
export function withoutUnseenFields<Made extends FieldSet>(fields: Made, seen: Seen, context: RecordContext): Made {
  const page = new SeenTest(seen);
  return restrict(
    fields,
    (_, value) => (textsIn(value).some((text) => page.lacksValue(text)) ? undefined : value),
    context,
  );
}

/** Cuts restricted parts out of a text. A builder's tree of elements cannot be cut, so it goes as a whole. */
function restrictedParts(record: RecordContext): Judge {
  const reading = asVisitor();
  let made: PostContext | undefined;
  const context = (): PostContext => (made ??= postContext({ id: 0, meta: new Map() }, merged(record, { reading })));
  const closes = (look: () => unknown): boolean => {
    reading.restrictions = [];
    look();
    return reading.restrictions.length > 0;
  };
  const cut = (text: string): string => {
    if (!text.includes('[') || decoded(text) !== text) return text;
    return closes(() => withoutGates(text, context())) ? withoutGates(text, context()) : text;
  };
  const holdsClosed = (stored: Json): boolean => {
    const value = decoded(stored);
    if (typeof value === 'string')
      return (
        cut(value) !== value ||
        (hasBlocks(value) && closes(() => withoutClosedBlocks(parseBlocks(value, { warn() {} }), context())))
      );
    if (typeof value !== 'object' || value === null) return false;
    return (!Array.isArray(value) && isRestricted('', asObject(value), context())) || asList(value).some(holdsClosed);
  };

  return (key, value) => {
    const name = snakeCase(key);
    const isByName = MEMBERS_KEY.test(name) || (key.startsWith('_') && UNPUBLISHED_KEY.test(name));
    const isWhole = record.plugins.isRestrictedMeta(key)
      ? textsIn(value).some(Boolean)
      : isByName && textsIn(value).some((text) => /\S[\s/]\S/.test(text));
    if (isWhole && !isKept([key], record)) return undefined;
    let isCut = false;
    const visible = mapStrings(value, (text) => {
      const rest = cut(text);
      isCut ||= rest !== text;
      return rest;
    });
    return holdsClosed(visible) ? undefined : isCut ? visible : value;
  };
}

/** Puts the whole value of each field that `judge` changes among the restricted fields. */
function restrict<Made extends FieldSet>(fields: Made, judge: Judge, context: RecordContext): Made {
  let result = fields;
  for (const group of ['customFields', 'acfFields'] as const) {
    for (const [key, value] of Object.entries(fields[group] ?? {})) {
      const visible = judge(key, value, group);
      if (visible === value) continue;
      context.warn('restricted-field', { name: key });
      const { [key]: _, ...others } = result[group] ?? {};
      const earlier: JsonObject = result.restrictedFields ?? {};
      result = {
        ...result,
        [group]: visible === undefined ? others : { ...result[group], [key]: visible },
        restrictedFields: { ...earlier, [COLUMNS[group]]: { [key]: value, ...asObject(earlier[COLUMNS[group]]) } },
      };
    }
  }
  return result;
}

function textsIn(stored: Json): string[] {
  const value = decoded(stored);
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? asList(value).flatMap(textsIn) : [];
}
