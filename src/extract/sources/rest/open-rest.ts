import type { Warn } from '../../../model/notices.ts';
import type { SourceOptions } from '../../../model/options.ts';
import type { Progress } from '../../../model/progress.ts';
import { EtlError } from '../../../support/errors.ts';
import type { Workspace } from '../../../support/workspace.ts';
import type { Connection } from '../../reader/connection.ts';

export async function openRest(
  url: string,
  _o: SourceOptions,
  _w: Workspace,
  _p: Progress,
  _warn: Warn,
): Promise<Connection> {
  throw new EtlError(
    `A source cannot be a ${url.split(':')[0]}:// URL: give --source a mysql:// URL, a SQL dump or a WordPress export.`,
  );
}
