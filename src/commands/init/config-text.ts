import type { Flags } from '../../config/flags.ts';
import type { Example, Inventory } from '../../model/inventory.ts';
import { type AddressedKind, defaultPattern } from '../../model/options.ts';
import { comment, indented, literal, propertyName } from '../types/source-text.ts';

const MOST_FIELDS = 8;

/** An `etl.config.ts` that changes nothing yet, and shows in comments what this site's owner may want to. */
export function configText(inventory: Inventory, flags: Flags): string {
  const { site, types, taxonomies, active_plugins: plugins } = inventory;
  const lines = [
    "import { defaultMapping, defineConfig, extend, ref, skip } from 'wp-etl';",
    '',
    comment(`${site.name} (${site.url})`),
    ...(plugins?.length ? [comment(`Active plugins: ${plugins.join(', ')}`)] : []),
    'export default defineConfig({',
    ...indented([
      ...givenLines(flags),
      '',
      comment('Post types to take although they are skipped by default, and types to leave behind.'),
      `types: { include: ${literal(flags.includeTypes ?? [])}, exclude: ${literal(flags.excludeTypes ?? [])} },`,
      '',
      comment("New addresses. 'keep' in place of a pattern keeps the old ones."),
      'paths: {',
      ...indented([
        ...patternLines(
          'posts',
          'post',
          types.map((row) => ({ ...row, name: row.type })),
        ),
        ...patternLines(
          'terms',
          'term',
          taxonomies.map((row) => ({ ...row, name: row.taxonomy })),
        ),
      ]),
      '},',
      '',
      ...mappingLines(inventory),
    ]),
    '});',
  ];
  return `${lines.join('\n')}\n`;
}

function givenLines({ source = [], target, uploads, alias, ...flags }: Flags): string[] {
  const sources = [source].flat();
  const { database, encoding, allowTruncated, tablePrefix, site, siteUrl, out } = flags;
  const others = Object.entries({
    database,
    encoding,
    allowTruncated,
    tablePrefix,
    site,
    siteUrl,
    out,
    aliases: alias,
  });
  const orExample = (key: string, value: string | undefined, example: string): string =>
    value === undefined ? `// ${key}: ${literal(example)},` : `${key}: ${literal(withoutPassword(value))},`;
  return [
    ...(sources.some((one) => one !== withoutPassword(one))
      ? [comment('The password is left out: set WP_DB_PASSWORD.')]
      : []),
    sources.length > 1 ? `source: ${literal(sources)},` : orExample('source', sources[0], 'site.sql.gz'),
    ...others.flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${literal(value)},`)),
    comment('Without uploads, files are downloaded from the old site.'),
    orExample('uploads', uploads, 'wp-content/uploads'),
    comment('postgres://…, mysql://… or a SQLite file. A password belongs in the environment, not here.'),
    orExample('target', target, 'out/site.sqlite'),
  ];
}

function patternLines(
  key: string,
  kind: AddressedKind,
  rows: { name: string; count: number; example: Example | null }[],
): string[] {
  const lines = rows.map(({ name, count, example }) => {
    const note = example ? `${count}, such as ${example.from} → ${example.to}` : `${count}, none of them public`;
    return `// ${propertyName(name)}: ${literal(defaultPattern(kind, name))}, ${comment(note)}`;
  });
  return [`${key}: {`, ...indented(lines), '},'];
}

function mappingLines({ types, custom_fields: fields }: Inventory): string[] {
  const fieldsOf = (type: string): string[] =>
    fields.filter((field) => field.type === type && !field.key.startsWith('_')).map(({ key }) => key);
  const found = types.flatMap(({ type }) => {
    const keys = fieldsOf(type);
    return keys.length > 0
      ? comment(`  ${type}: ${keys.slice(0, MOST_FIELDS).join(', ')}${keys.length > MOST_FIELDS ? ', …' : ''}`)
      : [];
  });
  const field = types.flatMap(({ type }) => fieldsOf(type))[0] ?? 'subtitle';
  const column = propertyName(field.toLowerCase().replace(/\W+/g, '_'));
  return [
    ...(found.length > 0 ? [comment('Custom fields in use:'), ...found, ''] : []),
    comment('Either the default schema with a column of your own, which `etl schema make` can add:'),
    '// mapping: {',
    '//   ...defaultMapping,',
    `//   post: extend(defaultMapping.post, (post) => ({ ${column}: post.customFields[${literal(field)}] })),`,
    '// },',
    '',
    comment(
      'Or your own tables. A kind of record without a function is skipped, and a row without an id gets a new one.',
    ),
    '// mapping: {',
    "//   user: (user) => ({ table: 'users', match: 'email', row: { email: user.email, password: user.passwordHash } }),",
    '//   post: (post) =>',
    `//     post.type === ${literal(types[0]?.type ?? 'post')}`,
    "//       ? { table: 'articles', row: { title: post.title, body: post.markdown, author_id: ref('user', post.authorId) } }",
    "//       : skip('not an article'),",
    '// },',
  ];
}

function withoutPassword(url: string): string {
  return url.replace(/^([a-z]+:\/\/[^:/@]*):.*@/i, '$1@');
}
