import { asList, type Json, type JsonObject } from '../../src/support/json.ts';

// Finds, in the settings of an element, a condition on who is looking that no module knows.

export const FOR_VISITORS = /(?:not?|non|un|isnt)[_-]?(?:user[_-]?)?(?:logged|restrict|member)|logged[_-]?out|guest/i;

const WORDING = '(?!.*(?:title|text|label|message|description|link|url)$)';
/** In the key of a setting that says when an element is shown, and in what that then says. */
const CONDITION_KEY = new RegExp(`^${WORDING}.*(?:condition|visib|display|logic|restrict|access|protect)`, 'i');
const ABOUT_USERS =
  /logged.?in|log.?in.?status|user.?roles?|by.?role|members?.?only|membership|(?<![a-z])roles?(?![a-z])/i;
const SWITCHED_OFF = /^(?:""|"(?:0|no|off|false|none|all|everyone|public)"|0|false|null|\[\]|\{\}|\[""\])$/i;
const LOGIN_STATE = new RegExp(`^${WORDING}.*logged.?(in|out)`, 'i');
const SHOWS_VISITORS = /hid.*logged.?in|logged.?in.*hid|show.*logged.?out/i;
/** The attributes by which a shortcode around some text says whom it is for. */
const AUDIENCE_KEY =
  /^(?:pass(?:words?)?|(?:user_?|allowed_?)?roles|user_?role|capabilit(?:y|ies)|logged(?:_?in)?|memberships?|subscriptions?|has_(?:subscription|product|access|level)s?)$/;
const ROLE = /administrator|editor|author|contributor|subscriber|customer/;
const DEEPEST_CONDITION = 4;

/** The key under which the settings have one, at any depth. */
export function conditionIn(settings: JsonObject, depth = 0): string | undefined {
  const keys = Object.keys(settings);
  const states = keys.filter((key) => LOGIN_STATE.test(key));
  // Some plugins switch on whom an element is hidden from, and some whom it is shown to, so any difference counts.
  const on = states.filter((key) => typeof settings[key] === 'boolean' && settings[key]);
  if (on.length === 1 && !SHOWS_VISITORS.test(on.join())) return on[0];
  return keys.find((key) => {
    const value = settings[key] ?? null;
    if (CONDITION_KEY.test(key) || (depth > 0 && key === 'roles')) return isAboutUsers(key, value);
    const isGroup = typeof value === 'object' && value !== null && !Array.isArray(value);
    return isGroup && depth < DEEPEST_CONDITION && !/query/i.test(key) && conditionIn(value, depth + 1);
  });
}

export function audienceIn(attributes: JsonObject): string | undefined {
  return Object.keys(attributes).find((key) => {
    const text = JSON.stringify(attributes[key]);
    return (
      (AUDIENCE_KEY.test(key) || (key === 'role' && ROLE.test(text))) &&
      !SWITCHED_OFF.test(text) &&
      !/^"out"$/.test(text) &&
      !FOR_VISITORS.test(text)
    );
  });
}

function isAboutUsers(key: string, value: Json): boolean {
  if (typeof value === 'object' && asList(value).every((item) => SWITCHED_OFF.test(JSON.stringify(item)))) return false;
  // Some builders keep their conditions as JSON in base64.
  const text =
    typeof value === 'string' && /^(?:W3|ey)[\w+/=]{20,}$/.test(value)
      ? Buffer.from(value, 'base64').toString()
      : JSON.stringify(value);
  return (
    !SWITCHED_OFF.test(text) &&
    ABOUT_USERS.test(`${key} ${text}`) &&
    !(FOR_VISITORS.test(`${key} ${text}`) && !/"logged.?in"/i.test(text))
  );
}
