import type { JsonObject } from '../support/json.ts';
import type { Restriction } from './records.ts';

/** Stands for the name of a plugin that no module knows. */
export const UNKNOWN_PLUGIN = 'unknown';

/** Stands for whatever made the running old site hide a post. */
export const OLD_SITE_RESTRICTION: Restriction = { plugin: 'old-site', to: ['unknown'] };

/** A plugin that can hide content and is in use, of which it is not known what it hid. */
export interface UnreadRules {
  /** Its name, its folder, or the prefix of the names that it left. */
  plugin: string;
  /** What shows that. */
  signs: string[];
  /** Whether a module would read them from a dump or the database. */
  needsDatabase?: boolean;
}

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
  /** Set for a shortcode without a handler that stands around some content. */
  encloses?: boolean;
}

/** One conversion of a post's content, and what it finds out. */
export interface ConversionState {
  /** Whether restricted parts are shown. */
  isMember: boolean;
  restrictions: Restriction[];
  /** Whether a plugin gave the body, so that `post_content` is at most a copy. */
  hasPluginBody: boolean;
}

export function newConversionState(): ConversionState {
  return { isMember: false, restrictions: [], hasPluginBody: false };
}

/** `ignored` is the names of the plugins whose restrictions the user has lifted. */
export function isIgnored({ plugin }: Pick<Restriction, 'plugin'>, ignored: string[] = []): boolean {
  return ignored.some((name) => name.toLowerCase() === plugin.toLowerCase());
}

/** A restriction as a warning tells it. */
export function aboutRestriction({ plugin, to, inactive }: Restriction): { name: string; detail: string } {
  return { name: inactive ? `${plugin} (not active)` : plugin, detail: `to ${to.join(', ')}` };
}
