import type { Kind } from '../../model/source-table.ts';
import { WITHDRAWN } from '../../model/target.ts';
import { groupBy } from '../../support/collections.ts';
import type { JsonObject } from '../../support/json.ts';
import type { Content } from './disk.ts';
import type { FolderLedger } from './folder-ledger.ts';

const IN_ORDER = 'ORDER BY CAST(records.source_id AS INTEGER)';
const PIECE_LENGTH = 1 << 16;

/** The comments of a draft were as hidden as the draft. */
const COMMENTS = `SELECT json_insert(records.data, '$.post_path', post.data ->> 'path') AS data FROM records
  JOIN records post ON post.kind = 'post' AND post.source_id = records.owner
  WHERE records.kind = 'comment' AND post.checksum <> '${WITHDRAWN}' AND post.data ->> 'isBuilt' AND records.origin = 'created' ${IN_ORDER}`;

/** Visitors knew a term without a page only from the posts that had it. */
const SHOWN_TERM = `data ->> 'path' NOT NULL OR data ->> 'id' IN (SELECT term.value FROM records post, json_each(post.data, '$.termIds') term
  WHERE post.kind = 'post' AND post.checksum <> '${WITHDRAWN}' AND post.data ->> 'isBuilt')`;

/** By name. Each is made from the ledger, so that slices add up. */
export function dataFiles(ledger: FolderLedger): Record<string, Content> {
  function* rowsOf(sql: string, ...values: unknown[]): Iterable<string> {
    for (const { data } of ledger.query<{ data: string }>(sql).iterate(...values)) yield data;
  }
  const ofKind = (kind: Kind, condition = 'TRUE'): Iterable<string> =>
    rowsOf(`SELECT data FROM records WHERE kind = ? AND origin = 'created' AND (${condition}) ${IN_ORDER}`, kind);
  const parsed = (kind: Kind): JsonObject[] => Array.from(ofKind(kind), (row) => JSON.parse(row));
  const whole = (value: unknown): string[] => [`${JSON.stringify(value, null, 2)}\n`];
  return {
    'site.json': () => whole(Object.fromEntries(parsed('setting').map(({ key, value }) => [key, value]))),
    'authors.json': () => listOf(ofKind('user')),
    'terms.json': () => listOf(ofKind('term', SHOWN_TERM)),
    'media.json': () => listOf(ofKind('media', 'source_id NOT IN unshown_media')),
    'comments.json': () => listOf(rowsOf(COMMENTS)),
    'menus.json': () => whole(withItems(parsed('menu'), parsed('menu_item'))),
  };
}

/** One item a line, so that a change shows as one line in a diff. */
function* listOf(rows: Iterable<string>): Iterable<string> {
  let [piece, comma] = ['[', ''];
  for (const row of rows) {
    piece += `${comma}\n  ${row}`;
    comma = ',';
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield `${piece}\n]\n`;
}

function withItems(menus: JsonObject[], items: JsonObject[]): JsonObject[] {
  const inOrder = items.sort((a, b) => Number(a.position) - Number(b.position));
  const below = groupBy(inOrder, (item) => (item.parent_id ? `item ${item.parent_id}` : `menu ${item.menu_id}`));
  const itemsOf = (owner: string): JsonObject[] =>
    (below.get(owner) ?? []).map(({ id, menu_id, parent_id, position, ...item }) => ({
      ...item,
      items: itemsOf(`item ${id}`),
    }));
  return menus.map((menu) => ({ ...menu, items: itemsOf(`menu ${menu.id}`) }));
}
