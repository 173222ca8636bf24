import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RECORD_KINDS } from '../../model/records.ts';
import { attempt } from '../../support/folder-tree.ts';
import type { Counts, Removal, Reversible } from '../ledger/reversible.ts';
import type { Document } from './documents.ts';
import type { Entry } from './folder-ledger.ts';
import type { OpenFolder } from './open-folder.ts';
import { UNPUBLISHED } from './page-mapping.ts';
import { writeDataFiles } from './site-files.ts';

export function reversibleFolder(folder: OpenFolder): Reversible {
  const { ledger } = folder;
  return {
    runs: ledger.runs(),
    removalOf: async (runIds, { removeEdited }) => new FolderRemoval(folder, runIds, removeEdited),
    recordedFiles: () => ledger.recordedFiles(),
    forgetFiles: async (files) =>
      ledger.commit(files, (file) => ledger.query('DELETE FROM files WHERE file = ?').run(file)),
    async forgetRuns(runIds) {
      const left = ['records', 'documents', 'files'].map(
        (table) => `SELECT 1 FROM ${table} WHERE first_run_id = runs.id`,
      );
      ledger.commit(runIds, (id) =>
        ledger.query(`DELETE FROM runs WHERE id = ? AND NOT EXISTS (${left.join(' UNION ALL ')})`).run(id),
      );
    },
    close: async () => folder.close(),
  };
}

class FolderRemoval implements Removal {
  changed = 0;

  constructor(
    private readonly folder: OpenFolder,
    private readonly runIds: string[],
    private readonly removeEdited: boolean,
  ) {
    folder.ledger.db.exec(
      'CREATE TEMP TABLE kept (subject TEXT, reason TEXT); CREATE TEMP TABLE going (post TEXT PRIMARY KEY)',
    );
  }

  async assess(): Promise<Counts> {
    return this.walk(false);
  }

  async remove(): Promise<Counts> {
    return this.walk(true);
  }

  kept(): Iterable<{ subject: string; reason: string }> {
    return this.folder.ledger.query<{ subject: string; reason: string }>('SELECT * FROM kept').iterate();
  }

  async *remainingTexts(): AsyncIterable<string> {
    const { site, ledger } = this.folder;
    const pages = ledger.query<Document>('SELECT file FROM documents WHERE post NOT NULL AND post NOT IN going');
    for (const { file } of pages.all()) yield attempt(() => readFileSync(join(site.root, file), 'utf8')) ?? '';
    const others =
      "SELECT data FROM records WHERE data NOT NULL AND kind <> 'post' AND first_run_id NOT IN (SELECT value FROM json_each(?))";
    for (const { data } of ledger.query<{ data: string }>(others).iterate(JSON.stringify(this.runIds))) yield data;
  }

  close(): void {}

  private walk(removes: boolean): Counts {
    const { ledger, documents } = this.folder;
    ledger.db.exec('DELETE FROM kept; DELETE FROM going');
    this.changed = 0;
    const counts: Counts = {};
    const count = (place: string, number: number): void =>
      void (number > 0 && Object.assign(counts, { [place]: (counts[place] ?? 0) + number }));

    for (const kind of RECORD_KINDS) {
      for (const entries of ledger.pages(kind)) {
        const own = documents.ofPosts(kind === 'post' ? entries.map(({ source_id }) => source_id) : []);
        const going = entries.filter(
          (entry) => this.leaves(entry) && !this.keeps(own.get(entry.source_id), `post ${entry.source_id}`),
        );
        const pages = going.flatMap(({ source_id }) => own.get(source_id) ?? []);
        this.changed += entries.filter((entry) => this.runIds.includes(entry.run_id) && !this.leaves(entry)).length;
        if (kind === 'post')
          ledger.commit(going, ({ source_id }) => ledger.query('INSERT INTO going VALUES (?)').run(source_id));
        count(
          kind === 'post' ? 'pages' : kind === 'redirect' ? 'redirects' : 'data files',
          kind === 'post' ? pages.length : going.length,
        );
        if (!removes) continue;
        documents.remove(pages, ({ post }) => ledger.setChecksum('post', post ?? '', ''));
        ledger.commit(going, (entry) => ledger.forget(entry));
      }
    }
    // An edited draft that stays must stay ignored.
    const keepsDraft = ledger.query('SELECT 1 FROM kept WHERE instr(reason, ?)').get(UNPUBLISHED) !== undefined;
    const others = documents
      .ofNoPost()
      .filter(
        ({ file, first_run_id }) => this.runIds.includes(first_run_id) && !(keepsDraft && file.endsWith('.gitignore')),
      );
    // The records of other runs still need the data files and the generator's setup.
    const isNeeded = ledger
      .query("SELECT 1 FROM records WHERE origin = 'created' AND first_run_id NOT IN (SELECT value FROM json_each(?))")
      .get(JSON.stringify(this.runIds));
    const going = isNeeded ? [] : others.filter((document) => !this.keeps(document, `file ${document.file}`));
    count("the site's other files", going.length);
    if (removes && isNeeded) writeDataFiles(undefined, { ...this.folder, overwriteEdits: false, warn() {} });
    else if (removes) documents.remove(going);
    return counts;
  }

  /** A later run's comments and redirects go with their post. */
  private leaves({ first_run_id, owner }: Pick<Entry, 'first_run_id' | 'owner'>): boolean {
    return (
      this.runIds.includes(first_run_id) ||
      this.folder.ledger.query('SELECT 1 FROM going WHERE post = ?').get(owner) !== undefined
    );
  }

  private keeps(document: Document | undefined, subject: string): boolean {
    const { ledger, documents } = this.folder;
    if (!document || this.removeEdited || documents.stateOf(document) !== 'edited') return false;
    ledger.query('INSERT INTO kept VALUES (?, ?)').run(subject, `${document.file} was edited`);
    return true;
  }
}
