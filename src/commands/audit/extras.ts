import { describePlugin } from '../../../plugins/catalogue.ts';
import type { Reader } from '../../extract/reader/reader.ts';
import type { Install } from '../../model/install.ts';
import type { Site } from '../../model/site.ts';
import type { Extras } from './summary.ts';

/** Caches, logs and indexes, which nobody will miss. A `*` stands for any ending. */
const BOOKKEEPING = `
  actionscheduler_* yoast_* redirection_404 redirection_logs rank_math_internal_* rank_math_analytics_* rank_math_404_logs
  rank_math_redirections_cache aioseo_cache aioseo_notifications wc_*_lookup wc_admin_note* wc_order_stats wc_rate_limits
  wc_reserved_stock wc_product_download_directories woocommerce_log woocommerce_sessions wfblocks* wfconfig wffilemods
  wfhits wfissues wfknownfilelist wflogins wfstatus litespeed_* wpr_* e_events blogs blogmeta site sitemeta
  registration_log`;
const IS_BOOKKEEPING = new RegExp(`^(?:${BOOKKEEPING.trim().split(/\s+/).join('|').replaceAll('*', '.*')})$`, 'i');

/** To be asked last, when the reader knows which tables a run reads. */
export async function auditExtras(reader: Reader, site: Site): Promise<Extras> {
  const plugins = site.activePlugins && [...new Set(site.activePlugins)].map(describePlugin);
  if (reader.isExport) return { plugins, tables: null, other_sites: [] };

  const { install } = reader;
  const { tables, otherSites } = await reader.tablesLeft();
  const isBookkeeping = (name: string): boolean =>
    name.startsWith(install.prefix) && IS_BOOKKEEPING.test(name.slice(install.prefix.length));
  return {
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
