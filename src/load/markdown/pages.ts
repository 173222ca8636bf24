import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { MarkdownSite } from '../../model/markdown.ts';
import type { Warn } from '../../model/notices.ts';
import { type Change, type Outcome, REJECTED, type Rejected, WITHDRAWN } from '../../model/target.ts';
import { fingerprintOf } from './disk.ts';
import { type Document, type Documents, type Draft, draftOf, UNKNOWN } from './documents.ts';
import { keyOfName } from './file-name.ts';
import type { Entry, FolderLedger } from './folder-ledger.ts';
import { SITE_GENERATORS } from './generators/all.ts';
import { type PageFacts, type PageRow, UNPUBLISHED } from './page-mapping.ts';
import { FRONT_MATTER } from './yaml.ts';

interface Parts {
  site: MarkdownSite;
  ledger: FolderLedger;
  documents: Documents;
  overwriteEdits: boolean;
  warn: Warn;
}

export function pageOf({ rows }: Pick<Change, 'rows'>): PageRow {
  return rows?.values as unknown as PageRow;
}

export function factsOf(entry: Entry | undefined): Partial<PageFacts> {
  return JSON.parse(entry?.data ?? '{}');
}

/** By source id: what the user did to these posts' files, for those that they did anything to. */
export function editsOf(documents: Documents, sourceIds: string[]): Map<string, string> {
  const edits = new Map<string, string>();
  for (const [sourceId, document] of documents.ofPosts(sourceIds)) {
    const state = documents.stateOf(document);
    if (state !== 'intact') edits.set(sourceId, `${document.file} was ${state}`);
  }
  return edits;
}

/** Writes and removes the posts' files. */
export class Pages {
  constructor(private readonly parts: Parts) {}

  write(changes: Change[]): Outcome[] {
    const { ledger, documents, overwriteEdits } = this.parts;
    const ids = changes.map(({ sourceId }) => sourceId);
    const [entries, own] = [ledger.entries('post', ids), documents.ofPosts(ids)];
    const edits = editsOf(documents, overwriteEdits ? [] : ids);
    const outcomes: Outcome[] = [];
    for (const change of changes.filter(({ sourceId }) => edits.has(sourceId))) {
      const { file, text } = pageOf(change);
      // It is what it should be, whoever made it so.
      if (own.get(change.sourceId)?.file === file && documents.disk.fingerprint(file) === fingerprintOf(() => [text]))
        edits.delete(change.sourceId);
    }

    for (const change of changes.filter(({ sourceId }) => edits.has(sourceId))) {
      const { sourceId } = change;
      outcomes.push({
        change,
        status: 'edited',
        reason: `${edits.get(sourceId)}, and it has changed in WordPress too`,
      });
      if (showsMore(factsOf(entries.get(sourceId)), pageOf(change).facts)) this.unpublishEdited(own.get(sourceId));
    }
    const free = changes.filter(({ sourceId }) => !edits.has(sourceId));
    // First, since one post may take the name that another gives up.
    this.removeFiles(
      free.flatMap((change) =>
        own.get(change.sourceId)?.file === pageOf(change).file ? [] : (own.get(change.sourceId) ?? []),
      ),
    );

    const drafts = new Map<string, Draft & { change: Change }>();
    for (const change of free) {
      const { file, text } = pageOf(change);
      const draft = { change, ...draftOf(file, 'page', () => [text], change.sourceId) };
      const holder = drafts.get(keyOfName(file)) ?? documents.at(file);
      if (holder && holder.post !== change.sourceId)
        outcomes.push({
          change,
          status: 'postponed',
          reason: `its file ${file} is ${holder.post ? `that of post ${holder.post}` : 'a data file'} too`,
        });
      else if (
        !holder &&
        !overwriteEdits &&
        (documents.disk.fingerprint(file) ?? draft.fingerprint) !== draft.fingerprint
      )
        outcomes.push({
          change,
          status: 'rejected',
          reason: `${file} is there already, and no run wrote it: move it away, or pass --overwrite-edits`,
        });
      else drafts.set(keyOfName(file), draft);
    }
    this.ignoreUnpublished([...drafts.values()]);
    documents.write(
      [...drafts.values()],
      ({ change }) =>
        ledger.record('post', { ...change, checksum: '' }, pageOf(change).facts, entries.get(change.sourceId)),
      ({ change }) => ledger.setChecksum('post', change.sourceId, change.checksum),
    );
    return [...outcomes, ...Array.from(drafts.values(), ({ change }): Outcome => ({ change, status: 'written' }))];
  }

  /** A file cannot keep text out of a repository, so it goes. With `forget`, so do the addresses that the post has had. */
  withdraw(sourceIds: string[], forget: boolean): void {
    const { ledger, documents, overwriteEdits, warn } = this.parts;
    const own = documents.ofPosts(sourceIds);
    const kept = new Set(
      [...own].flatMap(([id, document]) => (!overwriteEdits && documents.stateOf(document) === 'edited' ? id : [])),
    );
    for (const id of kept) this.unpublishEdited(own.get(id));
    this.removeFiles([...own].flatMap(([id, document]) => (kept.has(id) ? [] : document)));

    const entries = [...ledger.entries('post', sourceIds).values()];
    const goes = ({ source_id }: Entry): boolean => forget && !kept.has(source_id);
    ledger.commit(
      entries.filter((entry) => goes(entry) || entry.checksum !== WITHDRAWN),
      (entry) => (goes(entry) ? ledger.forget(entry) : ledger.setChecksum('post', entry.source_id, WITHDRAWN)),
    );
    for (const id of own.keys())
      if (!kept.has(id)) warn({ cause: 'removed-page', subject: `post ${id}`, detail: own.get(id)?.file });
  }

  unpublishRejected(posts: Rejected[]): void {
    const { ledger } = this.parts;
    const entries = ledger.entries(
      'post',
      posts.map(({ sourceId }) => sourceId),
    );
    ledger.commit(
      posts.filter(({ sourceId }) => !entries.has(sourceId)),
      ({ sourceId }) => ledger.record('post', { sourceId, checksum: REJECTED }, undefined, undefined),
    );
    const hidden = posts.filter(({ sourceId, rows, hides, addresses }) =>
      showsMore(
        factsOf(entries.get(sourceId)),
        rows
          ? pageOf({ rows }).facts
          : { isBuilt: hides !== 'all' && addresses !== undefined, hasRestrictedPart: hides === 'part' },
      ),
    );
    this.withdraw(
      hidden.map(({ sourceId }) => sourceId),
      false,
    );
  }

  /** Where every page that Git had is gone, the folder was emptied on purpose, and is written afresh. */
  forgetIfEmptied(): void {
    const { ledger, documents } = this.parts;
    const gone: Document[] = [];
    for (const page of ledger.query<Document>('SELECT * FROM documents WHERE post NOT NULL').iterate()) {
      if (documents.disk.fingerprint(page.file) === undefined) gone.push(page);
      else if (!page.file.includes(UNPUBLISHED)) return;
    }
    this.removeFiles(gone);
  }

  /** Before the pages are written, so that Git never finds one. */
  private ignoreUnpublished(pages: Draft[]): void {
    const { site, documents } = this.parts;
    const folder = SITE_GENERATORS[site.generator].contentFolder + UNPUBLISHED;
    if (pages.some(({ file }) => file.startsWith(folder)) && !documents.disk.fingerprint(`${folder}.gitignore`))
      documents.write([draftOf(`${folder}.gitignore`, 'setup', () => ['*\n'])]);
  }

  private removeFiles(pages: Document[]): void {
    const { ledger, documents } = this.parts;
    documents.remove(pages, ({ post }) => ledger.setChecksum('post', post ?? '', ''));
  }

  /** Moves it among the drafts, with its edits. */
  private unpublishEdited(page: Document | undefined): void {
    const { site, ledger, documents, warn } = this.parts;
    if (!page?.post || page.file.includes(UNPUBLISHED) || documents.stateOf(page) !== 'edited') return;
    const { contentFolder } = SITE_GENERATORS[site.generator];
    const text = readFileSync(join(site.root, page.file), 'utf8').replace(
      FRONT_MATTER,
      (_, yaml: string) => `---\n${yaml.replace(/^draft:.*\r?\n/m, '')}draft: true\n---\n`,
    );
    // With the id, since no other post's file has that name.
    const file =
      contentFolder + UNPUBLISHED + page.file.slice(contentFolder.length).replace(/(?:\.\w+)?$/, `-${page.post}$&`);
    const moved = draftOf(file, 'page', () => [text]);
    this.ignoreUnpublished([moved]);
    documents.disk.write(file, moved.content);
    documents.remove([page]);
    ledger.commit([page.post], (post) => {
      documents.adopt(file, 'page', post, UNKNOWN);
      ledger
        .query(
          "UPDATE records SET data = json_set(data, '$.isBuilt', json('false')) WHERE kind = 'post' AND source_id = ?",
        )
        .run(post);
    });
    warn({
      cause: 'withdrawn-record',
      name: 'post',
      subject: `post ${page.post}`,
      detail: `its edited file is now ${file}`,
    });
  }
}

function showsMore(written: Partial<PageFacts>, due: Pick<PageFacts, 'isBuilt' | 'hasRestrictedPart'>): boolean {
  return Boolean(written.isBuilt) && (!due.isBuilt || (due.hasRestrictedPart && !written.hasRestrictedPart));
}
