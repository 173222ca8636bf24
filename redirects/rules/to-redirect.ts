import { encodeAddress, joinAddress, readablePath, splitAddress } from '../../src/model/address.ts';
import type { Redirect } from '../../src/model/records.ts';
import type { Rule } from '../../src/model/rule.ts';
import type { CollectContext } from '../collect-context.ts';
import { PRIORITY, toPattern } from '../patterns.ts';
import { BoundedRegex } from '../regex/bounded-regex.ts';

const MOVED = [301, 302, 303, 307, 308];
const GONE = [410, 451];
const INVALID = 'its pattern is invalid, or needs a feature that only PHP has';

/** Thrown with the reason why a rule cannot be carried. */
export class Obstacle extends Error {}

/** Checks a rule and writes it in the form of the redirects table. Its target is still an address of the old site. */
export function toRedirect(rule: Rule, position: number, context: CollectContext): Redirect {
  const { match, status } = rule;
  if (rule.obstacle) throw new Obstacle(rule.obstacle);
  if (![...MOVED, ...GONE].includes(status)) throw new Obstacle(`its status is ${status}`);
  const redirect: Redirect = {
    oldUrl: match === 'regex' ? regexSource(rule.from.trim()) : addressSource(rule, context),
    newUrl: GONE.includes(status) ? null : target(rule, context),
    statusCode: status,
    matchType: match,
    priority: match === 'exact' ? PRIORITY.exact : PRIORITY.rules + position,
  };
  if (match === 'regex' && compiled(toPattern(redirect).source).isTooLarge)
    throw new Obstacle('its pattern repeats too often to be matched in bounded time');
  return redirect;
}

function addressSource({ from, match }: Rule, { onOldSite }: CollectContext): string {
  const address = /^(?:https?:)?\/\//i.test(from) ? onOldSite(from.trim()) : `/${from.trim().replace(/^\//, '')}`;
  if (address === undefined)
    throw new Obstacle('it is for another site; if that is a former domain, name it with --alias');
  const { path, query } = splitAddress(address);
  if (match === 'prefix' && query) throw new Obstacle('its prefix includes a query');
  return match === 'prefix'
    ? `${readablePath(path)}*`
    : joinAddress({ path: readablePath(path), query: encodeAddress(query), fragment: '' });
}

function regexSource(pattern: string): string {
  const source = pattern
    .replace(/\(\?i\)/g, '')
    .replace(/\(\?P?<\w+>/g, '(')
    .replace(/\\(.)/g, (whole, letter) => ({ A: '^', z: '$', Z: '$' })[letter as 'A'] ?? whole);
  if (source.includes('\\?')) throw new Obstacle('its pattern looks at the query');
  if (!source || /\p{Cc}|\[:\w+:\]|\\[pPQEhRKG]/u.test(source)) throw new Obstacle(INVALID);
  return source;
}

function compiled(source: string): BoundedRegex {
  try {
    return new BoundedRegex(source);
  } catch {
    throw new Obstacle(INVALID);
  }
}

function target({ to, match }: Rule, { onOldSite }: CollectContext): string {
  // `https://host$1` must not let the group lengthen the host's name.
  const written = match === 'regex' ? to.trim().replace(/\\(\d)|\$\{(\d)\}/g, '$$$1$2') : to.trim();
  const url = written.replace(/^\/\//, 'https://').replace(/^(https?:\/\/[^/?#$*]+\w)(\$\d|\*$)/i, '$1/$2');
  if (!url || /^(?!https?:)[a-z][\w+.-]*:/i.test(url))
    throw new Obstacle(url ? 'its target is no web address' : 'it has no target');
  if (/^https?:(?!\/\/[^/?#$*]+(?:[/?#]|$))/i.test(url) || (/^https?:/i.test(url) && !URL.canParse(url))) {
    throw new Obstacle("its target's host is invalid, or comes from the visitor's address");
  }

  const rooted = /^https?:/i.test(url) ? url : `/${url.replace(/^[/\\]+/, '')}`;
  const address = (onOldSite(rooted) ?? rooted).replace(/^\/+/, '/');
  return match === 'regex' ? address.replace(/\$(?![1-9])/g, '%24') : address.replaceAll('$', '%24');
}
