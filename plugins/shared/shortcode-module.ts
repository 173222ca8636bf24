import type { PostContext } from '../../src/plugin-kit.ts';

/** An element of a builder that is written as a shortcode. */
export interface Module {
  /** Its attributes, decoded. */
  settings: Record<string, string | undefined>;
  /** What stands between its tags, as stored. */
  raw: string;
  /** The same, converted. */
  body(): string;
}

export type ModuleHandler = (module: Module, context: PostContext) => string;
