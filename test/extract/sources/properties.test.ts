import { readFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DumpStager } from '../../../src/extract/sources/dump/dump-stager.ts';
import { Stage } from '../../../src/extract/sources/staging/stage.ts';
import { ExportStager } from '../../../src/extract/sources/wxr/export-stager.ts';
import { EtlError } from '../../../src/support/errors.ts';
import { exportXml, item } from '../../support/export.ts';
import { range, SAMPLE } from '../../support/site.ts';

const items = range(3, (id) =>
  item({
    id,
    content: 'é🍞 ]]> &amp;\nx',
    meta: { a: 'b' },
    terms: [['category', 'c']],
    comments: [{ comment_id: id }],
  }),
);
const READERS = {
  dump: [DumpStager, readFileSync(SAMPLE.dump)],
  export: [
    ExportStager,
    Buffer.from(
      exportXml(items)
        .replaceAll('\n', '\r\n')
        .replace('x]]>', '// ]]>\r\n</script>/* ]]> */]]>')
        .replace('Old &amp;', 'Old &#233;&lt;'),
    ),
  ],
};

async function staged(Stager, bytes, chunkSize) {
  const stage = new Stage(new Database(':memory:'));
  const stager = new Stager(stage);
  await stager.read(
    range(Math.ceil(bytes.length / chunkSize), (number) =>
      bytes.subarray((number - 1) * chunkSize, number * chunkSize),
    ),
    'file',
  );
  stager.finish();
  stage.finish();
  const tables = stage.db.prepare("select name from sqlite_master where type = 'table'").pluck().all();
  return Object.fromEntries(tables.map((table) => [table, stage.db.prepare(`select * from "${table}"`).all()]));
}

describe.each(Object.entries(READERS))('the %s reader', (_, [Stager, bytes]) => {
  test('gives the same rows wherever the chunks are cut', async () => {
    const whole = await staged(Stager, bytes, bytes.length);
    expect(whole.wp_posts.length).toBeGreaterThan(2);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 300 }), async (size) => {
        expect(await staged(Stager, bytes, size)).toEqual(whole);
      }),
      { seed: 6, numRuns: 40, examples: [[1], [2], [3]] },
    );
  });

  test('reads or refuses damaged bytes, and never crashes', async () => {
    const edit = fc.tuple(
      fc.nat(bytes.length),
      fc.nat(40),
      fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom(...`'"\`<>(),;\\`).map(Buffer.from)),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
        const damaged = edits.reduce(
          (rest, [at, length, put]) => Buffer.concat([rest.subarray(0, at), put, rest.subarray(at + length)]),
          bytes,
        );
        const outcome = await staged(Stager, damaged, 4096).catch((error) => error);
        expect(outcome instanceof Error && !(outcome instanceof EtlError) ? outcome : 'read or refused').toBe(
          'read or refused',
        );
      }),
      { seed: 7, numRuns: 400 },
    );
  });
});
