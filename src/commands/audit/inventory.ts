import type { PipelineContext } from '../../../pipelines/context.ts';
import { isBookkeeping } from '../../../transforms/custom-fields.ts';
import { plainText } from '../../../transforms/html/plain-text.ts';
import { countMetaKeys } from '../../extract/reader/statistics.ts';
import type { Example, Inventory } from '../../model/inventory.ts';
import type { Entry } from '../../model/site-index.ts';

export async function takeInventory({
  reader,
  siteContext,
}: Pick<PipelineContext, 'reader' | 'siteContext'>): Promise<Inventory> {
  const { site, index } = siteContext;
  const types = new Map<string, Inventory['types'][number]>();
  for (const entry of migrated(index.pages('post'))) {
    const { type, facts } = entry;
    const row = types.get(type) ?? { type, count: 0, statuses: {}, example: null };
    row.statuses[facts.status] = (row.statuses[facts.status] ?? 0) + 1;
    types.set(type, { ...row, count: row.count + 1, example: row.example ?? exampleOf(entry) });
  }

  const taxonomies = new Map<string, Inventory['taxonomies'][number]>();
  for (const entry of migrated(index.pages('term'))) {
    const { count = 0, example } = taxonomies.get(entry.type) ?? {};
    taxonomies.set(entry.type, { taxonomy: entry.type, count: count + 1, example: example ?? exampleOf(entry) });
  }

  const { prefix, networkSite } = reader.install;
  const fields = await countMetaKeys(reader.tables, [...types.keys()]);
  return {
    site: {
      url: site.home,
      name: plainText(site.name),
      table_prefix: reader.isExport ? null : prefix,
      network_site: networkSite,
    },
    types: [...types.values()].sort((a, b) => b.count - a.count),
    taxonomies: [...taxonomies.values()].sort((a, b) => b.count - a.count),
    custom_fields: fields.filter(({ key }) => !isBookkeeping(key, siteContext)),
    active_plugins: site.activePlugins,
  };
}

export function* migrated<Item extends Entry>(pages: Iterable<Item[]>): Iterable<Item> {
  for (const page of pages) yield* page.filter((entry) => !entry.skip);
}

function exampleOf({ visibility, oldUrl, path }: Entry): Example | null {
  return visibility === 'live' && oldUrl && path && path !== '/' ? { from: oldUrl, to: path } : null;
}
