import { describe, expect, test } from 'vitest';
import { refuseOldServer } from '../../../src/load/database/dialects/refuse-old-server.ts';
import { placeOfTarget } from '../../../src/load/database/place.ts';
import { fingerprintsIn } from '../../../src/load/database/rows/fingerprints.ts';
import { Session } from '../../../src/load/database/session.ts';
import { inEachDatabase, newDatabase } from '../../support/databases.ts';
import { proxied } from '../../support/proxy.ts';
import { run } from '../../support/run.ts';
import { hasMysql, mysqlDatabase } from '../../support/servers.ts';
import { range, siteSql } from '../../support/site.ts';

const withoutMd5 = (url) => proxied(url, (text) => text.replaceAll('md5(', 'md6('));

inEachDatabase(
  (create, name) => {
    test('without md5(), long rows are handed over a few at a time', async () => {
      const db = await create(
        'create table notes (id int primary key, body longtext); create table parts (note_id int, body longtext)',
      );
      const ids = ['1', '2', '3', '4', '5'];
      for (const id of ids) {
        await db.execute(`insert into notes values (${id}, '${id.repeat(1_500_000)}')`);
        for (const part of 'abc') await db.execute(`insert into parts values (${id}, '${part.repeat(500_000)}')`);
      }
      const children = [{ table: 'parts', foreignKey: 'note_id', scope: {}, columns: ['body'] }];
      const layout = { table: 'notes', key: 'id', columns: ['body'], children };
      const session = await Session.open(placeOfTarget(name === 'SQLite' ? db.url : await withoutMd5(db.url)), 'read');
      const catalog = await session.catalog();

      const fetched = [];
      const watcher = {
        transformQuery: ({ node }) => node,
        async transformResult({ result }) {
          const long = result.rows.filter((row) => Object.values(row).some((value) => value?.length > 1000));
          if (long.length > 0) fetched.push([...new Set(long.map(({ id }) => id))].join());
          return result;
        },
      };
      const fingerprintsOf = (some) =>
        session.run((link) => fingerprintsIn({ ...link, db: link.db.withPlugin(watcher) }, catalog, layout, some));
      const together = await fingerprintsOf([...ids, '6']);
      expect(fetched).toEqual(['1,2', '3,4', '5', '1,2', '3,4', '5']);
      expect([...together.keys()]).toEqual(ids);
      for (const id of ids) expect((await fingerprintsOf([id])).get(id)).toBe(together.get(id));
      await session.close();
    });
  },
  ['SQLite', 'MariaDB'],
);

test('SQLite gives the fingerprint of a row of 999 columns', async () => {
  const columns = range(998, (number) => `c${number}`);
  const db = await newDatabase(
    'SQLite',
    `create table wide (id int primary key, ${columns}); insert into wide (id) values (1)`,
  );
  const session = await Session.open(placeOfTarget(db.url), 'read');
  const catalog = await session.catalog();
  const layout = { table: 'wide', key: 'id', columns, children: [] };
  const found = await session.run((link) => fingerprintsIn(link, catalog, layout, ['1']));
  await session.close();
  expect([...found.keys()]).toEqual(['1']);
});

describe.skipIf(!hasMysql)('a MySQL server without md5()', () => {
  test('is read and written, and tells an edit from a row that was written with it', async () => {
    const db = await newDatabase('MariaDB');
    const site = (title) => ({ posts: [1, 2].map((id) => ({ id, title, content: 'Grüße 🥕', meta: { a: 'é' } })) });
    await run(site('Old'), { target: db.url });
    await db.execute("update posts set title = 'Mine' where id = 2");

    const source = await withoutMd5((await mysqlDatabase(siteSql(site('New')))).url);
    await run(source, { target: await withoutMd5(db.url) });
    expect(await db.lists('select title from posts order by id')).toEqual([['New'], ['Mine']]);
  });

  test('gives the fingerprints that ledgers hold, for every type of column', async () => {
    const db = await newDatabase(
      'MariaDB',
      `create table notes (id int primary key, a text charset latin1, b text charset utf16, c blob, d decimal(26,8), e double,
        f datetime(3), g enum('é'), h boolean, i char(5), j text, k bit(9));
      insert into notes values (1, 'é', '🥕', x'00ff', 1.5, 0.25, '2020-01-02 03:04:05.6', 'é', 1, 'a', '', 257);
      insert into notes (id) values (2)`,
    );
    const layout = { table: 'notes', key: 'id', columns: [...'abcdefghijk'], children: [] };
    for (const url of [db.url, await withoutMd5(db.url)]) {
      const session = await Session.open(placeOfTarget(url), 'read');
      const catalog = await session.catalog();
      const found = await session.run((link) => fingerprintsIn(link, catalog, layout, ['1', '2']));
      await session.close();
      // What wp-etl 0.1.0 gives with the server's md5().
      expect(Object.fromEntries(found)).toEqual({ '1': '18e4addc5c81be66', '2': '7d49de51f621fe44' });
    }
  });
});

inEachDatabase(
  (create) => {
    test('a server that is too old is refused before a table is made', async () => {
      const db = await create();
      const older = (text) =>
        text
          .replace('version()', (asked) => "'8.0.22'".padEnd(asked.length))
          .replace("current_setting('server_version')", (asked) => "'11.22'".padEnd(asked.length));
      await expect(run({}, { target: await proxied(db.url, older) })).rejects.toThrow(
        /runs (MySQL 8.0.22, and wp-etl needs 8.0.23|PostgreSQL 11.22, and wp-etl needs 12) or newer/,
      );
      expect(await db.tables()).toEqual([]);
    });
  },
  ['PostgreSQL', 'MariaDB'],
);

test.each([
  ['MySQL', '5.7.44-log', true],
  ['MySQL', '8.0.3', true],
  ['MySQL', '8.0.23', false],
  ['MySQL', '26.7.0', false],
  ['MariaDB', '10.2.44-MariaDB', true],
  ['MariaDB', '5.5.5-10.11.2-MariaDB', false],
  ['PostgreSQL', '9.6.24', true],
  ['PostgreSQL', '12.0 (Debian 12.0-1)', false],
  ['PostgreSQL', '19beta1', false],
])('%s %s is too old: %s', (product, version, isOld) => {
  const check = expect(() => refuseOldServer(product, version));
  (isOld ? check : check.not).toThrow('upgrade the server');
});
