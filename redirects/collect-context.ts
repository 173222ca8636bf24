import type { Warn } from '../src/model/notices.ts';
import type { AddressedKind, AddressOptions, RedirectOptions } from '../src/model/options.ts';
import type { Rule } from '../src/model/rule.ts';
import type { Site } from '../src/model/site.ts';
import type { SiteIndex } from '../src/model/site-index.ts';
import type { WrittenRecord } from '../src/model/target.ts';
import type { Permalinks } from './old-site/permalinks.ts';

export interface CollectContext {
  /** The plugins' rules, in their order. */
  rules: Rule[];
  site: Site;
  index: SiteIndex;
  addresses: AddressOptions;
  options: RedirectOptions;
  permalinks: Permalinks;
  /** The root-relative form of a URL on the old site, or undefined for any other. */
  onOldSite(url: string): string | undefined;
  /** The addresses that earlier runs knew each record by. */
  formerAddresses(kind: AddressedKind): AsyncIterable<WrittenRecord[]> | WrittenRecord[][];
  /** A folder for working files. */
  scratch: string;
  warn: Warn;
}
