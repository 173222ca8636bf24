import { encodeAddress, escapePath } from '../../src/model/address.ts';
import { newNameOf } from '../../src/model/files.ts';
import type { AddressOptions } from '../../src/model/options.ts';
import type { AnyEntry } from '../../src/model/site-index.ts';

/** Where the new site serves a file of the uploads folder. */
export function uploadUrl(file: string, addresses: AddressOptions): string {
  return `${addresses.uploads}/${encodeAddress(escapePath(newNameOf(file, addresses)))}`;
}

/** What to link to for a record, if visitors can open it. An attachment is its file. */
export function liveUrlOf(entry: AnyEntry, addresses: AddressOptions): string | null {
  if (entry.kind === 'media' && entry.facts.isPrivate) return null;
  if (entry.kind === 'media') return entry.facts.file ? uploadUrl(entry.facts.file, addresses) : entry.facts.remoteUrl;
  if (entry.kind === 'post' && entry.facts.leadsTo && entry.facts.status === 'published') return entry.facts.leadsTo;
  return entry.visibility === 'live' && entry.path ? encodeAddress(entry.path) : null;
}
