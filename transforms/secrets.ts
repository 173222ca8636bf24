import { isIP } from 'node:net';
import type { RecordContext } from '../src/model/context.ts';
import type { MetaOwner } from '../src/model/reader.ts';
import { asList, type Json, type JsonObject, objectOf, parseJson } from '../src/support/json.ts';
import { nameMatcher } from '../src/support/patterns.ts';

/** Tried on a key in snake case. In a post's fields `token_price` and `secret_ingredient` are content, so only the end counts. */
const SECRET_KEY =
  /(?:^|_)(?:pass(?:word|wd|phrase)|pwd|(?:user|smtp|ftp|db|mail|login)_pass|secret|token|nonce|credentials?|webhook(?:_url)?|(?:api|access|auth|priv|private|secret|consumer|licen[cs]e|encryption|signing|activation|reset)_?keys?|(?:pass|reset|activation|auth|confirm(?:ation)?)_hash)(?:_(?:\d+|hash|key|confirm|plain|enc|encrypted|live|test))?$/;

/** An account's meta holds little content, so any hint is enough. `_new_email` has the key that confirms the change. */
const SECRET_OF_USER =
  /token|passw|secret(?!ar)|nonce|(?:api|auth|private|activation|reset)_?(?:key|hash)|two_?factor|2fa|totp|(?:^|_)(?:[tm]fa|otp|salt|pass|pin)(?:_|$)|(?:backup|emergency|recovery)_codes|security_answer|^new_email$/;

const IP_KEY = /(?:^|_)(?:ips?|ip_?addr(?:ess(?:es)?)?|remote_addr|(?:user|client|visitor)ip)(?:_|$)/;
const PASSWORD_HASH = /^\$(?:[PH]|(?:wp\$)?2[abxy]|argon2\w*)\$\S{20,}$/;
const MAY_HOLD_SECRET = /pass|pwd|secret|token|nonce|key|credential|webhook|hash|ips?"|ip_?addr|remote_addr|\$/i;
const SWITCH = /^(?:|0|1|yes|no|on|off|true|false)$/i;

interface Judge {
  isUser: boolean;
  context: RecordContext;
}

/** Leaves out, at any depth, what could let someone log in or tell who posted, and reports each by its key. */
export function withoutSecrets<Fields extends JsonObject | null>(
  fields: Fields,
  owner: MetaOwner,
  context: RecordContext,
): Fields {
  return (fields && scrubbed(fields, [], { isUser: owner === 'user', context })) as Fields;
}

export function isSecretKey(key: string): boolean {
  return SECRET_KEY.test(snakeCase(key));
}

function snakeCase(key: string): string {
  return key
    .replace(/(?<=[a-z])(?=[A-Z])|[^A-Za-z\d]+/g, '_')
    .toLowerCase()
    .replace(/^_+|_+$/g, '');
}

/** Gives the value itself where nothing in it is withheld. */
function scrubbed(value: Json, path: string[], judge: Judge): Json {
  if (typeof value === 'string') {
    const json = /^[[{]/.test(value) && MAY_HOLD_SECRET.test(value) ? parseJson(value) : undefined;
    const clean = json === undefined ? json : scrubbed(json, path, judge);
    return clean === json ? value : JSON.stringify(clean);
  }
  if (typeof value !== 'object' || value === null) return value;

  const entries = Object.entries(value);
  const kept = entries.flatMap(([key, item]): [string, Json][] => {
    const inner = Array.isArray(value) ? path : [...path, key];
    if (isKept(inner, judge.context)) return [[key, item]];
    if (!isWithheld(Array.isArray(value) ? '' : key, item, judge)) return [[key, scrubbed(item, inner, judge)]];
    judge.context.warn('withheld-meta', { name: inner.map((name) => (isIP(name) ? '(address)' : name)).join('.') });
    return [];
  });
  if (kept.length === entries.length && kept.every(([, item], at) => item === entries[at]?.[1])) return value;
  return Array.isArray(value) ? kept.map(([, item]) => item) : objectOf(kept);
}

function isKept(path: string[], { content: { keepMeta = [] } }: RecordContext): boolean {
  return keepMeta.length > 0 && nameMatcher(keepMeta).test(path.join('.'));
}

function isWithheld(key: string, value: Json, { isUser }: Judge): boolean {
  if (value === null || typeof value === 'boolean' || (typeof value !== 'object' && SWITCH.test(String(value))))
    return isIP(key) > 0;
  // Serialized text that could not be read cannot be looked into either.
  if (
    typeof value === 'string' &&
    (PASSWORD_HASH.test(value) || (/^[aO]:\d+:/.test(value) && value.match(/(?<=")\w+(?=";)/g)?.some(isSecretKey)))
  )
    return true;
  const name = snakeCase(key);
  if (SECRET_KEY.test(name) || (isUser && SECRET_OF_USER.test(name)))
    return typeof value !== 'object' || asList(value).length > 0;
  return (
    isIP(key) > 0 ||
    (IP_KEY.test(name) && (JSON.stringify(value).match(/[\da-f.:]{3,45}/gi) ?? []).some((text) => isIP(text)))
  );
}
