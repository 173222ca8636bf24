import { addAllInOneRow, allInOne } from '../../plugins/all-in-one-seo.ts';
import { SiteSeo, seoPluginsOf } from '../../plugins/shared/seo/hooks.ts';
import type { Reader } from '../../src/extract/reader/reader.ts';
import type { Site } from '../../src/model/site.ts';
import type { Meta } from '../../src/model/wordpress.ts';

export async function loadSeo(reader: Reader, site: Site): Promise<SiteSeo> {
  const plugins = seoPluginsOf(site);
  return new SiteSeo(
    plugins,
    plugins.length > 0 ? await reader.options(plugins.flatMap(({ options }) => options)) : {},
  );
}

/** The meta of many records, with what an SEO plugin keeps for each in a table of its own. */
export async function metaWithSeo(
  reader: Reader,
  site: Site,
  kind: 'post' | 'term',
  ids: number[],
  keys?: string[],
): Promise<(id: number) => Meta> {
  const metaOf = await reader.meta(kind, ids, keys);
  if (!seoPluginsOf(site).includes(allInOne)) return metaOf;
  const rows = await reader.rowsWhere(`aioseo_${kind}s`, `${kind}_id`, ids);
  const byId = new Map(rows.map((row) => [row[`${kind}_id`], row]));
  return (id) => {
    const row = byId.get(id);
    return row ? addAllInOneRow(metaOf(id), row) : metaOf(id);
  };
}
