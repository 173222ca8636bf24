import { expect, test } from 'vitest';
import { DumpParser } from '../../../src/extract/sources/dump/dump-parser.ts';

test('a row is refused as soon as it passes 200 MB, even if its end would come next', () => {
  const parser = new DumpParser({ insertInto: () => () => {} });
  const megabyte = Buffer.alloc(1e6, 'x');
  parser.write(Buffer.from("INSERT INTO t VALUES ('"));
  for (let written = 1; written < 200; written++) parser.write(megabyte);
  expect(() => parser.write(megabyte)).toThrow('more than 200 MB');
});
