import type { Batch, IdRange, Selection, Slice } from '../../model/site-index.ts';
import { runsBySize } from '../../support/collections.ts';
import type { ScratchDatabase } from '../../support/scratch-database.ts';

export const PAGE_SIZE = 200;
const EVERYTHING: Selection = { by: 'id', from: 0, to: Number.MAX_SAFE_INTEGER };

/** An SQL condition on `id` or `owner_id`. Records with no owner go whole with every slice. */
export function conditionOf({ by, from, to }: Selection = EVERYTHING): string {
  const between = `BETWEEN ${Math.trunc(from)} AND ${Math.trunc(to)}`;
  // The plus keeps SQLite from starting each page at the range's start.
  return by === 'id' ? `+id ${between}` : `(owner_id IS NULL OR +owner_id ${between})`;
}

/** `idAt` gives the id of the record at a position, counted from 0, or undefined past the end. */
export function rangeOfSlice({ offset, limit }: Slice, idAt: (position: number) => number | undefined): IdRange {
  if (limit === 0 || (offset > 0 && idAt(offset) === undefined)) return { from: 1, to: 0 };
  const reachesEnd = limit === Number.POSITIVE_INFINITY || idAt(offset + limit) === undefined;
  return {
    from: offset === 0 ? EVERYTHING.from : (idAt(offset - 1) ?? 0) + 1,
    to: reachesEnd ? EVERYTHING.to : (idAt(offset + limit - 1) ?? 0),
  };
}

export function* pagesAfter<Row extends { id: number }>(page: (lastId: number) => Row[]): Iterable<Row[]> {
  for (let rows = page(-1); rows.length > 0; rows = page(rows.at(-1)?.id ?? 0)) yield rows;
}

/** A batch is held several times over while it is converted, and several are on their way at once. */
export const MOST_BYTES = 1_500_000;

/** Cuts the selected rows into runs of `size`, or fewer where they are large. `select` gives ids and bytes, and starts a condition. */
export function* batchesOf(db: ScratchDatabase, select: string, size: number, selection?: Selection): Iterable<Batch> {
  const query = `${select} id > ? AND ${conditionOf(selection)} ORDER BY id LIMIT ${size}`;
  for (let to = -1; ; ) {
    const [rows = []] = runsBySize(db.lists<[id: number, bytes: number]>(query, to), (row) => row[1], MOST_BYTES);
    const [first, last] = [rows[0], rows.at(-1)];
    if (!first || !last) return;
    to = last[0];
    yield { from: first[0], to, selection, bytes: rows.reduce((sum, row) => sum + row[1], 0) };
  }
}
