import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { laravelTarget } from '../../../src/config/laravel-env.ts';
import { inEachDatabase } from '../../support/databases.ts';
import { hasLaravel, laravelApp, scaffoldedApp } from '../../support/laravel.ts';
import { etl } from '../../support/run.ts';
import { SAMPLE } from '../../support/site.ts';

const ARGS = ['run', '--source', SAMPLE.dump, '--uploads', SAMPLE.uploads];

test.each([
  [{ DB_CONNECTION: 'sqlite' }, 'database/database.sqlite'],
  [
    { DB_CONNECTION: 'mariadb', DB_PASSWORD: 'p@ss/#', DB_PORT: '3307' },
    'mysql://root:p%40ss%2F%23@127.0.0.1:3307/laravel',
  ],
  [
    { DB_CONNECTION: 'pgsql', DB_HOST: 'db', DB_DATABASE: 'app', DB_USERNAME: 'me', DB_PASSWORD: 'null' },
    'postgres://me@db/app',
  ],
  [{ DB_CONNECTION: 'pgsql', DB_URL: 'postgres://me@db/other' }, 'postgres://me@db/other'],
  [{ DB_HOST: 'db' }, undefined],
])('%o is the target %s', (env, target) => {
  expect(laravelTarget(env)).toBe(target);
});

describe.skipIf(!hasLaravel)('etl run in a Laravel application', () => {
  test('makes no tables where artisan should', async () => {
    const { code, stderr } = await etl(ARGS, { cwd: laravelApp().root });
    expect([code, stderr]).toEqual([2, expect.stringContaining('run etl scaffold laravel and php artisan migrate')]);
  });

  inEachDatabase((create) => {
    test('loads the database of its .env, beside its own users', async () => {
      const db = await create();
      const app = await scaffoldedApp(db.url);
      const make = "User::create(['name' => $input, 'email' => $input, 'password' => Hash::make('own')])->id";
      await app.evaluate(`return ${make};`, 'developer@mail.example');
      await app.evaluate(`return ${make};`, 'GROWER@plot-nine.example');

      expect(await etl(ARGS, { cwd: app.root })).toMatchObject({ code: 0 });
      const found = await app.evaluate(
        `return [Post::find(12)->author->login, Post::find(10)->author->name, Post::find(10)->published_at->toIso8601String(),
          Post::published()->count(), Media::whereNull('checksum')->count(), ${make} > 4];`,
        'next@mail.example',
      );
      expect(found).toEqual(['secretary', 'GROWER@plot-nine.example', '2019-04-07T18:30:00+00:00', 5, 0, true]);
      expect(existsSync(join(app.root, 'storage/app/public/uploads/2019'))).toBe(true);
    });
  });
});
