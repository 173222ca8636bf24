import type { CheerioAPI } from 'cheerio';
import type { JsonObject } from '../support/json.ts';

interface Convertible {
  readonly name: string;
  /** The content, with everything inside it converted already. */
  readonly html: string;
  /** `html` in cheerio, parsed when first asked for. */
  readonly $: CheerioAPI;
}

export interface Block extends Convertible {
  readonly attributes: JsonObject;
}

export interface Shortcode extends Convertible {
  /** By lower-case name. Values without a name are under `0`, `1` and so on. */
  readonly attributes: Record<string, string>;
  /** The content as it was typed, or null for a shortcode with no closing tag. */
  readonly raw: string | null;
}

/** Returns HTML, or nothing to leave the matter to the built-in conversion. */
export type Handler<Subject> = (subject: Subject) => string | undefined;

export interface ContentOptions {
  /** Curly quotes, dashes and ellipses. */
  typography: boolean;
  /** Leaves out WordPress's classes and all styles. */
  clean?: boolean;
  /** The plugins whose restrictions do not count. */
  ignoreRestrictions: string[];
  /** Meta keys that are kept although they look secret. */
  keepMeta: string[];
  blocks: Record<string, Handler<Block>>;
  /** `mark` declares a name to be a shortcode, and `prose` declares it to be ordinary text in brackets. */
  shortcodes: Record<string, Handler<Shortcode> | 'mark' | 'prose'>;
}

/**
 * `own`: by a handler in the config. `placeholder`: an element for the new application to fill, as intended.
 * `hidden`: switched off in the editor, and left out.
 */
export type Handling = 'built-in' | 'own' | 'placeholder' | 'hidden' | 'unhandled';

export type NoteUse = (kind: 'block' | 'shortcode', name: string, handling: Handling) => void;
