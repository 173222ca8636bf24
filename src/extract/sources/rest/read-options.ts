import { API_TEMPLATES } from '../../../model/wordpress.ts';
import { groupBy } from '../../../support/collections.ts';
import { asList, asObject, asText, type Json, type JsonObject } from '../../../support/json.ts';
import { readStoredValue } from '../../../support/php/stored-value.ts';
import { folderOf } from '../staging/inferred-home.ts';
import { type Api, type Query, unlessRefused } from './api.ts';
import type { Terms } from './stage-terms.ts';

type Options = Record<string, Json | undefined>;

const SAME_NAMES = [
  'gmt_offset',
  'timezone_string',
  'site_logo',
  'site_icon',
  'show_on_front',
  'page_on_front',
  'page_for_posts',
  'date_format',
  'use_smilies',
  'default_category',
];

/** What only an administrator is told. Each is missing where the site refuses it. */
export type AdminFacts = Partial<Record<'settings' | 'themes' | 'plugins' | 'widgets' | 'template-parts', Json>>;

export async function readAdminFacts(api: Api, onRefused: (name: string) => void): Promise<AdminFacts> {
  const queries: Record<keyof AdminFacts, Query> = {
    settings: {},
    themes: { status: 'active' },
    plugins: { _fields: 'plugin,status' },
    widgets: { context: 'edit', _fields: 'id,id_base,sidebar,instance' },
    'template-parts': { context: 'edit' },
  };
  const facts: AdminFacts = {};
  for (const [name, query] of api.isSignedIn ? Object.entries(queries) : []) {
    const json = await unlessRefused(api.get(`wp/v2/${name}`, query, true)).catch(() => undefined);
    if (json === undefined) onRefused(name);
    else facts[name as keyof AdminFacts] = json;
  }
  return facts;
}

/** The options that the API states, under WordPress's names. */
export function statedOptions(index: JsonObject, facts: AdminFacts, terms: Terms): Options {
  const said = { ...index, ...asObject(facts.settings) };
  const { stylesheet = 'unknown', template } = asObject(asList(facts.themes)[0]);
  const active = asList(facts.plugins)
    .map(asObject)
    .filter(({ status }) => status !== 'inactive');
  const homeFolder = folderOf(asText(index.home));
  const bases = new Map([...terms.bases].map(([taxonomy, base]) => [taxonomy, base.slice(homeFolder.length)]));
  const baseOf = (taxonomy: string): string | undefined => (bases.get(taxonomy) === '' ? '.' : bases.get(taxonomy));
  return {
    ...Object.fromEntries(SAME_NAMES.map((name) => [name, said[name]])),
    home: index.home,
    siteurl: index.url,
    blogname: index.name,
    blogdescription: index.description,
    WPLANG: said.language,
    category_base: baseOf('category'),
    tag_base: baseOf('post_tag'),
    [API_TEMPLATES]: Object.fromEntries(
      [...bases].map(([taxonomy, base]) => [
        taxonomy,
        `${base}/%${terms.nested.has(taxonomy) ? 'pagename' : 'postname'}%`,
      ]),
    ),
    active_plugins: facts.plugins && active.map(({ plugin }) => asText(plugin)),
    ...(facts.themes && { stylesheet, template }),
    [`theme_mods_${facts.themes ? asText(stylesheet) : ''}`]: {
      nav_menu_locations: Object.fromEntries(terms.menuLocations),
    },
    ...widgetOptions(asList(facts.widgets).map(asObject)),
  };
}

function widgetOptions(widgets: JsonObject[]): Options {
  const areas = [...groupBy(widgets, ({ sidebar }) => asText(sidebar))].map(([area, own]) => [
    area,
    own.map(({ id }) => id),
  ]);
  const settings = [...groupBy(widgets, ({ id_base }) => asText(id_base))].map(([base, own]) => [
    `widget_${base}`,
    Object.fromEntries(own.map(({ id, instance }) => [asText(id).replace(/.*-/, ''), settingsOf(asObject(instance))])),
  ]);
  return { ...Object.fromEntries(settings), sidebars_widgets: Object.fromEntries(areas) };
}

/** Only a widget that allows it is given as JSON. */
function settingsOf({ raw, encoded }: JsonObject): Json {
  return raw ?? readStoredValue(Buffer.from(asText(encoded), 'base64').toString());
}
