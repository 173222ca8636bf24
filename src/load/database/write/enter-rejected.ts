import { REJECTED, type Rejected } from '../../../model/target.ts';
import type { Access } from '../access.ts';
import type { Ledger, NewEntry } from '../ledger/ledger.ts';
import { NO_ROW } from './write-batch.ts';

/** In the ledger, other slices and workers see it too, and can tell it from a post that is yet to come. */
export async function enterRejected(posts: Rejected[], { read, commit }: Access): Promise<void> {
  const entriesFor = async (ledger: Ledger): Promise<NewEntry[]> => {
    const known = await ledger.entries(
      'post',
      posts.map(({ sourceId }) => sourceId),
    );
    return posts
      .filter(({ sourceId }) => !known.has(sourceId))
      .map(({ sourceId }) => ({ ...NO_ROW, change: { sourceId, rows: null, checksum: REJECTED }, earlier: undefined }));
  };
  // Asked first, so that a run with nothing to do commits nothing.
  if ((await read(entriesFor)).length > 0)
    await commit(async (ledger) => ledger.record('post', await entriesFor(ledger)));
}
