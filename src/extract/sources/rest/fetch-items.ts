import { Failure } from '../../../support/http/failure.ts';
import { ServerError } from '../../../support/http/site-client.ts';
import { asId } from '../../../support/json.ts';
import { namesIn } from '../../../support/patterns.ts';
import type { Api, Query } from './api.ts';
import type { Collection } from './collections.ts';
import { itemsIn, PAGE_SIZE } from './list-ids.ts';
import type { Fetched } from './spool.ts';

const OUTLINE = namesIn('id type status slug link date date_gmt modified modified_gmt parent post author');
/** Asking for these runs none of the filters that render a post. The excerpt would. */
const UNRENDERED = namesIn(
  'title.raw content.raw guid password featured_media menu_order comment_status sticky template format meta',
);

interface Source {
  api: Api;
  route: string;
  query: Query;
}

/** Fetches items by id. One that was deleted meanwhile is left out. `termFields` are those in which posts list their terms. */
export async function fetchItems(
  api: Api,
  collection: Collection,
  query: Query,
  ids: number[],
  termFields: string[],
): Promise<Fetched[]> {
  const { kind, route, name } = collection;
  const source = { api, route, query };
  const fetched: Fetched[] = [];
  for (const one of await halving(source, ids)) {
    if (!one.failure || kind !== 'post') fetched.push(one);
    else
      fetched.push(
        await salvage(
          source,
          one,
          query.context === 'edit' && name !== 'attachment'
            ? [[...OUTLINE, ...UNRENDERED, ...termFields], OUTLINE]
            : [OUTLINE],
        ),
      );
  }
  return fetched;
}

/** Narrows a request that fails down to the item that makes it fail. */
async function halving(source: Source, ids: number[], fields: Query = {}): Promise<Fetched[]> {
  const { api, route, query } = source;
  try {
    const { json } = await api.get(
      route,
      { ...query, ...fields, include: ids.join(), per_page: PAGE_SIZE },
      ids.length > 1,
    );
    const items = itemsIn(json).map(({ _links, ...item }) => ({ id: asId(item.id) ?? 0, item }));
    if (items.some(({ id }) => !ids.includes(id)))
      throw new Failure('the server sent other items than were asked for', 'refused');
    return items;
  } catch (error) {
    const isThrottled = error instanceof ServerError && error.page.status === 429;
    if (!(error instanceof Failure) || error.kind === 'unreachable' || isThrottled) throw error;
    const [id = 0] = ids;
    if (ids.length === 1) {
      // This throws where the fault is the server's and not the item's.
      const { json } = await api.get(route, { ...query, _fields: 'id', include: id });
      if (itemsIn(json).some((item) => item.id !== id)) throw error;
      return [{ id, item: { id }, failure: error.message }];
    }
    const half = Math.ceil(ids.length / 2);
    return [
      ...(await halving(source, ids.slice(0, half), fields)),
      ...(await halving(source, ids.slice(half), fields)),
    ];
  }
}

/** Asks for ever fewer fields of a post that fails. */
async function salvage(source: Source, failed: Fetched, choices: string[][]): Promise<Fetched> {
  for (const fields of choices) {
    const [found] = await halving(source, [failed.id], { _fields: fields.join() });
    if (found && !found.failure) return { ...failed, item: found.item };
  }
  return failed;
}
