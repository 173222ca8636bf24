import type { JsonObject } from '../support/json.ts';
import type { ConversionState, Gate, Part } from './access.ts';
import type { FileRequest } from './files.ts';
import type { Block, ContentOptions, NoteUse, Shortcode } from './handlers.ts';
import type { Cause } from './notices.ts';
import type { AddressOptions } from './options.ts';
import type { MetaOwner } from './reader.ts';
import type { Restriction } from './records.ts';
import type { Site } from './site.ts';
import type { SiteIndex } from './site-index.ts';
import type { Meta } from './wordpress.ts';

/** What transforms may know about the site. Nothing in it waits, so they stay plain functions. */
export interface SiteContext {
  site: Site;
  index: Pick<SiteIndex, 'find' | 'findTerm' | 'get' | 'ownedBy' | 'bySlug' | 'termByTaxonomyId' | 'mediaByFile'>;
  /** `locate` gives nothing for a URL of another site. */
  oldSite: { locate(url: string): Place | undefined };
  plugins: ContentHooks;
  addresses: AddressOptions;
  content: ContentOptions;
  /** Where a root-relative address of the old site leads on the new one, if anywhere. */
  follow(address: string, host?: string): string | undefined;
  /** Whether a rule of its own, and not just a pattern, covers a path of the old site. */
  hasRule(path: string): boolean;
  /** Told of each block and shortcode, and of what became of it. Only an audit listens. */
  noteUse?: NoteUse;
}

export interface RecordContext extends SiteContext {
  /** The page that the record's relative links start from. */
  oldUrl: string | null;
  /** Its host, where its language had one of its own. */
  oldHost?: string | undefined;
  warn(cause: Cause, about?: { name?: string; detail?: string }): void;
  wantFile(request: FileRequest): void;
  /** Set while a post's content is converted. */
  reading?: ConversionState;
}

export interface PostContext extends RecordContext {
  /** `type` and `excerpt`, as it is stored, are there where the post's own content is converted. */
  post: { id: number; meta: Meta; type?: string; excerpt?: string };
  /** How many players of each kind the post has shown so far. */
  players: { audio: number; video: number };
  /** The notes that shortcodes have given so far, which follow the content. */
  footnotes: string[];
  /** Converts a text that stands in an element's settings, and may hold elements itself. */
  renderText(html: string, context: PostContext, paragraphs: boolean): string;
}

export interface BlockContext extends PostContext {
  /** The synced patterns that the block stands in, outermost first. */
  patterns: number[];
  /** What the nearest use of a pattern puts in place of its defaults, by block name. */
  overrides: JsonObject;
  depth: number;
  /** Shared by the whole post, since patterns that each use the next one twice grow without bound. */
  budget: { patternCharacters: number };
  render(content: string, context: BlockContext): string;
}

/** Where on the old site a URL points. */
export interface Place {
  /** Root-relative, with its query and fragment. */
  address: string;
  /** Its path under the uploads folder, if it lies there. */
  file?: string;
  /** Empty for a root-relative URL. */
  host: string;
}

/** Returns nothing to keep the saved HTML. A plugin's handler also gets what its `setup` gave. */
export type BlockHandler<State = void> = (block: Block, context: BlockContext, state: State) => string | undefined;

/** Returns nothing to leave the shortcode as a mark. */
export type ShortcodeHandler<State = void> = (
  shortcode: Shortcode,
  context: PostContext,
  state: State,
) => string | undefined;

/** What a plugin says of a shortcode beside its handler. */
export interface ShortcodeTraits {
  /** An element of a page builder: it stands between paragraphs, and its content gets paragraphs of its own. */
  isElement?: boolean;
  /** Its content is stored encoded, so that `verify` cannot look for its words. */
  isEncoded?: boolean;
  /** Its name is an ordinary word, so it is a shortcode only where it is written like one. */
  mayBeProse?: boolean;
  /** Its content is a code sample, in which no other shortcode counts. */
  isCode?: boolean;
}

/** Says who saw a part with these attributes or settings. Nothing means that it is no gate after all. */
export type GateHook<State = void> = (settings: JsonObject, context: PostContext, state: State) => Gate | undefined;

/** What transforms ask of the plugins. Each gives nothing where no plugin has an answer. */
export interface ContentHooks {
  traitsOf(shortcode: string): ShortcodeTraits | undefined;
  shortcode(shortcode: Shortcode, context: PostContext): string | undefined;
  block(name: string, block: Block, context: BlockContext): string | undefined;
  blockAttributes(name: string, attributes: JsonObject, context: RecordContext): JsonObject | undefined;
  body(stored: string, context: PostContext): string | undefined;
  beforeShortcodes(html: string, context: PostContext): string;
  /** Whether a plugin has a gate for shortcodes or settings of this name. */
  hasGate(kind: 'shortcode' | 'setting', name: string): boolean;
  gateOf(part: Part, context: PostContext): (Gate & Restriction) | undefined;
  isBookkeeping(list: BookkeepingList, name: string): boolean;
  isRestrictedMeta(key: string): boolean;
}

export type BookkeepingList = 'types' | 'taxonomies' | 'commentTypes' | 'tables' | `${MetaOwner}Meta`;
