import { join } from 'node:path';
import { ledgerKinds, ledgerPages } from '../../load/database/access.ts';
import { type LedgerEntry, ledgerTables } from '../../load/database/ledger/tables.ts';
import type { WrittenTarget } from '../../load/database/open-written.ts';
import { RemovalPlan } from '../../load/database/removal/removal-plan.ts';
import { Remover } from '../../load/database/removal/remover.ts';
import type { RunEntry } from '../../load/ledger/runs.ts';
import { EtlError } from '../../support/errors.ts';
import { rollBackFiles } from './files.ts';

const MOST_LISTED = 100;

/** What `etl rollback --json` prints. */
export interface RollbackSummary {
  dry_run: boolean;
  target: string;
  runs: string[];
  /** The records whose rows are removed, by table. */
  rows: Record<string, number>;
  files: number;
  /** Files that the runs recorded, and that are not in the folder. */
  files_not_found: number;
  /** Rows that the runs changed and did not create. Their earlier values are not kept. */
  changed: number;
  kept_count: number;
  /** The first few. */
  kept: { subject: string; reason: string }[];
}

export interface RollbackOptions {
  /** A run's id or the start of it, or `last`. Undefined for all. */
  run: string | undefined;
  removeEdited: boolean;
  dryRun: boolean;
  filesFolder: string;
  privateFolder: string;
  scratch: string;
  /** Is shown the plan, and throws to stop. */
  agree(plan: RollbackSummary): Promise<void>;
}

export async function rollBack(target: WrittenTarget, options: RollbackOptions): Promise<RollbackSummary> {
  const { access } = target;
  const runs = options.run === undefined ? target.runs : [chosenRun(target.runs, options.run)];
  const ids = runs.map(({ id }) => id);
  const leaves = (entry: LedgerEntry): boolean => ids.includes(entry.first_run_id);
  const plan = new RemovalPlan(join(options.scratch, 'removal.sqlite'));
  try {
    let changed = 0;
    for (const kind of await ledgerKinds(access)) {
      for await (const entries of ledgerPages(access, kind)) {
        const ours = entries.filter(({ origin }) => origin === 'created');
        // A later run's comments and redirects go with their post.
        plan.mark(ours.filter((entry) => leaves(entry) || plan.has('post', entry.owner)));
        changed += ours.filter((entry) => ids.includes(entry.run_id) && !plan.has(kind, entry.source_id)).length;
      }
    }
    const remover = new Remover(plan, access, { takesEdited: options.removeEdited, leaves });
    const summaryOf = async (rows: Record<string, number>, dry_run: boolean): Promise<RollbackSummary> => {
      const summary: RollbackSummary = {
        dry_run,
        target: target.session.place.label,
        runs: ids,
        rows,
        files: 0,
        files_not_found: 0,
        changed,
        kept_count: 0,
        kept: [],
      };
      const keep = (subject: string, reason: string): void =>
        void (summary.kept_count++ < MOST_LISTED && summary.kept.push({ subject, reason }));
      for (const { kind, source_id, kept } of plan.kept()) keep(`${kind} ${source_id}`, kept);
      return Object.assign(summary, await rollBackFiles(target, { ...options, ids, dryRun: dry_run, keep }));
    };

    await remover.assess();
    const planned = await summaryOf(plan.going(), true);
    if (options.dryRun) return planned;
    await options.agree(planned);

    // The application may have written while the user was reading.
    await remover.assess();
    const removed: Record<string, number> = {};
    await remover.remove(({ target_table: table }) => {
      removed[table] = (removed[table] ?? 0) + 1;
    });
    const summary = await summaryOf(removed, false);
    await forgetShared(target, ids);
    // Were one run forgotten, `--run last` would next mean the run before it.
    if (options.run === undefined) await forgetRuns(target, ids);
    return summary;
  } finally {
    plan.close();
  }
}

function chosenRun(runs: RunEntry[], wanted: string): RunEntry {
  const exact = runs.filter(({ id }) => id === wanted);
  const [run, another] =
    exact.length > 0 ? exact : wanted === 'last' ? runs.slice(-1) : runs.filter(({ id }) => id.startsWith(wanted));
  if (run && !another) return run;
  const known = runs.slice(-20).map(({ id, started_at }) => `\n  ${started_at.slice(0, 19)}Z  ${id}`);
  throw new EtlError(
    `${run ? 'Several runs start with' : 'No run that changed the target has the id'} ${wanted}. The runs are:${known.join('') || ' none.'}`,
  );
}

/** The entries of records that these runs matched, merged or left out, and so made no row for. */
async function forgetShared({ access }: WrittenTarget, ids: string[]): Promise<void> {
  for (const id of ids) {
    await access.commit(({ link }) =>
      ledgerTables(link)
        .deleteFrom('etl_ledger')
        .where('first_run_id', '=', id)
        .where('origin', '<>', 'created')
        .execute(),
    );
  }
}

/** A run is remembered for as long as a row or a file of its is there. */
async function forgetRuns({ access }: WrittenTarget, ids: string[]): Promise<void> {
  for (const id of ids) {
    await access.commit(async ({ link }) => {
      const db = ledgerTables(link);
      const row = await db
        .selectFrom('etl_ledger')
        .select('kind')
        .where('first_run_id', '=', id)
        .limit(1)
        .executeTakeFirst();
      const file = await db
        .selectFrom('etl_files')
        .select('bytes')
        .where('first_run_id', '=', id)
        .limit(1)
        .executeTakeFirst();
      if (!row && !file) await db.deleteFrom('etl_runs').where('id', '=', id).execute();
    });
  }
}
