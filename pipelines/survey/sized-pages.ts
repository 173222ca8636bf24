import type { Reader } from '../../src/extract/reader/reader.ts';
import { sizesOf } from '../../src/extract/reader/sizes.ts';
import type { Sizes } from '../../src/model/site-index.ts';
import type { PostOutline } from '../../src/model/wordpress.ts';
import { runsBySize } from '../../src/support/collections.ts';

/** More than a batch has, since the survey takes one page at a time, and converts nothing. */
const MOST_BYTES = 8_000_000;

/** Cuts pages of posts so that all their text and meta fit into memory. Only those that `isRead` are measured. */
export async function* sizedPages(
  { tables }: Reader,
  pages: AsyncIterable<PostOutline[]>,
  isRead: (row: PostOutline) => boolean = () => true,
): AsyncIterable<[rows: PostOutline[], sizes: Sizes]> {
  for await (const page of pages) {
    const ids = page.filter(isRead).map((row) => row.ID);
    const sizes = await sizesOf(tables, 'post', ids);
    for (const rows of runsBySize(page, (row) => sizes.get(row.ID) ?? 0, MOST_BYTES)) yield [rows, sizes];
  }
}
