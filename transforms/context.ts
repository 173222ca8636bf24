import type { FileRequest } from '../src/model/files.ts';
import type { ContentOptions, NoteUse } from '../src/model/handlers.ts';
import type { Cause } from '../src/model/notices.ts';
import type { AddressOptions } from '../src/model/options.ts';
import type { Site } from '../src/model/site.ts';
import type { SiteIndex } from '../src/model/site-index.ts';
import type { Meta } from '../src/model/wordpress.ts';
import type { Acf } from './acf/acf.ts';
import type { Builders } from './builders/library.ts';
import type { OldSite } from './links/old-site.ts';
import type { SiteSeo } from './seo/site-seo.ts';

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
