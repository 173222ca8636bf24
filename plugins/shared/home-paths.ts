import { escapeRegex } from '../../src/plugin-kit.ts';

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
