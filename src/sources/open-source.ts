import { EtlError } from '../model/errors.ts';
import type { Warn } from '../model/notices.ts';
import type { Progress } from '../model/progress.ts';
import type { Workspace } from '../model/workspace.ts';
import type { Connection } from '../reader/connection.ts';
import { openFile } from './open-file.ts';

export async function openSource(
  source: string,
  workspace: Workspace,
  progress: Progress,
  warn: Warn,
): Promise<Connection> {
  const scheme = /^([a-z][\w+]+):\/\//i.exec(source)?.[1]?.toLowerCase();
  if (scheme === undefined) return openFile(source, workspace, progress);
  if (scheme !== 'mysql' && scheme !== 'mariadb') {
    throw new EtlError(
      `A source cannot be a ${scheme}:// URL: give --source a mysql:// URL, a SQL dump or a WordPress export.`,
    );
  }
  const { openMysql } = await import('./mysql/open-mysql.ts');
  return openMysql(source, warn);
}
