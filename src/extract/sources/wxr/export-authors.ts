import type { Statement } from 'better-sqlite3';
import type { RebuiltTables } from '../staging/rebuilt-tables.ts';
import { field, type XmlElement } from './export-parser.ts';

/** An export names an item's author by login, and old ones declare no authors at all. */
export class ExportAuthors {
  private readonly addLogin: Statement<[string, number]>;
  private readonly findLogin: Statement<[string], number>;
  private readonly addUse: Statement<[number, string]>;

  constructor(private readonly tables: RebuiltTables) {
    tables.db.exec(`
      CREATE TEMP TABLE logins (login TEXT PRIMARY KEY, id INTEGER);
      CREATE TEMP TABLE author_uses (post_id INTEGER PRIMARY KEY, login TEXT)`);
    this.addLogin = tables.db.prepare('INSERT INTO logins VALUES (?, ?)');
    this.findLogin = tables.db.prepare<[string], number>('SELECT id FROM logins WHERE login = ?').pluck();
    this.addUse = tables.db.prepare('INSERT INTO author_uses VALUES (?, ?)');
  }

  declare(author: XmlElement): void {
    this.add(field(author, 'wp:author_login'), (name) => field(author, `wp:author_${name}`));
  }

  /** Null for a login that is not declared so far. */
  idOf(login: string): number | null {
    return this.findLogin.get(login) ?? null;
  }

  assignLater(postId: number, login: string): void {
    this.addUse.run(postId, login);
  }

  finish(): void {
    this.tables.db.exec('CREATE TEMP TABLE used_logins AS SELECT DISTINCT login FROM author_uses ORDER BY login');
    this.tables.forEach<{ login: string }>('used_logins', ({ login }) => this.add(login, () => ''));
    this.tables.db.exec(`UPDATE wp_posts SET post_author = logins.id
      FROM author_uses JOIN logins USING (login) WHERE post_id = wp_posts.ID`);
  }

  private add(login: string, detail: (name: string) => string): void {
    if (this.idOf(login) !== null) return;
    const id = this.tables.idFor('users', detail('id'), login);
    this.addLogin.run(login, id);
    this.tables.insert('users', {
      ID: id,
      user_login: login,
      user_email: detail('email'),
      display_name: detail('display_name'),
    });
    this.tables.insertMeta(
      'usermeta',
      id,
      ['first_name', 'last_name'].map((key) => [key, detail(key)]),
    );
  }
}
