// When a category becomes a tag, its posts cannot refer to the new row before it exists, and the old row cannot go while
// they refer to it. So a run's own rows give up their references first, and are written again afterwards.
import { groupBy } from '../../../support/collections.ts';
import { findEdits, refreshFingerprints } from '../ledger/edits.ts';
import type { LedgerEntry } from '../ledger/tables.ts';
import { type Referrer, referrersOf, releaseOf } from '../removal/referrers.ts';
import { idValue } from '../rows/column-value.ts';
import type { Batch, Identified } from './batch.ts';

const AT_ONCE = 1000;

/** A record that has a row from an earlier run. */
export type Known = Identified & { earlier: LedgerEntry };

type Parts = Pick<Batch, 'ledger' | 'store' | 'encoder' | 'overwriteEdits'>;

/** The rows that refer by one column to the former rows of `moved`. */
interface Links {
  referrer: Referrer;
  moved: Known[];
  /** `from` is the id of the record's own row, where runs write the table. */
  rows: { to: string; from: string }[];
}

/** For each record whose former row has to stay, the column that holds it. */
export async function holdersOf(records: Known[], parts: Parts): Promise<Map<Identified, string>> {
  const holders = new Map<Identified, string>();
  const layouts = await parts.ledger.layouts();
  for await (const links of linksTo(records, parts)) {
    const { referrer, moved, rows } = links;
    const free = new Set<string>();
    for await (const { owners, edits } of ownersOf(links, parts))
      for (const owner of owners) if (parts.overwriteEdits || !edits.has(owner)) free.add(owner.target_id);

    const rowsTo = groupBy(rows, ({ to }) => to);
    for (const record of moved) {
      const { target_table: formerTable, target_id: id } = record.earlier;
      // A reference that has no column for the new table would only be lost. A term's children are another matter.
      const canFollow =
        referrer.owner?.table === formerTable ||
        referrersOf(record.table.name, layouts, parts.encoder.catalog).some(
          ({ owner }) => owner?.table === referrer.owner?.table,
        );
      if (rowsTo.get(id)?.some(({ from }) => !canFollow || !free.has(from)))
        holders.set(record, `${referrer.table.name}.${referrer.column.name}`);
    }
  }
  return holders;
}

/** For rows that no foreign key references. */
export async function unlink(records: Known[], parts: Parts): Promise<void> {
  const { ledger, store } = parts;
  for await (const links of linksTo(records, parts)) {
    const { table, column } = links.referrer;
    // Judged beforehand, since an edited row has to go on counting as one.
    const intact: LedgerEntry[][] = [];
    for await (const { owners, edits } of ownersOf(links, parts)) {
      intact.push(owners.filter((owner) => !edits.has(owner)));
      await ledger.markChanged(owners);
    }
    const values = links.moved.map(({ earlier }) => idValue(earlier.target_id, column));
    await store[releaseOf(links.referrer) ?? 'clear'](table.name, { column: column.name, values });
    for (const owners of intact) await refreshFingerprints(owners, ledger, store);
  }
}

async function* linksTo(records: Known[], { ledger, store, encoder }: Parts): AsyncIterable<Links> {
  for (const [formerTable, moved] of groupBy(records, ({ earlier }) => earlier.target_table)) {
    for (const referrer of referrersOf(formerTable, await ledger.layouts(), encoder.catalog)) {
      const { table, column, owner = { column: column.name } } = referrer;
      const values = moved.map(({ earlier }) => idValue(earlier.target_id, column));
      const found = await store.select(table.name, [column.name, owner.column], { column: column.name, values });
      const rows = found.map((row) => ({ to: String(row[column.name]), from: String(row[owner.column]) }));
      if (rows.length > 0) yield { referrer, moved, rows };
    }
  }
}

/** The records that runs wrote these rows for, if the rows can do without the reference at all. */
async function* ownersOf(
  { referrer, rows }: Links,
  { ledger, store }: Parts,
): AsyncIterable<{ owners: LedgerEntry[]; edits: Map<LedgerEntry, string> }> {
  if (!referrer.owner || !releaseOf(referrer)) return;
  const ids = [...new Set(rows.map(({ from }) => from))];
  for (let at = 0; at < ids.length; at += AT_ONCE) {
    const owners = await ledger.creatorsOf(undefined, referrer.owner.table, ids.slice(at, at + AT_ONCE));
    yield { owners, edits: await findEdits(owners, ledger, store) };
  }
}
