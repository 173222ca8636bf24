import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { builtInPlugins } from '../plugins/all.ts';
import { CORE_CAUSES } from '../src/report/explain.ts';
import { filesUnder } from './support/run.ts';

const FILES = ['src', 'pipelines', 'transforms', 'redirects', 'plugins'].flatMap((folder) =>
  filesUnder(folder).map((file) => join(folder, file)),
);
const textOf = (file) => readFileSync(file, 'utf8');
const IMPORTS = new Map(
  FILES.map((file) => [
    file,
    [...textOf(file).matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, path]) => join(dirname(file), path)),
  ]),
);

const BASE = ['src/model/', 'src/support/'];
const STAGES = [
  ...BASE,
  'src/extract/',
  'transforms/',
  'pipelines/',
  'redirects/',
  'src/load/',
  'src/config/',
  'src/report/',
  'src/passwords/',
  'plugins/all.ts',
];

/** Each part may import itself, and these. A file belongs to the first part that its path starts with. */
const MAY_IMPORT = {
  'src/support/': [],
  'src/model/': ['src/support/'],
  'src/extract/': BASE,
  'transforms/': BASE,
  'pipelines/': [...BASE, 'src/extract/reader/', 'transforms/'],
  'redirects/': [...BASE, 'src/extract/reader/'],
  'src/load/': BASE,
  'src/config/': [...BASE, 'src/report/causes/', 'plugins/options.ts'],
  'src/report/': BASE,
  'src/passwords/': BASE,
  'src/plugin-kit.ts': [...BASE, 'transforms/'],
  // The config is loaded by every command, and the kit would bring all transforms with it.
  'plugins/acf/options.ts': ['src/support/'],
  'plugins/': ['src/plugin-kit.ts'],
  'src/engine/': STAGES,
  'src/commands/': [...STAGES, 'src/engine/', 'plugins/options.ts'],
  'src/run.ts': [...STAGES, 'src/engine/'],
  'src/index.ts': [...STAGES, 'src/run.ts', 'plugins/acf/options.ts'],
};
const partOf = (file) => Object.keys(MAY_IMPORT).find((part) => file.startsWith(part));

test('every source file has its place in the layout', () => {
  expect(FILES.filter((file) => !partOf(file))).toEqual([]);
});

test.each(Object.entries(MAY_IMPORT))('imports in %s go one way', (part, allowed) => {
  const imports = FILES.filter((file) => partOf(file) === part).flatMap((file) =>
    IMPORTS.get(file).map((imported) => [file, imported]),
  );
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(([, imported]) => ![part, ...allowed].some((start) => imported.startsWith(start)))).toEqual([]);
});

test('no imports run in a circle, not even those of types', () => {
  const done = new Set();
  const circles = [];
  const visit = (file, way) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      for (const imported of IMPORTS.get(file) ?? []) visit(imported, [...way, file]);
      done.add(file);
    }
  };
  for (const file of FILES) visit(file, []);
  expect(circles).toEqual([]);
});

test('every cause that the source names has an explanation', () => {
  const plugins = builtInPlugins({ data: { acfGroups: [] }, code: { acfTypes: {} } });
  const known = [...CORE_CAUSES, ...plugins.flatMap(({ warnings = {} }) => Object.keys(warnings))];
  const named = FILES.flatMap((file) =>
    [
      ...textOf(file).matchAll(/\b(?:cause(?::| ===| !==| =) |warn\w*\(\s*)(?:[^'\n,]+\? '([\w-]+)' : )?'([\w-]+)'/g),
    ].flatMap(([, ...causes]) => causes.filter(Boolean).map((cause) => [file, cause])),
  );
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter(([, cause]) => !known.includes(cause))).toEqual([]);
});

/** Names that are ordinary words too, or that WordPress itself uses. */
const WORDS =
  /^(?:redirection|members|groups|amp|password[ -]protected|classic[ -]editor|coming-soon|block[ -]visibility|wordpress\.com)$/i;
const NICKNAMES = [
  'acf',
  'yoast',
  'wpseo',
  'aioseo',
  'rank_math',
  'wpml',
  'icl_',
  'pll_',
  'wc_',
  'et_pb',
  'vc_',
  'wpbakery',
  'as3cf',
  'coauthors',
];
/** These stand in records, columns and types that users' programs read. */
const RELEASED = /acfFields|acf_fields|export type \{ AcfFieldType \} from .*/g;
/** Backup plugins are named where their archives and their dumps' placeholders are read. */
const BACKUP_READER = /^src\/extract\/(?:archives\/|backups\/|sources\/dump\/placeholders)/;

test('only plugins/ names a WordPress plugin', () => {
  const plugins = builtInPlugins({ data: { acfGroups: [] }, code: { acfTypes: {} } });
  const names = [...plugins.flatMap(({ name, folders = [] }) => [name, ...folders]), ...NICKNAMES]
    .filter((name) => !WORDS.test(name))
    .map(
      (name) =>
        name.replace(/[^\w\s-]/g, '\\$&').replace(/[\s-]/g, '[\\s_-]?') + (name.endsWith('_') ? '' : '(?![a-z])'),
    );
  const anyName = new RegExp(`(?<![a-z])(?:${names.join('|')})`, 'gi');
  expect('a WooCommerce shop, readAcf(), wc_orders'.replace(/\B[A-Z](?=cf)/, ' $&').match(anyName)).toHaveLength(3);

  const core = FILES.filter((file) => !file.startsWith('plugins/') && !BACKUP_READER.test(file));
  const named = core.flatMap((file) => {
    const words = textOf(file)
      .replace(RELEASED, '')
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
    return (`${words} ${textOf(file).replace(RELEASED, '')}`.match(anyName) ?? []).map((name) => `${file}: ${name}`);
  });
  expect([...new Set(named)]).toEqual([]);
});
