import { describe, expect, test } from 'vitest';
import { scaffoldLaravel } from '../../../src/commands/scaffold/laravel/scaffold-laravel.ts';
import { DEFAULT_SCHEMA } from '../../../src/load/database/schema/default/steps.ts';
import { optional, refers, tablesAfter, zeroed } from '../../../src/load/database/schema/table-spec.ts';
import { DATABASES } from '../../support/databases.ts';
import { hasLaravel, laravelApp } from '../../support/laravel.ts';

const LATER_STEP = {
  name: '2099-01-01-000000-add-offers',
  add: {
    posts: [...optional('decimal', 'offer'), refers('editor_id', 'users'), ...zeroed('flag', 'boosted')],
    users: optional('time', 'seen_at'),
  },
};
const STEPS = [...DEFAULT_SCHEMA, LATER_STEP];
const TABLES = tablesAfter(STEPS);

const columnsIn = (app) =>
  app.evaluate('return array_combine($input, array_map(fn ($table) => Schema::getColumnListing($table), $input));', [
    ...TABLES.keys(),
  ]);

describe.skipIf(!hasLaravel)('migrations', () => {
  for (const { name, isThere, create } of DATABASES) {
    test.skipIf(!isThere)(`hold awkward values in ${name}, and roll back to what was there`, async () => {
      const [app, url] = [laravelApp(), (await create()).url];
      app.useDatabase(url);
      await app.artisan('migrate');
      await app.evaluate("User::create(['name' => 'First', 'email' => 'first@new.example', 'password' => 'x']);");
      const before = await columnsIn(app);

      scaffoldLaravel(app.root, STEPS);
      await app.artisan('migrate');
      const columns = await columnsIn(app);
      for (const [table, spec] of TABLES)
        expect(columns[table]).toEqual(expect.arrayContaining(spec.columns.map((column) => column.name)));

      const held = await app.evaluate(`
        $editor = User::create(['name' => 'Second', 'email' => 'second@new.example', 'password' => 'x']);
        $add = fn ($path, $more = []) => rescue(fn () => DB::table('posts')->insert(
          $more + ['type' => 'post', 'status' => 'published', 'title' => '', 'slug' => 'a', 'path' => $path]), false, false);
        $long = '/'.bin2hex(random_bytes(5000));
        $added = array_map($add, ['/cafe', '/Cafe', '/café', "{$long}a", "{$long}b", null, null, '/cafe', "{$long}a"]);
        $add('/full', ['id' => 2 ** 40, 'menu_order' => -1, 'content' => str_repeat('🍞', 50000), 'editor_id' => $editor->id,
          'published_at' => '1912-04-15 02:20:00', 'updated_at' => '2099-01-01 00:00:00', 'offer' => '123456789012345678.12345678']);
        $editor->delete();
        $full = (array) DB::table('posts')->find(2 ** 40);
        return ['added' => $added, 'found' => DB::table('posts')->where('path', '/cafe')->count(), 'content' => mb_strlen($full['content'])] + $full;`);
      expect(held).toMatchObject({
        added: [true, true, true, true, true, true, true, false, false],
        found: 1,
        content: 50000,
        menu_order: -1,
        editor_id: null,
        published_at: '1912-04-15 02:20:00',
        updated_at: '2099-01-01 00:00:00',
        offer: '123456789012345678.12345678',
      });
      expect(held).not.toHaveProperty('path_hash');

      await app.artisan('migrate:rollback');
      expect(await columnsIn(app)).toEqual(before);
      expect(await app.evaluate("return User::pluck('name');")).toEqual(['First']);
    });
  }

  test("refuse before they change anything where a table or column is the application's", async () => {
    const app = laravelApp();
    await app.artisan('migrate');
    await app.evaluate("DB::unprepared('CREATE TABLE tags (name); ALTER TABLE users ADD bio');");
    scaffoldLaravel(app.root);
    await expect(app.artisan('migrate')).rejects.toThrow('The database already has users.bio, tags.');
    expect((await columnsIn(app)).settings).toEqual([]);
  });
});
