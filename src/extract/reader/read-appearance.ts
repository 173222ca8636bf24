import type { Site } from '../../model/site.ts';
import { asId, asList, asObject, asText, type JsonObject } from '../../support/json.ts';
import type { Reader } from './reader.ts';

/** What the site showed around its pages. Texts are as stored. */
export async function readAppearance(reader: Reader, theme: string, mods: JsonObject): Promise<Site['appearance']> {
  const options = await reader.options(['site_logo', 'site_icon', 'sidebars_widgets']);
  const areas = Object.entries(asObject(options.sidebars_widgets)).filter(
    ([area]) => !/^(?:wp_inactive|orphaned)_widgets/.test(area),
  );
  const placed = areas.flatMap(([area, ids]) =>
    asList(ids).flatMap((id) => {
      const [, base, number] = /^(.+)-(\d+)$/.exec(asText(id)) ?? [];
      return base && number ? { area, base, number } : [];
    }),
  );
  const stored =
    placed.length > 0 ? await reader.options([...new Set(placed.map(({ base }) => `widget_${base}`))]) : {};

  // An export has the styles of every theme that was ever used, and does not say which is in use.
  const styles = reader.tables
    .from('posts')
    .select('post_content')
    .where('post_type', '=', 'custom_css')
    .where('post_status', '=', 'publish');
  const css = await (theme ? styles.where('post_name', '=', theme.toLowerCase()) : styles)
    .orderBy('post_modified', 'desc')
    .limit(1)
    .executeTakeFirst();
  return {
    logoId: asId(mods.custom_logo) ?? asId(options.site_logo),
    iconId: asId(options.site_icon),
    customCss: css?.post_content.trim() ?? '',
    widgets: placed.map(({ area, base, number }) => ({
      area,
      base,
      settings: JSON.parse(JSON.stringify(asObject(Reflect.get(Object(stored[`widget_${base}`]), number)))),
    })),
  };
}
