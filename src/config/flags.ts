import type { PluginFlags } from '../../plugins/options.ts';
import type { LogLevel } from '../model/logger.ts';
import type { Config } from './config.ts';
import type { OldSiteFlags } from './old-site.ts';

/** The command line's options. */
export interface Flags
  extends Pick<
      Config,
      | 'source'
      | 'database'
      | 'encoding'
      | 'allowTruncated'
      | 'tablePrefix'
      | 'site'
      | 'siteUrl'
      | 'target'
      | 'shareDatabase'
      | 'out'
      | 'uploads'
      | 'skipFiles'
      | 'workers'
    >,
    OldSiteFlags,
    PluginFlags {
  queue?: string;
  /** The config file that was loaded. */
  config?: string | undefined;

  alias?: string[];
  redirects?: string[];
  includeTypes?: string[];
  excludeTypes?: string[];
  concurrency?: number;
  maxFileSize?: number;
  fileHost?: string[];
  rate?: number;
  timeout?: number;
  retries?: number;
  userAgent?: string;
  auth?: string;
  header?: Record<string, string>;
  typography?: boolean;
  dryRun?: boolean;
  prune?: boolean;
  overwriteEdits?: boolean;
  sameSite?: boolean;
  runId?: string;
  logLevel?: LogLevel;
  only?: string[];
  offset?: number;
  limit?: number;
}

export function outOf(flags: Pick<Flags, 'out'>, config: Config): string {
  return flags.out ?? config.out ?? 'out';
}
