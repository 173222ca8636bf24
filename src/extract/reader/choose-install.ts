import { findInstalls, type Install, prefixesOfPosts, REQUIRED_TABLES } from '../../model/install.ts';
import { EtlError } from '../../support/errors.ts';
import { aliased, type Connection } from './connection.ts';

export interface InstallChoice {
  tablePrefix?: string | undefined;
  site?: number | undefined;
}

interface ListedSite {
  choice: InstallChoice;
  /** The choice, as it is typed. */
  flags: string;
  home: string;
}

const MOST_LISTED = 20;

export class SeveralSitesError extends EtlError {
  constructor(
    readonly problem: string,
    readonly sites: ListedSite[],
    readonly count: number,
  ) {
    const more = count > sites.length ? `\n  and ${count - sites.length} more` : '';
    super(`${problem}. Choose one with:\n${sites.map(({ flags, home }) => `  ${flags}  ${home}`).join('\n')}${more}`);
  }
}

/** Finds the site to migrate among the tables, and asks for a flag where there is more than one. */
export async function chooseInstall(
  source: Connection,
  choice: InstallChoice,
  statedPrefix?: string,
): Promise<Install> {
  const installs = findInstalls(source.tables);
  if (installs.length === 0) throw new EtlError(notWordPress(source));

  // What a backup or a wp-config.php says settles it, if the site is there.
  const isStated = installs.some((install) => install.networkPrefix === statedPrefix);
  const { tablePrefix = isStated ? statedPrefix : undefined, site } = choice;
  const chosen = installs
    .filter((install) => tablePrefix === undefined || [install.prefix, install.networkPrefix].includes(tablePrefix))
    .filter((install) => site === undefined || (install.networkSite ?? 1) === site);
  if (chosen.length === 1 && chosen[0]) return chosen[0];

  const problem = chosen.length
    ? `${source.label} holds ${chosen.length} WordPress sites`
    : `${source.label} holds no site that matches ${flagsOf({ tablePrefix, site })}`;
  const listed = chosen.length ? chosen : installs;
  throw new SeveralSitesError(problem, await describe(source, listed), listed.length);
}

function notWordPress({ label, tables, passedOver }: Connection): string {
  const ancient = [...tables, ...(passedOver?.keys() ?? [])].find((table) => table.endsWith('post2cat'));
  if (ancient)
    return `${label} is from before WordPress 2.3, as its table ${ancient} shows: load it into a newer WordPress, which upgrades it, and migrate that.`;
  const prefix = prefixesOfPosts(tables).find((prefix) => tables.includes(`${prefix}postmeta`));
  if (prefix === undefined) {
    return `${label} is not a WordPress database: it has no tables like wp_posts and wp_options, so check that --source names the right one.`;
  }
  const missing = REQUIRED_TABLES.map((table) => prefix + table).filter((table) => !tables.includes(table));
  return `${label} holds only part of a WordPress site: it lacks ${missing.join(', ')}, so use a source with all of the site's tables.`;
}

function flagsOf({ tablePrefix, site }: InstallChoice): string {
  const flags = [tablePrefix !== undefined && `--table-prefix ${tablePrefix}`, site !== undefined && `--site ${site}`];
  return flags.filter(Boolean).join(' ');
}

async function describe(source: Connection, installs: Install[]): Promise<ListedSite[]> {
  const oneNetwork = installs.every(
    (install) => install.networkSite && install.networkPrefix === installs[0]?.networkPrefix,
  );
  const sites: ListedSite[] = [];
  for (const { prefix, networkPrefix, networkSite } of installs.slice(0, MOST_LISTED)) {
    const home = await source.db
      .selectFrom(aliased(prefix, 'options'))
      .select('option_value')
      .where('option_name', '=', 'home')
      .executeTakeFirst();
    const choice = { tablePrefix: oneNetwork ? undefined : networkPrefix, site: networkSite ?? undefined };
    sites.push({ choice, flags: flagsOf(choice), home: home?.option_value ?? '' });
  }
  return sites;
}
