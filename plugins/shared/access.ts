import {
  asList,
  asText,
  EVERYONE,
  type Gate,
  type Json,
  metaValue,
  type PostOutline,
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
