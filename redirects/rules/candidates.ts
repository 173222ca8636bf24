import type { Redirect } from '../../src/model/records.ts';
import { redirectKey } from '../../src/model/redirect-key.ts';
import type { Rule } from '../../src/model/rule.ts';
import { ScratchDatabase } from '../../src/support/scratch-database.ts';

/** A rule in the form of the redirects table, whose chain has yet to be followed. */
export interface Candidate extends Pick<Rule, 'origin' | 'from'> {
  redirect: Redirect;
}

/** The rules that count, one for each key. On disk, since a plugin may have made one for every address that ever failed. */
export class Candidates {
  private readonly db: ScratchDatabase;

  constructor(path: string) {
    this.db = new ScratchDatabase(path, 'CREATE TABLE candidates (key TEXT UNIQUE, match_type TEXT, json TEXT)');
  }

  add(candidate: Candidate): void {
    const { redirect } = candidate;
    const values = [redirectKey(redirect), redirect.matchType, JSON.stringify(candidate)];
    this.db.run('INSERT INTO candidates VALUES (?, ?, ?)', values);
  }

  get(key: string): Candidate | undefined {
    const json = this.db.value<string>('SELECT json FROM candidates WHERE key = ?', key);
    return json === undefined ? undefined : JSON.parse(json);
  }

  /** In the order in which they were added. */
  all(): Iterable<Candidate> {
    return this.where('TRUE');
  }

  patterns(): Candidate[] {
    return [...this.where("match_type <> 'exact'")];
  }

  close(): void {
    this.db.close();
  }

  private *where(condition: string): Iterable<Candidate> {
    for (const rows of this.db.pages<{ json: string }>('candidates', condition))
      for (const { json } of rows) yield JSON.parse(json);
  }
}
