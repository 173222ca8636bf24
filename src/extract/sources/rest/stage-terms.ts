import type { Statement } from 'better-sqlite3';
import { withoutOrigin, withoutTrailingSlash } from '../../../model/address.ts';
import { asId, asList, asText, type JsonObject } from '../../../support/json.ts';
import { namesIn } from '../../../support/patterns.ts';
import type { RebuiltTables } from '../staging/rebuilt-tables.ts';
import type { Collection } from './collections.ts';
import { metaOf } from './item-fields.ts';

const CORE_FIELDS = namesIn('id count description link name slug taxonomy parent locations auto_add');

/** Stages terms and files posts under them. Their links show how their addresses were made. */
export class Terms {
  /** The path before a term's slug, by taxonomy. */
  readonly bases = new Map<string, string>();
  /** Those whose addresses hold a term's ancestors. */
  readonly nested = new Set<string>();
  readonly menuLocations = new Map<string, number>();
  readonly fields: string[];
  private readonly slugOf: Statement<[number], string>;
  private readonly find: Statement<[string, string], number>;

  constructor(
    private readonly tables: RebuiltTables,
    private readonly taxonomies: Collection[],
  ) {
    this.fields = taxonomies.map(({ field }) => field);
    this.slugOf = tables.db.prepare<[number], string>('SELECT slug FROM wp_terms WHERE term_id = ?').pluck();
    tables.db.exec('CREATE INDEX wp_terms_by_slug ON wp_terms (slug)');
    this.find = tables.db
      .prepare<[string, string], number>(
        'SELECT term_id FROM wp_terms JOIN wp_term_taxonomy USING (term_id) WHERE taxonomy = ? AND slug = ?',
      )
      .pluck();
  }

  add(id: number, taxonomy: string, item: JsonObject): void {
    const [slug, parent] = [asText(item.slug), asId(item.parent) ?? 0];
    this.tables.insert('terms', { term_id: id, name: asText(item.name), slug });
    this.tables.insert('term_taxonomy', {
      term_taxonomy_id: id,
      term_id: id,
      taxonomy,
      description: asText(item.description),
      parent,
    });
    this.tables.insertMeta('termmeta', id, metaOf(item, CORE_FIELDS));
    for (const location of asList(item.locations)) this.menuLocations.set(asText(location), id);

    const path = withoutTrailingSlash(withoutOrigin(asText(item.link)));
    if (!path.endsWith(`/${slug}`)) return;
    const [base, known] = [path.slice(0, -slug.length - 1), this.bases.get(taxonomy)];
    if (known !== undefined && base !== known) this.nested.add(taxonomy);
    if (known === undefined || base.length < known.length) this.bases.set(taxonomy, base);
  }

  has(taxonomy: string, slug: string): boolean {
    return this.find.get(taxonomy, slug) !== undefined;
  }

  file(postId: number, item: JsonObject): void {
    const ids = this.taxonomies.flatMap(({ field }) => idsIn(item, field));
    // Formats are terms too, but the API gives only their names.
    const format = asText(item.format);
    if (format && format !== 'standard') ids.push(this.named('post_format', `post-format-${format}`));
    this.relate(postId, ids);
  }

  relate(postId: number, ids: number[]): void {
    for (const [term_order, term_taxonomy_id] of ids.entries())
      this.tables.insert('term_relationships', { object_id: postId, term_taxonomy_id, term_order });
  }

  /** The id of a term that the API does not list, which is made on first use. */
  named(taxonomy: string, slug: string): number {
    const known = this.find.get(taxonomy, slug);
    const id = known ?? this.tables.idFor('terms', '', `${taxonomy} ${slug}`);
    if (known === undefined) this.add(id, taxonomy, { name: slug, slug });
    return id;
  }

  slugsIn(taxonomy: string, item: JsonObject): string[] {
    const field = this.taxonomies.find(({ name }) => name === taxonomy)?.field;
    return field ? idsIn(item, field).flatMap((id) => this.slugOf.get(id) ?? []) : [];
  }
}

/** A menu item gives its one menu as a number. */
function idsIn(item: JsonObject, field: string): number[] {
  return [item[field]].flat().flatMap((id) => asId(id) ?? []);
}
