import { addressKey, escapePath, withoutTrailingSlash } from '../../model/address.ts';
import type { Warn } from '../../model/notices.ts';
import { type AddressedKind, type AddressOptions, chosenPattern, defaultPattern, KEEP } from '../../model/options.ts';
import { languageIn, type Site } from '../../model/site.ts';
import type { AnyEntry, Entry } from '../../model/site-index.ts';
import { DEEPEST_TRAIL, type EntryStore } from './entry-store.ts';

type Addressed = Extract<AnyEntry, { kind: AddressedKind }>;
type Named = Pick<Entry, 'kind' | 'id'>;

/** In a collision the earlier group wins, and within a group the lower id. */
const PRECEDENCE: [AddressedKind, string][] = [
  ['post', "visibility = 'live' AND type = 'page'"],
  ['post', "visibility = 'live' AND type <> 'page'"],
  ['term', "visibility = 'live'"],
  ['user', "visibility = 'live'"],
  ['post', "visibility = 'unpublished'"],
  ['user', "visibility = 'unpublished'"],
];

/** Gives every record with a page its unique path on the new site. */
export function assignPaths(index: EntryStore, site: Site, options: AddressOptions, warn: Warn): void {
  index.db.run('DROP TABLE IF EXISTS claims');
  index.db.run('CREATE TABLE claims (key TEXT PRIMARY KEY, holder TEXT NOT NULL) WITHOUT ROWID');

  /** Returns who holds the address afterwards. */
  const claim = (entry: Named, address: string): string | undefined => {
    const [key, name] = [addressKey(address), nameOf(entry)];
    const isFree = index.db.run('INSERT OR IGNORE INTO claims VALUES (?, ?)', key, name) > 0;
    return isFree ? name : index.db.value<string>('SELECT holder FROM claims WHERE key = ?', key);
  };
  const take = (entry: Named, path: string): boolean =>
    claim(entry, path) === nameOf(entry) &&
    index.db.run('UPDATE entries SET path = ? WHERE kind = ? AND id = ?', path, entry.kind, entry.id) > 0;

  for (const kept of keptPaths(index)) claim(kept, kept.path);
  // An address that led to one record must never come to show another.
  for (const [kind, condition] of PRECEDENCE) {
    for (const place of index.places(kind, `path IS NULL AND ${condition}`))
      if (place.visibility === 'live' && place.oldUrl) claim(place, place.oldUrl);
  }
  for (const kept of keptPaths(index)) take(kept, kept.path);
  for (const entry of wantingPath(index)) take(entry, wantedPath(entry, index, site, options));

  for (const entry of wantingPath(index)) {
    const wanted = wantedPath(entry, index, site, options);
    let path = withSuffix(wanted, entry.id);
    while (!take(entry, path)) path = withSuffix(path, entry.id);
    warn({
      cause: 'path-collision',
      subject: nameOf(entry),
      detail: `${wanted} belongs to ${claim(entry, wanted)}, so it is at ${path}`,
    });
  }
  index.db.run(`UPDATE entries SET path = (SELECT path FROM entries survivor WHERE kind = 'term' AND id = entries.facts ->> 'mergedInto')
    WHERE kind = 'term' AND facts ->> 'mergedInto' NOT NULL`);
}

/** Those of edited rows, which come before all others. */
function* keptPaths(index: EntryStore): Iterable<Named & { path: string }> {
  for (const rows of index.db.pages<Named & { path: string }>('kept_paths')) yield* rows;
}

/** A merged term shares the path of the one that it goes into. */
function* wantingPath(index: EntryStore): Iterable<Addressed> {
  for (const [kind, condition] of PRECEDENCE) {
    for (const entry of index.each(kind, `path IS NULL AND ${condition}`) as Iterable<Addressed>)
      if (entry.kind !== 'term' || !entry.facts.mergedInto) yield entry;
  }
}

function wantedPath(entry: Addressed, index: EntryStore, site: Site, options: AddressOptions): string {
  const chosen = chosenPattern(options, entry.kind, entry.type);
  const folder = entry.language && entry.language !== site.languages?.default ? `/${escapePath(entry.language)}` : '';
  const ending = options.trailingSlash ? '/' : '';
  if (chosen === KEEP && entry.oldUrl && !entry.oldUrl.includes('?'))
    return (languageIn(site, entry.language)?.host ? folder : '') + entry.oldUrl;
  if (entry.kind === 'post' && entry.id === site.frontPageId) return '/';
  if (entry.kind === 'post' && folder && translatesFrontPage(entry, index, site)) return folder + ending;

  const pattern = chosen === undefined || chosen === KEEP ? defaultPattern(entry.kind, entry.type) : chosen;
  const filled = pattern.replace(/\{(\w+)\}/g, (_, name: string) => escapePath(placeholder(name, entry, index)));
  return withoutTrailingSlash((folder + filled).replace(/\/{2,}/g, '/')) + ending;
}

function translatesFrontPage({ facts }: Entry<'post'>, index: EntryStore, site: Site): boolean {
  return (
    facts.translationGroup !== undefined &&
    facts.translationGroup === index.find('post', site.frontPageId)?.facts.translationGroup
  );
}

function placeholder(name: string, entry: Addressed, index: EntryStore): string {
  const date = entry.kind === 'post' ? entry.facts.localDate : '';
  switch (name) {
    case 'path':
      return entry.kind === 'term' ? termTrail(entry, index) : index.trail(entry);
    case 'type':
    case 'taxonomy':
      return entry.type;
    case 'id':
      return String(entry.id);
    case 'year':
      return date.slice(0, 4);
    case 'month':
      return date.slice(5, 7);
    case 'day':
      return date.slice(8, 10);
    case 'category': {
      const category = entry.kind === 'post' ? index.findTerm(entry.facts.terms.category?.[0] ?? null) : undefined;
      return category ? termTrail(category, index) : 'uncategorized';
    }
    default:
      return (entry.kind === 'term' && entry.facts.newSlug) || entry.slug;
  }
}

function termTrail(term: Entry<'term'>, index: EntryStore): string {
  const slugs: string[] = [];
  for (let at: Entry<'term'> | undefined = term; at && slugs.length < DEEPEST_TRAIL; at = index.findTerm(at.parentId))
    slugs.unshift(at.facts.newSlug ?? at.slug);
  return slugs.join('/');
}

function withSuffix(path: string, id: number): string {
  return path === '/' ? `/${id}` : path.replace(/(\.html?|\/)?$/, `-${id}$1`);
}

function nameOf(entry: Named): string {
  return `${entry.kind} ${entry.id}`;
}
