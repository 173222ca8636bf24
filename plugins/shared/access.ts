import {
  asId,
  asList,
  asObject,
  asText,
  EVERYONE,
  type Gate,
  groupBy,
  type Json,
  type JsonObject,
  metaValue,
  type Plugin,
  type PluginSource,
  type PostOutline,
  parseJson,
  type SourceReader,
} from '../../src/plugin-kit.ts';

// What membership plugins have in common.

export const LOGGED_IN = 'logged-in';

export const ACCESS_AUDIT = {
  data: 'carried',
  note: 'What it restricted is private, and access says to whom. Memberships and payments stay behind.',
} as const;

export const forVisitors = (): Gate => ({ to: [EVERYONE] });
export const forLoggedIn = (): Gate => ({ to: [LOGGED_IN] });

/** Whether a setting is switched on, however the plugin writes that. */
export function isOn(value: Json | undefined): boolean {
  return value === true || /^(?:1|true|yes|on)$/.test(asText(value));
}

/** An option that holds an object, as PHP's or as JSON. */
export async function settingsIn(reader: SourceReader, option: string): Promise<JsonObject> {
  const value = await reader.option(option);
  return asObject(typeof value === 'string' ? parseJson(value) : value);
}

export function idsIn(value: Json | undefined): number[] {
  return itemsIn(value).flatMap((item) => asId(item) ?? []);
}

/** These terms, and all below them. */
export function withDescendants(ids: number[], terms: { term_id: number; parent: number }[]): number[] {
  const children = groupBy(terms, (term) => term.parent);
  const all = new Set(ids);
  for (const id of all) for (const child of children.get(id) ?? []) all.add(child.term_id);
  return [...all];
}

/** The posts that have a meta key switched on. */
export async function idsWith(reader: SourceReader, key: string): Promise<number[]> {
  const rows = await reader.rows('postmeta', { meta_key: [key] });
  return rows.filter((row) => isOn(row.meta_value)).map((row) => row.post_id);
}

/** The hooks of a plugin that showed no page at all to visitors, where `closes` says that it was set to. */
export function closingSite(
  closes: (source: PluginSource) => Promise<unknown>,
  to = LOGGED_IN,
): Pick<Plugin, 'setup' | 'survey'> {
  return {
    setup: async (source) => Boolean(await closes(source)),
    survey: { post: { load: (_rows, _source, isClosed) => (isClosed ? () => ({ restrictedTo: [to] }) : undefined) } },
  };
}

/** The items of a list, or of a text with commas. */
export function itemsIn(value: Json | undefined): string[] {
  const items = typeof value === 'object' ? asList(value).map(asText) : asText(value).split(',');
  return items.map((item) => item.trim()).filter(Boolean);
}

/** Such as `role:editor`, from each kind with its items. Without any, all who were logged in. */
export function audience(kinds: Record<string, Json | undefined>): string[] {
  const named = Object.entries(kinds).flatMap(([kind, value]) => itemsIn(value).map((item) => `${kind}:${item}`));
  return named.length > 0 ? named : [LOGGED_IN];
}

/** One key of every term's meta, by the term's id. */
export async function termMeta(reader: SourceReader, key: string): Promise<Map<number, Json>> {
  const rows = await reader.rows<{ term_id: number }>('termmeta', { meta_key: [key] });
  const metaOf = await reader.meta(
    'term',
    rows.map((row) => row.term_id),
    [key],
  );
  return new Map(rows.map(({ term_id: id }) => [id, metaValue(metaOf(id), key) ?? null]));
}

/** The posts of a type that holds a plugin's settings, such as its plans. There are few. */
export async function postsOfType(reader: SourceReader, type: string): Promise<PostOutline[]> {
  const posts: PostOutline[] = [];
  for await (const rows of reader.postOutlines('in', [type])) posts.push(...rows);
  return posts;
}
