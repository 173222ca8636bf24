import { type Content, type Disk, fingerprintOf } from './disk.ts';
import { keyOfName } from './file-name.ts';
import type { FolderLedger } from './folder-ledger.ts';

/** A file that a run wrote into the site: a post's page, a data file, or one that sets the generator up. */
export interface Document {
  file: string;
  role: 'page' | 'data' | 'setup';
  /** Of a page: the post's source id. */
  post: string | null;
  fingerprint: string | null;
  /** That of a text that was about to be written. After a kill the file may have either. */
  pending: string | null;
  first_run_id: string;
}

/** Stands for the fingerprint of a file that is not as a run wrote it, or may not be. */
export const UNKNOWN = 'unknown';

export interface Draft extends Pick<Document, 'file' | 'role' | 'post'> {
  content: Content;
  fingerprint: string;
}

export function draftOf(file: string, role: Document['role'], content: Content, post: string | null = null): Draft {
  return { file, role, post, content, fingerprint: fingerprintOf(content) };
}

/** Keeps the ledger and the disk in step, so that what a run wrote can be told from what the user did. */
export class Documents {
  constructor(
    private readonly ledger: FolderLedger,
    readonly disk: Disk,
  ) {}

  at(file: string): Document | undefined {
    return this.ledger.query<Document>('SELECT * FROM documents WHERE key = ?').get(keyOfName(file));
  }

  /** By the posts' source ids. */
  ofPosts(sourceIds: string[]): Map<string, Document> {
    const query = this.ledger.query<Document>('SELECT * FROM documents WHERE post IN (SELECT value FROM json_each(?))');
    return new Map(query.all(JSON.stringify(sourceIds)).map((document) => [document.post ?? '', document]));
  }

  /** There are only a few of these. */
  ofNoPost(): Document[] {
    return this.ledger.query<Document>('SELECT * FROM documents WHERE post IS NULL ORDER BY file').all();
  }

  stateOf({ file, fingerprint, pending }: Document): 'intact' | 'edited' | 'deleted' {
    const found = this.disk.fingerprint(file);
    if (found === undefined) return pending === null ? 'deleted' : 'intact';
    return found === fingerprint || found === pending ? 'intact' : 'edited';
  }

  /** Enters a file that is there already. The caller commits. */
  adopt(file: string, role: Document['role'], post: string | null, fingerprint: string): void {
    const { ledger } = this;
    ledger
      .query('INSERT OR REPLACE INTO documents VALUES (?, ?, ?, ?, ?, NULL, ?)')
      .run(keyOfName(file), file, role, post, fingerprint, ledger.runId);
  }

  /** Enters each file before it is written, so that none is ever unknown. The callbacks join the two commits. */
  write<One extends Draft>(drafts: One[], before?: (draft: One) => void, after?: (draft: One) => void): void {
    const { ledger, disk } = this;
    const announce = ledger.query(`INSERT INTO documents VALUES (?, ?, ?, ?, NULL, ?, ?)
      ON CONFLICT DO UPDATE SET pending = excluded.pending, fingerprint = CASE WHEN pending IS NULL THEN fingerprint ELSE ? END`);
    ledger.commit(drafts, (draft) => {
      const { file, role, post, fingerprint } = draft;
      // Of the two texts that a killed run may have left, only the one that is there can stay on record.
      const left = this.at(file)?.pending ? (disk.fingerprint(file) ?? null) : null;
      announce.run(keyOfName(file), file, role, post, fingerprint, ledger.runId, left);
      before?.(draft);
    });
    for (const { file, content } of drafts) disk.write(file, content);
    ledger.commit(drafts, (draft) => {
      ledger
        .query('UPDATE documents SET fingerprint = pending, pending = NULL WHERE key = ?')
        .run(keyOfName(draft.file));
      after?.(draft);
    });
  }

  /** `before` joins the commit that announces it. */
  remove(documents: Document[], before?: (document: Document) => void): void {
    const { ledger } = this;
    ledger.commit(documents, (document) => {
      ledger.query("UPDATE documents SET pending = coalesce(pending, '') WHERE key = ?").run(keyOfName(document.file));
      before?.(document);
    });
    for (const { file } of documents) this.disk.remove(file);
    this.forget(documents);
  }

  forget(documents: Document[]): void {
    this.ledger.commit(documents, ({ file }) =>
      this.ledger.query('DELETE FROM documents WHERE key = ?').run(keyOfName(file)),
    );
  }
}
