import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newDatabase } from '../support/databases.ts';
import { copyDrizzleApp, hasDrizzleApp } from '../support/drizzle-app.ts';
import { hasHugo } from '../support/generators.ts';
import { hasLaravel, laravelApp } from '../support/laravel.ts';
import { filesUnder, folder } from '../support/run.ts';
import { hasPostgres } from '../support/servers.ts';
import { tsc } from '../support/tsc.ts';
import { blocksOf, textOf } from './pages.ts';
import { BACKUP, follow } from './reader.ts';

const [OLD_PATH, NEW_PATH] = ['/2019/04/three-beds-no-digging/', '/blog/three-beds-no-digging'];
const [TEXT, PICTURE] = ['Twelve scaffold boards', 'uploads/2019/04/raised-beds.png'];

test.each(['README.md', 'docs/getting-started.md'])('%s leads from a backup to a previewed site', async (page) => {
  const { site } = await follow(page, folder(BACKUP));
  const post = await fetch(site + OLD_PATH);
  expect([post.url, await post.text()]).toEqual([site + NEW_PATH, expect.stringContaining(TEXT)]);
  expect((await fetch(`${site}/storage/${PICTURE}`)).status).toBe(200);
});

test.skipIf(!hasHugo)('the Markdown guide leads to a built site with its redirects', async () => {
  const cwd = folder(BACKUP);
  await follow('docs/guides/markdown-site.md', cwd);
  expect(textOf(join(cwd, 'my-site/public', NEW_PATH, 'index.html'))).toContain(TEXT);
  expect(textOf(join(cwd, 'maps/_redirects'))).toContain(NEW_PATH);
  expect(filesUnder(cwd)).toEqual(
    expect.arrayContaining([`my-site/public/storage/${PICTURE}`, `my-astro-site/public/storage/${PICTURE}`]),
  );
  // The guide's config has taken the draft away again.
  const drafts = filesUnder(cwd).filter((file) => file.endsWith('seed-order-for-spring.md'));
  expect(drafts.map((file) => file.split('/')[0])).toEqual(['content', 'my-astro-site']);
});

test('the guide to your own tables fills them, with a config that compiles', async () => {
  const page = 'docs/guides/own-tables.md';
  const db = await newDatabase('SQLite', blocksOf(page).find(({ language }) => language === 'sql').code);
  const cwd = folder({ ...BACKUP, '.env': `DATABASE_URL=${db.url}\n` });
  await follow(page, cwd);
  expect(await db.lists('select path, name from articles join members m on m.id = author_id')).toContainEqual([
    NEW_PATH,
    'Head Grower',
  ]);
  expect(textOf(join(cwd, 'maps/nginx-http.conf'))).toContain(NEW_PATH);
  expect(await tsc(cwd, ['etl.config.ts'])).toBe('');
});

test.skipIf(!hasLaravel)('the Laravel guide leads to an application that shows a post', async () => {
  const page = 'docs/guides/laravel.md';
  const app = laravelApp(BACKUP);
  const [provider, trait] = textOf(page).match(/(?<=\| `)(?:App|use )\\.*(?=` \|$)/gm);
  app.edit('config/app.php', '// Application providers', provider);
  app.edit('app/Models/User.php', '// Traits', trait);
  app.edit('config/view.php', "'paths' => []", "'paths' => [resource_path('views')]");
  await follow(page, app.root);

  const [location, html] = await app.evaluate(
    String.raw`require 'routes/web.php';
    $get = fn ($path) => app(Illuminate\Contracts\Http\Kernel::class)->handle(Illuminate\Http\Request::create($path));
    return [$get($input[0])->headers->get('Location'), $get($input[1])->getContent()];`,
    [OLD_PATH, NEW_PATH],
  );
  expect([location, html]).toEqual([expect.stringContaining(NEW_PATH), expect.stringContaining(TEXT)]);
  expect(filesUnder(join(app.root, 'storage/app/public'))).toContain(PICTURE);
});

test.skipIf(!hasPostgres || !hasDrizzleApp)('the TypeScript guide leads to a redirect and a login', async () => {
  const clone = folder();
  const settings = join(copyDrizzleApp(join(clone, 'examples')), '.env.example');
  const { url } = await newDatabase('PostgreSQL');
  writeFileSync(settings, textOf(settings).replace(/postgres:\S+/, url));
  const { output } = await follow('docs/guides/typescript.md', clone);
  expect(output).toMatch(/HTTP\/1.1 301.*"name":"Head Grower"/s);
});
