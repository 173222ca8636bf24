import { type Mapping, mapOf } from '../../model/mapping.ts';
import type { Presence } from '../../model/new-site.ts';
import type { Pipeline, Stage } from '../../model/pipeline.ts';
import type { Findings } from '../../model/summary.ts';
import { REJECTED, type Target } from '../../model/target.ts';

/** `matched` is present too, in a row that the application had already. */
export type RecordStatus = Exclude<keyof Presence, 'total'> | 'matched';

export interface Item {
  sourceId: string;
  ownerId: number | null;
}

export interface StatusParts {
  target: Pick<Target, 'history' | 'edits' | 'edited' | 'storedFiles'>;
  mapping: Mapping;
  found: Findings;
}

/** Says of a pipeline's records whether the target has them. */
export class RecordStatuses {
  /** The status of a record or file that should be in the target, and is not. */
  readonly absent: 'missing' | 'pending';
  private readonly isComplete: boolean;
  /** Whether this run has seen every record, and rejected none. */
  private readonly isFaultless: boolean;

  /** `migrated` is how many of its records the source does not skip. */
  constructor(
    { name, stages }: Pipeline,
    migrated: number,
    private readonly parts: StatusParts,
  ) {
    const counts = parts.found.pipelines[name];
    const all = stages.reduce((sum, stage) => sum + stage.count(), 0);
    this.absent = counts?.read === all ? 'missing' : 'pending';
    this.isFaultless = counts?.read === all && counts.rejected === 0;
    this.isComplete = counts !== undefined && counts.written + counts.unchanged === migrated;
  }

  /** The status that all records of a kind share, where that is known without asking the ledger. */
  ofAll(kind: Stage['kind']): RecordStatus | undefined {
    if (!mapOf(this.parts.mapping, kind)) return 'left_out';
    // The usual run has just seen each of them.
    return this.isComplete && !this.warned('edited-row', kind) && !this.warned('matched-row', kind)
      ? 'present'
      : undefined;
  }

  async of({ kind, follows }: Stage, items: Item[]): Promise<RecordStatus[]> {
    const { target } = this.parts;
    const common = this.ofAll(kind);
    if (common) return items.map(() => common);

    const ids = items.map(({ sourceId }) => sourceId);
    const history = await target.history(kind, ids);
    const ownerIds = new Set(items.flatMap(({ ownerId }) => ownerId?.toString() ?? []));
    const owners = follows && (await target.history(follows, [...ownerIds]));
    const deleted = new Set(this.warned('edited-row', kind) ? (await target.edits(kind, ids)).keys() : []);
    for (const edited of deleted.size > 0 ? await target.edited(kind, [...deleted]) : []) deleted.delete(edited);

    return items.map(({ sourceId, ownerId }) => {
      const own = history.get(sourceId);
      const leftOut = [own, owners?.get(String(ownerId))].find((entry) => entry?.isLeftOut);
      if (leftOut) return leftOut.checksum === REJECTED ? 'missing' : 'left_out';
      // A Markdown site's ledger has no entry for the users and comments that it leaves out.
      if (!own) return this.isFaultless ? 'left_out' : this.absent;
      return deleted.has(sourceId) ? 'missing' : own.origin === 'matched' ? 'matched' : 'present';
    });
  }

  private warned(cause: string, kind: string): boolean {
    return this.parts.found.warnings.some((one) => one.cause === cause && one.name === kind);
  }
}
