import type { StoredFile } from '../../model/files.ts';
import type { Warn } from '../../model/notices.ts';
import type { TargetOptions } from '../../model/options.ts';
import type { Kind } from '../../model/source-table.ts';
import type { Change, Outcome, Rejected, Target } from '../../model/target.ts';
import { FolderReader } from './folder-reader.ts';
import type { OpenFolder } from './open-folder.ts';
import { editsOf, Pages } from './pages.ts';
import { setUp, writeDataFiles } from './site-files.ts';

type Parts = OpenFolder & Pick<TargetOptions, 'overwriteEdits' | 'prune'> & { warn: Warn };

/** A Markdown site. A post is a file. Other records stay in the ledger, from which `finish` makes the data files. */
export class FolderTarget extends FolderReader implements Target {
  private readonly pages: Pages;

  constructor(protected override readonly parts: Parts) {
    super(parts);
    this.pages = new Pages(parts);
  }

  async edits(kind: Kind, sourceIds: string[]): Promise<Map<string, string>> {
    return editsOf(this.parts.documents, kind === 'post' ? sourceIds : []);
  }

  async *recordedFiles(): ReturnType<Target['recordedFiles']> {
    for await (const rows of this.parts.ledger.recordedFiles())
      yield rows.map(({ file, first_run_id }) => ({ file, wasThere: first_run_id === '' }));
  }

  async prepare({ usesOldSite }: Parameters<Target['prepare']>[0]): Promise<void> {
    this.parts.ledger.usesOldSite = usesOldSite;
    this.pages.forgetIfEmptied();
  }

  async write(kind: Kind, changes: Change[]): Promise<Outcome[]> {
    const { ledger } = this.parts;
    const isPage = ({ rows }: Change): boolean => kind === 'post' && rows !== null;
    const others = changes.filter((change) => !isPage(change));
    const earlier = ledger.entries(
      kind,
      others.map(({ sourceId }) => sourceId),
    );
    // The ledger need not hear of the users who wrote nothing: no other record follows them.
    const entered = others.filter(({ rows }) => rows || kind === 'post');
    ledger.commit(entered, (change) => ledger.record(kind, change, change.rows?.values, earlier.get(change.sourceId)));
    return [
      ...others.map((change): Outcome => ({ change, status: change.rows ? 'written' : 'omitted' })),
      ...this.pages.write(changes.filter(isPage)),
    ];
  }

  async withdraw(kind: Kind, sourceIds: string[]): Promise<void> {
    if (kind === 'post') this.pages.withdraw(sourceIds, this.parts.prune);
    else await this.markForRemoval(kind, sourceIds);
  }

  async unpublishRejected(kind: Kind, records: Rejected[]): Promise<void> {
    if (kind === 'post' && records.length > 0) this.pages.unpublishRejected(records);
  }

  /** Nothing refers to a file, so it can go at once. */
  async markForRemoval(kind: Kind, sourceIds: string[]): Promise<void> {
    const { ledger, warn } = this.parts;
    if (kind === 'post') return this.pages.withdraw(sourceIds, true);
    ledger.commit([...ledger.entries(kind, sourceIds).values()], (entry) => {
      ledger.forget(entry);
      warn({ cause: 'removed-record', name: kind, subject: `${kind} ${entry.source_id}` });
    });
  }

  async removeMarked(): Promise<void> {}

  /** A data file is made anew by each run, so to be unpublished is to be out of it. */
  unpublish(kind: Kind, sourceIds: string[]): Promise<void> {
    return this.withdraw(kind, sourceIds);
  }

  async recordFiles(files: StoredFile[]): Promise<void> {
    this.parts.ledger.recordFiles(files);
  }

  async finish({ stylesheet, unshownMedia = [] }: Parameters<Target['finish']>[0]): Promise<void> {
    const { ledger } = this.parts;
    ledger.db.transaction(() => {
      ledger.db.exec('DELETE FROM unshown_media');
      for (const id of unshownMedia) ledger.query('INSERT INTO unshown_media VALUES (?)').run(String(id));
    })();
    writeDataFiles(stylesheet, this.parts);
    setUp(this.parts);
    ledger.query('UPDATE runs SET finished_at = ? WHERE id = ?').run(new Date().toISOString(), ledger.runId);
  }

  async close(): Promise<void> {
    this.parts.close();
  }
}
