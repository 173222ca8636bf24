import { sql } from 'kysely';
import { accessTo, ledgerKinds, ledgerPages } from '../access.ts';
import { findEdits } from '../ledger/edits.ts';
import type { Session } from '../session.ts';
import type { SetState } from './inspect.ts';
import { migrate } from './migrator.ts';

/**
 * Undoes the user's latest migration, or where none is left the default schema's. The ledger's own stay.
 * `agree` is asked before default tables lose data, and throws to keep them.
 */
export async function undoLatest(
  session: Session,
  sets: SetState[],
  agree: (tables: string[]) => Promise<void>,
): Promise<string | undefined> {
  const set = sets.findLast(({ owner, applied }) => owner !== 'ledger' && applied.size > 0);
  if (!set) return undefined;

  const { create, add } = set.steps.findLast(({ name }) => set.applied.has(name)) ?? {};
  const catalog = await session.catalog();
  const filled: string[] = [];
  for (const table of Object.keys({ ...create, ...add }).filter((table) => catalog.has(table))) {
    const { rows } = await session.run(({ db }) => sql`select 1 from ${sql.table(table)} limit 1`.execute(db));
    if (rows.length > 0) filled.push(table);
  }
  if (filled.length > 0) await agree(filled);

  // Whatever it drops has to be written again once it is back, and must not then pass for an edit.
  const access = accessTo(session, catalog);
  for (const kind of catalog.get('etl_ledger')?.columns.has('fingerprint') ? await ledgerKinds(access) : []) {
    for await (const entries of ledgerPages(access, kind)) {
      await access.commit(async (ledger, store) => {
        const edits = await findEdits(entries, ledger, store);
        const intact = entries.filter((entry) => entry.origin === 'created' && !edits.has(entry));
        await ledger.amend(intact, () => ({ checksum: '', fingerprint: null }));
      });
    }
  }
  return (await migrate(session, set, 'previous'))[0];
}
