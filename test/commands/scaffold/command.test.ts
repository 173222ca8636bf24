import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scaffoldLaravel } from '../../../src/commands/scaffold/laravel/scaffold-laravel.ts';
import { DEFAULT_SCHEMA } from '../../../src/load/database/schema/default/steps.ts';
import { etl, filesUnder, folder } from '../../support/run.ts';

const MIGRATION = 'database/migrations/2026_12_21_000000_wp_etl_create_default_schema.php';
const contents = (root) =>
  Object.fromEntries(filesUnder(root).map((path) => [path, readFileSync(join(root, path), 'utf8')]));

test('it lists what it wrote and what is left to do, and a second run changes nothing', async () => {
  const cwd = folder({ artisan: '' });
  const { code, stdout } = await etl(['scaffold', 'laravel'], { cwd });
  expect(code).toBe(0);
  for (const text of [
    MIGRATION,
    'etl.config.ts',
    "'providers' in config/app.php",
    'HasWordPressProfile;',
    'storage:link',
  ])
    expect(stdout).toContain(text);

  const before = contents(cwd);
  const again = JSON.parse((await etl(['scaffold', 'laravel', cwd, '--json'])).stdout);
  expect(again.written).toEqual([]);
  expect(again.left.map(({ path, differs }) => !differs && path).sort()).toEqual(
    Object.keys(before).filter((path) => path !== 'artisan'),
  );
  expect(contents(cwd)).toEqual(before);
});

test('a folder without artisan is refused', async () => {
  const { code, stderr, cwd } = await etl(['scaffold', 'laravel']);
  expect([code, filesUnder(cwd)]).toEqual([2, []]);
  expect(stderr).toContain('has no artisan file');
});

test('a file that cannot be written is named', () => {
  expect(() => scaffoldLaravel(folder({ artisan: '', app: 'a file' }))).toThrow(/app.*cannot be written/);
});

test("the application's own files stay, and the steps fit its layout", () => {
  const own = {
    artisan: '',
    'app/Models/Post.php': 'mine',
    'app/Models/User.php': 'use HasWordPressProfile;',
    'bootstrap/providers.php': '',
    'etl.config.mjs': 'export default {};',
  };
  const root = folder(own);
  const { written, left, next } = scaffoldLaravel(root);
  expect(contents(root)).toMatchObject(own);
  expect(written).not.toContain('etl.config.ts');
  expect(left).toEqual(['app/Models/Post.php', 'etl.config.mjs'].map((path) => ({ path, differs: true })));
  expect(next.slice(0, -1)).toEqual([
    { what: 'Add to the list in bootstrap/providers.php', lines: ['App\\Providers\\WordPressServiceProvider::class,'] },
    { what: 'Add to the settings in etl.config.mjs', lines: ["files: { folder: 'storage/app/public/uploads' },"] },
    { what: 'Add to the settings in etl.config.mjs', lines: ["content: { stylesheet: 'public/css/content.css' },"] },
  ]);
});

test('migrations sort after the one for users and after each other, and a renamed one is not written again', () => {
  const root = folder({ artisan: '', 'database/migrations/2031_05_06_120000_create_users_table.php': '' });
  const [first] = DEFAULT_SCHEMA;
  const path = (time, name) => `database/migrations/${time}_wp_etl_${name}.php`;
  expect(scaffoldLaravel(root, [first]).written).toContain(path('2031_05_06_120001', 'create_default_schema'));

  renameSync(
    ...['2031_05_06_120001', '2032_01_01_000000'].map((time) => join(root, path(time, 'create_default_schema'))),
  );
  const later = { name: '2027-01-01-000000-add-mood', add: { posts: [{ name: 'mood', type: 'name' }] } };
  expect(scaffoldLaravel(root, [first, later]).written).toEqual([path('2032_01_01_000001', 'add_mood')]);
});
