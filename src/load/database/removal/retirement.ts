import type { Kind } from '../../../model/source-table.ts';
import { WITHDRAWN } from '../../../model/target.ts';
import { ledgerKinds } from '../access.ts';
import { stillPrivileged } from '../ledger/still-privileged.ts';
import { stillPublic, type Unchanged, wronglyShown } from '../ledger/still-public.ts';
import type { LedgerEntry } from '../ledger/tables.ts';
import type { RunAccess } from '../run-access.ts';
import { halving } from '../write/halving.ts';
import { withdraw, withdrawable } from '../write/withdraw.ts';
import { RemovalPlan } from './removal-plan.ts';
import { Remover } from './remover.ts';
import { unapprove } from './unapprove.ts';

/** Unpublishes or removes the rows of records that a run no longer migrates. */
export class Retirement {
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

  async withdraw(kind: Kind, sourceIds: string[]): Promise<void> {
    const { access, plan } = this;
    if (access.options.prune) return this.mark(kind, sourceIds);
    await halving(
      (await this.entries(kind, sourceIds)).filter(({ checksum }) => checksum !== WITHDRAWN),
      async (some) => plan.mark(await access.commitBatch(kind, (batch) => withdraw(some, batch))),
      (entry, detail) => {
        access.warn({ cause: 'kept-row', name: kind, subject: `${kind} ${entry.source_id}`, detail });
        return this.warnOfUnchanged(kind, [{ sourceId: entry.source_id }]);
      },
    );
  }

  /** For posts that could not be written. Their rows are not removed, since the next run may well write them. */
  async withdrawUnpublished(posts: Unchanged[]): Promise<void> {
    const { read, encoder, warn } = this.access;
    const shown = await read((ledger, store) => wronglyShown(posts, { ledger, store, encoder }));
    const withdrawn = await this.tryToWithdraw('post', shown);
    for (const sourceId of withdrawn) warn({ cause: 'withdrawn-record', name: 'post', subject: `post ${sourceId}` });
    await this.warnOfUnchanged(
      'post',
      posts.filter(({ sourceId }) => !withdrawn.has(sourceId)),
    );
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
    for (const kind of await ledgerKinds(this.access)) await this.withdrawKept(kind);
    for (const { kind, source_id, kept } of this.plan.kept())
      this.access.warn({ cause: 'kept-row', name: kind, subject: `${kind} ${source_id}`, detail: kept });
  }

  /** Of records whose rows could not be changed: the posts that are still public, and the users who still have a role. */
  async warnOfUnchanged(kind: Kind, records: Unchanged[]): Promise<void> {
    const judge = kind === 'post' ? stillPublic : kind === 'user' ? stillPrivileged : undefined;
    if (!judge || records.length === 0) return;
    const { read, encoder, warn } = this.access;
    for (const notice of await read((ledger, store) => judge(records, { ledger, store, encoder }))) warn(notice);
  }

  close(): void {
    this.plan.close();
  }

  /** A row that cannot go must at least not be shown. */
  private async withdrawKept(kind: Kind): Promise<void> {
    const { access } = this;
    for (const entries of this.plan.keptEntries(kind)) {
      const withdrawn = await this.tryToWithdraw(kind, entries);
      // The rows of a dry run stay as they were, so they cannot tell which were withdrawn.
      const others = entries.filter((entry) => !withdrawn.has(entry.source_id));
      await this.warnOfUnchanged(
        kind,
        others.map((entry) => ({ sourceId: entry.source_id })),
      );
      if (kind === 'comment')
        await unapprove(
          others.filter((entry) => !this.plan.has('post', entry.owner)),
          access,
        );
    }
  }

  /** Returns the source ids of those that it has unpublished. */
  private async tryToWithdraw(kind: Kind, entries: LedgerEntry[]): Promise<Set<string>> {
    const { access } = this;
    const { overwriteEdits } = access.options;
    const shown = await access.read((ledger, store) => withdrawable(entries, { ledger, store, overwriteEdits }));
    const withdrawn = new Set(shown.map((entry) => entry.source_id));
    await halving(
      shown,
      async (some) => void (await access.commitBatch(kind, (batch) => withdraw(some, { ...batch, notices: [] }))),
      (entry) => withdrawn.delete(entry.source_id),
    );
    return withdrawn;
  }

  private async entries(kind: Kind, sourceIds: string[]): Promise<LedgerEntry[]> {
    return [...(await this.access.read((ledger) => ledger.entries(kind, sourceIds))).values()];
  }
}
