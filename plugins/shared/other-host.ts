import { asText, hostNamed, type Json } from '../../src/plugin-kit.ts';

/** A language's host, unless it is the site's own. */
export function otherHost(domain: Json | undefined, home: string): string | undefined {
  const host = hostNamed(asText(domain));
  return host && host !== hostNamed(home) ? host : undefined;
}
