import { describe, expect, test } from 'vitest';
import { undoDoubleEncoding } from '../../../src/extract/reader/double-encoding.ts';
import { decodeBytes } from '../../../src/support/text-bytes.ts';
import { fileWith, run } from '../../support/run.ts';
import { hasMysql, mysqlDatabase } from '../../support/servers.ts';
import { siteSql } from '../../support/site.ts';

/** What a server makes of UTF-8 bytes in a latin1 column. */
const twice = (text) => [...Buffer.from(text)].map((byte) => decodeBytes(Buffer.from([byte]))).join('');
const inLatin1 = (sql) => sql.replaceAll('utf8mb4', 'latin1');

test.each(['café', '“quoted”', 'Michał', 'Привет', '東京', '🍞', 'À', 'ÉCOLE'])(
  '%s is repaired when it was encoded twice, and never when it was not',
  (text) => {
    expect([undoDoubleEncoding(twice(text)), undoDoubleEncoding(text)]).toEqual([text, undefined]);
  },
);

test.each(['CAFÉ”', 'Spaß…', 'un café…”', 'IRMÃ”', 'café\u00A0»', 'SÃO PAULO', 'Ã© is how é breaks'])(
  '%s is right as it is',
  (text) => {
    expect(undoDoubleEncoding(text)).toBeUndefined();
  },
);

test('only latin1 tables are repaired, unless the user says otherwise', async () => {
  const sql = siteSql({ posts: [{ id: 1, title: twice('“Café”'), meta: { list: twice('a:1:{i:0;s:2:"é";}') } }] });
  const titleOf = async (source, encoding) => (await run(fileWith(source), { encoding })).row('posts', 1).title;

  const repaired = await run(fileWith(inLatin1(sql)));
  expect(repaired.row('posts', 1)).toMatchObject({ title: '“Café”', custom_fields: '{"list":["é"]}' });
  expect(repaired.warnings).toMatchObject([{ cause: 'double-encoding', count: 2 }]);
  expect((await run(fileWith(sql))).warnings.map(({ cause }) => cause)).toContain('possible-double-encoding');
  expect([await titleOf(sql), await titleOf(sql, 'double-encoded'), await titleOf(inLatin1(sql), 'as-stored')]).toEqual(
    [twice('“Café”'), '“Café”', twice('“Café”')],
  );
});

test('a stray byte is read as latin1, and a NUL costs only itself', async () => {
  const [before, after] = siteSql({ posts: [{ id: 1, title: 'é STRAY a\0b', meta: { note: 'c\0d' } }] }).split('STRAY');
  const result = await run(
    fileWith(Buffer.concat([Buffer.from(before), Buffer.from([0x93, 0xfc]), Buffer.from(after)])),
  );
  expect(result.row('posts', 1)).toMatchObject({ title: 'é “ü ab', custom_fields: '{"note":"cd"}' });
  expect(result.warnings).toMatchObject([
    { cause: 'nul-character', count: 2 },
    { cause: 'stray-bytes', count: 2 },
  ]);
});

describe.skipIf(!hasMysql)('a live database', () => {
  test('with latin1 tables gives real latin1 and stored UTF-8 alike', async () => {
    const stored = `UPDATE wp_posts SET post_title = CONVERT(0x${Buffer.from('“東京” 🍞').toString('hex')} USING latin1) WHERE ID = 2;`;
    const { url } = await mysqlDatabase(
      inLatin1(
        siteSql({
          posts: [{ id: 1, title: '“Café”', meta: { list: 'a:1:{i:0;s:1:"é";}' } }, { id: 2 }],
          extra: stored,
        }),
      ),
    );
    const result = await run(url);
    expect(result.pairs('select id, title from posts')).toEqual({ 1: '“Café”', 2: '“東京” 🍞' });
    expect(result.row('posts', 1).custom_fields).toBe('{"list":["é"]}');
  });
});
