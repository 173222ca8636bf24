import type { Reader } from '../../src/extract/reader/reader.ts';
import { metaValue } from '../../src/model/wordpress.ts';
import { asId, asObject, asText, parseJson } from '../../src/support/json.ts';
import type { Builders } from '../../transforms/builders/library.ts';

const TABLES_OPTION = 'tablepress_tables';
const EXPORTED_IDS = '_tablepress_export_table_id';
/** A table's description comes only with its cells, which may be many. */
const TABLES_AT_ONCE = 50;

type TableId = [tableId: string, postId: number];

export async function loadBuilders(reader: Reader): Promise<Builders> {
  const ids = reader.isExport ? await exportedTableIds(reader) : await storedTableIds(reader);
  const tables: Builders['tables'] = new Map();
  for (let from = 0; from < ids.length; from += TABLES_AT_ONCE) {
    const batch = ids.slice(from, from + TABLES_AT_ONCE);
    const rows = await reader.posts(batch.map(([, postId]) => postId));
    for (const [id, postId] of batch) {
      const row = rows.get(postId);
      tables.set(id, { postId, name: row?.post_title ?? '', description: row?.post_excerpt ?? '' });
    }
  }
  return { tables };
}

async function storedTableIds(reader: Reader): Promise<TableId[]> {
  const option = (await reader.options([TABLES_OPTION]))[TABLES_OPTION];
  const { table_post } = asObject(typeof option === 'string' ? parseJson(option) : option);
  return Object.entries(asObject(table_post)).map(([id, postId]) => [id, asId(postId) ?? 0]);
}

/** An export has no options, so TablePress writes each table's ids into its meta. */
async function exportedTableIds(reader: Reader): Promise<TableId[]> {
  const ids: TableId[] = [];
  for await (const rows of reader.postOutlines('in', ['tablepress_table'])) {
    const postIds = rows.map((row) => row.ID);
    const metaOf = await reader.meta('post', postIds, [EXPORTED_IDS]);
    for (const postId of postIds) {
      for (const id of asText(metaValue(metaOf(postId), EXPORTED_IDS)).match(/[^,\s]+/g) ?? []) ids.push([id, postId]);
    }
  }
  return ids;
}
