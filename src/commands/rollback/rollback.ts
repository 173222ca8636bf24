import type { FileStores } from '../../load/files/stores/file-store.ts';
import type { Counts, Reversible } from '../../load/ledger/reversible.ts';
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
  rows: Counts;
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
  label: string;
  /** A run's id or the start of it, or `last`. Undefined for all. */
  run: string | undefined;
  removeEdited: boolean;
  dryRun: boolean;
  stores: FileStores;
  scratch: string;
  /** Is shown the plan, and throws to stop. */
  agree(plan: RollbackSummary): Promise<void>;
}

export async function rollBack(target: Reversible, options: RollbackOptions): Promise<RollbackSummary> {
  const runs = options.run === undefined ? target.runs : [chosenRun(target.runs, options.run)];
  const ids = runs.map(({ id }) => id);
  const removal = await target.removalOf(ids, options);
  const summaryOf = async (rows: Counts, dry_run: boolean): Promise<RollbackSummary> => {
    const summary: RollbackSummary = {
      dry_run,
      target: options.label,
      runs: ids,
      rows,
      files: 0,
      files_not_found: 0,
      changed: removal.changed,
      kept_count: 0,
      kept: [],
    };
    const keep = (subject: string, reason: string): void =>
      void (summary.kept_count++ < MOST_LISTED && summary.kept.push({ subject, reason }));
    for (const { subject, reason } of removal.kept()) keep(subject, reason);
    return Object.assign(summary, await rollBackFiles(target, { ...options, ids, dryRun: dry_run, keep, removal }));
  };

  try {
    const planned = await summaryOf(await removal.assess(), true);
    if (options.dryRun) return planned;
    await options.agree(planned);
    const summary = await summaryOf(await removal.remove(), false);
    // Were one run forgotten, `--run last` would next mean the run before it.
    if (options.run === undefined) await target.forgetRuns(ids);
    return summary;
  } finally {
    removal.close();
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
