import { Failure } from '../../../support/http/failure.ts';
import { asId, asObject, asText, type Json, type JsonObject } from '../../../support/json.ts';
import { type Api, ApiRefusal, type Query } from './api.ts';
import type { Spool } from './spool.ts';

export const PAGE_SIZE = 100;
const MOST_PASSES = 6;

export interface Listing {
  /** What the site says that it has. It counts items that it then leaves out, such as a draft's pictures. */
  total: number | undefined;
  /** False if the last pass still found items that the earlier ones had missed. */
  isSettled: boolean;
}

/**
 * Lists a collection's ids. The API pages by position, so a deletion during a pass makes it skip an item. The passes
 * therefore go up and down in turns, until one finds nothing that should have been found before.
 */
export async function listIds(api: Api, route: string, query: Query, spool: Spool): Promise<Listing> {
  let highest = 0;
  for (let pass = 0; ; pass++) {
    const known = highest;
    let [pages, missed] = [0, 0];
    let total: number | undefined;
    for await (const page of pagesOf(api, route, { ...query, order: pass % 2 ? 'desc' : 'asc' })) {
      const listed = page.items.flatMap(({ id, modified_gmt, status }) =>
        asId(id) ? { id: Number(id), stamp: `${asText(modified_gmt)} ${asText(status)}` } : [],
      );
      const fresh = spool.list(route, listed);
      missed += fresh.filter((id) => id < known).length;
      highest = Math.max(highest, ...fresh);
      total = page.total;
      pages++;
    }
    const isSettled = pass === 0 ? pages <= 1 : missed === 0;
    if (isSettled || pass + 1 === MOST_PASSES) return { total, isSettled };
  }
}

async function* pagesOf(
  api: Api,
  route: string,
  query: Query,
): AsyncIterable<{ items: JsonObject[]; total: number | undefined }> {
  let before = '';
  // A short page is not the last, since WordPress leaves out what the reader may not see.
  for (let page = 1; ; page++) {
    const answer = await api
      .get(route, { ...query, _fields: 'id,modified_gmt,status', orderby: 'id', per_page: PAGE_SIZE, page })
      .catch((error) => {
        if (page > 1 && error instanceof ApiRefusal && error.code.endsWith('invalid_page_number')) return undefined;
        throw error;
      });
    if (!answer) return;
    const items = itemsIn(answer.json);
    const ids = items.map(({ id }) => id).join();
    if (ids && ids === before)
      throw new Failure(
        'the server sends the same page whichever is asked for, as a cache does that ignores queries',
        'refused',
      );
    before = ids;
    if (items.length === 0 && answer.pages === undefined) return;
    yield { items, total: answer.total };
    if (answer.pages !== undefined && page >= answer.pages) return;
  }
}

export function itemsIn(json: Json): JsonObject[] {
  if (!Array.isArray(json)) throw new Failure('the server sent something else than a list', 'passing');
  return json.map(asObject);
}
