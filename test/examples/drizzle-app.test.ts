import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { newDatabase } from '../support/databases.ts';
import { copyDrizzleApp, DRIZZLE_APP, hasDrizzleApp } from '../support/drizzle-app.ts';
import { folder } from '../support/run.ts';
import { hasPostgres } from '../support/servers.ts';

const ORIGIN = 'http://127.0.0.1:3000';

/** What the sample lacks. */
const MORE_POSTS = `INSERT INTO wp_posts (ID, post_type, post_status, post_author, post_date, post_date_gmt, post_name, post_title, post_password, post_content) VALUES
(40, 'post', 'private', 1, '2023-06-01 09:00:00', '2023-06-01 08:00:00', 'arrears', 'Arrears', '', 'Who owes rent.'),
(41, 'post', 'publish', 1, '2023-06-02 09:00:00', '2023-06-02 08:00:00', 'gate-code', 'Gate code', 'members', 'It is 1234.'),
(42, 'post', 'publish', 1, '2023-06-03 09:00:00', '2023-06-03 08:00:00', 'caf%c3%a9', 'Tea &lt;and&gt; cake', '', 'On Sundays.');`;

/** A copy of the example beside the sample site, with a database of its own. */
async function newApp() {
  const root = folder();
  const cwd = copyDrizzleApp(root);
  const dump = join(root, 'sample-site/dump.sql');
  const sample = readFileSync(dump, 'utf8').replace('grower@plot-nine', 'Grower@Plot-Nine');
  writeFileSync(dump, sample.replace('CREATE TABLE `wp_postmeta`', `${MORE_POSTS}\n$&`));

  const db = await newDatabase('PostgreSQL');
  const secret = randomBytes(32).toString('hex');
  writeFileSync(join(cwd, '.env'), `DATABASE_URL=${db.url}\nBETTER_AUTH_URL=${ORIGIN}\nBETTER_AUTH_SECRET=${secret}\n`);

  const env = { PATH: `${cwd}/node_modules/.bin:${process.env.PATH}`, PORT: '0' };
  return {
    cwd,
    db,
    /** Fails unless the program exits with 0. */
    async npx(program, ...args) {
      const { stdout } = await promisify(execFile)(program, args, { cwd, env }).catch((error) => {
        throw new Error(error.message + error.stdout);
      });
      return stdout;
    },
    async start() {
      const [program, ...args] = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8')).scripts.start.split(' ');
      const server = spawn(program, args, { cwd, env });
      const ended = once(server, 'close');
      onTestFinished(async () => {
        server.kill();
        await ended;
      });
      let errors = '';
      server.stderr.on('data', (text) => {
        errors += text;
      });
      const [line] = await Promise.race([once(server.stdout, 'data'), ended]);
      return /http:\S+/.exec(line)?.[0] ?? expect.fail(`The server did not start: ${errors}`);
    },
  };
}

async function expectPages(site) {
  const get = (path) => fetch(site + path, { redirect: 'manual' });
  const text = async (path) => (await get(path)).text();

  const post = await text('/blog/three-beds-no-digging');
  expect(post).toMatch(/<div class="wp-content">.*Twelve scaffold boards/s);
  expect(await text(/rel="stylesheet" href="(.+?)"/.exec(post)[1])).toContain('.wp-content');
  const picture = await get(/<img[^>]* src="(.+?)"/.exec(post)[1]);
  expect(picture.headers.get('content-type')).toBe('image/png');
  expect(picture.headers.get('content-security-policy')).toBe("script-src 'none'");
  expect(await text('/blog/café')).toContain('<h1>Tea &lt;and&gt; cake</h1>');
  expect(await text('/blog/category/growing')).toMatch(/tomatoes-and-blight.*three-beds-no-digging/s);

  for (const [old, path] of [
    ['/2019/04/three-beds-no-digging/', '/blog/three-beds-no-digging'],
    ['/2021/08/tomato-trouble/feed/', '/blog/tomatoes-and-blight'],
    ['/2023/06/caf%c3%a9/', '/blog/caf%C3%A9'],
    ['/?page_id=21', '/about/visiting'],
    ['/tag/no-dig/', '/blog/tag/no-dig'],
    ['/author/grower/', '/blog/author/grower'],
    ['/wp-content/uploads/2023/05/shed.png', '/uploads/2023/05/shed.png'],
  ]) {
    const { status, headers } = await get(old);
    expect([status, headers.get('location'), (await get(path)).status], old).toEqual([301, site + path, 200]);
  }

  for (const path of [
    '/blog/seed-order-for-spring',
    '/blog/arrears',
    '/2023/06/arrears/',
    '/blog/gate-code',
    '/report.html',
  ])
    expect((await get(path)).status, path).toBe(404);
  for (const path of ['/', '/blog/author/secretary', '/blog/author/grower'])
    expect(await text(path)).not.toMatch(/Seed order|Arrears|Gate code/);
}

async function expectLogins(site, db) {
  const send = (action, body) =>
    fetch(`${site}/api/auth/${action}/email`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', origin: ORIGIN },
      body: JSON.stringify(body),
    });
  const logIn = async (email, password) => (await send('sign-in', { email, password })).status;
  const hashOf = async (name) =>
    (await db.lists(`select password from account join "user" u on u.id = user_id where name = '${name}'`))[0][0];

  expect(await logIn('grower@plot-nine.example', 'runner beans')).toBe(401);
  expect(await hashOf('Head Grower')).toMatch(/^\$P\$/);

  const login = await send('sign-in', { email: 'Grower@Plot-Nine.example', password: 'compost heap' });
  const cookie = login.headers.getSetCookie()[0].split(';')[0];
  const session = await fetch(`${site}/api/auth/get-session`, { headers: { cookie } });
  expect((await session.json()).user.name).toBe('Head Grower');

  const rehashed = await hashOf('Head Grower');
  expect(rehashed).toMatch(/^\$2y\$12\$/);
  expect(await logIn('grower@plot-nine.example', 'compost heap')).toBe(200);
  expect(await hashOf('Head Grower')).toBe(rehashed);
  expect(await logIn('secretary@plot-nine.example', 'runner beans')).toBe(200);

  const newcomer = { name: 'Plot Eleven', email: 'plot-eleven@mail.example', password: 'early potatoes' };
  expect((await send('sign-up', newcomer)).status).toBe(200);
  expect(await logIn(newcomer.email, newcomer.password)).toBe(200);
  expect(await logIn(newcomer.email, 'late potatoes')).toBe(401);
}

describe.skipIf(!hasPostgres || !hasDrizzleApp)('examples/drizzle-app', () => {
  it('takes the sample site, and serves its pages, old addresses and logins', async () => {
    const { cwd, db, npx, start } = await newApp();
    const run = async () => JSON.parse(await npx('etl', 'run', '--json')).pipelines;
    const written = (pipelines) => Object.values(pipelines).reduce((sum, counts) => sum + counts.written, 0);

    await npx('drizzle-kit', 'push');
    expect(await run()).toMatchObject({ users: { written: 3 }, posts: { written: 9 } });
    expect(await npx('drizzle-kit', 'push')).toContain('No changes detected');
    expect(written(await run())).toBe(0);
    expect(JSON.parse(await npx('etl', 'verify', '--json')).differences).toEqual([]);

    await npx('etl', 'types');
    expect(readFileSync(join(cwd, 'etl.types.ts'), 'utf8')).toBe(
      readFileSync(join(DRIZZLE_APP, 'etl.types.ts'), 'utf8'),
    );
    await npx('tsc');

    const site = await start();
    await expectPages(site);
    await expectLogins(site, db);

    // The new hashes and the new account outlast a rerun.
    const before = await db.contents();
    expect(written(await run())).toBe(0);
    expect(await db.contents()).toEqual(before);
  }, 120_000);
});
