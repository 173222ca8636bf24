import type { Warn } from '../../../model/notices.ts';
import type { Progress } from '../../../model/progress.ts';
import { inOrder } from '../../../support/in-order.ts';
import { isRefusal, type Query } from './api.ts';
import type { Collection } from './collections.ts';
import { fetchItems } from './fetch-items.ts';
import type { FoundApi } from './find-api.ts';
import { listIds, PAGE_SIZE } from './list-ids.ts';
import type { Spool } from './spool.ts';

/** Each makes the old server render a hundred posts. */
const REQUESTS_AHEAD = 2;

interface Parts extends FoundApi {
  spool: Spool;
  progress: Progress;
  warn: Warn;
}

/** Lists every collection, and then fetches what the spool lacks of it. Returns those that the site let be read. */
export async function readCollections(collections: Collection[], parts: Parts): Promise<Collection[]> {
  const { api, spool, progress } = parts;
  const listing = progress.start('listing', collections.length);
  const open = new Map<Collection, Query>();
  for (const [at, collection] of collections.entries()) {
    const query = await list(collection, parts);
    if (query) open.set(collection, query);
    listing.update(at + 1);
  }
  listing.finish();

  const termFields = collections.flatMap(({ kind, field }) => (kind === 'term' ? field : []));
  const task = progress.start(
    'reading',
    [...open.keys()].reduce((sum, { route }) => sum + spool.count(route), 0),
  );
  let done = 0;
  for (const [collection, query] of open) {
    const { route } = collection;
    const fetch = async (ids: number[]): Promise<void> =>
      spool.keep(route, await fetchItems(api, collection, query, ids, termFields));
    const end = done + spool.count(route);
    for await (const [ids] of inOrder(spool.missing(route, PAGE_SIZE), REQUESTS_AHEAD, fetch)) {
      done += ids.length;
      task.update(done);
    }
    done = end;
  }
  task.finish();
  return [...open.keys()];
}

/** Returns the first query that the site allows. */
async function list({ name, route, queries }: Collection, { api, spool, warn }: Parts): Promise<Query | undefined> {
  for (const [at, query] of queries.entries()) {
    try {
      const { total, isSettled } = await listIds(api, route, query, spool);
      const count = spool.count(route);
      if (!isSettled) warn({ cause: 'api-changing', name });
      if (total !== undefined && count < total)
        warn({
          cause: 'api-shortfall',
          name,
          detail: `the site counts ${total}, and gave ${count}`,
          count: total - count,
        });
      return query;
    } catch (error) {
      // One that comes in the middle of a list is a firewall that has had enough.
      if (!isRefusal(error) || spool.count(route) > 0 || (route === 'wp/v2/posts' && at === queries.length - 1))
        throw error;
      warn({
        cause: 'api-refused',
        name,
        detail: `${error.message} when asked for ${query.context ? 'all' : 'what is public'}`,
      });
    }
  }
  return undefined;
}
