import type { PluginList } from '../../engine/plugins/plugin-list.ts';
import type { Reader } from '../../extract/reader/reader.ts';
import { listAdministrators } from '../../extract/reader/statistics.ts';
import { tablesLeft } from '../../extract/reader/tables-left.ts';
import type { Install } from '../../model/install.ts';
import type { Site } from '../../model/site.ts';
import type { ActivePlugin, Extras } from './summary.ts';

/** A multisite's own, which say nothing of one site. */
const NETWORK_TABLES = ['blogs', 'blogmeta', 'site', 'sitemeta', 'registration_log'];

const UNKNOWN = {
  data: 'unknown',
  note: 'Its meta is kept in custom_fields. Its settings and tables stay behind.',
} as const;
const USERS_OWN = { data: 'carried', note: 'A plugin in your config deals with it.' } as const;

/** To be asked last, when the reader knows which tables a run reads. */
export async function auditExtras(reader: Reader, site: Site, known: PluginList): Promise<Extras> {
  const describe = (folder: string): ActivePlugin => {
    const plugin = known.inFolder(folder);
    return plugin
      ? { folder, name: plugin.name, ...(plugin.audit ?? USERS_OWN) }
      : { folder, name: folder, ...UNKNOWN };
  };
  const plugins = site.activePlugins && [...new Set(site.activePlugins)].map(describe);
  const administrators = await listAdministrators(reader);
  if (reader.isExport) return { administrators, plugins, tables: null, other_sites: [] };

  const { install } = reader;
  const { tables, otherSites } = await tablesLeft(reader.tables);
  const isBookkeeping = (name: string): boolean => {
    const bare = name.slice(install.prefix.length).toLowerCase();
    return name.startsWith(install.prefix) && (NETWORK_TABLES.includes(bare) || known.isBookkeeping('tables', bare));
  };
  return {
    administrators,
    plugins,
    tables: tables
      .map((table) => ({ ...table, bookkeeping: isBookkeeping(table.name) }))
      .sort((a, b) => (b.rows ?? 0) - (a.rows ?? 0)),
    other_sites: otherSites.map((other) => flagsFor(other, install)),
  };
}

function flagsFor({ networkPrefix, networkSite }: Install, own: Install): string {
  const prefix = networkPrefix !== own.networkPrefix && `--table-prefix ${networkPrefix}`;
  return [prefix, networkSite && `--site ${networkSite}`].filter(Boolean).join(' ');
}
