import type { LogLevel } from '../../model/logger.ts';
import type { FileOptions, SourceOptions, TargetOptions } from '../../model/options.ts';

/** What the logs need to know of a run's settings. The URLs and the options of files may hold secrets. */
export interface LogOptions
  extends Pick<SourceOptions, 'source' | 'appPassword' | 'requests'>,
    Pick<TargetOptions, 'target'> {
  out: string;
  runId: string;
  /** Undefined for the usual levels. */
  logLevel: LogLevel | undefined;
  queue: string | undefined;
  files: FileOptions | null;
}
