import { buffer } from 'node:stream/consumers';
import yauzl from 'yauzl';
import { EtlError, messageOf } from '../../src/support/errors.ts';
import { type CsvRow, parseCsv } from '../read-csv.ts';

/** Search Console exports 1,000 rows a table, and 100,000 of links. */
const MOST_BYTES = 50e6;

/** The CSV files in a zip, one at a time. */
export async function* zippedTables(path: string): AsyncIterable<CsvRow[]> {
  let file: yauzl.ZipFile | undefined;
  try {
    file = await yauzl.openPromise(path, { lazyEntries: true, autoClose: false });
    for await (const entry of file.eachEntry()) {
      const { fileName: name, uncompressedSize } = entry;
      if (name === 'xl/workbook.xml')
        throw new EtlError(
          `${path} is an Excel file: choose Export > Download CSV in Search Console, or save it as CSV.`,
        );
      if (!/\.csv$/i.test(name) || name.startsWith('__MACOSX/')) continue;
      if (uncompressedSize > MOST_BYTES)
        throw new EtlError(`${name} in ${path} is too large to read from a zip: unpack it, and name that file.`);
      yield parseCsv(await buffer(await file.openReadStreamPromise(entry)), `${name} in ${path}`);
    }
  } catch (error) {
    if (error instanceof EtlError) throw error;
    throw new EtlError(`${path} is a zip that cannot be read (${messageOf(error)}): download it again.`);
  } finally {
    file?.close();
  }
}
