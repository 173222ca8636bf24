import type { Config } from './config/config.ts';
import type { Flags } from './config/flags.ts';
import { settingsFrom } from './config/settings.ts';
import type { Logger } from './model/logger.ts';
import type { AnyKysely } from './model/options.ts';
import type { PipelineName } from './model/pipeline-names.ts';
import type { Progress } from './model/progress.ts';
import type { RunSummary } from './model/summary.ts';

export type { RunSummary };

export interface ProgressEvent {
  /** `reading`, `indexing`, a pipeline's name, or `files`. */
  step: string;
  done: number;
  /** Null where it is not known in advance. */
  total: number | null;
}

export interface RunOptions
  extends Pick<Flags, 'dryRun' | 'prune' | 'overwriteEdits' | 'sameSite' | 'runId' | 'offset' | 'limit'> {
  /** Pipelines, and the names in `mapping.sourceTables`. */
  only?: (PipelineName | (string & {}))[];
  /** A Kysely instance on WordPress's database, in place of the config's `source`. It is left open. */
  source?: AnyKysely;
  /** A Kysely instance on the application's database, in place of the config's `target`. It is left open. */
  target?: AnyKysely;
  /** A pino logger, or anything with its four methods. */
  logger?: Logger;
  onProgress?(event: ProgressEvent): void;
  /** Stops the run between two batches. The promise rejects with the signal's reason, and the next run carries on. */
  signal?: AbortSignal;
}

/**
 * Does what `etl run` does, and gives what `etl run --json` prints. It reads no config file and no environment variable.
 * It throws an `EtlError` where the command would exit with 2; rejected records are counted in the result.
 *
 * @example
 * const summary = await run({ source: 'site.sql.gz', skipFiles: true }, { dryRun: true });
 * console.log(summary.pipelines.posts);
 */
export async function run(config: Config, options: RunOptions = {}): Promise<RunSummary> {
  const [{ migrate }, { checkedConfig, checkedOptions }] = await Promise.all([
    import('./engine/migrate.ts'),
    import('./config/config.ts'),
  ]);
  const { source, target, logger, onProgress = () => {}, signal, ...flags } = checkedOptions(options);
  const settings = settingsFrom(flags, {}, checkedConfig(config, 'The config'), { source, target });
  return migrate(settings, { progress: progressTo(onProgress), logger, signal });
}

function progressTo(emit: (event: ProgressEvent) => void): Progress {
  return {
    start(step, total) {
      let last = 0;
      const update = (done: number): void => {
        last = done;
        emit({ step, done, total });
      };
      update(0);
      return {
        update,
        finish: () => void (last === total || emit({ step, done: total ?? last, total: total ?? last })),
      };
    },
  };
}
