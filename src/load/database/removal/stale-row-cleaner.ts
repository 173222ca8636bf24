import type { Kind } from '../../../model/source-table.ts';
import { ledgerKinds } from '../access.ts';
import { closeRows } from '../closing/close-rows.ts';
import type { LedgerEntry } from '../ledger/tables.ts';
import type { RunAccess } from '../run-access.ts';
import { RemovalPlan } from './removal-plan.ts';
import { Remover } from './remover.ts';

/** Unpublishes or removes the rows of records that a run no longer migrates. */
export class StaleRowCleaner {
  private readonly plan: RemovalPlan;

  constructor(
    private readonly access: RunAccess,
    planPath: string,
  ) {
    this.plan = new RemovalPlan(planPath);
  }

  get isRemoving(): boolean {
    return !this.plan.isEmpty;
  }

  isMarked(kind: Kind, sourceId: string): boolean {
    return this.plan.has(kind, sourceId);
  }

  /** Unpublishes the records whose mapping says how. The rows of the others can only be removed. */
  async withdraw(kind: Kind, sourceIds: string[]): Promise<void> {
    const { access, plan } = this;
    if (access.options.prune) return this.mark(kind, sourceIds);
    const [entries, layouts] = [await this.entries(kind, sourceIds), await access.read((ledger) => ledger.layouts())];
    const canStay = (entry: LedgerEntry): boolean => layouts.get(entry.layout ?? '')?.withdraw !== undefined;
    plan.mark(entries.filter((entry) => !canStay(entry)));
    await this.closeAll(kind, entries.filter(canStay));
  }

  async mark(kind: Kind, sourceIds: string[]): Promise<void> {
    this.plan.mark(await this.entries(kind, sourceIds));
  }

  async removeMarked(): Promise<void> {
    const { access, plan } = this;
    if (plan.isEmpty) return;
    const remover = new Remover(plan, access, {
      takesEdited: access.options.overwriteEdits,
      keepsComments: true,
      leaves: () => false,
    });
    await remover.assess();
    await remover.remove(({ kind, source_id, long_id }) =>
      access.warn({ cause: 'removed-record', name: kind, subject: `${kind} ${long_id ?? source_id}` }),
    );
  }

  /** Tries the marked rows once more, and reports those that have to stay. */
  async finish(): Promise<void> {
    await this.removeMarked();
    // A row that cannot go must at least not be shown. The comments of such a post are hidden with it.
    for (const kind of await ledgerKinds(this.access))
      for (const entries of this.plan.keptEntries(kind))
        await this.closeAll(
          kind,
          entries.filter(({ owner }) => kind !== 'comment' || !this.plan.has('post', owner)),
        );
    for (const { kind, source_id, kept } of this.plan.kept())
      this.access.warn({ cause: 'kept-row', name: kind, subject: `${kind} ${source_id}`, detail: kept });
  }

  close(): void {
    this.plan.close();
  }

  private closeAll(kind: Kind, entries: LedgerEntry[]): Promise<void> {
    return closeRows(kind, new Map(entries.map((entry) => [entry.long_id ?? entry.source_id, undefined])), this.access);
  }

  private async entries(kind: Kind, sourceIds: string[]): Promise<LedgerEntry[]> {
    return [...(await this.access.read((ledger) => ledger.entries(kind, sourceIds))).values()];
  }
}
