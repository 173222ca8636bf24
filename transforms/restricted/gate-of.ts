import { aboutRestriction, EVERYONE, type Gate, isIgnored, type Part, UNKNOWN_PLUGIN } from '../../src/model/access.ts';
import type { PostContext } from '../../src/model/context.ts';
import type { Restriction } from '../../src/model/records.ts';
import { entryFor } from '../../src/support/collections.ts';
import type { Json, JsonObject } from '../../src/support/json.ts';

/** In the name of a shortcode or a block that no module knows. */
const GATE_NAME =
  /(?:^|[_/-])(?:(?:members?|subscribers?|users?)[_-]?only|(?:is|if)?(?:user)?logged[_-]?in|restrict(?:ed)?|private|paywall|(?:premium|paid|protected|locked|members?|subscribers?|exclusive)[_-]content|s2if|groups_member|if_?role)(?:$|[_-])/i;
const FOR_VISITORS = /(?:not?|non|un|isnt)[_-]?(?:user[_-]?)?(?:logged|restrict|member)|logged[_-]?out|guest/i;

/** In the key of a setting that says when an element is shown, and in what that then says. */
const CONDITION_KEY =
  /^(?!.*(?:title|text|label|message|description|link|url)$).*(?:condition|visib|display|logic|restrict|access|protect)/i;
const ABOUT_USERS = /logged.?in|log.?in.?status|user.?roles?|by.?role|members?.?only|(?<![a-z])roles?(?![a-z])/i;
const SWITCHED_OFF = /^(?:""|"(?:0|no|off|false|none|all|everyone|public)"|0|false|null|\[\]|\{\}|\[""\])$/i;

export function mayBeGate(shortcode: string, context: PostContext): boolean {
  return context.plugins.hasGate(shortcode) || isGateName(shortcode);
}

/** Who saw a part, if a plugin decided that. Where no module knows the plugin, the part's name and settings tell. */
export function gateOf(part: Part, context: PostContext): (Gate & Restriction) | undefined {
  const { blocks, shortcodes, ignoreRestrictions } = context.content;
  // The user's own handler takes the place of a gate of that name, but not of a setting that any element may have.
  const isUsers = part.kind !== 'element' && entryFor<unknown>(part.kind === 'block' ? blocks : shortcodes, part.name);
  const known = context.plugins.gateOf(isUsers ? { ...part, kind: 'element' } : part, context);
  if (known) return known;

  const evidence =
    !isUsers && isGateName(part.name)
      ? part.name
      : Object.keys(part.settings).find((key) => isCondition(key, part.settings[key]));
  const gate = evidence === undefined ? undefined : { plugin: UNKNOWN_PLUGIN, to: [`see:${evidence}`] };
  return gate && !isIgnored(gate, ignoreRestrictions) ? gate : undefined;
}

/** Whether the part is to be left out of this conversion. Notes its restriction. */
export function isClosed(gate: (Gate & Restriction) | undefined, { reading, warn }: PostContext): boolean {
  if (!gate || gate.to.includes(EVERYONE) || reading?.isMember) return false;
  const { onward: _, ...restriction } = gate;
  if (reading) reading.restrictions.push({ ...restriction, part: true });
  else warn('restricted-field', aboutRestriction(restriction));
  return true;
}

/** For a page builder's element: whether a setting of its kept it from visitors, so that it is to be left out. */
export function isRestricted(name: string, settings: JsonObject, context: PostContext): boolean {
  return isClosed(gateOf({ kind: 'element', name, settings }, context), context);
}

function isGateName(name: string): boolean {
  return GATE_NAME.test(name) && !FOR_VISITORS.test(name);
}

function isCondition(key: string, value: Json | undefined): boolean {
  if (!CONDITION_KEY.test(key)) return false;
  // Some builders keep their conditions as JSON in base64.
  const text =
    typeof value === 'string' && /^(?:W3|ey)[\w+/=]{20,}$/.test(value)
      ? Buffer.from(value, 'base64').toString()
      : JSON.stringify(value ?? null);
  return (
    !SWITCHED_OFF.test(text) &&
    ABOUT_USERS.test(`${key} ${text}`) &&
    !(FOR_VISITORS.test(`${key} ${text}`) && !/"logged.?in"/i.test(text))
  );
}
