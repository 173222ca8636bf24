import type { Settings } from '../config/settings.ts';
import type { Reader } from '../extract/reader/reader.ts';
import type { Progress } from '../model/progress.ts';
import type { Site } from '../model/site.ts';
import type { RunLog } from '../report/run-log.ts';
import type { Defer } from '../support/cleanup.ts';
import type { FileTree } from '../support/file-tree.ts';
import type { Workspace } from '../support/workspace.ts';
import type { PluginList } from './plugins/plugin-list.ts';

/** What every step of one run is given. */
export interface Session {
  settings: Settings;
  plugins: PluginList;
  workspace: Workspace;
  progress: Progress;
  log: Pick<RunLog, 'warn'>;
  defer: Defer;
}

export interface OpenedSite {
  reader: Reader;
  site: Site;
  /** The old uploads, where they are in a folder or an archive. */
  uploads: FileTree | undefined;
  /** Opens the folders and archives that may hold its plugins. */
  pluginTrees(): Promise<FileTree[]>;
}
