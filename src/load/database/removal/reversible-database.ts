import { join } from 'node:path';
import { groupBy } from '../../../support/collections.ts';
import type { Counts, RecordedFile, Removal, Reversible } from '../../ledger/reversible.ts';
import { ledgerKinds, ledgerPages } from '../access.ts';
import { emptyTable } from '../catalog.ts';
import { pagesOf } from '../copy-rows.ts';
import { type LedgerEntry, ledgerTables } from '../ledger/tables.ts';
import type { WrittenTarget } from '../open-written.ts';
import { idValue } from '../rows/column-value.ts';
import { deleteRows } from '../statements.ts';
import { RemovalPlan } from './removal-plan.ts';
import { Remover } from './remover.ts';

const ROWS_AT_ONCE = 25;

export function reversibleDatabase(target: WrittenTarget): Reversible {
  const { session, access, runs, close } = target;
  const files = access.catalog.get('etl_files') ?? emptyTable('etl_files');
  return {
    runs,
    removalOf: (ids, options) => removalOf(target, ids, options),
    recordedFiles: () =>
      pagesOf(session, files, ['file', 'checksum', 'first_run_id']) as AsyncIterable<unknown> as AsyncIterable<
        RecordedFile[]
      >,
    forgetFiles: (values) => session.transaction((link) => deleteRows(link, 'etl_files', { column: 'file', values })),
    forgetRuns: (ids) => forgetRuns(target, ids),
    close,
  };
}

async function removalOf(
  target: WrittenTarget,
  ids: string[],
  { removeEdited, scratch }: Parameters<Reversible['removalOf']>[1],
): Promise<Removal> {
  const { access } = target;
  const leaves = (entry: LedgerEntry): boolean => ids.includes(entry.first_run_id);
  const plan = new RemovalPlan(join(scratch, 'removal.sqlite'));
  let changed = 0;
  for (const kind of await ledgerKinds(access)) {
    for await (const entries of ledgerPages(access, kind)) {
      const ours = entries.filter(({ origin }) => origin === 'created');
      // A later run's comments and redirects go with their post.
      plan.mark(ours.filter((entry) => leaves(entry) || plan.has('post', entry.owner)));
      changed += ours.filter((entry) => ids.includes(entry.run_id) && !plan.has(kind, entry.source_id)).length;
    }
  }
  const remover = new Remover(plan, access, { takesEdited: removeEdited, leaves });
  return {
    changed,
    async assess() {
      await remover.assess();
      return plan.going();
    },
    *kept() {
      for (const { kind, source_id, kept } of plan.kept()) yield { subject: `${kind} ${source_id}`, reason: kept };
    },
    remainingTexts: () => remainingTexts(target, plan),
    async remove() {
      // The application may have written while the user was reading.
      await remover.assess();
      const removed: Counts = {};
      await remover.remove(({ target_table: table }) => {
        removed[table] = (removed[table] ?? 0) + 1;
      });
      await forgetShared(target, ids);
      return removed;
    },
    close: () => plan.close(),
  };
}

async function* remainingTexts({ access }: WrittenTarget, plan: RemovalPlan): AsyncIterable<string> {
  const layouts = await access.read((ledger) => ledger.layouts());
  for (const kind of await ledgerKinds(access)) {
    for await (const entries of ledgerPages(access, kind)) {
      for (const [id, group] of groupBy(
        entries.filter((entry) => !plan.isGoing(entry)),
        (entry) => entry.layout,
      )) {
        const layout = layouts.get(id ?? '');
        const table = layout && access.catalog.get(layout.table);
        const key = layout && table?.columns.get(layout.key);
        if (!table || !key) continue;
        const columns = [...table.columns.values()].flatMap(({ name, type }) =>
          ['text', 'json', 'list'].includes(type) ? name : [],
        );
        // A few at a time, since rows may be large.
        for (let at = 0; at < group.length && columns.length > 0; at += ROWS_AT_ONCE) {
          const values = group.slice(at, at + ROWS_AT_ONCE).map((entry) => idValue(entry.target_id, key));
          for (const row of await access.read((_, store) =>
            store.select(table.name, columns, { column: key.name, values }),
          ))
            yield* Object.values(row).map((value) => (typeof value === 'string' ? value : JSON.stringify(value)));
        }
      }
    }
  }
}

/** The entries of records that these runs matched, merged or left out, and so made no row for. */
async function forgetShared({ access }: WrittenTarget, ids: string[]): Promise<void> {
  for (const id of ids) {
    await access.commit(({ link }) =>
      ledgerTables(link)
        .deleteFrom('etl_ledger')
        .where('first_run_id', '=', id)
        .where('origin', '<>', 'created')
        .execute(),
    );
  }
}

/** A run is remembered for as long as a row or a file of its is there. */
async function forgetRuns({ access }: WrittenTarget, ids: string[]): Promise<void> {
  for (const id of ids) {
    await access.commit(async ({ link }) => {
      const db = ledgerTables(link);
      const row = await db
        .selectFrom('etl_ledger')
        .select('kind')
        .where('first_run_id', '=', id)
        .limit(1)
        .executeTakeFirst();
      const file = await db
        .selectFrom('etl_files')
        .select('bytes')
        .where('first_run_id', '=', id)
        .limit(1)
        .executeTakeFirst();
      if (!row && !file) await db.deleteFrom('etl_runs').where('id', '=', id).execute();
    });
  }
}
