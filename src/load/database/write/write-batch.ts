import type { Kind } from '../../../model/source-table.ts';
import type { Change, Outcome } from '../../../model/target.ts';
import { groupBy } from '../../../support/collections.ts';
import { isPasswordColumn } from '../ledger/credentials.ts';
import { findEdits } from '../ledger/edits.ts';
import type { NewEntry } from '../ledger/ledger.ts';
import type { Layout } from '../ledger/tables.ts';
import type { EncodedRow } from '../rows/row-encoder.ts';
import { columnsOf } from '../rows/schema-mismatches.ts';
import { apply } from './apply.ts';
import type { Batch, Candidate, Identified } from './batch.ts';
import { removeFormerRows, withoutHeld } from './former-rows.ts';
import { identify } from './identify.ts';
import { keepPasswords } from './keep-passwords.ts';

export const NO_ROW = { target_table: '', target_id: '', origin: 'omitted', layout: null, fingerprint: null } as const;

/** Writes a batch's rows and their ledger entries. The caller holds the transaction. */
export async function writeBatch(changes: Change[], parts: Omit<Batch, 'drop'>): Promise<Outcome[]> {
  const { kind, ledger, encoder, store } = parts;
  const outcomes: Outcome[] = [];
  const batch: Batch = { ...parts, drop: (change, status, reason) => void outcomes.push({ change, status, reason }) };
  const entries: NewEntry[] = [];
  const candidates: Candidate[] = [];

  // Read inside the transaction, since after a lost connection nothing else tells whether it had committed.
  const history = await ledger.entries(
    kind,
    changes.map(({ sourceId }) => sourceId),
  );
  const edits = await findEdits(parts.overwriteEdits ? [] : history.values(), ledger, store);
  for (const change of changes) {
    const earlier = history.get(change.sourceId);
    const edit = earlier && edits.get(earlier);
    if (!change.rows) {
      outcomes.push({ change, status: 'omitted' });
      if (!earlier) entries.push({ ...NO_ROW, change, earlier });
    } else if (edit) batch.drop(change, 'edited', `${edit}, and it has changed in WordPress too`);
    else {
      const encoded = encoder.encodeWhole(change.rows);
      if (typeof encoded === 'string') batch.drop(change, 'rejected', encoded);
      else candidates.push({ change, earlier, ...encoded });
    }
  }

  const identified = await withoutHeld(await identify(candidates, batch), batch);
  if (kind === 'user' && !parts.overwriteEdits) await keepPasswords(identified, batch);
  const written = await apply(
    identified.filter(({ origin }) => origin === 'created'),
    batch,
  );
  const shared = identified.filter(({ origin }) => origin !== 'created');
  await removeFormerRows([...written, ...shared], batch);

  for (const group of groupBy(written, ({ layout }) => layout).values()) {
    const layout = layoutOf(group, kind);
    const fingerprints = await store.fingerprints(
      layout,
      group.map(({ id }) => id),
    );
    for (const record of group) {
      entries.push(entryOf(record, layout, fingerprints.get(record.id) ?? null));
      outcomes.push({ change: record.change, status: 'written' });
    }
  }
  for (const record of shared) {
    entries.push(entryOf(record, null, null));
    outcomes.push({ change: record.change, status: 'matched', reason: `${record.table.name} ${record.id}` });
  }
  await ledger.record(kind, entries);
  return outcomes;
}

function entryOf(
  { change, earlier, origin, table, id }: Identified,
  layout: Layout | null,
  fingerprint: string | null,
): NewEntry {
  return { change, earlier, origin, target_table: table.name, target_id: id, layout, fingerprint };
}

function layoutOf(group: [Identified, ...Identified[]], kind: Kind): Layout {
  // A login replaces the hash, which is no edit.
  const judgedColumnsOf = (row: EncodedRow): string[] =>
    columnsOf(row).filter((name) => !row.unjudged?.includes(name) && !(kind === 'user' && isPasswordColumn(name)));
  const [first] = group;
  return {
    table: first.table.name,
    key: first.key.name,
    columns: judgedColumnsOf(first),
    withdraw: first.plain.withdraw,
    children: first.children.map(({ table, foreignKey, scope }, at) => {
      const columns = new Set(group.flatMap(({ children }) => children[at]?.rows.flatMap(judgedColumnsOf) ?? []));
      return { table: table.name, foreignKey, scope, columns: [...columns].sort() };
    }),
  };
}
