import type { Flags } from '../../config/flags.ts';
import type { Example, Inventory } from '../../model/inventory.ts';
import { type AddressedKind, defaultPattern } from '../../model/options.ts';
import { withoutPassword } from '../../support/connections/without-password.ts';
import { passwordVariableOf, TARGET_VARIABLE } from '../secrets.ts';
import { comment, indented, literal, propertyName } from '../types/source-text.ts';
import type { Draft } from './draft/draft.ts';
import { draftText } from './draft/draft-text.ts';
import type { FoundTarget } from './find-target.ts';
import { type ServedPlaces, servedPlaces } from './project.ts';

/** All that a config is written from. */
export interface ConfigParts {
  flags: Flags;
  inventory: Inventory;
  target: FoundTarget;
  draft?: Draft;
  /** Whether the user chose the Laravel application in the working folder. */
  isForLaravel?: boolean;
  /** The address at which the user has said that the site is up. */
  oldSite?: string;
  ignoreRestrictions?: string[];
}

const MOST_FIELDS = 8;

/**
 * An `etl.config.ts` that changes nothing but what the draft does, and shows in comments what this site's owner may want to.
 * `types` is the module that exports `Tables`.
 */
export function configText(parts: ConfigParts, types?: string): string {
  const { inventory, flags, draft } = parts;
  const { site, types: postTypes, taxonomies, active_plugins: plugins } = inventory;
  const { imports, mapping, helpers } = draft
    ? draftText(draft, types !== undefined)
    : { imports: ['defaultMapping', 'extend', 'ref', 'skip'], mapping: exampleLines(inventory), helpers: [] };
  const names = ['defineConfig', ...imports].sort((one, other) => one.localeCompare(other, 'en'));
  const served = draft || parts.isForLaravel ? servedPlaces() : undefined;
  const lines = [
    `import { ${names.join(', ')} } from 'wp-etl';`,
    ...(types ? [`import type { Tables } from ${literal(types)};`] : []),
    '',
    comment(`${site.name} (${site.url})`),
    ...(plugins?.length ? [comment(`Active plugins: ${plugins.join(', ')}`)] : []),
    `export default defineConfig${types ? '<Tables>()' : ''}({`,
    ...indented([
      ...givenLines(flags),
      ...targetLines(parts),
      '',
      ...privacyLines(parts),
      ...servedLines(parts, served),
      comment(
        'Post types to take although they are skipped, to leave behind, and to publish although they had no pages.',
      ),
      `types: { include: ${literal(flags.includeTypes ?? [])}, exclude: ${literal(flags.excludeTypes ?? [])}, public: [] },`,
      '',
      comment("New addresses. 'keep' in place of a pattern keeps the old ones."),
      'paths: {',
      ...indented([
        ...(served?.url ? [`// uploads: ${literal(served.url)}, ${comment('where files.folder is served')}`] : []),
        ...patternLines(
          'posts',
          'post',
          postTypes.map((row) => ({ ...row, name: row.type })),
        ),
        ...patternLines(
          'terms',
          'term',
          taxonomies.map((row) => ({ ...row, name: row.taxonomy })),
        ),
      ]),
      '},',
      '',
      ...customFieldLines(inventory),
      ...mapping,
    ]),
    '});',
    ...(helpers.length > 0 ? ['', ...helpers] : []),
  ];
  return `${lines.join('\n')}\n`;
}

function givenLines({ source = [], uploads, alias, ...flags }: Flags): string[] {
  const sources = [source].flat();
  const { database, encoding, allowTruncated, tablePrefix, site, siteUrl, out, skipFiles } = flags;
  const others = Object.entries({
    database,
    encoding,
    allowTruncated,
    tablePrefix,
    site,
    siteUrl,
    out,
    skipFiles,
    aliases: alias,
  });
  const orExample = (key: string, value: string | undefined, example: string): string =>
    value === undefined ? `// ${key}: ${literal(example)},` : `${key}: ${literal(withoutPassword(value))},`;
  return [
    ...passwordVariablesOf({ source, uploads }).map((name) => comment(`The password is left out: set ${name}.`)),
    sources.length > 1 ? `source: ${literal(sources)},` : orExample('source', sources[0], 'site.sql.gz'),
    ...others.flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${literal(value)},`)),
    comment(
      'Without uploads, files come from the source if it has them, and are otherwise downloaded from the old site.',
    ),
    orExample('uploads', uploads, 'wp-content/uploads'),
  ];
}

/** Those that have to give the passwords which the config leaves out of the old site's addresses. */
export function passwordVariablesOf({ source = [], uploads = '' }: Flags): string[] {
  return [
    ...new Set(
      [source, uploads]
        .flat()
        .filter((url) => url !== withoutPassword(url))
        .map(passwordVariableOf),
    ),
  ];
}

function targetLines(parts: ConfigParts): string[] {
  const { flags, target } = parts;
  if (parts.isForLaravel) return [comment("The target is the database in Laravel's .env.")];
  if (target.variable)
    return [`target: process.env${/^\d/.test(target.variable) ? `['${target.variable}']` : `.${target.variable}`},`];
  if (hidesPassword(parts))
    return [comment(`Set this variable to the URL with its password, in .env.`), `target: 'env:${TARGET_VARIABLE}',`];
  return [
    comment('postgres://…, mysql://… or a SQLite file. A password belongs in .env: process.env.DATABASE_URL.'),
    flags.target === undefined ? "// target: 'out/site.sqlite'," : `target: ${literal(flags.target)},`,
  ];
}

function privacyLines({ oldSite, ignoreRestrictions }: ConfigParts): string[] {
  if (oldSite)
    return [
      comment('Runs open each page there as a visitor, and keep private what it hides.'),
      `oldSite: { url: ${literal(oldSite)} },`,
      '',
    ];
  return ignoreRestrictions
    ? [comment('Whatever these plugins hid is published.'), `ignoreRestrictions: ${literal(ignoreRestrictions)},`, '']
    : [];
}

export function hidesPassword({ flags: { target = '' }, target: { variable } }: ConfigParts): boolean {
  return !variable && target !== withoutPassword(target);
}

/** Only suggested, unless they are the kit's: a run would put every upload into the project. */
function servedLines({ isForLaravel }: ConfigParts, served: ServedPlaces | undefined): string[] {
  if (!served) return [];
  const start = isForLaravel ? '' : '// ';
  return [
    comment(
      `To put the files and the content's stylesheet where the application serves them${served.url ? ', with paths.uploads below' : ''}:`,
    ),
    `${start}files: { folder: ${literal(served.folder)} },`,
    `${start}content: { stylesheet: ${literal(served.stylesheet)} },`,
    '',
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

function fieldsOf({ custom_fields: fields }: Inventory, type: string): string[] {
  return fields.filter((field) => field.type === type && !field.key.startsWith('_')).map(({ key }) => key);
}

function customFieldLines(inventory: Inventory): string[] {
  const found = inventory.types.flatMap(({ type }) => {
    const keys = fieldsOf(inventory, type);
    return keys.length > 0
      ? comment(`  ${type}: ${keys.slice(0, MOST_FIELDS).join(', ')}${keys.length > MOST_FIELDS ? ', …' : ''}`)
      : [];
  });
  return found.length > 0 ? [comment('Custom fields in use:'), ...found, ''] : [];
}

function exampleLines(inventory: Inventory): string[] {
  const { types } = inventory;
  const field = types.flatMap(({ type }) => fieldsOf(inventory, type))[0] ?? 'subtitle';
  const column = propertyName(field.toLowerCase().replace(/\W+/g, '_'));
  return [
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
