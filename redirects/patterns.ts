import { encodeAddress } from '../src/model/address.ts';
import type { Redirect } from '../src/model/records.ts';
import { escapeRegex } from '../src/support/patterns.ts';

/** A prefix, regex or endpoint redirect in the one form that the resolver and the servers use. */
export interface Pattern {
  redirect: Redirect;
  /** Matched, in any letter case, against the percent-encoded path. */
  source: string;
  /** Percent-encoded, with `$1` to `$9` for the groups. */
  target: string | null;
}

export function toPattern(redirect: Redirect): Pattern {
  const { oldUrl, newUrl, matchType } = redirect;
  if (matchType !== 'prefix') {
    // A group, since a quantifier after a letter has to cover all of its bytes.
    const source = oldUrl.replace(/\\? |[^\p{ASCII}]/gu, (letter) => `(?:${encodeAddress(letter.replace('\\', ''))})`);
    return { redirect, source, target: newUrl && encodeAddress(newUrl) };
  }
  const source = `^${escapeRegex(encodeAddress(oldUrl.slice(0, -1)))}(.*)$`;
  return { redirect, source, target: newUrl && encodeAddress(newUrl).replaceAll('$', '%24').replace(/\*$/, '$$1') };
}

/** The web server handed out files before WordPress was asked, and plugins' rules ran before WordPress's own. */
export const PRIORITY = { exact: 0, files: 1, rules: 10, wordpress: 1_000_000 };

/** How a pattern ends that keeps the final slash out of its groups. Not every format can say that. */
export const BEFORE_FINAL_SLASH = '(?<!/)/*$';

export function hasGroups(redirect: Redirect): boolean {
  return redirect.matchType !== 'exact' && /\$\d/.test(toPattern(redirect).target ?? '');
}
