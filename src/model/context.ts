import type { Acf } from '../../plugins/acf/acf.ts';
import type { SiteSeo } from '../../plugins/shared/seo/hooks.ts';
import type { Builders } from '../../transforms/builders/library.ts';
import type { OldSite } from '../../transforms/links/old-site.ts';
import type { FileRequest } from './files.ts';
import type { ContentOptions, NoteUse } from './handlers.ts';
import type { Cause } from './notices.ts';
import type { AddressOptions } from './options.ts';
import type { Site } from './site.ts';
import type { SiteIndex } from './site-index.ts';
import type { Meta } from './wordpress.ts';

/** What transforms may know about the site. Nothing in it waits, so they stay plain functions. */
export interface SiteContext {
  site: Site;
  index: Pick<SiteIndex, 'find' | 'findTerm' | 'get' | 'ownedBy'>;
  oldSite: OldSite;
  seo: SiteSeo;
  acf: Acf;
  builders: Builders;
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
}

export interface PostContext extends RecordContext {
  post: { id: number; meta: Meta };
  /** How many players of each kind the post has shown so far. */
  players: { audio: number; video: number };
}
