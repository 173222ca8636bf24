import { createContext, Script } from 'node:vm';

const MOST_MILLISECONDS = 1000;
const MATCH = new Script("new RegExp(pattern, 'i').test(text)");
const sandbox = createContext({});

/** Tries a pattern of the site's on a text. Throws for one that is not valid, or that would run on without end. */
export function matchesPattern(pattern: string, text: string): boolean {
  return MATCH.runInContext(Object.assign(sandbox, { pattern, text }), { timeout: MOST_MILLISECONDS });
}
