import { addressKey, withoutOrigin } from '../../../model/address.ts';
import type { Warn } from '../../../model/notices.ts';
import { asList, asObject, asText, type JsonObject } from '../../../support/json.ts';
import { InferredSettings } from '../staging/inferred-settings.ts';
import { RebuiltTables } from '../staging/rebuilt-tables.ts';
import type { Stage } from '../staging/stage.ts';
import type { Collection } from './collections.ts';
import type { FoundApi } from './find-api.ts';
import { restoreGalleryOrder } from './gallery-order.ts';
import { stored } from './item-fields.ts';
import { type AdminFacts, statedOptions } from './read-options.ts';
import type { Spool } from './spool.ts';
import { stageComment, stageUser } from './stage-people.ts';
import { type PostParts, stagePost } from './stage-posts.ts';
import { Terms } from './stage-terms.ts';

export interface ReadSite extends Pick<FoundApi, 'index'> {
  /** Users and terms before posts. */
  collections: Collection[];
  spool: Spool;
  facts: AdminFacts;
}

/** Turns what the API gave into WordPress's tables. Returns a test of whether an address is a post's, or leads to some. */
export function stageSite(
  { index, collections, spool, facts }: ReadSite,
  stage: Stage,
  warn: Warn,
): (key: string) => boolean {
  const tables = new RebuiltTables(stage);
  const terms = new Terms(
    tables,
    collections.filter(({ kind }) => kind === 'term'),
  );
  const settings = new InferredSettings((slug) => terms.has('category', slug));
  settings.readHeader('link', asText(index.home));
  const slugOf = tables.db.prepare<[number], string>('SELECT user_nicename FROM wp_users WHERE ID = ?').pluck();
  const parts: PostParts = { tables, terms, settings, authorSlug: (id) => slugOf.get(id) ?? '', warn };
  tables.db.exec('CREATE TEMP TABLE links (key TEXT PRIMARY KEY) WITHOUT ROWID');
  const addLink = tables.db.prepare('INSERT OR IGNORE INTO links VALUES (?)');

  for (const collection of collections) {
    const { kind, name, route } = collection;
    for (const fetched of spool.items(route)) {
      const { id, item, failure } = fetched;
      if (kind === 'post') {
        stagePost(fetched, collection, parts);
        addLink.run(addressKey(withoutOrigin(asText(item.link))));
      } else if (failure) warn({ cause: 'api-unread', name, subject: `${kind} ${id}`, detail: failure });
      else if (kind === 'term') terms.add(id, name, item);
      else (kind === 'user' ? stageUser : stageComment)(id, item, tables);
    }
  }
  for (const { kind, route } of collections) if (kind === 'post') restoreGalleryOrder(tables.db, spool.items(route));
  for (const part of asList(facts['template-parts'])) stageTemplatePart(asObject(part), parts);

  const stated = Object.entries(statedOptions(index, facts, terms)).filter(
    ([, value]) => value !== undefined && value !== null,
  );
  for (const [option_name, value] of [...Object.entries(settings.options()), ...stated])
    tables.insert('options', { option_name, option_value: stored(value ?? '') });

  const below = tables.db.prepare(
    'SELECT 1 FROM links WHERE key = @key OR (key > @folder AND key < @folder || char(0x10FFFF))',
  );
  return (key) => below.get({ key, folder: key.replace(/\/?$/, '/') }) !== undefined;
}

/** A block theme's menus stand in these. One that was never edited is a file of the theme's, and has no id. */
function stageTemplatePart(item: JsonObject, parts: PostParts): void {
  const id = parts.tables.idFor('posts', asText(item.wp_id), asText(item.id));
  const { slug = '', title = '', content = '', status = '' } = item;
  stagePost({ id, item: { slug, title, content, status } }, { name: 'wp_template_part', isViewable: false }, parts);
  parts.terms.relate(id, [parts.terms.named('wp_theme', asText(item.theme))]);
}
