import type { Settings } from '../../config/settings.ts';
import { STAND_IN } from '../../load/files/move-file.ts';
import { addressKey } from '../../model/address.ts';
import { otherNameOf } from '../../model/files.ts';
import { type ContentCount, type NewSite, noPresence, type Presence } from '../../model/new-site.ts';
import type { Pipeline, Stage } from '../../model/pipeline.ts';
import { redirectKey } from '../../model/redirect-key.ts';
import type { AnyEntry, EntryKind, SiteIndex } from '../../model/site-index.ts';
import { isTableKind } from '../../model/source-table.ts';
import { labelOf } from './labels.ts';
import { type RecordStatus, RecordStatuses, type StatusParts } from './record-statuses.ts';

/** The order of the list. Mapped tables come last. */
const KINDS = ['post', 'product', 'term', 'media', 'comment', 'menu', 'user'];
const FIRST_TYPES = ['post', 'page', 'category', 'post_tag'];

interface Parts extends StatusParts {
  index: SiteIndex;
  settings: Pick<Settings, 'only' | 'slice' | 'types' | 'markdown'>;
  labels: Record<string, string>;
  hasPasswords: boolean;
}

/** Holds the whole index against the target, so the result does not depend on how much this run had to do. */
export async function countNewSite(pipelines: Pipeline[], parts: Parts): Promise<NewSite> {
  const { index, settings, labels, hasPasswords } = parts;
  const content = new Map<string, ContentCount>();
  const logins = { accounts: 0, keep_password: 0, matched: 0 };
  const addresses = { ...noPresence(), unchanged: 0 };

  const add = (entry: AnyEntry, type: string, status: RecordStatus): void => {
    const { kind, visibility, oldUrl, path } = entry;
    const key = `${kind} ${type}`;
    const row = content.get(key) ?? { kind, type, label: labelOf(kind, type, labels), ...noPresence(), not_public: 0 };
    content.set(key, row);
    if (!tally(row, status)) return;
    if (visibility === 'live' && oldUrl && path && addressKey(oldUrl) === addressKey(path)) addresses.unchanged++;
    if (entry.kind === 'post' && entry.facts.status !== 'published') row.not_public++;
    if (entry.kind !== 'user') return;
    logins.accounts++;
    if (status === 'matched') logins.matched++;
    else if (hasPasswords && entry.facts.canLogIn) logins.keep_password++;
  };

  for (const pipeline of pipelines) {
    const [stage] = pipeline.stages;
    if (stage.kind === 'setting') continue;
    if (stage.kind === 'redirect') {
      const statuses = new RecordStatuses(pipeline, stage.count(), parts);
      const common = statuses.ofAll(stage.kind);
      if (common) tally(addresses, common, stage.count());
      for (const page of common ? [] : index.redirects.pages()) {
        const items = page.map((redirect) => ({ sourceId: redirectKey(redirect), ownerId: redirect.ownerId }));
        for (const status of await statuses.of(stage, items)) tally(addresses, status);
      }
      continue;
    }
    const migrated = pipeline.stages.reduce((sum, { kind }) => sum + index.countMigrated(kind as EntryKind), 0);
    const statuses = new RecordStatuses(pipeline, migrated, parts);
    for (const page of index.pages(stage.kind)) {
      const entries = (page as AnyEntry[]).filter((entry) => isContent(entry, settings.types.exclude));
      const found = await statusesOf(stage, entries, statuses, parts);
      for (const [at, entry] of entries.entries())
        add(entry, typeOf(entry), entry.skip ? 'left_out' : (found[at] ?? 'missing'));
    }
  }
  return {
    is_whole_run: !settings.only && !settings.slice,
    content: [...content.values()].sort(inOrder),
    logins: settings.markdown ? null : logins,
    addresses,
  };
}

/** Returns whether the target has it. */
function tally(presence: Presence, status: RecordStatus, count = 1): boolean {
  const outcome = status === 'matched' ? 'present' : status;
  presence.total += count;
  presence[outcome] += count;
  return outcome === 'present';
}

function isContent({ kind, type, skip, visibility }: AnyEntry, excludedTypes: string[]): boolean {
  if (skip) return kind === 'post' && excludedTypes.includes(type);
  // A taxonomy without pages is a plugin's way to flag posts, and a product is counted as a post.
  if (kind === 'term') return visibility !== 'none' || FIRST_TYPES.includes(type);
  return kind !== 'product' || type === 'variation';
}

function typeOf({ kind, type }: AnyEntry): string {
  return kind === 'comment' || kind === 'menu' ? kind : type;
}

async function statusesOf(
  stage: Stage,
  entries: AnyEntry[],
  statuses: RecordStatuses,
  parts: Parts,
): Promise<RecordStatus[]> {
  const { target, mapping, found } = parts;
  const items = entries.map(({ kind, id, slug, ownerId }) => ({
    sourceId: isTableKind(kind) ? slug : String(id),
    ownerId,
  }));
  const ofRows = await statuses.of(stage, items);
  if (stage.kind !== 'media' || !found.files) return ofRows;

  // To the owner a picture is its file, which is copied whether or not the mapping gives it a row.
  const files = entries.map((entry) => (entry.kind === 'media' ? entry.facts.file : null));
  const hasAll = statuses.absent === 'missing' && found.files.rejected + found.files.skipped === 0;
  const stored = hasAll
    ? undefined
    : await target.storedFiles(files.flatMap((file) => (file ? [file, otherNameOf(file)] : [])));
  return ofRows.map((ofRow, at) => {
    const file = files[at];
    if (!file || (mapping.media && ofRow !== 'present' && ofRow !== 'matched')) return ofRow;
    const copy = stored?.get(file) ?? stored?.get(otherNameOf(file));
    return hasAll || (copy && copy.version !== STAND_IN) ? 'present' : statuses.absent;
  });
}

function inOrder(a: ContentCount, b: ContentCount): number {
  const rank = (list: string[], name: string): number => (list.includes(name) ? list.indexOf(name) : list.length);
  return (
    rank(KINDS, a.kind) - rank(KINDS, b.kind) ||
    rank(FIRST_TYPES, a.type) - rank(FIRST_TYPES, b.type) ||
    a.label.localeCompare(b.label, 'en')
  );
}
