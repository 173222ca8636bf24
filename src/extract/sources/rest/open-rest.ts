import { hash } from 'node:crypto';
import { join } from 'node:path';
import type { Warn } from '../../../model/notices.ts';
import type { SourceOptions } from '../../../model/options.ts';
import type { Progress } from '../../../model/progress.ts';
import { withCleanup } from '../../../support/cleanup.ts';
import { openSqlite } from '../../../support/connections/open-sqlite.ts';
import { SMALL_CACHE } from '../../../support/connections/sqlite.ts';
import { EtlError } from '../../../support/errors.ts';
import { Failure } from '../../../support/http/failure.ts';
import { SiteClient } from '../../../support/http/site-client.ts';
import { asText } from '../../../support/json.ts';
import type { Workspace } from '../../../support/workspace.ts';
import type { Connection } from '../../reader/connection.ts';
import { openCopy } from '../open-copy.ts';
import { folderOf } from '../staging/inferred-home.ts';
import { Stage } from '../staging/stage.ts';
import { ApiRefusal, NoJson } from './api.ts';
import { type Collection, findCollections } from './collections.ts';
import { FIREWALL_ADVICE, findApi, OTHER_SOURCES } from './find-api.ts';
import { readCollections } from './read-collections.ts';
import { readAdminFacts } from './read-options.ts';
import { compareWithSitemap } from './sitemap.ts';
import { Spool } from './spool.ts';
import { stageSite } from './stage-site.ts';

/** Reads a running site's REST API into SQLite. Nothing tells whether a site has changed, so every command reads it anew. */
export function openRest(
  url: string,
  options: SourceOptions,
  workspace: Workspace,
  progress: Progress,
  warn: Warn,
): Promise<Connection> {
  return withCleanup(async (defer) => {
    const login = options.appPassword;
    const client = defer(
      new SiteClient(url, { ...options.requests, isDirect: login !== undefined && /^http:/i.test(url) }),
    );
    if (login !== undefined) checkLogin(login, new URL(url), options);
    const { address } = client;
    const file = join(workspace.scratch, 'source.sqlite');
    try {
      const found = await findApi(client, login);
      const { api, index } = found;
      const spool = defer(
        Spool.open(workspace, `api-${hash('sha256', `${address} ${login?.split(':')[0]}`).slice(0, 16)}.sqlite`),
      );
      const collections = await readCollections(await findCollections(api), { ...found, spool, progress, warn });
      const facts = await readAdminFacts(api, (name) => warn({ cause: 'api-refused', name }));

      const database = defer(openSqlite(file)).exec(`${SMALL_CACHE} BEGIN`);
      const stage = new Stage(database);
      const has = stageSite({ index, collections, spool, facts }, stage, warn);
      const names = (kind: Collection['kind']): string[] =>
        collections.flatMap((one) => (one.kind === kind ? one.name : []));
      await compareWithSitemap(
        client,
        folderOf(asText(index.home)),
        { types: names('post'), taxonomies: names('term'), has },
        warn,
      );
      stage.finish();
      database.exec('COMMIT').close();
      spool.discard();
    } catch (error) {
      throw error instanceof Failure || error instanceof ApiRefusal ? unreadable(address, error) : error;
    }
    warn({ cause: login ? 'api-limits' : 'public-api-limits' });

    const { database, db } = openCopy(file);
    const tables = database
      .prepare<[], string>("SELECT name FROM sqlite_master WHERE type = 'table' AND name LIKE 'wp%'")
      .pluck()
      .all();
    const api = { address, isSignedIn: login !== undefined };
    return {
      db,
      file,
      tables,
      latin1Tables: [],
      label: address,
      isExport: true,
      api,
      close: async () => void database.close(),
    };
  });
}

function checkLogin(login: string, { protocol, hostname, username }: URL, { requests }: SourceOptions): void {
  if (!/^[^:]+:./.test(login))
    throw new EtlError('WP_APP_PASSWORD lacks a part: write the login, a colon and the application password.');
  if (protocol === 'http:' && !/^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname))
    throw new EtlError(
      `The application password would cross the network unencrypted: give --source https://${hostname}, or reach the site through an SSH tunnel to 127.0.0.1.`,
    );
  if (username || requests.auth || Object.keys(requests.headers).some((name) => /^authorization$/i.test(name)))
    throw new EtlError(
      "The server's own login (--auth) and WP_APP_PASSWORD both need the Authorization header: have the server let this machine in without its login, or leave one of them out.",
    );
}

function unreadable(address: string, error: Failure | ApiRefusal): EtlError {
  const advice =
    error instanceof NoJson
      ? FIREWALL_ADVICE
      : error instanceof ApiRefusal
        ? `A plugin may close the API to visitors, or to all but some accounts: set WP_APP_PASSWORD to an administrator's, ${OTHER_SOURCES}`
        : `Check the address and run the same command again, which carries on where it stopped. --rate and --timeout help with a slow server`;
  return new EtlError(`The REST API of ${address} cannot be read: ${error.message}. ${advice}.`);
}
