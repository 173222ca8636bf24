import type { Statement } from 'better-sqlite3';
import type { RebuiltTables } from '../staging/rebuilt-tables.ts';
import { field, metaIn, rawField, type XmlElement } from './export-parser.ts';

interface TermFields {
  taxonomy: string;
  slug: string;
  name: string;
  description: string;
  parent: string;
}

/** The three elements that declare a term, each with its own names for the same fields. */
const DECLARATIONS: Record<string, Omit<TermFields, 'taxonomy'> & { taxonomy?: string }> = {
  'wp:category': {
    taxonomy: 'category',
    slug: 'category_nicename',
    name: 'cat_name',
    description: 'category_description',
    parent: 'category_parent',
  },
  'wp:tag': {
    taxonomy: 'post_tag',
    slug: 'tag_slug',
    name: 'tag_name',
    description: 'tag_description',
    parent: 'tag_parent',
  },
  'wp:term': { slug: 'term_slug', name: 'term_name', description: 'term_description', parent: 'term_parent' },
};

/** An export refers to terms by slug, and may use one before or without declaring it. Ids are joined up at the end. */
export class ExportTerms {
  private readonly findTerm: Statement<[string, string]>;
  private readonly addTerm: Statement<[string, string, number, string]>;
  private readonly addUse: Statement<[number, string, string, string]>;

  constructor(private readonly tables: RebuiltTables) {
    tables.db.exec(`
      CREATE TEMP TABLE known_terms (taxonomy TEXT, slug TEXT, id INTEGER UNIQUE, parent TEXT, PRIMARY KEY (taxonomy, slug));
      CREATE TEMP TABLE term_uses (post_id INTEGER, taxonomy TEXT, slug TEXT, name TEXT)`);
    this.findTerm = tables.db.prepare('SELECT 1 FROM known_terms WHERE taxonomy = ? AND slug = ?');
    this.addTerm = tables.db.prepare('INSERT INTO known_terms VALUES (?, ?, ?, ?)');
    this.addUse = tables.db.prepare('INSERT INTO term_uses VALUES (?, ?, ?, ?)');
  }

  /** Does nothing with an element that declares no term. */
  declare(element: XmlElement): void {
    const names = DECLARATIONS[element.name];
    if (!names) return;
    const name = field(element, `wp:${names.name}`);
    const id = this.add(field(element, 'wp:term_id'), {
      taxonomy: names.taxonomy ?? field(element, 'wp:term_taxonomy'),
      slug: field(element, `wp:${names.slug}`) || name,
      name,
      description: rawField(element, `wp:${names.description}`),
      parent: field(element, `wp:${names.parent}`),
    });
    if (id !== undefined) this.tables.insertMeta('termmeta', id, metaIn(element, 'termmeta'));
  }

  /** Takes one `<category>` of an item. Old exports name each without a slug, too or only, and call tags `tag`. */
  use(postId: number, { attributes: { domain = 'category', nicename = '' }, text }: XmlElement): void {
    if (nicename || text.trim()) this.addUse.run(postId, domain === 'tag' ? 'post_tag' : domain, nicename, text.trim());
  }

  has(taxonomy: string, slug: string): boolean {
    return this.findTerm.get(taxonomy, slug) !== undefined;
  }

  finish(): void {
    const { db } = this.tables;
    db.exec(`
      CREATE TEMP TABLE slugs (taxonomy TEXT, name TEXT, slug TEXT, PRIMARY KEY (taxonomy, name));
      INSERT OR IGNORE INTO slugs SELECT taxonomy, name, slug FROM term_uses WHERE slug <> '';
      INSERT OR IGNORE INTO slugs SELECT taxonomy, name, known_terms.slug FROM known_terms JOIN wp_terms ON term_id = id;
      UPDATE term_uses SET slug = coalesce(
        (SELECT slug FROM slugs WHERE taxonomy = term_uses.taxonomy AND name = term_uses.name), lower(replace(name, ' ', '-')))
        WHERE slug = '';
      UPDATE known_terms SET parent = slugs.slug FROM slugs
        WHERE slugs.taxonomy = known_terms.taxonomy AND slugs.name = parent
        AND (known_terms.taxonomy, parent) NOT IN (SELECT taxonomy, slug FROM known_terms)`);
    db.exec(`CREATE TEMP TABLE undeclared_terms AS SELECT taxonomy, slug, min(name) AS name FROM term_uses
      WHERE (taxonomy, slug) NOT IN (SELECT taxonomy, slug FROM known_terms) GROUP BY taxonomy, slug`);
    this.tables.forEach<TermFields>('undeclared_terms', (term) =>
      this.add('', { ...term, description: '', parent: '' }),
    );
    db.exec(`
      INSERT OR IGNORE INTO wp_term_relationships (object_id, term_taxonomy_id, term_order)
        SELECT post_id, id, term_uses.rowid FROM term_uses JOIN known_terms USING (taxonomy, slug);
      UPDATE wp_term_taxonomy SET parent = parent.id
        FROM known_terms child JOIN known_terms parent ON parent.taxonomy = child.taxonomy AND parent.slug = child.parent
        WHERE child.id = term_taxonomy_id AND child.parent <> ''`);
  }

  private add(statedId: string, { taxonomy, slug, name, description, parent }: TermFields): number | undefined {
    if (this.has(taxonomy, slug)) return undefined;
    const id = this.tables.idFor('terms', statedId, `${taxonomy} ${slug}`);
    this.addTerm.run(taxonomy, slug, id, parent);
    this.tables.insert('terms', { term_id: id, name, slug });
    this.tables.insert('term_taxonomy', { term_taxonomy_id: id, term_id: id, taxonomy, description });
    return id;
  }
}
