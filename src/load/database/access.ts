import type { Kind } from '../../model/source-table.ts';
import type { Catalog } from './catalog.ts';
import { Ledger, type LedgerRun } from './ledger/ledger.ts';
import type { LedgerEntry } from './ledger/tables.ts';
import { type RowStore, rowsIn } from './rows/row-store.ts';
import type { Session } from './session.ts';

export type Work<T> = (ledger: Ledger, store: RowStore) => Promise<T>;

/** The way to a target's ledger and tables. */
export interface Access {
  catalog: Catalog;
  read<T>(work: Work<T>): Promise<T>;
  /** In one transaction. */
  commit<T>(work: Work<T>): Promise<T>;
}

/** For commands that are no run, and so leave no trace of themselves in the ledger. */
export function accessTo(session: Session, catalog: Catalog): Access {
  const run: LedgerRun = { id: '', isRepeat: false };
  return {
    catalog,
    read: (work) => session.run((link) => work(new Ledger(link, run), rowsIn(link, catalog))),
    commit: (work) => session.transaction((link) => work(new Ledger(link, run), rowsIn(link, catalog))),
  };
}

export function ledgerKinds({ read }: Pick<Access, 'read'>): Promise<Kind[]> {
  return read((ledger) => ledger.kinds());
}

export async function* ledgerPages<Name extends keyof LedgerEntry = keyof LedgerEntry>(
  { read }: Pick<Access, 'read'>,
  kind: Kind,
  columns?: readonly Name[],
): AsyncIterable<Pick<LedgerEntry, Name | 'source_id'>[]> {
  for (let last = ''; ; ) {
    const entries = await read((ledger) => ledger.page(kind, last, columns));
    if (entries.length === 0) return;
    yield entries;
    last = entries.at(-1)?.source_id ?? '';
  }
}
