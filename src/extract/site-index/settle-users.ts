import type { Warn } from '../../model/notices.ts';
import type { EntryStore } from './entry-store.ts';

/** Leaves each email with the oldest account that has it, and gives a live page to those who have published. */
export function settleUsers(index: EntryStore, warn: Warn): void {
  for (const { id, first } of repeated(index, 'email')) {
    warn({ cause: 'duplicate-email', subject: `user ${id}`, detail: `same as user ${first}` });
    index.db.run("UPDATE entries SET facts = json_set(facts, '$.email', NULL) WHERE kind = 'user' AND id = ?", id);
  }
  for (const { id, first } of repeated(index, 'login')) {
    warn({ cause: 'duplicate-login', subject: `user ${id}`, detail: `same as user ${first}` });
  }
  index.db.run(`UPDATE entries SET visibility = 'live' WHERE kind = 'user' AND id IN (
    SELECT facts ->> 'authorId' FROM entries WHERE kind = 'post' AND visibility = 'live')`);
}

function repeated(index: EntryStore, fact: 'email' | 'login'): { id: number; first: number }[] {
  return index.db.all(`SELECT id, first FROM (
    SELECT id, min(id) OVER (PARTITION BY lower(facts ->> '${fact}')) AS first
    FROM entries WHERE kind = 'user' AND facts ->> '${fact}' <> '') WHERE id <> first ORDER BY id`);
}
