import type { Site } from '../../model/site.ts';
import { asId, asList, asObject, asText, type JsonObject, parseJson } from '../../support/json.ts';
import { presetsIn } from '../styles/theme-json.ts';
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

  const css = await themePost(reader, 'custom_css', theme.toLowerCase());
  const styles = await themePost(reader, 'wp_global_styles', theme && `wp-global-styles-${slugOf(theme)}`);
  return {
    logoId: asId(mods.custom_logo) ?? asId(options.site_logo),
    iconId: asId(options.site_icon),
    customCss: css.trim(),
    presets: presetsIn(asObject(parseJson(styles))),
    widgets: placed.map(({ area, base, number }) => ({
      area,
      base,
      settings: JSON.parse(JSON.stringify(asObject(Reflect.get(Object(stored[`widget_${base}`]), number)))),
    })),
  };
}

/** An export has such a post for every theme that was ever used, and does not say which is in use. */
async function themePost(reader: Reader, type: string, slug: string): Promise<string> {
  const posts = reader.tables
    .from('posts')
    .select('post_content')
    .where('post_type', '=', type)
    .where('post_status', '=', 'publish');
  const post = await (slug ? posts.where('post_name', '=', slug) : posts)
    .orderBy('post_modified', 'desc')
    .orderBy('ID', 'desc')
    .limit(1)
    .executeTakeFirst();
  return post?.post_content ?? '';
}

/** A theme's folder may be `pub/twentytwentyfour` or `Pottery-1.2`. */
function slugOf(theme: string): string {
  return encodeURIComponent(theme.replace(/[. ]+/g, '-')).toLowerCase();
}
