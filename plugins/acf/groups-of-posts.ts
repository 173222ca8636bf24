import { asList, asObject, groupBy, type JsonObject, type PostRow } from '../../src/plugin-kit.ts';
import { DEEPEST_FIELD } from './definitions.ts';

/** The post of a field or a field group, with its content unserialized. */
export interface DefinitionPost {
  row: PostRow;
  settings: JsonObject;
}

/** Puts the definitions in the database into the form of ACF's JSON export. */
export function groupsOfPosts(posts: DefinitionPost[]): JsonObject[] {
  const groups = posts.filter(({ row }) => row.post_type === 'acf-field-group');
  const fields = posts.filter(({ row, settings }) => row.post_type === 'acf-field' && settings.type);
  fields.sort((a, b) => a.row.menu_order - b.row.menu_order || a.row.ID - b.row.ID);
  const ids = new Set([...groups, ...fields].map(({ row }) => row.ID));
  // An export may hold fields without their group. Those gather under 0.
  const children = groupBy(fields, ({ row }) => (ids.has(row.post_parent) ? row.post_parent : 0));

  const fieldsUnder = (id: number, depth: number): JsonObject[] =>
    (depth > DEEPEST_FIELD ? [] : (children.get(id) ?? [])).map(({ row, settings }) => ({
      ...settings,
      key: row.post_name,
      name: row.post_excerpt,
      label: row.post_title,
      ...holding(fieldsUnder(row.ID, depth + 1), settings),
    }));

  return [
    { key: '', fields: fieldsUnder(0, 0) },
    ...groups.map(({ row }) => ({ key: row.post_name, fields: fieldsUnder(row.ID, 0) })),
  ];
}

function holding(subFields: JsonObject[], settings: JsonObject): JsonObject {
  if (settings.type !== 'flexible_content') return subFields.length > 0 ? { sub_fields: subFields } : {};
  const layouts = asList(settings.layouts).map(asObject);
  // A field that names no layout belongs to the first.
  const byLayout = groupBy(subFields, (field) => field.parent_layout || layouts[0]?.key);
  return { layouts: layouts.map((layout) => ({ ...layout, sub_fields: byLayout.get(layout.key) ?? [] })) };
}
