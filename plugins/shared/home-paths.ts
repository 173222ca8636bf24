import { escapeRegex } from '../../redirects/patterns.ts';

/** A redirect as a plugin or the user stated it. Its addresses are the old site's. */
export interface Rule {
  /** Where it is written down, such as `Redirection rule 12`. */
  origin: string;
  match: 'exact' | 'prefix' | 'regex';
  /** Root-relative or absolute. A prefix comes without a `*`. */
  from: string;
  /** A prefix's target may end in `*`, and a regex's may hold `$1`. */
  to: string;
  status: number;
  /** Why it cannot be carried. */
  obstacle?: string | undefined;
}

/** Most plugins store addresses relative to the site's home, with or without their first slash. */
export function underHome(address: string, homePath: string): string {
  if (/^(?:https?:)?\/\//i.test(address)) return address;
  const path = `/${address.replace(/^\//, '')}`;
  return `${path}/`.startsWith(`${homePath}/`) ? path : homePath + path;
}

/** The same for a pattern that was matched against the path after the site's home. */
export function regexUnderHome(pattern: string, homePath: string): string {
  const home = escapeRegex(homePath);
  return pattern.startsWith('^') ? pattern.replace(/^\^(?:\\?\/\??)?/, () => `^${home}/`) : pattern;
}
