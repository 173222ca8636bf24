import type { Kind } from '../../../model/source-table.ts';
import type { ReadTarget } from '../../../model/target.ts';
import { editedIn, historyIn, writtenIn } from '../ledger/history.ts';
import type { WrittenTarget } from '../open-written.ts';
import { RowEncoder } from '../rows/row-encoder.ts';
import { compareBatch } from './compare-batch.ts';
import type { CompareParts } from './compare-parts.ts';
import { stillShown } from './leftovers.ts';
import { unclaimedRows, wrongFileFacts } from './stray-rows.ts';

export function readTarget(written: WrittenTarget): ReadTarget {
  const { access, session } = written;
  const encoder = new RowEncoder(access.catalog, session.place.dialect.name);
  const read = <T>(kind: Kind, work: (parts: CompareParts) => Promise<T>): Promise<T> =>
    access.read((ledger, store) => work({ kind, ledger, store, encoder }));
  return {
    history: (kind, sourceIds) => access.read((ledger) => historyIn(ledger, kind, sourceIds, () => false)),
    written: (kind) => writtenIn(access, kind),
    edited: (kind, sourceIds) => editedIn(access, kind, sourceIds),
    storedFiles: (files) => access.read((ledger) => ledger.storedFiles(files)),
    compare: (kind, changes) => read(kind, (parts) => compareBatch(changes, parts)),
    async *strayRows(kinds, files) {
      yield* unclaimedRows(written, kinds);
      if (files && kinds.includes('media')) yield* wrongFileFacts(written, files);
    },
    stillShown: (kind, sourceIds) => read(kind, (parts) => stillShown(sourceIds, parts)),
  };
}
