import { namesIn } from '../../support/patterns.ts';
import { snakeCase } from '../../support/snake-case.ts';

// The words by which a plugin's names and its description tell that it keeps content from visitors.

const anyOf = (patterns: string): string => `(?:${namesIn(patterns).join('|')})`;
/** Whole words of a name in snake case. A `_` in a pattern may be left out, as folders and old plugins do. */
const inName = (patterns: string): RegExp => new RegExp(`(?:^|_)${anyOf(patterns.replaceAll('_', '_?'))}(?:_|\\d|$)`);

const CONTENT = anyOf('contents? posts? pages? sites? blog website blocks? categor(?:y|ies) areas? files? downloads?');
const PEOPLE = anyOf('members? subscribers? patrons? users? clients? customers?');

const HIDES = inName(`
  .*paywall.* .*(?<!fi|a|e|^l|_l)lms learning_management memberships? intranet extranet content_gate drip(?:ped)?_(?:content|feed) pay_per_(?:post|view)
  (?:restrict(?:ed|ion)?|protect(?:ed)?|(?:un)?lock(?:ed)?|private|gated|sell)_(?:(?:my|this|user|wp|entire|whole|complete|all)_)?${CONTENT}
  (?:premium|paid|sell|exclusive|hidden|hide|secure|conditional|timed)_(?:content|blocks?|this) hide_(?:my_|this_)?(?:web)?site
  ${CONTENT}_(?:restrict(?:ed|ions?)?|protect(?:ed|ion|or)?|lock(?:er|ed)?|gat(?:e|ing)|permissions?|access)
  (?:content|blocks?)_(?:visibility|conditions?|control)
  ${PEOPLE}_(?:only|area|portal|specific|access|subscriptions?) members?_levels? paid_members? logged_in_only
  access_(?:control|manager|groups?|levels?|rules?|polic(?:y|ies)|restrictions?) restrict(?:ed)?_(?:user_)?access
  (?:require|force)_login login_(?:required|wall) password_protect(?:ed|ion)? who_can_(?:view|see|read)`);

/** Alone, these fit a login form or a shop as well. */
const MAY_HIDE = inName(
  '.*member.* restrict.* access protect.* private levels? permi(?:t|ssions?) visibility (?:un)?lock.* groups? conditions? logged_(?:in|out) patrons? vip',
);
/** About people on a page, about the dashboard, or about the posts that WordPress itself protects. */
const HARMLESS = inName(
  'team.* staff admin dashboard copy spam menus? widgets? comments? username email ip post_password exclude',
);

const CLOSES_SITE = inName('coming_soon maintenance under_construction');
const SWITCH =
  /(?:^|_)(?:status|state|activation)$|^(?:enabled?|active|mode|on)$|(?:soon|maintenance|construction)_(?:mode|enabled?|active|on)$|^enable_(?:coming|maint|under)/;

/** A setting that closes the site while it is on. It may be one of many that a theme or a set of blocks has. */
const CLOSING_MODE =
  /(?:coming_?soon|maintenance|under_?construction)_mode(?:_(?:enabled?|active|on|status))?$|(?:mode|status|visibility)_(?:coming_?soon|maintenance|under_?construction)$/;

const COURSE = inName('courses?');
const LESSON = inName('lessons? units? lectures?');

const DESCRIBES_HIDING = new RegExp(
  anyOf(String.raw`
    paywall \bLMS\b learning.management membership.(?:plugin|site|level|plan|system|solution|management) \w+-only.content
    members?.only content.(?:restriction|locker|gating|access) \b(?:restrict|lock|password.(?:to.)?protect)\s(?:\S+\s){0,4}${CONTENT}\b
    \b(?:deny|limit|control)\saccess\sto\s(?:\S+\s){0,2}${CONTENT}\b
    \b(?:hide|show|protect|display)\s(?:\S+\s){0,2}(?:content|posts?|pages?|blocks?)\s(?:\S+\s){0,4}(?:logged.(?:in|out)|registered|paying|roles?)\b
    (?:sell|create)\s(?:\S+\s){0,3}courses (?:site|blog)\sprivate private\s(?:site|blog|content|pages?|area)`),
  'i',
);

const testing =
  (pattern: RegExp, except?: RegExp) =>
  (name: string): boolean => {
    const words = snakeCase(name);
    return pattern.test(words) && !except?.test(words);
  };

export const saysHiding = testing(HIDES, HARMLESS);
export const suggestsHiding = testing(MAY_HIDE, HARMLESS);
export const saysClosedSite = testing(CLOSES_SITE);
export const isClosingMode = testing(CLOSING_MODE);
export const isSwitch = testing(SWITCH);
export const isCourse = testing(COURSE, LESSON);
export const isLesson = testing(LESSON);

export function describesHiding(description: string): string | undefined {
  return DESCRIBES_HIDING.exec(description)?.[0];
}
