import { asId, asObject, asText, metaValue, parseJson, type SourceReader } from '../../../src/plugin-kit.ts';

const EXPORTED_IDS = '_tablepress_export_table_id';
/** A table's description comes only with its cells, which may be many. */
const TABLES_AT_ONCE = 50;

type TableId = [tableId: string, postId: number];

/** By their own ids, which are not those of their posts. */
export type Tables = Map<string, { postId: number; name: string; description: string }>;

export async function readTables(reader: SourceReader): Promise<Tables> {
  const ids = reader.isExport ? await exportedTableIds(reader) : await storedTableIds(reader);
  const tables: Tables = new Map();
  for (let from = 0; from < ids.length; from += TABLES_AT_ONCE) {
    const batch = ids.slice(from, from + TABLES_AT_ONCE);
    const rows = await reader.posts(batch.map(([, postId]) => postId));
    for (const [id, postId] of batch) {
      const row = rows.get(postId);
      tables.set(id, { postId, name: row?.post_title ?? '', description: row?.post_excerpt ?? '' });
    }
  }
  return tables;
}

async function storedTableIds(reader: SourceReader): Promise<TableId[]> {
  const option = await reader.option('tablepress_tables');
  const { table_post } = asObject(typeof option === 'string' ? parseJson(option) : option);
  return Object.entries(asObject(table_post)).map(([id, postId]) => [id, asId(postId) ?? 0]);
}

/** An export has no options, so TablePress writes each table's ids into its meta. */
async function exportedTableIds(reader: SourceReader): Promise<TableId[]> {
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
