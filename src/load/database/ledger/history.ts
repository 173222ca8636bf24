import type { Kind } from '../../../model/source-table.ts';
import type { Target, WrittenRecord } from '../../../model/target.ts';
import { WITHDRAWN } from '../../../model/target.ts';
import { addressesOf, pathOf } from '../../ledger/addresses.ts';
import { type Access, ledgerPages } from '../access.ts';
import { DELETED, findEdits, JUDGED_BY } from './edits.ts';
import type { Ledger } from './ledger.ts';

/** `isLeaving` tells of a record whose row is about to be removed. */
export async function historyIn(
  ledger: Ledger,
  kind: Kind,
  sourceIds: string[],
  isLeaving: (sourceId: string) => boolean,
): ReturnType<Target['history']> {
  const entries = [...(await ledger.entries(kind, sourceIds, ['checksum', 'origin']))];
  return new Map(
    entries.map(([id, { checksum, origin }]) => [
      id,
      { checksum, origin, isLeftOut: origin === 'omitted' || checksum === WITHDRAWN || isLeaving(id) },
    ]),
  );
}

export async function* writtenIn(access: Pick<Access, 'read'>, kind: Kind): AsyncIterable<WrittenRecord[]> {
  for await (const entries of ledgerPages(access, kind, ['long_id', 'origin', 'owner', 'addresses', 'checksum'])) {
    yield entries
      .filter(({ origin }) => origin === 'created')
      .map((entry) => ({
        sourceId: entry.long_id ?? entry.source_id,
        ownerId: entry.owner,
        addresses: addressesOf(entry),
        path: pathOf(entry),
      }));
  }
}

/** By source id, what the application did to the rows of each record that it did anything to. */
export function editsIn({ read }: Pick<Access, 'read'>, kind: Kind, sourceIds: string[]): Promise<Map<string, string>> {
  return read(async (ledger, store) => {
    const entries = await ledger.entries(kind, sourceIds, JUDGED_BY);
    const edits = await findEdits(entries.values(), ledger, store);
    const found = new Map<string, string>();
    for (const [id, entry] of entries) {
      const edit = edits.get(entry);
      if (edit !== undefined) found.set(id, edit);
    }
    return found;
  });
}

export async function editedIn(access: Pick<Access, 'read'>, kind: Kind, sourceIds: string[]): Promise<string[]> {
  return [...(await editsIn(access, kind, sourceIds))].flatMap(([id, edit]) => (edit === DELETED ? [] : id));
}
