import fc from 'fast-check';
import { escape as quote } from 'mysql2';
import { expect, test } from 'vitest';
import { DumpParser } from '../../../src/extract/sources/dump/dump-parser.ts';

function parse(sql, chunkSize = 1 << 16) {
  const found = { tables: {}, rows: [] };
  const parser = new DumpParser({
    useDatabase() {},
    strayByte() {},
    strayLine() {},
    createTable: (name, columns) => Object.assign(found.tables, { [name]: columns }),
    insertInto: (table) => (table === 'skipped' ? undefined : (values) => found.rows.push(values)),
  });
  const bytes = Buffer.from(sql);
  for (let at = 0; at < bytes.length; at += chunkSize) parser.write(bytes.subarray(at, at + chunkSize));
  parser.flush();
  if (parser.cut) throw new Error(parser.cut);
  return found;
}

test('reads every kind of literal', () => {
  const sql = String.raw`INSERT IGNORE INTO t VALUES (-1.5, NULL, 'it''s', 'a\'b\\', '\n\0\%', "q""q", 0x6869, X'6869', _binary 'b', 'é🍞');`;
  expect(parse(sql).rows).toEqual([['-1.5', null, "it's", "a'b\\", '\n\0\\%', 'q"q', 'hi', 'hi', 'b', 'é🍞']]);
});

test('takes column names, and not keys, from CREATE TABLE', () => {
  const sql =
    "CREATE TABLE IF NOT EXISTS `d`.`t` (`a` decimal(10,2) COMMENT 'x, (y', b enum('p','q'), PRIMARY KEY (`a`,b)) ENGINE=InnoDB;";
  expect(parse(sql).tables).toEqual({ t: ['a', 'b'] });
});

test('finds no statement in comments, strings or triggers', () => {
  const sql = `\uFEFF-- INSERT INTO t VALUES (1);
    # it's a comment
    /* INSERT INTO t VALUES (2); */ /*!40101 SET NAMES utf8 */;
    INSERT INTO skipped VALUES ('; INSERT INTO t VALUES (3);');
    DELIMITER ;;
    CREATE TRIGGER x AFTER INSERT ON t FOR EACH ROW BEGIN SET @a = 1; INSERT INTO t VALUES (4); END;;
    DELIMITER ;
    REPLACE INTO t (a) VALUES (5), (6) ON DUPLICATE KEY UPDATE a = 7;
    -- Dump completed`;
  expect(parse(sql).rows).toEqual([['5'], ['6']]);
});

test.each(["INSERT INTO t VALUES (1), (2, 'cut", 'INSERT INTO t VALUES (1),', "INSERT INTO skipped VALUES ('a'), ("])(
  'refuses %s',
  (sql) => {
    expect(() => parse(sql)).toThrow('ends in the middle');
  },
);

test('gives back any text, wherever the chunks are cut', () => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...'\'"\\;(),\n\r\0`#-/* '), fc.string({ unit: 'grapheme', maxLength: 1 })),
  });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(text, text), { minLength: 1 }),
      fc.integer({ min: 1, max: 40 }),
      (rows, chunkSize) => {
        const values = rows.map((row) => `(${row.map((value) => quote(value))})`).join(',\n');
        expect(
          parse(`INSERT INTO skipped VALUES ${values};\n-- x\nINSERT INTO t VALUES ${values};`, chunkSize).rows,
        ).toEqual(rows);
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});
