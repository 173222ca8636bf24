import { groupBy } from '../../../support/collections.ts';
import { type Access, ledgerKinds, ledgerPages } from '../access.ts';
import { DELETED, findEdits, refreshFingerprints } from '../ledger/edits.ts';
import type { Ledger } from '../ledger/ledger.ts';
import type { LedgerEntry } from '../ledger/tables.ts';
import { idValue } from '../rows/column-value.ts';
import type { RowStore } from '../rows/row-store.ts';
import { halving } from '../write/halving.ts';
import { type Referrer, referrersOf, releaseOf } from './referrers.ts';
import type { RemovalPlan } from './removal-plan.ts';
import { removeRows, rowSetsOf } from './row-sets.ts';

/**
 * Removes rows that runs created. A foreign key would take the application's own rows along or change them, so a row
 * stays if one of those refers to it. Rows of ours let go of it, and the next run writes them again.
 */
export class Remover {
  private readonly referrers = new Map<string, Referrer>();

  /**
   * `leaves` tells whether a record that only shares a row is on its way out too.
   * With `keepsComments`, a post that stays keeps its comments.
   */
  constructor(
    private readonly plan: RemovalPlan,
    private readonly access: Access,
    private readonly options: { takesEdited: boolean; keepsComments?: boolean; leaves(entry: LedgerEntry): boolean },
  ) {}

  /** Works out which of the marked rows stay. Only reads. */
  async assess(): Promise<void> {
    const { plan, access } = this;
    plan.reset();
    for (const entries of plan.entries()) await access.read((ledger, store) => this.assessSome(entries, ledger, store));
    for (const kind of await ledgerKinds(access)) {
      for await (const entries of ledgerPages(access, kind))
        await access.read((ledger, store) => this.assessOthers(entries, ledger, store));
    }
    plan.keepWhatIsHeld();
    if (!this.options.keepsComments) return;
    plan.keepCommentsOfKeptPosts();
    plan.keepWhatIsHeld();
  }

  /** Removes what `assess` found free to go. */
  async remove(onRemoved: (entry: LedgerEntry) => void): Promise<void> {
    const { plan, access } = this;
    // Should this be killed, rows that have lost a part must not pass for edited.
    for (const kind of await ledgerKinds(access)) {
      for (const entries of plan.entries(kind))
        await access.commit((ledger) => ledger.amend(entries, () => ({ checksum: '', fingerprint: null })));
    }
    for (const edges of plan.edgesToGoing()) await access.commit((ledger, store) => this.letGo(edges, ledger, store));

    // Where a reference may not be NULL, the row that has it must go first.
    const refused = new Map<string, [LedgerEntry, string]>();
    for (let removed = 1; removed > 0; ) {
      removed = 0;
      refused.clear();
      for (const kind of (await ledgerKinds(access)).toReversed()) {
        for (const entries of plan.entries(kind)) {
          const work = async (some: LedgerEntry[]): Promise<void> => {
            await access.commit((ledger, store) => this.removeSome(some, ledger, store));
            plan.unmark(some);
            some.forEach(onRemoved);
            removed += some.length;
          };
          await halving(entries, work, (entry, reason) => refused.set(`${kind} ${entry.source_id}`, [entry, reason]));
        }
      }
    }
    for (const [entry, reason] of refused.values()) plan.keep(entry, reason);
  }

  private async assessSome(marked: LedgerEntry[], ledger: Ledger, store: RowStore): Promise<void> {
    const { plan } = this;
    const layouts = await ledger.layouts();
    const current = await ledger.reread(marked);
    for (const [entry, edit] of await findEdits(this.options.takesEdited ? [] : current, ledger, store))
      if (edit !== DELETED) plan.keep(entry, edit);

    for (const [table, entries] of groupBy(marked, (entry) => entry.target_table)) {
      for (const referrer of referrersOf(table, layouts, this.access.catalog)) {
        const { column, owner } = referrer;
        const via = `${referrer.table.name}.${column.name}`;
        this.referrers.set(via, referrer);
        const values = entries.map((entry) => idValue(entry.target_id, column));
        for (const row of await store.select(referrer.table.name, [column.name, ...(owner ? [owner.column] : [])], {
          column: column.name,
          values,
        })) {
          const from = owner ? { table: owner.table, id: String(row[owner.column]) } : null;
          plan.addEdge({ table, id: String(row[column.name]), from, via, canLetGo: releaseOf(referrer) !== undefined });
        }
      }
    }
  }

  private async assessOthers(entries: LedgerEntry[], ledger: Ledger, store: RowStore): Promise<void> {
    const { plan } = this;
    for (const entry of entries)
      if (entry.origin === 'merged' && !this.options.leaves(entry))
        plan.keep(entry, `${entry.kind} ${entry.source_id} shares its row`);
    const referring = entries.filter((entry) => entry.origin === 'created' && plan.mayLetGo(entry));
    const edits = await findEdits(referring, ledger, store);
    for (const entry of referring) if (!edits.has(entry)) plan.vouchFor(entry);
  }

  private async letGo(
    edges: { id: string; via: string; stays: LedgerEntry | null }[],
    ledger: Ledger,
    store: RowStore,
  ): Promise<void> {
    for (const [via, group] of groupBy(edges, (edge) => edge.via)) {
      const referrer = this.referrers.get(via);
      if (!referrer) continue;
      const filter = {
        column: referrer.column.name,
        values: [...new Set(group.map(({ id }) => idValue(id, referrer.column)))],
      };
      await store[releaseOf(referrer) ?? 'clear'](referrer.table.name, filter);
    }
    const staying = [
      ...new Map(
        edges.flatMap(({ stays }) => stays ?? []).map((entry) => [`${entry.kind} ${entry.source_id}`, entry]),
      ).values(),
    ];
    await ledger.markChanged(staying);
    await refreshFingerprints(staying, ledger, store);
  }

  private async removeSome(entries: LedgerEntry[], ledger: Ledger, store: RowStore): Promise<void> {
    const { catalog } = this.access;
    const layouts = await ledger.layouts();
    await removeRows(
      entries.flatMap((entry) => rowSetsOf(entry, layouts, catalog)),
      store,
      catalog,
    );
    await ledger.forget(entries);
  }
}
