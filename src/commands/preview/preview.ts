import { existsSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Resolver } from '../../../redirects/resolver.ts';
import { StoredTable } from '../../../redirects/stored-table.ts';
import { copyAddresses } from '../../load/database/copy-addresses.ts';
import { openForReading, type Place, placeOfTarget } from '../../load/database/place.ts';
import { Session } from '../../load/database/session.ts';
import { STYLESHEET, stylesheet } from '../../load/stylesheet.ts';
import type { Defer } from '../../support/cleanup.ts';
import { EtlError } from '../../support/errors.ts';
import { temporaryFolder } from '../../support/workspace.ts';
import { answerTo } from './answer.ts';
import { type ServerParts, startServer } from './server.ts';
import { type Resolve, readSite } from './site.ts';
import { checkTables, type Source } from './tables.ts';

export interface PreviewOptions extends Pick<ServerParts, 'port' | 'folder' | 'onError'> {
  target: string;
  /** The run's folder, which holds content.css. */
  out?: string;
  showsUnpublished: boolean;
}

/** Serves the site in a target until the cleanup, and gives its URL. */
export async function startPreview(options: PreviewOptions, defer: Defer): Promise<string> {
  const { target, showsUnpublished } = options;
  const place = placeOfTarget(target);
  if (place.dialect.name === 'sqlite' && !existsSync(target))
    throw new EtlError(`The target ${target} does not exist: run etl run first, or pass --target or --out.`);
  const session = defer(await Session.open(place, 'read'));
  await checkTables(session);
  const resolve = await openRedirects(place, target, defer);

  const reading = <T>(work: (source: Source) => Promise<T>): Promise<T> =>
    session.run(({ db }) => work({ db: db as unknown as Source['db'], showsUnpublished }));
  const site = await reading((source) => readSite(source, resolve));
  const server = await startServer({
    ...options,
    uploads: site.uploads,
    stylesheet: () => stylesheetIn(options.out),
    answerTo: (url) => reading((source) => answerTo(url, source, site, resolve)),
  });
  return defer(server).url;
}

/** Without the run's folder, only the site's own presets are missing. */
function stylesheetIn(out: string | undefined): string {
  const path = out && join(out, STYLESHEET);
  return path && existsSync(path) ? readFileSync(path, 'utf8') : stylesheet({});
}

/** The resolver cannot wait for a server, so it gets a copy of a server's addresses. */
async function openRedirects(place: Place, target: string, defer: Defer): Promise<Resolve> {
  let path = target;
  if (place.dialect.name !== 'sqlite') {
    const scratch = defer(temporaryFolder(tmpdir())).path;
    path = join(scratch, 'addresses.sqlite');
    await copyAddresses(place, path);
  }
  const resolver = new Resolver(new StoredTable(defer(openForReading(path))));
  return (url) => resolver.resolve(url);
}
