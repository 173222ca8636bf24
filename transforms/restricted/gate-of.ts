import { aboutRestriction, EVERYONE, type Gate, isIgnored, type Part, UNKNOWN_PLUGIN } from '../../src/model/access.ts';
import type { PostContext } from '../../src/model/context.ts';
import type { Restriction } from '../../src/model/records.ts';
import { entryFor } from '../../src/support/collections.ts';
import type { Json, JsonObject } from '../../src/support/json.ts';
import { audienceIn, conditionIn, FOR_VISITORS } from './conditions.ts';

/** In the name of a shortcode or a block that no module knows. */
const GATE_NAME =
  /(?:^|[_/-])(?:(?:members?|subscribers?|users?)[_-]?only|(?:is|if)?(?:user)?logged[_-]?(?:in|users?)|restrict(?:ed)?|private|paywall|(?:premium|paid|protected|locked|members?|subscribers?|exclusive)[_-]content|if_?role)(?:$|[_-])/i;

export function mayBeGate(shortcode: string, context: PostContext): boolean {
  return context.plugins.hasGate('shortcode', shortcode) || isGateName(shortcode);
}

/** Who saw a part, if a plugin decided that. Where no module knows the plugin, the part's name and settings tell. */
export function gateOf(part: Part, context: PostContext): (Gate & Restriction) | undefined {
  const { blocks, shortcodes, ignoreRestrictions } = context.content;
  // The user's own handler takes the place of a gate of that name, but not of a setting that any element may have.
  const isUsers = part.kind !== 'element' && entryFor<unknown>(part.kind === 'block' ? blocks : shortcodes, part.name);
  const known = context.plugins.gateOf(isUsers ? { ...part, kind: 'element' } : part, context);
  if (known && (part.kind === 'shortcode' || !known.to.includes(EVERYONE))) return known;

  // A part that one plugin left open may have another's conditions.
  const isUnread = ([key, value]: [string, Json]): boolean =>
    typeof value === 'object' && !context.plugins.hasGate('setting', key);
  const settings = known ? Object.fromEntries(Object.entries(part.settings).filter(isUnread)) : part.settings;
  const isUnknown = !known && !isUsers;
  const evidence =
    isUnknown && isGateName(part.name)
      ? part.name
      : (conditionIn(settings) ?? (isUnknown && part.encloses ? audienceIn(settings) : undefined));
  const gate = evidence === undefined ? undefined : { plugin: UNKNOWN_PLUGIN, to: [`see:${evidence}`] };
  return gate && !isIgnored(gate, ignoreRestrictions) ? gate : known;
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

export function isGateName(name: string): boolean {
  return GATE_NAME.test(name) && !FOR_VISITORS.test(name);
}
