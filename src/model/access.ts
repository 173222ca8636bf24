import type { JsonObject } from '../support/json.ts';
import type { Restriction } from './records.ts';

/** Stands for the name of a plugin that no module knows. */
export const UNKNOWN_PLUGIN = 'unknown';

/** The audience of a part that visitors saw. */
export const EVERYONE = 'everyone';

/** Who saw a part of a post. With `onward`, all that follows the part is restricted too. */
export interface Gate {
  to: string[];
  onward?: boolean;
}

/** A shortcode, a block or a page builder's element. */
export interface Part {
  kind: 'shortcode' | 'block' | 'element';
  name: string;
  settings: JsonObject;
}

/** One conversion of a post's content, and what it finds out. */
export interface Reading {
  /** Whether restricted parts are shown. */
  isMember: boolean;
  restrictions: Restriction[];
  /** Whether a plugin gave the body, so that `post_content` is at most a copy. */
  hasPluginBody: boolean;
}

/** `ignored` is the names of the plugins whose restrictions the user has lifted. */
export function isIgnored({ plugin }: Restriction, ignored: string[] = []): boolean {
  return ignored.some((name) => name.toLowerCase() === plugin.toLowerCase());
}

/** A restriction as a warning tells it. */
export function aboutRestriction({ plugin, to, inactive }: Restriction): { name: string; detail: string } {
  return { name: inactive ? `${plugin} (not active)` : plugin, detail: `to ${to.join(', ')}` };
}
