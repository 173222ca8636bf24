import type { Change, Outcome } from '../../model/target.ts';
import type { NewEntry } from '../ledger/ledger.ts';
import type { Layout } from '../ledger/tables.ts';
import { apply } from './apply.ts';
import type { Batch, Candidate, Identified } from './batch.ts';
import { identify } from './identify.ts';
import { placeOfSet, removeRows, rowSetsOf } from './remove-rows.ts';

const NO_ROW = { target_table: '', target_id: '', origin: 'omitted', layout: null } as const;

/** Writes a batch's rows and their ledger entries. The caller holds the transaction. */
export async function writeBatch(changes: Change[], parts: Omit<Batch, 'drop'>): Promise<Outcome[]> {
  const { kind, ledger, encoder } = parts;
  const outcomes: Outcome[] = [];
  const batch: Batch = { ...parts, drop: (change, status, reason) => void outcomes.push({ change, status, reason }) };
  const entries: NewEntry[] = [];
  const candidates: Candidate[] = [];

  // Read inside the transaction, since after a lost connection nothing else tells whether it had committed.
  const history = await ledger.entries(
    kind,
    changes.map(({ sourceId }) => sourceId),
  );
  for (const change of changes) {
    const { sourceId, rows, checksum } = change;
    const earlier = history.get(sourceId);
    if (!rows) {
      outcomes.push({ change, status: 'omitted' });
      if (!earlier) entries.push({ ...NO_ROW, sourceId, checksum, earlier });
      continue;
    }
    const encoded = encoder.misfits(rows).join(' ') || encoder.encode(rows);
    if (typeof encoded === 'string') batch.drop(change, 'rejected', encoded);
    else candidates.push({ ...encoded, change, earlier });
  }

  const identified = await identify(candidates, batch);
  const written = await apply(
    identified.filter(({ origin }) => origin === 'created'),
    batch,
  );
  const done = [...written, ...identified.filter(({ origin }) => origin !== 'created')];
  await removeFormerRows(done, batch);

  const layouts = new Map<string, Layout>();
  for (const record of done) {
    const { change, table, id, origin, earlier } = record;
    const { sourceId, checksum } = change;
    const layout = origin === 'created' ? shared(layoutOf(record), layouts) : null;
    entries.push({ sourceId, checksum, origin, earlier, layout, target_table: table.name, target_id: id });
    outcomes.push(
      origin === 'created'
        ? { change, status: 'written' }
        : { change, status: 'matched', reason: `${table.name} ${id}` },
    );
  }
  await ledger.record(kind, entries);
  return outcomes;
}

function layoutOf({ table, key, children }: Identified): Layout {
  return {
    table: table.name,
    key: key.name,
    children: children.map(({ table, foreignKey, scope }) => ({ table: table.name, foreignKey, scope })),
  };
}

function shared(layout: Layout, known: Map<string, Layout>): Layout {
  const text = JSON.stringify(layout);
  if (!known.has(text)) known.set(text, layout);
  return known.get(text) ?? layout;
}

/** The mapping may now send a record to another table, or no longer give it children that it had. */
async function removeFormerRows(records: Identified[], { ledger, store, encoder: { catalog } }: Batch): Promise<void> {
  const known = records.flatMap((record) =>
    record.earlier && record.earlier.origin !== 'omitted' ? { ...record, earlier: record.earlier } : [],
  );
  if (known.length === 0) return;
  const layouts = await ledger.layouts();
  const hasMoved = ({ earlier, table, id }: (typeof known)[number]): boolean =>
    earlier.target_table !== table.name || earlier.target_id !== id;

  const former = known
    .filter(({ earlier }) => earlier.origin === 'created')
    .flatMap((record) => {
      const sets = rowSetsOf(record.earlier, layouts, catalog);
      const current = record.children.map(({ table, foreignKey, scope }) =>
        placeOfSet({ table: table.name, column: foreignKey, scope }),
      );
      const isCurrent = (set: (typeof sets)[number]): boolean =>
        set.id === record.id && current.includes(placeOfSet(set));
      return (hasMoved(record) ? sets : sets.slice(0, -1)).filter((set) => !isCurrent(set));
    });
  await removeRows(former, store, catalog);
  if (known.some(hasMoved)) await ledger.markAllChanged();
}
