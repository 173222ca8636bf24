import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { ref, skip } from '../../src/index.ts';
import { defaultMapping } from '../../src/load/mapping/default-mapping.ts';
import { inEachDatabase, newDatabase } from '../support/databases.ts';
import { exportXml, item } from '../support/export.ts';
import { etl, fileWith, folder, run } from '../support/run.ts';
import { hasMysql, mysqlDatabase, program } from '../support/servers.ts';
import { insert, range, siteSql } from '../support/site.ts';

const RIDES = `CREATE TABLE wp_rides (id int NOT NULL, name varchar(50), leader bigint, next_id int, PRIMARY KEY (id));`;
const ridesSite = (rides) => ({
  users: [{ id: 1 }, { id: 7 }],
  posts: [{ id: 3, meta: { ride: 2 } }],
  extra: RIDES + insert('wp_rides', rides),
});
const THREE = [
  { id: 1, name: 'Coast', leader: 7, next_id: 3 },
  { id: 2, name: 'Hills', leader: 0, next_id: null },
  { id: 3, name: 'Moor', leader: 1, next_id: 1 },
];
const SCHEMA = `create table people (id SERIAL, login varchar(50));
  create table trips (id SERIAL, name varchar(10), leader_id int, next_id int, foreign key (leader_id) references people (id), foreign key (next_id) references trips (id));
  create table stories (id SERIAL, trip_id int not null, foreign key (trip_id) references trips (id))`;
const CONFIG = `import { ref } from 'wp-etl';
  export default { skipFiles: true, mapping: {
    user: (user) => ({ table: 'people', row: { login: user.login } }),
    post: (post) => ({ table: 'stories', row: { trip_id: ref('rides', post.customFields.ride) } }),
    sourceTables: {
      rides: (row) => ({ table: 'trips', row: { name: row.name, leader_id: ref('user', row.leader), next_id: ref('rides', row.next_id) } }),
    },
  } };`;

inEachDatabase((create) => {
  test('a mapped table gets references both ways, a dry run, slices, reruns, verify and rollback', async () => {
    const db = await create(SCHEMA);
    const cwd = folder({ 'etl.config.ts': CONFIG });
    const command = async (rides, ...args) => {
      const source = rides ? ['--source', fileWith(siteSql(ridesSite(rides)))] : [];
      const { code, stdout, stderr } = await etl([...args, ...source, '--target', db.url, '--json'], { cwd });
      return { code, ...JSON.parse(stdout || JSON.stringify({ stderr })) };
    };
    const trips = () =>
      db.lists(
        'select t.name, login, n.name as next from trips t left join people p on p.id = t.leader_id left join trips n on n.id = t.next_id order by 1',
      );

    expect(await command(THREE, 'run', '--dry-run')).toMatchObject({
      pipelines: { rides: { written: 3 }, posts: { written: 1 } },
    });
    expect(await trips()).toEqual([]);
    expect(await command(THREE, 'run', '--only', 'rides', '--limit', '1')).toMatchObject({
      pipelines: { rides: { read: 1 } },
    });
    expect(await command(THREE, 'run')).toMatchObject({ code: 0, pipelines: { rides: { written: 2, unchanged: 1 } } });
    expect(await trips()).toEqual([
      ['Coast', 'user7', 'Moor'],
      ['Hills', null, null],
      ['Moor', 'user1', 'Coast'],
    ]);
    expect(await db.lists('select name from stories join trips on trips.id = trip_id')).toEqual([['Hills']]);
    expect(await command(THREE, 'verify')).toMatchObject({ code: 0 });

    const later = [{ ...THREE[0], next_id: null }, THREE[1], { id: 4, name: 'Far too long a name' }];
    expect((await command(later, 'verify')).differences.map(({ subject }) => subject).sort()).toEqual([
      'table:rides 1',
      'table:rides 3',
      'table:rides 4',
    ]);
    const rerun = await command(later.slice(0, 2), 'run', '--prune');
    expect(rerun.pipelines.rides).toMatchObject({ written: 1, unchanged: 1 });
    expect(await trips()).toEqual([
      ['Coast', 'user7', null],
      ['Hills', null, null],
    ]);

    expect(await command(undefined, 'rollback', '--yes')).toMatchObject({ rows: { trips: 2, stories: 1, people: 2 } });
    expect(await db.lists('select count(*) from etl_ledger')).toEqual([[0]]);
  });
});

/** The rows that the mapping is given, by running it. */
async function rowsOf(source, name, config = {}) {
  const rows = new Map();
  const take = (row) => {
    rows.set(JSON.stringify(row), row);
    return skip('seen');
  };
  const { pipelines } = await run(source, {}, { mapping: { sourceTables: { [name]: take } }, ...config });
  expect(Object.values(pipelines).at(-1)).toMatchObject({ read: rows.size, rejected: 0 });
  return [...rows.values()];
}

describe.skipIf(!hasMysql || !program('mariadb-dump'))('a database and its dumps give the same rows', () => {
  async function sourcesOf(extra) {
    const { name, url } = await mysqlDatabase(siteSql({ extra }));
    const { hostname, port, username, password } = new URL(url);
    const dump = (...flags) =>
      fileWith(
        execFileSync(
          'mariadb-dump',
          ['--no-defaults', `-h${hostname}`, `-P${port}`, `-u${username}`, `--password=${password}`, ...flags, name],
          { maxBuffer: 1e8 },
        ),
      );
    return [url, dump(), dump('--hex-blob', '--complete-insert')];
  }

  test('with every type of column', async () => {
    const sources = await sourcesOf(`CREATE TABLE wp_all (
      id bigint unsigned PRIMARY KEY, price decimal(6,2), ratio double, flag bit(1), bits bit(12), raw blob, data json,
      day date, time datetime, stamp timestamp NULL, size enum('s','l'), \`odd "name"\` text, nothing int) CHARSET utf8mb4;
      SET time_zone = '+02:00';
      INSERT INTO wp_all VALUES (18446744073709551615, 1.50, 0.25, 1, 305, X'00FF27C3285C', '{"a": 1}',
        '2020-01-02', '2020-01-02 03:04:05', '2020-01-02 03:04:05', 'l', 'It''s 東 007', NULL);`);
    for (const source of sources) {
      expect(await rowsOf(source, 'all')).toEqual([
        {
          id: '18446744073709551615',
          price: '1.50',
          ratio: 0.25,
          flag: 1,
          bits: 305,
          raw: Buffer.from('00FF27C3285C', 'hex'),
          data: '{"a": 1}',
          day: '2020-01-02',
          time: '2020-01-02 03:04:05',
          stamp: '2020-01-02 01:04:05',
          size: 'l',
          'odd "name"': "It's 東 007",
          nothing: null,
        },
      ]);
    }
  });

  test.each([
    ['two columns', 'a int, b varchar(9), PRIMARY KEY (b, a)', (n) => `${n % 7}, 'k/${Math.floor(n / 7)}'`],
    [
      'text in mixed case',
      'a varchar(9) NOT NULL, b int, UNIQUE KEY `by (a)` (a(8))',
      (n) => `'${n % 2 ? 'a' : 'B'}${n}', 1`,
    ],
    ['bytes', 'a binary(16) PRIMARY KEY, b int', (n) => `unhex(md5(${n})), 1`],
    ['an enum', "a enum('z','a') NOT NULL, b int NOT NULL, PRIMARY KEY (a, b)", (n) => `'${n % 2 ? 'a' : 'z'}', ${n}`],
    ['numbers too large for JavaScript', 'a bigint PRIMARY KEY, b int', (n) => `${2n ** 60n + BigInt(n)}, 1`],
  ])('over several pages, by a key of %s', async (_, columns, valuesOf) => {
    const sources = await sourcesOf(
      `CREATE TABLE wp_many (${columns}); INSERT INTO wp_many VALUES ${range(1300, (n) => `(${valuesOf(n)})`)};`,
    );
    const results = [];
    for (const source of sources) results.push((await rowsOf(source, 'many')).map((row) => JSON.stringify(row)).sort());
    expect(results[0]).toHaveLength(1300);
    expect(results.slice(1)).toEqual([results[0], results[0]]);
  });
});

test("phpMyAdmin's keys, which come after the rows, count", async () => {
  const extra =
    "CREATE TABLE `wp_rides` (`id` int NOT NULL, `key` text); INSERT INTO `wp_rides` (`id`, `key`) VALUES (5, 'a');\nALTER TABLE `wp_rides`\n  ADD PRIMARY KEY (`id`),\n  ADD KEY `k` (`key`(9));";
  expect(await rowsOf({ extra }, 'rides')).toEqual([{ id: 5, key: 'a' }]);
});

test("a table without the prefix, and one of WordPress's own, can be mapped too", async () => {
  expect(
    await rowsOf({ extra: 'CREATE TABLE rides (id int PRIMARY KEY); INSERT INTO rides VALUES (1);' }, 'rides'),
  ).toEqual([{ id: 1 }]);
  const mapping = { ...defaultMapping, sourceTables: { users: () => skip('seen') } };
  expect((await run({}, {}, { mapping })).pipelines).toMatchObject({
    users: { written: 1 },
    'table:users': { skipped: 1 },
  });
});

test('a row with a key of two columns is referred to by both values', async () => {
  const db = await newDatabase('SQLite', 'create table seats (id SERIAL, name text, beside int)');
  const extra =
    "CREATE TABLE wp_seats (line char(3), place int, PRIMARY KEY (line, place)); INSERT INTO wp_seats VALUES ('a/b', 1), ('a/b', 2);";
  const seats = ({ line, place }) => ({
    table: 'seats',
    row: { name: `${line}${place}`, beside: ref('seats', [line, 3 - place]) },
  });
  await run({ extra }, { target: db.url }, { mapping: { sourceTables: { seats } } });
  expect(await db.lists('select * from seats')).toEqual([
    [1, 'a/b1', 2],
    [2, 'a/b2', 1],
  ]);
});

test.each([
  [
    'is absent',
    { extra: RIDES.replace('rides', 'ridez') },
    /sourceTables.rides: .* has no table wp_rides. Did you mean ridez/,
  ],
  [
    'has no key',
    { extra: 'CREATE TABLE wp_rides (a int, UNIQUE (a), KEY b (a));' },
    /has no primary key.*ALTER TABLE wp_rides ADD etl_id SERIAL/,
  ],
  ['is not defined', { extra: 'INSERT INTO wp_rides VALUES (1);' }, /no CREATE TABLE for wp_rides/],
  ['is asked of an export', undefined, /an export holds no tables/],
])('a table that %s is refused', async (_, site, message) => {
  await expect(rowsOf(site ?? fileWith(exportXml([item({ id: 1 })]), 'export.xml'), 'rides')).rejects.toThrow(message);
});

test.each([
  [(row) => ({ name: row.nam }), /mapping.sourceTables.rides: it reads nam,.*Did you mean name/],
  [
    (row) => ({ next_id: row.next_id }),
    /trips.next_id refers to trips, and gets WordPress's own next_id: wrap it in ref/,
  ],
  [() => ({ next_id: ref('ride', 1) }), /refers to a ride, which is no kind of record. Did you mean rides/],
])("a mistake in a table's function is found before anything is written: %#", async (rowOf, message) => {
  const db = await newDatabase('SQLite', SCHEMA);
  const mapping = { sourceTables: { rides: (row) => ({ table: 'trips', row: rowOf(row) }) } };
  await expect(run(ridesSite(THREE), { target: db.url }, { mapping })).rejects.toThrow(message);
});
