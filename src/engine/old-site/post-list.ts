import { join } from 'node:path';
import { learnTheme, type Specimen, type Theme } from '../../../transforms/rendered/theme.ts';
import { inOrder } from '../../support/in-order.ts';
import { ScratchDatabase } from '../../support/scratch-database.ts';
import type { KnownPost, Visit } from './visit.ts';

const SPECIMENS_A_TYPE = 12;
const MOST_TYPES = 8;

export interface Asking {
  visit(post: KnownPost): Promise<Visit>;
  /** How many posts to ask for at once. */
  concurrency: number;
}

/** The published posts that the old site may be asked for. */
export class PostList<Post extends KnownPost> {
  private readonly db: ScratchDatabase;

  constructor(scratch: string) {
    this.db = new ScratchDatabase(
      join(scratch, 'published.sqlite'),
      `CREATE TABLE posts (id INTEGER PRIMARY KEY, type TEXT, is_wanted INTEGER, post TEXT);
      CREATE TABLE visits (id INTEGER PRIMARY KEY, visit TEXT)`,
    );
  }

  /** One that is not wanted may still serve to learn the theme from. */
  add(post: Post, isWanted = true): void {
    this.db.run('INSERT INTO posts VALUES (?, ?, ?, ?)', post.id, post.type, Number(isWanted), JSON.stringify(post));
  }

  get wanted(): number {
    return this.count('is_wanted');
  }

  /** Asks for a few posts of each of the commonest types, and compares their pages. */
  async learnTheme({ visit, concurrency }: Asking): Promise<Theme> {
    const types = this.db.lists<[string]>(
      'SELECT type FROM posts GROUP BY 1 ORDER BY count(*) DESC, 1 LIMIT ?',
      MOST_TYPES,
    );
    for (const [type] of types)
      for await (const [{ id }, result] of inOrder(this.spread(SPECIMENS_A_TYPE, 'type = ?', type), concurrency, visit))
        this.db.run('INSERT INTO visits VALUES (?, ?)', id, JSON.stringify(result));
    return learnTheme(() => this.specimens());
  }

  /** Asks for the wanted posts, or for `most` of them, spread evenly from the first to the last. None is asked for twice. */
  visits({ visit, concurrency }: Asking, most = Number.POSITIVE_INFINITY): AsyncIterable<[Post, Visit]> {
    return inOrder(this.spread(most, 'is_wanted'), concurrency, async (post) => this.visitOf(post.id) ?? visit(post));
  }

  close(): void {
    this.db.close();
  }

  private count(condition: string, ...values: unknown[]): number {
    return this.db.lists<[number]>(`SELECT count(*) FROM posts WHERE ${condition}`, ...values)[0]?.[0] ?? 0;
  }

  private *spread(most: number, condition: string, ...values: unknown[]): Iterable<Post> {
    const total = this.count(condition, ...values);
    const size = Math.min(most, total);
    let at = 0;
    for (const rows of this.db.pages<{ post: string }>('posts', condition, ...values))
      for (const { post } of rows) if ((at++ * size) % total < size) yield JSON.parse(post);
  }

  private visitOf(id: number): Visit | undefined {
    const row = this.db.first<{ visit: string }>('SELECT visit FROM visits WHERE id = ?', id);
    return row && JSON.parse(row.visit);
  }

  private *specimens(): Iterable<Specimen> {
    for (const [post] of this.db.lists<[string]>('SELECT post FROM visits JOIN posts USING (id) ORDER BY id')) {
      const { id, type, html }: Post = JSON.parse(post);
      const visit = this.visitOf(id);
      if (visit?.outcome === 'shown') yield { id, type, own: html, page: visit.pages[0] ?? '' };
    }
  }
}
