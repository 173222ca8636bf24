import type { Pipeline } from '../src/model/pipeline.ts';
import { comments } from './comments.ts';
import type { PipelineContext } from './context.ts';
import { media } from './media.ts';
import { menus } from './menus.ts';
import { posts } from './posts.ts';
import { products } from './products.ts';
import { redirects } from './redirects.ts';
import { settings } from './settings.ts';
import { sourceTable } from './source-table.ts';
import { terms } from './terms.ts';
import { users } from './users.ts';

/** In the order in which they run: each after the records that it refers to. */
export function allPipelines(given: PipelineContext): Pipeline[] {
  const context = { ...given, reader: given.reader.showing(given.siteContext.plugins.shownText) };
  return [
    ...[settings, users, terms, media, posts, products, comments, menus, redirects].map((create) => create(context)),
    ...context.siteContext.sourceTables.map((table) => sourceTable(context, table)),
  ];
}
