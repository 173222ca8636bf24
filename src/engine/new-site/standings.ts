import { type Mapping, mapOf } from '../../model/mapping.ts';
import type { Presence } from '../../model/new-site.ts';
import type { Pipeline, Stage } from '../../model/pipeline.ts';
import type { Findings } from '../../model/summary.ts';
import { REJECTED, type Target } from '../../model/target.ts';

/** `matched` is present too, in a row that the application had already. */
export type Standing = Exclude<keyof Presence, 'total'> | 'matched';

export interface Item {
  sourceId: string;
  ownerId: number | null;
}

export interface StandingParts {
  target: Pick<Target, 'history' | 'edits' | 'edited' | 'storedFiles'>;
  mapping: Mapping;
  found: Findings;
}

/** Says of a pipeline's records whether the target has them. */
export class Standings {
  /** The standing of a record or file that should be in the target, and is not. */
  readonly absent: 'missing' | 'pending';
  private readonly isComplete: boolean;
  /** Whether this run has seen every record, and rejected none. */
  private readonly isFaultless: boolean;

  /** `migrated` is how many of its records the source does not skip. */
  constructor(
    { name, stages }: Pipeline,
    migrated: number,
    private readonly parts: StandingParts,
  ) {
    const counts = parts.found.pipelines[name];
    const all = stages.reduce((sum, stage) => sum + stage.count(), 0);
    this.absent = counts?.read === all ? 'missing' : 'pending';
    this.isFaultless = counts?.read === all && counts.rejected === 0;
    this.isComplete = counts !== undefined && counts.written + counts.unchanged === migrated;
  }

  async of({ kind, follows }: Stage, items: Item[]): Promise<Standing[]> {
    const { target, mapping, found } = this.parts;
    if (!mapOf(mapping, kind)) return items.map(() => 'left_out');
    const warned = (cause: string): boolean => found.warnings.some((one) => one.cause === cause && one.name === kind);
    // The usual run has just seen each of them, and the ledger need not be read again.
    if (this.isComplete && !warned('edited-row') && !warned('matched-row')) return items.map(() => 'present');

    const ids = items.map(({ sourceId }) => sourceId);
    const history = await target.history(kind, ids);
    const ownerIds = new Set(items.flatMap(({ ownerId }) => ownerId?.toString() ?? []));
    const owners = follows && (await target.history(follows, [...ownerIds]));
    const deleted = new Set(warned('edited-row') ? (await target.edits(kind, ids)).keys() : []);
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
}
