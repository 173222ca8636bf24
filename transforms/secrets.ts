import { isIP } from 'node:net';
import type { RecordContext } from '../src/model/context.ts';
import type { MetaOwner } from '../src/model/reader.ts';
import { asList, type Json, type JsonObject, objectOf, parseJson } from '../src/support/json.ts';
import { nameMatcher } from '../src/support/patterns.ts';
import { snakeCase } from '../src/support/snake-case.ts';

/** Tried on a key in snake case. In a post's fields `token_price` and `secret_ingredient` are content, so only the end counts. */
const SECRET_KEY =
  /(?:^|_)(?:pass(?:words?|wd|phrase|code)|pwd|(?:user|smtp|ftp|db|mail|login)_pass|secret|token|nonce|credentials?|web_?hooks?(?:_url)?|(?:api|access|auth|priv|private|secret|consumer|licen[cs]e|encryption|signing|activation|reset)_?keys?|(?:pass|reset|activation|auth|confirm(?:ation)?|frontend|edit|manage|cancel)_hash)(?:_(?:\d+|hash|key|confirm|plain|enc|encrypted|live|test))?$/;

/** An account's meta holds little content, so any hint is enough. `_new_email` has the key that confirms the change. */
const USER_SECRET_KEY =
  /token|passw|secret(?!ar)|nonce|(?:api|auth|private|activation|reset)_?(?:key|hash)|two_?factor|2fa|totp|(?:^|_)(?:[tm]fa|otp|salt|pass|pin)(?:_|$)|(?:backup|emergency|recovery)_codes|security_answer|^new_email$/;

const IP_KEY = /(?:^|_)(?:ips?|ip_?addr(?:ess(?:es)?)?|remote_addr|(?:user|client|visitor)ip)(?:_|$)/;
const PASSWORD_HASH = /^\$(?:[PH]|(?:wp\$)?2[abxy]|argon2\w*)\$\S{20,}$/;
/** Whoever knows such an address can post to it. */
const HOOK_URL = /^https?:\/\/(?:hooks?\.[^/]+\/|[^?#\s]*\/webhooks?\/)\S{8}/;
const SWITCH = /^(?:|0|1|yes|no|on|off|true|false)$/i;

export const EMAIL_ADDRESS = /(?<![\w.+-])[\w.+-]{1,64}@(?!\dx\.)[\w-]{1,63}(?:\.[\w-]{1,63})*\.[a-z]{2}/i;
/** Says of an email address that it is a form's recipient, or a visitor's. */
const PERSON_KEY =
  /(?:^|_)(?:to|b?cc|from|reply|recipients?|receivers?|notif[a-z]+|mailto|sendto|admin|senders?|subscri[a-z]+|followers?|anonymous|guests?|visitors?|customers?|users?|author|submit[a-z]*|reviewers?|applicants?|attendees?|voters?|donors?|billing|pay[a-z]+|wait_?list)(?:_|$)/;
const BROWSER = /^Mozilla\/\d\.\d \(/;

interface Rule {
  /** Spares parsing the JSON that cannot hold what the rule withholds. */
  hint: RegExp;
  withholds(key: string, value: Json): boolean;
}

const secrets = (isUser: boolean): Rule => ({
  hint: /pass|pwd|secret|token|nonce|key|credential|hook|hash|ips?"|ip_?addr|remote_addr|\$/i,
  withholds: (key, value) => isSecret(key, value, isUser),
});
const [SECRETS, SECRETS_OF_USER] = [secrets(false), secrets(true)];

const PERSONAL_DATA: Rule = {
  hint: /@|Mozilla|"\d+\.\d+\.\d+\.\d+"/,
  withholds(key, value) {
    if (key.includes('@') && EMAIL_ADDRESS.test(key)) return true;
    if (Array.isArray(value)) return value.some((item) => typeof item === 'string' && this.withholds(key, item));
    if (typeof value !== 'string') return false;
    if (value.includes('@')) return EMAIL_ADDRESS.test(value) && PERSON_KEY.test(snakeCase(key));
    return BROWSER.test(value) || (isIP(value) > 0 && !/ver|release|build|section|number/i.test(key));
  },
};

/** Leaves out, at any depth, what could let someone log in or tell who posted, and reports each by its key. */
export function withoutSecrets<Fields extends JsonObject | null>(
  fields: Fields,
  owner: MetaOwner,
  context: RecordContext,
): Fields {
  return scrubbed(fields, [], owner === 'user' ? SECRETS_OF_USER : SECRETS, context) as Fields;
}

/** The same for forms' recipients, and for what a plugin noted of visitors. */
export function withoutPersonalData<Fields extends JsonObject | null>(fields: Fields, context: RecordContext): Fields {
  return scrubbed(fields, [], PERSONAL_DATA, context) as Fields;
}

export function isSecretKey(key: string): boolean {
  return SECRET_KEY.test(snakeCase(key));
}

/** Gives the value itself where nothing in it is withheld. */
function scrubbed(value: Json, path: string[], rule: Rule, context: RecordContext): Json {
  if (typeof value === 'string') {
    const json = /^[[{]/.test(value) && rule.hint.test(value) ? parseJson(value) : undefined;
    const clean = json === undefined ? json : scrubbed(json, path, rule, context);
    return clean === json ? value : JSON.stringify(clean);
  }
  if (typeof value !== 'object' || value === null) return value;

  const entries = Object.entries(value);
  const kept = entries.flatMap(([key, item]): [string, Json][] => {
    const inner = Array.isArray(value) ? path : [...path, key];
    if (isKept(inner, context)) return [[key, item]];
    if (!rule.withholds(Array.isArray(value) ? '' : key, item)) return [[key, scrubbed(item, inner, rule, context)]];
    const names = inner.map((name) => (isIP(name) || EMAIL_ADDRESS.test(name) ? '(address)' : name));
    context.warn('withheld-meta', { name: names.join('.') });
    return [];
  });
  if (kept.length === entries.length && kept.every(([, item], at) => item === entries[at]?.[1])) return value;
  return Array.isArray(value) ? kept.map(([, item]) => item) : objectOf(kept);
}

export function isKept(path: string[], { content: { keepMeta = [] } }: RecordContext): boolean {
  return keepMeta.length > 0 && nameMatcher(keepMeta).test(path.join('.'));
}

function isSecret(key: string, value: Json, isUser: boolean): boolean {
  if (value === null || typeof value === 'boolean' || (typeof value !== 'object' && SWITCH.test(String(value))))
    return isIP(key) > 0;
  // Serialized text that could not be read cannot be looked into either.
  if (
    typeof value === 'string' &&
    (PASSWORD_HASH.test(value) ||
      HOOK_URL.test(value) ||
      (/^[aO]:\d+:/.test(value) && value.match(/(?<=")\w+(?=";)/g)?.some(isSecretKey)))
  )
    return true;
  const name = snakeCase(key);
  if (SECRET_KEY.test(name) || (isUser && USER_SECRET_KEY.test(name)))
    return typeof value !== 'object' || asList(value).length > 0;
  return (
    isIP(key) > 0 ||
    (IP_KEY.test(name) && (JSON.stringify(value).match(/[\da-f.:]{3,45}/gi) ?? []).some((text) => isIP(text)))
  );
}
